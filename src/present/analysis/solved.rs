//! The answer to one variant of the problem on screen.

use std::collections::BTreeSet;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Clock, Measure, SECONDS_EACH};
use crate::formats;
use crate::model::{Document, InputError, Problem, Space, Units};
use crate::solver::{self, Method, Outcome, Settings, Status};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solved {
    pub status: Status,
    /// In the choices of the problem on screen.
    pub design: Option<Vec<f64>>,
    pub cost: f64,
    /// The part of the cost that is fixed.
    pub fixed_cost: f64,
    pub lower_bound: f64,
}

impl Solved {
    /// Solves `variant` by the fast method. `space` is that of the problem on screen.
    pub(super) fn of(variant: &Document, space: &Space, clock: Clock) -> Result<Self, InputError> {
        Self::starting_from(&[], variant, space, clock)
    }

    /// The same, with these choices open in the first design, if that is allowed.
    pub(super) fn starting_from(
        open: &[String],
        variant: &Document,
        space: &Space,
        clock: Clock,
    ) -> Result<Self, InputError> {
        let start = (!open.is_empty()).then(|| open.to_vec());
        let problem = Rc::new(Problem { start, ..formats::problem(variant)? });
        Self::of_problem(&problem, space, clock)
    }

    pub(super) fn of_problem(
        problem: &Rc<Problem>,
        space: &Space,
        clock: Clock,
    ) -> Result<Self, InputError> {
        let settings = Settings { method: Method::Fast, ..Settings::default() };
        let deadline = clock() + SECONDS_EACH;
        let outcome = solver::solve_until(problem, &settings, || clock() >= deadline)?;
        Ok(Self::new(outcome, &problem.space, space))
    }

    /// `own` is the space that the outcome's design is in.
    pub(super) fn new(outcome: Outcome, own: &Space, space: &Space) -> Self {
        let fixed_cost = outcome.design.as_ref().map_or(f64::INFINITY, |it| own.fixed_cost(it));
        let design = outcome.design.map(|design| {
            let open: BTreeSet<String> = own.open_names(&design).into_iter().collect();
            space.variables.iter().map(|choice| f64::from(open.contains(&choice.name))).collect()
        });
        let (cost, lower_bound) = (outcome.upper_bound, outcome.lower_bound);
        Self { status: outcome.status, design, cost, fixed_cost, lower_bound }
    }

    pub fn is_proved(&self) -> bool {
        self.status == Status::Optimal
    }

    /// The names of what is open. `space` is that of the problem on screen.
    pub fn open(&self, space: &Space) -> Vec<String> {
        self.design.as_ref().map_or(Vec::new(), |design| space.open_names(design))
    }

    /// Its cost, with what is not known about it.
    pub fn verdict(&self, units: &Units) -> String {
        let [cost, lower] =
            [self.cost, self.lower_bound.max(0.0)].map(|sum| Measure::Money.show(sum, units));
        match (&self.status, &self.design) {
            (Status::Optimal, _) => cost,
            (Status::Infeasible(_), _) => "infeasible".into(),
            (_, Some(_)) => format!("{cost} (not proved: at least {lower})"),
            (_, None) => "no design found in time".into(),
        }
    }
}
