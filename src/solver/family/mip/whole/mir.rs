//! Mixed-integer rounding (Nemhauser and Wolsey 1990), from which all the cutting planes come.
//!
//! Take Σ a_j·t_j ≤ b over t ≥ 0, and let f be the fractional part of b. Then every solution has
//!
//!   Σ over integers (⌊a_j⌋ + max(0, frac(a_j) − f) ÷ (1 − f))·t_j + Σ over the rest min(0, a_j) ÷ (1 − f)·t_j ≤ ⌊b⌋.
//!
//! Any sum of rows gives such an inequality, once each t is a variable's distance from one of its
//! bounds, or a row's slack. Scaling it first gives others (Marchand and Wolsey 2001).

use super::combination::{Combination, Total};
use super::milp::{Milp, Row};
use crate::solver::arithmetic::is_whole;
use crate::solver::tolerance;

/// The fractions of the right-hand side that give a cut. A small one gives a weak cut. One very near
/// 1 is what a big M leaves: M·y + s ≥ d gives d·y + s ≥ d.
const FRACTIONS: std::ops::Range<f64> = 0.02..1.0 - tolerance::INTEGRALITY;
/// Past this, a scaled right-hand side has too few digits left for its fraction.
const LARGEST_RHS: f64 = 1e7;
/// How many coefficients are tried as the divisor.
const DIVISORS: usize = 8;

/// Rows by their positions, each with its multiplier.
pub type Multipliers = Vec<(usize, f64)>;

#[derive(Clone, Copy)]
enum Distance {
    AboveLower(usize),
    BelowUpper(usize),
    Slack(usize),
}

struct Term {
    of: Distance,
    weight: f64,
    /// At the point that is to be cut off.
    value: f64,
    is_integer: bool,
}

/// Rounds sums of a model's rows, to cut off one point.
pub struct Rounder<'a> {
    pub milp: &'a Milp,
    pub point: &'a [f64],
    pub slacks: Vec<f64>,
    /// By row, whether its slack is a whole number in every solution.
    has_whole_slack: Vec<bool>,
    sum: Combination,
}

impl<'a> Rounder<'a> {
    pub fn new(milp: &'a Milp, point: &'a [f64]) -> Self {
        let has_whole_slack = |row: &Row| {
            is_whole(row.rhs) && row.terms.iter().all(|&(j, w)| milp.is_integer(j) && is_whole(w))
        };
        Self {
            slacks: milp.rows.iter().map(|row| row.slack(point).max(0.0)).collect(),
            has_whole_slack: milp.rows.iter().map(has_whole_slack).collect(),
            sum: Combination::new(point.len()),
            milp,
            point,
        }
    }

    pub fn sum(&mut self, multipliers: &[(usize, f64)]) -> &Combination {
        self.sum.clear();
        for &(row, factor) in multipliers {
            self.sum.add_row(&self.milp.rows[row], factor, factor.abs());
        }
        &self.sum
    }

    /// The most violated cut from this sum of rows, if any is violated.
    pub fn cut(&mut self, multipliers: &[(usize, f64)]) -> Option<Row> {
        let (terms, rhs) = self.inequality(multipliers)?;
        let mut divisors: Vec<f64> = Vec::new();
        let inside = terms.iter().filter(|t| t.is_integer && t.value > tolerance::INTEGRALITY);
        for size in inside.map(|term| term.weight.abs()) {
            let is_same = |other: &f64| (other - size).abs() <= tolerance::STALL * size;
            if divisors.len() < DIVISORS && !divisors.iter().any(is_same) {
                divisors.push(size);
            }
        }
        let deepest = |divisors: &[f64]| {
            let depths = divisors.iter().filter_map(|&by| Some((by, depth(&terms, rhs, by)?)));
            depths.min_by(|a, b| b.1.total_cmp(&a.1)).map(|best| best.0)
        };
        let divisor = deepest(&divisors)?;
        self.write(&terms, rhs, deepest(&[1.0, 2.0, 4.0, 8.0].map(|part| divisor / part))?)
    }

