//! The Pareto-optimal cut: among the tight cuts, one that is highest at the core point (3.14).
//!
//! Maximising (value at y⁰) + μ · (value at ȳ) does that once μ is large enough, and it is the
//! dual of one minimum-cost flow: 1 + μ units under capacities y⁰ + μ·ȳ (Magnanti, Mireault and
//! Wong 1986). No basic flow differs from μ times a path by more than 1 + Σ y⁰, so that μ will do.

use super::{MinCostFlow, Sent, optimality_cut};
use crate::model::Routing;
use crate::solver::tolerance;

pub struct Pareto<'a> {
    routing: &'a Routing,
    design: &'a [f64],
    network: MinCostFlow,
    weight: f64,
    /// Whether some flow's potentials were not found, or are not known to be the best.
    pub has_fallen_short: bool,
}

impl<'a> Pareto<'a> {
    pub fn new(routing: &'a Routing, design: &'a [f64], core_point: &[f64]) -> Self {
        let core = |choice: usize| core_point[choice].clamp(0.0, 1.0);
        let weight = 1.0 + (0..design.len()).map(core).sum::<f64>().ceil();
        let network = MinCostFlow::new(routing, |choice| core(choice) + weight * design[choice]);
        Self { routing, design, network, weight, has_fallen_short: false }
    }

    /// Potentials whose cut is tight at the flow's present `length`, if they are found.
    ///
    /// A point that can't carry the flow is no core point, and (3.14) has no optimum there. The
    /// potentials of as much as it can carry are then used.
    pub fn potentials(&mut self, block: usize, length: f64) -> Option<Vec<f64>> {
        let flow = &self.routing.commodities[block];
        let sent = self.network.send(flow, 1.0 + self.weight);
        let cut = optimality_cut(self.routing, block, self.network.potentials());
        let error = (cut.value_at(self.design) - flow.amount * length).abs();
        let is_tight = error <= tolerance::ROUNDING * cut.constant;
        self.has_fallen_short |= !is_tight || sent != Sent::All;
        is_tight.then(|| self.network.potentials().to_vec())
    }
}
