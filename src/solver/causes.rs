//! Why a problem has no design, in a sentence.

use crate::model::number::exact;
use crate::model::wording::{list, subjects};
use crate::model::{Comparison, Constraint, Origin, Problem, Space};
use crate::solver::arithmetic::{cheap_end, gcd};
use crate::solver::cuts::{Cut, Formulation};
use crate::solver::family::Facts;
use crate::solver::master::{Stride, Walk};

/// The work that may go into finding which constraints conflict.
const EFFORT: usize = 4_000_000;

/// A constraint that no design can satisfy, where that can be seen without a search.
pub fn unmet_constraint(space: &Space) -> Option<String> {
    space.constraints.iter().find_map(|row| out_of_reach(space, row))
}

/// A constraint that fails by itself, whatever the free choices are.
fn out_of_reach(space: &Space, row: &Constraint) -> Option<String> {
    let fails_at_best = |op: Comparison, sign: f64| {
        let end = |&(choice, weight): &(usize, f64)| {
            let variable = &space.variables[choice];
            cheap_end(sign * weight, (variable.lower, variable.upper))
        };
        let best: Vec<f64> = row.terms.iter().map(end).collect();
        let terms = row.terms.iter().map(|term| term.1).enumerate().collect();
        let side = Constraint { terms, op, ..row.clone() };
        let applies = row.op == op || row.op == Comparison::Equal;
        applies && side.activity(&best).is_finite() && !side.holds(&best)
    };
    if !(fails_at_best(Comparison::AtMost, 1.0)
        || fails_at_best(Comparison::AtLeast, -1.0)
        || is_indivisible(space, row))
    {
        return None;
    }
    let locked = locked_in(space, std::slice::from_ref(row));
    Some(match &row.origin {
        Origin::Rule(_) | Origin::SiteLimit if !locked.is_empty() => {
            format!("These locks conflict with {}: {} locked open.", name(row), subjects(&locked))
        }
        _ => format!("No design can satisfy {}.", name(row)),
    })
}

/// An equation such as 2a − 2b = 1. Branching on unbounded integers would never refute it.
fn is_indivisible(space: &Space, row: &Constraint) -> bool {
    let weights = || row.terms.iter().map(|term| term.1.abs());
    let is_exact = |number: f64| (number * 1024.0).fract() == 0.0 && number.abs() < 1e9;
    let divisor = weights().all(is_exact).then(|| weights().fold(0.0, gcd));
    row.op == Comparison::Equal
        && space.is_integer_on(&row.terms)
        && is_exact(row.rhs)
        && divisor.is_some_and(|divisor| divisor > 0.0 && row.rhs % divisor != 0.0)
}

fn locked_in(space: &Space, rows: &[Constraint]) -> Vec<String> {
    let mut named = vec![0.0; space.variables.len()];
    for row in rows.iter().filter(|row| !matches!(row.origin, Origin::Row(_))) {
        row.terms.iter().for_each(|&(choice, _)| named[choice] = space.variables[choice].lower);
    }
    space.open_names(&named)
}

fn name(row: &Constraint) -> String {
    match &row.origin {
        Origin::SiteCount => format!("p = {}", exact(row.rhs)),
        Origin::SiteLimit => format!("the limit of {}", row.as_site_limit()),
        Origin::Budget => format!("the budget of {}", exact(row.rhs)),
        Origin::Rule(index) => format!("rule {}", index + 1),
        Origin::Row(name) => format!("the row \"{name}\""),
    }
}

/// The cause, once a search has found no design. With the search's feasibility cuts, it names only
/// the constraints that matter.
pub fn cause_of_infeasibility<'a>(
    problem: &Problem,
    feasibility_cuts: impl IntoIterator<Item = &'a Cut>,
) -> String {
    let cuts: Vec<&Cut> = feasibility_cuts.into_iter().collect();
    let alone = conflict(&problem.space, &[]);
    let is_own_fault = alone.is_some();
    let rows = alone.or_else(|| conflict(&problem.space, &cuts));
    let rows = rows.unwrap_or_else(|| problem.space.constraints.clone());
    let names = list(&rows.iter().map(name).collect::<Vec<_>>());
    let sentence = match Facts::of(problem.class, Formulation::Disaggregated).duty {
        _ if is_own_fault => format!("No design can satisfy {names}"),
        Some(duty) => format!("No design that keeps to {names} {duty}"),
        None => "No values of the master's variables let every row of the model hold".into(),
    };
    match locked_in(&problem.space, &rows) {
        locked if locked.is_empty() => format!("{sentence}."),
        locked => format!("{sentence}, given that {} locked open.", subjects(&locked)),
    }
}

/// Constraints that leave no design, with none to spare, as far as a short search can tell.
fn conflict(space: &Space, cuts: &[&Cut]) -> Option<Vec<Constraint>> {
    let mut effort = EFFORT;
    let mut is_empty = |space: &Space| {
        let size = (space.constraints.len() + cuts.len()) * space.variables.len();
        effort = effort.saturating_sub(size);
        effort > 0
            && matches!(
                Walk::in_order(space, cuts.iter().copied()).next(&mut effort),
                Stride::Finished
            )
    };
    let mut space = (space.is_discrete() && is_empty(space)).then(|| space.clone())?;
    for index in (0..space.constraints.len()).rev() {
        let row = space.constraints.remove(index);
        if !is_empty(&space) {
            space.constraints.insert(index, row);
        }
    }
    Some(space.constraints)
}
