//! The values of a `mip`'s variables at a design, and the slack in its rows.

use super::Summary;
use crate::model::mip::Model;
use crate::model::{Document, InputError, Problem};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::Plain;
use crate::present::table::cells;
use crate::present::tolerance::UNSEEN;
use crate::solver::family::mip;

pub fn summary(
    document: &Document,
    problem: &Problem,
    model: &Model,
    design: &[f64],
) -> Result<Summary, InputError> {
    let values = mip::values(problem, design).map_err(|failure| InputError(failure.0))?;
    if values.len() != model.variables.len() {
        let stranded = Some("No values of the continuous variables complete this design.".into());
        return Ok(Summary { cost: f64::INFINITY, stranded, ..Summary::default() });
    }
    let entries = || model.variables.iter().zip(values.iter().map(|value| value.1));
    let part = |integer| -> f64 {
        entries().filter(|(x, _)| x.integer == integer).map(|(x, value)| x.cost * value).sum()
    };
    let variables = entries().map(|(x, value)| {
        let side = if x.integer { "master" } else { "subproblem" };
        cells(&[&x.name, side], &[value, x.cost * value])
    });
    let rows = model.rows.iter().map(|row| {
        let activity: f64 = row.terms.iter().map(|&(at, weight)| weight * values[at].1).sum();
        let slack = (row.rhs - activity).abs();
        let slack = if slack <= UNSEEN * row.rhs.abs().max(1.0) { 0.0 } else { slack };
        cells(&[&row.name], &[activity, row.rhs, slack])
    });
    let cost = model.offset + part(true) + part(false);
    let figures =
        [("Objective", cost), ("From integers", part(true)), ("From the rest", part(false))];
    let figures = figures.map(|(name, value)| Figure::new(name, value, Plain)).into();
    let mut summary = Summary { cost, figures, ..Summary::default() };
    let columns = ["Variable", "Chosen by", "Value", "In the objective"];
    summary.add(document, "Variables", &columns.map(|name| (name, Plain)), variables);
    let columns = ["Constraint", "Left side", "Right side", "Slack"];
    summary.add(document, "Constraints", &columns.map(|name| (name, Plain)), rows);
    Ok(summary)
}
