//! Feasible designs, and the core point that is their average.
//!
//! The average lies in the relative interior of the hull if the designs are all that there are, or
//! if they span as many dimensions as the master's equations leave.

use std::collections::BTreeSet;

use crate::model::{Space, Variable};
use crate::solver::cuts::{CorePoint, equations};
use crate::solver::tolerance;

/// The most points of a box that are listed.
const BOX_POINTS: f64 = 5000.0;
/// The most choices for which designs are sought and their span is measured.
const MAX_CHOICES: usize = 400;
const SWEEPS: usize = 4;
/// The most designs that are priced in trying to move one choice.
const TRIES: usize = 4;

pub struct Sample {
    pub designs: Vec<Vec<f64>>,
    /// Whether there is no other feasible design.
    pub complete: bool,
}

/// A variable's range, or three values of it where it has no end.
fn window(variable: &Variable) -> (f64, f64) {
    match (variable.lower.is_finite(), variable.upper.is_finite()) {
        (true, true) => (variable.lower, variable.upper),
        (true, false) => (variable.lower, variable.lower + 2.0),
        (false, true) => (variable.upper - 2.0, variable.upper),
        (false, false) => (-1.0, 1.0),
    }
}

/// Lists the designs if about `budget` calls of `is_feasible` will do, and else walks among them
/// from a corner of the box or from the design that `seek` finds.
pub fn sample(
    space: &Space,
    budget: usize,
    is_feasible: impl Fn(&[f64]) -> bool,
    seek: impl FnOnce() -> Option<Vec<f64>>,
) -> Sample {
    let windows: Vec<(f64, f64)> = space.variables.iter().map(window).collect();
    let mut sample = Sample { designs: Vec::new(), complete: false };
    if let Some(mut listed) = list(space, &windows).filter(|listed| listed.len() <= budget) {
        listed.retain(|design| is_feasible(design));
        let complete = space.variables.iter().all(|y| (y.upper - y.lower).is_finite());
        sample = Sample { designs: listed, complete };
    }
    if sample.is_spanning(space) {
        return sample;
    }
    let works = |design: &Vec<f64>| space.allows(design) && is_feasible(design);
    let (lowest, highest): (Vec<f64>, Vec<f64>) = windows.into_iter().unzip();
    let is_small = lowest.len() <= MAX_CHOICES;
    let start = sample.designs.iter().cloned().chain([highest, lowest]).find(works);
    if let Some(start) = start.or_else(|| is_small.then(seek)?.filter(works)) {
        sample.designs.extend(walk(space, start, if is_small { budget } else { 0 }, is_feasible));
    }
    sample
}

fn list(space: &Space, windows: &[(f64, f64)]) -> Option<Vec<Vec<f64>>> {
    let sizes = || windows.iter().map(|(lower, upper)| (upper - lower + 1.0).max(0.0));
    let count: f64 = sizes().product();
    let design = |mut index: usize| {
        let digit = |((lower, _), size): (&(f64, f64), f64)| {
            let digit = index % size as usize;
            index /= size as usize;
            lower + digit as f64
        };
        windows.iter().zip(sizes()).map(digit).collect::<Vec<f64>>()
    };
    (count <= BOX_POINTS)
        .then(|| (0..count as usize).map(design).filter(|y| space.allows(y)).collect())
}

/// Moves each choice in turn by one, alone or with a partner, and takes half of the moves.
fn walk(
    space: &Space,
    mut here: Vec<f64>,
    mut budget: usize,
    is_feasible: impl Fn(&[f64]) -> bool,
) -> Vec<Vec<f64>> {
    let (count, mut random) = (here.len(), oorandom::Rand32::new(1));
    let mut found = vec![here.clone()];
    let key = |design: &[f64]| design.iter().map(|&y| y as i64).collect::<Vec<_>>();
    let mut seen = BTreeSet::from([key(&here)]);
    for choice in (0..SWEEPS).flat_map(|_| 0..count) {
        let sign = if random.rand_float() < 0.5 { 1.0 } else { -1.0 };
        let first = random.rand_range(0..count as u32) as usize;
        let partners = (0..count).map(|k| (first + k) % count).filter(|&k| k != choice);
        let partners = partners.flat_map(|partner| [(partner, -1.0), (partner, 1.0)]);
        let moves = [(choice, 0.0)].into_iter().chain(partners).flat_map(|(partner, share)| {
            [sign, -sign].map(|step| {
                let mut next = here.clone();
                next[choice] += step;
                next[partner] += share * step;
                next
            })
        });
        let fresh = moves.filter(|next| space.allows(next) && seen.insert(key(next)));
        let next = fresh.take(TRIES.min(budget)).find(|next| {
            budget -= 1;
            is_feasible(next)
        });
        if let Some(next) = next {
            if random.rand_float() < 0.5 {
                here.clone_from(&next);
            }
            found.push(next);
        }
    }
    found
}

impl Sample {
    /// Without a design, it is the middle of the box, and no more than a guess.
    pub fn core_point(&self, space: &Space) -> CorePoint {
        let count = self.designs.len() as f64;
        let value = |(choice, variable)| match window(variable) {
            (lower, upper) if self.designs.is_empty() => (lower + upper) / 2.0,
            _ => self.designs.iter().map(|design| design[choice]).sum::<f64>() / count,
        };
        let values = space.variables.iter().enumerate().map(value).collect();
        CorePoint { values, interior: !self.designs.is_empty() && self.is_spanning(space) }
    }

    fn is_spanning(&self, space: &Space) -> bool {
        let count = space.variables.len();
        let (Some(origin), false, ..=MAX_CHOICES) = (self.designs.first(), self.complete, count)
        else {
            return self.complete;
        };
        let moves = |choice: usize| space.variables[choice].lower < space.variables[choice].upper;
        let steps = self.designs.iter().map(|y| y.iter().zip(origin).map(|(a, b)| a - b).collect());
        let movable = (0..count).filter(|&choice| moves(choice)).count();
        rank(steps) + rank(equations(space, moves)) == movable
    }
}

/// By Gaussian elimination. In doubt, a vector counts as dependent.
fn rank(vectors: impl Iterator<Item = Vec<f64>>) -> usize {
    let mut basis: Vec<(usize, Vec<f64>)> = Vec::new();
    for mut vector in vectors {
        let size = vector.iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        for (pivot, row) in &basis {
            let factor = vector[*pivot] / row[*pivot];
            vector.iter_mut().zip(row).for_each(|(entry, other)| *entry -= factor * other);
        }
        let largest =
            (0..vector.len()).max_by(|&a, &b| vector[a].abs().total_cmp(&vector[b].abs()));
        if let Some(pivot) = largest.filter(|&pivot| vector[pivot].abs() > tolerance::PIVOT * size)
        {
            basis.push((pivot, vector));
        }
    }
    basis.len()
}
