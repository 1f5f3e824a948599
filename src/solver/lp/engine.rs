//! A program as an engine sees it: scaled, and with no fixed variable and no empty row.

use std::rc::Rc;

use super::backend::{Backend, Library, ScaledRow, Stop};
use super::scaling::{balanced_units, power_of_two};
use super::substitution::Substitution;
use super::{Column, Program, Row};
use crate::model::Comparison;
use crate::solver::tolerance;

/// An engine, and a way to present a program to it.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub library: Library,
    balanced: bool,
    /// The sizes of the largest coefficient in each row, and of the largest cost. Above 1, they
    /// make the engine's absolute tolerances finer. Without a size, the rows stay as they are.
    row_size: Option<f64>,
    cost_size: f64,
}

const fn attempt(
    library: Library,
    balanced: bool,
    row_size: Option<f64>,
    cost_size: f64,
) -> Attempt {
    Attempt { library, balanced, row_size, cost_size }
}

/// The later ones are coarser, and take another path.
pub const MINILP: [Attempt; 3] = [
    attempt(Library::Minilp, true, Some(16.0), 16384.0),
    attempt(Library::Minilp, true, Some(1.0), 256.0),
    attempt(Library::Minilp, false, Some(4.0), 256.0),
];
pub const MICROLP: [Attempt; 3] = [
    attempt(Library::Microlp, true, Some(16.0), 16384.0),
    attempt(Library::Microlp, false, None, 1_048_576.0),
    attempt(Library::Microlp, false, Some(64.0), 1_073_741_824.0),
];

/// What stands for one of the caller's variables.
#[derive(Clone, Copy)]
enum Image {
    Constant(f64),
    Single(usize),
    /// minilp mishandles a free variable, so it is the difference of this one and the next.
    Split(usize),
}

struct Layout {
    substitution: Substitution,
    images: Vec<Image>,
    units: Vec<f64>,
    attempt: Attempt,
    cost_factor: f64,
}

#[derive(Clone)]
pub struct Engine {
    layout: Rc<Layout>,
    backend: Backend,
    /// For each of the engine's rows, the caller's row (unless it states a bound) and its factor.
    sources: Vec<(Option<usize>, f64)>,
}

impl Layout {
    /// The largest coefficient of a row, in the units of the variables that can move.
    fn largest(&self, row: &Row) -> f64 {
        let moving = row.terms.iter().filter(|t| !matches!(self.images[t.0], Image::Constant(_)));
        moving.map(|&(variable, weight)| (weight * self.units[variable]).abs()).fold(0.0, f64::max)
    }

    /// The row with its factor. `None` for one that only constants are left in, and that holds.
    fn scale(&self, row: &Row) -> Result<Option<(ScaledRow, f64)>, Stop> {
        let largest = power_of_two(self.largest(row));
        let factor = self.attempt.row_size.map_or(1.0, |size| size / largest);
        let negligible = match self.attempt.library {
            Library::Minilp => tolerance::NEGLIGIBLE_COEFFICIENT * largest * factor,
            Library::Microlp => 0.0,
        };
        let (mut terms, mut rhs, mut size) = (Vec::new(), row.rhs, row.rhs.abs());
        for &(variable, weight) in &row.terms {
            let scaled = weight * self.units[variable] * factor;
            match self.images[variable] {
                Image::Constant(value) => {
                    rhs -= weight * value;
                    size += (weight * value).abs();
                }
                _ if scaled.abs() < negligible => {}
                Image::Single(only) => terms.push((only, scaled)),
                Image::Split(plus) => terms.extend([(plus, scaled), (plus + 1, -scaled)]),
            }
        }
        if terms.is_empty() {
            let is_broken = row.op.violation(-rhs) > tolerance::TIE * size;
            return if is_broken { Err(Stop::Infeasible) } else { Ok(None) };
        }
        let rhs = Some(rhs * factor).filter(|rhs| rhs.is_finite()).ok_or(Stop::Broken)?;
        Ok(Some(((terms, row.op, rhs), factor)))
    }
}

impl Attempt {
    pub fn units(&self, program: &Program) -> Vec<f64> {
        if self.balanced {
            return balanced_units(program);
        }
        let stated = |column: &Column| column.unit.filter(|_| self.row_size.is_some());
        program.columns.iter().map(|column| stated(column).map_or(1.0, power_of_two)).collect()
    }
}

