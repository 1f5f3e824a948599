//! What a run reports. Costs and bounds are totals of the minimisation, and may be infinite.

use serde::{Deserialize, Serialize};

use crate::model::Space;
use crate::solver::cuts::{CorePoint, Cut, CutRule, Separation};
use crate::solver::family::design::heuristics::FixedArc;
use crate::solver::tree::{Tree, TreeNode};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// Once, before a classic run's first iteration.
    Prepared(Box<Setup>),
    Iterated(Box<Iteration>),
    /// A search in one tree improved a bound, fixed choices, or moved on.
    Progressed(Box<Progress>),
    Finished(Box<Outcome>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    /// The master's variables and constraints, after any arc fixing.
    pub space: Space,
    pub fixed_arcs: Vec<FixedArc>,
    pub initial_cuts: Vec<Cut>,
    /// What each θ is at least, before any cut; −∞ where nothing is known.
    pub floors: Vec<f64>,
}

/// A design is priced, its cut is added, and the master is solved again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Iteration {
    pub design: Vec<f64>,
    pub source: Source,
    /// The design's true cost; infinite if it strands a customer or a flow.
    pub cost: f64,
    pub rule: CutRule,
    pub core_point: Option<CorePoint>,
    /// What was added to the master: one cut, or many with `multi_cut`.
    pub cuts: Vec<Cut>,
    /// The bounds that hold afterwards.
    pub lower_bound: f64,
    pub upper_bound: f64,
    /// The master's next design, if it has one.
    pub next_design: Option<Vec<f64>>,
    /// The iterations (from 0) with a cut that binds at the master's solution.
    pub binding: Vec<usize>,
    /// Present only when the caller asked for explanations.
    pub detail: Option<Detail>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Detail {
    pub separation: Separation,
    /// The search that solved the master after this iteration's cut.
    pub tree: Tree,
}

/// Where an iteration's design came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Source {
    /// The document's or the settings' start.
    Given,
    Heuristic,
    Master,
    /// The master had no least value, so it was solved within a box.
    Boxed,
    /// The LP master's solution, rounded.
    Rounded,
    /// The best design so far, with the earlier cuts dropped.
    Restart,
    /// A person's proposal.
    Proposed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub phase: Phase,
    pub lower_bound: f64,
    pub upper_bound: f64,
    /// The best design, when it is new.
    pub design: Option<Vec<f64>>,
    /// Choices newly fixed for the whole search, with their values.
    pub fixed: Vec<(usize, f64)>,
    pub nodes: usize,
    pub cuts: usize,
    /// The tree's recorded nodes that were settled since the last report.
    pub settled: Vec<TreeNode>,
    /// The rounds of cuts since the last report, if the caller asked for explanations.
    pub rounds: Vec<CutRound>,
}

/// The cuts that branch and cut added to its master at one time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CutRound {
    /// Counted from 1.
    pub number: usize,
    /// The place in the tree's record of the node where it happened.
    pub node: usize,
    /// The cost of the design that gave the cuts. `None` if a fractional solution gave them.
    pub design_cost: Option<f64>,
    pub count: usize,
    /// The first few of them.
    pub sample: Vec<Cut>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    Heuristic,
    /// Climbing to multipliers, which are cuts too.
    Multipliers,
    /// Adding cuts to the master's linear relaxation.
    Root,
    Branching,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub status: Status,
    /// The best design. Its cost is the upper bound.
    pub design: Option<Vec<f64>>,
    pub lower_bound: f64,
    pub upper_bound: f64,
    /// Classic iterations, or the other methods' rounds of cuts or multipliers.
    pub iterations: usize,
    /// The search of a method that has one tree.
    pub tree: Tree,
    /// How the best design uses its capacities. The page's worker adds it, for the picture.
    pub plan: Option<Box<crate::solver::family::capacitated::Plan>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Status {
    Optimal,
    /// With the cause, in a sentence.
    Infeasible(String),
    Unbounded,
    /// Not finished: still running, or stopped by the caller, by a limit or at the chosen gap.
    Limit,
    /// The arithmetic broke down. The bounds still hold.
    Failed(String),
}
