//! The subproblem of any mixed-integer program (§3.3), block by block as Corollary 3.1 allows.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::block::{Primal, StandardBlock};
use super::{designs, relaxation, steering};
use crate::model::mip::{Block, Linking, Mip, Model};
use crate::model::{InputError, Problem, Space};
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

impl Finding {
    pub(super) fn cut_kind(self) -> Option<CutKind> {
        match self {
            Self::Unbounded => None,
            Self::Ray => Some(CutKind::Feasibility),
            _ => Some(CutKind::Optimality),
        }
    }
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

    /// That of a network, written out as one model.
    pub fn of_network(problem: &Problem, linking: Linking) -> Result<Self, InputError> {
        let (space, mip) = Mip::new(Model::of(problem, linking)?);
        Ok(Self::new(space, &mip.blocks))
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

    /// Whether the master has a least value with its floors and no cut.
    fn master_is_bounded(&self) -> bool {
        (0..self.blocks.len()).all(|block| self.floor(block).is_finite())
            && relaxation::is_bounded(&self.space)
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
    for &margin in block.easings {
        if let Some(duals) = prove(block, point, core_point, margin)? {
            return Ok(duals);
        }
    }
    Err(Failure("The subproblem and its dual disagree: the model is too badly scaled.".into()))
}

/// Solves a block with its rows eased by `margin`. `None` if no duals prove that answer.
pub fn prove(
    block: &StandardBlock,
    point: &[f64],
    core_point: Option<&[f64]>,
    margin: f64,
) -> Result<Option<BlockDuals>, Failure> {
    let without_solution = |finding, value, multipliers| BlockDuals {
        finding,
        value,
        solution: Vec::new(),
        multipliers,
    };
    Ok(match block.primal(point, margin)? {
        Primal::Unbounded => {
            Some(without_solution(Finding::Unbounded, f64::NEG_INFINITY, Vec::new()))
        }
        Primal::Infeasible(known) => {
            block.ray(point, known).map(|ray| without_solution(Finding::Ray, f64::INFINITY, ray))
        }
        Primal::Optimal { value, solution, multipliers: known } => {
            let optimum = Some((point, &solution[..]));
            let dual = |optimum, toward| block.dual(optimum, toward).ok().flatten();
            let is_tight = |it: &Vec<f64>| block.is_tight(it, point, &solution, margin);
            let tight = |finding, found: Option<Vec<f64>>| Some((finding, found.filter(is_tight)?));
            let plain = if core_point.is_some() { Finding::NoHighest } else { Finding::Standard };
            let proof = core_point
                .and_then(|core| tight(Finding::Pareto, dual(optimum, Some(core))))
                .or_else(|| tight(plain, dual(optimum, None)))
                .or_else(|| tight(plain, dual(None, Some(point))))
                .or_else(|| tight(plain, block.made_valid(&known, 1.0)));
            proof.map(|(finding, multipliers)| BlockDuals { finding, value, solution, multipliers })
        }
    })
}

fn cut_of(block: &StandardBlock, index: usize, duals: &BlockDuals, point: &[f64]) -> Option<Cut> {
    Some(block.cut(duals.finding.cut_kind()?, index, &duals.multipliers, point))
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
    fn separate_fractional(&self, point: &[f64]) -> Vec<Cut> {
        let core_point = &self.core_point.get_or_init(|| self.find_core_point()).values;
        let cut = |(index, block)| {
            cut_of(block, index, &solve_block(block, point, Some(core_point)).ok()?, point)
        };
        self.blocks.iter().enumerate().filter_map(cut).collect()
    }

    fn take_duals(&self, design: &[f64], given: &NamedValues, separation: &mut Separation) {
        steering::take_duals(&self.blocks, design, given, separation);
    }

    fn core_point(&self) -> Option<CorePoint> {
        Some(self.core_point.get_or_init(|| self.find_core_point()).clone())
    }

    fn seed_cuts(&self) -> Vec<Cut> {
        if self.master_is_bounded() {
            return Vec::new();
        }
        relaxation::cuts(&self.space, &self.blocks)
    }

    fn is_unbounded_if_feasible(&self) -> bool {
        !self.master_is_bounded() && relaxation::is_unbounded(&self.space, &self.blocks)
    }
}
