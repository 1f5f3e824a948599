//! The master problem: branch and bound, enumeration and rounding.

mod branching;
mod conditioning;
mod enumerate;
mod exact;
mod linear_program;
mod node_lp;
mod pool;
mod round;
#[cfg(test)]
mod tests;
mod walk;

pub use crate::solver::tree::{Fate, Tree};
pub use branching::{as_design, fractional_choices};
pub use enumerate::Enumeration;
pub use exact::Exact;
pub use linear_program::{Domain, Optimum, Purpose, Relaxed};
pub use node_lp::{NodeLp, Region};
pub use pool::{CutPool, NO_ITERATION};
pub use round::{Rounding, round_up};
pub use walk::{Stride, Walk};

use crate::solver::lp::Failure;

/// A way to solve the classic loop's master, a little at a time.
pub trait Master {
    /// Starts on the pool as it is now, to look for a design valued below `cutoff`.
    fn begin(&mut self, pool: &CutPool, cutoff: f64);

    /// Does a few milliseconds of work, and gives the proposal once it has one.
    fn advance(&mut self, pool: &CutPool) -> Result<Option<Proposal>, Failure>;

    /// Whether the last proposal was sought within a box, because the master was unbounded.
    fn is_boxed(&self) -> bool {
        false
    }
}

pub struct Proposal {
    /// `None` if no design is valued below the cutoff.
    pub design: Option<Vec<f64>>,
    /// No design costs less. It is never above the cutoff.
    pub lower_bound: f64,
    /// The fractional solution, if the design was rounded from one.
    pub rounded_from: Option<Vec<f64>>,
    pub tree: Tree,
}
