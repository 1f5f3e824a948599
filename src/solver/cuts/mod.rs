//! Subproblems: each prices a design, and returns its cuts with the duals that explain them.

mod core_point;
mod cut;

use serde::{Deserialize, Serialize};

pub use core_point::{CorePoint, equations, level_above, move_core_point};
pub use cut::{Cut, CutKind};

use super::family::{aggregated, capacitated, congestion, dantzig_wolfe, design, location, mip};
use crate::model::Space;
use crate::solver::NamedValues;
use crate::solver::lp::Failure;

/// How to choose among the many optimal duals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CutRule {
    Standard,
    B,
    C,
    Strong,
    #[default]
    Pareto,
}

impl CutRule {
    pub const ALL: [Self; 5] = [Self::Standard, Self::B, Self::C, Self::Strong, Self::Pareto];
    /// The rules that every subproblem has.
    pub const GENERAL: &[Self] = &[Self::Standard, Self::Pareto];

    /// Its name in the settings and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::B => "b",
            Self::C => "c",
            Self::Strong => "strong",
            Self::Pareto => "pareto",
        }
    }
}

/// How the model is written, which decides the cuts that it can have (chapter IV).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Formulation {
    #[default]
    Disaggregated,
    Aggregated,
    /// Dantzig-Wolfe: the Lagrangian dual of a location problem, whose "designs" are multipliers.
    Lagrangian,
}

/// A subproblem's answer at one design.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Separation {
    /// Its value, without fixed costs: +∞ if it is infeasible, −∞ if it is unbounded.
    pub value: f64,
    /// An optimality cut for every block in order, or else only feasibility cuts.
    pub cuts: Vec<Cut>,
    pub duals: Duals,
    /// The Pareto rule had to settle for cuts that are valid and tight, but not known to be the
    /// highest at the core point. Theorem 3.1 then says nothing of them.
    pub falls_short: bool,
}

impl Separation {
    pub fn new(value: f64, cuts: Vec<Cut>, duals: Duals) -> Self {
        Self { value, cuts, duals, falls_short: false }
    }

    /// At equilibrium the cuts lie below the value. This one reaches it, and lifts no design that
    /// has another equilibrium.
    pub fn exclusion(&self) -> Option<&Cut> {
        let Duals::Congestion(duals) = &self.duals else { return None };
        Some(&duals.exclusion.as_ref()?.cut)
    }

    /// The one cut of the thesis's loop: the blocks' sum, or the feasibility cut with the fewest
    /// terms. `None` if the subproblem is unbounded.
    pub fn single_cut(&self) -> Option<Cut> {
        if self.value.is_finite() {
            return Some(Cut::sum(&self.cuts));
        }
        self.cuts.iter().min_by_key(|cut| cut.terms.len()).cloned()
    }
}

/// The evidence behind a cut.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Duals {
    /// One for each customer.
    Location(Vec<location::cuts::Neighborhood>),
    Routing(design::cuts::Potentials),
    Congestion(congestion::cuts::CongestionDuals),
    /// One for each block of a `mip`.
    Blocks(Vec<mip::BlockDuals>),
    /// Under capacities.
    Tolls(Box<capacitated::Tolls>),
    Aggregated(aggregated::AggregatedDuals),
    Lagrangian(dantzig_wolfe::LagrangianDuals),
}

pub trait Subproblem {
    /// The designs that the master chooses from.
    fn space(&self) -> &Space;

    /// The number of independent parts: customers, flows or blocks.
    fn block_count(&self) -> usize {
        1
    }

    /// A value that a block never falls below, or −∞.
    fn floor(&self, _block: usize) -> f64 {
        0.0
    }

    /// Prices a whole-number design. Only the Pareto rule reads the core point.
    fn separate(
        &self,
        design: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure>;

    /// Valid cuts that are as high as possible at a fractional point, for branch and cut.
    fn separate_fractional(&self, _point: &[f64]) -> Vec<Cut> {
        Vec::new()
    }

    /// A customer's cut at a price λ that a person chose. It is valid, but may not be tight.
    fn cut_at_reach(&self, _customer: usize, _reach: f64) -> Option<Cut> {
        None
    }

    /// Puts duals that a person chose, by the names of their rows, in place of a separation's own.
    fn take_duals(&self, _design: &[f64], _given: &NamedValues, _separation: &mut Separation) {}

    /// A core point in closed form, where one is known. Otherwise the loop averages designs.
    fn core_point(&self) -> Option<CorePoint> {
        None
    }

    /// Whether a point is in the hull's relative interior, where that can be told in closed form.
    fn is_core(&self, _point: &[f64]) -> Option<bool> {
        None
    }

    /// Whether the cost falls without limit, provided that any design is feasible.
    /// The subproblem then need only tell feasible designs from the others.
    fn is_unbounded_if_feasible(&self) -> bool {
        false
    }

    /// Cuts that the master starts with, where it would be unbounded without them.
    fn seed_cuts(&self) -> Vec<Cut> {
        Vec::new()
    }
}
