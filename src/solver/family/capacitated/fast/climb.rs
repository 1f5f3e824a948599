//! Raises a Lagrangian bound by subgradient steps, each deflected by the steps before it.

use super::lagrangian::Lagrangian;

/// The least weight of a new design in the average, and the weight of a new slope in the direction.
const NEW_DESIGN: f64 = 0.08;
const NEW_SLOPE: f64 = 0.3;
/// What is left of the stride after a run of failures.
const SHORTENING: f64 = 0.6;
/// A step aims to raise the bound by at most this share of it, and at least this share of the target.
const MOST_RISE: f64 = 0.2;
const LEAST_RISE: f64 = 1e-5;

/// How long a climb goes on.
#[derive(Clone, Copy)]
pub struct Patience {
    /// It is reviewed after this many steps.
    pub window: usize,
    /// It ends when a window closes less than this share of the gap.
    pub least_gain: f64,
    /// The step is shortened after this many in a row that don't raise the bound.
    pub failures: usize,
    /// The first step, as a share of the one that would reach the target on a linear function.
    pub stride: f64,
}

pub struct Climb {
    pub bound: f64,
    /// The multipliers of that bound.
    pub best: Vec<f64>,
    /// By choice: a fading average of the designs met, which is near the relaxation's solution.
    pub average: Vec<f64>,
    pub steps: usize,
    patience: Patience,
    here: Vec<f64>,
    slope: Vec<f64>,
    direction: Vec<f64>,
    failures: usize,
    reviewed: f64,
}

impl Climb {
    pub fn new(start: &[f64], choices: usize, patience: Patience) -> Self {
        Self {
            bound: f64::NEG_INFINITY,
            best: start.to_vec(),
            average: vec![0.0; choices],
            steps: 0,
            patience,
            here: start.to_vec(),
            slope: vec![0.0; start.len()],
            direction: vec![0.0; start.len()],
            failures: 0,
            reviewed: f64::NEG_INFINITY,
        }
    }

    /// Takes a step toward a bound of `target`, and returns whether another is worth taking.
    pub fn step(
        &mut self,
        lagrangian: &mut Lagrangian,
        fixed: &[Option<bool>],
        target: f64,
    ) -> bool {
        let value = lagrangian.bound(&self.here, fixed);
        self.steps += 1;
        let weight = (1.0 / self.steps as f64).max(NEW_DESIGN);
        let pairs = self.average.iter_mut().zip(&lagrangian.open);
        pairs.for_each(|(average, &open)| *average += weight * (f64::from(open) - *average));
        self.failures += 1;
        if value > self.bound {
            (self.bound, self.failures) = (value, 0);
            self.best.copy_from_slice(&self.here);
        } else if self.failures >= self.patience.failures {
            self.patience.stride *= SHORTENING;
            self.failures = 0;
        }
        if self.bound >= target {
            return false;
        }
        // A far goal says little about how high the bound can go.
        let target = target.min(self.bound + (MOST_RISE * self.bound.abs()).max(0.01 * target));
        if self.steps % self.patience.window == 1 {
            let gain = self.bound - std::mem::replace(&mut self.reviewed, self.bound);
            if gain <= self.patience.least_gain * (target - self.bound) {
                return false;
            }
        }
        self.move_on(lagrangian, (target - value).max(LEAST_RISE * target.abs()))
    }

    fn move_on(&mut self, lagrangian: &Lagrangian, rise: f64) -> bool {
        lagrangian.slope(&mut self.slope);
        let share = if self.steps == 1 { 1.0 } else { NEW_SLOPE };
        let pairs = self.direction.iter_mut().zip(&self.slope);
        pairs.for_each(|(direction, slope)| *direction += share * (slope - *direction));
        let inequalities = || {
            let rows = lagrangian.priced.iter().zip(lagrangian.price_count()..);
            rows.filter(|row| !row.0.is_equation).map(|row| row.1)
        };
        for row in inequalities().filter(|&row| self.here[row] <= 0.0) {
            self.direction[row] = self.direction[row].max(0.0);
        }
        let pairs = self.direction.iter().zip(&lagrangian.weights);
        let norm: f64 = pairs.map(|(it, weight)| weight * it * it).sum();
        let length = self.patience.stride * rise / norm;
        if !length.is_finite() {
            return false;
        }
        for (here, direction) in self.here.iter_mut().zip(&self.direction) {
            *here += length * direction;
        }
        inequalities().for_each(|row| self.here[row] = self.here[row].max(0.0));
        true
    }
}
