//! How a run's bounds and status change. Every search gets its verdict here.

use super::{Outcome, Settings, Status};
use crate::solver::tolerance;
use crate::solver::tree::Tree;

impl Outcome {
    /// Nothing is known yet.
    pub fn unsolved() -> Self {
        Self {
            status: Status::Limit,
            design: None,
            lower_bound: f64::NEG_INFINITY,
            upper_bound: f64::INFINITY,
            iterations: 0,
            plan: None,
            tree: Tree::default(),
        }
    }

    /// Takes a priced design, and keeps it if it is the best so far.
    pub(super) fn record(&mut self, design: &[f64], cost: f64, unbounded_if_feasible: bool) {
        if cost == f64::NEG_INFINITY || (unbounded_if_feasible && cost.is_finite()) {
            (self.status, self.design) = (Status::Unbounded, None);
            (self.lower_bound, self.upper_bound) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
        }
        if cost < self.upper_bound {
            (self.design, self.upper_bound) = (Some(design.to_vec()), cost);
            self.lower_bound = self.lower_bound.min(cost);
        }
    }

    /// The search or the master has no better design to propose, and `bound` is what it proved.
    /// This is the only place that says "optimal".
    pub(super) fn close(&mut self, bound: f64, cause: impl FnOnce() -> String) {
        let bound = bound.max(self.lower_bound);
        self.status = match self.design {
            None if bound == f64::INFINITY => Status::Infeasible(cause()),
            Some(_)
                if self.upper_bound - bound
                    <= tolerance::ACCEPTED_GAP * self.upper_bound.abs().max(1.0) =>
            {
                Status::Optimal
            }
            _ => Status::Failed("The master could not be solved exactly enough to go on.".into()),
        };
        if !matches!(self.status, Status::Failed(_)) {
            self.lower_bound = self.upper_bound;
        }
    }

    /// Whether the run has reached the settings' gap or number of iterations.
    pub(super) fn is_enough(&self, settings: &Settings) -> bool {
        let gap = self.upper_bound - self.lower_bound;
        (settings.gap > 0.0 && gap.is_finite() && gap <= settings.gap * self.upper_bound.abs())
            || settings.iteration_limit.is_some_and(|limit| self.iterations >= limit)
    }
}

/// Whether a classic loop looks set to be long, given its gap after each iteration so far. It does
/// if it has run a while, and its last ten iterations closed less than a quarter of the gap.
pub fn will_be_long(gaps: &[f64]) -> bool {
    gaps.len() >= 25 && gaps[gaps.len() - 1] > 0.75 * gaps[gaps.len() - 11]
}
