//! What the linear relaxation says before the loop starts: floors, and whether the master needs
//! cuts to be bounded at all.

use super::block::{Primal, StandardBlock};
use super::general::prove;
use crate::model::mip::{Block, BlockRow};
use crate::model::{Space, Variable};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::lp::{Answer, Program, Solution};
use crate::solver::master::{as_design, fractional_choices};
use crate::solver::tolerance;

/// The most linear programs that are solved in search of a feasible design.
pub const DIVE_NODES: usize = 200;

/// The master and these blocks as one block with nothing outside it. The choices come first among
/// its variables, and the blocks' rows first among its rows.
pub fn joined(space: &Space, blocks: &[StandardBlock]) -> Block {
    let mut whole = Block { variables: space.variables.clone(), rows: Vec::new() };
    for StandardBlock { block, .. } in blocks {
        let first = whole.variables.len();
        whole.variables.extend(block.variables.iter().cloned());
        whole.rows.extend(block.rows.iter().map(|row| {
            let own = row.terms.iter().map(|&(position, weight)| (first + position, weight));
            let terms = own.chain(row.linking.iter().copied()).collect();
            BlockRow { name: String::new(), terms, linking: Vec::new(), ..*row }
        }));
    }
    whole.rows.extend(space.constraints.iter().map(|row| BlockRow {
        name: String::new(),
        terms: row.terms.clone(),
        linking: Vec::new(),
        op: row.op,
        rhs: row.rhs,
    }));
    whole
}

pub fn program(whole: &Block) -> Program {
    let mut program = Program::over(&whole.variables, |x| whole.variables[x].cost);
    for row in &whole.rows {
        program.add_row(row.terms.iter().copied(), row.op, row.rhs);
    }
    program
}

/// A value that the block never falls below: 0 if its signs say so, and else its least over the
/// master's relaxation.
pub fn floor(space: &Space, block: &StandardBlock) -> f64 {
    let never_gains =
        |x: &Variable| (x.cost >= 0.0 || x.upper == 0.0) && (x.cost <= 0.0 || x.lower == 0.0);
    if block.block.variables.iter().all(never_gains) {
        return 0.0;
    }
    let mut whole = joined(space, std::slice::from_ref(block));
    whole.variables[..space.variables.len()].iter_mut().for_each(|choice| choice.cost = 0.0);
    match StandardBlock::new(&whole).primal(&[], 0.0) {
        // A floor that rests on a bound written for "no limit" would only spoil the master's scale.
        Ok(Primal::Optimal { solution, .. }) if rests_on_loose_bound(&whole, &solution) => {
            f64::NEG_INFINITY
        }
        Ok(Primal::Optimal { value, .. }) => value,
        // No design is feasible, so any floor holds.
        Ok(Primal::Infeasible(_)) => 0.0,
        Ok(Primal::Unbounded) | Err(_) => f64::NEG_INFINITY,
    }
}

fn rests_on_loose_bound(block: &Block, solution: &[f64]) -> bool {
    let rests = |(x, &value): (&Variable, &f64)| {
        value.abs() >= tolerance::LOOSE_BOUND
            && x.lower < x.upper
            && [x.lower, x.upper].contains(&value)
    };
    block.variables.iter().zip(solution).any(rests)
}

/// Whether the master's own costs have a least value.
pub fn is_bounded(space: &Space) -> bool {
    matches!(program(&joined(space, &[])).solve(), Ok(Answer::Optimal(_) | Answer::Infeasible(_)))
}

/// With rational data, a feasible model is unbounded exactly when its relaxation is (Meyer 1974).
pub fn is_unbounded(space: &Space, blocks: &[StandardBlock]) -> bool {
    matches!(program(&joined(space, blocks)).solve(), Ok(Answer::Unbounded))
}

/// The relaxation's optimal multipliers, by row of each block, or its ray if it is infeasible.
pub fn multipliers(space: &Space, blocks: &[StandardBlock]) -> Option<(CutKind, Vec<Vec<f64>>)> {
    let whole = StandardBlock::new(&joined(space, blocks));
    let duals = prove(&whole, &[], None, 0.0).ok()??;
    let (kind, mut all) = (duals.finding.cut_kind()?, duals.multipliers.into_iter());
    let by_block = blocks.iter().map(|own| all.by_ref().take(own.block.rows.len()).collect());
    Some((kind, by_block.collect()))
}

/// A cut for each block, which together give the master the relaxation's bound.
pub fn cuts(space: &Space, blocks: &[StandardBlock]) -> Vec<Cut> {
    let Some((kind, multipliers)) = multipliers(space, blocks) else { return Vec::new() };
    let cuts = blocks.iter().zip(&multipliers).enumerate();
    cuts.map(|(index, (block, multipliers))| block.cut(kind, index, multipliers, &[])).collect()
}

/// Some feasible design, by a short depth-first search that ignores the costs.
pub fn feasible_design(space: &Space, blocks: &[StandardBlock]) -> Option<Vec<f64>> {
    let mut whole = joined(space, blocks);
    whole.variables.iter_mut().for_each(|variable| variable.cost = 0.0);
    let root = program(&whole).propose().ok()?.optimal()?;
    let bounds: Vec<_> = space.variables.iter().map(|y| (y.lower, y.upper)).collect();
    dive(&root, space, bounds, &mut { DIVE_NODES })
}

/// A design near a solution of the relaxation, by rounding one choice at a time.
pub fn dive(
    node: &Solution,
    space: &Space,
    bounds: Vec<(f64, f64)>,
    nodes: &mut usize,
) -> Option<Vec<f64>> {
    let point = &node.values()[..bounds.len()];
    let Some(choice) = fractional_choices(space, point).next() else {
        return as_design(space, point);
    };
    let (lower, upper) = bounds[choice];
    [(point[choice].ceil(), upper), (lower, point[choice].floor())].into_iter().find_map(|range| {
        *nodes = nodes.checked_sub(1)?;
        let child = node.clone().with_bounds([(choice, range.0, range.1)]).ok()?.optimal()?;
        let mut bounds = bounds.clone();
        bounds[choice] = range;
        dive(&child, space, bounds, nodes)
    })
}
