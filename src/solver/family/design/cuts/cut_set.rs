//! Feasibility cuts: a flow must leave every set that holds its origin and not its destination, so
//! Σ y ≥ 1 over the links that leave it.

use std::collections::BTreeSet;

use super::{MinCostFlow, Potentials, Sent};
use crate::model::{Link, Routing};
use crate::solver::cuts::Cut;

/// Feasibility cuts, each only once.
#[derive(Default)]
struct CutSets {
    cuts: Vec<Cut>,
    seen: BTreeSet<Vec<usize>>,
}

impl CutSets {
    /// Adds the cut of the vertices `inside`, which no link without a choice may leave.
    fn add(&mut self, routing: &Routing, block: usize, inside: impl Fn(usize) -> bool) {
        let leaves = |link: &&Link| link.directions().any(|(from, to)| inside(from) && !inside(to));
        let leaving = routing.links.iter().filter(leaves);
        let choices: Vec<usize> = leaving.filter_map(|link| link.choice).collect();
        let terms = choices.iter().map(|&choice| (choice, -1.0)).collect();
        if self.seen.insert(choices) {
            self.cuts.push(Cut::feasibility(block, 1.0, terms));
        }
    }
}

/// The cuts around what the origins of stranded flows can reach.
pub fn of_stranded_flows(routing: &Routing, duals: &Potentials) -> Vec<Cut> {
    let mut cut_sets = CutSets::default();
    for (origin, flows) in &routing.by_origin {
        if let Some(&block) = flows.iter().find(|&&flow| duals.flows[flow].path.is_none()) {
            cut_sets.add(routing, block, |vertex| duals.from_origin[*origin][vertex].is_finite());
        }
    }
    cut_sets.cuts
}

/// Sends each flow through `network`. It shows `visit` the potentials of those that arrive, and
/// returns the cuts that stop the others.
pub fn of_blocked_flows(
    routing: &Routing,
    mut network: MinCostFlow,
    mut visit: impl FnMut(usize, &[f64]),
) -> Vec<Cut> {
    let mut cut_sets = CutSets::default();
    for (block, flow) in routing.commodities.iter().enumerate() {
        match network.send(flow, 1.0) {
            Sent::Blocked => cut_sets.add(routing, block, |vertex| network.reaches(vertex)),
            Sent::All | Sent::Part => visit(block, network.potentials()),
        }
    }
    cut_sets.cuts
}
