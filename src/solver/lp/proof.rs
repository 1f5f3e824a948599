//! What makes an engine's solution a proved one: it meets the caller's rows in the caller's units,
//! and multipliers give a bound that meets its objective.

use std::rc::Rc;

use super::engine::{Engine, MICROLP};
use super::equations::{self, Equation};
use super::{Certificate, Program, Row, Sum};
use crate::model::Comparison;
use crate::solver::tolerance;

/// How well values meet the rows, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Met,
    /// A row is missed by no more than the rounding of its huge terms, and yet by a visible amount.
    /// The program may well be infeasible.
    Doubtful,
    Broken,
}

impl Row {
    /// Its terms less its right-hand side.
    pub(super) fn excess(&self, values: &[f64]) -> Sum {
        let mut excess = Sum::of(-self.rhs);
        let used = self.terms.iter().filter(|term| values[term.0] != 0.0);
        used.for_each(|&(variable, weight)| excess.add_product(weight, values[variable]));
        excess
    }

    fn fit(&self, values: &[f64]) -> Fit {
        let excess = self.excess(values);
        let violation = self.op.violation(excess.value());
        let visible = tolerance::VISIBLE_VIOLATION * self.rhs.abs().max(1.0);
        let largest = tolerance::LARGEST_MISS.max(tolerance::DATA_ROUNDING * excess.size);
        if violation <= (tolerance::ROW_FEASIBILITY * excess.size).min(visible).min(largest) {
            Fit::Met
        } else if violation <= tolerance::DATA_ROUNDING * excess.size {
            Fit::Doubtful
        } else {
            Fit::Broken
        }
    }
}

impl Program {
    pub(super) fn fit(&self, values: &[f64]) -> Fit {
        self.rows.iter().map(|row| row.fit(values)).max().unwrap_or(Fit::Met)
    }

    pub(super) fn cost_at(&self, values: &[f64]) -> Sum {
        let mut cost = Sum::default();
        self.columns.iter().zip(values).for_each(|(column, &x)| cost.add_product(column.cost, x));
        cost
    }

    /// Whether the bound meets the values' cost. One above it shows that the values break a row.
    pub(super) fn has_no_gap(&self, certificate: &Certificate, values: &[f64]) -> bool {
        let cost = self.cost_at(values);
        let rounding = tolerance::CANCELLED * cost.size.max(certificate.size);
        let allowed = tolerance::DUALITY_GAP * cost.value().abs()
            + rounding.min(tolerance::VISIBLE_VIOLATION * cost.value().abs().max(1.0));
        (cost.value() - certificate.bound).abs() <= allowed
    }

    fn is_inside(&self, variable: usize, value: f64, margin: f64) -> bool {
        let column = &self.columns[variable];
        column.lower + margin < value && value < column.upper - margin
    }

    fn is_tight(row: &Row, values: &[f64], engine: &Engine) -> bool {
        let (violation, size) = row.violation(values);
        -violation <= tolerance::ROW_FEASIBILITY * size || -violation <= engine.row_tolerance(row)
    }

    /// Moves the variables that are inside their ranges so that the tight rows hold to the last digit.
    pub(super) fn polished(&self, values: &[f64], engine: &Engine) -> Vec<f64> {
        let tight = self.rows.iter().filter(|row| Self::is_tight(row, values, engine));
        let mut tight: Vec<&Rc<Row>> = tight.collect();
        tight.sort_by_cached_key(|row| (row.op != Comparison::Equal, row.terms.len()));
        let equation = |row: &&Rc<Row>| (row.terms.clone(), -row.excess(values).value());
        let system: Vec<Equation> = tight.iter().map(equation).collect();
        let scale = |(j, &x): (usize, &f64)| match self.is_inside(j, x, 0.0) {
            true => x.abs().max(engine.bound_tolerance(j)),
            false => 0.0,
        };
        let scales: Vec<f64> = values.iter().enumerate().map(scale).collect();
        let steps = equations::solve(system.iter(), &scales);
        let moved = |((x, step), column): ((&f64, f64), &super::Column)| {
            let is_cancelled = (x + step).abs() <= tolerance::TIE * x.abs();
            if is_cancelled { 0.0 } else { x + step }.clamp(column.lower, column.upper)
        };
        values.iter().zip(steps).zip(&self.columns).map(moved).collect()
    }

    /// The best bound that can be had for an engine's solution.
    pub(super) fn certificate_at(&self, values: &[f64], engine: &Engine) -> Certificate {
        self.less_data_error(self.best_certificate(values, engine), values)
    }

    /// minilp gives no multipliers. But only a tight row has one, and a variable inside its range
    /// has no reduced cost, and those equations settle them unless the solution is degenerate. Then
    /// microlp finds them, from the tight rows alone.
    fn best_certificate(&self, values: &[f64], engine: &Engine) -> Certificate {
        if let Some(multipliers) = engine.multipliers(self) {
            return self.certify(&multipliers);
        }
        let scale = |row: &Rc<Row>| match Self::is_tight(row, values, engine) {
            true => {
                Some(1.0 / engine.row_tolerance(row)).filter(|it| it.is_finite()).unwrap_or(0.0)
            }
            false => 0.0,
        };
        let scales: Vec<f64> = self.rows.iter().map(scale).collect();
        let is_inside = |&j: &usize| self.is_inside(j, values[j], engine.bound_tolerance(j));
        let inside: Vec<usize> = (0..values.len()).filter(is_inside).collect();
        let multipliers = self.multipliers_for(&inside, |j| self.columns[j].cost, &scales);
        let direct = self.certify_as_they_are(&multipliers);
        if self.has_no_gap(&direct, values) {
            return direct;
        }
        let tight: Vec<usize> = (0..scales.len()).filter(|&row| scales[row] != 0.0).collect();
        let rows = tight.iter().map(|&row| Rc::clone(&self.rows[row])).collect();
        let local = Self { columns: self.columns.clone(), rows };
        let found = Engine::solve(&local, MICROLP[0]).ok();
        let Some(found) = found.and_then(|engine| engine.multipliers(&local)) else {
            return self.certify(&multipliers);
        };
        let mut multipliers = vec![0.0; self.rows.len()];
        tight.into_iter().zip(found).for_each(|(row, w)| multipliers[row] = w);
        self.certify(&multipliers)
    }
}
