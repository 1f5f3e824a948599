//! How to run the loop. Shared links store this, so a field may be added but never renamed.

use serde::{Deserialize, Serialize};

use crate::model::InputError;
use crate::solver::cuts::{CutRule, Formulation};

const MOST_INITIAL_CUTS: usize = 1000;
/// Above any demand times any distance that a problem may have.
const LARGEST_REACH: f64 = 1e40;

/// Values by id. In a design, what is left out is 0, unless it is locked open.
pub type NamedValues = Vec<(String, f64)>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub method: Method,
    pub rule: CutRule,
    pub formulation: Formulation,
    /// One cut for each customer or flow, instead of their sum.
    pub multi_cut: bool,
    pub master: MasterKind,
    /// The LP master opens what is above this.
    pub rounding_threshold: f64,
    /// The first design. It overrides the document's.
    pub start: Option<NamedValues>,
    /// The core point. What is left out shares the rest as the default does.
    pub core: Option<NamedValues>,
    pub core_strategy: CoreStrategy,
    /// Pareto cuts in iterations 1, 1 + k, …, and standard cuts between them.
    pub pareto_every: usize,
    /// Cuts at this many designs are in the master before the first iteration.
    pub initial_cuts: usize,
    /// After this many iterations, drop the cuts and start again from the best design, once.
    pub restart_after: Option<usize>,
    /// Stop when the bounds are this fraction apart.
    pub gap: f64,
    pub fix_arcs: bool,
    pub iteration_limit: Option<usize>,
    /// Designs that a person proposes in place of the master's, by iteration from 0.
    pub proposals: Vec<(usize, NamedValues)>,
    /// Duals that a person sets in place of the rule's, as an iteration, a customer and its λ.
    pub reaches: Vec<(usize, usize, f64)>,
    /// The optimal duals that a person takes in place of the rule's, by iteration, named by row.
    pub duals: Vec<(usize, NamedValues)>,
    /// What a classic run of a `mip` knows of θ before its first cut.
    pub floor: Floor,
    /// How cuts are written. By default they bound the total, or θ if the master is continuous.
    pub convention: Option<Convention>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::Classic,
            rule: CutRule::Pareto,
            formulation: Formulation::Disaggregated,
            multi_cut: false,
            master: MasterKind::BranchAndBound,
            rounding_threshold: 0.05,
            start: None,
            core: None,
            core_strategy: CoreStrategy::Fixed,
            pareto_every: 1,
            initial_cuts: 0,
            restart_after: None,
            gap: 0.0,
            fix_arcs: false,
            iteration_limit: None,
            proposals: Vec::new(),
            reaches: Vec::new(),
            duals: Vec::new(),
            floor: Floor::Usual,
            convention: None,
        }
    }
}

impl Settings {
    /// Refuses numbers that no problem could be run with.
    pub fn check(&self) -> Result<(), InputError> {
        let Self { gap, rounding_threshold: threshold, initial_cuts, .. } = self;
        Err(InputError(if !(0.0..=1.0).contains(gap) {
            format!("The gap must be from 0 to 1, not {gap}.")
        } else if !(0.0..1.0).contains(threshold) {
            format!("The rounding threshold must be at least 0 and below 1, not {threshold}.")
        } else if *initial_cuts > MOST_INITIAL_CUTS {
            format!("Too many initial cuts: {initial_cuts}. The limit is {MOST_INITIAL_CUTS}.")
        } else if self.reaches.iter().any(|set| !(0.0..=LARGEST_REACH).contains(&set.2)) {
            "A price that is set by hand must be a cost: 0 or more.".into()
        } else if self.pareto_every == 0 {
            "Pareto cuts can come in every iteration (1) or less often, but not every 0.".into()
        } else if self.restart_after == Some(0) {
            "A restart must come after at least 1 iteration, not 0.".into()
        } else {
            return Ok(());
        }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The quickest method for the kind: branch and bound on Lagrangian bounds for location and
    /// design, and branch and cut on a tightened model for a `mip`.
    Fast,
    /// The thesis's loop: a new master for each cut.
    Classic,
    /// One tree on the master's LP, with the chosen rule's cuts added inside it (chapter VI).
    BranchAndCut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MasterKind {
    BranchAndBound,
    Enumerate,
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CoreStrategy {
    Fixed,
    /// A new seeded point in each iteration.
    Random,
    /// Half way to each feasible design (Papadakos 2008).
    Halfway,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Floor {
    /// The best that can be proved for a master of integers, and otherwise none.
    Usual,
    /// θ is left out of the master until it has a cut, as in the L-shaped method.
    None,
    /// Each θ is at least this.
    At(f64),
}

/// What the left side of a cut is. It changes no run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Convention {
    /// v, the total cost, as in the thesis.
    Total,
    /// θ, the subproblem's cost alone, as in most books.
    Theta,
}
