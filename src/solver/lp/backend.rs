//! The one place where minilp and microlp are called. Nothing that they say is taken on trust.

use std::rc::Rc;

use super::guard::guarded;
use crate::model::Comparison;
use crate::solver::tolerance;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Library {
    /// The quicker one. It gives no multipliers, and must see no free variable and no ray.
    Minilp,
    /// minilp's maintained fork. It gives multipliers, and copes with far bounds.
    Microlp,
}

/// The engine's claim, which may be wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Infeasible,
    Unbounded,
    Broken,
}

/// A cost, and a range.
pub type ScaledColumn = (f64, (f64, f64));
pub type ScaledRow = (Vec<(usize, f64)>, Comparison, f64);

#[derive(Clone)]
pub enum Backend {
    Minilp(Box<minilp::Solution>, Rc<[minilp::Variable]>),
    Microlp(Box<microlp::Solution>, Rc<[microlp::Variable]>),
}

fn minilp_op(op: Comparison) -> minilp::ComparisonOp {
    match op {
        Comparison::AtMost => minilp::ComparisonOp::Le,
        Comparison::AtLeast => minilp::ComparisonOp::Ge,
        Comparison::Equal => minilp::ComparisonOp::Eq,
    }
}

fn microlp_op(op: Comparison) -> microlp::ComparisonOp {
    match op {
        Comparison::AtMost => microlp::ComparisonOp::Le,
        Comparison::AtLeast => microlp::ComparisonOp::Ge,
        Comparison::Equal => microlp::ComparisonOp::Eq,
    }
}

fn named<V: Copy>(terms: &[(usize, f64)], variables: &[V]) -> Vec<(V, f64)> {
    terms.iter().map(|&(variable, weight)| (variables[variable], weight)).collect()
}

fn ask_minilp(
    call: impl FnOnce() -> Result<minilp::Solution, minilp::Error> + 'static,
) -> Result<Box<minilp::Solution>, Stop> {
    match guarded(call) {
        Some(Ok(solution)) if solution.objective().is_finite() => Ok(Box::new(solution)),
        Some(Err(minilp::Error::Infeasible)) => Err(Stop::Infeasible),
        _ => Err(Stop::Broken),
    }
}

fn microlp_solution(
    outcome: Result<microlp::SolveOutcome, microlp::Error>,
) -> Result<Box<microlp::Solution>, Stop> {
    match outcome {
        Ok(outcome) => outcome.into_solution().map(Box::new).map_err(|_| Stop::Broken),
        Err(microlp::Error::Infeasible) => Err(Stop::Infeasible),
        Err(microlp::Error::Unbounded) => Err(Stop::Unbounded),
        Err(_) => Err(Stop::Broken),
    }
}

impl Backend {
    pub fn solve(
        library: Library,
        columns: &[ScaledColumn],
        rows: Vec<ScaledRow>,
    ) -> Result<Self, Stop> {
        #[cfg(test)]
        let columns = &super::lies::about_costs(columns)?;
        if library == Library::Minilp {
            let mut problem = minilp::Problem::new(minilp::OptimizationDirection::Minimize);
            let variables: Rc<[_]> = columns.iter().map(|x| problem.add_var(x.0, x.1)).collect();
            for (terms, op, rhs) in rows {
                problem.add_constraint(named(&terms, &variables), minilp_op(op), rhs);
            }
            return Ok(Self::Minilp(ask_minilp(move || problem.solve())?, variables));
        }
        let mut problem = microlp::Problem::new(microlp::OptimizationDirection::Minimize);
        let variables: Rc<[_]> = columns.iter().map(|x| problem.add_var(x.0, x.1)).collect();
        for (terms, op, rhs) in rows {
            problem.add_constraint(named(&terms, &variables), microlp_op(op), rhs);
        }
        let mut options = microlp::SolveOptions::default();
        (options.presolve, options.tolerances.feasibility) = (false, tolerance::ENGINE);
        let outcome = guarded(move || problem.solve_with(options)).ok_or(Stop::Broken)?;
        Ok(Self::Microlp(microlp_solution(outcome)?, variables))
    }

    pub fn add_row(self, (terms, op, rhs): ScaledRow) -> Result<Self, Stop> {
        Ok(match self {
            Self::Minilp(solution, variables) => {
                let terms = named(&terms, &variables);
                let call = move || solution.add_constraint(terms, minilp_op(op), rhs);
                Self::Minilp(ask_minilp(call)?, variables)
            }
            Self::Microlp(solution, variables) => {
                let added = solution.add_constraint(named(&terms, &variables), microlp_op(op), rhs);
                let outcome = added.map(|(outcome, _)| outcome);
                Self::Microlp(microlp_solution(outcome)?, variables)
            }
        })
    }

    /// The variable must not have this value already, or minilp may call the program infeasible.
    pub fn fix(self, variable: usize, value: f64) -> Result<Self, Stop> {
        Ok(match self {
            Self::Minilp(solution, variables) => {
                let variable = variables[variable];
                Self::Minilp(ask_minilp(move || solution.fix_var(variable, value))?, variables)
            }
            Self::Microlp(solution, variables) => {
                let outcome = solution.fix_var(variables[variable], value);
                Self::Microlp(microlp_solution(outcome)?, variables)
            }
        })
    }

    pub fn values(&self) -> Vec<f64> {
        let values = match self {
            Self::Minilp(solution, all) => all.iter().map(|&x| solution[x]).collect(),
            Self::Microlp(solution, all) => all.iter().map(|&x| solution.var_value(x)).collect(),
        };
        #[cfg(test)]
        let values = super::lies::about_numbers(values);
        values
    }

    /// By row, in the order in which they were added.
    pub fn multipliers(&self) -> Option<Vec<f64>> {
        let Self::Microlp(solution, ..) = self else { return None };
        let multipliers = solution.duals().map(<[f64]>::to_vec);
        #[cfg(test)]
        let multipliers = multipliers.map(super::lies::about_numbers);
        multipliers
    }
}
