//! Cuts on how many of a kind are chosen.
//!
//! Where many integers have one cost, a branch on any one of them only moves the fraction to its
//! twin. But their sum is whole too. So both sides of the sum are tried, and if one holds no better
//! design, the other is a cut.

use super::milp::{Milp, Row};
use super::node::{Bounder, Optimum, Relaxed};
use crate::model::{Comparison, Sort};
use crate::solver::tolerance;

/// The fewest integers that make a kind, and the most kinds that are tried.
const SMALLEST_KIND: usize = 4;
const KINDS: usize = 6;

/// All the integers, and then the largest sets of them that have one cost.
fn kinds(milp: &Milp) -> Vec<Vec<usize>> {
    let mut all: Vec<usize> = (0..milp.integers).collect();
    all.sort_rising(|&it| milp.costs[it]);
    let mut kinds: Vec<_> =
        all.chunk_by(|&a, &b| milp.costs[a] == milp.costs[b]).map(Vec::from).collect();
    kinds.extend((kinds.len() > 1).then_some(all));
    kinds.retain(|kind| kind.len() >= SMALLEST_KIND);
    kinds.sort_by_cached_key(|kind| std::cmp::Reverse(kind.len()));
    kinds.truncate(KINDS);
    kinds
}

/// The cuts, and a bound on the root: of the two sides of any sum, the lower.
pub fn separate(bounder: &mut Bounder, root: &Optimum) -> (Vec<Row>, f64) {
    let (mut cuts, mut bound) = (Vec::new(), root.bound);
    for kind in kinds(&bounder.milp) {
        let sum: f64 = kind.iter().map(|&choice| root.solution.values()[choice]).sum();
        if (sum - sum.round()).abs() < tolerance::CUTTING_PLANE_DEPTH {
            continue;
        }
        let sides = [(Comparison::AtMost, sum.floor()), (Comparison::AtLeast, sum.ceil())]
            .map(|(op, rhs)| Row::new(kind.iter().map(|&choice| (choice, 1.0)), op, rhs));
        let bounds = sides.each_ref().map(|side| {
            match bounder.read(root.solution.clone().with_rows([side.for_lp()]), Vec::new()) {
                Relaxed::Solved(optimum) => optimum.bound,
                Relaxed::Empty => f64::INFINITY,
                Relaxed::Unbounded | Relaxed::Failed(_) => root.bound,
            }
        });
        bound = bound.max(bounds[0].min(bounds[1]));
        let beaten = bounds.iter().position(|&side| side >= bounder.threshold());
        cuts.extend(beaten.map(|side| sides[1 - side].clone()));
    }
    (cuts, bound)
}
