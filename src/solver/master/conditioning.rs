//! Rows that a linear program can be trusted with. One problem may hold costs of 10⁻³ and of 10⁸,
//! and no scaling suits both, so each row is replaced by one that no design satisfies less. What
//! that loses is won back by branching, since fixed choices drop out of the rows. Nothing wins back
//! the loss on a continuous choice, so its terms are left as they are.

use super::pool::Pooled;
use crate::model::{Comparison, Constraint};
use crate::solver::arithmetic::{Range, least};
use crate::solver::lp::{Program, Row};
use crate::solver::tolerance;

/// A coefficient this many times the costs that matter is huge.
pub const HUGE: f64 = 64.0;
/// Whole numbers that add up to less than this are summed, and scaled, without harm from rounding.
const EXACT_SUM: f64 = 1e11;

/// constant + Σ coefficient · y, over the choices that are free.
struct Affine {
    constant: f64,
    terms: Vec<(usize, f64)>,
}

impl Affine {
    fn new(constant: f64, terms: impl Iterator<Item = (usize, f64)>, bounds: &[Range]) -> Self {
        let mut affine = Self { constant, terms: Vec::new() };
        for (choice, weight) in terms.filter(|term| term.1 != 0.0) {
            match bounds[choice] {
                (lower, upper) if lower == upper => affine.constant += weight * lower,
                _ => affine.terms.push((choice, weight)),
            }
        }
        affine
    }

    fn largest(&self) -> f64 {
        self.terms.iter().map(|term| term.1.abs()).fold(0.0, f64::max)
    }

    fn minimum(&self, bounds: &[Range]) -> f64 {
        self.terms.iter().fold(self.constant, |sum, &(j, weight)| sum + least(weight, bounds[j]))
    }

    fn maximum(&self, bounds: &[Range]) -> f64 {
        self.terms.iter().fold(self.constant, |sum, &(j, weight)| sum - least(-weight, bounds[j]))
    }

    /// Replaces each integer's term that varies by less than `limit` by its least value.
    fn drop_tiny(&mut self, limit: f64, Frame { bounds, integer, .. }: &Frame) {
        self.terms.retain(|&(choice, weight)| {
            let (lower, upper) = bounds[choice];
            let tiny = integer[choice] && weight.abs() * (upper - lower) < limit;
            self.constant += if tiny { least(weight, bounds[choice]) } else { 0.0 };
            !tiny
        });
    }

    /// A 0-1 choice that takes the function below `floor` by itself need take it no further.
    fn clip(&mut self, floor: f64, bounds: &[Range], is_binary: impl Fn(usize) -> bool) {
        let height = self.maximum(bounds) - floor;
        for (choice, weight) in &mut self.terms {
            if weight.abs() > height && height >= 0.0 && is_binary(*choice) {
                self.constant += (*weight - height).max(0.0);
                *weight = height.copysign(*weight);
            }
        }
    }

    /// Pulls the function toward `floor`, which leaves it below the greater of the two.
    fn flatten(&mut self, floor: f64, share: f64) {
        self.constant = floor + share * (self.constant - floor);
        self.terms.iter_mut().for_each(|term| term.1 *= share);
    }
}

/// What the rows of one linear program are fitted to.
pub struct Frame {
    pub bounds: Vec<Range>,
    pub integer: Vec<bool>,
    pub cutoff: f64,
    /// The size of the costs that matter.
    pub unit: f64,
    /// How far the cutoff is above the bound that needs no cut.
    pub range: f64,
}

impl Frame {
    /// The cut's least value anywhere in the frame.
    pub fn minimum(&self, pooled: &Pooled) -> f64 {
        self.affine(pooled).minimum(&self.bounds)
    }

    fn is_integer_on(&self, terms: &[(usize, f64)]) -> bool {
        terms.iter().all(|term| self.integer[term.0])
    }

    fn affine(&self, pooled: &Pooled) -> Affine {
        let slack = match pooled.theta {
            Some(_) => pooled.allowance(self.cutoff),
            None => pooled.allowance(0.0),
        };
        Affine::new(pooled.cut.constant - slack, pooled.cut.terms.iter().copied(), &self.bounds)
    }

    /// The θs follow the choices among the program's variables.
    pub fn cut_row(&self, pooled: &Pooled, floors: &[f64]) -> Row {
        let mut affine = self.affine(pooled);
        let Some(theta) = pooled.theta else {
            affine.drop_tiny(tolerance::SMALL_CUT_TERM * affine.largest(), self);
            return Row::new(affine.terms, Comparison::AtMost, -affine.constant);
        };
        let (floor, limit) = (floors[theta], HUGE * self.range);
        if affine.largest() > limit {
            affine.clip(floor, &self.bounds, |j| self.integer[j] && self.bounds[j] == (0.0, 1.0));
        }
        let size = affine.largest().max(affine.minimum(&self.bounds) - floor);
        if size > limit && self.is_integer_on(&affine.terms) {
            affine.flatten(floor, limit / size);
        }
        affine.drop_tiny(tolerance::SMALL_CUT_TERM * self.unit.max(affine.largest()), self);
        affine.terms.push((self.bounds.len() + theta, -1.0));
        Row::new(affine.terms, Comparison::AtMost, -affine.constant)
    }

    pub fn add_constraint(&self, constraint: &Constraint, program: &mut Program) {
        if !self.is_integer_on(&constraint.terms) {
            let Constraint { terms, op, rhs, .. } = constraint;
            return program.add_row(terms.iter().copied(), *op, *rhs);
        }
        // A design may break a constraint by the rounding error of its sum.
        let numbers = || constraint.terms.iter().map(|term| term.1).chain([constraint.rhs]);
        let size: f64 = numbers().map(f64::abs).sum();
        let exact = size < EXACT_SUM && numbers().all(|number| number.fract() == 0.0);
        let side = |sign: f64| {
            let terms = constraint.terms.iter().map(|&(choice, weight)| (choice, sign * weight));
            let slack = if exact { 0.0 } else { tolerance::CANCELLED * size };
            let mut affine = Affine::new(-sign * constraint.rhs - slack, terms, &self.bounds);
            affine.drop_tiny(tolerance::SMALL_RULE_TERM * affine.largest(), self);
            affine
        };
        let mut row = side(if constraint.op == Comparison::AtLeast { -1.0 } else { 1.0 });
        if constraint.op != Comparison::Equal {
            return program.add_row(row.terms, Comparison::AtMost, -row.constant);
        }
        // Two rows that are nearly one would make a singular basis, so a variable takes up the leeway.
        let (leeway, scale) = (-row.constant - side(-1.0).constant, row.largest());
        if leeway > 0.0 {
            let scale = scale.max(leeway);
            let slack =
                program.add_variable(0.0, 0.0, (leeway / scale).max(tolerance::SMALL_CUT_TERM));
            program.set_unit(slack, 1.0);
            row.terms.push((slack, scale));
        }
        program.add_row(row.terms, Comparison::Equal, -row.constant);
    }
}
