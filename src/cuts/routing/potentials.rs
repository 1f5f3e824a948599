//! The duals of a design subproblem. Potentials and distances are per unit of flow, by vertex.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Potentials {
    /// One for each commodity.
    pub flows: Vec<FlowDual>,
    /// For each vertex that is an origin, the distances from it over the built links (∞ out of
    /// reach). Empty for the others.
    pub from_origin: Vec<Vec<f64>>,
    /// For each vertex that is a destination, the distances D_i to it over all links: the
    /// look-ahead of Theorem 3.2. Empty for the others.
    pub to_destination: Vec<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FlowDual {
    /// The links of its shortest path, from the origin. `None` if the flow is stranded.
    pub path: Option<Vec<usize>>,
    /// π under the rule, with 0 at the origin. Empty if any flow is stranded.
    pub potentials: Vec<f64>,
}
