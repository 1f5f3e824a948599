//! Choosing by hand among a block's optimal duals, so that a run can follow a worked example.

use super::block::{StandardBlock, dot};
use super::{Finding, Statement};
use crate::model::Comparison;
use crate::model::mip::{Block, Model};
use crate::solver::cuts::{CutKind, Duals, Separation};
use crate::solver::lp::{Answer, Program};
use crate::solver::{NamedValues, tolerance};

/// The most rows of a block whose optimal duals are listed, and the most that are listed.
const MOST_ROWS: usize = 40;
const MOST_LISTED: usize = 6;
const LIKELY_FACTOR: f64 = 10.0;

/// Why these multipliers, by row, are no optimal dual at a design where the block is worth `value`.
#[derive(Debug, PartialEq)]
pub enum Fault {
    /// The multiplier of this row has the wrong sign.
    Sign(String),
    /// They break the dual's constraint for this variable.
    Constraint(String),
    /// They are feasible, and prove only this much.
    Short(f64),
}

fn objective(dual: &Model) -> Vec<(usize, f64)> {
    dual.variables.iter().map(|u| u.cost).enumerate().collect()
}

/// `accuracy` is the share of its terms by which a sum may be off. Redundant rows allow duals of any
/// size, so a term counts only as far as the `known` optimal duals and the costs make it likely.
pub fn fault(
    dual: &Model,
    multipliers: &[f64],
    (value, known): (f64, &[f64]),
    accuracy: f64,
) -> Option<Fault> {
    let numbers = known.iter().copied().chain(dual.rows.iter().map(|row| row.rhs));
    let most = LIKELY_FACTOR * numbers.map(f64::abs).fold(0.0, f64::max);
    let likely: Vec<f64> = multipliers.iter().map(|u| u.abs().min(most)).collect();
    let dot = |terms: &[(usize, f64)]| (dot(terms, multipliers).0, dot(terms, &likely).1);
    let mut signed = dual.variables.iter().zip(multipliers);
    if let Some((row, _)) = signed.find(|(u, value)| !(u.lower..=u.upper).contains(value)) {
        return Some(Fault::Sign(row.name.clone()));
    }
    for row in &dual.rows {
        let (activity, size) = dot(&row.terms);
        if row.op.violation(activity - row.rhs) > accuracy * size {
            return Some(Fault::Constraint(row.name.clone()));
        }
    }
    let (proved, size) = dot(&objective(dual));
    (value - proved > accuracy * size.max(value.abs())).then_some(Fault::Short(proved))
}

/// Replaces the duals and the cut of each block that `given` names a row of, if they are optimal.
pub fn take_duals(
    blocks: &[StandardBlock],
    design: &[f64],
    given: &NamedValues,
    separation: &mut Separation,
) {
    let (Duals::Blocks(answers), true) = (&mut separation.duals, separation.value.is_finite())
    else {
        return;
    };
    for (index, (block, answer)) in blocks.iter().zip(answers).enumerate() {
        let dual = Statement::new(&block.block).dual_at(design);
        let named = |name: &String| given.iter().find(|it| it.0 == *name).map(|it| it.1);
        let multipliers: Vec<f64> =
            dual.variables.iter().map(|u| named(&u.name).unwrap_or(0.0)).collect();
        if dual.variables.iter().any(|u| named(&u.name).is_some())
            && fault(&dual, &multipliers, (answer.value, &answer.multipliers), tolerance::TIE)
                .is_none()
        {
            separation.cuts[index] = block.cut(CutKind::Optimality, index, &multipliers, design);
            (answer.finding, answer.multipliers) = (Finding::Chosen, multipliers);
        }
    }
}

/// The corners of a block's optimal duals that are highest or lowest in some multiplier.
pub fn optimal_duals(block: &Block, design: &[f64], value: f64) -> Vec<Vec<f64>> {
    let (dual, mut corners) = (Statement::new(block).dual_at(design), Vec::<Vec<f64>>::new());
    let rows = if dual.variables.len() <= MOST_ROWS { dual.variables.len() } else { 0 };
    for (aim, sign) in (0..rows).flat_map(|row| [(row, 1.0), (row, -1.0)]) {
        let mut program = Program::over(&dual.variables, |row| if row == aim { sign } else { 0.0 });
        for row in &dual.rows {
            program.add_row(row.terms.iter().copied(), row.op, row.rhs);
        }
        program.add_row(objective(&dual), Comparison::AtLeast, value);
        let Ok(Answer::Optimal(found)) = program.solve() else { continue };
        let largest = found.values().iter().fold(0.0, |most, u| u.abs().max(most));
        let is_near = |a: f64, b: f64| (a - b).abs() <= tolerance::SAME_SLOPE * largest;
        let corner: Vec<f64> =
            found.values().iter().map(|&u| if is_near(u, 0.0) { 0.0 } else { u }).collect();
        let is_known =
            corners.iter().any(|known| known.iter().zip(&corner).all(|(&a, &b)| is_near(a, b)));
        if !is_known
            && corners.len() < MOST_LISTED
            && fault(&dual, &corner, (value, &corner), tolerance::TIE).is_none()
        {
            corners.push(corner);
        }
    }
    corners
}
