//! The cut that any node potentials give on a congested network (Geoffrion 1972).
//!
//! Let a flow's *margin* on a road be its rise in potential there, less the road's free cost. The
//! road *earns* K: the most that Σ margin × flow − the total delay can be, with each flow at most
//! its amount. Then v ≥ Σ amount × (π_t − π_s) − Σ K·y, whatever the potentials are. So an
//! inexact assignment costs strength, and never truth.

use crate::model::{Assignment, Commodity, Road, Roads};
use crate::solver::cuts::Cut;
use crate::solver::tolerance;

/// A road's K, and the load that earns it. The best margins are taken first, until the marginal
/// delay meets them. `potential` is by commodity and vertex.
pub fn of_road(roads: &Roads, road: &Road, potential: impl Fn(usize, usize) -> f64) -> (f64, f64) {
    let (curve, mut offers) = (&road.curve, Vec::new());
    for (index, flow) in roads.commodities.iter().enumerate() {
        let margin = potential(index, road.head) - potential(index, road.tail) - curve.free;
        if margin > 0.0 {
            offers.push((margin, flow.amount));
        }
    }
    if !curve.is_flat() {
        offers.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
    }
    let (marginal, mut load, mut earned) = (curve.marginal(), 0.0, 0.0);
    for (margin, amount) in offers {
        let is_last = marginal.delay(load + amount) > margin;
        let taken = if is_last { (marginal.load_at(margin) - load).max(0.0) } else { amount };
        (load, earned) = (load + taken, earned + margin * taken);
        if is_last {
            break;
        }
    }
    ((earned - load * curve.delay(load)).max(0.0), load)
}

/// The potentials that an assignment's shortest paths give.
pub struct Distances<'a> {
    assignment: &'a Assignment,
    /// For each destination, the distances to it over all roads. Empty under the standard rule.
    ahead: Vec<Vec<f64>>,
    /// By commodity: the distances from its origin, and that of its destination.
    behind: Vec<(&'a [f64], f64)>,
}

impl<'a> Distances<'a> {
    /// The distance from the origin over the built roads.
    pub fn standard(assignment: &'a Assignment) -> Self {
        let behind = assignment.roads().commodities.iter().map(|flow| {
            let distances = assignment.distances_from(flow.origin);
            (distances, distances[flow.destination])
        });
        Self { assignment, ahead: Vec::new(), behind: behind.collect() }
    }

    /// No higher than a flow could use, by the look-ahead of Theorem 3.2.
    pub fn strong(assignment: &'a Assignment) -> Self {
        let ahead = assignment.roads().distances_to_destinations(&assignment.prices());
        Self { ahead, ..Self::standard(assignment) }
    }

    #[inline]
    pub fn potential(&self, commodity: usize, vertex: usize) -> f64 {
        let (distances, length) = self.behind[commodity];
        let destination = self.assignment.roads().commodities[commodity].destination;
        match self.ahead.get(destination) {
            Some(ahead) => distances[vertex].min(length - ahead[vertex]).max(0.0),
            None if distances[vertex].is_finite() => distances[vertex],
            None => distances.iter().copied().filter(|far| far.is_finite()).fold(0.0, f64::max),
        }
    }

    pub fn of_flow(&self, commodity: usize) -> Vec<f64> {
        (0..self.assignment.roads().vertex_count).map(|at| self.potential(commodity, at)).collect()
    }

    /// The cut, from the system's assignment of `design`. No margin on a built road exceeds its
    /// marginal delay, so such a road earns at most its tolls.
    pub fn cut(&self, design: &[f64]) -> Cut {
        let (roads, loads) = (&self.assignment.roads().all, self.assignment.loads());
        let tolls = |road: usize| {
            roads[road].is_built(design).then(|| loads[road] * roads[road].curve.toll(loads[road]))
        };
        cut(self.assignment, design.len(), |flow, vertex| self.potential(flow, vertex), tolls)
    }

    /// By choice that `is_asked`: the most that one unit of any flow might save by its roads. Where
    /// that is 0, building them leaves the assignment as near its answer as it is now.
    pub fn attractions(&self, choices: usize, is_asked: impl Fn(usize) -> bool) -> Vec<f64> {
        let mut attractions = vec![0.0; choices];
        for road in &self.assignment.roads().all {
            let Some(choice) = road.choice.filter(|&choice| is_asked(choice)) else { continue };
            for (flow, &(_, length)) in self.behind.iter().enumerate() {
                let rise = self.potential(flow, road.head) - self.potential(flow, road.tail);
                if rise - road.curve.free > tolerance::SAME_PATH * length {
                    attractions[choice] = f64::max(attractions[choice], rise - road.curve.free);
                }
            }
        }
        attractions
    }
}

/// The cut of any potentials, given by commodity and vertex.
pub fn cut_of(assignment: &Assignment, choices: usize, potentials: &[Vec<f64>]) -> Cut {
    cut(assignment, choices, |flow, vertex| potentials[flow][vertex], |_| None)
}

/// `known` may give a road's K.
fn cut(
    assignment: &Assignment,
    choices: usize,
    potential: impl Fn(usize, usize) -> f64,
    known: impl Fn(usize) -> Option<f64>,
) -> Cut {
    let roads = assignment.roads();
    let price = |(index, flow): (usize, &Commodity)| {
        flow.amount * (potential(index, flow.destination) - potential(index, flow.origin))
    };
    let mut constant =
        roads.commodities.iter().enumerate().map(price).fold(0.0, |sum, price| sum + price);
    let mut earned = vec![0.0; choices];
    for (index, road) in roads.all.iter().enumerate() {
        let own = known(index).unwrap_or_else(|| of_road(roads, road, &potential).0);
        match road.choice {
            Some(choice) => earned[choice] += own,
            None => constant -= own,
        }
    }
    // A term that is only rounding error is taken as always paid, which keeps the cut valid.
    let (noise, mut terms) = (tolerance::CANCELLED * constant.abs(), Vec::new());
    for (choice, earned) in earned.into_iter().enumerate() {
        if earned > noise { terms.push((choice, -earned)) } else { constant -= earned }
    }
    Cut::optimality(0, constant, terms)
}
