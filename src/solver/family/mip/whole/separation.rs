//! One round of cutting planes at the root: which sums of rows to round, and which cuts to keep.

use super::gomory::tableau_rows;
use super::milp::{Milp, Row};
use super::mir::{Multipliers, Rounder};
use super::node::fractional;
use crate::model::Sort;
use crate::solver::tolerance;

/// The most rows in a chain.
const CHAIN: usize = 6;
/// The most chains, and the most rows of the tableau, that a round tries.
const CHAINS: usize = 600;
const TABLEAU_ROWS: usize = 40;
/// The most cuts that a round keeps, besides the rows from probing.
const KEPT: usize = 80;
/// Two cuts are taken for one if the cosine of their angle is above this.
const PARALLEL: f64 = 0.95;
/// A cut may have this many terms, and a tenth of the variables more. Longer ones slow every node.
const SHORT: usize = 250;

/// Cuts that `point` violates. The model's own rows are its first `own_rows`.
pub fn separate(milp: &Milp, own_rows: usize, point: &[f64], duals: &[f64]) -> Vec<Row> {
    let mut rounder = Rounder::new(milp, point);
    let limits = variable_bounds(&rounder);
    let mut cuts = Vec::new();
    let starts = (0..own_rows).filter(|&row| !is_variable_bound(milp, &milp.rows[row]));
    for start in starts.take(CHAINS) {
        let mut chain = vec![(start, 1.0)];
        loop {
            for sign in [1.0, -1.0] {
                let signed = chain.iter().map(|&(row, factor)| (row, sign * factor)).collect();
                let multipliers = with_variable_bounds(&mut rounder, signed, &limits);
                cuts.extend(rounder.cut(&multipliers));
            }
            let next = (chain.len() < CHAIN).then(|| next_link(&mut rounder, &chain, &limits));
            let Some(link) = next.flatten() else { break };
            chain.push(link);
        }
    }
    let mut wanted: Vec<usize> = fractional(milp, point).collect();
    let doubt = |&choice: &usize| (point[choice] - point[choice].round()).abs();
    wanted.sort_falling(|it| doubt(it));
    wanted.truncate(TABLEAU_ROWS);
    for multipliers in tableau_rows(&rounder, duals, &wanted) {
        cuts.extend(rounder.cut(&multipliers));
    }
    select(cuts, point)
}

/// How far a point lies beyond a row, if that is enough to count.
pub fn depth(row: &Row, point: &[f64]) -> Option<f64> {
    Some(-row.slack(point) / row.norm()).filter(|&depth| depth > tolerance::CUTTING_PLANE_DEPTH)
}

/// Whether a row bounds one continuous variable by one integer, as x ≤ u·y does.
fn is_variable_bound(milp: &Milp, row: &Row) -> bool {
    !row.is_equation
        && matches!(row.terms[..], [(a, _), (b, _)] if milp.is_integer(a) != milp.is_integer(b))
}

/// For each continuous variable, its nearest variable bound: the row, and how far off it is.
type Limits = Vec<Option<(usize, f64)>>;

fn variable_bounds(rounder: &Rounder) -> Limits {
    let (milp, mut limits): (_, Limits) = (rounder.milp, vec![None; rounder.point.len()]);
    for (index, row) in milp.rows.iter().enumerate().filter(|row| is_variable_bound(milp, row.1)) {
        let (variable, weight) = row.terms[usize::from(milp.is_integer(row.terms[0].0))];
        let distance = rounder.slacks[index] / weight.abs();
        if limits[variable].is_none_or(|nearest| distance < nearest.1) {
            limits[variable] = Some((index, distance));
        }
    }
    limits
}

/// The continuous variables that are left in a sum, each with its weight and how far it is from its
/// own bounds.
fn continuous_terms(rounder: &mut Rounder, sum: &[(usize, f64)]) -> Vec<(usize, f64, f64)> {
    let (milp, point) = (rounder.milp, rounder.point);
    let terms = rounder.sum(sum).terms().filter(|(variable, weight)| {
        !milp.is_integer(*variable) && weight.value.abs() > tolerance::TIE * weight.size
    });
    let distance = |j: usize| (point[j] - milp.ranges[j].0).min(milp.ranges[j].1 - point[j]);
    terms.map(|(variable, weight)| (variable, weight.value, distance(variable))).collect()
}

/// Writes x as u·y less a slack wherever x is nearer to that bound than to its own. This brings the
/// integers into a row of flows.
fn with_variable_bounds(
    rounder: &mut Rounder,
    mut sum: Multipliers,
    limits: &Limits,
) -> Multipliers {
    let (milp, demand) = (rounder.milp, -rounder.sum(&sum).rhs.value);
    for (variable, weight, distance) in continuous_terms(rounder, &sum) {
        let Some((row, limit)) = limits[variable] else { continue };
        let factor = -weight / milp.rows[row].weight(variable);
        let &(choice, size) =
            milp.rows[row].terms.iter().find(|term| term.0 != variable).expect("it has two");
        // Rounding drops a slack with a positive weight, however large it is, and shrinks a big M
        // to the demand that the flows must meet. Then demand · y only has to be less than x.
        let is_shrunk = factor > 0.0 && demand > 0.0 && -factor * size > demand;
        let is_better = match is_shrunk {
            true => {
                demand * rounder.point[choice] <= weight.abs() * (distance + tolerance::INTEGRALITY)
            }
            false => limit < distance + tolerance::INTEGRALITY.copysign(factor),
        };
        sum.extend(is_better.then_some((row, factor)));
    }
    sum
}

/// A tight row that takes out of the chain the continuous variable that is farthest from its bounds.
fn next_link(
    rounder: &mut Rounder,
    chain: &[(usize, f64)],
    limits: &Limits,
) -> Option<(usize, f64)> {
    let terms = continuous_terms(rounder, chain);
    let Rounder { milp, slacks, .. } = &*rounder;
    let is_usable = |&&row: &&usize| {
        chain.iter().all(|link| link.0 != row)
            && !is_variable_bound(milp, &milp.rows[row])
            && slacks[row] <= tolerance::INTEGRALITY * milp.rows[row].norm()
    };
    let links = terms.into_iter().filter_map(|(variable, weight, distance)| {
        let distance = limits[variable].map_or(distance, |limit| limit.1.min(distance));
        let rows = (distance > tolerance::INTEGRALITY).then(|| &milp.columns[variable])?;
        let row = *rows.iter().filter(is_usable).min_by_key(|&&row| milp.rows[row].terms.len())?;
        Some((distance, (row, -weight / milp.rows[row].weight(variable))))
    });
    links.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

/// The deepest cuts, without those that nearly repeat a deeper one.
fn select(cuts: Vec<Row>, point: &[f64]) -> Vec<Row> {
    let short = cuts.into_iter().filter(|cut| cut.terms.len() <= SHORT + point.len() / 10);
    let mut ranked: Vec<_> = short.filter_map(|cut| Some((depth(&cut, point)?, cut))).collect();
    ranked.sort_rising(|it| it.0);
    let mut kept = Vec::new();
    while let Some((_, cut)) = ranked.pop().filter(|_| kept.len() < KEPT) {
        let (mut direction, norm) = (vec![0.0; point.len()], cut.norm());
        cut.terms.iter().for_each(|&(variable, weight)| direction[variable] = weight / norm);
        ranked.retain(|(_, other)| other.rhs - other.slack(&direction) < PARALLEL * other.norm());
        kept.push(cut);
    }
    kept
}
