//! Where to split a node.

use super::{CutPool, Optimum};
use crate::model::Space;
use crate::solver::tolerance;
use crate::solver::tree::{Branch, Pseudocosts};

/// Old pseudocosts fade, since the cuts change.
const MEMORY: f64 = 0.95;
/// A branch that moves its choice less than this says nothing about the rise for each unit.
const LEAST_DISTANCE: f64 = 1e-4;
/// Added to each expected rise, so that a side with none doesn't hide the other.
const LEAST_RISE: f64 = 1e-6;

pub fn fractional_choices(space: &Space, point: &[f64]) -> impl Iterator<Item = usize> {
    (0..point.len()).filter(|&choice| {
        space.variables[choice].integer
            && (point[choice] - point[choice].round()).abs() > tolerance::INTEGRALITY
    })
}

/// The point as a design, if it is whole where it must be.
pub fn as_design(space: &Space, point: &[f64]) -> Option<Vec<f64>> {
    let values = space.variables.iter().zip(point);
    // Adding zero turns −0 into 0.
    let rounded = values.map(|(v, &y)| if v.integer { y.round() + 0.0 } else { y });
    fractional_choices(space, point).next().is_none().then(|| rounded.collect())
}

/// The two sides of `value`, the nearer first. A whole value goes with the first.
pub fn sides(choice: usize, value: f64, upper: f64) -> [Branch; 2] {
    let below = value.floor().min(upper - 1.0);
    let down = Branch { choice, up: false, value: below };
    let up = Branch { choice, up: true, value: below + 1.0 };
    if value - below < 0.5 { [down, up] } else { [up, down] }
}

/// Branches by what earlier branches did to the linear program's objective.
pub struct Branching(Pseudocosts);

impl Default for Branching {
    fn default() -> Self {
        Self(Pseudocosts::new(MEMORY))
    }
}

impl Branching {
    pub fn record(&mut self, branch: Branch, distance: f64, rise: f64) {
        if distance > LEAST_DISTANCE && rise.is_finite() {
            self.0.record(branch.choice, branch.up, distance, rise);
        }
    }

    /// The fractional choice that promises to raise both children's bounds most.
    pub fn choose(&self, pool: &CutPool, optimum: &Optimum) -> Option<usize> {
        let score = |choice: usize| {
            let fraction = optimum.point[choice] - optimum.point[choice].floor();
            let rise = |up| self.0.estimate(choice, up) / optimum.unit + LEAST_RISE;
            (choice, rise(false) * fraction * rise(true) * (1.0 - fraction))
        };
        let scores = fractional_choices(&pool.space, &optimum.point).map(score);
        scores.min_by(|a, b| b.1.total_cmp(&a.1)).map(|best| best.0)
    }
}

/// The relaxation's solution is whole, yet the bound doesn't settle the node: some row was
/// weakened, or met only within a tolerance. Fixing its largest term lets it be stated better.
pub fn choose_in_doubt(pool: &CutPool, optimum: &Optimum, bounds: &[(f64, f64)]) -> Option<usize> {
    let design: Vec<f64> = optimum.point.iter().map(|y| y.round()).collect();
    let broken_cuts = pool.cuts.iter().filter(|pooled| {
        pooled.cut.value_at(&design) > pooled.theta.map_or(0.0, |theta| optimum.thetas[theta])
    });
    let broken_rows = pool.space.constraints.iter().filter(|row| !row.holds(&design));
    let suspects = broken_cuts
        .flat_map(|pooled| &pooled.cut.terms)
        .chain(broken_rows.flat_map(|row| &row.terms));
    let is_free = |j: usize| pool.space.variables[j].integer && bounds[j].0 < bounds[j].1;
    let terms = suspects.copied().chain((0..bounds.len()).map(|choice| (choice, 0.0)));
    terms
        .filter(|term| is_free(term.0))
        .min_by(|a, b| b.1.abs().total_cmp(&a.1.abs()))
        .map(|term| term.0)
}
