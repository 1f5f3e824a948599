//! The fast method for network design, break-bulk and budget problems.
//!
//! One branch-and-bound tree. At each node, multipliers on flow conservation give a Benders cut
//! for each origin, whose bound prunes the node or fixes links. What they can't close goes to the
//! linear master, and then to branching.

mod ascent;
mod blocks;
mod branching;
mod climb;
mod fixing;
mod graph;
mod instance;
mod lanes;
mod linear;
mod multipliers;
mod node;
mod pace;
mod primal;
mod record;
mod rows;
mod run;
mod schedule;
mod steiner;
mod survey;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Waker};

use crate::model::{Problem, Structure};
use crate::solver::cuts::Formulation;
use crate::solver::{Event, Outcome, Settings, Solver, Status};
use instance::Instance;
use pace::Pace;
use record::Record;
use run::Run;

/// `None` leaves the problem to the general one-tree method.
pub fn solver(problem: &Rc<Problem>, settings: &Settings) -> Option<Box<dyn Solver>> {
    let Structure::Routing(routing) = &problem.structure else { return None };
    if settings.formulation != Formulation::Disaggregated {
        return None;
    }
    let run = Run::new(Instance::new(problem, routing), settings, Pace::default());
    Some(Box::new(Stepper::new(run)))
}

/// Resumes the search for a step at a time.
struct Stepper {
    record: Rc<RefCell<Record>>,
    settings: Settings,
    search: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Stepper {
    fn new(run: Run) -> Self {
        let (record, settings) = (run.record.clone(), run.settings.clone());
        Self { record, settings, search: Some(Box::pin(run.search())) }
    }
}

impl Solver for Stepper {
    fn step(&mut self, events: &mut Vec<Event>) {
        if let Some(search) = &mut self.search {
            let _ = search.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        }
        let (mut record, settings) = (self.record.borrow_mut(), &self.settings);
        let (lower, upper) = (record.lower_bound, record.upper_bound);
        let is_near =
            settings.gap > 0.0 && upper.is_finite() && upper - lower <= settings.gap * upper;
        if is_near || settings.iteration_limit.is_some_and(|limit| record.rounds >= limit) {
            record.status.get_or_insert(Status::Limit);
        }
        events.extend(record.progress().map(|progress| Event::Progressed(Box::new(progress))));
        if record.status.is_some() {
            self.search = None;
            events.push(Event::Finished(Box::new(record.outcome())));
        }
    }

    fn outcome(&self) -> Outcome {
        self.record.borrow().outcome()
    }
}
