//! Traffic assignment by gradient projection over paths (Jayakrishnan and others 1994).
//!
//! Each commodity keeps the few routes that it uses. A round gives it its shortest path, and then
//! moves flow from dearer routes to cheaper ones (`equalize`). With each road priced at its unit
//! cost that leads to the travellers' equilibrium, and at its marginal cost to the system's optimum.

use std::rc::Rc;

use super::equalize::{Equalizer, Loading, Path};
use super::{Roads, RouteChoice};
use crate::model::Dijkstra;

/// A relative gap this small is little more than the rounding error of a path's length.
const EXACT_GAP: f64 = 1e-13;
/// A larger gap will do, up to this one, once the cost has stopped moving.
const SETTLED_GAP: f64 = 1e-10;
/// A cost that a round changes by less than this share has stopped moving.
const SETTLED_COST: f64 = 1e-12;
/// An assignment that has not settled after this many rounds is given up.
const MOST_ROUNDS: usize = 2000;

/// The flows' routes over one design, and then over the next: each starts from the last.
#[derive(Clone)]
pub struct Assignment {
    roads: Rc<Roads>,
    route_choice: RouteChoice,
    loading: Loading,
    /// By commodity.
    paths: Vec<Vec<Path>>,
    /// By commodity, the flow that has no path yet.
    unrouted: Vec<f64>,
    equalizer: Equalizer,
    search: Dijkstra,
    parents: Vec<u32>,
    /// For each vertex that is an origin, the distances from it at the present prices.
    from_origin: Vec<Vec<f64>>,
    /// Σ flow × (its path's price − the least price), and Σ flow × its path's price.
    gap: f64,
    paid: f64,
    /// The cost now, and before the last round.
    costs: [f64; 2],
    rounds: usize,
    /// All the work so far, at about a nanosecond a unit.
    pub work: u64,
}

impl Assignment {
    /// Nothing is routed until it has a design.
    pub fn new(roads: Rc<Roads>, route_choice: RouteChoice) -> Self {
        let priced = roads.all.iter().map(|road| match route_choice {
            RouteChoice::System => road.curve.marginal(),
            RouteChoice::Equilibrium => road.curve,
        });
        Self {
            loading: Loading::new(priced.collect()),
            paths: vec![Vec::new(); roads.commodities.len()],
            unrouted: roads.commodities.iter().map(|flow| flow.amount).collect(),
            equalizer: Equalizer::new(roads.all.len()),
            search: Dijkstra::default(),
            parents: vec![0; roads.vertex_count],
            from_origin: vec![Vec::new(); roads.vertex_count],
            gap: f64::INFINITY,
            paid: 0.0,
            costs: [f64::INFINITY; 2],
            rounds: 0,
            work: 0,
            roads,
            route_choice,
        }
    }

    /// Takes the flow off the roads that a design lacks, and sends it by the shortest paths left.
    /// Returns false if a flow has no path. Nothing else may then be asked until the next design.
    pub fn set_design(&mut self, design: &[f64]) -> bool {
        let roads = Rc::clone(&self.roads);
        let is_built: Vec<bool> = roads.all.iter().map(|road| road.is_built(design)).collect();
        for (paths, unrouted) in self.paths.iter_mut().zip(&mut self.unrouted) {
            let is_lost = |path: &mut Path| path.roads.iter().any(|&road| !is_built[road as usize]);
            paths.extract_if(.., is_lost).for_each(|path| *unrouted += path.flow);
        }
        self.loading.is_built = is_built;
        self.loading.recount(&self.paths);
        for (origin, sent) in &roads.by_origin {
            if sent.iter().all(|&flow| self.unrouted[flow] == 0.0) {
                continue;
            }
            roads.search_from(*origin, &self.loading.prices, &mut self.search, &mut self.parents);
            self.work += roads.search_work() / roads.by_origin.len() as u64;
            for &flow in sent {
                if self.search.distances[roads.commodities[flow].destination].is_infinite() {
                    return false;
                }
                let amount = std::mem::take(&mut self.unrouted[flow]);
                if amount > 0.0 {
                    let path = self.shortest_path(flow);
                    self.loading.add(&path, amount);
                    match self.paths[flow].iter_mut().find(|known| known.roads == path) {
                        Some(known) => known.flow += amount,
                        None => self.paths[flow].push(Path::new(path, amount)),
                    }
                }
            }
        }
        (self.rounds, self.costs) = (0, [f64::INFINITY; 2]);
        self.measure();
        true
    }

    /// One round.
    pub fn improve(&mut self) {
        self.work += self.equalizer.run(&mut self.paths, &mut self.loading, self.gap);
        self.rounds += 1;
        self.measure();
    }

    /// Routes a design's flows as exactly as it can. Returns false if a flow has no path.
    pub fn solve(&mut self, design: &[f64]) -> bool {
        let is_routed = self.set_design(design);
        while is_routed && !self.is_over() {
            self.improve();
        }
        is_routed
    }

