//! The work on one node. Its Lagrangian bound is raised; if that doesn't prune it, its y is rounded
//! to a design, the linear master may be tried, and then a site is chosen to branch on.

use std::rc::Rc;

use super::ascent::Start;
use super::branching::{Branching, Chosen, distance};
use super::climb::{Climb, End, Role};
use super::global::Global;
use super::linear::{BLOCKS, Linear, is_compact, round_work};
use super::rounding::Rounding;
use crate::solver::family::location::has_rules;
use crate::solver::lp::Failure;
use crate::solver::tree::states::State;
use crate::solver::tree::{
    Branch, Child, Node, Pseudocosts, Relaxation, Search, Solution, Step, is_worth_a_dive,
};
use crate::solver::{Phase, tolerance};

/// Roughly the memory that waiting nodes may take.
const WAITING_BYTES: usize = 64 << 20;
/// What linear masters may spend beyond their share, so that a small problem always has them.
const FREE_LINEAR_WORK: u64 = 4_000_000;
/// The work of taking up a node.
const NODE_WORK: usize = 64;

/// What two sibling nodes start from. The root has no parent.
type Region = Option<Rc<Parent>>;

pub struct Parent {
    states: Vec<State>,
    start: Start,
    bound: f64,
}

/// The work under way on a node.
struct Visit {
    climb: Climb,
    stage: Stage,
    is_root: bool,
    /// Whether it has yet to stall for the first time.
    is_fresh: bool,
}

enum Stage {
    Climbing,
    /// Rounded, with the cutoff before that.
    Rounded(f64),
    Linear(Box<Linear>),
    Branching(Box<Branching>),
}

pub struct Lagrangian {
    pub global: Global,
    pub phase: Phase,
    /// The sites that the reports have shown as fixed.
    pub reported: Vec<bool>,
    visit: Option<Visit>,
    rounding: Rounding,
    pseudocosts: Pseudocosts,
    /// The work spent on linear masters, which have only a share.
    linear_work: u64,
}

impl Relaxation for Lagrangian {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        (None, 0.0)
    }

    /// Makes about one pass over the customers' lists, or solves one linear program.
    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        if self.global.read_customer() || self.rounding.advance(&mut self.global) {
            return Ok(Step::Working);
        }
        let mut visit = self.visit.take().unwrap_or_else(|| self.begin_visit(node));
        let step = self.continue_visit(&mut visit, node, search);
        node.bound = node.bound.max(visit.climb.bound);
        self.visit = matches!(step, Step::Working).then_some(visit);
        Ok(step)
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        self.global.threshold_at(cutoff)
    }

    fn round_bound(&self, bound: f64) -> f64 {
        self.global.round_bound(bound)
    }

    fn most_waiting(&self) -> usize {
        let (problem, customers) = (&self.global.problem, self.global.order.len());
        let (sites, rows) = (problem.space.variables.len(), problem.space.constraints.len());
        WAITING_BYTES / (9 * sites + 8 * (customers + rows) + 256)
    }
}

impl Lagrangian {
    pub fn new(global: Global) -> Self {
        let sites = &global.problem.space.variables;
        Self {
            phase: Phase::Heuristic,
            reported: sites.iter().map(|site| site.lower == site.upper).collect(),
            visit: None,
            rounding: Rounding::new(),
            pseudocosts: Pseudocosts::new(1.0),
            linear_work: 0,
            global,
        }
    }

    fn begin_visit(&mut self, node: &Node<Region>) -> Visit {
        self.global.neighbors.work += NODE_WORK;
        let climb = match node.region.as_ref().zip(node.branch) {
            Some((parent, branch)) => {
                let mut states = parent.states.clone();
                states[branch.choice] = State::fixed(branch.up);
                Climb::new(states, parent.start.clone(), node.bound, Role::Node)
            }
            None => {
                self.phase = Phase::Multipliers;
                let start = Start::first(&self.global);
                Climb::new(vec![State::Free; start.point.len()], start, node.bound, Role::Root)
            }
        };
        Visit { climb, stage: Stage::Climbing, is_root: node.depth == 0, is_fresh: true }
    }

