//! The record of a branch-and-bound search, for the page to replay.

use serde::{Deserialize, Serialize};

use super::Node;
use crate::solver::tolerance;

/// How many nodes are recorded.
const RECORDED: usize = 400;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    /// The first nodes, in the order in which they were settled. A parent comes before its children.
    pub nodes: Vec<TreeNode>,
    /// How many were settled, which may be more than were recorded.
    pub total: usize,
}

impl Tree {
    /// Notes how a node ended. `point` is its relaxation's solution, or empty.
    pub(super) fn record<R>(&mut self, node: &Node<R>, bound: f64, point: &[f64], fate: Fate) {
        self.total += 1;
        if self.nodes.len() < RECORDED {
            let (parent, branch) = (node.parent, node.branch);
            self.nodes.push(TreeNode { parent, branch, bound, point: nonzeros(point), fate });
        }
    }

    /// A root whose solution was rounded to a design, and not split.
    pub fn rounded(bound: f64, point: &[f64]) -> Self {
        let (point, fate) = (nonzeros(point), Fate::Rounded);
        Self { nodes: vec![TreeNode { parent: None, branch: None, bound, point, fate }], total: 1 }
    }
}

fn nonzeros(point: &[f64]) -> Vec<(usize, f64)> {
    point.iter().copied().enumerate().filter(|y| y.1.abs() > tolerance::SHOWN_AS_ZERO).collect()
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
