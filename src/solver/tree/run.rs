//! A whole run that is one search: it reports progress, stops at the settings' limits, and ends
//! with a verdict.

use std::rc::Rc;

use super::{Incumbent, Relaxation, Search};
use crate::solver::lp::Failure;
use crate::solver::{Event, Outcome, Phase, Progress, Settings, Solver, Status};

/// The work of one step of a run: a few milliseconds, at about a nanosecond for each unit.
pub const STEP_WORK: u64 = 2_000_000;
/// Progress is reported at least once in this many steps, to show that a long search is alive.
const QUIET_STEPS: usize = 64;
/// A lower bound is news once it has closed this share of the gap.
const NEWSWORTHY_RISE: f64 = 0.01;

/// What a run asks of its relaxation, besides bounds.
pub trait Reporting: Relaxation {
    fn tally(&self) -> Tally;

    /// Asked once the search has ended without a design.
    fn cause_of_infeasibility(&self) -> String;

    /// Whether to report now, though the bounds and the phase have not changed.
    fn has_news(&self) -> bool {
        false
    }

    /// Adds to a report what only the relaxation knows, such as the choices that it has fixed.
    fn annotate(&mut self, _progress: &mut Progress) {}
}

/// How far a relaxation has come.
pub struct Tally {
    pub phase: Phase,
    /// What the settings' limit on iterations counts.
    pub rounds: usize,
    pub cuts: usize,
    /// All the work so far, in the units of [`STEP_WORK`].
    pub work: u64,
}

pub struct TreeSolver<R: Relaxation> {
    relaxation: R,
    search: Search<R::Region>,
    settings: Settings,
    step_work: u64,
    steps: usize,
    /// Kept without the search's record, which is copied in when it is asked for.
    outcome: Outcome,
    is_over: bool,
    /// The phase, lower bound and upper bound of the last report.
    reported: Option<(Phase, f64, f64)>,
    reported_nodes: usize,
}

impl<R: Reporting> TreeSolver<R> {
    pub fn new(mut relaxation: R, incumbent: Rc<Incumbent>, settings: &Settings) -> Self {
        let mut solver = Self {
            search: Search::new(relaxation.root(), incumbent),
            relaxation,
            settings: settings.clone(),
            step_work: STEP_WORK,
            steps: 0,
            outcome: Outcome::unsolved(),
            is_over: false,
            reported: None,
            reported_nodes: 0,
        };
        solver.update_outcome();
        solver
    }

    /// Slices the run into steps of another size.
    #[cfg(test)]
    pub fn with_step_work(self, step_work: u64) -> Self {
        Self { step_work, ..self }
    }

    fn advance(&mut self) {
        if let Err(Failure(reason)) = self.search.step(&mut self.relaxation) {
            self.outcome.status = Status::Failed(reason);
        }
        self.update_outcome();
        let (outcome, bound) = (&mut self.outcome, self.search.lower_bound());
        if outcome.status == Status::Limit && self.search.is_done() {
            outcome.close(bound, || self.relaxation.cause_of_infeasibility());
        }
        // When all that is left is to prune, a proof is too near to stop short of it.
        let is_proved = bound >= self.relaxation.threshold(outcome.upper_bound);
        self.is_over =
            outcome.status != Status::Limit || (outcome.is_enough(&self.settings) && !is_proved);
    }

    fn update_outcome(&mut self) {
        let (outcome, incumbent) = (&mut self.outcome, self.search.incumbent());
        let cutoff = incumbent.cutoff();
        if cutoff < outcome.upper_bound
            && let Some(design) = incumbent.design()
        {
            outcome.record(&design, cutoff, false);
        }
        // Choices are fixed against the threshold, so a design that they exclude may cost that little.
        let bound = self.search.lower_bound().min(self.relaxation.threshold(cutoff));
        let bound = self.relaxation.round_bound(bound);
        outcome.lower_bound = outcome.lower_bound.max(bound).min(outcome.upper_bound);
        outcome.iterations = self.relaxation.tally().rounds;
    }

    fn has_news(&self) -> bool {
        let Some((phase, lower, upper)) = self.reported else { return true };
        let gap = if upper.is_finite() { upper - lower } else { lower.abs() };
        let rise = self.outcome.lower_bound - lower;
        phase != self.relaxation.tally().phase
            || self.outcome.upper_bound < upper
            || (rise == f64::INFINITY || rise > NEWSWORTHY_RISE * gap)
            || self.relaxation.has_news()
    }

    fn report(&mut self, events: &mut Vec<Event>) {
        let Tally { phase, cuts, .. } = self.relaxation.tally();
        let Outcome { lower_bound, upper_bound, .. } = self.outcome;
        let before = self.reported.replace((phase, lower_bound, upper_bound));
        let is_new = before.is_none_or(|(_, _, upper)| upper_bound < upper);
        // A confined search is thrown away, so its nodes are not shown.
        let recorded = if self.search.is_confined() { &[][..] } else { &self.search.tree().nodes };
        let mut progress = Progress {
            phase,
            lower_bound,
            upper_bound,
            design: self.outcome.design.clone().filter(|_| is_new),
            fixed: Vec::new(),
            nodes: self.search.tree().total,
            cuts,
            settled: recorded.get(self.reported_nodes..).unwrap_or_default().to_vec(),
            rounds: Vec::new(),
        };
        self.reported_nodes = self.reported_nodes.max(recorded.len());
        self.relaxation.annotate(&mut progress);
        events.push(Event::Progressed(Box::new(progress)));
    }
}

impl<R: Reporting> Solver for TreeSolver<R> {
    fn step(&mut self, events: &mut Vec<Event>) {
        let end = self.relaxation.tally().work + self.step_work;
        while !self.is_over && self.relaxation.tally().work < end {
            self.advance();
            if !self.is_over && self.has_news() {
                self.report(events);
            }
        }
        self.steps += 1;
        if self.is_over || self.steps.is_multiple_of(QUIET_STEPS) {
            self.report(events);
        }
        if self.is_over {
            events.push(Event::Finished(Box::new(self.outcome())));
        }
    }

    fn outcome(&self) -> Outcome {
        Outcome { tree: self.search.tree().clone(), ..self.outcome.clone() }
    }
}
