//! Branch and cut (chapter VI): one tree on the master's linear program, with the Benders cuts added
//! inside it, so that no master is ever solved twice.
//!
//! Each design that the search meets is priced, and gives the chosen rule's cuts. A fractional
//! solution gives the cuts that are highest there.

use std::ops::ControlFlow::{Break, Continue};

use crate::model::InputError;
use crate::solver::cuts::{Cut, CutKind, CutRule};
use crate::solver::decomposition::{Decomposition, MasterProblem, given_start};
use crate::solver::lp::Failure;
use crate::solver::master::{NodeLp, Optimum, Purpose, Region, round_up};
use crate::solver::tree::{
    Incumbent, Node, Relaxation, Reporting, STEP_WORK, Search, Step, Tally, TreeSolver,
};
use crate::solver::{CutRound, Phase, Progress, Settings, cause_of_infeasibility, tolerance};

/// The root is left after this many rounds in a row that hardly raise its bound.
const STALLS: usize = 6;
/// While the root is being cut, its bound is certified once in this many rounds.
const ROOT_BOUND_INTERVAL: u64 = 10;
/// Fractional solutions are separated in the nodes down to this depth, and in every so many others.
const SHALLOW: usize = 4;
const NODE_INTERVAL: usize = 16;
/// A fractional solution is rounded to a design by opening what is above this.
const ROUNDING_THRESHOLD: f64 = 0.05;
/// How many of a round's cuts are reported in full.
const SHOWN_CUTS: usize = 3;

pub struct BranchAndCut {
    parts: Decomposition,
    master: MasterProblem,
    lp: NodeLp,
    rule: CutRule,
    core_point: Vec<f64>,
    /// In-out separation (Fischetti, Ljubić and Sinnl 2017): a point that starts at the core point
    /// and trails the root's solutions.
    inner_point: Vec<f64>,
    start: Option<Vec<f64>>,
    phase: Phase,
    root_bound: f64,
    stalls: usize,
    /// The count of settled nodes when a fractional solution was last separated.
    separated_at: usize,
    rounds: usize,
    steps: u64,
    /// The rounds since the last report, if the caller wants them.
    unreported: Option<Vec<CutRound>>,
}

impl BranchAndCut {
    /// With `explain`, its reports carry the rounds of cuts.
    pub fn solver(
        parts: Decomposition,
        settings: &Settings,
        explain: bool,
    ) -> Result<TreeSolver<Self>, InputError> {
        let start = given_start(&parts.problem, parts.space(), settings)?;
        let core_point = parts.core_point(settings.core.as_ref())?.values;
        let mut master = parts.master(true);
        master.pool.make_floors_cuts();
        let relaxation = Self {
            master,
            lp: NodeLp::default(),
            rule: settings.rule,
            inner_point: core_point.clone(),
            phase: Phase::Heuristic,
            root_bound: f64::NEG_INFINITY,
            stalls: 0,
            separated_at: 0,
            rounds: 0,
            steps: 0,
            unreported: explain.then(Vec::new),
            parts,
            core_point,
            start,
        };
        Ok(TreeSolver::new(relaxation, Incumbent::none(), settings))
    }

    /// Prices the given start and a heuristic's design, so that the root has an incumbent.
    fn price_first_designs(&mut self, search: &Search<Region>) -> Result<(), Failure> {
        // Where opening more never hurts, the core point rounded up is feasible.
        let rounded = || round_up(&self.master.pool, &self.core_point, 0.0);
        let guess = self.parts.heuristic_design().or_else(rounded);
        let designs = [self.start.take(), guess];
        designs.iter().flatten().try_for_each(|design| self.price(design, search))
    }

    /// Offers a design at its true cost, and adds the chosen rule's cuts.
    fn price(&mut self, design: &[f64], search: &Search<Region>) -> Result<(), Failure> {
        let rule = if self.master.unbounded_if_feasible { CutRule::Standard } else { self.rule };
        let separation = self.parts.subproblem.separate(design, rule, &self.core_point)?;
        let cost = self.parts.cost(design, &separation);
        let cuts = self.master.add(&separation, 0);
        self.master.pool.mark_priced(design);
        self.count_round(&cuts, Some(cost), search);
        let is_unbounded = self.master.unbounded_if_feasible && cost.is_finite();
        search.incumbent().offer(design, if is_unbounded { f64::NEG_INFINITY } else { cost });
        Ok(())
    }

    /// Looks for cuts at a node's fractional solution, and for a design near it. Returns whether
    /// the node should be solved again.
    fn tighten(
        &mut self,
        optimum: &Optimum,
        depth: usize,
        search: &Search<Region>,
    ) -> Result<bool, Failure> {
        let (nodes, is_root) = (search.tree().total, self.phase == Phase::Root);
        if is_root && self.separate_at_root(optimum, search) {
            return Ok(true);
        }
        let interval = if depth <= SHALLOW { 1 } else { NODE_INTERVAL };
        if !is_root && nodes < self.separated_at + interval {
            return Ok(false);
        }
        (self.separated_at, self.phase) = (nodes, Phase::Branching);
        let is_cut_off = !is_root && self.separate(&optimum.point, optimum, search);
        let (pool, cutoff) = (&self.master.pool, search.incumbent().cutoff());
        let rounded = round_up(pool, &optimum.point, ROUNDING_THRESHOLD);
        match rounded.filter(|design| pool.value(design, cutoff) < cutoff) {
            Some(design) => self.price(&design, search).map(|()| true),
            None => Ok(is_cut_off),
        }
    }

