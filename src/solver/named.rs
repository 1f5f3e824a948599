//! Designs and points that people give by id.

use std::collections::BTreeMap;

use super::NamedValues;
use super::cuts::Formulation;
use super::family::{Designs, Facts};
use crate::model::number::exact;
use crate::model::{Comparison, Constraint, InputError, Origin, Problem, Space};

/// The design that these values describe, if the locks and constraints allow it. `space` is the
/// problem's, or a subproblem's; `what` begins each error, as in `"The start"`.
pub fn design_from(
    problem: &Problem,
    space: &Space,
    values: &NamedValues,
    what: &str,
) -> Result<Vec<f64>, InputError> {
    let mut design = Vec::new();
    for (variable, given) in space.variables.iter().zip(by_choice(problem, space, values, what)?) {
        let is_pinned =
            variable.lower == variable.upper || (!variable.integer && variable.lower >= 0.0);
        let value = given.unwrap_or(if is_pinned { variable.lower } else { 0.0 });
        let fault = if variable.integer && value.fract() != 0.0 {
            "is not a whole number".into()
        } else if value < variable.lower {
            format!("is below its lower bound, {}", exact(variable.lower))
        } else if value > variable.upper {
            format!("is above its upper bound, {}", exact(variable.upper))
        } else {
            design.push(value + 0.0);
            continue;
        };
        let (name, value) = (&variable.name, exact(value));
        return Err(InputError(format!(
            "{what} gives \"{name}\" the value {value}, which {fault}."
        )));
    }
    match space.constraints.iter().find(|row| !row.holds(&design)) {
        Some(row) => Err(InputError(format!("{what} {}.", breach(row, &design)))),
        None => Ok(design),
    }
}

/// Every choice's value by id: the form in which [`Settings`](super::Settings) holds a point.
pub fn named_values(space: &Space, point: &[f64]) -> NamedValues {
    space.variables.iter().zip(point).map(|(y, &value)| (y.name.clone(), value)).collect()
}

/// The value given to each choice, if any.
pub fn by_choice(
    problem: &Problem,
    space: &Space,
    values: &NamedValues,
    what: &str,
) -> Result<Vec<Option<f64>>, InputError> {
    let names = space.variables.iter().map(|variable| variable.name.as_str());
    let choices: BTreeMap<&str, usize> = names.zip(0..).collect();
    let mut given = vec![None; space.variables.len()];
    for (name, value) in values {
        let fault = match choices.get(name.as_str()) {
            _ if !value.is_finite() => {
                format!(" with the value {value}, which is not a finite number")
            }
            Some(&choice) if given[choice].replace(*value).is_none() => continue,
            Some(_) => " twice".into(),
            None if !problem.closed.contains(name) => {
                format!(", but there is no such {}", choice_noun(problem, space))
            }
            None if *value == 0.0 => continue,
            None => ", which can't be opened: it is locked closed, or is not a site".into(),
        };
        return Err(InputError(format!("{what} names \"{name}\"{fault}.")));
    }
    Ok(given)
}

/// A space that is not the problem's own is that of its multipliers.
fn choice_noun(problem: &Problem, space: &Space) -> &'static str {
    let own = Facts::of(problem.class, Formulation::Disaggregated);
    match space.is_discrete() || own.designs == Designs::Values {
        true => own.choice,
        false => Facts::of(problem.class, Formulation::Lagrangian).choice,
    }
}

fn breach(row: &Constraint, design: &[f64]) -> String {
    let (activity, rhs) = (exact(row.activity(design)), exact(row.rhs));
    let limit = match row.op {
        Comparison::AtMost => "at most",
        Comparison::AtLeast => "at least",
        Comparison::Equal => "exactly",
    };
    let sum = format!("its terms come to {activity}, and must come to {limit} {rhs}");
    match &row.origin {
        Origin::SiteCount if activity == "1" => format!("opens 1 site, but p is {rhs}"),
        Origin::SiteCount => format!("opens {activity} sites, but p is {rhs}"),
        Origin::SiteLimit => format!("opens {activity}, but must open {}", row.as_site_limit()),
        Origin::Budget => format!("spends {activity}, but the budget is {rhs}"),
        Origin::Rule(index) => format!("breaks rule {}: {sum}", index + 1),
        Origin::Row(name) => format!("breaks the row \"{name}\": {sum}"),
    }
}
