//! Linear programs, solved safely. No engine's type leaves this module.
//!
//! A [`Program`] keeps the caller's numbers, and an engine sees a scaled copy. Each verdict is
//! checked on the caller's numbers: an optimum against the rows and against a [`Certificate`], and
//! "infeasible" and "unbounded" by rays.

mod backend;
mod certificate;
mod engine;
mod equations;
mod guard;
#[cfg(test)]
pub mod lies;
mod proof;
mod refinement;
mod scaling;
mod solution;
mod substitution;
mod sum;
#[cfg(test)]
mod tests;
mod verdict;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use certificate::Certificate;
pub use solution::Solution;
pub use sum::Sum;

use self::backend::Library;
use self::verdict::Demand;
use crate::model::{Comparison, Variable};
use crate::solver::tolerance;

/// The arithmetic broke down. The run stops with the bounds that it had, and claims nothing more.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct Failure(pub String);

/// A minimisation. Variables are numbered from 0 in the order in which they are added.
#[derive(Clone, Debug, Default)]
pub struct Program {
    columns: Vec<Column>,
    rows: Vec<Rc<Row>>,
}

#[derive(Clone, Copy, Debug)]
struct Column {
    cost: f64,
    lower: f64,
    upper: f64,
    /// The size of its values, if the caller knows it.
    unit: Option<f64>,
    /// The share by which its coefficients may be off.
    rounding: f64,
    is_substitutable: bool,
}

#[derive(Clone, Debug)]
pub struct Row {
    terms: Vec<(usize, f64)>,
    op: Comparison,
    rhs: f64,
    /// The [`inexact_size`] of the terms that the right-hand side was summed from.
    inexact_size: f64,
}

#[derive(Clone, Debug)]
pub enum Answer {
    Optimal(Solution),
    /// With the ray that proves it: multipliers by row, which weigh the rows into one that nothing
    /// within the bounds satisfies.
    Infeasible(Vec<f64>),
    /// It is feasible, and its objective falls without limit.
    Unbounded,
}

impl Answer {
    pub fn optimal(self) -> Option<Solution> {
        match self {
            Self::Optimal(solution) => Some(solution),
            Self::Infeasible(_) | Self::Unbounded => None,
        }
    }
}

/// The values that a row's multiplier may take.
pub fn multiplier_range(op: Comparison) -> (f64, f64) {
    match op {
        Comparison::AtLeast => (0.0, f64::INFINITY),
        Comparison::AtMost => (f64::NEG_INFINITY, 0.0),
        Comparison::Equal => (f64::NEG_INFINITY, f64::INFINITY),
    }
}

/// The size of those terms, each a coefficient and a value, whose coefficient is not whole. A number
/// such as 1199.9907 is no double, so the row is not quite the one that was written.
pub fn inexact_size(terms: impl IntoIterator<Item = (f64, f64)>) -> f64 {
    terms.into_iter().filter(|term| term.0.fract() != 0.0).map(|(a, x)| (a * x).abs()).sum()
}

impl Row {
    /// Terms may come in any order, and may repeat a variable.
    pub fn new(terms: impl IntoIterator<Item = (usize, f64)>, op: Comparison, rhs: f64) -> Self {
        let mut terms: Vec<(usize, f64)> = terms.into_iter().collect();
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 += next.1;
            }
            next.0 == kept.0
        });
        terms.retain(|term| term.1 != 0.0);
        Self { terms, op, rhs, inexact_size: inexact_size([(rhs, 1.0)]) }
    }

    /// Says that the right-hand side is a sum, whose terms have this [`inexact_size`].
    pub fn summed_from(self, inexact_size: f64) -> Self {
        Self { inexact_size, ..self }
    }

    /// How far its excess at the values may be from that of the row as it was written.
    fn data_error(&self, values: &[f64]) -> f64 {
        f64::EPSILON
            * (self.inexact_size + inexact_size(self.terms.iter().map(|t| (t.1, values[t.0]))))
    }

    /// How far the values break the row (negative if it is slack), and the size of its terms.
    fn violation(&self, values: &[f64]) -> (f64, f64) {
        let (mut excess, mut size) = (-self.rhs, self.rhs.abs());
        for &(variable, weight) in &self.terms {
            excess += weight * values[variable];
            size += (weight * values[variable]).abs();
        }
        (self.op.violation(excess), size)
    }

    fn is_sound(&self, variables: usize) -> bool {
        self.rhs.is_finite()
            && self.terms.iter().all(|term| term.0 < variables && term.1.is_finite())
    }
}

