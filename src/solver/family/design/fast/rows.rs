//! The budget and the rules, each as Σ weight · y ≤ limit over links.

use super::instance::{State, gcd};
use crate::model::{Constraint, Space};
use crate::solver::arithmetic::signs;
use crate::solver::tolerance;
use crate::solver::tree::states::propagate;

pub struct Row {
    /// Links and their weights, of which the largest is 1.
    pub terms: Vec<(usize, f64)>,
    pub limit: f64,
    /// The most that its terms can add up to, without their signs, in a design that meets it.
    pub size: f64,
}

pub struct Rows {
    /// The longest comes first.
    pub all: Vec<Row>,
    /// The same as they were given, but over links.
    constraints: Vec<Constraint>,
    /// For each link, whether closing it, and whether opening it, can break a row.
    risks: Vec<[bool; 2]>,
}

impl Row {
    fn new(constraint: &Constraint, sign: f64) -> Self {
        let weights = || constraint.terms.iter().map(|term| sign * term.1);
        let mut limit = sign * constraint.rhs;
        let size = limit.abs() - 2.0 * weights().filter(|&weight| weight < 0.0).sum::<f64>();
        // A design may break a constraint by the rounding error of its sum.
        limit += 2.0 * tolerance::CANCELLED * size;
        let unit = weights().map(f64::abs).reduce(f64::max).unwrap_or(1.0);
        if unit < 1e12 && size < 1e10 && weights().all(|weight| weight.fract() == 0.0) {
            let step =
                weights().fold(0, |step, weight| gcd(weight.abs() as u64, step)).max(1) as f64;
            limit = (limit / step).floor() * step + tolerance::ROUNDING * size;
        }
        let terms = constraint.terms.iter().map(|&(link, weight)| (link, sign * weight / unit));
        Self { terms: terms.collect(), limit: limit / unit, size: size / unit }
    }

    /// The multiplier that gives the best bound with these reduced costs, as in a continuous knapsack.
    pub fn best_price(&self, states: &[State], reduced: &[f64]) -> f64 {
        let (mut excess, mut turns) = (-self.limit, Vec::new());
        for &(link, weight) in self.terms.iter().filter(|term| states[term.0] != State::Closed) {
            let is_built = reduced[link] < 0.0 || states[link] == State::Open;
            excess += if is_built { weight } else { 0.0 };
            let turn = (reduced[link] / weight).abs();
            if states[link] == State::Free && is_built == (weight > 0.0) && turn.is_finite() {
                turns.push((turn, weight.abs()));
            }
        }
        turns.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut price = 0.0;
        for (turn, relief) in turns {
            if excess > 0.0 {
                (price, excess) = (turn, excess - relief);
            }
        }
        price
    }
}

impl Rows {
    pub fn new(space: &Space, links: &[usize], link_count: usize) -> Self {
        let (mut all, mut constraints) = (Vec::new(), space.constraints.clone());
        for constraint in &mut constraints {
            constraint.terms.iter_mut().for_each(|term| term.0 = links[term.0]);
            all.extend(signs(constraint.op).iter().map(|&sign| Row::new(constraint, sign)));
        }
        all.sort_by_cached_key(|row| std::cmp::Reverse(row.terms.len()));
        let mut risks = vec![[false; 2]; link_count];
        for &(link, weight) in all.iter().flat_map(|row| &row.terms) {
            risks[link][usize::from(weight >= 0.0)] = true;
            risks[link][0] |= weight == 0.0;
        }
        Self { all, constraints, risks }
    }

    pub fn term_count(&self) -> usize {
        self.all.iter().map(|row| row.terms.len()).sum()
    }

    pub fn allow_closing(&self, link: usize) -> bool {
        !self.risks[link][0]
    }

    pub fn allow_opening(&self, link: usize) -> bool {
        !self.risks[link][1]
    }

    /// Fixes the links that the rows leave no choice about. Returns false if one can't be met.
    pub fn propagate(&self, states: &mut [State]) -> bool {
        propagate(&self.constraints, states)
    }
}
