//! The sums of rows that give Gomory's mixed-integer cuts.
//!
//! At a vertex, the tight rows fix the variables that lie between their bounds. So for each of those
//! there is a sum of tight rows in which it stands alone: a row of the simplex tableau. The engine
//! doesn't show its tableau, so the sums are found by elimination. An error here costs only strength.

use super::mir::{Multipliers, Rounder};
use crate::solver::tolerance;

/// The most entries of the table that is eliminated.
const ENTRIES: usize = 600_000;
/// A row that the optimum leans on is taken as the pivot, unless another is this much larger.
const PREFERENCE: f64 = 100.0;
/// The table's rows start at size 1, and what falls below this has cancelled.
const NOISE: f64 = 1e-10;

/// One sum for each of the `wanted` variables that stands alone in one. `duals` are by row.
pub fn tableau_rows(rounder: &Rounder, duals: &[f64], wanted: &[usize]) -> Vec<Multipliers> {
    let Rounder { milp, point, slacks, .. } = rounder;
    let is_inside = |&j: &usize| {
        (point[j] - milp.ranges[j].0).min(milp.ranges[j].1 - point[j]) > tolerance::INTEGRALITY
    };
    let inside: Vec<usize> = (0..point.len()).filter(is_inside).collect();
    let is_tight = |&i: &usize| slacks[i] <= tolerance::INTEGRALITY * milp.rows[i].norm();
    let tight: Vec<usize> = (0..milp.rows.len()).filter(is_tight).collect();
    let width = inside.len() + tight.len();
    if tight.len() * width > ENTRIES {
        return Vec::new();
    }
    // Each line holds a sum's weights on the inside variables, and then its multipliers.
    let line = |(place, &row): (usize, &usize)| {
        let (mut line, norm) = (vec![0.0; width], milp.rows[row].norm());
        for &(variable, weight) in &milp.rows[row].terms {
            if let Ok(column) = inside.binary_search(&variable) {
                line[column] = weight / norm;
            }
        }
        line[inside.len() + place] = 1.0 / norm;
        line
    };
    let mut table: Vec<Vec<f64>> = tight.iter().enumerate().map(line).collect();
    let (mut unused, mut pivots) = (Vec::from_iter(0..tight.len()), vec![None; inside.len()]);
    for column in (0..inside.len()).rev() {
        let merit = |line: usize| {
            let is_leaned_on = duals[tight[line]] != 0.0 || milp.rows[tight[line]].is_equation;
            table[line][column].abs() * if is_leaned_on { PREFERENCE } else { 1.0 }
        };
        let best = (0..unused.len()).max_by(|&a, &b| merit(unused[a]).total_cmp(&merit(unused[b])));
        if let Some(place) = best.filter(|&at| table[unused[at]][column].abs() > NOISE) {
            let line = unused.swap_remove(place);
            eliminate(&mut table, line, column);
            pivots[column] = Some(line);
        }
    }
    let multipliers = |variable: &usize| {
        let line = &table[pivots[inside.binary_search(variable).ok()?]?][inside.len()..];
        let counts = |&(row, factor): &(usize, f64)| factor.abs() * milp.rows[row].norm() > NOISE;
        let rows = tight.iter().copied().zip(line.iter().copied());
        Some(rows.filter(|row| row.1 != 0.0).filter(counts).collect())
    };
    wanted.iter().filter_map(multipliers).collect()
}

/// Leaves a 1 in this line of the column, and 0 in the others.
fn eliminate(table: &mut [Vec<f64>], line: usize, column: usize) {
    let pivot = table[line][column];
    table[line].iter_mut().for_each(|entry| *entry /= pivot);
    let entries: Vec<(usize, f64)> =
        table[line].iter().copied().enumerate().filter(|entry| entry.1 != 0.0).collect();
    for (_, other) in table.iter_mut().enumerate().filter(|other| other.0 != line) {
        let factor = other[column];
        if factor != 0.0 {
            entries.iter().for_each(|&(at, entry)| other[at] -= factor * entry);
        }
    }
}