impl Engine {
    pub fn solve(program: &Program, attempt: Attempt) -> Result<Self, Stop> {
        let changed = attempt.balanced.then(|| Substitution::of(program)).flatten();
        let (substitution, changed) = changed.unzip();
        let (substitution, program) =
            (substitution.unwrap_or_default(), changed.as_ref().unwrap_or(program));
        let units = attempt.units(program);
        let moving = program.columns.iter().zip(&units).filter(|(c, _)| c.lower < c.upper);
        let largest = moving.map(|(column, unit)| (column.cost * unit).abs()).fold(0.0, f64::max);
        let cost_factor = attempt.cost_size / power_of_two(largest);
        let mut columns = Vec::new();
        let image = |(column, unit): (&Column, &f64)| {
            let (cost, place) = (column.cost * unit * cost_factor, columns.len());
            let is_free = column.lower.is_infinite() && column.upper.is_infinite();
            if column.lower == column.upper {
                Image::Constant(column.lower)
            } else if is_free && attempt.library == Library::Minilp {
                columns.extend([cost, -cost].map(|cost| (cost, (0.0, f64::INFINITY))));
                Image::Split(place)
            } else {
                columns.push((cost, (column.lower / unit, column.upper / unit)));
                Image::Single(place)
            }
        };
        let images = program.columns.iter().zip(&units).map(image).collect();
        let layout = Layout { substitution, images, units, attempt, cost_factor };
        let (mut rows, mut sources) = (Vec::new(), Vec::new());
        for (index, row) in program.rows.iter().enumerate() {
            if let Some((row, factor)) = layout.scale(row)? {
                rows.push(row);
                sources.push((Some(index), factor));
            }
        }
        let backend = Backend::solve(attempt.library, &columns, rows)?;
        Ok(Self { layout: Rc::new(layout), backend, sources })
    }

    /// `index` is its place among the program's rows, if it is one of them.
    pub fn add_row(mut self, row: &Row, index: Option<usize>) -> Result<Self, Stop> {
        let row = self.layout.substitution.row(row);
        let Some((row, factor)) = self.layout.scale(&row)? else { return Ok(self) };
        self.sources.push((index, factor));
        Ok(Self { backend: self.backend.add_row(row)?, ..self })
    }

    pub fn fix(self, variable: usize, value: f64) -> Result<Self, Stop> {
        let Image::Single(image) = self.layout.images[variable] else {
            return self.add_row(&Row::new([(variable, 1.0)], Comparison::Equal, value), None);
        };
        Ok(Self { backend: self.backend.fix(image, value / self.layout.units[variable])?, ..self })
    }

    pub fn values(&self) -> Vec<f64> {
        let scaled = self.backend.values();
        // Pivoting leaves a trace of what should be zero, and callers test for exact zeros.
        let clean = |value: f64| if value.abs() < tolerance::ROUNDING { 0.0 } else { value };
        let value = |(image, unit): (&Image, &f64)| match *image {
            Image::Constant(value) => value,
            Image::Single(only) => clean(scaled[only]) * unit,
            Image::Split(plus) => clean(scaled[plus] - scaled[plus + 1]) * unit,
        };
        let mut values: Vec<f64> =
            self.layout.images.iter().zip(&self.layout.units).map(value).collect();
        self.layout.substitution.restore_values(&mut values);
        values
    }

    /// One for each of the program's rows, if this engine gives them.
    pub fn multipliers(&self, program: &Program) -> Option<Vec<f64>> {
        let (scaled, mut multipliers) =
            (self.backend.multipliers()?, vec![0.0; program.rows.len()]);
        let Attempt { row_size, cost_size, .. } = self.layout.attempt;
        let trace = row_size.map_or(0.0, |size| tolerance::DATA_ROUNDING * cost_size / size);
        for (&(index, factor), w) in self.sources.iter().zip(scaled).filter(|it| it.1.abs() > trace)
        {
            index.into_iter().for_each(|i| multipliers[i] = w * factor / self.layout.cost_factor);
        }
        self.layout.substitution.restore_multipliers(program, &mut multipliers);
        Some(multipliers)
    }

    /// The violation of a row that the engine would let pass.
    pub fn row_tolerance(&self, row: &Row) -> f64 {
        let size = self.layout.attempt.row_size;
        tolerance::ENGINE * size.map_or(1.0, |size| self.layout.largest(row) / size)
    }

    pub fn bound_tolerance(&self, variable: usize) -> f64 {
        tolerance::ENGINE * self.layout.units[variable]
    }
}
