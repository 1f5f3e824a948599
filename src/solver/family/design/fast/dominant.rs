//! Flows that dwarf the gap, such as 10⁷ beside flows of 1. Single precision can't see the small
//! flows beside them, so their routes are decided first, by shortest paths alone.

use super::bounder::{ActiveNode, Bounder};
use super::instance::State;
use super::unsettled::Unsettled;
use crate::model::PathTree;
use crate::solver::tolerance;

/// A flow dominates if it costs this many times the gap.
const DOMINANCE: f64 = 1e3;

/// A dominant flow's shortest route.
pub struct Route {
    flow: usize,
    /// Its free links. There is at least one.
    pub links: Vec<usize>,
    /// If the flow costs this much, the node holds no better design.
    limit: f64,
}

impl Bounder {
    /// `paid` is the fixed cost of the links that are open.
    pub fn dominant_route(
        &self,
        node: &ActiveNode,
        unsettled: &Unsettled,
        paid: f64,
    ) -> Option<Route> {
        let (flow, cost) = unsettled.dearest;
        let gap = self.threshold() - (paid + unsettled.floor()) * (1.0 - tolerance::ROUNDING);
        if gap <= 0.0 || cost <= DOMINANCE * gap {
            return None;
        }
        let destination = self.instance.routing.commodities[flow].destination;
        let mut links = self.paths_of(flow, &node.states, None).path(destination)?;
        links.retain(|&link| node.states[link] == State::Free);
        let limit = (cost + gap) * (1.0 + tolerance::CANCELLED);
        (!links.is_empty()).then_some(Route { flow, links, limit })
    }

    /// Opens the route's links for which every detour costs too much. Returns whether there were any.
    pub async fn open_indispensable(&self, node: &mut ActiveNode, route: &Route) -> bool {
        let flow = &self.instance.routing.commodities[route.flow];
        for &link in &route.links {
            let detour =
                self.paths_of(route.flow, &node.states, Some(link)).distances[flow.destination];
            if flow.amount * detour >= route.limit {
                node.states[link] = State::Open;
            }
            self.meter.spend(50 * node.states.len()).await;
        }
        route.links.iter().any(|&link| node.states[link] == State::Open)
    }

    fn paths_of(&self, flow: usize, states: &[State], avoided: Option<usize>) -> PathTree {
        let routing = &self.instance.routing;
        routing.tree_from(routing.commodities[flow].origin, |link| {
            let is_usable = states[link] != State::Closed && Some(link) != avoided;
            if is_usable { routing.links[link].cost } else { f64::INFINITY }
        })
    }
}
