//! The thesis's loop (§3.2): price a design, add its cut, and solve the master again.

use std::collections::BTreeMap;
use std::rc::Rc;

use oorandom::Rand64;

use super::core_point::MovingCore;
use super::decomposition::{Decomposition, MasterData, given_start};
use super::*;
use crate::model::Space;
use crate::solver::cuts::{CutRule, Subproblem};
use crate::solver::lp::Failure;
use crate::solver::master::{BranchAndBound, Enumeration, Master, Proposal, Rounding, Tree};

/// How many draws may go to finding each initial cut's design.
const DRAWS: usize = 20;

enum Stage {
    /// Adding the initial cuts, with this many designs still to price.
    Preparing(Box<Setup>, usize),
    /// Solving the master: after this iteration's cut, or else for a first design.
    Master(Option<Box<Iteration>>),
    Pricing(Vec<f64>, Source),
    Finished,
}

pub struct Classic {
    parts: Decomposition,
    settings: Settings,
    explain: bool,
    data: MasterData,
    master: Box<dyn Master>,
    core: Option<MovingCore>,
    start: Option<Vec<f64>>,
    proposals: BTreeMap<usize, Vec<f64>>,
    /// The designs of the initial cuts, and the point that they are drawn around.
    drawn: (Vec<Vec<f64>>, Vec<f64>),
    random: Rand64,
    stage: Stage,
    outcome: Outcome,
}

fn new_master(space: &Space, settings: &Settings) -> Result<Box<dyn Master>, InputError> {
    Ok(match settings.master {
        MasterKind::BranchAndBound => Box::new(BranchAndBound::default()),
        MasterKind::Enumerate => Box::new(Enumeration::new(space)?),
        MasterKind::Round => Box::new(Rounding::new(settings.rounding_threshold)),
    })
}

impl Classic {
    pub fn new(
        problem: &Rc<Problem>,
        subproblem: Box<dyn Subproblem>,
        settings: &Settings,
        explain: bool,
    ) -> Result<Self, InputError> {
        let start = given_start(problem, subproblem.space(), settings)?;
        let proposal = |(iteration, values): &(usize, NamedValues)| {
            let what = format!("The design proposed for iteration {}", iteration.saturating_add(1));
            Ok((*iteration, design_from(problem, subproblem.space(), values, &what)?))
        };
        let proposals = settings.proposals.iter().map(proposal).collect::<Result<_, _>>()?;
        let mut parts = Decomposition::new(problem, subproblem, settings);
        let fixed_arcs = parts.fix_arcs(settings)?;
        let master = new_master(parts.space(), settings)?;
        // The slope of (3.24) is shown under every rule.
        let shows_core = explain && parts.facts().shows_core_point;
        let needs_core = settings.rule == CutRule::Pareto || shows_core;
        let core = needs_core.then(|| parts.core_point(settings.core.as_ref())).transpose()?;
        let around =
            if settings.initial_cuts > 0 { parts.core_point(None)?.values } else { vec![] };
        let data = parts.master(settings.multi_cut);
        let setup = Setup {
            space: parts.space().clone(),
            fixed_arcs,
            initial_cuts: data.seeds.clone(),
            floors: data.floors.clone(),
        };
        Ok(Self {
            core: core.map(|core| MovingCore::new(core, settings.core_strategy)),
            stage: Stage::Preparing(Box::new(setup), settings.initial_cuts),
            outcome: Outcome::unsolved(),
            settings: settings.clone(),
            drawn: (Vec::new(), around),
            random: Rand64::new(2),
            parts,
            explain,
            data,
            master,
            start,
            proposals,
        })
    }

    fn advance(&mut self, events: &mut Vec<Event>) -> Result<Stage, Failure> {
        Ok(match std::mem::replace(&mut self.stage, Stage::Finished) {
            Stage::Preparing(setup, 0) => {
                events.push(Event::Prepared(setup));
                self.first_stage()
            }
            Stage::Preparing(mut setup, left) => {
                let more = self.add_initial_cuts(&mut setup)?;
                Stage::Preparing(setup, if more { left - 1 } else { 0 })
            }
            Stage::Pricing(design, source) => {
                let iteration = Box::new(self.price(design, source)?);
                if self.outcome.status == Status::Unbounded {
                    self.report(iteration, events);
                    return Ok(Stage::Finished);
                }
                self.begin_master(Some(iteration))
            }
            Stage::Master(iteration) => match self.master.advance(&self.data.pool) {
                Ok(Some(proposal)) => self.conclude(iteration, proposal, events)?,
                Ok(None) => Stage::Master(iteration),
                Err(failure) => {
                    iteration.into_iter().for_each(|iteration| self.report(iteration, events));
                    return Err(failure);
                }
            },
            Stage::Finished => Stage::Finished,
        })
    }

    /// Adds the cut of a new random design. Returns false if there seems to be none left.
    fn add_initial_cuts(&mut self, setup: &mut Setup) -> Result<bool, Failure> {
        let (drawn, around) = &self.drawn;
        let mut draws =
            (0..DRAWS).filter_map(|_| self.parts.random_design(around, &mut self.random));
        let Some(design) = draws.find(|design| !drawn.contains(design)) else { return Ok(false) };
        let separation =
            self.parts.subproblem.separate(&design, self.settings.rule, self.core())?;
        setup.initial_cuts.extend(self.data.add(&separation, usize::MAX));
        self.drawn.0.push(design);
        Ok(true)
    }

