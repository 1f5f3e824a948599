//! The one-tree method for any subproblem: cuts at fractional points tighten the root, and every
//! design that the search meets is priced, so the master is never solved twice.

use std::rc::Rc;

use crate::solver::cuts::{Cut, CutKind, CutRule, Subproblem};
use crate::solver::decomposition::{Decomposition, MasterData, given_start};
use crate::solver::lp::Failure;
use crate::solver::master::{BranchAndBound, Optimum, Visit, round_up};
use crate::solver::tolerance;
use crate::solver::*;

/// The root is left after this many rounds in a row that hardly raise its bound.
const STALLS: usize = 6;
/// Fractional points are separated in the nodes down to this depth, and in every so many others.
const SHALLOW: usize = 4;
const NODE_INTERVAL: usize = 16;
/// Progress is reported at least once in this many nodes.
const REPORT_INTERVAL: usize = 64;

pub struct OneTree {
    parts: Decomposition,
    settings: Settings,
    data: MasterData,
    search: BranchAndBound,
    core_point: Vec<f64>,
    /// In-out separation (Fischetti, Ljubić and Sinnl 2017): a point that trails the solutions.
    inner: Vec<f64>,
    start: Option<Vec<f64>>,
    phase: Phase,
    root_bound: f64,
    stalls: usize,
    /// The count of settled nodes when a fractional point was last separated.
    separated_at: usize,
    reported_at: usize,
    has_new_design: bool,
    is_over: bool,
    outcome: Outcome,
}

impl OneTree {
    pub fn new(
        problem: &Rc<Problem>,
        subproblem: Box<dyn Subproblem>,
        settings: &Settings,
    ) -> Result<Self, InputError> {
        let start = given_start(problem, subproblem.space(), settings)?;
        let parts = Decomposition::new(problem, subproblem, settings);
        let core_point = parts.core_point(settings.core.as_ref())?.values;
        Ok(Self {
            data: parts.master(true),
            search: BranchAndBound::default(),
            settings: settings.clone(),
            inner: core_point.clone(),
            phase: Phase::Heuristic,
            root_bound: f64::NEG_INFINITY,
            stalls: 0,
            separated_at: 0,
            reported_at: 0,
            has_new_design: false,
            is_over: false,
            outcome: Outcome::unsolved(),
            parts,
            core_point,
            start,
        })
    }

    fn advance(&mut self) -> Result<(), Failure> {
        if self.phase == Phase::Heuristic {
            self.phase = Phase::Root;
            // Where opening more never hurts, the core point rounded up is feasible.
            let rounded = || round_up(&self.data.pool, &self.core_point, 0.0);
            let guess = self.parts.heuristic_design().or_else(rounded);
            let first = self.start.take().into_iter().chain(guess);
            return first.collect::<Vec<_>>().iter().try_for_each(|design| self.price(design));
        }
        let Some(visit) = self.search.visit(&self.data.pool)? else { return Ok(()) };
        let cutoff = self.search.cutoff();
        let tightened = match &visit.design {
            Some((design, _)) => self.price(design).map(|()| true),
            None => self.tighten(&visit),
        };
        // Even after a failure the node must go back, since the lower bound counts on it.
        if tightened == Ok(false) && cutoff == self.search.cutoff() {
            self.phase = Phase::Branching;
            self.search.settle(visit, &self.data.pool);
        } else {
            self.search.revisit(visit);
        }
        tightened.map(|_| ())
    }

    fn price(&mut self, design: &[f64]) -> Result<(), Failure> {
        let rule = if self.data.seeks_any { CutRule::Standard } else { self.settings.rule };
        let separation = self.parts.subproblem.separate(design, rule, &self.core_point)?;
        let cost = self.parts.cost(design, &separation);
        self.data.add(&separation, 0);
        self.data.pool.mark_priced(design);
        self.outcome.iterations += 1;
        if self.outcome.record(design, cost, self.data.seeks_any) {
            self.search.offer(design, cost);
            self.has_new_design = true;
        }
        Ok(())
    }

