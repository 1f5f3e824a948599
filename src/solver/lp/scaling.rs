//! Units for the variables. minilp's tolerances are absolute, so it must see numbers near 1.
//! Every factor is a power of two, which changes no digit.

use super::{Program, Row};
use crate::solver::tolerance;

const PASSES: usize = 6;

/// The largest power of two that is at most `size`, or 1 for a size of zero.
pub fn power_of_two(size: f64) -> f64 {
    if size.is_normal() { f64::from_bits(size.to_bits() & (0x7ff << 52)) } else { 1.0 }
}

fn exponent(value: f64) -> f64 {
    f64::from(libm::ilogb(value))
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, value: f64) {
        self.sum += value;
        self.count += 1.0;
    }

    fn value(self) -> f64 {
        self.sum / self.count.max(1.0)
    }
}

/// A negligible one would shrink the other variables' units until minilp saw no use in moving them.
fn has_significant_rhs(program: &Program, row: &Row) -> bool {
    let stated =
        |&(variable, weight): &(usize, f64)| Some(program.columns[variable].unit? * weight);
    row.rhs.abs()
        > tolerance::NEGLIGIBLE_RHS
            * row.terms.iter().filter_map(stated).map(f64::abs).fold(0.0, f64::max)
}

/// Units that bring the terms of each row, and its right-hand side, closest to one size: least
/// squares on their exponents, after Curtis and Reid. A stated unit is kept.
pub fn balanced_units(program: &Program) -> Vec<f64> {
    let columns = &program.columns;
    let mut exponents: Vec<f64> =
        columns.iter().map(|column| column.unit.map_or(0.0, exponent)).collect();
    let passes = if columns.iter().all(|column| column.unit.is_some()) { 0 } else { PASSES };
    for _ in 0..passes {
        let mut excess = vec![Mean::default(); columns.len()];
        // What can't be rescaled: right-hand sides, and terms in stated units.
        let mut anchor = Mean::default();
        for row in &program.rows {
            let size = |&(variable, weight): &(usize, f64)| exponent(weight) + exponents[variable];
            let rhs = has_significant_rhs(program, row).then(|| exponent(row.rhs));
            let mut middle = Mean::default();
            row.terms.iter().map(size).chain(rhs).for_each(|size| middle.add(size));
            rhs.into_iter().for_each(|rhs| anchor.add(rhs - middle.value()));
            for term in &row.terms {
                let stated = columns[term.0].unit.is_some();
                let mean = if stated { &mut anchor } else { &mut excess[term.0] };
                mean.add(size(term) - middle.value());
            }
        }
        if anchor.count == 0.0 {
            // With nothing else to go by, the bounds tell the size.
            for (column, current) in columns.iter().zip(&exponents) {
                let bounds = [column.lower, column.upper].into_iter();
                bounds.filter(|b| b.is_normal()).for_each(|b| anchor.add(exponent(b) - current));
            }
        }
        for ((current, excess), column) in exponents.iter_mut().zip(excess).zip(columns) {
            if column.unit.is_none() {
                *current += anchor.value() - excess.value();
            }
        }
    }
    let unit = |(exponent, column): (&f64, &super::Column)| {
        let unit = libm::scalbn(1.0, exponent.round().clamp(-300.0, 300.0) as i32);
        let largest = column.lower.abs().max(column.upper.abs());
        if largest.is_normal() { unit.min(power_of_two(largest)) } else { unit }
    };
    exponents.iter().zip(columns).map(unit).collect()
}
