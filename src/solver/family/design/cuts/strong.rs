//! The strong cut (Theorem 3.2): π_i = min(standard π_i, D* − D_i).
//!
//! D* is the flow's present distance, and D_i the distance from i to its destination over all
//! links. Reaching i sooner than D* − D_i is all that can help, so no γ exceeds the standard one.

use super::standard;
use crate::model::{Commodity, Routing};

/// D_i for each vertex that is a destination.
pub fn look_ahead(routing: &Routing) -> Vec<Vec<f64>> {
    let mut distances = vec![Vec::new(); routing.vertex_count];
    for flow in &routing.commodities {
        if distances[flow.destination].is_empty() {
            distances[flow.destination] =
                routing.tree_to(flow.destination, |link| routing.links[link].cost).distances;
        }
    }
    distances
}

pub fn potentials(flow: &Commodity, from_origin: &[f64], to_destination: &[f64]) -> Vec<f64> {
    let present = from_origin[flow.destination];
    let mut potentials = standard::potentials(from_origin);
    for (potential, ahead) in potentials.iter_mut().zip(to_destination) {
        *potential = potential.min(present - ahead);
    }
    potentials[flow.origin] = 0.0;
    // A dead end has D_i = ∞. At the lowest potential, no link gains by entering it.
    let lowest =
        potentials.iter().copied().filter(|potential| potential.is_finite()).fold(0.0, f64::min);
    potentials.iter().map(|potential| potential.max(lowest)).collect()
}
