//! The named heuristics, and what one did, move by move. Each family has its own.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Heuristic {
    Greedy,
    Interchange,
    AddDrop,
    H1,
    H2,
    H3,
    H3Greedy,
}

impl Heuristic {
    pub const LOCAL_SEARCHES: &[Self] = Self::ALL.split_at(4).1;
    pub const ALL: &[Self] = &[
        Self::H1,
        Self::H2,
        Self::H3,
        Self::H3Greedy,
        Self::Greedy,
        Self::Interchange,
        Self::AddDrop,
    ];
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The design before the first move.
    pub initial: Vec<f64>,
    pub moves: Vec<Move>,
    /// The last design and its cost, or `None` if no feasible design was reached.
    pub result: Option<(Vec<f64>, f64)>,
    /// The thesis's bound on the ratio to the optimum, where there is one.
    pub worst_ratio: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub opened: Vec<usize>,
    pub closed: Vec<usize>,
    /// The total cost afterwards; infinite while something is stranded.
    pub cost: f64,
    /// Why this move was the one to make, in a sentence.
    pub reason: String,
}
