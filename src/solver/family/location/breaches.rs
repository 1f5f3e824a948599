//! How far a design is from the user's side constraints ("rules").
//! The count of sites is left to the choice of moves.

use std::rc::Rc;

use crate::model::{Comparison, Origin, Space};
use crate::solver::tolerance;

/// A breach is counted in whole parts of the largest weight, up to a limit that keeps sums in range.
const PARTS: f64 = 1e6;
const LARGEST_BREACH: f64 = 1e12;

#[derive(Clone)]
pub struct Breaches {
    rows: Vec<Row>,
    /// For each site, its rows and weights. Empty if there are no rules.
    columns: Rc<[Vec<(usize, f64)>]>,
}

#[derive(Clone)]
struct Row {
    op: Comparison,
    /// The left side less the right.
    excess: f64,
    largest_weight: f64,
}

impl Breaches {
    pub fn new(space: &Space, design: &[f64]) -> Self {
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for rule in space.constraints.iter().filter(|rule| rule.origin != Origin::SiteCount) {
            columns.resize(design.len(), Vec::new());
            let mut largest_weight = f64::MIN_POSITIVE;
            for &(site, weight) in &rule.terms {
                columns[site].push((rows.len(), weight));
                largest_weight = largest_weight.max(weight.abs());
            }
            let excess = rule.activity(design) - rule.rhs;
            rows.push(Row { op: rule.op, excess, largest_weight });
        }
        Self { rows, columns: columns.into() }
    }

    pub fn has_rules(&self) -> bool {
        !self.rows.is_empty()
    }

    pub fn total(&self) -> i64 {
        self.rows.iter().map(|row| row.breach(0.0)).sum()
    }

    /// What [`Self::shift`] would add to the total.
    pub fn effect(&self, site: usize, change: f64) -> i64 {
        let effect = |&(row, weight): &(usize, f64)| {
            self.rows[row].breach(change * weight) - self.rows[row].breach(0.0)
        };
        self.columns.get(site).map_or(0, |column| column.iter().map(effect).sum())
    }

    /// Opens a site (a change of 1) or closes it (−1).
    pub fn shift(&mut self, site: usize, change: f64) {
        for &(row, weight) in self.columns.get(site).into_iter().flatten() {
            self.rows[row].excess += change * weight;
        }
    }
}

impl Row {
    /// In millionths of the largest weight, so that sums are exact and rounding is no breach.
    fn breach(&self, added: f64) -> i64 {
        let excess = (self.excess + added) / self.largest_weight;
        let breach = self.op.violation(excess);
        ((breach - tolerance::ROUNDING) * PARTS).ceil().clamp(0.0, LARGEST_BREACH) as i64
    }
}
