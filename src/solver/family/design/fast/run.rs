//! The search: one branch-and-bound tree over the links.

use std::cell::RefCell;
use std::rc::Rc;

use super::branching::Gains;
use super::fixing;
use super::instance::{Instance, State};
use super::multipliers::Multipliers;
use super::pace::Pace;
use super::primal::Primal;
use super::record::Record;
use crate::solver::master::{Branch, Fate, Node};
use crate::solver::{Phase, Settings, Status, cause_of_infeasibility};

/// The memory that waiting nodes may spend on multipliers.
const WAITING_BYTES: usize = 64 << 20;

pub struct Run {
    pub instance: Instance,
    pub settings: Settings,
    pub pace: Pace,
    pub record: Rc<RefCell<Record>>,
    pub policy: Policy,
    /// What each link takes from the budget, if there is one.
    pub budget: Option<Vec<f64>>,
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
        Self { rounds_designs: true, linear_gap: 1e-5, splitting_gap: 0.02 }
    }
}

/// A waiting node.
pub struct Region {
    states: Vec<State>,
    /// Where its climb starts. The root has none.
    start: Option<Rc<Start>>,
    /// The parent's bound, and how far the branch moves its link.
    origin: Option<(f64, f64)>,
}

struct Start {
    multipliers: Multipliers,
    guide: Vec<f64>,
    /// Held so that the copies in memory can be counted.
    _token: Rc<()>,
}

/// The node that is being worked on.
pub struct Visit {
    pub states: Vec<State>,
    /// How many links are free.
    pub free: usize,
    pub depth: usize,
    /// No design in it that beats the best one costs less.
    pub bound: f64,
    pub multipliers: Multipliers,
    /// By link: an estimate of the relaxation's solution.
    pub guide: Vec<f64>,
    /// By link: what the other side of it would add to `proved`.
    pub reduced: Vec<f64>,
    /// The last multipliers' bound.
    pub proved: f64,
}

/// What the search learns as it goes.
pub struct Memory {
    pub primal: Primal,
    /// The length of step that the last climb settled on.
    pub stride: f64,
    /// The work spent on linear programs, with a penalty on those that left their node open.
    pub linear_debt: u64,
    gains: Gains,
    token: Rc<()>,
}

impl Run {
    pub fn new(instance: Instance, settings: &Settings, pace: Pace) -> Self {
        let root = Region { states: instance.locks(), start: None, origin: None };
        let budget = instance.routing.budget(instance.space()).map(|budget| budget.0);
        let record = Rc::new(RefCell::new(Record::new(root, instance.locks())));
        Self {
            instance,
            settings: settings.clone(),
            pace,
            record,
            policy: Policy::default(),
            budget,
        }
    }

    pub fn cutoff(&self) -> f64 {
        self.record.borrow().upper_bound
    }

    pub fn threshold(&self) -> f64 {
        self.instance.threshold(self.cutoff())
    }

    /// Raises a node's bound, and with it perhaps that of the whole search.
    pub fn raise(&self, visit: &mut Visit, bound: f64) {
        visit.bound = visit.bound.max(bound);
        let mut record = self.record.borrow_mut();
        let least = self.instance.rounded_up(visit.bound.min(record.search.lower_bound()));
        record.lower_bound = record.lower_bound.max(least).min(record.upper_bound);
    }

    pub fn count_round(&self, cuts: usize) {
        let mut record = self.record.borrow_mut();
        (record.rounds, record.cuts) = (record.rounds + 1, record.cuts + cuts);
    }

    /// Runs to the end, and leaves the status in the record.
    pub async fn search(mut self) {
        let gains = Gains::new(self.instance.fixed_costs.len());
        let mut memory = Memory {
            primal: Primal::default(),
            stride: 1.0,
            linear_debt: 0,
            gains,
            token: Rc::new(()),
        };
        loop {
            let Some(mut node) = self.record.borrow_mut().search.pop() else { break };
            if node.bound >= self.threshold() {
                node.bound = self.instance.rounded_up(node.bound);
                let fate = self.hopeless();
                self.record.borrow_mut().search.close(&node, &[], fate);
            } else {
                self.visit(node, &mut memory).await;
            }
        }
        let status = if self.cutoff().is_finite() {
            Status::Optimal
        } else {
            Status::Infeasible(cause_of_infeasibility(&self.instance.problem, []))
        };
        let mut record = self.record.borrow_mut();
        (record.lower_bound, record.status) = (record.upper_bound, Some(status));
    }

