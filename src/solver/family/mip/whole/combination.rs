//! A sum of multiples of rows, with a bound on the rounding error of each of its numbers. A cut that
//! is derived from it allows for that error, and so holds exactly.

use super::milp::Row;
use crate::solver::arithmetic::Range;

/// A cut's coefficients stay within this ratio of its largest, for the engine's sake.
const SMALLEST_COEFFICIENT: f64 = 1e-6;
/// A change to a cut is harmless if it costs this little, as a share of its largest coefficient.
const HARMLESS: f64 = 1e-7;

/// A sum, and the sum of its terms' sizes.
#[derive(Clone, Copy, Default)]
pub struct Total {
    pub value: f64,
    pub size: f64,
}

impl Total {
    pub fn add(&mut self, value: f64, size: f64) {
        (self.value, self.size) = (self.value + value, self.size + size);
    }
}

/// Σ weight · x on the left, and `rhs` on the right.
pub struct Combination {
    weights: Vec<Total>,
    /// The variables that have a weight.
    used: Vec<usize>,
    pub rhs: Total,
    additions: usize,
}

impl Combination {
    pub fn new(variables: usize) -> Self {
        let weights = vec![Total::default(); variables];
        Self { weights, used: Vec::new(), rhs: Total::default(), additions: 0 }
    }

    pub fn clear(&mut self) {
        self.used.drain(..).for_each(|variable| self.weights[variable] = Total::default());
        (self.rhs, self.additions) = (Total::default(), 0);
    }

    pub fn terms(&self) -> impl Iterator<Item = (usize, Total)> + '_ {
        self.used.iter().map(|&variable| (variable, self.weights[variable]))
    }

    /// The error of each number, as a share of its size.
    pub fn error(&self) -> f64 {
        (self.additions + self.used.len() + 8) as f64 * f64::EPSILON
    }

    /// `size` is at least the weight's, and more if the weight itself is in doubt.
    pub fn add_term(&mut self, variable: usize, weight: f64, size: f64) {
        if self.weights[variable].size == 0.0 {
            self.used.push(variable);
        }
        self.weights[variable].add(weight, size.max(f64::MIN_POSITIVE));
    }

    pub fn add_row(&mut self, row: &Row, factor: f64, size: f64) {
        row.terms.iter().for_each(|&(j, w)| self.add_term(j, factor * w, size * w.abs()));
        self.rhs.add(factor * row.rhs, size * row.rhs.abs());
        self.additions += 1;
    }

    /// The inequality left ≤ right, as a row that holds within the ranges in spite of rounding. It
    /// has no tiny coefficient, and gives up as little as it can at `point`.
    pub fn to_row(&self, ranges: &[Range], point: &[f64]) -> Option<Row> {
        let is_free = |variable: usize| ranges[variable].0 < ranges[variable].1;
        let sizes = self.terms().filter(|term| is_free(term.0)).map(|term| term.1.value.abs());
        let largest = sizes.fold(0.0, f64::max);
        let (smallest, mut rhs, mut terms) = (SMALLEST_COEFFICIENT * largest, self.rhs, Vec::new());
        for (variable, Total { value, size }) in self.terms() {
            let (doubt, (lower, upper)) = (self.error() * size, ranges[variable]);
            // What the right side must rise by, if the term is written with this weight.
            let rise = |weight: f64| {
                let changes = [weight - value - doubt, weight - value + doubt];
                let corners = changes.into_iter().flat_map(|by| [by * lower, by * upper]);
                corners.fold(f64::NEG_INFINITY, f64::max)
            };
            let loss = |weight: f64| rise(weight) - (weight - value) * point[variable];
            let weights = match value.abs() < smallest || lower == upper {
                true => [0.0, -2.0 * smallest, 2.0 * smallest],
                false => [value, value - 2.0 * doubt, value + 2.0 * doubt],
            };
            let best = || weights.into_iter().min_by(|&a, &b| loss(a).total_cmp(&loss(b)));
            let weight = if loss(weights[0]) <= HARMLESS * largest { weights[0] } else { best()? };
            rhs.add(rise(weight), rise(weight).abs());
            terms.extend((weight != 0.0).then_some((variable, weight)));
        }
        let rhs = rhs.value + self.error() * rhs.size;
        (rhs.is_finite() && largest > 0.0).then_some(Row { terms, rhs, is_equation: false })
    }
}
