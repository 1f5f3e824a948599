//! An analyst's questions: what a design does, how cost follows a parameter, what a forced
//! choice costs, and how scenarios compare.

pub mod forcing;
pub mod layers;
pub mod ledger;
mod measure;
pub mod next_best;
pub mod report;
pub mod scenarios;
mod solved;
pub mod summary;
pub mod sweep;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

pub use measure::{Figure, Measure, exactly};
pub use solved::Solved;

use crate::model::{Space, number};
use crate::present::playback::{Moment, Role};
use crate::present::table::Value;

/// Seconds from any start.
pub type Clock<'a> = &'a dyn Fn() -> f64;

/// How long one variant may take before its best design so far is given.
pub const SECONDS_EACH: f64 = 15.0;

/// The whole-number design that the picture shows, with what it is.
pub fn shown_design(moment: Moment<'_>) -> Option<(&[f64], String)> {
    let shown = moment.shown().filter(|it| it.role != Role::Posed && !moment.facts().is_dual())?;
    let mut values = moment.space().variables.iter().zip(shown.values);
    let is_whole = values.all(|(variable, value)| !variable.integer || value.fract() == 0.0);
    is_whole.then(|| (shown.values, shown.role.caption()))
}

/// A cost or a distance as a table shows it.
pub fn figure(value: f64) -> String {
    number::significant(value, 6)
}

/// The names that `design` opens and `reference` doesn't, and the reverse.
pub fn changes(space: &Space, design: &[f64], reference: &[f64]) -> String {
    changes_by_name(&space.open_names(design), &space.open_names(reference))
}

fn changes_by_name(open: &[String], reference: &[String]) -> String {
    let only = |own: &[String], other: &[String]| -> Vec<String> {
        let other: BTreeSet<&String> = other.iter().collect();
        own.iter().filter(|name| !other.contains(name)).cloned().collect()
    };
    let (opened, closed) = (only(open, reference), only(reference, open));
    let list = crate::model::wording::list;
    match (opened.is_empty(), closed.is_empty()) {
        (true, true) => "changes nothing".into(),
        (false, true) => format!("opens {}", list(&opened)),
        (true, false) => format!("closes {}", list(&closed)),
        (false, false) => format!("opens {}, and closes {}", list(&opened), list(&closed)),
    }
}

/// What is open in a design, with any value other than 1.
pub fn spell(space: &Space, design: &[f64]) -> Value {
    let used = space.variables.iter().zip(design).filter(|(_, value)| **value != 0.0);
    let words = used.map(|(variable, &value)| match value {
        1.0 => variable.name.clone(),
        _ => format!("{} = {}", variable.name, number::exact(value)),
    });
    Value::Text(words.collect::<Vec<_>>().join(", "))
}
