//! A congested design's traffic, in terms of the drawing: what each arc carries in each direction,
//! and the routes of each flow.

mod comparison;
mod curve;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use comparison::{Comparison, Paradox};
pub use curve::{chart, formula};

use crate::model::{
    ArcIx, Assignment, Curve, Document, Element, Network, NodeIx, Roads, RouteChoice, Routing, Sort,
};
use crate::present::tolerance::UNSEEN;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loaded {
    /// Σ flow × time, without fixed costs.
    pub cost: f64,
    /// By arc: the flow in its own direction, and against it.
    pub loads: Vec<[f64; 2]>,
    /// By node, what passes through it as a break-bulk site.
    pub passing: Vec<f64>,
    /// By commodity, the busiest first.
    pub routes: Vec<Vec<Journey>>,
}

/// One of a flow's routes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Journey {
    pub flow: f64,
    /// What one unit pays.
    pub time: f64,
    /// Each arc, with the nodes that it is taken from and to.
    pub legs: Vec<(ArcIx, [NodeIx; 2])>,
}

/// An arc's unit cost against its flow, in the units of the objective.
pub fn curve_of(document: &Document, network: &Network, arc: ArcIx) -> Curve {
    Curve::new(document.rate * network.arcs[arc.0].cost, document.congestion(arc))
}

impl Loaded {
    /// `None` if a flow is stranded, or if the assignment doesn't settle within `effort`.
    pub fn new(
        network: &Network,
        routing: &Routing,
        route_choice: RouteChoice,
        design: &[f64],
        effort: u64,
    ) -> Option<Self> {
        let roads = Rc::new(Roads::new(routing));
        let mut assignment = Assignment::new(Rc::clone(&roads), route_choice);
        let is_routed = roads.search_work() <= effort / 8 && assignment.set_design(design);
        while is_routed && !assignment.is_over() && assignment.work <= effort {
            assignment.improve();
        }
        if !is_routed || !assignment.is_settled() {
            return None;
        }
        let (mut loads, mut passing) =
            (vec![[0.0; 2]; network.arcs.len()], vec![0.0; routing.node_names.len()]);
        let mut routes = vec![Vec::new(); roads.commodities.len()];
        for ((index, flow), journeys) in roads.commodities.iter().enumerate().zip(&mut routes) {
            for (path, amount) in
                assignment.routes(index).filter(|route| route.1 > UNSEEN * flow.amount)
            {
                let used = || path.iter().map(|&road| road as usize);
                let time =
                    used().map(|at| roads.all[at].curve.unit_cost(assignment.loads()[at])).sum();
                let mut legs = Vec::new();
                for (link, ends) in routing.legs(flow.origin, used().map(|at| roads.all[at].link)) {
                    match link.element {
                        Element::Node(node) => passing[node.0] += amount,
                        Element::Arc(arc) => {
                            let is_against = ends[0] != network.arcs[arc.0].from;
                            loads[arc.0][usize::from(is_against)] += amount;
                            legs.push((arc, ends));
                        }
                    }
                }
                journeys.push(Journey { flow: amount, time, legs });
            }
            journeys.sort_falling(|it| it.flow);
        }
        Some(Self { cost: assignment.cost(), loads, passing, routes })
    }

    /// The flow in an arc's busier direction.
    pub fn peak(&self, arc: ArcIx) -> f64 {
        self.loads[arc.0][0].max(self.loads[arc.0][1])
    }
}

impl Journey {
    /// The ids of its nodes, from the origin on.
    pub fn stops<'a>(&self, document: &'a Document) -> Vec<&'a str> {
        let first = self.legs.first().map(|leg| leg.1[0]);
        let nodes = first.into_iter().chain(self.legs.iter().map(|leg| leg.1[1]));
        nodes.map(|node| document.nodes[node.0].id.as_str()).collect()
    }
}
