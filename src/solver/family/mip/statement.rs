//! A `mip`'s subproblem, written out for people. Everything is in terms of the minimisation.

use super::General;
use super::block::StandardBlock;
use crate::model::mip::{Block, Model, Place, Row};
use crate::model::{Problem, Structure, Variable};
use crate::solver::cuts::{Cut, CutRule, Subproblem};
use crate::solver::lp::{Failure, multiplier_range};
use crate::solver::tolerance;

/// A core point this near a design, as a share of it, picks the cut that is steepest that way.
const NUDGE: f64 = 1.0 / 1024.0;

/// A block in the form that is dualised: each bound but a sign is one more row, after its own.
pub struct Statement(StandardBlock);

impl Statement {
    pub fn new(block: &Block) -> Self {
        Self(StandardBlock::new(block))
    }

    /// The block with y still in its rows.
    pub fn block(&self) -> &Block {
        &self.0.block
    }

    pub fn primal_at(&self, design: &[f64]) -> Model {
        let rows = self.block().rows.iter().map(|row| Row {
            name: row.name.clone(),
            terms: row.terms.clone(),
            op: row.op,
            rhs: row.rhs_at(design),
        });
        let variables = self.block().variables.clone();
        Model { variables, rows: rows.collect(), ..Model::default() }
    }

    /// Its variables are named after the block's rows, and its rows after the block's variables.
    /// At the core point, its objective is that of (3.14).
    pub fn dual_at(&self, design: &[f64]) -> Model {
        let variables = self.block().rows.iter().map(|row| {
            let (lower, upper) = multiplier_range(row.op);
            let (name, cost) = (row.name.clone(), row.rhs_at(design));
            Variable { name, lower, upper, integer: false, cost }
        });
        let rows = self.block().variables.iter().enumerate().map(|(position, variable)| Row {
            name: variable.name.clone(),
            terms: self.0.columns[position].clone(),
            op: self.0.dual_comparison(position),
            rhs: variable.cost,
        });
        let (variables, rows) = (variables.collect(), rows.collect());
        Model { maximise: true, variables, rows, ..Model::default() }
    }
}

/// Every variable of a `mip` at a design, in the model's order. Empty for the other kinds.
pub fn values(problem: &Problem, design: &[f64]) -> Result<Vec<(String, f64)>, Failure> {
    let Structure::Mip(mip) = &problem.structure else { return Ok(Vec::new()) };
    let blocks = General::new(problem.space.clone(), &mip.blocks).solve_blocks(design, None)?;
    let value = |(variable, place): (&Variable, &Place)| {
        let value = match *place {
            Place::Master { choice } => design.get(choice),
            Place::Block { block, position } => blocks[block].solution.get(position),
        };
        let missing = || Failure(format!("{} has no best value at this design.", variable.name));
        Ok((variable.name.clone(), value.ok_or_else(missing)? + 0.0))
    };
    mip.model.variables.iter().zip(&mip.places).map(value).collect()
}

/// The different summed cuts that are tight at a design and steepest along an axis, one way or the
/// other. With one variable, these are the two that a core point chooses between.
pub fn tight_cuts(subproblem: &General, design: &[f64], axis: usize) -> Result<Vec<Cut>, Failure> {
    let mut cuts: Vec<Cut> = Vec::new();
    for step in [NUDGE, -NUDGE] {
        let mut toward = design.to_vec();
        toward[axis] += step * design[axis].abs().max(1.0);
        let separation = subproblem.separate(design, CutRule::Pareto, &toward)?;
        let cut = Cut::sum(&separation.cuts);
        let is_same = |other: &Cut| {
            let mut slopes = (0..design.len()).map(|j| (cut.coefficient(j), other.coefficient(j)));
            slopes.all(|(a, b)| (a - b).abs() <= tolerance::SAME_SLOPE * a.abs())
        };
        if separation.value.is_finite() && !cuts.iter().any(is_same) {
            cuts.push(cut);
        }
    }
    Ok(cuts)
}
