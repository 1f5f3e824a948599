//! Where to split a node.

use super::{Branch, CutPool, Optimum};

/// A value this near a whole number is taken for it.
const INTEGRALITY: f64 = 1e-7;

pub fn fractional_choices<'a>(pool: &'a CutPool, point: &'a [f64]) -> impl Iterator<Item = usize> {
    (0..point.len()).filter(|&choice| {
        pool.space.variables[choice].integer
            && (point[choice] - point[choice].round()).abs() > INTEGRALITY
    })
}

/// The two sides of `value`, the nearer first. A whole value goes with the first.
pub fn sides(choice: usize, value: f64, upper: f64) -> [Branch; 2] {
    let below = value.floor().min(upper - 1.0);
    let down = Branch { choice, up: false, value: below };
    let up = Branch { choice, up: true, value: below + 1.0 };
    if value - below < 0.5 { [down, up] } else { [up, down] }
}

/// How much the bound has risen, for each unit that a choice was pushed down or up.
#[derive(Default)]
pub struct Pseudocosts {
    /// Sums and counts.
    by_choice: Vec<[(f64, f64); 2]>,
    overall: [(f64, f64); 2],
}

impl Pseudocosts {
    pub fn record(&mut self, branch: Branch, distance: f64, gain: f64) {
        if self.by_choice.len() <= branch.choice {
            self.by_choice.resize(branch.choice + 1, Default::default());
        }
        if distance > 1e-4 && gain.is_finite() {
            let side = usize::from(branch.up);
            for (sum, count) in [&mut self.by_choice[branch.choice][side], &mut self.overall[side]]
            {
                // Old evidence fades, since the cuts change.
                *sum = 0.95 * *sum + gain.max(0.0) / distance;
                *count = 0.95 * *count + 1.0;
            }
        }
    }

    fn estimate(&self, choice: usize, side: usize) -> f64 {
        let known = self.by_choice.get(choice).map(|sides| sides[side]).filter(|own| own.1 > 0.0);
        let (sum, count) = known.unwrap_or(self.overall[side]);
        if count > 0.0 { sum / count } else { 0.0 }
    }

    /// The fractional choice that promises to raise both children's bounds most.
    pub fn choose(&self, pool: &CutPool, optimum: &Optimum) -> Option<usize> {
        let score = |choice: usize| {
            let fraction = optimum.point[choice] - optimum.point[choice].floor();
            let gain = |side| self.estimate(choice, side) / optimum.unit + 1e-6;
            (choice, gain(0) * fraction * gain(1) * (1.0 - fraction))
        };
        let scores = fractional_choices(pool, &optimum.point).map(score);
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
