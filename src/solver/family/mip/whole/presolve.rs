//! Tightens the model before the search. Each step keeps at least one optimal solution, and the
//! variables keep their places, so a design needs no translating back.

use super::milp::{Milp, Row, common_divisor};
use super::propagation::Empty;
use crate::solver::arithmetic::{Range, is_whole, least};
use crate::solver::tolerance;

const PASSES: usize = 4;
/// Tightening a row takes time that grows with the square of its length.
const LONGEST_TIGHTENED: usize = 300;

impl Milp {
    pub fn presolve(&mut self) -> Result<(), Empty> {
        for _ in 0..PASSES {
            let mut ranges = self.ranges.clone();
            self.propagate(&mut ranges, 0..self.costs.len())?;
            self.ranges = ranges;
            for mut row in std::mem::take(&mut self.rows) {
                self.remove_fixed(&mut row);
                self.round_to_divisor(&mut row)?;
                if !self.is_redundant(&row) {
                    self.tighten_coefficients(&mut row);
                    self.rows.push(row);
                }
            }
            self.list_columns();
            self.fix_unopposed();
        }
        Ok(())
    }

    /// Moves fixed variables to the right-hand side, where that loses no digit.
    fn remove_fixed(&self, row: &mut Row) {
        row.terms.retain(|&(variable, weight)| {
            let (value, upper) = self.ranges[variable];
            let is_exact = [value, weight, value * weight, row.rhs].into_iter().all(is_whole);
            let is_removed = value == upper && (value == 0.0 || is_exact);
            row.rhs -= if is_removed { value * weight } else { 0.0 };
            !is_removed
        });
    }

    /// 6x + 9y ≤ 20 over integers is 2x + 3y ≤ 6.
    fn round_to_divisor(&self, row: &mut Row) -> Result<(), Empty> {
        let weights = row.terms.iter().map(|&(j, w)| if self.is_integer(j) { w } else { f64::NAN });
        let Some(divisor) = common_divisor(weights).filter(|&divisor| divisor > 0.0) else {
            return Ok(());
        };
        let rhs = row.rhs / divisor;
        let margin = if is_whole(row.rhs) {
            0.0
        } else {
            tolerance::INTEGRALITY + 4.0 * tolerance::CANCELLED * rhs.abs()
        };
        let rounded = (rhs + margin).floor();
        if row.is_equation && rounded < rhs - margin {
            return Err(Empty);
        }
        row.terms.iter_mut().for_each(|term| term.1 /= divisor);
        row.rhs = rounded;
        Ok(())
    }

    fn is_redundant(&self, row: &Row) -> bool {
        let most = |sign: f64| -> f64 {
            row.terms.iter().map(|&(j, weight)| greatest(sign * weight, self.ranges[j])).sum()
        };
        row.signs().iter().all(|&sign| most(sign) <= sign * row.rhs)
    }

    /// Shrinks a big M. If one step of an integer from its worst end makes the row redundant, its
    /// coefficient need be no larger than that takes.
    fn tighten_coefficients(&self, row: &mut Row) {
        if row.is_equation || row.terms.len() > LONGEST_TIGHTENED {
            return;
        }
        for place in 0..row.terms.len() {
            let (variable, weight) = row.terms[place];
            let (lower, upper) = self.ranges[variable];
            let end = if weight > 0.0 { upper } else { lower };
            if !self.is_integer(variable) || lower == upper || end.is_infinite() {
                continue;
            }
            let room = if end == 0.0 { row.rhs } else { sum_up([row.rhs, -weight * end]) };
            let others = row.terms.iter().filter(|term| term.0 != variable);
            let most = others.map(|&(j, weight)| greatest(weight, self.ranges[j]));
            let needed = sum_up(most.chain([-room]));
            if needed > tolerance::INTEGRALITY * room.abs()
                && needed < weight.abs() * (1.0 - tolerance::STALL)
            {
                row.terms[place].1 = needed.copysign(weight);
                let shift = row.terms[place].1 * end;
                row.rhs = if end == 0.0 { room } else { sum_up([room, shift]) };
            }
        }
    }

    /// A variable goes to a bound if neither its cost nor any row holds it back from there.
    fn fix_unopposed(&mut self) {
        let mut is_held: Vec<[bool; 2]> = self.costs.iter().map(|&c| [c < 0.0, c > 0.0]).collect();
        for row in &self.rows {
            for &(variable, weight) in &row.terms {
                let [down, up] = &mut is_held[variable];
                *down |= row.is_equation || weight < 0.0;
                *up |= row.is_equation || weight > 0.0;
            }
        }
        // A design far out at a loose bound would be no use to anybody, and hard to price.
        let is_near = |end: f64| end.abs() < tolerance::LOOSE_BOUND;
        for (range, [down, up]) in self.ranges.iter_mut().zip(is_held) {
            if !down && is_near(range.0) {
                range.1 = range.0;
            } else if !up && is_near(range.1) {
                range.0 = range.1;
            }
        }
    }
}

fn greatest(weight: f64, range: Range) -> f64 {
    -least(-weight, range)
}

/// A sum that is not below the true one, even if its terms were rounded from decimals.
fn sum_up(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (mut sum, mut size, mut count, mut is_exact) = (0.0, 0.0, 2.0, true);
    for term in terms {
        (sum, size, count) = (sum + term, size + term.abs(), count + 1.0);
        is_exact &= is_whole(term);
    }
    if is_exact { sum } else { sum + count * f64::EPSILON * size }
}
