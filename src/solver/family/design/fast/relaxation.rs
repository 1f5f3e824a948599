//! The Lagrangian bound as a [`Relaxation`] for the one branch and bound.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::bounder::{ActiveNode, Bounder, History};
use super::fixing;
use super::instance::State;
use super::multipliers::Multipliers;
use super::node::Finding;
use super::pseudocosts;
use crate::solver::lp::Failure;
use crate::solver::tree::{
    Branch, Child, Node, Pseudocosts, Relaxation, Reporting, Search, Solution, Step, Tally,
    TreeSolver, is_worth_a_dive,
};
use crate::solver::{Phase, Progress, Settings, cause_of_infeasibility};

/// The memory that waiting nodes may spend on multipliers.
const WAITING_BYTES: usize = 64 << 20;

/// The work on one node, which is suspended whenever it has done a step's worth.
type Task = Pin<Box<dyn Future<Output = (Finding, ActiveNode, History)>>>;

pub struct Lagrangian {
    bounder: Rc<Bounder>,
    task: Option<Task>,
    history: History,
    pseudocosts: Pseudocosts,
    /// Every [`WarmStart`] holds a clone, so its count is how many are in memory.
    warm_starts: Rc<()>,
    most_warm_starts: usize,
}

pub struct Region {
    states: Vec<State>,
    /// The root has none.
    start: Option<Rc<WarmStart>>,
    /// The parent's bound, and how far the branch moves its link from the parent's estimate.
    branched_from: Option<(f64, f64)>,
}

struct WarmStart {
    multipliers: Multipliers,
    estimate: Vec<f64>,
    _counted: Rc<()>,
}

pub fn tree_solver(bounder: Bounder, settings: &Settings) -> TreeSolver<Lagrangian> {
    let incumbent = Rc::clone(&bounder.incumbent);
    let relaxation = Lagrangian {
        pseudocosts: Pseudocosts::new(1.0),
        bounder: Rc::new(bounder),
        task: None,
        history: History::default(),
        warm_starts: Rc::new(()),
        most_warm_starts: usize::MAX,
    };
    TreeSolver::new(relaxation, incumbent, settings)
}

impl Relaxation for Lagrangian {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        (Region { states: self.bounder.instance.locks(), start: None, branched_from: None }, 0.0)
    }

    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        let mut task = self.task.take().unwrap_or_else(|| self.begin(node));
        let Poll::Ready((finding, active, history)) =
            task.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        else {
            node.bound = self.bounder.report.borrow().bound;
            self.task = Some(task);
            return Ok(Step::Working);
        };
        drop(task);
        let threshold = self.bounder.threshold();
        let is_closed = matches!(finding, Finding::Infeasible | Finding::NothingBetter);
        let bound = if is_closed { active.bound.max(threshold) } else { active.bound };
        if bound.is_finite() && finding != Finding::Infeasible {
            node.bound = bound;
        }
        self.history = history;
        if node.depth == 0 && finding == Finding::Gap && self.split_flows_if_loose(bound) {
            node.region.states = active.states;
            return Ok(Step::Working);
        }
        let instance = &self.bounder.instance;
        if let (Some(branch), Some((before, distance))) = (node.branch, node.region.branched_from) {
            let (link, gain) = (instance.links[branch.choice], bound.min(threshold) - before);
            self.pseudocosts.record(link, branch.up, distance.max(0.05), gain);
        }
        let solution = Solution {
            value: instance.rounded_up(node.bound),
            point: instance.by_choice(|link| (100.0 * active.estimate[link]).round() / 100.0),
        };
        Ok(match finding {
            Finding::Gap => self.branch(node, active, solution, search),
            Finding::Design => Step::Solved(solution),
            Finding::NothingBetter if search.incumbent().exists() => {
                node.bound = bound;
                Step::Closed(solution)
            }
            Finding::NothingBetter | Finding::Infeasible => Step::Infeasible,
        })
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        self.bounder.instance.threshold(cutoff)
    }

    fn round_bound(&self, bound: f64) -> f64 {
        self.bounder.instance.rounded_up(bound)
    }

    fn most_waiting(&self) -> usize {
        self.most_warm_starts / 2
    }
}

