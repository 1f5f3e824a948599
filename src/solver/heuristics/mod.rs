//! Starting designs, and the heuristics of chapter V.

mod trace;

pub use trace::{Heuristic, Move, Trace};

use super::family::{design::heuristics as routing, location::heuristics as location};
use crate::model::{InputError, Problem, Structure};

/// Runs a named heuristic. One whose assumptions fail says which.
pub fn run(problem: &Problem, heuristic: Heuristic) -> Result<Trace, InputError> {
    match &problem.structure {
        Structure::Location(location) => location::run(&problem.space, location, heuristic),
        Structure::Routing(routing) => routing::run(&problem.space, routing, heuristic),
        Structure::Mip(_) => {
            Err(InputError("The heuristics are for networks, not for a mip.".into()))
        }
    }
}

/// A good first design that respects the locks and rules, if one is found without a search.
pub fn start(problem: &Problem) -> Option<Vec<f64>> {
    match &problem.structure {
        Structure::Location(location) => location::start(&problem.space, location),
        Structure::Routing(routing) => routing::start(&problem.space, routing),
        Structure::Mip(_) => None,
    }
}
