//! An optimum, from which a tighter program is solved in a few pivots.

use std::fmt;
use std::rc::Rc;

use super::backend::Stop;
use super::engine::{Attempt, Engine};
use super::proof::Fit;
use super::verdict::Demand;
use super::{Answer, Certificate, Failure, Program, Row};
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
    demand: Demand,
    certificate: Option<Rc<Certificate>>,
    /// Rows and variables whose changes the engine has not been told of, because they hold anyway.
    waiting_rows: Vec<usize>,
    waiting_bounds: Vec<usize>,
}

impl Solution {
    pub(super) fn attempt(
        program: &Program,
        attempt: Attempt,
        demand: Demand,
    ) -> Result<(Self, Fit), Stop> {
        let engine = Engine::solve(program, attempt)?;
        let (program, values) = (program.clone(), engine.values());
        let (waiting_rows, waiting_bounds) = (Vec::new(), Vec::new());
        let mut state = State {
            program,
            engine,
            values,
            demand,
            certificate: None,
            waiting_rows,
            waiting_bounds,
        };
        let fit = state.check();
        if fit == Fit::Broken { Err(Stop::Broken) } else { Ok((Self(Box::new(state)), fit)) }
    }

    /// As a solution of the same program with narrower bounds, which it must lie within.
    pub(super) fn within(mut self, program: &Program) -> Self {
        let (state, columns) = (&mut *self.0, &program.columns);
        let pairs = state.program.columns.iter().zip(columns).enumerate();
        let narrower =
            pairs.filter(|(_, (old, new))| (old.lower, old.upper) != (new.lower, new.upper));
        state.waiting_bounds.extend(narrower.map(|pair| pair.0));
        state.program.columns.clone_from(columns);
        self
    }

    pub(super) fn program(&self) -> &Program {
        &self.0.program
    }

    pub(super) fn engine(&self) -> &Engine {
        &self.0.engine
    }

    pub(super) fn with_proof(mut self, values: Vec<f64>, certificate: Certificate) -> Self {
        (self.0.values, self.0.certificate) = (values, Some(Rc::new(certificate)));
        self
    }

    /// The proof of its bound. A proposal has none until it is certified.
    pub fn certificate(&self) -> Option<&Rc<Certificate>> {
        self.0.certificate.as_ref()
    }

    /// No solution costs less. It is −∞ for a proposal.
    pub fn bound(&self) -> f64 {
        self.certificate().map_or(f64::NEG_INFINITY, |certificate| certificate.bound)
    }

    /// By row; see [`Certificate::multipliers`]. It is empty for a proposal.
    pub fn multipliers(&self) -> &[f64] {
        self.certificate().map_or(&[], |certificate| &certificate.multipliers)
    }

    /// Gives a proposal its bound. If that falls more than `slack` short of its objective, the
    /// program is solved again another way; and if that fails too, the bound stays as low as it is.
    /// The same goes for values that miss a row, if they `must_fit`.
    pub fn certified(mut self, slack: f64, must_fit: bool) -> Answer {
        let State { program, values, engine, demand, .. } = &*self.0;
        let (demand, certificate) = (*demand, program.certificate_at(values, engine));
        let is_short = self.objective() - certificate.bound > slack
            && !program.has_no_gap(&certificate, values);
        if is_short || (must_fit && program.fit(values) != Fit::Met) {
            match program.solve_by_microlp() {
                Ok(Answer::Optimal(mut second)) => {
                    second.0.demand = demand;
                    return Answer::Optimal(second);
                }
                Ok(other) => return other,
                Err(_) => {}
            }
        }
        self.0.certificate = Some(Rc::new(certificate));
        Answer::Optimal(self)
    }

    /// In the caller's units, and within the bounds.
    pub fn values(&self) -> &[f64] {
        &self.0.values
    }

    pub fn objective(&self) -> f64 {
        self.0.program.cost_at(self.values()).value()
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
            return state.program.decide(state.demand);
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
        if narrowed { self.0.solve_again() } else { self.0.program.decide(self.0.demand) }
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
                    self.engine.add_row(&Row::new([(variable, 1.0)], op, bound), None)
                }
            } else if let Some(row) = self.take_broken_row() {
                self.engine.add_row(&self.program.rows[row], Some(row))
            } else {
                break;
            };
            let Ok(engine) = changed else { return self.program.decide(self.demand) };
            let values = engine.values();
            if values == self.values {
                return self.program.decide(self.demand);
            }
            (self.engine, self.values) = (engine, values);
        }
        if self.check() != Fit::Met {
            return self.program.decide(self.demand);
        }
        Ok(Answer::Optimal(Solution(Box::new(self))))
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
    fn take_broken_row(&mut self) -> Option<usize> {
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
        Some(self.waiting_rows.swap_remove(found))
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

    /// Brings the values within their bounds, and proves them if that is demanded.
    fn check(&mut self) -> Fit {
        self.certificate = None;
        if !self.is_feasible() {
            return Fit::Broken;
        }
        for (value, column) in self.values.iter_mut().zip(&self.program.columns) {
            *value = value.clamp(column.lower, column.upper);
        }
        if !self.demand.is_proved {
            return Fit::Met;
        }
        let mut fit = self.program.fit(&self.values);
        let certificate = self.program.certificate_at(&self.values, &self.engine);
        if fit != Fit::Met || !self.program.has_no_gap(&certificate, &self.values) {
            self.values = self.program.polished(&self.values, &self.engine);
            fit = self.program.fit(&self.values);
        }
        let has_no_gap = self.program.has_no_gap(&certificate, &self.values);
        self.certificate = Some(Rc::new(certificate));
        if has_no_gap { fit } else { Fit::Broken }
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at {:?}", self.objective(), self.values())
    }
}