impl Lagrangian {
    fn begin(&mut self, node: &mut Node<Region>) -> Task {
        let (bounder, mut history) = (Rc::clone(&self.bounder), std::mem::take(&mut self.history));
        let mut states = std::mem::take(&mut node.region.states);
        fixing::open_costless_links(&bounder.instance, &mut states);
        let (multipliers, estimate) = match &node.region.start {
            Some(start) => (start.multipliers.clone(), start.estimate.clone()),
            None => (Multipliers::zero(&bounder.instance), vec![0.0; states.len()]),
        };
        let mut active = ActiveNode {
            free: states.len(),
            depth: node.depth,
            bound: node.bound,
            multipliers,
            estimate,
            reduced: vec![0.0; states.len()],
            proved: f64::NEG_INFINITY,
            urgent: None,
            states,
        };
        bounder.raise(&mut active, node.bound);
        Box::pin(async move { (bounder.tighten(&mut active, &mut history).await, active, history) })
    }

    /// Returns whether the flows were split, after which the root is bounded again.
    fn split_flows_if_loose(&mut self, bound: f64) -> bool {
        let bounder = Rc::get_mut(&mut self.bounder).expect("no task is running");
        let is_loose = bounder.incumbent.cutoff() - bound > bounder.policy.splitting_gap * bound;
        let splits = is_loose && bounder.instance.can_split_flows();
        if splits {
            bounder.instance.split_flows();
        }
        splits
    }

    fn branch(
        &mut self,
        node: &Node<Region>,
        active: ActiveNode,
        solution: Solution,
        search: &Search<Region>,
    ) -> Step<Region> {
        let bounder = &self.bounder;
        let link = active
            .urgent
            .or_else(|| pseudocosts::choose(&self.pseudocosts, &active, bounder.prices()));
        let link = link.expect("a node with a gap has a free link");
        let choice = bounder.instance.routing.links[link].choice.expect("a free link has a choice");
        let ActiveNode { states, bound, multipliers, estimate, reduced, proved, .. } = active;
        let (y, bytes) = (estimate[link], multipliers.bytes() + 10 * states.len() + 200);
        self.most_warm_starts = (WAITING_BYTES / bytes).max(4);
        let start = match &node.region.start {
            Some(inherited) if Rc::strong_count(&self.warm_starts) > self.most_warm_starts => {
                Rc::clone(inherited)
            }
            _ => Rc::new(WarmStart { multipliers, estimate, _counted: self.warm_starts.clone() }),
        };
        let child = |up: bool| {
            let mut states = states.clone();
            states[link] = State::fixed(up);
            let penalty = if up { reduced[link] } else { -reduced[link] }.max(0.0);
            let branched_from = Some((bound, (f64::from(up) - y).abs()));
            Child {
                branch: Branch { choice, up, value: f64::from(up) },
                bound: bound.max(proved + penalty),
                region: Region { states, start: Some(Rc::clone(&start)), branched_from },
            }
        };
        bounder.report.borrow_mut().phase = Phase::Branching;
        let dive = is_worth_a_dive(bound, search.waiting_bound(), bounder.incumbent.cutoff());
        Step::Split { solution, children: [child(y > 0.5), child(y <= 0.5)], dive }
    }
}

impl Reporting for Lagrangian {
    fn tally(&self) -> Tally {
        let (report, work) = (self.bounder.report.borrow(), self.bounder.meter.spent());
        Tally { phase: report.phase, rounds: report.rounds, cuts: report.cuts, work }
    }

    fn cause_of_infeasibility(&self) -> String {
        cause_of_infeasibility(&self.bounder.instance.problem, [])
    }

    fn has_news(&self) -> bool {
        !self.bounder.report.borrow().newly_fixed.is_empty()
    }

    fn annotate(&mut self, progress: &mut Progress) {
        progress.fixed = std::mem::take(&mut self.bounder.report.borrow_mut().newly_fixed);
    }
}
