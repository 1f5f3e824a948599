//! Optimal, infeasible or unbounded, each on evidence other than an engine's word. Where a check
//! fails, the program is scaled another way and given to the other engine.

use std::cell::OnceCell;

use super::backend::{Library, Stop};
use super::engine::{Attempt, Engine, MICROLP, MINILP};
use super::proof::Fit;
use super::{Answer, Column, Failure, Program, Row, Solution};
use crate::solver::arithmetic::signs;
use crate::solver::tolerance;

/// What a caller asks for.
#[derive(Clone, Copy)]
pub struct Demand {
    /// Whether an optimum must be proved. "Infeasible" and "unbounded" always are.
    pub is_proved: bool,
    pub first: Library,
}

fn attempts(first: Library) -> impl Iterator<Item = Attempt> {
    let (early, late) = MINILP.split_at(usize::from(first == Library::Minilp));
    early.iter().chain(&MICROLP).chain(late).copied()
}

pub fn decide(program: &Program, demand: Demand) -> Result<Answer, Failure> {
    if program.columns.iter().any(|column| column.lower > column.upper) {
        return Ok(Answer::Infeasible(vec![0.0; program.rows.len()]));
    }
    // An engine starts at a variable's bound, and coming back from 10⁹ leaves it no digits. People
    // write such bounds for "no limit", so the program is first tried without them.
    let Some(unlimited) = without_loose_bounds(program) else { return try_each(program, demand) };
    match try_each(&unlimited, demand) {
        Ok(Answer::Optimal(solution)) if program.contains(solution.values()) => {
            Ok(Answer::Optimal(solution.within(program)))
        }
        Ok(Answer::Infeasible(ray)) => Ok(Answer::Infeasible(ray)),
        _ => try_each(program, Demand { first: Library::Microlp, ..demand }),
    }
}

fn try_each(program: &Program, demand: Demand) -> Result<Answer, Failure> {
    let (falls, farkas_ray) = (OnceCell::new(), OnceCell::new());
    let farkas_ray = || farkas_ray.get_or_init(|| find_farkas_ray(program, None)).clone();
    let can_fall = program.columns.iter().any(Column::can_run_away);
    for attempt in attempts(demand.first) {
        // minilp follows a ray to infinity and goes on pivoting there, so it must never meet one.
        if attempt.library == Library::Minilp
            && can_fall
            && *falls.get_or_init(|| has_descent_ray(program, [MINILP[0], MICROLP[0]], false))
        {
            return unbounded_if_feasible(program);
        }
        match Solution::attempt(program, attempt, demand) {
            Ok((solution, Fit::Met)) => return Ok(Answer::Optimal(solution)),
            Ok((solution, _)) => {
                let farkas_ray = find_farkas_ray(program, Some(solution.values()));
                return Ok(farkas_ray.map_or(Answer::Optimal(solution), Answer::Infeasible));
            }
            Err(Stop::Infeasible) if let Some(ray) = farkas_ray() => {
                return Ok(Answer::Infeasible(ray));
            }
            Err(Stop::Unbounded)
                if can_fall && has_descent_ray(program, attempts(Library::Microlp), true) =>
            {
                return unbounded_if_feasible(program);
            }
            Err(_) => {}
        }
    }
    let failure =
        || Failure("A linear program is too badly scaled for its answer to be proved.".into());
    farkas_ray().map(Answer::Infeasible).ok_or_else(failure)
}

fn unbounded_if_feasible(program: &Program) -> Result<Answer, Failure> {
    let mut level = program.clone();
    level.columns.iter_mut().for_each(|column| column.cost = 0.0);
    Ok(match level.solve()? {
        Answer::Optimal(_) => Answer::Unbounded,
        other => other,
    })
}

/// `None` if the program has none.
fn without_loose_bounds(program: &Program) -> Option<Program> {
    let is_far = |bound: f64| bound.is_finite() && bound >= tolerance::LOOSE_BOUND;
    let has_far = |x: &Column| x.lower < x.upper && (is_far(-x.lower) || is_far(x.upper));
    program.columns.iter().any(has_far).then_some(())?;
    let (mut unlimited, mut has_changed) = (program.clone(), false);
    for (column, unit) in unlimited.columns.iter_mut().zip(MINILP[0].units(program)) {
        let is_moving = column.lower < column.upper;
        for (bound, sign) in [(&mut column.lower, -1.0), (&mut column.upper, 1.0)] {
            // With no right-hand side to go by, the unit is that of the bound itself.
            let is_beyond = sign * *bound >= tolerance::LOOSE_RATIO * unit || column.unit.is_none();
            if is_moving && is_far(sign * *bound) && is_beyond {
                (*bound, has_changed) = (sign * f64::INFINITY, true);
            }
        }
    }
    has_changed.then_some(unlimited)
}

