//! Optimal, infeasible or unbounded, each on evidence other than minilp's word.

use super::engine::{ATTEMPTS, Attempt, Stop};
use super::{Answer, Column, Failure, Program, Row, Solution};
use crate::model::Comparison;
use crate::solver::tolerance;

pub fn decide(program: &Program) -> Result<Answer, Failure> {
    if program.columns.iter().any(|column| column.lower > column.upper) {
        return Ok(Answer::Infeasible);
    }
    // minilp follows a ray to infinity and goes on pivoting there, so it must never meet one.
    if program.columns.iter().any(Column::can_run_away) && has_ray(program) {
        let mut level = program.clone();
        level.columns.iter_mut().for_each(|column| column.cost = 0.0);
        return Ok(decide(&level)?.optimal().map_or(Answer::Infeasible, |_| Answer::Unbounded));
    }
    let mut refusals = 0;
    for attempt in ATTEMPTS {
        match Solution::attempt(program, attempt) {
            Ok(solution) => return Ok(Answer::Optimal(solution)),
            Err(Stop::Infeasible) if is_infeasible(program, attempt) => {
                return Ok(Answer::Infeasible);
            }
            Err(Stop::Infeasible) => refusals += 1,
            Err(Stop::Broken) => {}
        }
    }
    if refusals == ATTEMPTS.len() {
        return Ok(Answer::Infeasible);
    }
    Err(Failure("A linear program is too badly scaled to solve.".into()))
}

/// Minimises the rows' violation, in a program that is feasible by construction.
fn is_infeasible(program: &Program, attempt: Attempt) -> bool {
    let units = attempt.units(program);
    let level =
        |(column, &unit): (&Column, &f64)| Column { cost: 0.0, unit: Some(unit), ..*column };
    let columns = program.columns.iter().zip(&units).map(level).collect();
    let mut elastic = Program { columns, rows: Vec::new() };
    for row in &program.rows {
        let columns = &program.columns;
        let moving = row.terms.iter().filter(|term| columns[term.0].lower < columns[term.0].upper);
        let largest = moving.map(|term| (term.1 * units[term.0]).abs()).fold(0.0, f64::max);
        if largest == 0.0 {
            let constants: Vec<f64> = columns.iter().map(|column| column.lower).collect();
            let (violation, size) = row.violation(&constants);
            if violation > tolerance::TIE * size {
                return true;
            }
            continue;
        }
        let signs: &[f64] = match row.op {
            Comparison::AtMost => &[-1.0],
            Comparison::AtLeast => &[1.0],
            Comparison::Equal => &[-1.0, 1.0],
        };
        let mut terms = row.terms.clone();
        for sign in signs {
            let slack = elastic.add_variable(1.0, 0.0, f64::INFINITY);
            elastic.set_unit(slack, 1.0);
            terms.push((slack, sign * largest));
        }
        elastic.add_row(terms, row.op, row.rhs);
    }
    Solution::attempt(&elastic, attempt)
        .is_ok_and(|least| least.objective() > tolerance::LEAST_INFEASIBILITY)
}

/// Looks for a direction of descent that no row or bound stops, within a box.
fn has_ray(program: &Program) -> bool {
    let units = ATTEMPTS[0].units(program);
    let direction = |(column, &unit): (&Column, &f64)| Column {
        cost: column.cost,
        lower: if column.lower.is_infinite() { -unit } else { 0.0 },
        upper: if column.upper.is_infinite() { unit } else { 0.0 },
        unit: Some(unit),
    };
    let columns = program.columns.iter().zip(&units).map(direction).collect();
    let mut cone = Program { columns, rows: Vec::new() };
    cone.extend(program.rows.iter().map(|row| Row { rhs: 0.0, ..Row::clone(row) }));
    let Some(steepest) = ATTEMPTS.iter().find_map(|&way| Solution::attempt(&cone, way).ok()) else {
        return false;
    };
    let cleaned = |(&step, unit): (&f64, &f64)| {
        if step.abs() < tolerance::CANCELLED * unit { 0.0 } else { step }
    };
    let ray: Vec<f64> = steepest.values().iter().zip(&units).map(cleaned).collect();
    let costs = cone.columns.iter().map(|column| column.cost).enumerate();
    let (descent, size) = Row::new(costs, Comparison::AtLeast, 0.0).violation(&ray);
    descent > tolerance::TIE * size
        && cone
            .rows
            .iter()
            .map(|row| row.violation(&ray))
            .all(|(by, size)| by <= tolerance::RAY_FEASIBILITY * size)
}
