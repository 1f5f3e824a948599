//! Reliability branching (Achterberg, Koch and Martin 2005). The fractional integers are ranked by
//! their pseudocosts, and one with too short a history gets a trial: both its children are solved.

use super::node::{Bounder, Optimum, Relaxed, fractional, restricted};
use crate::model::Sort;
use crate::solver::arithmetic::Range;
use crate::solver::tree::{Branch, Pseudocosts};

/// A variable with this many rises observed, each way, needs no more trials.
const RELIABLE: f64 = 2.0;
/// The choice is made once this many variables in a row are no better than the best.
const PATIENCE: usize = 4;
/// The most trials in one node.
const TRIALS: usize = 10;
/// The least rise that counts, as a share of the bound. It keeps a side with none from hiding the other.
const LEAST_RISE: f64 = 1e-7;

pub enum Chosen {
    /// With the children's optima, down and then up, where a trial has found them.
    Split(usize, [Option<Optimum>; 2]),
    /// Only this side can hold a better design.
    Only(Branch),
}

/// The branches below and above a fractional value.
pub fn sides(choice: usize, value: f64) -> [Branch; 2] {
    [false, true].map(|up| Branch { choice, up, value: value.floor() + f64::from(up) })
}

/// `None` if no integer is fractional. `choices` are the ranges that the children start from.
pub fn choose(
    bounder: &mut Bounder,
    pseudocosts: &mut Pseudocosts,
    node: &Optimum,
    choices: &[Range],
) -> Option<Chosen> {
    let point = node.solution.values();
    let distance = |branch: Branch| (branch.value - point[branch.choice]).abs();
    let least = LEAST_RISE * node.bound.abs().max(LEAST_RISE);
    let promise = |choice: usize| {
        let rise = |side: Branch| distance(side) * (pseudocosts.estimate(choice, side.up) + least);
        (choice, sides(choice, point[choice]).map(rise).iter().product::<f64>())
    };
    let mut ranked: Vec<_> = fractional(&bounder.milp, point).map(promise).collect();
    ranked.sort_falling(|it| it.1);
    let (mut best, mut patience, mut trials) = (None, PATIENCE, 0);
    for (choice, mut score) in ranked {
        let is_unreliable = |&up: &bool| pseudocosts.observed(choice, up).count < RELIABLE;
        let mut children = [None, None];
        if trials < TRIALS && [false, true].iter().any(is_unreliable) {
            (trials, score) = (trials + 1, 1.0);
            let [down, up] = sides(choice, point[choice]);
            for (side, other) in [(down, up), (up, down)] {
                let child = match bounder.solve(Some(node), &restricted(choices, side)) {
                    Relaxed::Solved(child) => child,
                    Relaxed::Empty => return Some(Chosen::Only(other)),
                    Relaxed::Unbounded | Relaxed::Failed(_) => {
                        score *= least;
                        continue;
                    }
                };
                let rise = child.bound - node.bound;
                pseudocosts.record(choice, side.up, distance(side), rise);
                score *= rise.max(least);
                let values = child.solution.values();
                if child.bound < bounder.threshold()
                    && fractional(&bounder.milp, values).next().is_none()
                {
                    // If it can't be priced, the child's own visit will say so.
                    let _ = bounder.offer(values);
                }
                if child.bound >= bounder.threshold() {
                    return Some(Chosen::Only(other));
                }
                children[usize::from(side.up)] = Some(child);
            }
        }
        if best.as_ref().is_none_or(|(highest, _)| score > *highest) {
            (best, patience) = (Some((score, Chosen::Split(choice, children))), PATIENCE);
        } else if patience == 1 {
            break;
        } else {
            patience -= 1;
        }
    }
    best.map(|best| best.1)
}

/// A branch for a node whose bound settles nothing, though no integer is fractional. A big M can
/// turn an integer's last digits into a real cost, so the one that is least whole is taken. The
/// first side holds its value, and a side that is left with a range gets it at an end.
pub fn choose_in_doubt(point: &[f64], choices: &[Range]) -> Option<[Branch; 2]> {
    let doubt = |&choice: &usize| (point[choice] - point[choice].round()).abs();
    let free = (0..choices.len()).filter(|&choice| choices[choice].0 < choices[choice].1);
    let choice = free.min_by(|a, b| doubt(b).total_cmp(&doubt(a)))?;
    let (lower, upper) = choices[choice];
    let value = point[choice].round().clamp(lower, upper);
    let [down, up] = sides(choice, if value < upper { value } else { value - 1.0 });
    Some(if value < upper { [down, up] } else { [up, down] })
}
