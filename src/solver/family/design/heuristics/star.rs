//! H3 (§5.4): the star around the node with the least total distance to the others.

use super::budget::{require_budget, require_two_way};
use super::search::{Search, least};
use crate::model::number::{exact, short};
use crate::model::{InputError, Routing};
use crate::solver::tolerance;

/// Theorem 5.3.
pub fn worst_ratio(routing: &Routing) -> f64 {
    (2.0 - 2.0 / routing.vertex_count as f64).max(1.0)
}

pub fn h3(search: &mut Search) -> Result<(), InputError> {
    check_budget(search)?;
    require_two_way(search, "H3")?;
    let routing = search.routing;
    let direct = direct_links(routing)?;
    check_flows(routing)?;
    let cost =
        |from: usize, to: usize| direct[from][to].map_or(0.0, |link| routing.links[link].cost);
    check_triangles(routing, cost)?;
    let nodes = 0..routing.vertex_count;
    let totals = nodes.clone().map(|from| (from, nodes.clone().map(|to| cost(from, to)).sum()));
    let Some((centre, total)) = least(totals) else { return Ok(()) };
    for choice in direct[centre].iter().filter_map(|&link| routing.links[link?].choice) {
        search.apply(&[choice], |search, _| {
            format!(
                "Node {} has the least total distance to the others, {}, and {} is a ray of its star.",
                routing.name_of(centre),
                short(total),
                search.name(choice)
            )
        });
    }
    Ok(())
}

fn needs<T>(what: String) -> Result<T, InputError> {
    Err(InputError(format!("H3 needs {what}.")))
}

fn check_budget(search: &Search) -> Result<(), InputError> {
    let (prices, budget) = require_budget(search, "H3")?;
    for (choice, &link) in search.links.iter().enumerate() {
        if prices[link] != 1.0 {
            return needs(format!(
                "every fixed cost to be 1, and that of {} is {}",
                search.name(choice),
                exact(prices[link])
            ));
        }
        if !search.is_free(choice) {
            return needs(format!("a free choice of arcs, and {} is locked", search.name(choice)));
        }
    }
    let rays = search.routing.vertex_count.saturating_sub(1);
    if budget < rays as f64 {
        return needs(format!("a budget of at least N − 1 = {rays}, not {}", exact(budget)));
    }
    Ok(())
}

/// The cheapest link between each two different nodes.
fn direct_links(routing: &Routing) -> Result<Vec<Vec<Option<usize>>>, InputError> {
    let row = |from: usize| {
        let mut row: Vec<Option<usize>> = vec![None; routing.vertex_count];
        for &(link, to) in &routing.outgoing[from] {
            if to != from
                && row[to].is_none_or(|best| routing.links[link].cost < routing.links[best].cost)
            {
                row[to] = Some(link);
            }
        }
        match (0..row.len()).find(|&to| to != from && row[to].is_none()) {
            Some(to) => needs(format!(
                "a complete network, and no arc joins {} and {}",
                routing.name_of(from),
                routing.name_of(to)
            )),
            None => Ok(row),
        }
    };
    (0..routing.vertex_count).map(row).collect()
}

fn check_flows(routing: &Routing) -> Result<(), InputError> {
    let count = routing.vertex_count;
    let mut amounts = vec![0.0; count * count];
    for flow in &routing.commodities {
        amounts[flow.origin * count + flow.destination] += flow.amount;
    }
    match (0..amounts.len()).find(|&pair| pair / count != pair % count && amounts[pair] != 1.0) {
        Some(pair) => needs(format!(
            "one unit of flow between all pairs, and the flow from {} to {} is {}",
            routing.name_of(pair / count),
            routing.name_of(pair % count),
            exact(amounts[pair])
        )),
        None => Ok(()),
    }
}

fn check_triangles(
    routing: &Routing,
    cost: impl Fn(usize, usize) -> f64,
) -> Result<(), InputError> {
    for from in 0..routing.vertex_count {
        for to in from + 1..routing.vertex_count {
            let shortcut = |via: &usize| {
                cost(from, *via) + cost(*via, to) < cost(from, to) * (1.0 - tolerance::CANCELLED)
            };
            if let Some(via) = (0..routing.vertex_count).find(shortcut) {
                let [from, via, to] = [from, via, to].map(|node| routing.name_of(node));
                return needs(format!(
                    "the triangle inequality, and from {from} to {to} it is shorter by way of {via}"
                ));
            }
        }
    }
    Ok(())
}
