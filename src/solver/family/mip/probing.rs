//! A better formulation for the fast method, found by probing.
//!
//! If y = 0 forces x to 0, and x can never pass u, then x ≤ u·y. Such rows change no design's
//! value, but between the designs they disaggregate a row like Σ x ≤ M·y, and so give the stronger
//! cuts of chapter IV.

use std::collections::BTreeSet;

use crate::model::mip::{Block, BlockRow};
use crate::model::{Comparison, Space};
use crate::solver::arithmetic::{Range, least, signs};
use crate::solver::tolerance;

const PASSES: usize = 16;
/// The coefficients that may be read, in all.
const WORK: usize = 30_000_000;
/// A bound that moves by less than this share is not worth another pass, or a row.
const GAIN: f64 = 1e-3;

/// The blocks, with the rows that probing finds.
pub fn tighten(space: &Space, blocks: &[Block]) -> Vec<Block> {
    let mut choices: Vec<Range> = space.variables.iter().map(|y| (y.lower, y.upper)).collect();
    let mut work = WORK;
    let tighten = |block: &Block| {
        let mut tighter = block.clone();
        let own = block.variables.iter().map(|x| (x.lower, x.upper)).collect();
        let Some(always) = propagate(block, &choices, own, &mut work) else { return tighter };
        let linked = block.rows.iter().flat_map(|row| &row.linking).map(|term| term.0);
        for choice in linked.collect::<BTreeSet<_>>() {
            if choices[choice] != (0.0, 1.0) || !space.variables[choice].integer || work == 0 {
                continue;
            }
            choices[choice].1 = 0.0;
            let closed = propagate(block, &choices, always.clone(), &mut work).unwrap_or_default();
            choices[choice].1 = 1.0;
            for (position, (closed, &(lower, upper))) in closed.iter().zip(&always).enumerate() {
                if (lower, closed.1) == (0.0, 0.0) && upper.is_normal() {
                    link(&mut tighter, position, choice, upper);
                }
            }
        }
        tighter
    };
    blocks.iter().map(tighten).collect()
}

/// Adds x ≤ upper·y, in place of any weaker row of that form.
fn link(block: &mut Block, position: usize, choice: usize, upper: f64) {
    let limit_in = |row: &BlockRow| match (&row.terms[..], &row.linking[..]) {
        (&[(x, weight)], &[(y, other)]) if (x, y) == (position, choice) && row.rhs == 0.0 => {
            let caps = if weight > 0.0 { Comparison::AtMost } else { Comparison::AtLeast };
            (row.op == caps).then_some(-other / weight)
        }
        _ => None,
    };
    let (terms, linking) = (vec![(position, 1.0)], vec![(choice, -upper)]);
    let row = BlockRow { name: String::new(), terms, linking, op: Comparison::AtMost, rhs: 0.0 };
    match block.rows.iter().enumerate().find_map(|(at, row)| Some((at, limit_in(row)?))) {
        Some((at, limit)) if upper < limit * (1.0 - GAIN) => block.rows[at] = row,
        Some(_) => {}
        None => block.rows.push(row),
    }
}

/// The ranges that the rows imply, one row at a time. `None` if one becomes empty.
fn propagate(
    block: &Block,
    choices: &[Range],
    mut ranges: Vec<Range>,
    work: &mut usize,
) -> Option<Vec<Range>> {
    for _ in 0..PASSES {
        let mut has_moved = false;
        for row in &block.rows {
            *work = work.saturating_sub(row.terms.len() + row.linking.len());
            for &sign in signs(row.op) {
                has_moved |= narrow(row, sign, choices, &mut ranges);
            }
        }
        if !has_moved || *work == 0 {
            break;
        }
    }
    ranges.iter().all(|range| range.0 <= range.1).then_some(ranges)
}

/// Reads the row as sign × its terms ≤ sign × its right-hand side. No term may use more than the
/// room that the others leave at their least.
fn narrow(row: &BlockRow, sign: f64, choices: &[Range], ranges: &mut [Range]) -> bool {
    let own = row.terms.iter().map(|&(x, weight)| least(sign * weight, ranges[x]));
    let linking = row.linking.iter().map(|&(y, weight)| least(sign * weight, choices[y]));
    let (mut room, mut size, mut endless) = (sign * row.rhs, row.rhs.abs(), 0);
    for term in own.chain(linking) {
        match term.is_finite() {
            true => (room, size) = (room - term, size + term.abs()),
            false => endless += 1,
        }
    }
    let mut has_moved = false;
    for &(x, weight) in &row.terms {
        let (weight, range) = (sign * weight, &mut ranges[x]);
        let own = Some(least(weight, *range)).filter(|own| own.is_finite());
        if endless > usize::from(own.is_none()) {
            continue;
        }
        // The margin covers the sum's rounding, so that no solution is lost.
        let limit = (room + own.unwrap_or(0.0) + tolerance::ROUNDING * size) / weight;
        let end = if weight > 0.0 { &mut range.1 } else { &mut range.0 };
        if (*end - limit) * weight.signum() > GAIN * limit.abs() {
            (*end, has_moved) = (limit, true);
        }
    }
    has_moved
}
