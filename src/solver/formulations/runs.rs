//! The two formulations in the loop: their cuts at one design, and their iterations.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Formulations, Values, Verdict};
use crate::model::{InputError, Problem};
use crate::solver::cuts::{Cut, CutRule, Formulation};
use crate::solver::{self, Settings, Status, family};

pub const BOTH: [Formulation; 2] = [Formulation::Disaggregated, Formulation::Aggregated];
const LINE_STEPS: usize = 16;
/// A run is left unfinished after this many iterations, or this many steps of the solver.
const MOST_ITERATIONS: usize = 300;
const MOST_STEPS: usize = 4000;

/// Both formulations at one design. Pairs are in the order of [`BOTH`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrast {
    pub design: Vec<f64>,
    /// Each one's rule, and its cut on the total cost.
    pub cuts: [(CutRule, Cut); 2],
    /// From the design to the one that differs from it most. Empty if there is no other.
    pub line: Vec<Values>,
    pub verdict: Verdict,
}

impl Contrast {
    /// At `design` if that is feasible, and else at a heuristic's. The aggregated formulation has
    /// only the standard and the Pareto rule.
    pub fn new(
        problem: &Rc<Problem>,
        design: Option<Vec<f64>>,
        rule: CutRule,
    ) -> Result<Self, InputError> {
        let works = |design: &Vec<f64>| {
            design.len() == problem.space.variables.len()
                && problem.space.allows(design)
                && problem.cost(design).is_some_and(f64::is_finite)
        };
        let family = family::of(problem, Formulation::Disaggregated)?;
        let design = design.filter(works).or_else(|| family.first_design());
        let formulations = Formulations::new(problem, design.clone())?;
        let design = design.or_else(|| formulations.sample.designs.first().cloned());
        let none =
            || InputError("No feasible design was found to compare the formulations at.".into());
        let design = design.ok_or_else(none)?;
        let at = solver::named_values(&problem.space, &design);
        let cut = |formulation, rule| -> Result<_, InputError> {
            let settings = Settings { formulation, rule, ..Settings::default() };
            let cuts = solver::cut_at(problem, &settings, &at)?.separation.cuts;
            Ok((rule, Cut::sum(&cuts).with_fixed_costs(&problem.space)))
        };
        let shared = if rule == CutRule::Pareto { rule } else { CutRule::Standard };
        let far_end = formulations.opposite(&design).filter(|other| **other != design[..]);
        let line = far_end.map(|other| formulations.line(&design, other, LINE_STEPS)).transpose();
        Ok(Self {
            cuts: [cut(BOTH[0], rule)?, cut(BOTH[1], shared)?],
            line: line.map_err(|failure| InputError(failure.0))?.unwrap_or_default(),
            verdict: formulations.verdict().map_err(|failure| InputError(failure.0))?,
            design,
        })
    }
}

/// How many iterations a run took, and whether that was enough to finish.
pub fn iterations(
    problem: &Rc<Problem>,
    formulation: Formulation,
    rule: CutRule,
    is_late: impl Fn() -> bool,
) -> Result<(usize, bool), InputError> {
    let iteration_limit = Some(MOST_ITERATIONS);
    let settings = Settings { formulation, rule, iteration_limit, ..Settings::default() };
    let mut steps = 0;
    let outcome = solver::solve_until(problem, &settings, || {
        steps += 1;
        steps > MOST_STEPS || is_late()
    })?;
    Ok((outcome.iterations, matches!(outcome.status, Status::Optimal | Status::Infeasible(_))))
}
