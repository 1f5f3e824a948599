//! A primal heuristic: round one integer, solve again, and go on until the solution is a design.

use super::node::{Bounder, Optimum, Relaxed, fractional, restricted};
use crate::solver::tree::Branch;

/// Which way a dive rounds. The variable that has least far to go is rounded first.
#[derive(Clone, Copy)]
enum Rounding {
    /// Where opening more never hurts, this can't fail.
    Up,
    Nearest,
    /// Toward the incumbent, whose neighbors are often better still.
    Guided,
}

pub struct Dive {
    at: Optimum,
    rounding: Rounding,
    /// An integer without bounds may be rounded for ever.
    steps_left: usize,
}

impl Dive {
    /// Successive dives take the ways of rounding in turn.
    pub fn new(at: Optimum, turn: usize, integers: usize) -> Self {
        let rounding = [Rounding::Up, Rounding::Nearest, Rounding::Guided][turn % 3];
        Self { at, rounding, steps_left: 2 * integers + 10 }
    }

    /// Rounds one variable, or rounds it the other way if that fails. `None` once the dive is over.
    pub fn advance(self, bounder: &mut Bounder) -> Option<Self> {
        let (point, incumbent) = (self.at.solution.values(), bounder.incumbent.design());
        let branch = |choice: usize, up: bool| {
            let value = if up { point[choice].ceil() } else { point[choice].floor() };
            Branch { choice, up, value }
        };
        let goes_up = |choice: usize| match (self.rounding, &incumbent) {
            (Rounding::Up, _) => true,
            (Rounding::Guided, Some(design)) => design[choice] > point[choice],
            _ => point[choice].round() > point[choice],
        };
        let branches = fractional(&bounder.milp, point).map(|it| branch(it, goes_up(it)));
        let distance = |branch: &Branch| (branch.value - point[branch.choice]).abs();
        let Some(first) = branches.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
            // A design that can't be priced is only a design missed.
            let _ = bounder.offer(point);
            return None;
        };
        let (choices, steps_left) =
            (bounder.promising_ranges(&self.at), self.steps_left.checked_sub(1)?);
        let child = |branch| match bounder.solve(Some(&self.at), &restricted(&choices, branch)) {
            Relaxed::Solved(next) if next.bound < bounder.threshold() => Some(next),
            _ => None,
        };
        let at = [first, branch(first.choice, !first.up)].into_iter().find_map(child)?;
        Some(Self { at, steps_left, ..self })
    }
}
