//! How the cost of a road grows with its flow.

use serde::{Deserialize, Serialize};

use crate::model::document::one;

/// A unit of flow pays `delay` × (flow ÷ `at`)^`power` on top of the arc's cost.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Congestion {
    pub delay: f64,
    #[serde(default = "one")]
    pub at: f64,
    #[serde(default = "one")]
    pub power: f64,
}

impl Congestion {
    pub const NONE: Self = Self { delay: 0.0, at: 1.0, power: 1.0 };
}

/// The cost of a unit of flow, as a function of all the flow on a road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    /// The cost on an empty road.
    pub free: f64,
    pub congestion: Congestion,
}

impl Curve {
    pub fn new(free: f64, congestion: Option<Congestion>) -> Self {
        let congestion = congestion.filter(|congestion| congestion.delay > 0.0);
        Self { free, congestion: congestion.unwrap_or(Congestion::NONE) }
    }

    pub fn is_flat(&self) -> bool {
        self.congestion.delay == 0.0
    }

    /// The delay at a load, and its derivative.
    #[inline]
    pub fn delay_and_slope(&self, load: f64) -> (f64, f64) {
        let Congestion { delay, at, power } = self.congestion;
        let inverse = 1.0 / at;
        let ratio = load.max(0.0) * inverse;
        let rise = match power {
            4.0 => delay * ratio * ratio * ratio,
            1.0 => delay,
            2.0 => delay * ratio,
            _ => delay * libm::pow(ratio, power - 1.0),
        };
        (rise * ratio, power * rise * inverse)
    }

    pub fn delay(&self, load: f64) -> f64 {
        self.delay_and_slope(load).0
    }

    pub fn unit_cost(&self, load: f64) -> f64 {
        self.free + self.delay(load)
    }

    /// What one more unit costs all the others. Charged as a toll at the system's loads, it makes
    /// the system's routing an equilibrium.
    pub fn toll(&self, load: f64) -> f64 {
        self.congestion.power * self.delay(load)
    }

    /// What one more unit adds to the total cost: its own cost and the toll.
    pub fn marginal(&self) -> Self {
        let Congestion { delay, power, .. } = self.congestion;
        Self { congestion: Congestion { delay: delay * (1.0 + power), ..self.congestion }, ..*self }
    }

    /// The load at which the delay is this much. The curve must not be flat.
    pub fn load_at(&self, delay: f64) -> f64 {
        let Congestion { delay: at_one, at, power } = self.congestion;
        at * libm::pow(delay / at_one, 1.0 / power)
    }
}
