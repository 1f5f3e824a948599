//! The subproblem of any mixed-integer program (§3.3), block by block as Corollary 3.1 allows.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::block::{Primal, StandardBlock};
use super::{designs, relaxation, steering};
use crate::model::Space;
use crate::model::mip::Block;
use crate::solver::cuts::{CorePoint, Cut, CutKind, CutRule, Duals, Separation, Subproblem};
use crate::solver::lp::Failure;
use crate::solver::{NamedValues, tolerance};

/// The coefficients that may be read, in all, while feasible designs are sought for a core point.
const SAMPLING_WORK: usize = 400_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BlockDuals {
    pub finding: Finding,
    /// +∞ if the block is infeasible, and −∞ if it is unbounded.
    pub value: f64,
    /// The continuous variables, by position in the block. Empty unless the value is finite.
    pub solution: Vec<f64>,
    /// The dual solution or the ray, by row of the block's [`Statement`](super::Statement).
    pub multipliers: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Finding {
    /// Any optimal dual solution.
    Standard,
    /// The optimal dual solution that is highest at the core point.
    Pareto,
    /// Any optimal dual solution, because (3.14) has no maximum: the block is infeasible at the
    /// core point, or too badly scaled.
    NoHighest,
    /// The optimal dual solution that a person chose.
    Chosen,
    /// The block is infeasible, and the dual rises without limit along this ray.
    Ray,
    /// The dual is infeasible, so there is no cut.
    Unbounded,
}

pub struct General {
    space: Space,
    pub blocks: Vec<StandardBlock>,
    floors: OnceCell<Vec<f64>>,
    core_point: OnceCell<CorePoint>,
}

impl General {
    pub fn new(space: Space, blocks: &[Block]) -> Self {
        let standard = |block: &Block| {
            let mut standard = StandardBlock::new(block);
            if !block.rows.iter().all(|row| space.is_integer_on(&row.linking)) {
                standard.easings = &tolerance::CONTINUOUS_ROW_EASINGS;
            }
            standard
        };
        let blocks = blocks.iter().map(standard).collect();
        Self { space, blocks, floors: OnceCell::new(), core_point: OnceCell::new() }
    }

    /// The value function v(y) at any point, whole or not, with the master's own costs: +∞ where
    /// a block is infeasible. The master's constraints are not checked.
    pub fn total_at(&self, point: &[f64]) -> Result<f64, Failure> {
        let mut total = self.space.fixed_cost(point);
        for block in &self.blocks {
            let mut primal = block.primal(point, 0.0)?;
            for &margin in &block.easings[1..] {
                if matches!(&primal, Primal::Infeasible(ray) if !block.refutes(ray, point)) {
                    primal = block.primal(point, margin)?;
                }
            }
            total += match primal {
                Primal::Optimal { value, .. } => value,
                Primal::Infeasible(_) => return Ok(f64::INFINITY),
                Primal::Unbounded => f64::NEG_INFINITY,
            };
        }
        Ok(total)
    }

    /// How many designs can be priced in a moment.
    pub fn sampling_budget(&self) -> usize {
        let columns = self.blocks.iter().flat_map(|block| &block.columns);
        (SAMPLING_WORK / (1 + columns.map(Vec::len).sum::<usize>())).clamp(4, 600)
    }

    fn find_core_point(&self) -> CorePoint {
        if !self.space.is_discrete() {
            return super::hull::Hull::of(&self.space, &self.blocks).core_point(&self.space);
        }
        let is_feasible = |design: &[f64]| self.total_at(design).is_ok_and(|v| v < f64::INFINITY);
        let seek = || relaxation::feasible_design(&self.space, &self.blocks);
        designs::sample(&self.space, self.sampling_budget(), is_feasible, seek)
            .core_point(&self.space)
    }

    pub fn solve_blocks(
        &self,
        point: &[f64],
        core_point: Option<&[f64]>,
    ) -> Result<Vec<BlockDuals>, Failure> {
        self.blocks.iter().map(|block| solve_block(block, point, core_point)).collect()
    }
}

fn solve_block(
    block: &StandardBlock,
    point: &[f64],
    core_point: Option<&[f64]>,
) -> Result<BlockDuals, Failure> {
    let without_solution = |finding, value, multipliers| {
        Ok(BlockDuals { finding, value, solution: Vec::new(), multipliers })
    };
    for &margin in block.easings {
        match block.primal(point, margin)? {
            Primal::Unbounded => {
                return without_solution(Finding::Unbounded, f64::NEG_INFINITY, Vec::new());
            }
            Primal::Infeasible(known) => {
                if let Some(ray) = block.ray(point, known) {
                    return without_solution(Finding::Ray, f64::INFINITY, ray);
                }
            }
            Primal::Optimal { value, solution, multipliers: known } => {
                let optimum = Some((point, &solution[..]));
                let plain =
                    if core_point.is_some() { Finding::NoHighest } else { Finding::Standard };
                let pareto = core_point.map(|core| (Finding::Pareto, optimum, Some(core)));
                let ways =
                    pareto.into_iter().chain([(plain, optimum, None), (plain, None, Some(point))]);
                let found = ways.map(|(finding, optimum, toward)| {
                    Some((finding, block.dual(optimum, toward).ok()??))
                });
                let last = std::iter::once_with(|| Some((plain, block.made_valid(&known, 1.0)?)));
                let proof = found
                    .chain(last)
                    .flatten()
                    .find(|it| block.is_tight(&it.1, point, &solution, margin));
                if let Some((finding, multipliers)) = proof {
                    return Ok(BlockDuals { finding, value, solution, multipliers });
                }
            }
        }
    }
    Err(Failure("The subproblem and its dual disagree: the model is too badly scaled.".into()))
}

fn cut_of(block: &StandardBlock, index: usize, duals: &BlockDuals, point: &[f64]) -> Option<Cut> {
    let kind = match duals.finding {
        Finding::Unbounded => return None,
        Finding::Ray => CutKind::Feasibility,
        _ => CutKind::Optimality,
    };
    Some(block.cut(kind, index, &duals.multipliers, point))
}

impl Subproblem for General {
    fn space(&self) -> &Space {
        &self.space
    }

    fn block_count(&self) -> usize {
        self.blocks.len()
    }

    fn floor(&self, block: usize) -> f64 {
        let floor = |block| relaxation::floor(&self.space, block);
        self.floors.get_or_init(|| self.blocks.iter().map(floor).collect())[block]
    }

    fn separate(
        &self,
        design: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure> {
        let found = self.solve_blocks(design, (rule == CutRule::Pareto).then_some(core_point))?;
        let cuts = self.blocks.iter().zip(&found).enumerate();
        let mut cuts: Vec<Cut> = cuts
            .filter_map(|(index, (block, duals))| cut_of(block, index, duals, design))
            .collect();
        let mut value = found.iter().fold(0.0, |sum, duals| sum + duals.value);
        if found.iter().any(|duals| duals.finding == Finding::Ray) {
            value = f64::INFINITY;
        }
        if value.is_infinite() {
            cuts.retain(|cut| cut.kind == CutKind::Feasibility);
        }
        let falls_short =
            value.is_finite() && found.iter().any(|duals| duals.finding == Finding::NoHighest);
        let duals = Duals::Blocks(found);
        Ok(Separation { value, cuts, duals, falls_short })
    }

    /// These cuts are optional, so a block whose arithmetic fails is passed over.
    fn separate_fractional(&self, point: &[f64]) -> Result<Vec<Cut>, Failure> {
        let core_point = &self.core_point.get_or_init(|| self.find_core_point()).values;
        let cut = |(index, block)| {
            cut_of(block, index, &solve_block(block, point, Some(core_point)).ok()?, point)
        };
        Ok(self.blocks.iter().enumerate().filter_map(cut).collect())
    }

    fn take_duals(&self, design: &[f64], given: &NamedValues, separation: &mut Separation) {
        steering::take_duals(&self.blocks, design, given, separation);
    }

    fn core_point(&self) -> Option<CorePoint> {
        Some(self.core_point.get_or_init(|| self.find_core_point()).clone())
    }

    fn seed_cuts(&self) -> Vec<Cut> {
        let floors = (0..self.blocks.len()).map(|block| self.floor(block));
        if relaxation::master_is_bounded(&self.space, floors) {
            return Vec::new();
        }
        relaxation::cuts(&self.space, &self.blocks)
    }

    fn is_unbounded_if_feasible(&self) -> bool {
        let floors = (0..self.blocks.len()).map(|block| self.floor(block));
        !relaxation::master_is_bounded(&self.space, floors)
            && relaxation::is_unbounded(&self.space, &self.blocks)
    }
}
