//! H1 and H2 (§5.2): Dionne and Florian's heuristics for a network within a budget.

use super::local::add_greedily;
use super::search::{Search, least};
use crate::model::number::short;
use crate::model::{InputError, Routing, Sort};

/// What each link takes from the budget, and the budget, if the heuristic can be used.
pub fn require_budget(search: &Search, heuristic: &str) -> Result<(Vec<f64>, f64), InputError> {
    let Some(budget) = search.routing.budget(search.space) else {
        return Err(InputError(format!(
            "{heuristic} needs a budget: it is for optimal-network problems."
        )));
    };
    if search.space.constraints.len() > 1 {
        return Err(InputError(format!("{heuristic} allows no rules beside the budget.")));
    }
    Ok(budget)
}

pub fn require_two_way(search: &Search, heuristic: &str) -> Result<(), InputError> {
    match search.links.iter().position(|&link| !search.routing.links[link].two_way) {
        Some(choice) => Err(InputError(format!(
            "{heuristic} needs two-way arcs, and {} is one-way.",
            search.name(choice)
        ))),
        None => Ok(()),
    }
}

/// A minimum spanning tree by fixed cost, and then the cheapest arcs while the budget lasts.
pub fn h1(search: &mut Search) -> Result<(), InputError> {
    let (prices, _) = require_budget(search, "H1")?;
    require_two_way(search, "H1")?;
    span_and_fill(search, &prices);
    Ok(())
}

/// The choices that complete a design to a minimum spanning tree, cheapest first.
pub fn spanning_tree(routing: &Routing, design: &[f64], prices: &[f64]) -> Vec<usize> {
    let is_built = |link: usize| routing.links[link].is_built(design);
    let tree = routing.spanning_forest(|link| if is_built(link) { -1.0 } else { prices[link] });
    let new = tree.into_iter().filter(|&link| !is_built(link));
    new.filter_map(|link| routing.links[link].choice).collect()
}

fn span_and_fill(search: &mut Search, prices: &[f64]) {
    for choice in spanning_tree(search.routing, &search.design, prices) {
        search.apply(&[choice], |search, _| {
            format!(
                "At {}, {} is the cheapest to build of those that join two parts of the network.",
                short(prices[search.links[choice]]),
                search.name(choice)
            )
        });
    }
    let mut rest = search.free(false);
    rest.sort_rising(|&it| prices[search.links[it]]);
    for choice in rest {
        if search.trial(choice).violation > 0.0 || search.is_out_of_effort() {
            return;
        }
        search.apply(&[choice], |search, _| {
            format!(
                "At {}, {} is the cheapest that is left, and the budget allows it.",
                short(prices[search.links[choice]]),
                search.name(choice)
            )
        });
    }
}

/// From all arcs, drops the least loss per fixed cost until within the budget, and then refills.
pub fn h2(search: &mut Search) -> Result<(), InputError> {
    let (prices, _) = require_budget(search, "H2")?;
    while search.score.violation > 0.0 && search.score.cost.is_finite() {
        let rates = search.free(true).into_iter().filter_map(|choice| {
            let price = prices[search.links[choice]];
            (price > 0.0).then(|| (choice, (search.trial(choice).cost - search.score.cost) / price))
        });
        let Some((choice, rate)) = least(rates) else {
            search.apply(&search.free(true), |_, _| {
                "The design is still over the budget, and dropping any arc would strand a flow. H2 starts again as H1.".into()
            });
            span_and_fill(search, &prices);
            return Ok(());
        };
        search.apply(&[choice], |search, saving| {
            format!(
                "Dropping {} frees {} of the budget and adds {} to the routing. At {} for each unit freed, that is the least loss.",
                search.name(choice),
                short(prices[search.links[choice]]),
                short(-saving),
                short(rate)
            )
        });
    }
    add_greedily(search);
    Ok(())
}
