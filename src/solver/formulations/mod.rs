//! Comparing formulations (chapter IV).
//!
//! Each aggregated row is a sum of disaggregated ones, so the disaggregated subproblem's value is
//! nowhere lower. By Theorem 4.1 it is superior as soon as it is higher at one point of the hull.

mod runs;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use runs::{BOTH, Contrast, iterations};

use crate::model::mip::Linking;
use crate::model::{InputError, Problem, limits};
use crate::solver::core_point::blend;
use crate::solver::cuts::Formulation;
use crate::solver::family;
use crate::solver::family::mip::General;
use crate::solver::family::mip::designs::{self, Sample};
use crate::solver::lp::Failure;
use crate::solver::tolerance;

/// The most continuous variables for which a line is drawn in about a second.
const MAX_SHARES: usize = 4000;
const DESIGNS: usize = 1000;
/// The most midpoints that are tried as a witness.
const MIDPOINTS: usize = 40;

/// Both subproblems' values at a point, with the fixed costs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Values {
    pub point: Vec<f64>,
    pub disaggregated: f64,
    pub aggregated: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    /// The disaggregated formulation is superior, and this point of the hull shows it.
    Superior(Values),
    /// Neither is: there is at most one customer or flow, or at most one feasible design.
    Equivalent,
    /// The values agreed at each of this many points, which proves nothing.
    NoWitness { points: usize },
}

pub struct Formulations {
    disaggregated: General,
    aggregated: General,
    users: usize,
    sample: Sample,
    centre: Vec<f64>,
}

impl Values {
    fn gap(&self) -> f64 {
        self.disaggregated - self.aggregated
    }
}

impl Formulations {
    /// `known` is any feasible design, for a problem in which none is easy to find.
    pub fn new(problem: &Rc<Problem>, known: Option<Vec<f64>>) -> Result<Self, InputError> {
        let size = family::of(problem, Formulation::Disaggregated)?.model_size();
        let (users, each) = size.ok_or(InputError("A mip has only one formulation.".into()))?;
        limits::check("variables to compare formulations", users.saturating_mul(each), MAX_SHARES)?;
        let is_feasible = |design: &[f64]| problem.cost(design).is_some_and(f64::is_finite);
        let sample = designs::sample(&problem.space, DESIGNS, is_feasible, || known);
        Ok(Self {
            disaggregated: General::of_network(problem, Linking::Disaggregated)?,
            aggregated: General::of_network(problem, Linking::Aggregated)?,
            users,
            centre: sample.core_point(&problem.space).values,
            sample,
        })
    }

    pub fn at(&self, point: Vec<f64>) -> Result<Values, Failure> {
        let disaggregated = self.disaggregated.total_at(&point)?;
        Ok(Values { disaggregated, aggregated: self.aggregated.total_at(&point)?, point })
    }

    /// The values at `steps + 1` evenly spaced points. They agree at an end that is a design.
    pub fn line(&self, from: &[f64], to: &[f64], steps: usize) -> Result<Vec<Values>, Failure> {
        let share = |step: usize| step as f64 / steps.max(1) as f64;
        (0..=steps).map(|step| self.at(blend(from, to, share(step)))).collect()
    }

    /// The known feasible design that differs most from this one: a good far end for a line.
    pub fn opposite(&self, design: &[f64]) -> Option<&[f64]> {
        let distance = |other: &&Vec<f64>| other.iter().zip(design).filter(|(a, b)| a != b).count();
        self.sample.designs.iter().max_by_key(distance).map(Vec::as_slice)
    }

    /// Tries the average of the feasible designs, and then points half way between two of them.
    pub fn verdict(&self) -> Result<Verdict, Failure> {
        let designs = &self.sample.designs;
        if self.users <= 1 || (self.sample.complete && designs.len() <= 1) {
            return Ok(Verdict::Equivalent);
        }
        let spread = designs.iter().step_by(designs.len() / MIDPOINTS + 1);
        let midpoints = spread.filter_map(|from| Some(blend(from, self.opposite(from)?, 0.5)));
        let mut points = 0;
        for point in designs.first().map(|_| self.centre.clone()).into_iter().chain(midpoints) {
            let values = self.at(point)?;
            if values.gap() > tolerance::FORMULATION_GAP * values.disaggregated {
                return Ok(Verdict::Superior(values));
            }
            points += 1;
        }
        Ok(Verdict::NoWitness { points })
    }
}
