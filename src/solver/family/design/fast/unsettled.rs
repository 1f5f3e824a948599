//! What shortest paths alone say about a node of the search.
//!
//! A flow whose best route over the links that are left is already open is *settled*: its cost is
//! known, and it needs no multipliers. Deep in the tree most flows are.

use super::graph::Graph;
use super::instance::{Instance, State};
use super::meter::WorkMeter;
use crate::model::Dijkstra;
use crate::solver::tolerance;

/// The unsettled flows of one origin.
pub struct Group {
    pub flows: Vec<usize>,
    /// What they cost with every link open.
    pub floor: f64,
}

/// The flows that still need multipliers, by origin.
pub struct Unsettled {
    pub groups: Vec<Group>,
    /// What the other flows cost at least.
    pub other_cost: f64,
    /// Whether all the other flows are settled, and not merely left without multipliers to save memory.
    pub is_complete: bool,
    /// The flow with multipliers that costs most with every link open, and that cost.
    pub dearest: (usize, f64),
}

impl Unsettled {
    /// `None` if a flow has no route.
    pub async fn new(instance: &Instance, states: &[State], meter: &WorkMeter) -> Option<Self> {
        let routing = &instance.routing;
        let live = Graph::forward(routing, |link| states[link] != State::Closed);
        let open = Graph::forward(routing, |link| states[link] == State::Open);
        let (mut at_best, mut at_worst) = (Dijkstra::default(), Dijkstra::default());
        let mut unsettled =
            Self { groups: Vec::new(), other_cost: 0.0, is_complete: true, dearest: (0, 0.0) };
        meter.spend(10 * states.len()).await;
        for (origin, sent) in &routing.by_origin {
            let best = live.distances(*origin, &mut at_best);
            let worst = open.distances(*origin, &mut at_worst);
            let mut group = Group { flows: Vec::new(), floor: 0.0 };
            for &index in sent {
                let flow = &routing.commodities[index];
                let length = best[flow.destination];
                if length.is_infinite() {
                    return None;
                }
                let is_settled = worst[flow.destination] <= length * (1.0 + tolerance::SAME_PATH);
                if is_settled || index >= instance.tracked {
                    unsettled.other_cost += flow.amount * length;
                    unsettled.is_complete &= is_settled;
                } else {
                    group.flows.push(index);
                    if flow.amount * length > unsettled.dearest.1 {
                        unsettled.dearest = (index, flow.amount * length);
                    }
                    group.floor += flow.amount * length;
                }
            }
            unsettled.groups.extend((!group.flows.is_empty()).then_some(group));
            meter.spend(live.work() + open.work()).await;
        }
        Some(unsettled)
    }

    /// The least routing cost of any design in the node.
    pub fn floor(&self) -> f64 {
        self.other_cost + self.groups.iter().map(|group| group.floor).sum::<f64>()
    }

    pub fn flows(&self) -> impl Iterator<Item = usize> + Clone {
        self.groups.iter().flat_map(|group| &group.flows).copied()
    }
}

pub fn links_where(states: &[State], keep: impl Fn(State) -> bool) -> Vec<usize> {
    (0..states.len()).filter(|&link| keep(states[link])).collect()
}