/// A checked ray: the multipliers of the program that minimises the rows' violation.
///
/// Beside terms of 10¹⁸, no engine sees a violation of 1. So the origin is moved to the point that
/// came nearest, which leaves small right-hand sides, and the search is made again from there.
pub fn find_farkas_ray(program: &Program, nearest: Option<&[f64]>) -> Option<Vec<f64>> {
    let mut shifted = nearest.map(|point| program.shifted(point));
    for attempt in [MICROLP[0], MICROLP[1], MICROLP[2], MICROLP[0]] {
        let base = shifted.as_ref().unwrap_or(program);
        let elastic = base.elastic(&attempt.units(base));
        let Ok(engine) = Engine::solve(&elastic, attempt) else { continue };
        if let Some(ray) = program.farkas_ray(&engine.multipliers(&elastic)?) {
            return Some(ray);
        }
        let mut point = engine.values();
        point.truncate(program.columns.len());
        if shifted.is_none() && point.iter().all(|x| x.is_finite()) {
            shifted = Some(program.shifted(&point));
        }
    }
    None
}

impl Program {
    fn contains(&self, values: &[f64]) -> bool {
        self.columns.iter().zip(values).all(|(x, value)| (x.lower..=x.upper).contains(value))
    }

    /// The same program, in each variable's distance from a point.
    pub(super) fn shifted(&self, point: &[f64]) -> Self {
        let column =
            |(x, at): (&Column, &f64)| Column { lower: x.lower - at, upper: x.upper - at, ..*x };
        let mut shifted = Self::new();
        shifted.columns = self.columns.iter().zip(point).map(column).collect();
        let rows = self.rows.iter();
        shifted.extend(rows.map(|row| Row { rhs: -row.excess(point).value(), ..Row::clone(row) }));
        shifted
    }

    /// Each row may be missed, at a cost. It is feasible by construction.
    fn elastic(&self, units: &[f64]) -> Self {
        let level = |(x, &unit): (&Column, &f64)| Column {
            cost: 0.0,
            unit: Some(unit),
            is_substitutable: false,
            ..*x
        };
        let mut elastic = Self::new();
        elastic.columns = self.columns.iter().zip(units).map(level).collect();
        for row in &self.rows {
            let moving =
                row.terms.iter().filter(|t| self.columns[t.0].lower < self.columns[t.0].upper);
            let largest = moving.map(|term| (term.1 * units[term.0]).abs()).reduce(f64::max);
            let largest = largest.unwrap_or(row.rhs.abs().clamp(f64::EPSILON, 1.0));
            let mut terms = row.terms.clone();
            for sign in signs(row.op) {
                let slack = elastic.add_variable(1.0, 0.0, f64::INFINITY);
                elastic.set_unit(slack, 1.0);
                terms.push((slack, -sign * largest));
            }
            elastic.add_row(terms, row.op, row.rhs);
        }
        elastic
    }
}

/// Looks within a box for a direction of descent that no row or bound stops. Unless it is `insistent`,
/// it takes the first engine's word that there is none, which proves nothing and claims nothing.
fn has_descent_ray(
    program: &Program,
    attempts: impl IntoIterator<Item = Attempt>,
    insistent: bool,
) -> bool {
    for attempt in attempts {
        let units = attempt.units(program);
        let direction = |(column, &unit): (&Column, &f64)| Column {
            lower: if column.lower.is_infinite() { -unit } else { 0.0 },
            upper: if column.upper.is_infinite() { unit } else { 0.0 },
            unit: Some(unit),
            is_substitutable: false,
            ..*column
        };
        let mut cone = Program::new();
        cone.columns = program.columns.iter().zip(&units).map(direction).collect();
        cone.extend(program.rows.iter().map(|row| Row { rhs: 0.0, ..Row::clone(row) }));
        let Ok(engine) = Engine::solve(&cone, attempt) else { continue };
        let steps = engine.values().into_iter().zip(&cone.columns);
        let ray: Vec<f64> = steps.map(|(step, x)| step.max(x.lower).min(x.upper)).collect();
        let descends = |ray: &[f64]| {
            let cost = cone.cost_at(ray);
            -cost.value() > tolerance::TIE * cost.size
        };
        let is_ray = |ray: &[f64]| {
            let holds = |row: &std::rc::Rc<Row>| {
                let excess = row.excess(ray);
                row.op.violation(excess.value()) <= tolerance::DATA_ROUNDING * excess.size
            };
            descends(ray) && cone.rows.iter().all(holds)
        };
        if !descends(&ray) && !insistent {
            return false;
        }
        if is_ray(&ray) || is_ray(&cone.polished(&ray, &engine)) {
            return true;
        }
    }
    false
}
