//! One cut dominates another if it is as high at every feasible design, and higher at one (§3.3).

use serde::{Deserialize, Serialize};

use super::designs::{Designs, bounded};
use crate::model::{Origin, Sort, Space};
use crate::solver::cuts::Cut;

/// Values that differ by less than this share of their terms are equal.
pub const NOISE: f64 = 1e-12;
/// How far an integer variable without a bound is followed.
const FAR: f64 = 10_000.0;

/// How two cuts compare: neither is higher anywhere, one dominates, or each is higher somewhere.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Relation {
    /// The design at which the first is furthest above the second, if it is anywhere.
    pub first_higher: Option<Vec<f64>>,
    pub second_higher: Option<Vec<f64>>,
    /// Whether a missing witness is missing from all the designs, and not only from a sample.
    pub proved: bool,
}

impl Relation {
    pub fn of(first: &Cut, second: &Cut, space: &Space, designs: &Designs) -> Self {
        let witness = |high: &Cut, low: &Cut| {
            let found = designs.witness(0.0, |at| excess(high, low, &at.design, NOISE))?;
            Some(found.design.clone())
        };
        let (first_higher, second_higher) = (witness(first, second), witness(second, first));
        let proved = designs.complete
            || ((first_higher.is_some() || covers(second, first, space, designs, NOISE))
                && (second_higher.is_some() || covers(first, second, space, designs, NOISE)));
        Self { first_higher, second_higher, proved }
    }
}

/// How far `high` is above `low` at a design, less the share `noise` of their terms.
pub fn excess(high: &Cut, low: &Cut, design: &[f64], noise: f64) -> f64 {
    let size = high.size_at(design) + low.size_at(design);
    high.value_at(design) - low.value_at(design) - noise * size
}

/// `cut + factor × other`.
pub fn plus(cut: &Cut, factor: f64, other: &Cut) -> Cut {
    let terms = other.terms.iter().map(|&(choice, weight)| (choice, factor * weight)).collect();
    Cut::sum([cut, &Cut { constant: factor * other.constant, terms, ..*other }])
}

/// Whether `high` is proved to be at least `low` at every feasible design.
pub fn covers(high: &Cut, low: &Cut, space: &Space, designs: &Designs, noise: f64) -> bool {
    breach(high, low, space, designs, noise).is_none()
}

/// The point at which `high` falls furthest below `low`, if there is one. Where the designs are
/// only a sample, it is sought among all that the locks and p allow, so `None` is still a proof.
pub fn breach(
    high: &Cut,
    low: &Cut,
    space: &Space,
    designs: &Designs,
    noise: f64,
) -> Option<Vec<f64>> {
    let point = match designs.complete {
        true => designs.highest(|at| excess(low, high, &at.design, noise))?.0.design.clone(),
        false => peak(&plus(low, -1.0, high), space),
    };
    (excess(low, high, &point, noise) > 0.0).then_some(point)
}

/// Where a cut is highest, under the bounds and the number of sites alone.
pub fn peak(cut: &Cut, space: &Space) -> Vec<f64> {
    let variables = bounded(space, FAR).variables;
    let mut point: Vec<f64> = variables.iter().map(|y| y.lower).collect();
    let mut free: Vec<usize> =
        (0..point.len()).filter(|&j| point[j] < variables[j].upper).collect();
    match space.constraints.iter().find(|row| row.origin == Origin::SiteCount) {
        Some(row) => {
            free.sort_falling(|&it| cut.coefficient(it));
            free.truncate((row.rhs - row.activity(&point)) as usize);
        }
        None => free.retain(|&choice| cut.coefficient(choice) > 0.0),
    }
    free.into_iter().for_each(|choice| point[choice] = variables[choice].upper);
    point
}
