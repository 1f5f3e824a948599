//! The fast method for location: one tree, in which multipliers do most of the bounding and the
//! linear master closes what they can't. docs/performance.md tells how the parts fit.

mod ascent;
mod branching;
mod climb;
mod crossover;
mod interchange;
mod knowledge;
mod linear;
mod neighbors;
mod primal;
mod reduced;
mod rows;
mod states;
mod sweep;
#[cfg(test)]
mod tests;
mod tree;

use std::rc::Rc;

use self::knowledge::Knowledge;
use self::neighbors::location;
use self::states::State;
use self::tree::Explorer;
use crate::model::{Problem, Structure};
use crate::solver::decomposition::given_start;
use crate::solver::family::location::cuts::covering_cut;
use crate::solver::{
    Event, Outcome, Phase, Progress, Settings, Solver, Status, cause_of_infeasibility,
};

/// A few milliseconds, in list entries touched.
const STEP_WORK: u64 = 2_000_000;
const QUIET_STEPS: usize = 64;

/// `None` leaves the problem to the general one-tree method.
pub fn solver(problem: &Rc<Problem>, settings: &Settings) -> Option<Box<dyn Solver>> {
    let is_location = matches!(problem.structure, Structure::Location(_));
    is_location.then(|| Box::new(Fast::new(problem, settings, STEP_WORK)) as Box<dyn Solver>)
}

struct Fast {
    known: Knowledge,
    /// `None` until the costs are surveyed.
    explorer: Option<Explorer>,
    step_work: u64,
    steps: usize,
    gap: f64,
    round_limit: usize,
    lower_bound: f64,
    status: Option<Status>,
    /// The phase, bounds and fixed sites that the events have told of.
    reported: (Phase, f64, f64),
    reported_sites: Vec<bool>,
}

impl Fast {
    fn new(problem: &Rc<Problem>, settings: &Settings, step_work: u64) -> Self {
        let mut known = Knowledge::new(problem);
        known.offer(&first_design(problem));
        if let Ok(Some(start)) = given_start(problem, &problem.space, settings) {
            known.offer(&start.iter().map(|&y| y > 0.5).collect::<Vec<_>>());
        }
        Self {
            known,
            explorer: None,
            step_work,
            steps: 0,
            gap: settings.gap,
            round_limit: settings.iteration_limit.unwrap_or(usize::MAX),
            lower_bound: 0.0,
            status: None,
            reported: (Phase::Heuristic, 0.0, f64::INFINITY),
            reported_sites: problem.space.variables.iter().map(|v| v.lower == v.upper).collect(),
        }
    }

    fn advance(&mut self) {
        let known = &mut self.known;
        let Some(explorer) = &mut self.explorer else {
            if !known.survey() {
                self.explorer = Some(Explorer::new(known));
            }
            return;
        };
        explorer.advance(known);
        let bound = explorer.lower_bound();
        // Sites are fixed against the limit, so a design that they exclude may cost that little.
        let bound = known.rounded(bound.min(known.limit())).min(known.cutoff);
        self.lower_bound = self.lower_bound.max(bound).min(known.cutoff);
        let is_close = self.gap > 0.0 && known.cutoff - self.lower_bound <= self.gap * known.cutoff;
        if explorer.is_done() {
            self.lower_bound = known.cutoff;
            self.status = Some(match known.best {
                Some(_) => Status::Optimal,
                None => Status::Infeasible(cause(&known.problem)),
            });
        } else if bound < known.limit()
            && (known.rounds >= self.round_limit || (is_close && known.best.is_some()))
        {
            self.status = Some(Status::Limit);
        }
    }

    fn phase(&self) -> Phase {
        self.explorer.as_ref().map_or(Phase::Heuristic, |explorer| explorer.phase)
    }

    fn report(&mut self, events: &mut Vec<Event>) {
        let known = &self.known;
        let mut fixed = Vec::new();
        if let (Some(best), Some(_)) = (&known.best, &self.explorer) {
            // A site is fixed for the *better* designs. It is shown only if the best agrees, which
            // every later one then does.
            for (site, state) in known.states().enumerate() {
                if state == Some(State::fixed(best[site] > 0.5)) && !self.reported_sites[site] {
                    self.reported_sites[site] = true;
                    fixed.push((site, best[site]));
                }
            }
        }
        let (phase, lower_bound, upper_bound) = (self.phase(), self.lower_bound, known.cutoff);
        events.push(Event::Progressed(Box::new(Progress {
            phase,
            lower_bound,
            upper_bound,
            design: known.best.as_ref().filter(|_| upper_bound < self.reported.2).cloned(),
            fixed,
            nodes: self.explorer.as_ref().map_or(0, |explorer| explorer.tree().total),
            cuts: known.cuts,
        })));
        self.reported = (phase, lower_bound, upper_bound);
    }

    /// Whether there is news. In the tree, a bound must close a hundredth of the gap to be news.
    fn has_news(&self) -> bool {
        let (phase, lower, upper) = self.reported;
        let rise = if upper.is_finite() { 0.01 * (upper - lower) } else { 0.01 * lower };
        phase != self.phase() || self.known.cutoff < upper || self.lower_bound > lower + rise
    }
}

/// A design to show before anything is sorted: the locked sites, and others spread over the list.
fn first_design(problem: &Problem) -> Vec<bool> {
    let sites = &problem.space.variables;
    let mut open: Vec<bool> = sites.iter().map(|site| site.lower > 0.5).collect();
    let free: Vec<usize> = (0..sites.len()).filter(|&site| !open[site]).collect();
    let wanted = location(problem).p.unwrap_or(sites.len().isqrt());
    let count = wanted.saturating_sub(sites.len() - free.len()).min(free.len());
    (0..count).for_each(|turn| open[free[turn * free.len() / count]] = true);
    open
}

fn cause(problem: &Problem) -> String {
    let table = location(problem);
    let is_choosy = |&customer: &usize| table.costs(customer).contains(&f64::INFINITY);
    // Only a small problem is searched for its cause.
    let customers = (0..table.customers.len()).filter(is_choosy).take(500);
    let cuts: Vec<_> = customers.map(|customer| covering_cut(table, customer)).collect();
    cause_of_infeasibility(problem, &cuts)
}

impl Solver for Fast {
    fn step(&mut self, events: &mut Vec<Event>) {
        let end = self.known.neighbors.work.total() + self.step_work;
        while self.status.is_none() && self.known.neighbors.work.total() < end {
            self.advance();
            if self.has_news() {
                self.report(events);
            }
        }
        // The count of nodes shows that a long search is alive, even while its bounds stand still.
        self.steps += 1;
        if self.status.is_some() || self.steps.is_multiple_of(QUIET_STEPS) {
            self.report(events);
        }
        if self.status.is_some() {
            events.push(Event::Finished(Box::new(self.outcome())));
        }
    }

    fn outcome(&self) -> Outcome {
        Outcome {
            status: self.status.clone().unwrap_or(Status::Limit),
            design: self.known.best.clone(),
            lower_bound: self.lower_bound,
            upper_bound: self.known.cutoff,
            iterations: self.known.rounds,
            tree: self
                .explorer
                .as_ref()
                .map(|explorer| explorer.tree().clone())
                .unwrap_or_default(),
        }
    }
}
