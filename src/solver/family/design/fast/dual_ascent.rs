//! Dual ascent for flows that share one origin (Wong 1984; Balakrishnan, Magnanti and Wong 1989).
//!
//! Each flow raises its potentials on a growing set around its destination. A link into the set
//! first absorbs the rise up to its routing cost, and then from its fixed cost. Once that is used up
//! the link is *tight*, and its tail joins the set.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::Graph;
use super::instance::{Instance, State};
use super::meter::WorkMeter;
use super::multipliers::Multipliers;
use super::unsettled::Unsettled;

/// A link into a moat.
struct Entrance {
    /// Twice the link, plus 1 against it.
    way: usize,
    from: usize,
    /// What is left of its routing cost.
    unabsorbed: f64,
}

/// The set around one flow's destination.
struct Moat {
    flow: usize,
    /// For each vertex inside, how far the potentials had risen when it joined.
    joined: Vec<Option<f64>>,
    entrances: Vec<Entrance>,
    risen: f64,
}

struct Ascent<'a> {
    instance: &'a Instance,
    backward: Graph,
    /// What is left of the fixed cost, for each way.
    slack: Vec<f64>,
    /// Whether a vertex is the destination of a flow that still rises.
    is_rising: Vec<bool>,
    work: usize,
}

impl Ascent<'_> {
    fn admit(&mut self, moat: &mut Moat, vertex: usize) {
        let routing = &self.instance.routing;
        let amount = routing.commodities[moat.flow].amount;
        moat.joined[vertex] = Some(moat.risen);
        for step in
            self.backward.steps(vertex).iter().filter(|step| moat.joined[step.next].is_none())
        {
            let way = 2 * step.link + usize::from(routing.links[step.link].head != vertex);
            moat.entrances.push(Entrance { way, from: step.next, unabsorbed: amount * step.cost });
        }
    }

    /// Takes in what reaches the set by tight links. Returns false once the flow is done.
    fn widen(&mut self, moat: &mut Moat) -> bool {
        let flow = &self.instance.routing.commodities[moat.flow];
        let mut position = 0;
        while let Some(&Entrance { way, from, unabsorbed }) = moat.entrances.get(position) {
            position += 1;
            if unabsorbed + self.slack[way] <= 0.0 && moat.joined[from].is_none() {
                self.admit(moat, from);
                // Where routes are free, whatever connects that other destination connects this one.
                if from == flow.origin || (self.instance.routes_are_free && self.is_rising[from]) {
                    self.is_rising[flow.destination] = false;
                    return false;
                }
            }
        }
        self.work += 8 * position + 30;
        moat.entrances.retain(|entrance| moat.joined[entrance.from].is_none());
        !moat.entrances.is_empty()
    }

    fn raise(&mut self, moat: &mut Moat) {
        let room = |entrance: &Entrance, slack: &[f64]| entrance.unabsorbed + slack[entrance.way];
        let rooms = moat.entrances.iter().map(|entrance| room(entrance, &self.slack));
        let rise = rooms.fold(f64::INFINITY, f64::min);
        moat.risen += rise;
        for entrance in &mut moat.entrances {
            let left = room(entrance, &self.slack) - rise;
            self.slack[entrance.way] = self.slack[entrance.way].min(left);
            entrance.unabsorbed = (entrance.unabsorbed - rise).max(0.0).min(left);
        }
    }
}

/// The multipliers, and for each link whether it is tight along it and against it.
pub async fn ascend(
    instance: &Instance,
    states: &[State],
    unsettled: &Unsettled,
    meter: &WorkMeter,
) -> (Multipliers, Vec<[bool; 2]>) {
    let routing = &instance.routing;
    let unpaid = |way: usize| {
        if states[way / 2] == State::Open { 0.0 } else { instance.fixed_costs[way / 2] }
    };
    let mut ascent = Ascent {
        instance,
        backward: Graph::backward(routing, |link| states[link] != State::Closed),
        slack: (0..2 * states.len()).map(unpaid).collect(),
        is_rising: vec![false; routing.vertex_count],
        work: 0,
    };
    let (mut moats, mut flows) = (Vec::new(), unsettled.flows().collect::<Vec<_>>());
    // Another order of ties gives other multipliers, which fix other links.
    flows.sort_by_key(|&flow| (flow as u64 ^ meter.spent()).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    for flow in flows {
        let destination = routing.commodities[flow].destination;
        let mut moat = Moat {
            flow,
            joined: vec![None; routing.vertex_count],
            entrances: Vec::new(),
            risen: 0.0,
        };
        ascent.admit(&mut moat, destination);
        ascent.is_rising[destination] = true;
        moats.push(moat);
    }
    // The set with the fewest entrances goes first, since it uses up the least slack.
    let mut queue: BinaryHeap<_> = (0..moats.len()).map(|index| Reverse((0, index))).collect();
    while let Some(Reverse((expected, index))) = queue.pop() {
        let moat = &mut moats[index];
        if ascent.widen(moat) {
            if moat.entrances.len() <= expected + expected / 4 {
                ascent.raise(moat);
            }
            queue.push(Reverse((moat.entrances.len(), index)));
        }
        meter.spend(std::mem::take(&mut ascent.work)).await;
    }
    let mut multipliers = Multipliers::zero(instance);
    for moat in moats {
        for (potential, joined) in multipliers.of_mut(moat.flow).iter_mut().zip(moat.joined) {
            *potential = joined.map_or(0.0, |joined| moat.risen - joined);
        }
    }
    (multipliers, ascent.slack.chunks(2).map(|ways| [ways[0] <= 0.0, ways[1] <= 0.0]).collect())
}
