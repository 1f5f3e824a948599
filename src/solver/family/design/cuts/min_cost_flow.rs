//! One commodity's cheapest flow under fractional capacities, by successive shortest paths.

use crate::model::{Commodity, Dijkstra, Routing};
use crate::solver::tolerance::{FLOW_LEFT, FLOW_ROOM, FLOW_SHORTFALL};

/// One way along a link.
#[derive(Clone, Copy)]
struct Step {
    link: usize,
    next: usize,
    cost: f64,
    /// 1 along the link and −1 against it.
    sign: f64,
    capacity: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sent {
    All,
    /// A degenerate run of tiny steps was cut short. The potentials still give a valid cut.
    Part,
    /// A cut set stops the rest.
    Blocked,
}

pub struct MinCostFlow {
    /// The steps out of each vertex, over the links that have any capacity.
    steps: Vec<Vec<Step>>,
    /// Along each link; negative against a two-way link.
    flow: Vec<f64>,
    potentials: Vec<f64>,
    search: Dijkstra,
    /// The vertex before each on its shortest path, and the position of the step from there.
    parents: Vec<(usize, usize)>,
}

impl MinCostFlow {
    /// A link that needs no choice has no limit.
    pub fn new(routing: &Routing, capacity: impl Fn(usize) -> f64) -> Self {
        let count = routing.vertex_count;
        let mut steps = vec![Vec::new(); count];
        for (index, link) in routing.links.iter().enumerate() {
            let capacity = link.choice.map_or(f64::INFINITY, &capacity);
            if capacity > FLOW_ROOM {
                let along =
                    Step { link: index, next: link.head, cost: link.cost, sign: 1.0, capacity };
                let capacity = if link.two_way { capacity } else { 0.0 };
                steps[link.tail].push(along);
                steps[link.head].push(Step { next: link.tail, sign: -1.0, capacity, ..along });
            }
        }
        Self {
            steps,
            flow: vec![0.0; routing.links.len()],
            potentials: vec![0.0; count],
            search: Dijkstra::default(),
            parents: vec![(0, 0); count],
        }
    }

    pub fn send(&mut self, commodity: &Commodity, units: f64) -> Sent {
        self.flow.fill(0.0);
        self.potentials.fill(0.0);
        let mut left = units;
        for _ in 0..100 + 20 * self.flow.len() {
            if !self.find_path(commodity) {
                return if left <= FLOW_SHORTFALL { Sent::All } else { Sent::Blocked };
            }
            let length = self.search.distances[commodity.destination];
            for (potential, distance) in self.potentials.iter_mut().zip(&self.search.distances) {
                *potential += distance.min(length);
            }
            left -= self.augment(commodity, left);
            if left <= FLOW_LEFT {
                return Sent::All;
            }
        }
        Sent::Part
    }

    /// What was sent along each link; negative against a two-way link.
    pub fn flow(&self) -> &[f64] {
        &self.flow
    }

    /// Optimal duals for what was sent, with 0 at the origin.
    pub fn potentials(&self) -> &[f64] {
        &self.potentials
    }

    /// After a flow was stopped: whether the vertex is on the origin's side of the cut set.
    pub fn reaches(&self, vertex: usize) -> bool {
        self.search.distances[vertex].is_finite()
    }

    /// How much more can take this step, and at what cost. Undoing flow comes first.
    fn residual(&self, step: &Step) -> (f64, f64) {
        let carried = step.sign * self.flow[step.link];
        if carried < -FLOW_ROOM {
            (-carried, -step.cost)
        } else {
            (step.capacity - carried, step.cost)
        }
    }

    /// Dijkstra's method on reduced costs, as far as the destination.
    fn find_path(&mut self, commodity: &Commodity) -> bool {
        self.search.reset(self.steps.len());
        self.search.lower(commodity.origin, 0.0);
        while let Some((vertex, reached)) = self.search.nearest() {
            if reached >= self.search.distances[commodity.destination] {
                return true;
            }
            for (position, step) in self.steps[vertex].iter().enumerate() {
                let (room, cost) = self.residual(step);
                let reduced = cost + self.potentials[vertex] - self.potentials[step.next];
                let through = if reduced > 0.0 { reached + reduced } else { reached };
                if room > FLOW_ROOM && self.search.lower(step.next, through) {
                    self.parents[step.next] = (vertex, position);
                }
            }
        }
        false
    }

    /// Fills the path that was found, with at most `units`, and returns how many it took.
    fn augment(&mut self, commodity: &Commodity, mut units: f64) -> f64 {
        let mut vertex = commodity.destination;
        while vertex != commodity.origin {
            let (before, position) = self.parents[vertex];
            units = units.min(self.residual(&self.steps[before][position]).0);
            vertex = before;
        }
        vertex = commodity.destination;
        while vertex != commodity.origin {
            let (before, position) = self.parents[vertex];
            let step = self.steps[before][position];
            self.flow[step.link] += step.sign * units;
            vertex = before;
        }
        units
    }
}
