//! The result, in the words and figures of the status bar.

use super::State;
use crate::model::number;
use crate::solver::{Status, tolerance};

#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    /// `Optimal`, `Infeasible`, `Unbounded` or `Stopped` once a run has ended.
    pub word: Option<&'static str>,
    /// Names and values.
    pub figures: Vec<(&'static str, String)>,
}

impl State {
    pub fn standing(&self) -> Standing {
        let moment = self.moment();
        let (lower, upper) = moment.bounds();
        let bare = |word| Standing { word: Some(word), figures: Vec::new() };
        let sign = if moment.is_negated() { -1.0 } else { 1.0 };
        let is_dual = self.facts().is_dual();
        let units = &self.document().units;
        let money = |sum: f64| (!units.money.is_empty()).then(|| units.money(sum));
        let word = match moment.outcome().map(|outcome| &outcome.status) {
            Some(Status::Optimal) => {
                let name = match (is_dual, moment.is_negated()) {
                    (true, _) => "Dual bound",
                    (_, true) => "Value",
                    // The picture is of another design.
                    _ if self.focus.preview.is_some() => "Optimum (not shown)",
                    _ => "Cost",
                };
                let value = money(sign * upper).unwrap_or_else(|| number::result(sign * upper));
                return Standing { word: Some("Optimal"), figures: vec![(name, value)] };
            }
            Some(Status::Infeasible(_)) => return bare("Infeasible"),
            Some(Status::Unbounded) => return bare("Unbounded"),
            Some(Status::Limit | Status::Failed(_)) => Some("Stopped"),
            None => self.is_waiting().then_some("Solving"),
        };
        // As many digits as it takes to tell the bounds apart.
        let differ = |&digits: &i32| {
            number::significant(lower, digits) != number::significant(upper, digits)
        };
        let digits = (4..12).find(differ).unwrap_or(4);
        let show = |value: f64| match value.is_finite() {
            true if units.money.is_empty() => number::significant(sign * value, digits),
            true => units.with_money(&number::grouped(&number::significant(sign * value, digits))),
            false => "–".into(),
        };
        let figures = vec![
            (if moment.is_negated() { "Upper bound" } else { "Lower bound" }, show(lower)),
            (if is_dual { "Best bound" } else { "Best design" }, show(upper)),
            ("Gap", gap(lower, upper)),
        ];
        Standing { word, figures }
    }
}

fn gap(lower: f64, upper: f64) -> String {
    match 100.0 * (upper - lower) / upper.abs() {
        percent if upper <= lower || percent <= 100.0 * tolerance::CANCELLED => "0%".into(),
        percent if percent.is_finite() => format!("{}%", number::significant(percent, 2)),
        _ => "–".into(),
    }
}
