//! Links that a node's bound decides.

use super::graph::{Graph, Step};
use super::instance::{Instance, State};
use super::multipliers::Certificate;
use super::survey::{Survey, links_where};
use crate::model::Dijkstra;

/// Opens the links that cost nothing and can break no row.
pub fn open_free_gifts(instance: &Instance, states: &mut [State]) {
    for link in links_where(states, |state| state == State::Free) {
        if instance.fixed_costs[link] == 0.0 && instance.rows.allow_opening(link) {
            states[link] = State::Open;
        }
    }
}

/// Fixes each link whose other side would lift the bound to the threshold.
pub fn by_reduced_cost(
    instance: &Instance,
    states: &mut [State],
    survey: &Survey,
    certificate: &Certificate,
    threshold: f64,
) {
    let gap = (threshold - certificate.bound) * (1.0 + 1e-12);
    if !gap.is_finite() {
        return;
    }
    if let Some(tolls) = &certificate.tolls {
        close_far_links(instance, states, survey, tolls, gap);
    }
    for (state, &reduced) in states.iter_mut().zip(&certificate.reduced) {
        if *state == State::Free && reduced.abs() >= gap {
            *state = if reduced > 0.0 { State::Closed } else { State::Open };
        }
    }
}

/// With one origin, a link is of use only on a path from there to a destination, and every link of
/// that path pays its toll.
fn close_far_links(
    instance: &Instance,
    states: &mut [State],
    survey: &Survey,
    tolls: &[[f64; 2]],
    gap: f64,
) {
    let routing = &instance.routing;
    let flows = || survey.flows().map(|flow| &routing.commodities[flow]);
    let toll =
        |link: usize, from: usize| tolls[link][usize::from(routing.links[link].tail != from)];
    let is_live = |link: usize| states[link] != State::Closed;
    let (mut before, mut after) = (Dijkstra::default(), Dijkstra::default());
    let before = Graph::forward(routing, is_live).distances_by(
        flows().map(|flow| flow.origin),
        |from, step: &Step| toll(step.link, from),
        &mut before,
    );
    let after = Graph::backward(routing, is_live).distances_by(
        flows().map(|flow| flow.destination),
        |_, step: &Step| toll(step.link, step.next),
        &mut after,
    );
    for link in links_where(states, |state| state == State::Free) {
        let is_far = |(from, to): (usize, usize)| {
            from == to || before[from] + toll(link, from) + after[to] >= gap
        };
        if instance.rows.allow_closing(link) && routing.links[link].directions().all(is_far) {
            states[link] = State::Closed;
        }
    }
}
