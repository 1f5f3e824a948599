//! What the work on a node needs and leaves behind. That work is in the methods of [`Bounder`],
//! which `node`, `schedule`, `primal` and `linear` add.

use std::cell::RefCell;
use std::rc::Rc;

use super::feasibility::Feasibility;
use super::instance::{Instance, State};
use super::meter::WorkMeter;
use super::multipliers::Multipliers;
use super::primal::LocalSearchLog;
use crate::solver::cuts::CutRule;
use crate::solver::tree::Incumbent;
use crate::solver::{Phase, tolerance};

pub struct Bounder {
    pub instance: Instance,
    /// For the linear master's cuts.
    pub rule: CutRule,
    pub meter: WorkMeter,
    pub incumbent: Rc<Incumbent>,
    pub policy: Policy,
    /// What each link takes from the budget, if there is one.
    pub budget: Option<Vec<f64>>,
    pub report: RefCell<Report>,
}

/// When the shortcuts are taken. Every policy is exact.
pub struct Policy {
    pub rounds_designs: bool,
    /// The linear master is tried at a gap below this share of the cost.
    pub linear_gap: f64,
    /// Flows are sent from both ends if the root's gap is above this share.
    pub splitting_gap: f64,
}

impl Default for Policy {
    fn default() -> Self {
        Self { rounds_designs: true, linear_gap: tolerance::FINE_GAP, splitting_gap: 0.02 }
    }
}

/// What can be read while the work on a node is suspended.
pub struct Report {
    /// The active node's bound.
    pub bound: f64,
    pub phase: Phase,
    pub rounds: usize,
    pub cuts: usize,
    /// Choices fixed for the whole search, and not yet shown.
    pub newly_fixed: Vec<(usize, f64)>,
    /// The locks, and the links that have been listed as fixed.
    listed: Vec<State>,
}

/// The node that is being worked on.
pub struct ActiveNode {
    pub states: Vec<State>,
    /// How many links are free.
    pub free: usize,
    pub depth: usize,
    /// No design in it that beats the incumbent costs less.
    pub bound: f64,
    pub multipliers: Multipliers,
    /// By link: an estimate of the linear relaxation's solution.
    pub estimate: Vec<f64>,
    /// Each link's reduced cost under the multipliers that were certified last.
    pub reduced: Vec<f64>,
    /// The bound of those multipliers.
    pub proved: f64,
    /// A link that must be branched on before any other.
    pub urgent: Option<usize>,
}

/// What one node passes on to the next, to decide where the effort goes.
pub struct History {
    pub local_search: LocalSearchLog,
    /// The step size that the last gradient ascent ended with.
    pub step_size: f64,
    /// The work spent on linear programs, with a penalty on those that left their node open.
    pub linear_debt: u64,
    /// The search for a first design, once it has been needed.
    pub feasibility: Option<Feasibility>,
}

impl Default for History {
    fn default() -> Self {
        Self {
            local_search: LocalSearchLog::default(),
            step_size: 1.0,
            linear_debt: 0,
            feasibility: None,
        }
    }
}

impl Bounder {
    pub fn new(instance: Instance, rule: CutRule, meter: WorkMeter) -> Self {
        let report = RefCell::new(Report {
            bound: 0.0,
            phase: Phase::Heuristic,
            rounds: 0,
            cuts: 0,
            newly_fixed: Vec::new(),
            listed: instance.locks(),
        });
        let budget = instance.routing.budget(instance.space()).map(|budget| budget.0);
        let (incumbent, policy) = (Incumbent::none(), Policy::default());
        Self { instance, rule, meter, incumbent, policy, budget, report }
    }

    /// The bound at which the search prunes a node.
    pub fn threshold(&self) -> f64 {
        self.instance.threshold(self.incumbent.cutoff())
    }

    /// What each link costs: from the budget, if there is one.
    pub fn prices(&self) -> &[f64] {
        self.budget.as_ref().unwrap_or(&self.instance.fixed_costs)
    }

    pub fn raise(&self, node: &mut ActiveNode, bound: f64) {
        node.bound = node.bound.max(bound);
        self.report.borrow_mut().bound = node.bound;
    }

    pub fn count_round(&self, cuts: usize) {
        let mut report = self.report.borrow_mut();
        (report.rounds, report.cuts) = (report.rounds + 1, report.cuts + cuts);
    }

    /// A link is fixed for the designs that would beat the incumbent, which may itself disagree and
    /// yet be the optimum. So a link fixed at the root is listed only once the incumbent agrees.
    pub fn list_fixed(&self, root: &[State]) {
        let (mut report, incumbent) = (self.report.borrow_mut(), self.incumbent.design());
        for (choice, &link) in self.instance.links.iter().enumerate() {
            let value = f64::from(root[link] == State::Open);
            let agrees = incumbent.as_ref().is_none_or(|design| design[choice] == value);
            if report.listed[link] != root[link] && agrees {
                report.listed[link] = root[link];
                report.newly_fixed.push((choice, value));
            }
        }
    }
}
