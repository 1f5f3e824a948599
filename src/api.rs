//! The library's public interface.

use std::rc::Rc;

pub use crate::model::InputError;
pub use crate::solver::Status;

use crate::formats::{self, ReadOptions, Source};
use crate::model;
use crate::solver::family::{self, Designs, Family};
use crate::solver::{self, Method, Outcome, Settings};

/// A checked problem, ready to solve.
///
/// ```
/// use corepoint::{Problem, Status};
///
/// let problem = Problem::parse(
///     r#"{"version": 1, "problem": {"kind": "p-median", "p": 1},
///         "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
///         "arcs": [{"from": "A", "to": "B", "cost": 3}, {"from": "B", "to": "C", "cost": 4}]}"#,
/// )?;
/// let solution = problem.solve()?;
/// assert_eq!(solution.status, Status::Optimal);
/// assert_eq!(solution.objective, Some(7.0));
/// assert_eq!(solution.open, ["B"]);
/// # Ok::<(), corepoint::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    problem: Rc<model::Problem>,
    warnings: Vec<String>,
}

/// The result of a run, in the problem's own terms: a maximum is reported as a maximum.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    pub status: Status,
    /// The value of the best design, if one was found.
    pub objective: Option<f64>,
    /// The optimum is at least this, which may be infinite.
    pub lower_bound: f64,
    /// The optimum is at most this, which may be infinite.
    pub upper_bound: f64,
    /// The ids of the sites or arcs that are open in a network's best design.
    pub open: Vec<String>,
    /// Every variable of a `mip`, in the model's order.
    pub values: Vec<(String, f64)>,
}

impl Problem {
    /// Reads the text of a file in any format that the page opens.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let source = Source { name: String::new(), bytes: text.into() };
        let reading = formats::read(&[source], &ReadOptions::default());
        let reading = reading.map_err(|error| InputError(error.message))?;
        let problem = Rc::new(formats::problem(&reading.document)?);
        Ok(Self { problem, warnings: reading.warnings })
    }

    /// What was assumed or ignored in reading it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Solves it to optimality by the fast method.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.solve_until(|| false)
    }

    /// Like [`solve`](Self::solve), but asks `should_stop` between short steps, and then returns
    /// the best design and bounds so far with [`Status::Limit`].
    pub fn solve_until(&self, should_stop: impl FnMut() -> bool) -> Result<Solution, InputError> {
        let settings = Settings { method: Method::Fast, ..Settings::default() };
        let outcome = solver::solve_until(&self.problem, &settings, should_stop)?;
        Ok(Solution::of(
            &self.problem,
            &*family::of(&self.problem, settings.formulation)?,
            &outcome,
        ))
    }
}

impl Solution {
    /// For a Lagrangian, `values` holds the multipliers.
    pub(crate) fn of(problem: &model::Problem, family: &dyn Family, from: &Outcome) -> Self {
        let is_negated = family.facts().is_negated(problem);
        let (lower_bound, upper_bound) =
            shown_bounds(is_negated, from.lower_bound, from.upper_bound);
        let best = if is_negated { lower_bound } else { upper_bound };
        let mut solution = Self {
            status: from.status.clone(),
            objective: from.design.as_ref().map(|_| best),
            lower_bound,
            upper_bound,
            open: Vec::new(),
            values: Vec::new(),
        };
        let Some(design) = &from.design else { return solution };
        if family.facts().designs == Designs::Open {
            solution.open = problem.space.open_names(design);
        }
        match family.values(design) {
            Ok(values) => solution.values = values,
            Err(failure) => solution.status = Status::Failed(failure.0),
        }
        solution
    }
}

/// The loop's bounds as people should see them.
pub(crate) fn shown_bounds(is_negated: bool, lower: f64, upper: f64) -> (f64, f64) {
    if is_negated { (0.0 - upper, 0.0 - lower) } else { (lower, upper) }
}
