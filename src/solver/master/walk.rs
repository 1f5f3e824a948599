//! A depth-first walk over the designs that a space allows, with no linear program.

use crate::model::Space;
use crate::solver::arithmetic::{least, signs};
use crate::solver::cuts::Cut;
use crate::solver::tolerance;

pub enum Stride<'a> {
    Design(&'a [f64]),
    /// The effort is spent, and the walk can go on later.
    Paused,
    Finished,
}

/// A row Σ weight · y ≤ rhs, laid out by depth.
struct Limit {
    weights: Vec<f64>,
    /// The most that the first choices may add up to, if the rest are as low as they can be.
    room: Vec<f64>,
    used: Vec<f64>,
}

pub struct Walk {
    space: Space,
    order: Vec<usize>,
    preferred: Vec<f64>,
    limits: Vec<Limit>,
    design: Vec<f64>,
    /// For each depth that is entered, how many values have been tried.
    tried: Vec<u32>,
}

impl Walk {
    /// Sets the choices in `order`, each to the values nearest its preferred one first, so that
    /// the last in order give way first. A continuous choice keeps its preferred value.
    pub fn new<'a>(
        space: &Space,
        feasibility_cuts: impl IntoIterator<Item = &'a Cut>,
        order: Vec<usize>,
        preferred: &[f64],
    ) -> Self {
        let mut space = space.clone();
        let mut preferred = preferred.to_vec();
        for (variable, value) in space.variables.iter_mut().zip(&mut preferred) {
            if variable.integer {
                (variable.lower, variable.upper) = (variable.lower.ceil(), variable.upper.floor());
                *value = value.round().max(variable.lower).min(variable.upper) + 0.0;
            } else {
                *value = value.max(variable.lower).min(variable.upper);
                (variable.lower, variable.upper) = (*value, *value);
            }
        }
        let mut limits = Vec::new();
        for row in &space.constraints {
            for &sign in signs(row.op) {
                limits.push(Limit::new(&space, &order, &row.terms, sign, row.rhs));
            }
        }
        let cuts = feasibility_cuts.into_iter();
        limits.extend(cuts.map(|cut| Limit::new(&space, &order, &cut.terms, 1.0, -cut.constant)));
        let tried =
            if limits.iter().all(|limit| limit.room[0] >= 0.0) { vec![0] } else { Vec::new() };
        Self { space, order, design: preferred.clone(), preferred, limits, tried }
    }

    /// Every design, the first choices open first.
    pub fn in_order<'a>(
        space: &Space,
        feasibility_cuts: impl IntoIterator<Item = &'a Cut>,
    ) -> Self {
        let count = space.variables.len();
        Self::new(space, feasibility_cuts, (0..count).collect(), &vec![1.0; count])
    }

    /// The first design, unless there is none or it takes more than `effort` to find.
    pub fn first(mut self, mut effort: usize) -> Option<Vec<f64>> {
        if let Stride::Design(design) = self.next(&mut effort) {
            Some(design.to_vec())
        } else {
            None
        }
    }

    /// Goes on to the next design, and takes what that costs from `effort`.
    pub fn next(&mut self, effort: &mut usize) -> Stride<'_> {
        while let Some(depth) = self.tried.len().checked_sub(1) {
            if *effort == 0 {
                return Stride::Paused;
            }
            *effort = effort.saturating_sub(1 + self.limits.len());
            let Some(&choice) = self.order.get(depth) else {
                self.tried.pop();
                *effort = effort.saturating_sub(depth);
                if self.space.allows(&self.design) {
                    return Stride::Design(&self.design);
                }
                continue;
            };
            let (turn, variable) = (self.tried[depth], &self.space.variables[choice]);
            self.tried[depth] = turn.saturating_add(1);
            let (centre, distance) = (self.preferred[choice], f64::from(turn.div_ceil(2)));
            if centre + distance > variable.upper && centre - distance < variable.lower {
                self.tried.pop();
                continue;
            }
            let value = if turn % 2 == 1 { centre + distance } else { centre - distance };
            let within = variable.lower <= value && value <= variable.upper;
            if within && self.limits.iter_mut().all(|limit| limit.admits(depth, value)) {
                self.design[choice] = value;
                self.tried.push(0);
            }
        }
        Stride::Finished
    }
}

impl Limit {
    fn new(space: &Space, order: &[usize], terms: &[(usize, f64)], sign: f64, rhs: f64) -> Self {
        let mut by_choice = vec![0.0; order.len()];
        terms.iter().for_each(|&(choice, weight)| by_choice[choice] = sign * weight);
        let size = terms.iter().fold(rhs.abs(), |sum, term| sum + term.1.abs());
        let mut room = vec![sign * rhs + tolerance::TIE * size; order.len() + 1];
        for (depth, &choice) in order.iter().enumerate().rev() {
            let (weight, variable) = (by_choice[choice], &space.variables[choice]);
            let range = (variable.lower, variable.upper);
            room[depth] = room[depth + 1] - if weight == 0.0 { 0.0 } else { least(weight, range) };
        }
        let weights = order.iter().map(|&choice| by_choice[choice]).collect();
        Self { weights, used: vec![0.0; room.len()], room }
    }

    fn admits(&mut self, depth: usize, value: f64) -> bool {
        self.used[depth + 1] = self.used[depth] + self.weights[depth] * value;
        self.used[depth + 1] <= self.room[depth + 1]
    }
}
