//! Feasibility cuts: a flow must leave every set that holds its origin and not its destination, so
//! Σ y ≥ 1 over the links that leave it.

use std::collections::BTreeSet;

use super::Potentials;
use crate::model::Routing;
use crate::solver::cuts::{Cut, CutKind};

/// Feasibility cuts, each only once.
#[derive(Default)]
pub struct CutSets {
    pub cuts: Vec<Cut>,
    seen: BTreeSet<Vec<usize>>,
}

impl CutSets {
    /// Adds the cut of the vertices `inside`, which no link without a choice may leave.
    pub fn add(&mut self, routing: &Routing, block: usize, inside: impl Fn(usize) -> bool) {
        let leaving = routing
            .links
            .iter()
            .filter(|link| link.directions().any(|(from, to)| inside(from) && !inside(to)));
        let choices: Vec<usize> = leaving.filter_map(|link| link.choice).collect();
        let terms = choices.iter().map(|&choice| (choice, -1.0)).collect();
        if self.seen.insert(choices) {
            self.cuts.push(Cut {
                kind: CutKind::Feasibility,
                block: Some(block),
                constant: 1.0,
                terms,
            });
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
