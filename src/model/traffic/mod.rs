//! Congestion (§2.4, §2.5): delays that grow with the flow, and the routes that flows then take.

mod assignment;
mod curve;
mod equalize;
mod roads;

use serde::{Deserialize, Serialize};

pub use assignment::Assignment;
pub use curve::{Congestion, Curve};
pub use roads::{Road, Roads};

/// Who chooses the routes on a congested network. The objective is the total cost under both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RouteChoice {
    /// A planner, for the least total cost (§2.4).
    #[default]
    System,
    /// Each traveller, until none can gain by changing route (§2.5).
    Equilibrium,
}
