//! The duals of a design subproblem. Potentials and distances are per unit of flow, by vertex.

use serde::{Deserialize, Serialize};

use crate::model::Routing;
use crate::solver::cuts::Cut;
use crate::solver::tolerance;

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

/// The cut (3.29) of a commodity's potentials, times its amount.
pub fn optimality_cut(routing: &Routing, block: usize, potentials: &[f64]) -> Cut {
    let flow = &routing.commodities[block];
    let mut constant = potentials[flow.destination] - potentials[flow.origin];
    let least_size = 4.0 * constant.abs();
    let mut terms = Vec::new();
    for link in &routing.links {
        let (from, to) = (potentials[link.tail], potentials[link.head]);
        let (rise, noise) =
            (to - from, tolerance::POTENTIAL_RISE * least_size.max(from.abs()).max(to.abs()));
        let saving = if link.two_way { rise.abs() } else { rise } - link.cost;
        match link.choice {
            _ if saving <= noise => {}
            Some(choice) => terms.push((choice, -flow.amount * saving)),
            None => constant -= saving,
        }
    }
    Cut::optimality(block, flow.amount * constant, terms)
}
