//! Three exact methods. [`classic`] is the thesis's loop, [`branch_and_cut`] adds the same cuts
//! inside one [`tree`], and `fast` is a [`family`]'s own bound on that tree. Each gets its verdict
//! in [`outcome`].
//!
//! They advance in small steps and never read a clock, so a run is the same however the caller
//! slices it.

mod arithmetic;
mod branch_and_cut;
mod causes;
mod classic;
mod core_point;
pub mod cuts;
mod decomposition;
mod events;
pub mod family;
pub mod formulations;
pub mod heuristics;
mod local_search;
pub mod lp;
pub mod master;
pub mod measure;
mod named;
mod outcome;
mod settings;
mod site_counts;
#[cfg(test)]
mod tests;
pub mod tolerance;
pub mod tree;

use std::rc::Rc;
use std::task::Poll;

pub use causes::cause_of_infeasibility;
pub use core_point::core_point;
pub use decomposition::{CutAt, cut_at, unused_start};
pub use events::*;
pub use named::{design_from, named_values};
pub use outcome::will_be_long;
pub use settings::*;
pub use site_counts::SiteCounts;

use crate::model::{InputError, Problem};

pub trait Solver {
    /// Does a few milliseconds of work. The last step reports [`Event::Finished`].
    fn step(&mut self, events: &mut Vec<Event>);

    /// The answer if the run ended now, with [`Status::Limit`] until it has finished.
    fn outcome(&self) -> Outcome;
}

/// Checks the settings and prepares a run. With `explain`, iterations carry their [`Detail`].
pub fn solver(
    problem: &Rc<Problem>,
    settings: &Settings,
    explain: bool,
) -> Result<Box<dyn Solver>, InputError> {
    settings.check()?;
    let family = family::of(problem, settings.formulation)?;
    family.facts().check_rule(settings.rule)?;
    if let Some(cause) = family.obstacle() {
        return Ok(Box::new(Settled(Status::Infeasible(cause))));
    }
    if settings.method == Method::Fast
        && let Some(solver) = family.fast(settings)
    {
        decomposition::given_start(problem, &problem.space, settings)?;
        return Ok(solver);
    }
    let subproblem = match settings.method {
        Method::Fast => family.tightened_subproblem()?,
        _ => family.subproblem()?,
    };
    let parts = decomposition::Decomposition::new(problem, subproblem, settings);
    Ok(match settings.method {
        Method::Classic => Box::new(classic::Classic::new(parts, settings, explain)?),
        _ => Box::new(branch_and_cut::BranchAndCut::solver(parts, settings, explain)?),
    })
}

/// Steps a solver to its end, and yields each step's events. To stop early, stop asking.
pub fn steps(solver: &mut dyn Solver) -> impl Iterator<Item = Vec<Event>> {
    let mut is_finished = false;
    std::iter::from_fn(move || {
        (!is_finished).then(|| {
            let mut events = Vec::new();
            solver.step(&mut events);
            is_finished = matches!(events.last(), Some(Event::Finished(_)));
            events
        })
    })
}

/// Runs to the end, or until `should_stop`, which is asked before each step.
pub fn solve_until(
    problem: &Rc<Problem>,
    settings: &Settings,
    mut should_stop: impl FnMut() -> bool,
) -> Result<Outcome, InputError> {
    let mut solver = solver(problem, settings, false)?;
    std::iter::from_fn(|| (!should_stop()).then_some(())).zip(steps(&mut *solver)).for_each(drop);
    Ok(solver.outcome())
}

/// Suspends the `async` function that awaits it, until its next poll. No executor is involved.
async fn pause() {
    let mut poll = Poll::Pending;
    std::future::poll_fn(|_| std::mem::replace(&mut poll, Poll::Ready(()))).await;
}

/// A run that is over before it starts.
struct Settled(Status);

impl Solver for Settled {
    fn step(&mut self, events: &mut Vec<Event>) {
        events.push(Event::Finished(Box::new(self.outcome())));
    }

    fn outcome(&self) -> Outcome {
        Outcome { status: self.0.clone(), lower_bound: f64::INFINITY, ..Outcome::unsolved() }
    }
}

/// Runs to the end, and returns every event with the outcome.
#[cfg(test)]
pub fn solve(problem: &Rc<Problem>, settings: &Settings) -> (Vec<Event>, Outcome) {
    let mut solver = solver(problem, settings, true).unwrap();
    let events = steps(&mut *solver).flatten().collect();
    (events, solver.outcome())
}
