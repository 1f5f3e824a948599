//! The values of a `mip`'s variables at a design, and the slack in its rows.

use super::Summary;
use crate::model::mip::Model;
use crate::model::{Document, InputError, Problem};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::Plain;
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
        vec![x.name.as_str().into(), side.into(), value.into(), (x.cost * value).into()]
    });
    let rows = model.rows.iter().map(|row| {
        let activity: f64 = row.terms.iter().map(|&(at, weight)| weight * values[at].1).sum();
        let slack = (row.rhs - activity).abs();
        let slack = if slack <= UNSEEN * row.rhs.abs().max(1.0) { 0.0 } else { slack };
        vec![row.name.as_str().into(), activity.into(), row.rhs.into(), slack.into()]
    });
    let cost = model.offset + part(true) + part(false);
    let figures =
        [("Objective", cost), ("From integers", part(true)), ("From the rest", part(false))];
    let figures = figures.map(|(name, value)| Figure::new(name, value, Plain)).into();
    let mut summary = Summary { cost, figures, ..Summary::default() };
    let plain = |names: [&'static str; 4]| names.map(|name| (name, Plain));
    summary.add(
        document,
        "Variables",
        &plain(["Variable", "Chosen by", "Value", "In the objective"]),
        variables,
    );
    summary.add(
        document,
        "Constraints",
        &plain(["Constraint", "Left side", "Right side", "Slack"]),
        rows,
    );
    Ok(summary)
}
