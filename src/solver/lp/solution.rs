//! An optimum, from which a tighter program is solved in a few pivots.

use std::fmt;
use std::rc::Rc;

use super::engine::{Attempt, Engine, Stop};
use super::{Answer, Failure, Program, Row};
use crate::model::Comparison;
use crate::solver::tolerance;

/// Clone it before branching: a change consumes it.
#[derive(Clone)]
pub struct Solution(Box<State>);

#[derive(Clone)]
struct State {
    program: Program,
    engine: Engine,
    values: Vec<f64>,
    /// Rows and variables whose changes minilp has not been told of, because they hold anyway.
    waiting_rows: Vec<usize>,
    waiting_bounds: Vec<usize>,
}

impl Solution {
    pub(super) fn attempt(program: &Program, attempt: Attempt) -> Result<Self, Stop> {
        let engine = Engine::solve(program, attempt)?;
        let (program, values) = (program.clone(), engine.values());
        let (waiting_rows, waiting_bounds) = (Vec::new(), Vec::new());
        State { program, engine, values, waiting_rows, waiting_bounds }
            .checked()
            .ok_or(Stop::Broken)
    }

    /// In the caller's units, and within the bounds.
    pub fn values(&self) -> &[f64] {
        &self.0.values
    }

    pub fn objective(&self) -> f64 {
        self.0.program.columns.iter().zip(self.values()).map(|(column, x)| column.cost * x).sum()
    }

    /// Solves again with more rows. One that is not violated costs nothing until it is.
    pub fn with_rows(mut self, rows: impl IntoIterator<Item = Row>) -> Result<Answer, Failure> {
        let state = &mut *self.0;
        let known = state.program.rows.len();
        state.program.extend(rows);
        state.waiting_rows.extend(known..state.program.rows.len());
        let added = &state.program.rows[known..];
        // minilp refactorises for each row, so many rows are cheaper from scratch.
        if added.len() > 24 + known / 2 || !added.iter().all(|row| row.is_sound(state.values.len()))
        {
            return state.program.solve();
        }
        self.0.solve_again()
    }

    /// Solves again with new `(variable, lower, upper)` bounds. Narrowing them is quick.
    pub fn with_bounds(
        mut self,
        bounds: impl IntoIterator<Item = (usize, f64, f64)>,
    ) -> Result<Answer, Failure> {
        let mut narrowed = true;
        for (variable, lower, upper) in bounds {
            let column = &mut self.0.program.columns[variable];
            narrowed &= column.lower <= lower && lower <= upper && upper <= column.upper;
            (column.lower, column.upper) = (lower, upper);
            narrowed &= column.is_sound();
            self.0.waiting_bounds.push(variable);
        }
        if narrowed { self.0.solve_again() } else { self.0.program.solve() }
    }
}

impl State {
    /// Whatever goes wrong on the way, "infeasible" included, is decided by a fresh solve.
    fn solve_again(mut self) -> Result<Answer, Failure> {
        loop {
            let changed = if let Some(variable) = self.take_broken_bound() {
                let column = self.program.columns[variable];
                if column.lower == column.upper {
                    self.engine.fix(variable, column.lower)
                } else {
                    // Its other bound may be waiting too.
                    self.waiting_bounds.push(variable);
                    let (op, bound) = match self.values[variable] < column.lower {
                        true => (Comparison::AtLeast, column.lower),
                        false => (Comparison::AtMost, column.upper),
                    };
                    self.engine.add_row(&Row::new([(variable, 1.0)], op, bound))
                }
            } else if let Some(row) = self.take_broken_row() {
                self.engine.add_row(&row)
            } else {
                break;
            };
            let Ok(engine) = changed else { return self.program.solve() };
            let values = engine.values();
            if values == self.values {
                return self.program.solve();
            }
            (self.engine, self.values) = (engine, values);
        }
        if !self.is_feasible() {
            return self.program.solve();
        }
        Ok(Answer::Optimal(self.clamped()))
    }

    fn bound_violation(&self, variable: usize) -> f64 {
        let (column, value) = (&self.program.columns[variable], self.values[variable]);
        (column.lower - value).max(value - column.upper) / self.engine.bound_tolerance(variable)
    }

    fn take_broken_bound(&mut self) -> Option<usize> {
        let found = self.waiting_bounds.iter().position(|&v| self.bound_violation(v) > 2.0)?;
        Some(self.waiting_bounds.swap_remove(found))
    }

    /// The most violated of the waiting rows, which often settles others too.
    fn take_broken_row(&mut self) -> Option<Rc<Row>> {
        let depth = |&index: &usize| {
            let row = &self.program.rows[index];
            let (violation, size) = row.violation(&self.values);
            if violation <= tolerance::ROUNDING * size {
                0.0
            } else {
                violation / self.engine.row_tolerance(row)
            }
        };
        let depths = self.waiting_rows.iter().map(depth).enumerate();
        let (found, _) = depths.filter(|row| row.1 > 2.0).max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Rc::clone(&self.program.rows[self.waiting_rows.swap_remove(found)]))
    }

    fn is_feasible(&self) -> bool {
        let holds = |row: &Rc<Row>| {
            let (violation, size) = row.violation(&self.values);
            violation <= tolerance::ROW_FEASIBILITY * size
                || violation <= tolerance::ENGINE_DRIFT * self.engine.row_tolerance(row)
        };
        self.values.iter().all(|value| value.is_finite())
            && (0..self.values.len())
                .all(|variable| self.bound_violation(variable) <= tolerance::ENGINE_DRIFT)
            && self.program.rows.iter().all(holds)
    }

    fn checked(self) -> Option<Solution> {
        self.is_feasible().then(|| self.clamped())
    }

    fn clamped(mut self) -> Solution {
        for (value, column) in self.values.iter_mut().zip(&self.program.columns) {
            *value = value.clamp(column.lower, column.upper);
        }
        Solution(Box::new(self))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at {:?}", self.objective(), self.values())
    }
}