    /// Whether the cost is as exact as it will get. An equilibrium's cost can be off by the square
    /// root of its gap, so a small gap alone is not enough.
    pub fn is_settled(&self) -> bool {
        let ([now, before], gap) = (self.costs, self.relative_gap());
        gap <= EXACT_GAP || (gap <= SETTLED_GAP && (now - before).abs() <= SETTLED_COST * now)
    }

    /// Whether it has settled, or has been given up.
    pub fn is_over(&self) -> bool {
        self.is_settled() || self.rounds >= MOST_ROUNDS
    }

    /// The share of what is paid, at the present prices, that shortest paths would save.
    pub fn relative_gap(&self) -> f64 {
        if self.gap == 0.0 { 0.0 } else { self.gap / self.paid }
    }

    /// Σ flow × unit cost, on the present routes.
    pub fn cost(&self) -> f64 {
        self.costs[0]
    }

    /// What the exact assignment costs at least, however far from it this one is.
    ///
    /// The system's cost is convex, so it can fall by no more than the gap g. For an equilibrium
    /// x*, the two variational inequalities give Σ (t(x) − t(x*))·(x − x*) ≤ g. That limits how far
    /// the loads can fall, and Jensen's inequality turns it into P·g + √(P·g·W), where P is the
    /// largest power and W the total delay.
    pub fn least_cost(&self) -> f64 {
        if self.route_choice == RouteChoice::System {
            return self.cost() - self.gap;
        }
        let (mut power, mut delay) = (1f64, 0.0);
        for (road, &load) in self.roads.all.iter().zip(self.loads()) {
            power = power.max(road.curve.congestion.power);
            delay += load * road.curve.delay(load);
        }
        self.cost() - power * self.gap - (power * self.gap * delay).sqrt()
    }

    /// By road.
    pub fn loads(&self) -> &[f64] {
        &self.loading.loads
    }

    /// The flow on each choice's roads.
    pub fn loads_by_choice(&self, choices: usize) -> Vec<f64> {
        let mut loads = vec![0.0; choices];
        for (road, load) in self.roads.all.iter().zip(self.loads()) {
            road.choice.into_iter().for_each(|choice| loads[choice] += load);
        }
        loads
    }

    /// By road, the price that routes are chosen by. A road that is not built has its free cost.
    pub fn prices(&self) -> Vec<f64> {
        let roads = self.roads.all.iter().zip(&self.loading.prices);
        roads
            .map(|(road, &price)| if price.is_finite() { price } else { road.curve.free })
            .collect()
    }

    /// The distances from an origin over the built roads, at their prices.
    pub fn distances_from(&self, origin: usize) -> &[f64] {
        &self.from_origin[origin]
    }

    pub fn roads(&self) -> &Roads {
        &self.roads
    }

    /// A commodity's paths, as their roads from the origin on, each with its flow.
    pub fn routes(&self, commodity: usize) -> impl Iterator<Item = (&[u32], f64)> {
        self.paths[commodity].iter().map(|path| (&path.roads[..], path.flow))
    }

    /// Finds the gap at the present prices, and gives each commodity its shortest path.
    fn measure(&mut self) {
        let roads = Rc::clone(&self.roads);
        self.loading.recount(&self.paths);
        (self.gap, self.paid) = (0.0, 0.0);
        for (origin, sent) in &roads.by_origin {
            roads.search_from(*origin, &self.loading.prices, &mut self.search, &mut self.parents);
            for &flow in sent {
                let shortest = self.search.distances[roads.commodities[flow].destination];
                let mut has_shortest = false;
                self.paths[flow].retain(|path| {
                    let price = self.loading.price_of(&path.roads);
                    self.gap += path.flow * (price - shortest);
                    self.paid += path.flow * price;
                    has_shortest |= price <= shortest;
                    path.flow > 0.0 || price <= shortest
                });
                if !has_shortest {
                    let path = Path::new(self.shortest_path(flow), 0.0);
                    self.paths[flow].push(path);
                }
            }
            self.from_origin[*origin].clone_from(&self.search.distances);
        }
        let costs = roads.all.iter().zip(self.loads());
        let cost = costs.fold(0.0, |sum, (road, &load)| sum + load * road.curve.unit_cost(load));
        self.costs = [cost, self.costs[0]];
        self.work += roads.search_work();
    }

    /// From the last search, which must have been from the commodity's origin.
    fn shortest_path(&self, commodity: usize) -> Vec<u32> {
        let flow = &self.roads.commodities[commodity];
        let (mut path, mut vertex) = (Vec::with_capacity(8), flow.destination);
        while vertex != flow.origin {
            path.push(self.parents[vertex]);
            vertex = self.roads.all[self.parents[vertex] as usize].tail;
        }
        path.reverse();
        path
    }
}
