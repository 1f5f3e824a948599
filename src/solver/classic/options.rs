//! The variations of §3.5 on the loop: where it starts, initial cuts, a restart, and designs that
//! a person proposes.

use std::collections::BTreeMap;

use oorandom::Rand64;

use super::run::{Candidate, Run, new_master};
use crate::model::InputError;
use crate::solver::cuts::CutRule;
use crate::solver::decomposition::{Decomposition, given_start};
use crate::solver::lp::Failure;
use crate::solver::master::NO_ITERATION;
use crate::solver::{Event, Settings, Source, design_from};

/// How many draws may go to finding each initial cut's design.
const DRAWS: usize = 20;

/// The designs that people have given, by the iteration that prices them.
pub fn given_designs(
    parts: &Decomposition,
    settings: &Settings,
) -> Result<BTreeMap<usize, Candidate>, InputError> {
    let (problem, space) = (&parts.problem, parts.space());
    let start = given_start(problem, space, settings)?;
    let mut given = BTreeMap::from_iter(start.map(|design| (0, (design, Source::Given))));
    for (iteration, values) in &settings.proposals {
        let what = format!("The design proposed for iteration {}", iteration.saturating_add(1));
        given.insert(*iteration, (design_from(problem, space, values, &what)?, Source::Proposed));
    }
    Ok(given)
}

impl Run {
    /// A given design, or a heuristic's, or else that of a master with no cuts of its own yet.
    pub async fn first_design(&mut self) -> Result<Option<Candidate>, Failure> {
        self.add_initial_cuts().await?;
        self.news.borrow_mut().events.push(Event::Prepared(Box::new(self.setup.clone())));
        if self.settings.iteration_limit == Some(0) {
            return Ok(None);
        }
        let heuristic = || Some((self.parts.heuristic_design()?, Source::Heuristic));
        if let Some(first) = self.given.remove(&0).or_else(heuristic) {
            return Ok(Some(first));
        }
        let mut proposal = self.solve_master().await?;
        self.update_lower_bound(&proposal);
        self.stop_if_bounds_meet(&mut proposal);
        self.next_design(proposal)
    }

    /// Adds the cuts of distinct random designs, until there seem to be none left.
    async fn add_initial_cuts(&mut self) -> Result<(), Failure> {
        if self.settings.initial_cuts == 0 {
            return Ok(());
        }
        let around = self.parts.core_point(None).map_err(|error| Failure(error.0))?.values;
        let (mut drawn, mut random) = (Vec::new(), Rand64::new(2));
        while drawn.len() < self.settings.initial_cuts {
            let mut draws =
                (0..DRAWS).filter_map(|_| self.parts.random_design(&around, &mut random));
            let Some(design) = draws.find(|design| !drawn.contains(design)) else { break };
            let separation = self.separate(&design, self.settings.rule)?;
            self.setup.initial_cuts.extend(self.master_problem.add(&separation, NO_ITERATION));
            drawn.push(design);
            self.pause().await;
        }
        Ok(())
    }

    /// This iteration's rule: standard cuts fill the gaps between the Pareto cuts.
    pub fn rule(&self) -> CutRule {
        let is_gap = !self.outcome.iterations.is_multiple_of(self.settings.pareto_every);
        match self.settings.rule {
            CutRule::Pareto if is_gap => CutRule::Standard,
            rule => rule,
        }
    }

    /// What is priced in place of the master's design: a person's proposal, or the incumbent after
    /// a restart, which drops the cuts.
    pub fn overriding_design(&mut self) -> Result<Option<Candidate>, Failure> {
        let done = self.outcome.iterations;
        let is_due = self.settings.restart_after == Some(done);
        let restart = self.outcome.design.clone().filter(|_| is_due);
        if restart.is_some() {
            self.master_problem = self.parts.master(self.settings.multi_cut);
            self.master_solver =
                new_master(self.parts.space(), &self.settings).map_err(|e| Failure(e.0))?;
        }
        Ok(self.given.remove(&done).or(restart.map(|incumbent| (incumbent, Source::Restart))))
    }
}
