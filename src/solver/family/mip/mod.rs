//! Any mixed-integer program (§3.3): each block of continuous variables is a linear program.

mod block;
pub mod designs;
mod general;
pub mod hull;
mod probing;
pub mod relaxation;
mod statement;
pub mod steering;
#[cfg(test)]
mod tests;
mod value_function;
mod whole;

use std::rc::Rc;

pub use general::{BlockDuals, Finding, General};
pub use statement::{Statement, tight_cuts, values};
pub use value_function::{Slice, ValueFunction};

use super::{Designs, Facts, Family, FastMethod};
use crate::model::mip::{Block, Mip};
use crate::model::{InputError, Problem};
use crate::solver::cuts::{CutRule, Formulation, Subproblem};
use crate::solver::lp::Failure;
use crate::solver::{NamedValues, Settings, Solver, causes};

/// Past this many rows, a model that splits into blocks is quicker decomposed than whole.
const WHOLE_ROWS: usize = 2000;

pub const FACTS: Facts = Facts {
    designs: Designs::Values,
    choice: "master variable",
    block: "block",
    duty: None,
    rules: CutRule::GENERAL,
    heuristics: &[],
    formulations: &[Formulation::Disaggregated],
    fixes_arcs: false,
    shows_core_point: false,
    narrowed_by: None,
    fast: FastMethod::WholeModel,
};

pub fn family<'a>(problem: &'a Rc<Problem>, mip: &'a Mip) -> Box<dyn Family + 'a> {
    let Mip { maximise: _, model: _, places: _, blocks } = mip;
    Box::new(Blocks { problem, blocks })
}

struct Blocks<'a> {
    problem: &'a Rc<Problem>,
    blocks: &'a [Block],
}

impl Family for Blocks<'_> {
    fn facts(&self) -> Facts {
        FACTS
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        Ok(Box::new(General::new(self.problem.space.clone(), self.blocks)))
    }

    fn tightened_subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        let space = &self.problem.space;
        Ok(Box::new(General::new(space.clone(), &probing::tighten(space, self.blocks))))
    }

    fn obstacle(&self) -> Option<String> {
        let space = &self.problem.space;
        causes::unmet_constraint(space).or_else(|| {
            let crossed = space.variables.iter().find(|y| y.lower > y.upper)?;
            Some(format!("No whole number lies within the bounds of {}.", crossed.name))
        })
    }

    fn fast(&self, settings: &Settings) -> Option<Box<dyn Solver>> {
        let rows: usize = self.blocks.iter().map(|block| block.rows.len()).sum();
        // A master that was given continuous variables asks for decomposition.
        let is_usual = self.problem.space.variables.iter().all(|choice| choice.integer);
        (is_usual && (rows <= WHOLE_ROWS || self.blocks.len() == 1)).then(|| {
            Box::new(whole::solver(self.problem, self.blocks, settings)) as Box<dyn Solver>
        })
    }

    fn values(&self, design: &[f64]) -> Result<NamedValues, Failure> {
        values(self.problem, design)
    }
}