    /// The root gets rounds of cuts until its bound stalls. The Pareto rule looks for them between
    /// the solution and the core point first, where they are deeper.
    fn separate_at_root(&mut self, optimum: &Optimum, search: &Search<Region>) -> bool {
        let rise = optimum.objective - self.root_bound;
        let is_stalled = rise.is_nan() || rise <= tolerance::STALL * optimum.objective.abs();
        self.stalls = if is_stalled { self.stalls + 1 } else { 0 };
        self.root_bound = self.root_bound.max(optimum.objective);
        if self.rule == CutRule::Pareto && self.stalls < STALLS / 2 {
            let pairs = self.inner_point.iter_mut().zip(&optimum.point);
            pairs.for_each(|(inner, outer)| *inner = (*inner + outer) / 2.0);
            if self.separate(&self.inner_point.clone(), optimum, search) {
                return true;
            }
        }
        self.stalls < STALLS && self.separate(&optimum.point, optimum, search)
    }

    /// Adds the cuts from `point` that the node's solution violates, and returns whether any did.
    fn separate(&mut self, point: &[f64], optimum: &Optimum, search: &Search<Region>) -> bool {
        let is_violated = |cut: &Cut| {
            let level = match cut.kind {
                CutKind::Optimality => optimum.thetas.get(cut.block.unwrap_or(0)).copied(),
                CutKind::Feasibility => Some(0.0),
            };
            let margin = tolerance::CUT_VIOLATION * cut.size_at(&optimum.point);
            level.is_some_and(|level| cut.value_at(&optimum.point) > level + margin)
        };
        let mut cuts = self.parts.subproblem.separate_fractional(point);
        cuts.retain(|cut| is_violated(cut) && self.master.add_cut(cut.clone(), 0));
        if !cuts.is_empty() {
            self.count_round(&cuts, None, search);
        }
        !cuts.is_empty()
    }

    fn count_round(&mut self, cuts: &[Cut], design_cost: Option<f64>, search: &Search<Region>) {
        self.rounds += 1;
        if let Some(unreported) = &mut self.unreported {
            unreported.push(CutRound {
                number: self.rounds,
                node: search.tree().total,
                design_cost,
                count: cuts.len(),
                sample: cuts.iter().take(SHOWN_CUTS).cloned().collect(),
            });
        }
    }
}

impl Relaxation for BranchAndCut {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        self.lp.root()
    }

    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        self.steps += 1;
        if self.phase == Phase::Heuristic {
            self.phase = Phase::Root;
            return self.price_first_designs(search).map(|()| Step::Working);
        }
        let is_cutting =
            self.phase == Phase::Root && !self.steps.is_multiple_of(ROOT_BOUND_INTERVAL);
        let purpose = if is_cutting { Purpose::Point } else { Purpose::Bound };
        let solved = match self.lp.solve(node, search, &self.master.pool, purpose)? {
            Continue(solved) => solved,
            Break(end) => return Ok(end),
        };
        let cutoff = search.incumbent().cutoff();
        self.master.pool.fix_by_reduced_costs(&mut node.region.domain, &solved.optimum, cutoff);
        if let Some((design, _)) = &solved.design {
            self.price(design, search)?;
            node.region.remember(design);
        } else if !self.tighten(&solved.optimum, node.depth, search)? && !is_cutting {
            self.phase = Phase::Branching;
            return Ok(self.lp.settle(solved, node, search, &self.master.pool));
        }
        Ok(Step::Working)
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        self.master.pool.threshold(cutoff)
    }

    /// A master that only seeks a feasible design has no costs, so its bounds say nothing.
    fn round_bound(&self, bound: f64) -> f64 {
        if self.master.unbounded_if_feasible { f64::NEG_INFINITY } else { bound }
    }
}

impl Reporting for BranchAndCut {
    /// A linear program's work is not counted, so each is taken for a whole step.
    fn tally(&self) -> Tally {
        let cuts = self.master.pool.cut_count();
        Tally { phase: self.phase, rounds: self.rounds, cuts, work: self.steps * STEP_WORK }
    }

    fn cause_of_infeasibility(&self) -> String {
        cause_of_infeasibility(&self.parts.problem, self.master.pool.feasibility_cuts())
    }

    fn has_news(&self) -> bool {
        self.phase == Phase::Root && self.unreported.as_ref().is_some_and(|it| !it.is_empty())
    }

    fn annotate(&mut self, progress: &mut Progress) {
        progress.rounds = self.unreported.as_mut().map(std::mem::take).unwrap_or_default();
    }
}
