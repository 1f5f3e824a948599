//! The loops. They advance in small steps and never read a clock, so a run is the same however
//! the caller slices it.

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
pub mod lp;
pub mod master;
pub mod measure;
mod named;
mod outcome;
mod settings;
#[cfg(test)]
mod tests;
pub mod tolerance;
pub mod tree;

use std::rc::Rc;

pub use causes::cause_of_infeasibility;
pub use core_point::core_point;
pub use decomposition::{CutAt, cut_at, unused_start};
pub use events::*;
pub use named::{design_from, named_values};
pub use settings::*;

use self::cuts::Formulation;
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
    let subproblem = cuts::subproblem(problem, settings.formulation);
    // The fast methods of their own kinds take problems too large for a general subproblem.
    let is_plain = settings.formulation == Formulation::Disaggregated;
    match &subproblem {
        Ok(subproblem) => decomposition::check_rule(subproblem.as_ref(), settings.rule)?,
        Err(error) if !is_plain => return Err(error.clone()),
        Err(_) => {}
    }
    let obstacle = subproblem.as_ref().ok().and_then(|subproblem| subproblem.obstacle());
    if let Some(cause) = causes::obstacle(problem).or(obstacle) {
        return Ok(Box::new(Settled(Status::Infeasible(cause))));
    }
    if settings.method == Method::Classic {
        return Ok(Box::new(classic::Classic::new(problem, subproblem?, settings, explain)?));
    }
    if settings.method == Method::BranchAndCut {
        return Ok(Box::new(branch_and_cut::OneTree::new(problem, subproblem?, settings)?));
    }
    if is_plain {
        decomposition::given_start(problem, &problem.space, settings)?;
        let special = family::location::fast::solver(problem, settings);
        if let Some(solver) = special.or_else(|| family::design::fast::solver(problem, settings)) {
            return Ok(solver);
        }
    }
    let subproblem = family::mip::tightened(problem).map_or(subproblem, Ok)?;
    Ok(Box::new(branch_and_cut::OneTree::new(problem, subproblem, settings)?))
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
    let mut events = Vec::new();
    while !matches!(events.last(), Some(Event::Finished(_))) {
        solver.step(&mut events);
    }
    (events, solver.outcome())
}
