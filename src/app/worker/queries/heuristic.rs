//! A heuristic's moves, and then the optimum to set it beside.

use super::*;
use crate::solver::cuts::Formulation;
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::{self, Method, Settings, family};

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
    type Answer = Trial;

    fn answer(self, context: &Context<Trial>) -> Result<Trial, InputError> {
        let problem = context.problem()?;
        let trace = family::of(&problem, Formulation::Disaggregated)?.heuristic(self.0)?;
        let trial = Trial { trace, bounds: None };
        context.report(&trial);
        let settings = Settings { method: Method::Fast, ..Settings::default() };
        let outcome = solver::solve_until(&problem, &settings, || context.seconds() >= SECONDS)?;
        Ok(Trial { bounds: Some((outcome.lower_bound, outcome.upper_bound)), ..trial })
    }
}
