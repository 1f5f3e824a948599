//! Why flows don't fit: a cut through the network that lacks capacity where one is found, and else
//! a metric inequality (Costa, Cordeau and Gendron 2009).

use super::Demands;
use super::plan::{Bottleneck, Shortage};
use crate::model::Routing;
use crate::solver::cuts::CutKind;
use crate::solver::tolerance::SHORTAGE;

/// Up to this many vertices, every cut through the network is tried.
const ENUMERATED: usize = 10;
/// The most other cuts that are tried.
const TRIED: usize = 400;

/// A shortage, and the potentials whose feasibility cut says so.
type Proof = (Shortage, Vec<f64>);

/// The flows that must leave the vertices `inside`, or also enter them, against what can carry them.
pub struct CutSet<'a> {
    pub routing: &'a Routing,
    pub inside: Vec<bool>,
    pub both_ways: bool,
}

impl CutSet<'_> {
    /// Need less capacity at a point, as a share of the need.
    fn lack(&self, point: &[f64]) -> f64 {
        let (routing, inside) = (self.routing, &self.inside);
        let mut needs = [0.0; 2];
        for flow in routing.commodities.iter().filter(|it| self.crosses(it.origin, it.destination))
        {
            needs[usize::from(inside[flow.origin])] += flow.amount;
        }
        let (mut capacity, mut first) = (0.0, 0);
        for links in routing.links.chunk_by(super::earnings::is_one_arc) {
            let ways = links.iter().flat_map(|link| link.directions());
            let wanted: f64 = ways
                .filter(|way| self.crosses(way.0, way.1))
                .map(|way| needs[usize::from(inside[way.0])])
                .sum();
            capacity += links[0].choice.map_or(1.0, |choice| point[choice])
                * wanted.min(routing.capacities[first]);
            first += links.len();
        }
        let need = needs[0] + needs[1];
        if need > 0.0 { 1.0 - capacity / need } else { 0.0 }
    }

    fn crosses(&self, from: usize, to: usize) -> bool {
        self.inside[from] != self.inside[to] && (self.both_ways || self.inside[from])
    }

    /// Each flow that crosses pays 1 for it.
    pub fn potentials(&self) -> Vec<f64> {
        let rows = self.routing.commodities.iter().flat_map(|flow| {
            let (crosses, home) =
                (self.crosses(flow.origin, flow.destination), self.inside[flow.origin]);
            self.inside.iter().map(move |&side| f64::from(crosses && side != home))
        });
        rows.collect()
    }

    fn proof(self, point: &[f64]) -> Proof {
        let inside = (0..self.inside.len()).filter(|&vertex| self.inside[vertex]).collect();
        let bottleneck = Bottleneck::CutSet { inside, both_ways: self.both_ways };
        proof(self.routing, point, self.potentials(), bottleneck)
    }
}

fn proof(routing: &Routing, point: &[f64], potentials: Vec<f64>, bottleneck: Bottleneck) -> Proof {
    let demands = Demands::Flows(routing);
    let need = demands.revenue(&potentials);
    let capacity =
        (need - demands.cut(&potentials, CutKind::Feasibility).0.value_at(point)).max(0.0);
    let blocks =
        (0..demands.count()).filter(|&block| demands.price(&potentials, block) > 0.0).collect();
    (Shortage { blocks, need, capacity, bottleneck }, potentials)
}

/// `inside` is what a flow that has no route can reach.
pub fn of_stranded(routing: &Routing, point: &[f64], inside: Vec<bool>) -> Proof {
    CutSet { routing, inside, both_ways: false }.proof(point)
}

/// From the potentials of the least overload. `None` if they show no more than rounding error.
pub fn of_overload(routing: &Routing, point: &[f64], potentials: Vec<f64>) -> Option<Proof> {
    let count = routing.vertex_count;
    let mut sides: Vec<Vec<bool>> = Vec::new();
    if count <= ENUMERATED {
        sides.extend(
            (1..(1 << count) - 1).map(|bits| (0..count).map(|v| bits >> v & 1 == 1).collect()),
        );
    } else {
        for row in potentials.chunks(count) {
            let farthest = row.iter().copied().fold(0.0, f64::max);
            sides.push(row.iter().map(|&potential| potential <= 0.0).collect());
            sides.push(row.iter().map(|&potential| potential < farthest).collect());
        }
        sides.sort();
        sides.dedup();
        sides.truncate(TRIED);
    }
    let mut tightest: Option<(f64, CutSet)> = None;
    for inside in sides {
        for both_ways in [false, true] {
            let cut_set = CutSet { routing, inside: inside.clone(), both_ways };
            let lack = cut_set.lack(point);
            if lack > tightest.as_ref().map_or(0.0, |known| known.0) + SHORTAGE {
                tightest = Some((lack, cut_set));
            }
        }
    }
    let found = match tightest {
        Some((_, cut_set)) => cut_set.proof(point),
        None => proof(routing, point, potentials, Bottleneck::Metric),
    };
    (found.0.capacity < found.0.need * (1.0 - SHORTAGE)).then_some(found)
}
