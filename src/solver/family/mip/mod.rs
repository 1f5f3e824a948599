//! Subproblems of any mixed-integer program, and of other formulations.

mod block;
pub mod designs;
mod general;
mod probing;
pub mod relaxation;
mod statement;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use super::aggregated::AggregatedDuals;
pub use super::dantzig_wolfe::LagrangianDuals;
pub use general::{BlockDuals, Finding, General};
pub use statement::{Statement, tight_cuts, values};

use crate::model::{InputError, Problem, Structure};
use crate::solver::cuts::{Formulation, Subproblem};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum GeneralDuals {
    /// One for each block of a `mip`.
    Blocks(Vec<BlockDuals>),
    Aggregated(AggregatedDuals),
    Lagrangian(LagrangianDuals),
}

pub fn subproblem(
    problem: &Rc<Problem>,
    formulation: Formulation,
) -> Result<Box<dyn Subproblem>, InputError> {
    let refusal = match (&problem.structure, formulation) {
        (Structure::Mip(mip), Formulation::Disaggregated) => {
            return Ok(Box::new(General::new(problem.space.clone(), &mip.blocks)));
        }
        (Structure::Location(_), Formulation::Lagrangian) => {
            return Ok(Box::new(super::dantzig_wolfe::Lagrangian::new(problem)?));
        }
        (_, Formulation::Lagrangian) => "The Lagrangian dual is for p-median and plant location.",
        (Structure::Mip(_), _) => "A mip has one formulation: the one that it is written in.",
        _ => return Ok(Box::new(super::aggregated::Aggregated::new(problem)?)),
    };
    Err(InputError(refusal.into()))
}

/// A `mip`'s subproblem with the same value at every design, and a higher one between them.
pub fn tightened(problem: &Problem) -> Option<Box<dyn Subproblem>> {
    let Structure::Mip(mip) = &problem.structure else { return None };
    let blocks = probing::tighten(&problem.space, &mip.blocks);
    Some(Box::new(General::new(problem.space.clone(), &blocks)))
}

/// Whether the loop minimises the negative of what people should see, so that every value must be
/// negated and the two bounds swapped. A Lagrangian's result is a bound, and never a design.
pub fn is_negated(problem: &Problem, formulation: Formulation) -> bool {
    problem.is_maximum() || formulation == Formulation::Lagrangian
}
