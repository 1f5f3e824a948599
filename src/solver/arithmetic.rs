//! The small pieces of arithmetic on ranges, rows and whole numbers that many parts need.

use crate::model::Comparison;

/// A variable's lower and upper bound.
pub type Range = (f64, f64);

/// The end of its range at which weight · x is least.
pub fn cheap_end(weight: f64, (lower, upper): Range) -> f64 {
    if weight > 0.0 { lower } else { upper }
}

/// The least that weight · x can be.
pub fn least(weight: f64, range: Range) -> f64 {
    weight * cheap_end(weight, range)
}

/// The signs by which a row is multiplied to give inequalities Σ weight · x ≤ rhs.
pub fn signs(op: Comparison) -> &'static [f64] {
    match op {
        Comparison::AtMost => &[1.0],
        Comparison::AtLeast => &[-1.0],
        Comparison::Equal => &[1.0, -1.0],
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Whether a number is whole, and small enough that a sum of hundreds of them is exact.
pub fn is_whole(value: f64) -> bool {
    value.abs() < 1e13 && value as i64 as f64 == value
}

/// The greatest common divisor of two numbers that are finite and not negative.
pub fn gcd(a: f64, b: f64) -> f64 {
    if b == 0.0 { a } else { gcd(b, a % b) }
}