    fn core(&self) -> &[f64] {
        self.core.as_ref().map_or(&[], |core| &core.current.values)
    }

    fn first_stage(&mut self) -> Stage {
        let proposed = self.proposals.remove(&0).map(|design| (design, Source::Proposed));
        let first = proposed
            .or_else(|| self.start.take().map(|design| (design, Source::Given)))
            .or_else(|| self.parts.heuristic_design().map(|design| (design, Source::Heuristic)));
        match first {
            _ if self.settings.iteration_limit == Some(0) => Stage::Finished,
            Some((design, source)) => Stage::Pricing(design, source),
            None => self.begin_master(None),
        }
    }

    fn price(&mut self, design: Vec<f64>, source: Source) -> Result<Iteration, Failure> {
        let index = self.outcome.iterations;
        let is_between = !index.is_multiple_of(self.settings.pareto_every);
        let rule = match self.settings.rule {
            CutRule::Pareto if is_between => CutRule::Standard,
            rule => rule,
        };
        let separation = self.parts.subproblem.separate(&design, rule, self.core())?;
        let cost = self.parts.cost(&design, &separation);
        self.outcome.record(&design, cost, self.data.seeks_any);
        let mut cuts = self.data.add(&separation, index);
        if cuts.is_empty() {
            cuts.extend(separation.single_cut());
        }
        self.data.pool.mark_priced(&design);
        let core_point = self.core.as_ref().map(|core| core.current.clone());
        if let Some(core) = &mut self.core {
            core.advance(&self.parts, cost.is_finite().then_some(&design));
        }
        Ok(Iteration {
            design,
            source,
            cost,
            rule,
            core_point,
            cuts,
            lower_bound: self.outcome.lower_bound,
            upper_bound: self.outcome.upper_bound,
            next_design: None,
            binding: Vec::new(),
            detail: self.explain.then(|| Detail { separation, tree: Tree::default() }),
        })
    }

    fn begin_master(&mut self, iteration: Option<Box<Iteration>>) -> Stage {
        self.master.begin(&self.data.pool, self.outcome.upper_bound);
        Stage::Master(iteration)
    }

    fn report(&mut self, iteration: Box<Iteration>, events: &mut Vec<Event>) {
        self.outcome.iterations += 1;
        events.push(Event::Iterated(iteration));
    }

    /// Takes the master's answer, and decides what comes next.
    fn conclude(
        &mut self,
        iteration: Option<Box<Iteration>>,
        proposal: Proposal,
        events: &mut Vec<Event>,
    ) -> Result<Stage, Failure> {
        let Proposal { design, lower_bound, rounded_from, tree } = proposal;
        let outcome = &mut self.outcome;
        if !self.data.seeks_any {
            outcome.lower_bound = outcome.lower_bound.max(lower_bound).min(outcome.upper_bound);
        }
        let is_closed = outcome.lower_bound >= self.data.pool.threshold(outcome.upper_bound);
        let design = design.filter(|_| !is_closed);
        if design.is_none() {
            outcome.close(lower_bound, || {
                cause_of_infeasibility(&self.parts.problem, self.data.pool.feasibility_cuts())
            });
        }
        if let Some(mut iteration) = iteration {
            let solution = rounded_from.as_ref().or(design.as_ref()).or(outcome.design.as_ref());
            iteration.binding = solution.map_or(Vec::new(), |point| self.data.pool.binding(point));
            iteration.binding.retain(|&tag| tag != usize::MAX);
            iteration.lower_bound = outcome.lower_bound;
            iteration.next_design.clone_from(&design);
            iteration.detail.iter_mut().for_each(|detail| detail.tree = tree.clone());
            self.report(iteration, events);
        }
        let Some(design) = design.filter(|_| !self.outcome.is_enough(&self.settings)) else {
            return Ok(Stage::Finished);
        };
        let done = self.outcome.iterations;
        let restart =
            self.outcome.design.clone().filter(|_| self.settings.restart_after == Some(done));
        if restart.is_some() {
            self.data = self.parts.master(self.settings.multi_cut);
            self.master =
                new_master(self.parts.space(), &self.settings).map_err(|e| Failure(e.0))?;
        }
        Ok(match (self.proposals.remove(&done), restart) {
            (Some(proposed), _) => Stage::Pricing(proposed, Source::Proposed),
            (None, Some(best)) => Stage::Pricing(best, Source::Restart),
            (None, None) if rounded_from.is_some() => Stage::Pricing(design, Source::Rounded),
            (None, None) => Stage::Pricing(design, Source::Master),
        })
    }
}

impl Solver for Classic {
    fn step(&mut self, events: &mut Vec<Event>) {
        match self.advance(events) {
            Ok(stage) => self.stage = stage,
            Err(Failure(reason)) => self.outcome.status = Status::Failed(reason),
        }
        if matches!(self.stage, Stage::Finished) {
            events.push(Event::Finished(Box::new(self.outcome())));
        }
    }

    fn outcome(&self) -> Outcome {
        self.outcome.clone()
    }
}
