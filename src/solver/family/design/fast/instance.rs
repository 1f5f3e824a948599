//! The problem as the search sees it: fewer flows, and everything by link.

use std::rc::Rc;

use petgraph::unionfind::UnionFind;

use super::rows::Rows;
use crate::model::{Commodity, Element, Problem, Routing, Sort, Space};
use crate::solver::tolerance::OPTIMALITY_GAP;
pub use crate::solver::tree::states::State;

/// The most flows × vertices and flows × links that get multipliers.
const POTENTIALS: usize = 1_500_000;
const FLOW_LINK_PAIRS: usize = 12_000_000;

pub struct Instance {
    pub problem: Rc<Problem>,
    /// The network with its flows merged. Every design costs what it did.
    pub routing: Routing,
    /// The first so many flows have multipliers. The rest are bounded by their shortest paths.
    pub tracked: usize,
    pub fixed_costs: Vec<f64>,
    /// The link of each choice.
    pub links: Vec<usize>,
    pub rows: Rows,
    /// Whether only fixed costs count, as in a Steiner tree.
    pub routes_are_free: bool,
    is_split: bool,
    /// Every design's cost is a multiple of this, unless it is 0.
    cost_step: f64,
    /// Above the cost of every feasible design.
    ceiling: f64,
}

impl Instance {
    pub fn new(problem: &Rc<Problem>, given: &Routing) -> Self {
        let routes_are_free = given.links.iter().all(|link| link.cost == 0.0);
        let (mut flows, room) = (merged_flows(given, routes_are_free), room_for_flows(given));
        if flows.len() > room {
            flows.sort_falling(|it| it.amount);
        }
        let cost_of = |choice: usize| problem.space.variables[choice].cost;
        let fixed_costs: Vec<f64> =
            given.links.iter().map(|link| link.choice.map_or(0.0, cost_of)).collect();
        let (amounts, costs) =
            (flows.iter().map(|flow| flow.amount), given.links.iter().map(|link| link.cost));
        let dearest = fixed_costs.iter().sum::<f64>()
            + amounts.clone().sum::<f64>() * costs.clone().sum::<f64>();
        let links = given.links_of_choices();
        Self {
            problem: problem.clone(),
            tracked: flows.len().min(room),
            rows: Rows::new(&problem.space, &links, given.links.len()),
            cost_step: common_cost_step(fixed_costs.iter().copied(), amounts, costs).unwrap_or(0.0),
            ceiling: if dearest > 0.0 { 1.01 * dearest } else { 1.0 },
            routing: given.carrying(flows),
            fixed_costs,
            links,
            routes_are_free,
            is_split: false,
        }
    }

    /// Whether [`Self::split_flows`] applies, and is within the memory allowed.
    pub fn can_split_flows(&self) -> bool {
        let routing = &self.routing;
        !self.is_split
            && !self.routes_are_free
            && routing.is_two_way()
            && routing.by_origin.len() > 1
            && 2 * self.tracked <= room_for_flows(routing)
    }

    /// Sends half of each flow from either end. That doubles the work, but every vertex then has a
    /// whole tree to orient, which lifts the bound a long way where designs are nearly trees.
    pub fn split_flows(&mut self) {
        let halves = |&Commodity { origin, destination, amount }: &Commodity| {
            let half = Commodity { origin, destination, amount: amount / 2.0 };
            [Commodity { origin: destination, destination: origin, ..half }, half]
        };
        let flows: Vec<Commodity> = self.routing.commodities.iter().flat_map(halves).collect();
        (self.tracked, self.is_split) = (flows.len(), true);
        self.routing = self.routing.carrying(flows);
    }

    /// Gives multipliers to fewer flows, as a very large problem does.
    #[cfg(test)]
    pub fn tracking(self, flows: usize) -> Self {
        Self { tracked: self.tracked.min(flows), ..self }
    }

    pub fn space(&self) -> &Space {
        &self.problem.space
    }

    /// The locks, by link. One that needs no choice is open.
    pub fn locks(&self) -> Vec<State> {
        let state = |choice: usize| State::of(&self.space().variables[choice]);
        self.routing.links.iter().map(|link| link.choice.map_or(State::Open, state)).collect()
    }

    /// Values by link, as values by choice.
    pub fn by_choice(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        self.links.iter().map(|&link| value(link)).collect()
    }

