//! The linear program of one node, and the designs that it gives.

use std::rc::Rc;

use super::super::General;
use super::milp::{Milp, common_divisor};
use crate::model::Problem;
use crate::solver::arithmetic::Range;
use crate::solver::lp::{Answer, Failure, Solution};
use crate::solver::tolerance;
use crate::solver::tree::{Branch, Incumbent};

/// The work of a linear program from a warm start, for each unit of the model's size.
const WARM_WORK: u64 = 60;

/// A node's optimum.
#[derive(Clone)]
pub struct Optimum {
    pub solution: Solution,
    /// The linear program has those of the integers. The others are only for propagation.
    pub ranges: Vec<Range>,
    /// Proved from the multipliers.
    pub bound: f64,
}

pub enum Relaxed {
    Solved(Optimum),
    /// The node holds no design, or none that beats the incumbent.
    Empty,
    Unbounded,
    Failed(Failure),
}

/// Solves nodes and prices designs, for the tree and the heuristics alike.
pub struct Bounder {
    pub milp: Milp,
    pub problem: Rc<Problem>,
    pub incumbent: Rc<Incumbent>,
    /// The model is unbounded if it is feasible, so its costs are dropped and any design will do.
    pub seeks_any: bool,
    /// How many linear programs have been solved.
    pub solves: u64,
    pub work: u64,
    subproblem: General,
    /// Any two designs' costs differ by a multiple of this. It is 0 if there is no such number.
    cost_step: f64,
    /// A total near 0 is compared at this size.
    least_scale: f64,
}

/// The integers that are not whole at a point.
pub fn fractional<'a>(milp: &Milp, point: &'a [f64]) -> impl Iterator<Item = usize> + use<'a> {
    (0..milp.integers).filter(|&j| (point[j] - point[j].round()).abs() > tolerance::INTEGRALITY)
}

/// The integers' ranges on one side of a branch.
pub fn restricted(choices: &[Range], Branch { choice, up, value }: Branch) -> Vec<Range> {
    let mut choices = choices.to_vec();
    let (lower, upper) = choices[choice];
    choices[choice] = if up { (lower.max(value), upper) } else { (lower, upper.min(value)) };
    choices
}

impl Bounder {
    pub fn new(problem: &Rc<Problem>, milp: Milp, subproblem: General) -> Self {
        let (choices, others) = milp.costs.split_at(milp.integers);
        let step = common_divisor(choices.iter().copied());
        let step = step.filter(|_| others.iter().all(|&cost| cost == 0.0));
        Self {
            problem: Rc::clone(problem),
            incumbent: Incumbent::none(),
            seeks_any: false,
            solves: 0,
            work: 0,
            cost_step: step.map_or(0.0, |step| step.max(1.0)),
            least_scale: milp.costs.iter().fold(0.0, |most, cost| cost.abs().clamp(most, 1.0)),
            subproblem,
            milp,
        }
    }

    pub fn threshold_at(&self, cutoff: f64) -> f64 {
        if cutoff.is_infinite() {
            return cutoff;
        }
        let gap = tolerance::WHOLE_MODEL_GAP * cutoff.abs().max(self.least_scale);
        cutoff - gap.max(0.999 * self.cost_step - gap)
    }

    pub fn threshold(&self) -> f64 {
        self.threshold_at(self.incumbent.cutoff())
    }

    /// Raises a bound to the next cost that a design can have.
    pub fn round_bound(&self, bound: f64) -> f64 {
        let (offset, step) = (self.problem.space.offset, self.cost_step);
        let margin = tolerance::WHOLE_MODEL_GAP * (bound.abs() + offset.abs());
        let rounded = offset + ((bound - offset - margin) / step).ceil() * step;
        if step > 0.0 && bound.is_finite() { rounded.max(bound) + 0.0 } else { bound }
    }

    /// Solves the node whose integers lie in `choices`, from an ancestor's optimum if there is one.
    pub fn solve(&mut self, ancestor: Option<&Optimum>, choices: &[Range]) -> Relaxed {
        let before = ancestor.map_or(&self.milp.ranges, |ancestor| &ancestor.ranges);
        let mut ranges = before.clone();
        for (range, wanted) in ranges.iter_mut().zip(choices) {
            *range = (range.0.max(wanted.0), range.1.min(wanted.1));
        }
        let changed = |ranges: &[Range]| -> Vec<usize> {
            (0..self.milp.integers).filter(|&choice| ranges[choice] != before[choice]).collect()
        };
        let branched = changed(&ranges);
        self.work += ranges.len() as u64;
        if self.milp.propagate(&mut ranges, branched).is_err() {
            return Relaxed::Empty;
        }
        let bounds = changed(&ranges).into_iter().map(|j| (j, ranges[j].0, ranges[j].1));
        let answer = match ancestor {
            Some(ancestor) if bounds.len() == 0 => return Relaxed::Solved(ancestor.clone()),
            Some(ancestor) => ancestor.solution.clone().with_bounds(bounds),
            None => self.milp.program(&ranges).solve_by_microlp(),
        };
        self.read(answer, ranges)
    }

    /// Counts a solved linear program, and takes its bound.
    pub fn read(&mut self, answer: Result<Answer, Failure>, ranges: Vec<Range>) -> Relaxed {
        self.solves += 1;
        self.work += WARM_WORK * self.milp.size() as u64;
        match answer {
            Ok(Answer::Optimal(solution)) => {
                let bound = (solution.bound() + self.milp.offset).next_down();
                Relaxed::Solved(Optimum { solution, ranges, bound })
            }
            Ok(Answer::Infeasible(_)) => Relaxed::Empty,
            Ok(Answer::Unbounded) => Relaxed::Unbounded,
            Err(failure) => Relaxed::Failed(failure),
        }
    }

    /// The integers' ranges, without the values whose reduced costs lift the bound to the threshold.
    pub fn promising_ranges(&self, optimum: &Optimum) -> Vec<Range> {
        let mut choices = optimum.ranges[..self.milp.integers].to_vec();
        let Some(proof) = optimum.solution.certificate() else { return choices };
        let limit = (self.threshold() - self.milp.offset).next_up();
        for (choice, range) in choices.iter_mut().enumerate() {
            let reduced_cost = proof.reduced_costs[choice];
            let reach = ((limit - proof.bound) / reduced_cost.abs()).floor().max(0.0);
            if reach < range.1 - range.0 && proof.bound_with(choice, reach + 1.0) >= limit {
                let (lower, upper) = *range;
                match reduced_cost > 0.0 {
                    true if lower.is_finite() => range.1 = lower + reach,
                    false if upper.is_finite() => range.0 = upper - reach,
                    _ => {}
                }
            }
        }
        choices
    }

    /// Rounds the integers of a point, prices that design on the user's model, and offers it.
    /// Returns its cost, which is ∞ if it is infeasible.
    pub fn offer(&mut self, point: &[f64]) -> Result<f64, Failure> {
        // Adding zero turns −0 into 0.
        let design: Vec<f64> =
            point[..self.milp.integers].iter().map(|y| y.round() + 0.0).collect();
        if self.incumbent.design().is_some_and(|known| *known == *design) {
            return Ok(self.incumbent.cutoff());
        }
        if !self.problem.space.allows(&design) {
            return Ok(f64::INFINITY);
        }
        self.work += 10 * WARM_WORK * self.milp.size() as u64;
        let cost = self.subproblem.total_at(&design)?;
        let cost = if self.seeks_any && cost.is_finite() { f64::NEG_INFINITY } else { cost };
        self.incumbent.offer(&design, cost);
        Ok(cost)
    }
}
