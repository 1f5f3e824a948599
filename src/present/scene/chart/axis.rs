//! An axis, its range and its ticks.

use crate::model::number;
use crate::present::tolerance::UNSEEN;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub label: String,
    /// Ends that are set, rather than fitted to the data.
    pub low: Option<f64>,
    pub high: Option<f64>,
    pub whole: bool,
    pub unnumbered: bool,
}

impl Axis {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub fn from(self, low: f64) -> Self {
        Self { low: Some(low).filter(|low| low.is_finite()), ..self }
    }

    pub fn to(self, high: f64) -> Self {
        Self { high: Some(high).filter(|high| high.is_finite()), ..self }
    }

    /// With ticks only at whole numbers.
    pub fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    /// With no ticks.
    pub fn unnumbered(self) -> Self {
        Self { unnumbered: true, ..self }
    }

    /// Holds these values, with a margin of this share of their range, in about `count` ticks.
    pub(super) fn fit(&self, values: impl Iterator<Item = f64>, margin: f64, count: f64) -> Scale {
        let values = values.filter(|value| value.is_finite()).chain(self.low).chain(self.high);
        let ends = values.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = ends.unwrap_or((0.0, 1.0));
        let (mut low, mut high) = (self.low.unwrap_or(least), self.high.unwrap_or(most));
        if high - low <= UNSEEN * low.abs().max(high.abs()) {
            let room = if low == 0.0 || self.whole { 1.0 } else { 0.1 * low.abs() };
            (low, high) = (self.low.unwrap_or(low - room), low + room);
        }
        let room = margin * (high - low);
        let (low, high) = (self.low.unwrap_or(low - room), high + self.high.map_or(room, |_| 0.0));
        let rough = (high - low) / count.max(2.0);
        let unit = libm::pow(10.0, libm::log10(rough).floor());
        let nice = [1.0, 2.0, 5.0].into_iter().find(|nice| nice * unit * 1.3 >= rough);
        let step = (nice.unwrap_or(10.0) * unit).max(if self.whole { 1.0 } else { 0.0 });
        let first = (low / step - UNSEEN).ceil();
        let ticks = (0..60).map(|tick| (first + f64::from(tick)) * step);
        let ticks = ticks.take_while(|tick| *tick <= high + UNSEEN * step && !self.unnumbered);
        let size = low.abs().max(high.abs());
        Scale { low, high, ticks: ticks.map(|tick| (tick, label(tick, step, size))).collect() }
    }
}

fn label(tick: f64, step: f64, size: f64) -> String {
    let units = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let fits =
        |unit: &(f64, &str)| size >= unit.0.max(2e4) && step >= unit.0 / 100.0 && tick != 0.0;
    let (unit, suffix) = units.into_iter().find(fits).filter(|_| size < 1e16).unwrap_or((1.0, ""));
    number::exact(tick / unit).replacen('-', "−", usize::from(tick < 0.0)) + suffix
}

pub(super) struct Scale {
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    /// 0 at the low end and 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }
}