    /// The sum as Σ a·t ≤ b, with each variable measured from its nearer bound. Rounding errors are
    /// taken from each a and added to b. `None` if a variable has no bound.
    fn inequality(&mut self, multipliers: &[(usize, f64)]) -> Option<(Vec<Term>, f64)> {
        self.sum(multipliers);
        let (mut terms, mut rhs, error) = (Vec::new(), self.sum.rhs, self.sum.error());
        for (variable, Total { value: weight, size }) in self.sum.terms() {
            let ((lower, upper), x) = (self.milp.ranges[variable], self.point[variable]);
            let (of, end, sign) = match x - lower <= upper - x {
                true => (Distance::AboveLower(variable), lower, 1.0),
                false => (Distance::BelowUpper(variable), upper, -1.0),
            };
            if end.is_infinite() {
                return None;
            }
            rhs.add(-weight * end, size * end.abs());
            let (weight, is_integer) =
                (sign * weight - error * size, self.milp.is_integer(variable));
            if lower < upper {
                terms.push(Term { of, weight, value: sign * (x - end), is_integer });
            }
        }
        for &(row, weight) in multipliers.iter().filter(|row| !self.milp.rows[row.0].is_equation) {
            let (value, is_integer) = (self.slacks[row], self.has_whole_slack[row]);
            terms.push(Term { of: Distance::Slack(row), weight, value, is_integer });
        }
        Some((terms, rhs.value + error * rhs.size))
    }

    /// The cut in the model's own variables.
    fn write(&mut self, terms: &[Term], rhs: f64, divisor: f64) -> Option<Row> {
        let (whole, fraction) = split(rhs, divisor)?;
        let (cut, ranges) = (&mut self.sum, &self.milp.ranges);
        cut.clear();
        cut.rhs.add(whole, whole.abs());
        for term in terms {
            let weight = rounded(term, divisor, fraction);
            if weight == 0.0 && term.weight >= 0.0 {
                continue;
            }
            // The formula magnifies the error of its argument.
            let size =
                (term.weight.abs() / divisor + f64::from(term.is_integer)) / (1.0 - fraction);
            let (variable, weight, end) = match term.of {
                Distance::AboveLower(variable) => (variable, weight, ranges[variable].0),
                Distance::BelowUpper(variable) => (variable, -weight, ranges[variable].1),
                Distance::Slack(row) => {
                    cut.add_row(&self.milp.rows[row], -weight, size);
                    continue;
                }
            };
            cut.add_term(variable, weight, size);
            cut.rhs.add(weight * end, size * end.abs());
        }
        cut.to_row(ranges, self.point)
    }
}

/// The whole and the fractional part of rhs ÷ divisor, if a cut can be made from them.
fn split(rhs: f64, divisor: f64) -> Option<(f64, f64)> {
    let scaled = (rhs / divisor).next_up();
    let fraction = scaled - scaled.floor();
    (scaled.abs() < LARGEST_RHS && FRACTIONS.contains(&fraction))
        .then(|| (scaled.floor(), fraction))
}

fn rounded(term: &Term, divisor: f64, fraction: f64) -> f64 {
    let scaled = term.weight / divisor;
    if !term.is_integer {
        return scaled.min(0.0) / (1.0 - fraction);
    }
    let whole = scaled.floor();
    whole + (scaled - whole - fraction).max(0.0) / (1.0 - fraction)
}

/// How far the point lies beyond the cut, if it does.
fn depth(terms: &[Term], rhs: f64, divisor: f64) -> Option<f64> {
    let (whole, fraction) = split(rhs, divisor)?;
    let (mut violation, mut squares) = (-whole, 0.0);
    for term in terms {
        let weight = rounded(term, divisor, fraction);
        (violation, squares) = (violation + weight * term.value, squares + weight * weight);
    }
    (violation > tolerance::CUTTING_PLANE_DEPTH).then(|| violation / squares.sqrt())
}
