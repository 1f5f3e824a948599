//! A heuristic's moves, and then the optimum to set it beside.

use serde::{Deserialize, Serialize};

use crate::app::worker::{Context, Query};
use crate::model::InputError;
use crate::solver::heuristics::{self, Heuristic, Trace};
use crate::solver::{self, Event, Method, Settings};

/// How long the optimum is sought, before its bounds must do.
const SECONDS: f64 = 10.0;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TryHeuristic(pub Heuristic);

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub trace: Trace,
    /// On the optimum. `None` while they are being sought.
    pub bounds: Option<(f64, f64)>,
}

impl Query for TryHeuristic {
    const NAME: &'static str = "heuristic";
    type Answer = Trial;

    fn answer(self, context: &Context<Trial>) -> Result<Trial, InputError> {
        let problem = context.problem()?;
        let trial = Trial { trace: heuristics::run(&problem, self.0)?, bounds: None };
        context.report(&trial);
        let settings = Settings { method: Method::Fast, ..Settings::default() };
        let (mut solver, mut events) = (solver::solver(&problem, &settings, false)?, Vec::new());
        while !matches!(events.pop(), Some(Event::Finished(_))) && context.seconds() < SECONDS {
            events.clear();
            solver.step(&mut events);
        }
        let outcome = solver.outcome();
        Ok(Trial { bounds: Some((outcome.lower_bound, outcome.upper_bound)), ..trial })
    }
}
