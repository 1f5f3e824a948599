//! The record of a branch-and-bound search, for the page to replay.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    /// The first nodes, in the order in which they were settled. A parent comes before its children.
    pub nodes: Vec<TreeNode>,
    /// How many were settled, which may be more than were recorded.
    pub total: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    pub parent: Option<usize>,
    pub branch: Option<Branch>,
    /// Its bound on the total cost.
    pub bound: f64,
    /// The relaxation's solution, without its zeros.
    pub point: Vec<(usize, f64)>,
    pub fate: Fate,
}

/// The restriction that made a node: y ≥ `value` if `up`, and else y ≤ `value`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub choice: usize,
    pub up: bool,
    pub value: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fate {
    /// It was split on this choice.
    Branched(usize),
    /// Its solution is a design.
    Whole,
    /// Its bound is no better than this value, the best known.
    Pruned(f64),
    Infeasible,
    /// The LP master rounded its solution instead of branching.
    Rounded,
}
