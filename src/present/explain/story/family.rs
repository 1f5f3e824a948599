//! Whose words tell a problem. Each family has a file beside this one, and a line in each
//! function here. The rest of the story doesn't know the kind of problem.

use super::{Turn, aggregated, capacity, location, program, routing};
use crate::model::Kind;
use crate::present::explain::Prose;
use crate::present::explain::names::Names;
use crate::present::playback::Step;
use crate::solver::cuts::Duals;

/// The question that a problem asks, as a heading, and what a design is.
pub fn problem(names: Names) -> (String, Prose) {
    match *names.kind() {
        Kind::PMedian { p } => location::problem(names, Some(p)),
        Kind::PlantLocation(_) => location::problem(names, None),
        Kind::NetworkDesign => routing::design(names, None),
        Kind::OptimalNetwork { budget } => routing::design(names, Some(budget)),
        Kind::BreakBulk(_) => routing::break_bulk(names),
        Kind::Mip { .. } => {
            let is_mixed = names.0.space().variables.iter().any(|choice| choice.integer);
            let kind = if is_mixed { "mixed-integer" } else { "linear" };
            (format!("A {kind} program"), program::opening(names.0))
        }
    }
}

/// What a network's subproblem pays for.
pub fn service(turn: Turn) -> &'static str {
    if turn.names.kind().is_location() { "serving the customers" } else { "routing the flows" }
}

/// How a network's subproblem is solved, or that it can't be.
pub fn priced(turn: Turn) -> Prose {
    if turn.moment.drawing.document.class().capacities {
        return capacity::priced(turn);
    }
    if turn.names.kind().is_location() { location::priced(turn) } else { routing::priced(turn) }
}

/// How the duals are chosen. A `mip` and Dantzig-Wolfe tell their steps themselves.
pub fn rule(turn: Turn, duals: &Duals) -> Prose {
    match duals {
        Duals::Location(_) => location::rule(turn),
        Duals::Routing(_) | Duals::Congestion(_) => routing::rule(turn),
        Duals::Tolls(_) => capacity::rule(turn),
        Duals::Aggregated(_) => aggregated::rule(turn),
        Duals::Blocks(_) | Duals::Lagrangian(_) => Prose::default(),
    }
}

/// What a step means for one customer or flow.
pub fn followed<'a>(turn: Turn<'a>, block: usize, duals: &'a Duals, step: Step) -> Option<Prose> {
    match duals {
        Duals::Location(customers) => location::followed(turn, block, customers.get(block)?, step),
        Duals::Routing(duals) => routing::followed(turn, block, duals, step),
        Duals::Tolls(_) => capacity::followed(turn, block, step),
        Duals::Aggregated(duals) => aggregated::followed(turn, duals, step),
        Duals::Blocks(_) | Duals::Lagrangian(_) | Duals::Congestion(_) => None,
    }
}
