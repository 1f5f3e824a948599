//! The core point y⁰, and moving it by hand.

use serde::{Deserialize, Serialize};

use crate::model::{Comparison, Origin, Space};
use crate::solver::arithmetic::dot;
use crate::solver::tolerance;

/// How near a moved point may come to a bound.
const MARGIN: f64 = 0.01;

/// The point y⁰ at which a Pareto cut is highest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CorePoint {
    pub values: Vec<f64>,
    /// Whether it is known to lie in the relative interior of the hull, as Theorem 3.1 needs.
    pub interior: bool,
}

/// A round value above 1 − spared ÷ total: the next twentieth, or else one just short of 1.
pub fn level_above(spared: usize, total: usize) -> f64 {
    let twentieths = 20 * (total - spared) / total + 1;
    if twentieths < 20 { twentieths as f64 / 20.0 } else { 1.0 - 0.5 / total as f64 }
}

/// Moves one coordinate as far toward `target` as keeps the point strictly inside the bounds and
/// the inequalities. The others give way so that equations such as Σy = p still hold. A value that
/// is on a bound is taken to be forced, and stays.
pub fn move_core_point(space: &Space, point: &[f64], choice: usize, target: f64) -> Vec<f64> {
    let wanted = target - point[choice];
    let direction = direction(space, point, choice, wanted);
    let mut step = if wanted.is_finite() { wanted.abs() } else { 0.0 };
    let mut keep = |slack: f64, rate: f64, margin: f64| {
        if rate > tolerance::CANCELLED {
            step = step.min(((slack - margin) / rate).max(0.0));
        }
    };
    for ((variable, y), &rate) in space.variables.iter().zip(point).zip(&direction) {
        let margin = (MARGIN * (variable.upper - variable.lower).min(1.0)).min(floor(point));
        keep(variable.upper - y, rate, margin);
        keep(y - variable.lower, -rate, margin);
    }
    for row in space.constraints.iter().filter(|row| row.op != Comparison::Equal) {
        let sign = if row.op == Comparison::AtMost { 1.0 } else { -1.0 };
        let rate = sign * row.activity(&direction);
        keep(sign * (row.rhs - row.activity(point)), rate, MARGIN * rate);
    }
    // Where any set of sites will do but the empty one, more than one site's worth must stay open.
    let sum: f64 = point.iter().sum();
    if sum > 1.0 && space.variables.iter().all(|y| (y.lower, y.upper) == (0.0, 1.0)) {
        keep(sum - 1.0, -direction.iter().sum::<f64>(), MARGIN);
    }
    point.iter().zip(direction).map(|(y, rate)| y + step * rate).collect()
}

/// Among hundreds of sites every value is small, and the margin must be smaller.
fn floor(point: &[f64]) -> f64 {
    0.1 / point.len() as f64
}

/// The way to move, with ±1 at `choice`; all zeros if that choice can't move.
fn direction(space: &Space, point: &[f64], choice: usize, wanted: f64) -> Vec<f64> {
    let moves =
        |j: usize| space.variables[j].lower < point[j] && point[j] < space.variables[j].upper;
    let count = point.len();
    let mut direction = vec![0.0; count];
    if space.constraints.iter().any(|row| row.origin == Origin::SiteCount) {
        // Each gives way in proportion to its room, so that none reaches its bound before the rest.
        let margin = MARGIN.min(floor(point));
        let room =
            |j: usize| if wanted > 0.0 { point[j] - margin } else { 1.0 - margin - point[j] };
        let others = || (0..count).filter(|&j| j != choice && moves(j) && room(j) > 0.0);
        let total: f64 = others().map(room).sum();
        others().for_each(|j| direction[j] = -room(j) / total);
    }
    direction[choice] = f64::from(moves(choice));
    let mut normals: Vec<Vec<f64>> = Vec::new();
    for mut normal in equations(space, moves) {
        let size = dot(&normal, &normal);
        normals.iter().for_each(|earlier| project_off(&mut normal, earlier));
        if dot(&normal, &normal) > tolerance::CLEAR_MARGIN * tolerance::CLEAR_MARGIN * size {
            project_off(&mut direction, &normal);
            normals.push(normal);
        }
    }
    let own = direction[choice];
    let can_move = own > tolerance::CLEAR_MARGIN && moves(choice);
    let scale = if can_move { 1f64.copysign(wanted) / own } else { 0.0 };
    direction.into_iter().map(|rate| rate * scale).collect()
}

/// The left side of each equation as a vector, with 0 for each choice that can't move.
pub fn equations(space: &Space, moves: impl Fn(usize) -> bool) -> impl Iterator<Item = Vec<f64>> {
    space.constraints.iter().filter(|row| row.op == Comparison::Equal).map(move |row| {
        let mut normal = vec![0.0; space.variables.len()];
        row.terms.iter().filter(|term| moves(term.0)).for_each(|term| normal[term.0] = term.1);
        normal
    })
}

fn project_off(vector: &mut [f64], normal: &[f64]) {
    let share = dot(vector, normal) / dot(normal, normal);
    vector.iter_mut().zip(normal).for_each(|(entry, other)| *entry -= share * other);
}
