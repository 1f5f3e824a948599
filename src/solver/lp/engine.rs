//! The one place where minilp is called. It sees no fixed or free variable and no empty row.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use minilp::{ComparisonOp, OptimizationDirection, Variable};

use super::scaling::{balanced_units, power_of_two};
use super::{Column, Program, Row};
use crate::model::Comparison;
use crate::solver::tolerance;

/// How to present a program. The later attempts are coarser, and take another path.
#[derive(Clone, Copy)]
pub struct Attempt {
    balanced: bool,
    /// The sizes of the largest coefficient in each row, and of the largest cost. Above 1, they
    /// make minilp's absolute tolerances finer.
    row_size: f64,
    cost_size: f64,
}

pub const ATTEMPTS: [Attempt; 4] = [
    Attempt { balanced: true, row_size: 16.0, cost_size: 16384.0 },
    Attempt { balanced: true, row_size: 1.0, cost_size: 256.0 },
    Attempt { balanced: false, row_size: 4.0, cost_size: 256.0 },
    Attempt { balanced: true, row_size: 0.125, cost_size: 1.0 },
];

pub enum Stop {
    /// minilp says so, and may be wrong.
    Infeasible,
    Broken,
}

/// What stands for one of the caller's variables.
#[derive(Clone, Copy)]
enum Image {
    Constant(f64),
    Single(Variable),
    /// minilp mishandles a free variable, so it is the difference of two.
    Split(Variable, Variable),
}

struct Layout {
    images: Vec<Image>,
    units: Vec<f64>,
    row_size: f64,
}

#[derive(Clone)]
pub struct Engine {
    layout: Rc<Layout>,
    solution: minilp::Solution,
}

type ScaledRow = (Vec<(Variable, f64)>, ComparisonOp, f64);

impl Layout {
    /// The largest coefficient of a row, in the units of the variables that can move.
    fn largest(&self, row: &Row) -> f64 {
        let moving = row.terms.iter().filter(|t| !matches!(self.images[t.0], Image::Constant(_)));
        moving.map(|&(variable, weight)| (weight * self.units[variable]).abs()).fold(0.0, f64::max)
    }

    /// `None` for a row that only constants are left in, and that holds.
    fn scale(&self, row: &Row) -> Result<Option<ScaledRow>, Stop> {
        let largest = self.largest(row);
        let factor = self.row_size / power_of_two(largest);
        let (mut terms, mut rhs, mut size) = (Vec::new(), row.rhs, row.rhs.abs());
        for &(variable, weight) in &row.terms {
            let scaled = weight * self.units[variable] * factor;
            match self.images[variable] {
                Image::Constant(value) => {
                    rhs -= weight * value;
                    size += (weight * value).abs();
                }
                _ if scaled.abs() < tolerance::NEGLIGIBLE_COEFFICIENT * self.row_size => {}
                Image::Single(only) => terms.push((only, scaled)),
                Image::Split(plus, minus) => terms.extend([(plus, scaled), (minus, -scaled)]),
            }
        }
        let (op, violation) = match row.op {
            Comparison::AtMost => (ComparisonOp::Le, -rhs),
            Comparison::AtLeast => (ComparisonOp::Ge, rhs),
            Comparison::Equal => (ComparisonOp::Eq, rhs.abs()),
        };
        if terms.is_empty() {
            return if violation > tolerance::TIE * size {
                Err(Stop::Infeasible)
            } else {
                Ok(None)
            };
        }
        if (rhs * factor).is_finite() {
            Ok(Some((terms, op, rhs * factor)))
        } else {
            Err(Stop::Broken)
        }
    }
}

impl Attempt {
    pub fn units(&self, program: &Program) -> Vec<f64> {
        if self.balanced {
            return balanced_units(program);
        }
        program.columns.iter().map(|column| column.unit.map_or(1.0, power_of_two)).collect()
    }
}

impl Engine {
    pub fn solve(program: &Program, attempt: Attempt) -> Result<Self, Stop> {
        let units = attempt.units(program);
        let factor = cost_factor(program, &units, attempt);
        let mut problem = minilp::Problem::new(OptimizationDirection::Minimize);
        let image = |(column, unit): (&Column, &f64)| {
            let cost = column.cost * unit * factor;
            if column.lower == column.upper {
                Image::Constant(column.lower)
            } else if column.lower.is_infinite() && column.upper.is_infinite() {
                let half = (0.0, f64::INFINITY);
                Image::Split(problem.add_var(cost, half), problem.add_var(-cost, half))
            } else {
                Image::Single(problem.add_var(cost, (column.lower / unit, column.upper / unit)))
            }
        };
        let images = program.columns.iter().zip(&units).map(image).collect();
        let layout = Layout { images, units, row_size: attempt.row_size };
        for row in &program.rows {
            if let Some((terms, op, rhs)) = layout.scale(row)? {
                problem.add_constraint(terms, op, rhs);
            }
        }
        Ok(Self { layout: Rc::new(layout), solution: guarded(|| problem.solve())? })
    }

    pub fn add_row(self, row: &Row) -> Result<Self, Stop> {
        let Some((terms, op, rhs)) = self.layout.scale(row)? else { return Ok(self) };
        let solution = guarded(|| self.solution.add_constraint(terms, op, rhs))?;
        Ok(Self { solution, ..self })
    }

    /// The variable must not have this value already, or minilp may call the program infeasible.
    pub fn fix(self, variable: usize, value: f64) -> Result<Self, Stop> {
        let Image::Single(image) = self.layout.images[variable] else {
            return self.add_row(&Row::new([(variable, 1.0)], Comparison::Equal, value));
        };
        let scaled = value / self.layout.units[variable];
        let solution = guarded(|| self.solution.fix_var(image, scaled))?;
        Ok(Self { solution, ..self })
    }

    pub fn values(&self) -> Vec<f64> {
        // Pivoting leaves a trace of what should be zero, and callers test for exact zeros.
        let clean = |value: f64| if value.abs() < tolerance::ROUNDING { 0.0 } else { value };
        let value = |(image, unit): (&Image, &f64)| match *image {
            Image::Constant(value) => value,
            Image::Single(only) => clean(self.solution[only]) * unit,
            Image::Split(plus, minus) => clean(self.solution[plus] - self.solution[minus]) * unit,
        };
        self.layout.images.iter().zip(&self.layout.units).map(value).collect()
    }

    /// The violation of a row that minilp would let pass.
    pub fn row_tolerance(&self, row: &Row) -> f64 {
        tolerance::ENGINE * self.layout.largest(row) / self.layout.row_size
    }

    pub fn bound_tolerance(&self, variable: usize) -> f64 {
        tolerance::ENGINE * self.layout.units[variable]
    }
}

fn cost_factor(program: &Program, units: &[f64], attempt: Attempt) -> f64 {
    let moving = program.columns.iter().zip(units).filter(|(c, _)| c.lower < c.upper);
    let largest = moving.map(|(column, unit)| (column.cost * unit).abs()).fold(0.0, f64::max);
    attempt.cost_size / power_of_two(largest)
}

/// minilp panics on a singular basis. Natively that is caught; in a browser the worker is replaced.
fn guarded(
    call: impl FnOnce() -> Result<minilp::Solution, minilp::Error>,
) -> Result<minilp::Solution, Stop> {
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(solution)) if solution.objective().is_finite() => Ok(solution),
        Ok(Err(minilp::Error::Infeasible)) => Err(Stop::Infeasible),
        _ => Err(Stop::Broken),
    }
}
