//! Figures with their units.

use serde::{Deserialize, Serialize};

use super::figure;
use crate::model::{Units, number};
use crate::present::tolerance::UNSEEN;

/// What a figure measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    Money,
    Distance,
    Demand,
    /// A count, a share, or a model's own number.
    Plain,
}

impl Measure {
    fn unit(self, units: &Units) -> &str {
        match self {
            Self::Money => &units.money,
            Self::Distance => &units.distance,
            Self::Demand => &units.demand,
            Self::Plain => "",
        }
    }

    /// Rounded and grouped as people read it, with its unit if it has one.
    pub fn rounded(self, value: f64, units: &Units) -> String {
        match self {
            _ if !value.is_finite() => "–".into(),
            Self::Money => units.money(value),
            Self::Distance => units.distance(value),
            Self::Demand => units.demand(value),
            Self::Plain => number::grouped(&number::short(value)),
        }
    }

    /// As the page shows it. Without a unit it is a textbook's number, and keeps six digits.
    pub fn show(self, value: f64, units: &Units) -> String {
        match self.unit(units) {
            "" if value.is_finite() => figure(value),
            _ => self.rounded(value, units),
        }
    }

    /// `Distance (km)`
    pub fn heading(self, name: &str, units: &Units) -> String {
        match self.unit(units) {
            "" => name.into(),
            unit => format!("{name} ({unit})"),
        }
    }

    /// How far `value` is from `reference`: `+12.5 (+3.1%)`.
    pub fn excess(self, value: f64, reference: f64, units: &Units) -> String {
        let difference = value - reference;
        let sign = if difference < 0.0 { '−' } else { '+' };
        let amount = self.show(difference.abs(), units);
        match difference.abs() / reference.abs() {
            _ if !difference.is_finite() => "–".into(),
            _ if difference.abs() <= UNSEEN * reference.abs() => "0".into(),
            f64::INFINITY => format!("{sign}{amount}"),
            share => format!("{sign}{amount} ({sign}{}%)", number::significant(100.0 * share, 3)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub name: String,
    pub value: f64,
    pub measure: Measure,
}

impl Figure {
    pub fn new(name: &str, value: f64, measure: Measure) -> Self {
        Self { name: name.into(), value, measure }
    }

    pub fn money(name: &str, value: f64) -> Self {
        Self::new(name, value, Measure::Money)
    }
}

/// All the digits of a figure that is shown rounded.
pub fn exactly(value: f64) -> Option<String> {
    value.is_finite().then(|| number::grouped(&number::exact(value)))
}
