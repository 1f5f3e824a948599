//! Multipliers on flow conservation, and the bound that they prove, in double precision.
//!
//! The multipliers are potentials π. Let γ be what a flow's rise in potential along a link exceeds
//! its cost by. Any π give the Lagrangian bound Σ (π_t − π_s) + Σ min(0, fixed cost − Σ γ), and the
//! term inside the minimum is the link's *reduced cost*.
//!
//! An origin's flows follow one tree of shortest paths, so they all cross a two-way link in the
//! same direction, and its γ is only the larger of the two directions' sums.

use super::graph::Graph;
use super::instance::{Instance, State};
use super::meter::WorkMeter;
use super::unsettled::{Group, Unsettled, links_where};
use crate::model::{Commodity, Dijkstra};
use crate::solver::tolerance;

#[derive(Clone)]
pub struct Multipliers {
    /// Flow by flow, for its whole amount, with one for each vertex.
    potentials: Vec<f64>,
    vertex_count: usize,
    /// One for each row. A certificate chooses that of the first afresh.
    pub rows: Vec<f64>,
}

/// One origin's multipliers as a Benders cut: its constant, and each link's γ along it and against it.
pub struct OriginCut {
    pub constant: f64,
    pub savings: Vec<[f64; 2]>,
}

/// No design in the node costs less than `bound` plus what it pays for going against `reduced`.
pub struct Certificate {
    pub bound: f64,
    pub reduced: Vec<f64>,
    /// With one origin: each link's reduced cost from tail to head, and from head to tail.
    pub directed: Option<Vec<[f64; 2]>>,
}

impl Multipliers {
    pub fn zero(instance: &Instance) -> Self {
        let vertex_count = instance.routing.vertex_count;
        let potentials = vec![0.0; instance.tracked * vertex_count];
        Self { potentials, vertex_count, rows: vec![0.0; instance.rows.all.len()] }
    }

    /// Half way between the distance from the origin and that to the destination: no link has a γ.
    pub async fn of_distances(
        instance: &Instance,
        states: &[State],
        unsettled: &Unsettled,
        meter: &WorkMeter,
    ) -> Self {
        let (routing, mut multipliers) = (&instance.routing, Self::zero(instance));
        let is_live = |link: usize| states[link] != State::Closed;
        let (mut flows, mut search) = (unsettled.flows().collect::<Vec<_>>(), Dijkstra::default());
        let graphs = [Graph::forward(routing, is_live), Graph::backward(routing, is_live)];
        for (graph, sign) in graphs.into_iter().zip([0.5, -0.5]) {
            let ends = |&index: &usize| {
                let Commodity { origin, destination, .. } = routing.commodities[index];
                if sign > 0.0 { (origin, destination) } else { (destination, origin) }
            };
            flows.sort_by_key(|flow| ends(flow).0);
            for sharing in flows.chunk_by(|a, b| ends(a).0 == ends(b).0) {
                let distances = graph.distances(ends(&sharing[0]).0, &mut search);
                for flow in sharing {
                    let (length, share) =
                        (distances[ends(flow).1], sign * routing.commodities[*flow].amount);
                    for (potential, distance) in multipliers.of_mut(*flow).iter_mut().zip(distances)
                    {
                        *potential += share * distance.min(length);
                    }
                }
                meter.spend(graph.work() + sharing.len() * distances.len()).await;
            }
        }
        multipliers
    }

    pub fn of(&self, flow: usize) -> &[f64] {
        &self.potentials[flow * self.vertex_count..][..self.vertex_count]
    }

    pub fn of_mut(&mut self, flow: usize) -> &mut [f64] {
        &mut self.potentials[flow * self.vertex_count..][..self.vertex_count]
    }

    /// Whether no ascent has been made yet.
    pub fn is_zero(&self) -> bool {
        self.potentials.iter().all(|&potential| potential == 0.0)
    }

    pub fn bytes(&self) -> usize {
        8 * (self.potentials.len() + self.rows.len())
    }

    /// The savings are in the order of `links`.
    pub fn cut(&self, instance: &Instance, group: &Group, links: &[usize]) -> OriginCut {
        let mut cut = OriginCut { constant: 0.0, savings: vec![[0.0; 2]; links.len()] };
        let all = instance.routing.links.as_slice();
        let positive = |value: f64| if value > 0.0 { value } else { 0.0 };
        for &index in &group.flows {
            let (flow, potentials) = (&instance.routing.commodities[index], self.of(index));
            cut.constant += potentials[flow.destination] - potentials[flow.origin];
            for (saving, link) in cut.savings.iter_mut().zip(links.iter().map(|&link| &all[link])) {
                let (rise, cost) =
                    (potentials[link.head] - potentials[link.tail], flow.amount * link.cost);
                saving[0] += positive(rise - cost);
                saving[1] += positive(-rise - cost);
            }
        }
        let one_way = cut.savings.iter_mut().zip(links).filter(|(_, link)| !all[**link].two_way);
        one_way.for_each(|(saving, _)| saving[1] = 0.0);
        cut
    }

    /// Computes the bound from the original data, less its rounding error.
    pub async fn certify(
        &self,
        instance: &Instance,
        states: &[State],
        unsettled: &Unsettled,
        meter: &WorkMeter,
    ) -> Certificate {
        let live = links_where(states, |state| state != State::Closed);
        let mut reduced = instance.fixed_costs.clone();
        let (mut bound, mut size, mut last) =
            (unsettled.other_cost, unsettled.other_cost, Vec::new());
        for group in &unsettled.groups {
            let OriginCut { constant, savings } = self.cut(instance, group, &live);
            (bound, size) = (bound + constant, size + constant.abs());
            for (&link, saving) in live.iter().zip(&savings) {
                reduced[link] -= saving[0].max(saving[1]);
                size += saving[0].max(saving[1]);
            }
            last = savings;
            meter.spend((2 + 3 * group.flows.len() / 2) * live.len()).await;
        }
        for (index, row) in instance.rows.all.iter().enumerate().rev() {
            let price = if index > 0 {
                self.rows[index].max(0.0)
            } else {
                row.best_price(states, &reduced)
            };
            row.terms.iter().for_each(|&(link, weight)| reduced[link] += price * weight);
            (bound, size) = (bound - price * row.limit, size + price * row.size);
        }
        let is_built = |&&link: &&usize| reduced[link] < 0.0 || states[link] == State::Open;
        bound += live.iter().filter(is_built).map(|&link| reduced[link]).sum::<f64>();
        bound -= tolerance::ROUNDING * (size + bound.abs());
        let directed = (unsettled.groups.len() == 1 && unsettled.is_complete).then(|| {
            let mut directed = vec![[f64::INFINITY; 2]; states.len()];
            for (&link, saving) in live.iter().zip(last) {
                let unpaid = if states[link] == State::Free { reduced[link].max(0.0) } else { 0.0 };
                directed[link] = saving.map(|own| unpaid + (saving[0].max(saving[1]) - own));
            }
            directed
        });
        let bound = if bound.is_finite() { bound } else { f64::NEG_INFINITY };
        Certificate { bound, reduced, directed }
    }
}
