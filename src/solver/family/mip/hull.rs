//! Feasible designs of a master with continuous variables, and the core point that is their average.
//!
//! They can't be listed, so linear programs find the farthest design each way along one direction
//! after another. Each new direction is at right angles to the designs found so far, and to the
//! directions in which the set proved flat. When none is left the designs span the set, and their
//! average lies in its relative interior, as Theorem 3.1 needs.

use super::block::StandardBlock;
use super::relaxation::{DIVE_NODES, dive, joined, program};
use crate::model::Space;
use crate::model::mip::Block;
use crate::solver::arithmetic::dot;
use crate::solver::cuts::CorePoint;
use crate::solver::tolerance;

/// The coefficients that the linear programs may hold, in all.
const WORK: usize = 2_000_000;
const MOST_DIRECTIONS: usize = 60;

#[derive(Default)]
pub struct Hull {
    pub designs: Vec<Vec<f64>>,
    /// Whether they span as many dimensions as all the feasible designs do.
    pub is_spanned: bool,
}

impl Hull {
    pub fn of(space: &Space, blocks: &[StandardBlock]) -> Self {
        let (count, mut hull) = (space.variables.len(), Self::default());
        let Some(whole) = boxed(space, blocks) else { return hull };
        let size = 1 + whole.rows.iter().map(|row| row.terms.len()).sum::<usize>();
        let affordable = (WORK / (4 * size)).clamp(1, MOST_DIRECTIONS);
        let axis = |choice: usize| (0..count).map(|j| f64::from(j == choice)).collect::<Vec<_>>();
        if count > affordable {
            hull.reach(space, &whole, &vec![1.0; count]);
            return hull;
        }
        (0..count).for_each(|choice| _ = hull.reach(space, &whole, &axis(choice)));
        let mut flat: Vec<Vec<f64>> = Vec::new();
        for _ in 0..=count {
            let Some(origin) = hull.designs.first() else { break };
            let steps =
                hull.designs.iter().map(|y| y.iter().zip(origin).map(|(a, b)| a - b).collect());
            let mut basis = Vec::new();
            flat.iter().cloned().chain(steps).for_each(|vector| _ = extend(&mut basis, vector));
            if !(0..count).any(|choice| extend(&mut basis, axis(choice))) {
                hull.is_spanned = true;
                break;
            }
            let direction = basis.swap_remove(basis.len() - 1);
            if hull.reach(space, &whole, &direction) {
                flat.push(direction);
            }
        }
        hull
    }

    /// Adds a design from each end of a direction. Returns whether the relaxation is flat along it.
    fn reach(&mut self, space: &Space, whole: &Block, direction: &[f64]) -> bool {
        let mut whole = whole.clone();
        let bounds: Vec<_> =
            whole.variables[..direction.len()].iter().map(|y| (y.lower, y.upper)).collect();
        let ends = [1.0, -1.0].map(|sign| {
            for (y, weight) in whole.variables.iter_mut().zip(direction) {
                y.cost = sign * weight;
            }
            let end = program(&whole).solve().ok()?.optimal()?;
            let design = dive(&end, space, bounds.clone(), &mut { DIVE_NODES });
            self.designs.extend(design.filter(|design| !self.designs.contains(design)));
            Some(sign * end.objective())
        });
        matches!(ends, [Some(low), Some(high)] if high - low <= tolerance::ROW_FEASIBILITY * (1.0 + high.abs()))
    }

    /// Without a design it is the point nearest 0, and no more than a guess.
    pub fn core_point(&self, space: &Space) -> CorePoint {
        let value = |(choice, variable): (usize, &crate::model::Variable)| {
            let sum: f64 = self.designs.iter().map(|design| design[choice]).sum();
            (sum / self.designs.len().max(1) as f64).max(variable.lower).min(variable.upper)
        };
        let values = space.variables.iter().enumerate().map(value).collect();
        CorePoint { values, interior: self.is_spanned }
    }
}

/// The whole relaxation with no costs. A missing bound on a choice is put well beyond a feasible
/// point, which takes no dimension from the set.
fn boxed(space: &Space, blocks: &[StandardBlock]) -> Option<Block> {
    let solved = |whole: &Block| program(whole).solve().ok()?.optimal();
    let mut whole = joined(space, blocks);
    let optimum = solved(&whole);
    whole.variables.iter_mut().for_each(|variable| variable.cost = 0.0);
    let centre = optimum.or_else(|| solved(&whole))?;
    for (y, &value) in whole.variables[..space.variables.len()].iter_mut().zip(centre.values()) {
        for end in [&mut y.lower, &mut y.upper].into_iter().filter(|end| end.is_infinite()) {
            *end = (value + value.abs().max(2.0).copysign(*end)).round();
        }
    }
    Some(whole)
}

/// Adds to an orthonormal basis what it lacks of a vector, if anything (Gram and Schmidt).
fn extend(basis: &mut Vec<Vec<f64>>, mut vector: Vec<f64>) -> bool {
    let size = dot(&vector, &vector).sqrt().max(1.0);
    for known in basis.iter() {
        let share = dot(&vector, known);
        vector.iter_mut().zip(known).for_each(|(entry, other)| *entry -= share * other);
    }
    let length = dot(&vector, &vector).sqrt();
    let is_new = length > tolerance::PIVOT * size;
    basis.extend(is_new.then(|| vector.iter().map(|entry| entry / length).collect()));
    is_new
}
