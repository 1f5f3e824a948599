//! Links that a node's bound decides.

use super::graph::{Graph, Step};
use super::instance::{Instance, State};
use super::multipliers::Certificate;
use super::unsettled::{Unsettled, links_where};
use crate::model::Dijkstra;
use crate::solver::tolerance;

/// Opens the links that cost nothing and can break no row.
pub fn open_costless_links(instance: &Instance, states: &mut [State]) {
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
    unsettled: &Unsettled,
    certificate: &Certificate,
    threshold: f64,
) {
    let gap = (threshold - certificate.bound) * (1.0 + tolerance::CANCELLED);
    if !gap.is_finite() {
        return;
    }
    if let Some(directed) = &certificate.directed {
        close_far_links(instance, states, unsettled, directed, gap);
    }
    for (state, &reduced) in states.iter_mut().zip(&certificate.reduced) {
        if *state == State::Free && reduced.abs() >= gap {
            *state = State::fixed(reduced <= 0.0);
        }
    }
}

/// With one origin, a link is of use only on a path from there to a destination, and every link of
/// that path adds its reduced cost to the bound.
fn close_far_links(
    instance: &Instance,
    states: &mut [State],
    unsettled: &Unsettled,
    directed: &[[f64; 2]],
    gap: f64,
) {
    let routing = &instance.routing;
    let flows = || unsettled.flows().map(|flow| &routing.commodities[flow]);
    let reduced_cost =
        |link: usize, from: usize| directed[link][usize::from(routing.links[link].tail != from)];
    let is_live = |link: usize| states[link] != State::Closed;
    let (mut before, mut after) = (Dijkstra::default(), Dijkstra::default());
    let before = Graph::forward(routing, is_live).distances_by(
        flows().map(|flow| flow.origin),
        |from, step: &Step| reduced_cost(step.link, from),
        &mut before,
    );
    let after = Graph::backward(routing, is_live).distances_by(
        flows().map(|flow| flow.destination),
        |_, step: &Step| reduced_cost(step.link, step.next),
        &mut after,
    );
    for link in links_where(states, |state| state == State::Free) {
        let is_far = |(from, to): (usize, usize)| {
            from == to || before[from] + reduced_cost(link, from) + after[to] >= gap
        };
        if instance.rows.allow_closing(link) && routing.links[link].directions().all(is_far) {
            states[link] = State::Closed;
        }
    }
}
