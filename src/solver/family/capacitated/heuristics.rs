//! Local search that prices every move under the capacities.

use super::Demands;
use crate::model::number::short;
use crate::model::{Comparison, InputError, Origin, Space};
use crate::solver::heuristics::{Heuristic, Move, Trace};
use crate::solver::tolerance::{ROUNDING, TIE, raised};

/// The most pairs of a demand and a choice that are priced in all: some seconds.
const EFFORT: usize = 400_000_000;
/// A pair of a flow and an arc takes this many times as long as one of a customer and a site.
const EFFORT_OF_FLOWS: usize = 200;

/// Less is better, field by field.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Score {
    /// The capacity that is lacking.
    lack: f64,
    /// How far the constraints are from holding.
    breach: f64,
    cost: f64,
}

#[derive(Clone, Copy)]
struct Change {
    open: Option<usize>,
    close: Option<usize>,
}

struct Walk<'a> {
    space: &'a Space,
    demands: Demands<'a>,
    design: Vec<f64>,
    score: Score,
    moves: Vec<Move>,
    effort: usize,
}

/// Sites are opened greedily from none. Arcs are dropped from all, since one alone carries nothing.
pub fn run(space: &Space, demands: Demands, heuristic: Heuristic) -> Result<Trace, InputError> {
    let (p, from_all) = match demands {
        Demands::Customers(location) => (location.p, false),
        Demands::Flows(_) => (None, true),
    };
    let initial: Vec<f64> =
        space.variables.iter().map(|y| if from_all { y.upper } else { y.lower }).collect();
    let score = Score { lack: 0.0, breach: 0.0, cost: 0.0 };
    let mut walk =
        Walk { space, demands, design: initial.clone(), score, moves: Vec::new(), effort: EFFORT };
    walk.score = walk.score_of(&initial)?;
    let is_short_of_p = |walk: &Walk| p.map(|p| walk.design.iter().sum::<f64>() < p as f64);
    while is_short_of_p(&walk) != Some(false)
        && walk.step([!from_all, from_all, false], p.is_some())?
    {}
    let is_free = p.is_none();
    if heuristic != Heuristic::Greedy {
        // With a p, a site that is added must be followed by one that is dropped.
        let swaps = heuristic == Heuristic::Interchange || !is_free;
        while walk.step([is_free, is_free, swaps], false)? {}
    }
    let is_feasible = walk.score.lack == 0.0 && space.allows(&walk.design);
    let result = is_feasible.then_some((walk.design, walk.score.cost));
    Ok(Trace { initial, moves: walk.moves, result, worst_ratio: None })
}

impl Walk<'_> {
    fn score_of(&mut self, design: &[f64]) -> Result<Score, InputError> {
        let weight = if matches!(self.demands, Demands::Flows(_)) { EFFORT_OF_FLOWS } else { 1 };
        let left = self.effort.checked_sub(weight * design.len() * self.demands.count());
        self.effort = left.ok_or_else(|| {
            InputError("This problem is too large for a heuristic that prices every move. Solve it with the fast method.".into())
        })?;
        let (plan, _) = self.demands.solve(design).map_err(|failure| InputError(failure.0))?;
        let counts = |row: &&crate::model::Constraint| {
            row.origin != Origin::SiteCount || row.op != Comparison::Equal
        };
        let broken = self.space.constraints.iter().filter(counts).filter(|row| !row.holds(design));
        let breach = broken.fold(0.0, |sum, row| sum + (row.activity(design) - row.rhs).abs());
        let lack = plan.shortage.map_or(0.0, |it| (it.need - it.capacity).max(ROUNDING));
        Ok(Score { lack, breach, cost: self.space.fixed_cost(design) + plan.cost })
    }

    /// Makes the best move of these kinds, if it is better than none or `must` be made.
    fn step(&mut self, [adds, drops, swaps]: [bool; 3], must: bool) -> Result<bool, InputError> {
        let (variables, all) = (&self.space.variables, 0..self.design.len());
        let closed = all.clone().filter(|&j| self.design[j] < variables[j].upper).map(Some);
        let open = all.filter(|&j| self.design[j] > variables[j].lower).map(Some);
        let (closed, open): (Vec<_>, Vec<_>) =
            (closed.chain([None]).collect(), open.chain([None]).collect());
        let mut best: Option<(Score, Change, Vec<f64>)> = None;
        for change in
            closed.iter().flat_map(|&to| open.iter().map(move |&close| Change { open: to, close }))
        {
            let kind = usize::from(change.open.is_some()) + 2 * usize::from(change.close.is_some());
            if [false, adds, drops, swaps][kind] {
                let mut design = self.design.clone();
                change.open.into_iter().for_each(|choice| design[choice] = 1.0);
                change.close.into_iter().for_each(|choice| design[choice] = 0.0);
                let score = self.score_of(&design)?;
                if best.as_ref().is_none_or(|best| score < best.0) {
                    best = Some((score, change, design));
                }
            }
        }
        let is_better =
            |score: Score| Score { cost: raised(score.cost, TIE), ..score } < self.score;
        let Some((score, change, design)) = best.filter(|best| must || is_better(best.0)) else {
            return Ok(false);
        };
        self.record(change, score);
        (self.design, self.score) = (design, score);
        Ok(true)
    }

    fn record(&mut self, Change { open, close }: Change, after: Score) {
        let name = |choice: usize| self.space.variables[choice].name.as_str();
        let action = match (open.map(name), close.map(name)) {
            (Some(new), Some(old)) => format!("Opening {new} in place of {old}"),
            (Some(new), None) => format!("Opening {new}"),
            (None, old) => format!("Closing {}", old.unwrap_or_default()),
        };
        let effect = if after.lack > 0.0 {
            format!("leaves the least capacity lacking, {}", short(after.lack))
        } else if self.score.lack > 0.0 {
            format!("gives enough capacity at the least total cost, {}", short(after.cost))
        } else if after.breach < self.score.breach {
            "comes nearest to satisfying the constraints".into()
        } else if after.cost < self.score.cost {
            format!("saves the most, {}", short(self.score.cost - after.cost))
        } else {
            "saves nothing, but another site must open".into()
        };
        self.moves.push(Move {
            opened: open.into_iter().collect(),
            closed: close.into_iter().collect(),
            cost: if after.lack > 0.0 { f64::INFINITY } else { after.cost },
            reason: format!("{action} {effect}."),
        });
    }
}
