//! The loops. They advance in small steps and never read a clock, so a run is the same however
//! the caller slices it.

mod events;
mod fast;
mod settings;
#[cfg(test)]
pub mod tests;

use std::rc::Rc;

pub use events::*;
pub use settings::*;

use crate::model::{InputError, Problem};

pub trait Solver {
    /// Does a few milliseconds of work. The last step reports [`Event::Finished`].
    fn step(&mut self, events: &mut Vec<Event>);

    /// The answer if the run ended now, with [`Status::Limit`] until it has finished.
    fn outcome(&self) -> Outcome;
}

/// Checks the settings and prepares a run. With `explain`, iterations carry their [`Detail`].
pub fn solver(
    _problem: &Rc<Problem>,
    _settings: &Settings,
    _explain: bool,
) -> Result<Box<dyn Solver>, InputError> {
    Err(InputError("Nothing can be solved yet.".into()))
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