    /// A node whose bound reaches this holds nothing better than a design that costs `cutoff`.
    pub fn threshold(&self, cutoff: f64) -> f64 {
        if cutoff.is_infinite() {
            return self.ceiling;
        }
        let next_cheaper = cutoff - 0.999 * self.cost_step + OPTIMALITY_GAP * cutoff;
        next_cheaper.min(cutoff - OPTIMALITY_GAP * cutoff)
    }

    /// A lower bound, raised to the next cost that a design can have.
    pub fn rounded_up(&self, bound: f64) -> f64 {
        if self.cost_step == 0.0 {
            return bound;
        }
        bound.max((bound * (1.0 - OPTIMALITY_GAP) / self.cost_step).ceil() * self.cost_step)
    }
}

fn room_for_flows(routing: &Routing) -> usize {
    (POTENTIALS / routing.vertex_count.max(1)).min(FLOW_LINK_PAIRS / routing.links.len().max(1))
}

/// One flow for each pair of ends. Where every way can be reversed, s→t and t→s are one flow, and
/// it leaves from the busier end, so that as many flows as possible share an origin.
fn merged_flows(routing: &Routing, routes_are_free: bool) -> Vec<Commodity> {
    let mut flows = routing.commodities.clone();
    let mirror = usize::from(routing.split);
    let reversed = |flow: &Commodity| Commodity {
        origin: flow.destination ^ mirror,
        destination: flow.origin ^ mirror,
        amount: flow.amount,
    };
    if is_reversible(routing) {
        let mut traffic = vec![0; routing.vertex_count];
        for end in flows.iter().flat_map(|flow| [flow.origin, flow.destination]) {
            traffic[end >> mirror] += 1;
        }
        let rank = |end: usize| (std::cmp::Reverse(traffic[end >> mirror]), end);
        for flow in flows.iter_mut().filter(|flow| rank(flow.destination) < rank(flow.origin)) {
            *flow = reversed(flow);
        }
        if routes_are_free && !routing.split {
            flows.sort_by_key(|flow| rank(flow.origin));
            flows = stars(&flows, routing.vertex_count);
        }
    }
    flows.sort_by_key(|flow| (flow.origin, flow.destination));
    flows.dedup_by(|next, kept| {
        let same = (next.origin, next.destination) == (kept.origin, kept.destination);
        kept.amount += if same { next.amount } else { 0.0 };
        same
    });
    flows
}

fn is_reversible(routing: &Routing) -> bool {
    if !routing.split {
        return routing.is_two_way();
    }
    let mut arcs = routing.links.chunk_by(|a, b| a.element == b.element);
    arcs.all(|links| links.len() == 2 || matches!(links[0].element, Element::Node(_)))
}

/// When routes are free, all that matters is which vertices are joined: one origin does for each set.
fn stars(flows: &[Commodity], vertex_count: usize) -> Vec<Commodity> {
    let mut sets = UnionFind::new(vertex_count);
    flows.iter().for_each(|flow| _ = sets.union(flow.origin, flow.destination));
    let mut centres = vec![None; vertex_count];
    let ends = flows.iter().flat_map(|flow| [flow.origin, flow.destination]);
    let mut reached = vec![false; vertex_count];
    let ray = |destination: usize| {
        let origin = *centres[sets.find(destination)].get_or_insert(destination);
        let is_new = !std::mem::replace(&mut reached[destination], true);
        (is_new && origin != destination).then_some(Commodity { origin, destination, amount: 1.0 })
    };
    ends.filter_map(ray).collect()
}

/// Numbers with up to four decimals are whole in this unit.
const DECIMALS: f64 = 1e4;

fn common_cost_step(
    fixed_costs: impl Iterator<Item = f64>,
    amounts: impl Iterator<Item = f64>,
    costs: impl Iterator<Item = f64>,
) -> Option<f64> {
    let routing = match divisor(costs)? {
        0 => 0,
        cost => cost.checked_mul(divisor(amounts)?)?,
    };
    let fixed = divisor(fixed_costs)?.checked_mul(DECIMALS as u64)?;
    Some(gcd(fixed, routing) as f64 / (DECIMALS * DECIMALS))
}

fn divisor(mut values: impl Iterator<Item = f64>) -> Option<u64> {
    values.try_fold(0, |common, value| {
        let scaled = value * DECIMALS;
        let whole = (scaled + 0.5) as u64;
        let is_whole = (scaled - whole as f64).abs() <= 4.0 * f64::EPSILON * scaled;
        (is_whole && scaled < 1e15).then(|| gcd(whole, common))
    })
}

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
