//! The one branch and bound.
//!
//! A [`Relaxation`] bounds one node and proposes a branch. The [`Search`] does the rest: it chooses
//! the next node, prunes, and keeps the [`Incumbent`], which is the best design so far. A
//! [`TreeSolver`] runs a search to its end as a [`Solver`](super::Solver).

mod incumbent;
mod open_nodes;
mod pseudocosts;
mod record;
mod run;
mod search;
pub mod states;

pub use incumbent::Incumbent;
pub use open_nodes::Node;
pub use pseudocosts::Pseudocosts;
pub use record::{Branch, Fate, Tree, TreeNode};
pub use run::{Reporting, STEP_WORK, Tally, TreeSolver};
pub use search::{Search, is_worth_a_dive};

use crate::solver::lp::Failure;

/// A way to bound the cost of the designs in a node: a linear program, or Lagrange multipliers.
pub trait Relaxation {
    /// What a node holds: which designs are in it, and where to start bounding them.
    type Region;

    /// The region that holds every design, and a bound on their costs.
    fn root(&mut self) -> (Self::Region, f64);

    /// Does at most a few milliseconds of work on a node. It raises `node.bound` as far as it can
    /// prove, and offers the designs that it meets to the incumbent. After [`Step::Working`] or a
    /// failure, the next call is for the same node.
    fn advance(
        &mut self,
        node: &mut Node<Self::Region>,
        search: &Search<Self::Region>,
    ) -> Result<Step<Self::Region>, Failure>;

    /// The bound at which a node is pruned, when the incumbent costs `cutoff`. It lies a little
    /// below the cutoff, by the gap within which this relaxation counts a design as optimal.
    fn threshold(&self, cutoff: f64) -> f64;

    /// The least cost that a design can have, given a bound on it. Whole costs round it up.
    fn round_bound(&self, bound: f64) -> f64 {
        bound
    }

    /// Past this many waiting nodes the search goes depth first, so that its memory stays bounded.
    fn most_waiting(&self) -> usize {
        50_000
    }
}

/// What came of a piece of work on a node.
pub enum Step<Region> {
    /// There is more to do.
    Working,
    /// The node holds no design.
    Infeasible,
    /// The relaxation can do no more here. The node is pruned if its bound has reached the
    /// threshold. If not, that bound stays in the search's lower bound for good.
    Closed(Solution),
    /// As `Closed`, where the solution is itself a design, which has been offered.
    Solved(Solution),
    /// Split the node. With `dive`, the first child is visited next.
    Split { solution: Solution, children: [Child<Region>; 2], dive: bool },
    /// The relaxation has no minimum. Search this region for designs, which proves nothing, and
    /// then start again from the root.
    Confine(Region),
}

impl<Region> Step<Region> {
    /// The end of a node whose one design has been priced, at ∞ if it is infeasible.
    pub fn priced(value: f64, point: Vec<f64>) -> Self {
        if value < f64::INFINITY {
            Self::Solved(Solution { value, point })
        } else {
            Self::Infeasible
        }
    }
}

/// A relaxation's solution, as the page shows it. Nothing is proved from it.
pub struct Solution {
    pub value: f64,
    /// By choice. Empty if there is none to show.
    pub point: Vec<f64>,
}

pub struct Child<Region> {
    pub branch: Branch,
    pub bound: f64,
    pub region: Region,
}
