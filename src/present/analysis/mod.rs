//! An analyst's questions: what a design does, how cost follows a parameter, and what a forced
//! choice costs.

pub mod forcing;
pub mod ledger;
pub mod summary;
pub mod sweep;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::formats;
use crate::model::number;
use crate::model::{Document, InputError, Space};
use crate::present::playback::{Moment, Role};
use crate::present::table::Value;
use crate::present::tolerance::UNSEEN;
use crate::solver::{self, Method, Settings, Status};

/// Seconds from any start.
pub type Clock<'a> = &'a dyn Fn() -> f64;

/// How long one variant may take before its best design so far is given.
pub const SECONDS_EACH: f64 = 15.0;

/// The answer to one variant of the problem on screen.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solved {
    pub status: Status,
    /// In the choices of the problem on screen.
    pub design: Option<Vec<f64>>,
    pub cost: f64,
    pub lower_bound: f64,
}

impl Solved {
    /// Solves `variant` by the fast method. `space` is that of the problem on screen.
    fn of(variant: &Document, space: &Space, clock: Clock) -> Result<Self, InputError> {
        let problem = Rc::new(formats::problem(&Document { start: None, ..variant.clone() })?);
        let settings = Settings { method: Method::Fast, ..Settings::default() };
        let deadline = clock() + SECONDS_EACH;
        let outcome = solver::solve_until(&problem, &settings, || clock() >= deadline)?;
        let design = outcome.design.map(|design| {
            let open: std::collections::BTreeSet<String> =
                problem.space.open_names(&design).into_iter().collect();
            space.variables.iter().map(|choice| f64::from(open.contains(&choice.name))).collect()
        });
        let (cost, lower_bound) = (outcome.upper_bound, outcome.lower_bound);
        Ok(Self { status: outcome.status, design, cost, lower_bound })
    }

    pub fn is_proved(&self) -> bool {
        self.status == Status::Optimal
    }

    /// Its cost, with what is not known about it.
    pub fn verdict(&self) -> String {
        let (cost, lower) = (figure(self.cost), figure(self.lower_bound.max(0.0)));
        match (&self.status, &self.design) {
            (Status::Optimal, _) => cost,
            (Status::Infeasible(_), _) => "infeasible".into(),
            (_, Some(_)) => format!("{cost} (not proved: at least {lower})"),
            (_, None) => "no design found in time".into(),
        }
    }
}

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

/// How far `cost` is from `reference`: `+12.5 (+3.1%)`.
pub fn excess(cost: f64, reference: f64) -> String {
    let difference = cost - reference;
    let sign = if difference < 0.0 { '−' } else { '+' };
    let amount = figure(difference.abs());
    match difference.abs() / reference.abs() {
        _ if !difference.is_finite() => "–".into(),
        _ if difference.abs() <= UNSEEN * reference.abs() => "0".into(),
        f64::INFINITY => format!("{sign}{amount}"),
        share => format!("{sign}{amount} ({sign}{}%)", number::significant(100.0 * share, 3)),
    }
}

/// The names that `design` opens and `reference` doesn't, and the reverse.
pub fn changes(space: &Space, design: &[f64], reference: &[f64]) -> String {
    let only = |a: &[f64], b: &[f64]| {
        space.open_names(&a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<_>>())
    };
    let (opened, closed) = (only(design, reference), only(reference, design));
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