    /// Looks for cuts at a node's fractional solution, and for a design near it. Returns whether
    /// the node should be solved again.
    fn tighten(&mut self, visit: &Visit) -> Result<bool, Failure> {
        let (optimum, nodes) = (&visit.optimum, self.search.tree().total);
        if self.phase == Phase::Root {
            let rise = optimum.objective - self.root_bound;
            let is_stalled = rise.is_nan() || rise <= tolerance::STALL * optimum.objective.abs();
            self.stalls = if is_stalled { self.stalls + 1 } else { 0 };
            self.root_bound = self.root_bound.max(optimum.objective);
            if self.stalls < STALLS && self.separate_in_out(optimum)? {
                return Ok(true);
            }
        } else {
            let interval = if visit.depth() <= SHALLOW { 1 } else { NODE_INTERVAL };
            if nodes < self.separated_at + interval {
                return Ok(false);
            }
        }
        self.separated_at = nodes;
        let is_cut_off = self.phase != Phase::Root && self.separate(&optimum.point, optimum)?;
        self.phase = Phase::Branching;
        let rounded = round_up(&self.data.pool, &optimum.point, self.settings.rounding_threshold);
        let cutoff = self.search.cutoff();
        match rounded.filter(|design| self.data.pool.value(design, cutoff) < cutoff) {
            Some(design) => self.price(&design).map(|()| true),
            None => Ok(is_cut_off),
        }
    }

    fn separate_in_out(&mut self, optimum: &Optimum) -> Result<bool, Failure> {
        self.inner.iter_mut().zip(&optimum.point).for_each(|(y, out)| *y = (*y + out) / 2.0);
        let inner = self.inner.clone();
        Ok((self.stalls < STALLS / 2 && self.separate(&inner, optimum)?)
            || self.separate(&optimum.point, optimum)?)
    }

    /// Adds the cuts from `point` that the relaxation's solution violates.
    fn separate(&mut self, point: &[f64], optimum: &Optimum) -> Result<bool, Failure> {
        let is_violated = |cut: &Cut| {
            let level = match cut.kind {
                CutKind::Optimality => optimum.thetas.get(cut.block.unwrap_or(0)).copied(),
                CutKind::Feasibility => Some(0.0),
            };
            let margin = tolerance::CUT_VIOLATION * cut.size_at(&optimum.point);
            level.is_some_and(|level| cut.value_at(&optimum.point) > level + margin)
        };
        let mut added = false;
        for cut in self.parts.subproblem.separate_fractional(point)? {
            added |= is_violated(&cut) && self.data.add_cut(cut, 0);
        }
        self.outcome.iterations += usize::from(added);
        Ok(added)
    }

    fn review(&mut self) {
        let (outcome, bound) = (&mut self.outcome, self.search.lower_bound());
        if outcome.status == Status::Limit {
            if !self.data.seeks_any {
                outcome.lower_bound = outcome.lower_bound.max(bound).min(outcome.upper_bound);
            }
            if self.search.is_done() {
                outcome.close(bound, || {
                    cause_of_infeasibility(&self.parts.problem, self.data.pool.feasibility_cuts())
                });
            } else if outcome.design.is_some() && outcome.lower_bound == outcome.upper_bound {
                outcome.status = Status::Optimal;
            }
        }
        self.is_over = outcome.status != Status::Limit || outcome.is_enough(&self.settings);
    }
}

impl Solver for OneTree {
    fn step(&mut self, events: &mut Vec<Event>) {
        if !self.is_over {
            let phase = self.phase;
            if let Err(Failure(reason)) = self.advance() {
                self.outcome.status = Status::Failed(reason);
            }
            self.review();
            let nodes = self.search.tree().total;
            let is_due = phase != Phase::Branching || nodes >= self.reported_at + REPORT_INTERVAL;
            if is_due || self.has_new_design || self.is_over {
                self.reported_at = nodes;
                let is_new = std::mem::take(&mut self.has_new_design);
                events.push(Event::Progressed(Box::new(Progress {
                    phase,
                    lower_bound: self.outcome.lower_bound,
                    upper_bound: self.outcome.upper_bound,
                    design: self.outcome.design.clone().filter(|_| is_new),
                    fixed: Vec::new(),
                    nodes,
                    cuts: self.data.pool.cut_count(),
                })));
            }
        }
        if self.is_over {
            events.push(Event::Finished(Box::new(self.outcome())));
        }
    }

    fn outcome(&self) -> Outcome {
        Outcome { tree: self.search.tree().clone(), ..self.outcome.clone() }
    }
}
