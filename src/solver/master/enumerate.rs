//! The master by exhaustive enumeration, as in the thesis's experiments (§3.5).

use super::{CutPool, Master, Proposal, Stride, Tree, Walk};
use crate::model::{InputError, Origin, Space, number};
use crate::solver::lp::Failure;

/// The most designs that are enumerated.
const LIMIT: f64 = 2_000_000.0;
const EFFORT: usize = 1_000_000;

pub struct Enumeration {
    walk: Walk,
    position: usize,
    /// Each design's value when it was last worked out. More cuts can only raise it.
    values: Vec<f64>,
    best: Option<Vec<f64>>,
    cutoff: f64,
}

/// The number of designs that the bounds and the number of sites allow.
fn design_count(space: &Space) -> f64 {
    let free = || space.variables.iter().filter(|variable| variable.lower < variable.upper);
    if let Some(row) = space.constraints.iter().find(|row| row.origin == Origin::SiteCount) {
        let locked: f64 = space.variables.iter().map(|variable| variable.lower).sum();
        let sites = free().count();
        let chosen = ((row.rhs - locked) as usize).min(sites);
        let factors = (0..chosen.min(sites - chosen)).map(|k| (sites - k) as f64 / (k + 1) as f64);
        return factors.product::<f64>().round();
    }
    free()
        .map(|v| if v.integer { v.upper.floor() - v.lower.ceil() + 1.0 } else { f64::INFINITY })
        .product()
}

impl Enumeration {
    pub fn new(space: &Space) -> Result<Self, InputError> {
        let count = design_count(space);
        if count > LIMIT {
            return Err(InputError(format!(
                "The master can't be enumerated: there are {} designs, and the limit is {LIMIT}.",
                if count.is_finite() { number::short(count) } else { "countless".into() }
            )));
        }
        let walk = Walk::in_order(space, []);
        Ok(Self { walk, position: 0, values: Vec::new(), best: None, cutoff: f64::INFINITY })
    }
}

impl Master for Enumeration {
    fn begin(&mut self, pool: &CutPool, cutoff: f64) {
        (self.walk, self.position) = (Walk::in_order(&pool.space, []), 0);
        (self.best, self.cutoff) = (None, cutoff);
    }

    fn advance(&mut self, pool: &CutPool) -> Result<Option<Proposal>, Failure> {
        let (mut effort, mut threshold) = (EFFORT, pool.threshold(self.cutoff));
        loop {
            let design = match self.walk.next(&mut effort) {
                Stride::Design(design) => design,
                Stride::Paused => return Ok(None),
                Stride::Finished => break,
            };
            if self.position == self.values.len() {
                self.values.push(f64::NEG_INFINITY);
            }
            let value = &mut self.values[self.position];
            self.position += 1;
            if *value < threshold {
                // A cutoff of zero allows for all rounding, so that the value stays a lower bound.
                *value = pool.value(design, 0.0);
                effort = effort.saturating_sub(pool.cut_count() * design.len());
            }
            if *value < threshold {
                let exact = pool.value(design, self.cutoff);
                if exact < threshold {
                    // Rounding that was nothing beside the old cutoff may matter beside this one.
                    let exact = exact.min(pool.value(design, exact));
                    (self.best, self.cutoff) = (Some(design.to_vec()), exact);
                    threshold = pool.threshold(exact);
                }
            }
        }
        let (design, tree) = (self.best.take(), Tree::default());
        Ok(Some(Proposal { design, lower_bound: self.cutoff, rounded_from: None, tree }))
    }
}
