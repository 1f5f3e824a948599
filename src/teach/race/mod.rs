//! Several ways of running the loop, on one problem and from one start.

mod entrants;
mod report;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::model::{InputError, Problem};
use crate::solver::{self, Event, Method, Settings, Status};

pub use entrants::{Contest, entrants, rule_name};

/// The most marks that a lane of the fast method keeps.
const MARKS: usize = 200;
const REPORT_SECONDS: f64 = 0.15;
/// A run this short is mostly the browser compiling it, so it is timed again.
const WARMING_SECONDS: f64 = 0.2;

pub struct Entrant {
    pub name: String,
    pub settings: Settings,
}

/// The bounds of the minimisation after an iteration, or after some progress of the fast method.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub seconds: f64,
    pub lower_bound: f64,
    pub upper_bound: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lane {
    pub name: String,
    /// Whether each mark is one iteration.
    pub is_classic: bool,
    pub marks: Vec<Mark>,
    /// `None` until it has ended.
    pub status: Option<Status>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Race {
    pub lanes: Vec<Lane>,
}

impl Mark {
    /// The thesis's measure, lower bound ÷ upper bound. In a maximum it is the best value ÷ its bound.
    pub fn ratio(&self) -> f64 {
        let (lower, upper) = (self.lower_bound, self.upper_bound);
        match (lower, upper) {
            _ if !(upper - lower).is_finite() => 0.0,
            _ if lower >= upper => 1.0,
            (0.0.., _) => lower / upper,
            (_, ..0.0) => upper / lower,
            _ => 0.0,
        }
    }
}

impl Race {
    /// Runs the entrants one after another, each for at most `seconds` by the caller's clock.
    pub fn run(
        problem: &Rc<Problem>,
        entrants: &[Entrant],
        seconds: f64,
        clock: &dyn Fn() -> f64,
        report: &dyn Fn(&Self),
    ) -> Result<Self, InputError> {
        let lane = |Entrant { name, settings }: &Entrant| {
            let is_classic = settings.method == Method::Classic;
            Lane { name: name.clone(), is_classic, marks: Vec::new(), status: None }
        };
        let (mut race, mut reported) =
            (Self { lanes: entrants.iter().map(lane).collect() }, clock());
        let mut run = |race: &mut Self, index: usize| -> Result<f64, InputError> {
            let entrant = &entrants[index];
            race.lanes[index] = lane(entrant);
            let started = clock();
            let mut solver = solver::solver(problem, &entrant.settings, false)?;
            let mut now = started;
            for events in solver::steps(&mut *solver) {
                now = clock();
                events.into_iter().for_each(|event| race.lanes[index].record(event, now - started));
                if now - reported > REPORT_SECONDS {
                    report(race);
                    reported = now;
                }
                if now - started > seconds {
                    break;
                }
            }
            if race.lanes[index].status.is_none() {
                race.lanes[index]
                    .record(Event::Finished(Box::new(solver.outcome())), now - started);
            }
            Ok(clock() - started)
        };
        for index in 0..entrants.len() {
            if (f64::MIN_POSITIVE..WARMING_SECONDS).contains(&run(&mut race, index)?) {
                run(&mut race, index)?;
            }
        }
        Ok(race)
    }
}

impl Lane {
    fn record(&mut self, event: Event, seconds: f64) {
        let (lower_bound, upper_bound) = match event {
            Event::Prepared(_) => return,
            Event::Iterated(iteration) => (iteration.lower_bound, iteration.upper_bound),
            Event::Progressed(progress) => (progress.lower_bound, progress.upper_bound),
            Event::Finished(outcome) => {
                self.status = Some(outcome.status);
                if self.is_classic {
                    return;
                }
                (outcome.lower_bound, outcome.upper_bound)
            }
        };
        if !self.is_classic && self.marks.len() == MARKS {
            self.marks = self.marks.iter().copied().step_by(2).collect();
        }
        self.marks.push(Mark { seconds, lower_bound, upper_bound });
    }
}
