//! The fast method under capacities: branch and bound on a Lagrangian bound (Görtz and Klose 2012).
//!
//! At each node the multipliers climb from the parent's. Their penalties fix choices, the designs
//! that they suggest are priced, and the average of those designs says where to branch.

mod climb;
mod lagrangian;
mod market;
mod primal;
mod second_opinion;
mod selection;

use std::rc::Rc;

use self::climb::{Climb, Patience};
use self::lagrangian::Lagrangian;
use self::primal::Primal;
use self::second_opinion::SecondOpinion;
use super::demands;
use crate::model::Problem;
use crate::solver::lp::Failure;
use crate::solver::tolerance::OPTIMALITY_GAP;
use crate::solver::tree::{
    Branch, Child, Node, Pseudocosts, Relaxation, Reporting, Search, Solution, Step, Tally,
    TreeSolver, is_worth_a_dive,
};
use crate::solver::{Phase, Settings, Solver, cause_of_infeasibility};

/// Roughly the most multipliers that the waiting nodes hold.
const MULTIPLIERS_KEPT: usize = 16_000_000;
/// Designs are tried for one part in this many of the climbs' work.
const DESIGN_SHARE: usize = 4;
const AT_ROOT: Patience = Patience { window: 30, least_gain: 0.01, failures: 8, stride: 0.5 };
const IN_TREE: Patience = Patience { window: 10, least_gain: 0.1, failures: 4, stride: 0.5 };
/// The root climbs at least this often, each time with a fresh stride.
const ROOT_CLIMBS: usize = 2;
/// A choice without a history is expected to close this share of the gap.
const LEAST_RATE: f64 = 1e-3;
/// Each side of a branch counts for this share of it, so that one with no rise doesn't hide the other.
const LEAST_RISE: f64 = 1e-9;

pub fn solver(
    problem: &Rc<Problem>,
    settings: &Settings,
    start: Option<Vec<f64>>,
) -> Box<dyn Solver> {
    let search = Bounding {
        lagrangian: Lagrangian::new(problem),
        primal: Primal::new(problem),
        second_opinion: SecondOpinion::default(),
        pseudocosts: Pseudocosts::new(1.0),
        ceiling: market::ceiling(problem, demands(problem)),
        climb: None,
        climbs: 0,
        phase: Phase::Heuristic,
        start,
    };
    let incumbent = Rc::clone(&search.primal.incumbent);
    Box::new(TreeSolver::new(search, incumbent, settings))
}

#[derive(Clone)]
struct Region {
    fixed: Vec<Option<bool>>,
    multipliers: Rc<[f64]>,
    /// The parent's bound, and how far the branch moved its choice. `None` once that is recorded.
    branched: Option<(f64, f64)>,
}

struct Bounding {
    lagrangian: Lagrangian,
    primal: Primal,
    second_opinion: SecondOpinion,
    pseudocosts: Pseudocosts,
    /// A node with a bound above this holds no design.
    ceiling: f64,
    /// The climb at the current node.
    climb: Option<Climb>,
    climbs: usize,
    phase: Phase,
    start: Option<Vec<f64>>,
}

impl Bounding {
    /// The bound that would prune a node.
    fn goal(&self) -> f64 {
        self.threshold(self.primal.incumbent.cutoff()).min(2.0 * self.ceiling + 1.0)
    }

    /// A heuristic's design is optional, so one whose arithmetic fails is passed over.
    fn try_design(&mut self, open: &[bool]) {
        _ = self.primal.offer(open);
    }

    fn can_try_designs(&self) -> bool {
        DESIGN_SHARE * self.primal.work <= self.lagrangian.work()
    }

    /// Takes one step of the node's climb, and returns the climb once it is over.
    fn climb(&mut self, node: &mut Node<Region>) -> Option<Climb> {
        let patience = if node.depth == 0 { AT_ROOT } else { IN_TREE };
        let (Region { fixed, multipliers, .. }, goal) = (&node.region, self.goal());
        let mut climb =
            self.climb.take().unwrap_or_else(|| Climb::new(multipliers, fixed.len(), patience));
        let goes_on = climb.step(&mut self.lagrangian, fixed, goal);
        node.bound = node.bound.max(climb.bound);
        if node.depth == 0 && climb.steps % 8 == 1 && self.can_try_designs() {
            self.try_design(&self.lagrangian.open.clone());
        }
        if goes_on {
            self.climb = Some(climb);
            return None;
        }
        self.climbs += 1;
        Some(climb)
    }

    fn try_designs(&mut self, climb: &Climb, fixed: &[Option<bool>], is_root: bool) {
        let has_flows = self.lagrangian.problem.routing().is_some();
        let levels = if has_flows { [0.1, 0.01] } else { [0.5, 0.3] };
        if !has_flows && (is_root || self.can_try_designs()) {
            self.try_design(&self.lagrangian.open.clone());
        }
        for level in levels {
            if is_root || self.can_try_designs() {
                let open = self.lagrangian.round(&climb.average, level, fixed);
                self.try_design(&open);
            }
        }
    }

    /// Fixes each choice whose other value would prune the node, and returns how many it fixed.
    fn fix(&self, fixed: &mut [Option<bool>], bound: f64, penalties: &[f64]) -> usize {
        let is_settled = |&j: &usize| fixed[j].is_none() && bound + penalties[j] >= self.goal();
        let settled: Vec<usize> = (0..fixed.len()).filter(is_settled).collect();
        settled.iter().for_each(|&choice| fixed[choice] = Some(self.lagrangian.open[choice]));
        settled.len()
    }

