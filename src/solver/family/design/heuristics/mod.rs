//! Heuristics for routing, and the tests that fix arcs before the loop.

mod budget;
mod construct;
mod descent;
mod fixing;
mod local;
mod routes;
mod search;
mod star;
#[cfg(test)]
mod tests;

use crate::model::{InputError, Routing, Space};
use crate::solver::heuristics::{Heuristic, Trace};

pub use descent::Descent;
pub use fixing::{FixedArc, fix_arcs};
use search::Search;

/// The most work that a named heuristic may do: some seconds.
const TRACE_EFFORT: u64 = 600_000_000;
/// The work spent on improving each candidate for the first design.
const START_EFFORT: u64 = 5_000_000;

pub fn run(space: &Space, routing: &Routing, heuristic: Heuristic) -> Result<Trace, InputError> {
    let too_large = || {
        InputError("This network is too large for a heuristic that tries every move. Solve it with the fast method.".into())
    };
    let (initial, worst_ratio) = match heuristic {
        Heuristic::AddDrop | Heuristic::H2 => (widest(space), None),
        Heuristic::H3 | Heuristic::H3Greedy => (narrowest(space), Some(star::worst_ratio(routing))),
        _ => (narrowest(space), None),
    };
    let mut search = Search::new(space, routing, &initial, TRACE_EFFORT).ok_or_else(too_large)?;
    search.moves = Some(Vec::new());
    match heuristic {
        Heuristic::Greedy => local::greedy(&mut search),
        Heuristic::Interchange => local::interchange(&mut search),
        Heuristic::AddDrop => local::add_drop(&mut search),
        Heuristic::H1 => budget::h1(&mut search)?,
        Heuristic::H2 => budget::h2(&mut search)?,
        Heuristic::H3 => star::h3(&mut search)?,
        Heuristic::H3Greedy => {
            star::h3(&mut search)?;
            local::add_greedily(&mut search);
        }
    }
    if search.is_out_of_effort() {
        return Err(too_large());
    }
    let (result, moves) = (search.result(), search.moves.unwrap_or_default());
    Ok(Trace { initial, moves, result, worst_ratio })
}

/// The better of two improved designs: one built up flow by flow, and one pared down from all.
pub fn start(space: &Space, routing: &Routing) -> Option<Vec<f64>> {
    let mut built = narrowest(space);
    construct::route_in_turn(space, routing).iter().for_each(|opened| built[opened.0] = 1.0);
    let improve = |design| descent::improve(space, routing, design, START_EFFORT);
    let improved = [built, widest(space)].map(improve).into_iter().flatten();
    let best = improved.min_by(|a, b| a.1.total_cmp(&b.1));
    best.or_else(|| improve(cheapest_tree(space, routing)?)).map(|best| best.0)
}

/// H1's minimum spanning tree, which may be all that a tight budget allows.
fn cheapest_tree(space: &Space, routing: &Routing) -> Option<Vec<f64>> {
    let ((prices, _), mut design) = (routing.budget(space)?, narrowest(space));
    for choice in budget::spanning_tree(routing, &design, &prices) {
        design[choice] = space.variables[choice].upper;
    }
    Some(design)
}

fn widest(space: &Space) -> Vec<f64> {
    space.variables.iter().map(|variable| variable.upper).collect()
}

fn narrowest(space: &Space) -> Vec<f64> {
    space.variables.iter().map(|variable| variable.lower).collect()
}