    pub fn hopeless(&self) -> Fate {
        if self.cutoff().is_finite() { Fate::Pruned(self.cutoff()) } else { Fate::Infeasible }
    }

    async fn visit(&mut self, mut node: Node<Region>, memory: &mut Memory) {
        let mut states = std::mem::take(&mut node.payload.states);
        fixing::open_free_gifts(&self.instance, &mut states);
        let (multipliers, guide) = match &node.payload.start {
            Some(start) => (start.multipliers.clone(), start.guide.clone()),
            None => (Multipliers::zero(&self.instance), vec![0.0; states.len()]),
        };
        let mut visit = Visit {
            free: states.len(),
            depth: node.depth,
            bound: node.bound,
            multipliers,
            guide,
            reduced: vec![0.0; states.len()],
            proved: f64::NEG_INFINITY,
            states,
        };
        self.raise(&mut visit, node.bound);
        let fate = self.tighten(&mut visit, memory).await;
        if fate.is_some_and(|fate| fate != Fate::Whole) {
            visit.bound = visit.bound.max(self.threshold());
        }
        let is_loose = self.cutoff() - visit.bound > self.policy.splitting_gap * visit.bound;
        if node.depth == 0 && fate.is_none() && is_loose && self.instance.can_split_flows() {
            self.instance.split_flows();
            (node.bound, node.payload.states) = (visit.bound, visit.states);
            return self.record.borrow_mut().search.put_back(node);
        }
        if let (Some(branch), Some((before, distance))) = (node.branch, node.payload.origin) {
            let gain = visit.bound.min(self.threshold()) - before;
            memory.gains.record(self.instance.links[branch.choice], branch.up, distance, gain);
        }
        if visit.bound.is_finite() && fate != Some(Fate::Infeasible) {
            node.bound = self.instance.rounded_up(visit.bound);
        }
        let point = match fate {
            Some(Fate::Infeasible) => Vec::new(),
            _ => self.instance.by_choice(|link| (100.0 * visit.guide[link]).round() / 100.0),
        };
        match fate {
            Some(fate) => self.record.borrow_mut().search.close(&node, &point, fate),
            None => self.split(&node, visit, &point, memory),
        }
    }

    /// What each link costs: from the budget, if there is one.
    pub fn prices(&self) -> &[f64] {
        self.budget.as_ref().unwrap_or(&self.instance.fixed_costs)
    }

    fn split(&self, node: &Node<Region>, visit: Visit, point: &[f64], memory: &mut Memory) {
        let link = memory
            .gains
            .choose(&visit, self.prices())
            .expect("a node without a free link is closed");
        let choice = self.instance.routing.links[link].choice.expect("a free link has a choice");
        let room =
            (WAITING_BYTES / (visit.multipliers.bytes() + 10 * visit.states.len() + 200)).max(4);
        let start = match &node.payload.start {
            Some(inherited) if Rc::strong_count(&memory.token) > room => inherited.clone(),
            _ => Rc::new(Start {
                multipliers: visit.multipliers,
                guide: visit.guide.clone(),
                _token: memory.token.clone(),
            }),
        };
        let (y, reduced) = (visit.guide[link], visit.reduced[link]);
        let child = |up: bool| {
            let mut states = visit.states.clone();
            states[link] = if up { State::Open } else { State::Closed };
            let bound =
                visit.bound.max(visit.proved + if up { reduced } else { -reduced }.max(0.0));
            let origin = Some((visit.bound, (f64::from(up) - y).abs()));
            (
                Branch { choice, up, value: f64::from(up) },
                bound,
                Region { states, start: Some(start.clone()), origin },
            )
        };
        let mut record = self.record.borrow_mut();
        let least = record.search.lower_bound().min(visit.bound);
        let dive = visit.bound - least <= 0.5 * (record.upper_bound - least);
        record.phase = Phase::Branching;
        record.search.limit_frontier(room / 2);
        record.search.split(node, point, [child(y > 0.5), child(y <= 0.5)], dive);
    }
}