    fn split(
        &mut self,
        node: &Node<Region>,
        climb: Climb,
        penalties: &[f64],
        least: f64,
    ) -> Step<Region> {
        let (fixed, open) = (&node.region.fixed, &self.lagrangian.open);
        let gap = self.goal() - climb.bound;
        let distance = |choice: usize, up: bool| (f64::from(up) - climb.average[choice]).abs();
        let penalty = |choice: usize, up: bool| {
            if up == open[choice] { 0.0 } else { penalties[choice].max(0.0) }
        };
        let score = |choice: usize| {
            let rise = |up| {
                let rate = self.pseudocosts.estimate(choice, up).max(LEAST_RATE * gap);
                (rate * distance(choice, up)).max(LEAST_RISE * gap)
            };
            rise(false) * rise(true)
        };
        let free = (0..fixed.len()).filter(|&choice| fixed[choice].is_none());
        let Some(choice) = free.max_by(|&a, &b| score(a).total_cmp(&score(b))) else {
            return Step::Working;
        };
        let prefers_open = climb.average[choice] >= 0.5;
        let children = [prefers_open, !prefers_open].map(|up| {
            let branched = Some((climb.bound, distance(choice, up).max(0.1)));
            let mut region = Region { branched, ..node.region.clone() };
            region.fixed[choice] = Some(up);
            let bound = node.bound.max(climb.bound + penalty(choice, up));
            Child { branch: Branch { choice, up, value: f64::from(up) }, bound, region }
        });
        let dive = is_worth_a_dive(node.bound, least, self.primal.incumbent.cutoff());
        self.phase = Phase::Branching;
        let solution = Solution { value: node.bound, point: climb.average };
        Step::Split { solution, children, dive }
    }
}

impl Relaxation for Bounding {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        let space = &self.lagrangian.problem.space;
        // Where nothing forbids it, what is free to open may as well be open.
        let is_gift = |cost: f64| cost == 0.0 && space.constraints.is_empty();
        let lock = |y: &crate::model::Variable| {
            (y.lower == y.upper || is_gift(y.cost)).then_some(y.upper > 0.5)
        };
        let (fixed, multipliers) =
            (space.variables.iter().map(lock).collect(), self.lagrangian.first_multipliers());
        (Region { fixed, multipliers: multipliers.into(), branched: None }, 0.0)
    }

    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        if self.phase == Phase::Heuristic {
            self.phase = Phase::Multipliers;
            let start = self.start.take().map(|start| start.iter().map(|&y| y > 0.5).collect());
            let widest: Vec<bool> =
                node.region.fixed.iter().map(|own| own.unwrap_or(true)).collect();
            start.into_iter().chain([widest]).for_each(|open| self.try_design(&open));
        }
        if self.climb.is_none() {
            let work = self.lagrangian.work() + self.primal.work;
            self.second_opinion.keep_up(&self.lagrangian.problem, &mut self.primal, work as u64);
            if self.second_opinion.floor >= self.goal() {
                node.bound = node.bound.max(self.second_opinion.floor);
                return Ok(Step::Closed(Solution { value: node.bound, point: Vec::new() }));
            }
            let (lagrangian, fixed) = (&mut self.lagrangian, &node.region.fixed);
            lagrangian.market.work += 50 + 10 * fixed.len();
            if !lagrangian.kept.iter().chain(&lagrangian.priced).all(|row| row.can_hold(fixed)) {
                return Ok(Step::Infeasible);
            }
        }
        let Some(climb) = self.climb(node) else { return Ok(Step::Working) };
        if let (Some(branch), Some((before, distance))) = (node.branch, node.region.branched.take())
        {
            let rise = climb.bound.min(self.goal()) - before;
            self.pseudocosts.record(branch.choice, branch.up, distance, rise);
        }
        if node.bound > 2.0 * self.ceiling {
            return Ok(Step::Infeasible);
        }
        let fixed = &mut node.region.fixed;
        if node.bound < self.goal() {
            if let Some(open) = fixed.iter().copied().collect::<Option<Vec<bool>>>() {
                node.bound = node.bound.max(self.primal.offer(&open)?);
                return Ok(Step::priced(node.bound, climb.average));
            }
            self.lagrangian.bound(&climb.best, fixed);
            self.try_designs(&climb, fixed, node.depth == 0);
        }
        if node.bound >= self.goal() {
            return Ok(Step::Closed(Solution { value: node.bound, point: climb.average }));
        }
        let penalties = self.lagrangian.penalties(fixed, self.goal() - climb.bound);
        let settled = self.fix(fixed, climb.bound, &penalties);
        let free = fixed.iter().filter(|own| own.is_none()).count();
        node.region.multipliers = climb.best.as_slice().into();
        if node.depth == 0 {
            self.lagrangian.market.forget(fixed);
        }
        // After much is fixed, the bound is worth raising again.
        if 2 * settled > free || (node.depth == 0 && self.climbs < ROOT_CLIMBS) {
            return Ok(Step::Working);
        }
        Ok(self.split(node, climb, &penalties, search.waiting_bound()))
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        cutoff * (1.0 - OPTIMALITY_GAP / 2.0)
    }

    fn round_bound(&self, bound: f64) -> f64 {
        bound.max(self.second_opinion.floor)
    }

    fn most_waiting(&self) -> usize {
        (MULTIPLIERS_KEPT / (1 + self.lagrangian.weights.len())).min(100_000)
    }
}

impl Reporting for Bounding {
    fn tally(&self) -> Tally {
        let work = (self.lagrangian.work() + self.primal.work) as u64 + self.second_opinion.work;
        Tally { phase: self.phase, rounds: self.climbs, cuts: 0, work }
    }

    fn cause_of_infeasibility(&self) -> String {
        cause_of_infeasibility(&self.lagrangian.problem, [])
    }
}