impl Column {
    fn is_sound(&self) -> bool {
        self.cost.is_finite() && self.lower < f64::INFINITY && self.upper > f64::NEG_INFINITY
    }

    /// Whether its cost pulls it toward a bound that it doesn't have.
    fn can_run_away(&self) -> bool {
        (self.cost < 0.0 && self.upper.is_infinite())
            || (self.cost > 0.0 && self.lower.is_infinite())
    }
}

impl Program {
    pub fn new() -> Self {
        Self::default()
    }

    /// A program with no rows yet. It has the ranges of these variables, and costs by position.
    pub fn over(variables: &[Variable], cost: impl Fn(usize) -> f64) -> Self {
        let mut program = Self::new();
        for (position, variable) in variables.iter().enumerate() {
            program.add_variable(cost(position), variable.lower, variable.upper);
        }
        program
    }

    /// Either bound may be infinite.
    pub fn add_variable(&mut self, cost: f64, lower: f64, upper: f64) -> usize {
        let unit = (lower == 0.0 && upper == 1.0).then_some(1.0);
        let rounding = tolerance::DATA_ROUNDING;
        self.columns.push(Column { cost, lower, upper, unit, rounding, is_substitutable: false });
        self.columns.len() - 1
    }

    /// States the size of a variable's values, which is otherwise guessed from the first rows.
    /// The variable is then accurate to about 10⁻⁸ of this.
    pub fn set_unit(&mut self, variable: usize, unit: f64) {
        self.columns[variable].unit = unit.is_normal().then_some(unit.abs());
    }

    /// Says that a variable's coefficients are sums, as a cut's are, and so less exact than data.
    pub fn set_summed(&mut self, variable: usize) {
        self.columns[variable].rounding = tolerance::CANCELLED;
    }

    /// Says that a variable stands only in rows Σ a·y − θ ≤ b, as their last, and that any one of them
    /// implies its bounds. That allows a [quicker start](substitution).
    pub fn set_substitutable(&mut self, variable: usize) {
        self.columns[variable].is_substitutable = true;
    }

    pub fn add_row(
        &mut self,
        terms: impl IntoIterator<Item = (usize, f64)>,
        op: Comparison,
        rhs: f64,
    ) {
        self.extend([Row::new(terms, op, rhs)]);
    }

    /// A proved answer, by minilp if it can. So is each that is had from it by a change.
    pub fn solve(&self) -> Result<Answer, Failure> {
        self.decide(Demand { is_proved: true, first: Library::Minilp })
    }

    /// The same by microlp, which is quicker for a degenerate program since it gives multipliers.
    pub fn solve_by_microlp(&self) -> Result<Answer, Failure> {
        self.decide(Demand { is_proved: true, first: Library::Microlp })
    }

    /// As [`solve`](Self::solve), but an optimum is only the engine's word until it is
    /// [certified](Solution::certified). It is for points that the caller checks in its own way.
    pub fn propose(&self) -> Result<Answer, Failure> {
        self.decide(Demand { is_proved: false, first: Library::Minilp })
    }

    fn decide(&self, demand: Demand) -> Result<Answer, Failure> {
        let variables = self.columns.len();
        if !self.columns.iter().all(Column::is_sound)
            || !self.rows.iter().all(|row| row.is_sound(variables))
        {
            return Err(Failure("A linear program holds a number that is not finite.".into()));
        }
        verdict::decide(self, demand)
    }
}

impl Extend<Row> for Program {
    fn extend<T: IntoIterator<Item = Row>>(&mut self, rows: T) {
        self.rows.extend(rows.into_iter().map(Rc::new));
    }
}
