//! A model as MPS text.

use super::lines::section_named;
use crate::formats::lp::writing::{Written, number};
use crate::model::mip::Model;
use crate::model::mip::names::MAX_LENGTH;
use crate::model::{Comparison, Variable};

/// Free MPS, laid out so that it is fixed MPS too where names and numbers are short.
pub fn write(model: &Model) -> String {
    let names = Written::new(model, is_legal);
    let mut lines = names.heading(model, '*');
    lines.push("NAME          MODEL".into());
    if model.maximise {
        lines.push("OBJSENSE\n    MAX".into());
    }
    lines.push(format!("ROWS\n N  {}", names.objective));
    let mut columns = vec![Vec::new(); model.variables.len()];
    for (row, name) in model.rows.iter().zip(&names.rows) {
        let kind = match row.op {
            Comparison::AtMost => 'L',
            Comparison::AtLeast => 'G',
            Comparison::Equal => 'E',
        };
        lines.push(format!(" {kind}  {name}"));
        row.terms.iter().for_each(|&(at, value)| columns[at].push((name, value)));
    }

    lines.push("COLUMNS".into());
    let marker = |kind| format!("    MARKER    'MARKER'                 '{kind}'");
    let mut between_markers = false;
    for ((variable, name), column) in model.variables.iter().zip(&names.variables).zip(columns) {
        if std::mem::replace(&mut between_markers, variable.integer) != variable.integer {
            lines.push(marker(if variable.integer { "INTORG" } else { "INTEND" }));
        }
        if variable.cost != 0.0 || column.is_empty() {
            lines.push(card("", name, &names.objective, Some(variable.cost)));
        }
        lines.extend(column.iter().map(|(row, value)| card("", name, row, Some(*value))));
    }
    lines.extend(between_markers.then(|| marker("INTEND")));

    lines.push("RHS".into());
    let sides = model.rows.iter().map(|row| row.rhs).zip(&names.rows);
    let sides = sides.chain([(-model.offset, &names.objective)]).filter(|side| side.0 != 0.0);
    lines.extend(sides.map(|(value, row)| card("", "RHS", row, Some(value))));
    lines.push("BOUNDS".into());
    for (variable, name) in model.variables.iter().zip(&names.variables) {
        let bounds = bounds(variable).into_iter();
        lines.extend(bounds.map(|(kind, value)| card(kind, "BND", name, value)));
    }
    lines.push("ENDATA\n".into());
    lines.join("\n")
}

fn is_legal(name: &str) -> bool {
    (1..=MAX_LENGTH).contains(&name.len())
        && name.bytes().all(|byte| byte.is_ascii_graphic())
        && !name.starts_with(['$', '*', '\''])
        && section_named(name).is_none()
        && !["BND", "MAX", "MIN"].contains(&name.to_ascii_uppercase().as_str())
}

/// Readers differ on an integer column with no upper bound, so it is always given one.
fn bounds(variable: &Variable) -> Vec<(&'static str, Option<f64>)> {
    let lower = match (variable.lower, variable.upper) {
        (f64::NEG_INFINITY, f64::INFINITY) => return vec![("FR", None)],
        (lower, upper) if lower == upper => return vec![("FX", Some(lower))],
        (f64::NEG_INFINITY, _) => Some(("MI", None)),
        (0.0, 0.0..) => None,
        (lower, _) => Some(("LO", Some(lower))),
    };
    let upper = match variable.upper {
        f64::INFINITY => variable.integer.then_some(("PL", None)),
        upper => Some(("UP", Some(upper))),
    };
    lower.into_iter().chain(upper).collect()
}

fn card(kind: &str, first: &str, second: &str, value: Option<f64>) -> String {
    let value = value.map(number).unwrap_or_default();
    format!(" {kind:2} {first:8}  {second:8}  {value}").trim_end().into()
}
