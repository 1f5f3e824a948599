//! Bounds from rows: no term may use more than the room that the others leave at their least.

use std::collections::VecDeque;

use super::milp::{Milp, Row};
use crate::solver::arithmetic::{Range, cheap_end, is_whole};
use crate::solver::tolerance;

/// A continuous bound must move by this share to be worth following up.
const LEAST_GAIN: f64 = 1e-3;
/// A continuous range is not narrowed below this share of its ends, except to a point. An engine
/// can't tell such ends apart.
const NARROWEST: f64 = 1e-6;
/// A derived bound past this is of no use.
const LARGEST_BOUND: f64 = 1e13;
/// Rows can push two bounds up in turn for ever, so each is read about this often at most.
const VISITS: usize = 12;

/// The ranges hold no solution.
pub struct Empty;

impl Milp {
    /// Narrows the ranges by the rows of the `changed` variables, and by what follows from that.
    pub fn propagate(
        &self,
        ranges: &mut [Range],
        changed: impl IntoIterator<Item = usize>,
    ) -> Result<(), Empty> {
        let (mut queue, mut is_queued) = (VecDeque::new(), vec![false; self.rows.len()]);
        let mut changed: Vec<usize> = changed.into_iter().collect();
        for _ in 0..VISITS * self.rows.len() + 1 {
            for variable in changed.drain(..) {
                if ranges[variable].0 > ranges[variable].1 {
                    return Err(Empty);
                }
                let rows = self.columns[variable].iter();
                queue.extend(rows.filter(|&&row| !std::mem::replace(&mut is_queued[row], true)));
            }
            let Some(index): Option<usize> = queue.pop_front() else { break };
            is_queued[index] = false;
            for &sign in self.rows[index].signs() {
                self.narrow(&self.rows[index], sign, ranges, &mut changed)?;
            }
        }
        Ok(())
    }

    /// Reads a row as sign × its terms ≤ sign × its right-hand side.
    fn narrow(
        &self,
        row: &Row,
        sign: f64,
        ranges: &mut [Range],
        changed: &mut Vec<usize>,
    ) -> Result<(), Empty> {
        // The largest term is kept apart. It may be infinite, or so large that taking it out of a
        // sum would leave no digits.
        let (mut largest, mut owner) = (0.0f64, usize::MAX);
        let (mut room, mut size, mut is_exact) = (sign * row.rhs, row.rhs.abs(), is_whole(row.rhs));
        for &(variable, weight) in &row.terms {
            let at = cheap_end(sign * weight, ranges[variable]);
            let mut least = sign * weight * at;
            is_exact &= is_whole(weight) && (is_whole(at) || at.is_infinite());
            if least.abs() > largest.abs() {
                (least, largest, owner) = (largest, least, variable);
            }
            (room, size) = (room - least, size + least.abs());
        }
        for &(variable, weight) in &row.terms {
            let (weight, range) = (sign * weight, ranges[variable]);
            let (room, size) = match variable == owner {
                true => (room, size),
                false => (room - largest + weight * cheap_end(weight, range), size + largest.abs()),
            };
            let limit = room / weight;
            if limit.is_nan() || limit.abs() > LARGEST_BOUND {
                continue;
            }
            let is_exact = is_exact && is_whole(size) && is_whole(limit) && limit * weight == room;
            // A design may break a row by the rounding error of its sum.
            let margin = if is_exact { 0.0 } else { 4.0 * tolerance::CANCELLED * size };
            // Mirrored if need be, so that the limit is an upper bound.
            let turn = weight.signum();
            let (near, far) = if turn > 0.0 { range } else { (-range.1, -range.0) };
            let limit = (room + margin) / weight.abs();
            let limit = if self.is_integer(variable) { limit.floor() } else { limit };
            if limit < near {
                return Err(Empty);
            }
            let width = limit - near;
            let is_worthwhile = self.is_integer(variable)
                || (far - limit > LEAST_GAIN * width.min(limit.abs())
                    && (width == 0.0 || width > NARROWEST * limit.abs().max(size / weight.abs())));
            if limit < far && is_worthwhile {
                ranges[variable] = if turn > 0.0 { (near, limit) } else { (0.0 - limit, range.1) };
                changed.push(variable);
            }
        }
        Ok(())
    }
}