    fn continue_visit(
        &mut self,
        visit: &mut Visit,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Step<Region> {
        let (global, climb) = (&mut self.global, &mut visit.climb);
        // The share of all work that improving designs may take without success.
        let share = if visit.is_root { 0.25 } else { 0.12 };
        if climb.bound >= global.threshold() {
            return self.close(visit, node);
        }
        match &mut visit.stage {
            Stage::Climbing => {
                let rounds = climb.history.len();
                let end = climb.advance(global);
                match end {
                    Some(End::Pruned) => return self.close(visit, node),
                    Some(End::Stalled) => visit.stage = Stage::Rounded(global.cutoff()),
                    None => {}
                }
                if end.is_some() || (visit.is_root && climb.history.len() > rounds) {
                    self.rounding.round(global, &climb.snapshot().point, &climb.states, share);
                }
            }
            // A new incumbent narrows the gap, so the climb may fix more sites.
            Stage::Rounded(cutoff) if global.cutoff() < *cutoff => visit.stage = Stage::Climbing,
            Stage::Rounded(_) => {
                visit.stage = match self.linear_master(visit, search.waiting_bound()) {
                    Some(linear) => Stage::Linear(Box::new(linear)),
                    None => self.branching(&visit.climb, visit.climb.snapshot()),
                };
                self.record_rise(visit, node, visit.climb.bound);
            }
            Stage::Linear(linear) => {
                let before = global.neighbors.work.total();
                let end = linear.advance(global, climb);
                self.linear_work += global.neighbors.work.total() - before;
                match end {
                    Some(End::Pruned) => return self.close(visit, node),
                    Some(End::Stalled) => {
                        let mut start = climb.snapshot();
                        if let Some((point, is_exact)) = linear.solution.take() {
                            self.rounding.round(global, &point, &climb.states, share);
                            if is_exact {
                                start.point = point;
                            }
                        }
                        visit.stage = self.branching(climb, start);
                    }
                    None => {}
                }
            }
            Stage::Branching(branching) => {
                match branching.advance(global, &mut self.pseudocosts, climb) {
                    Some(Chosen::Fix(site, open)) => {
                        if visit.is_root {
                            global.note_bound(site, !open, global.threshold());
                        }
                        climb.states[site] = State::fixed(open);
                        climb.rebuild();
                        climb.history.clear();
                        visit.stage = Stage::Climbing;
                    }
                    Some(Chosen::Branch(site, bounds)) => {
                        let (states, start) = (climb.states.clone(), branching.start.clone());
                        let parent = Parent { states, start, bound: climb.bound };
                        return self.split(parent, site, bounds, search.waiting_bound());
                    }
                    None => {}
                }
            }
        }
        Step::Working
    }

    /// The linear master is worth its cost where the ascent is weakest: with no design to aim at,
    /// under rules, and just short of pruning the node. A small problem's root always gets it.
    fn linear_master(&mut self, visit: &Visit, waiting_bound: f64) -> Option<Linear> {
        let (climb, global) = (&visit.climb, &self.global);
        let reduced = &climb.ascent.as_ref()?.reduced;
        let least = waiting_bound.min(climb.bound);
        let gap = global.threshold() - climb.bound;
        let is_near = gap <= 0.02 * (global.threshold() - least)
            || gap <= tolerance::NEARLY_PRUNED * global.threshold();
        let allowance = global.neighbors.work.total() / 16 + FREE_LINEAR_WORK;
        let is_affordable =
            is_compact(reduced) && self.linear_work + 4 * round_work(reduced) as u64 <= allowance;
        let is_small = global.order.len() <= BLOCKS && climb.states.len() <= BLOCKS;
        let is_due = (is_small && visit.is_root && visit.is_fresh)
            || (is_affordable && (is_near || has_rules(&global.problem.space)));
        if global.incumbent.exists() && !is_due {
            return None;
        }
        if visit.is_root {
            self.phase = Phase::Root;
        }
        Some(Linear::new(global, &climb.states, reduced))
    }

    fn branching(&self, climb: &Climb, start: Start) -> Stage {
        Stage::Branching(Box::new(Branching::new(&self.global, &self.pseudocosts, climb, start)))
    }

    /// Notes, once for each node, how far its branch raised the bound.
    fn record_rise(&mut self, visit: &mut Visit, node: &Node<Region>, bound: f64) {
        if std::mem::take(&mut visit.is_fresh)
            && let Some((parent, Branch { choice, up, .. })) = node.region.as_ref().zip(node.branch)
        {
            let distance = distance(parent.start.point[choice], up);
            self.pseudocosts.record(choice, up, distance, bound - parent.bound);
        }
    }

    /// Sites were fixed against the incumbent, so all that is known of the node as a whole is that
    /// it holds no better design.
    fn close(&mut self, visit: &mut Visit, node: &mut Node<Region>) -> Step<Region> {
        self.record_rise(visit, node, self.global.threshold());
        let Some(incumbent) = self.global.incumbent.design() else { return Step::Infeasible };
        node.bound = self.global.cutoff();
        let mut sites = incumbent.iter().zip(&visit.climb.states);
        if sites.all(|(&y, &state)| state == State::fixed(y > 0.5)) {
            Step::Solved(Solution { value: node.bound, point: incumbent.to_vec() })
        } else {
            Step::Closed(Solution { value: node.bound, point: Vec::new() })
        }
    }

    /// `bounds` are those of the child that closes the site, and of the one that opens it.
    fn split(
        &mut self,
        parent: Parent,
        site: usize,
        bounds: [f64; 2],
        waiting_bound: f64,
    ) -> Step<Region> {
        self.phase = Phase::Branching;
        let least = waiting_bound.min(parent.bound);
        let dive = is_worth_a_dive(bounds[1], least, self.global.threshold());
        let solution = Solution { value: parent.bound, point: parent.start.point.clone() };
        let parent = Some(Rc::new(parent));
        let children = [true, false].map(|up| Child {
            branch: Branch { choice: site, up, value: f64::from(up) },
            bound: bounds[usize::from(up)],
            region: parent.clone(),
        });
        Step::Split { solution, children, dive }
    }
}
