//! The site count and the rules within a node, each with a price that the ascent moves.

use super::reduced::Reduced;
use super::sweep::{Site, clip};
use crate::model::{Comparison, Constraint, Origin};
use crate::solver::tolerance;
use crate::solver::tree::states::{State, size};

const NEWTON_STEPS: usize = 16;
/// A price stays small enough to be squared.
const LARGEST_CHANGE: f64 = 1e150;

pub struct Row {
    /// Its position among the problem's constraints.
    pub constraint: usize,
    /// Over the free sites, by their places.
    pub terms: Vec<(usize, f64)>,
    /// Less the terms of the open sites.
    pub rhs: f64,
    pub is_count: bool,
    /// The size of the numbers that it was made from.
    pub size: f64,
    /// Each site pays this for each unit of its weight.
    pub price: f64,
    range: (f64, f64),
}

impl Row {
    /// `None` if no free site is in it.
    pub fn new(
        (position, constraint): (usize, &Constraint),
        states: &[State],
        reduced: &Reduced,
        price: f64,
    ) -> Option<Self> {
        let (mut terms, mut rhs) = (Vec::new(), constraint.rhs);
        for &(site, weight) in &constraint.terms {
            terms.extend(reduced.place(site).map(|place| (place, weight)));
            rhs -= if states[site] == State::Open { weight } else { 0.0 };
        }
        let range = match constraint.op {
            Comparison::AtMost => (0.0, f64::MAX),
            Comparison::AtLeast => (f64::MIN, 0.0),
            Comparison::Equal => (f64::MIN, f64::MAX),
        };
        let (is_count, size) = (constraint.origin == Origin::SiteCount, size(constraint));
        let row = Self { constraint: position, terms, rhs, is_count, size, price, range };
        (!row.terms.is_empty()).then_some(row)
    }

    /// Moves the price until the sites' y satisfy the row, by Newton's method within a bracket.
    pub fn balance(&mut self, sites: &mut [Site]) {
        let (least, most) = (self.range.0 - self.price, self.range.1 - self.price);
        let (mut below, mut above) = (f64::NEG_INFINITY, f64::INFINITY);
        let mut change = 0.0;
        for _ in 0..NEWTON_STEPS {
            let (mut excess, mut slope, mut steepest) = (-self.rhs, 0.0, 0.0);
            for &(place, weight) in &self.terms {
                let Site { pull, stiffness } = sites[place];
                let (pull, rate) =
                    (pull - stiffness * weight * change, stiffness * weight * weight);
                let y = clip(pull);
                excess += weight * y;
                slope += rate * f64::from(y == pull);
                steepest = if rate > steepest { rate } else { steepest };
            }
            if excess.abs() <= tolerance::BALANCED_ROW * self.size {
                break;
            }
            *(if excess > 0.0 { &mut below } else { &mut above }) = change;
            let mut next = change + excess / slope;
            if !(below < next && next < above) {
                let is_bracketed = below.is_finite() && above.is_finite();
                next = if is_bracketed {
                    0.5 * (below + above)
                } else {
                    3.0 * change + excess / steepest
                };
            }
            next = next.clamp(least, most);
            // Weights too small to square give no step at all.
            if next == change || next.is_nan() || next.abs() > LARGEST_CHANGE {
                break;
            }
            change = next;
        }
        self.price = (self.price + change).clamp(self.range.0, self.range.1);
        for &(place, weight) in &self.terms {
            sites[place].pull -= sites[place].stiffness * weight * change;
        }
    }
}
