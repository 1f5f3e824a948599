//! Heuristics for routing.

use super::{Heuristic, Trace};
use crate::model::{InputError, Routing, Space};

pub fn run(_space: &Space, _routing: &Routing, _heuristic: Heuristic) -> Result<Trace, InputError> {
    Err(InputError("No heuristic is built yet.".into()))
}

pub fn start(_space: &Space, _routing: &Routing) -> Option<Vec<f64>> {
    None
}

/// The arcs that Billheimer and Gray's tests settle before the loop.
pub fn fix_arcs(_space: &Space, _routing: &Routing) -> Vec<FixedArc> {
    Vec::new()
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct FixedArc {
    pub choice: usize,
    pub open: bool,
    /// What its own ends' flows lose without it (if opened), or the most it can save (if closed).
    pub worth: f64,
    pub fixed_cost: f64,
}
