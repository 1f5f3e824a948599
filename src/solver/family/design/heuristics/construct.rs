//! A first design, built up flow by flow: each takes its cheapest route given what is built.

use crate::model::{Link, Routing, Sort, Space};

/// Links looked at, past which an origin's flows share one search.
const EFFORT: usize = 400_000;

/// The choices in the order in which they are opened, each with the flow that needed it.
pub fn route_in_turn(space: &Space, routing: &Routing) -> Vec<(usize, usize)> {
    // Under a budget, connecting cheaply comes before routing well.
    let budget = routing.budget(space);
    let routing_weight = f64::from(budget.is_none());
    let price =
        |(index, link): (usize, &Link)| match link.choice.map(|choice| &space.variables[choice]) {
            Some(variable) if variable.upper < 0.5 => f64::INFINITY,
            Some(variable) if variable.lower < 0.5 => {
                let price = budget.as_ref().map_or(variable.cost, |budget| budget.0[index]);
                price.max(f64::MIN_POSITIVE)
            }
            _ => 0.0,
        };
    let mut prices: Vec<f64> = routing.links.iter().enumerate().map(price).collect();
    let one_by_one = routing.commodities.len().saturating_mul(routing.links.len()) <= EFFORT;
    let mut opened = Vec::new();
    for (origin, flows) in &routing.by_origin {
        let mut waiting = flows.clone();
        while !waiting.is_empty() {
            let amount =
                waiting.iter().map(|&flow| routing.commodities[flow].amount).fold(0.0, f64::max);
            let tree = routing.tree_from(*origin, |link| {
                prices[link] + routing_weight * amount * routing.links[link].cost
            });
            // Nearest first, as in Prim's method. The tree is good until something is opened.
            let distance = |flow: usize| tree.distances[routing.commodities[flow].destination];
            waiting.sort_falling(|&it| distance(it));
            let before = opened.len();
            while let Some(flow) = waiting.pop_if(|_| !one_by_one || opened.len() == before) {
                for link in tree.path(routing.commodities[flow].destination).unwrap_or_default() {
                    if std::mem::take(&mut prices[link]) > 0.0 {
                        opened.extend(routing.links[link].choice.map(|choice| (choice, flow)));
                    }
                }
            }
        }
    }
    opened
}
