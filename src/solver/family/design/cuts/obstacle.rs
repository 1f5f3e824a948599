//! Causes of infeasibility that can be seen without a search.

use petgraph::unionfind::UnionFind;

use crate::model::number::exact;
use crate::model::{Routing, Space};
use crate::solver::tolerance;

/// Why no design can work, in a sentence.
pub fn obstacle(space: &Space, routing: &Routing) -> Option<String> {
    let widest: Vec<f64> = space.variables.iter().map(|variable| variable.upper).collect();
    let Some(flow) = routing.stranded(&widest) else {
        return short_budget(space, routing);
    };
    let everything = if routing.split { "site open" } else { "arc built" };
    Some(format!(
        "No design can carry {}: it has no route even with every available {everything}.",
        describe(routing, flow)
    ))
}

fn describe(routing: &Routing, flow: usize) -> String {
    let flow = &routing.commodities[flow];
    let [from, to] = [flow.origin, flow.destination].map(|end| routing.name_of(end));
    format!("the flow from {from} to {to}")
}

fn short_budget(space: &Space, routing: &Routing) -> Option<String> {
    let (mut prices, budget) = routing.budget(space)?;
    let mut committed = 0.0;
    for (variable, link) in space.variables.iter().zip(routing.links_of_choices()) {
        if variable.lower > 0.5 {
            committed += std::mem::take(&mut prices[link]);
        }
    }
    let exceeds = |more: f64| committed + more > budget * (1.0 + tolerance::TIE);
    let too_small = |purpose: &str, more: f64| {
        let (budget, needed) = (exact(budget), exact(committed + more));
        Some(format!(
            "The budget of {budget} is too small {purpose}: that takes at least {needed}."
        ))
    };
    if exceeds(0.0) {
        return too_small("for the arcs that are locked open", 0.0);
    }
    if flows_join_every_vertex(routing) {
        let tree =
            routing.spanning_forest(|link| prices[link]).iter().map(|&link| prices[link]).sum();
        if exceeds(tree) {
            return too_small("to connect the network", tree);
        }
    }
    let cheapest = routing.path_lengths(|link| prices[link]).into_iter().enumerate();
    let (flow, price) =
        cheapest.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|dearest| exceeds(dearest.1))?;
    too_small(&format!("to carry {}", describe(routing, flow)), price)
}

fn flows_join_every_vertex(routing: &Routing) -> bool {
    let mut parts = UnionFind::new(routing.vertex_count);
    let joins =
        routing.commodities.iter().filter(|flow| parts.union(flow.origin, flow.destination));
    joins.count() + 1 == routing.vertex_count
}
