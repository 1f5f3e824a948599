//! A network as one-way roads, since each direction of a link has its own flow and its own delay.

use std::ops::Range;

use super::Curve;
use crate::model::{Commodity, Dijkstra, Routing};

#[derive(Clone, Debug)]
pub struct Road {
    /// Its position in [`Routing::links`].
    pub link: usize,
    pub tail: usize,
    pub head: usize,
    pub choice: Option<usize>,
    pub curve: Curve,
}

impl Road {
    pub fn is_built(&self, design: &[f64]) -> bool {
        self.choice.is_none_or(|choice| design[choice] > 0.5)
    }
}

#[derive(Clone, Debug)]
pub struct Roads {
    /// In order of their tails.
    pub all: Vec<Road>,
    pub commodities: Vec<Commodity>,
    /// The commodities of each origin that has any.
    pub by_origin: Vec<(usize, Vec<usize>)>,
    pub vertex_count: usize,
    /// The roads that leave each vertex, and the head of each road.
    leaving: Vec<Range<usize>>,
    heads: Vec<usize>,
    /// For each vertex, the roads that enter it, with their tails.
    entering: Vec<Vec<(usize, usize)>>,
}

impl Roads {
    pub fn new(routing: &Routing) -> Self {
        let (mut all, mut leaving) = (Vec::new(), Vec::new());
        let mut entering = vec![Vec::new(); routing.vertex_count];
        for (tail, ways) in routing.outgoing.iter().enumerate() {
            let first = all.len();
            for &(link, head) in ways.iter().filter(|way| way.1 != tail) {
                let own = &routing.links[link];
                let curve = Curve::new(own.cost, own.congestion);
                entering[head].push((all.len(), tail));
                all.push(Road { link, tail, head, choice: own.choice, curve });
            }
            leaving.push(first..all.len());
        }
        Self {
            heads: all.iter().map(|road| road.head).collect(),
            commodities: routing.commodities.clone(),
            by_origin: routing.by_origin.clone(),
            vertex_count: routing.vertex_count,
            all,
            leaving,
            entering,
        }
    }

    /// Shortest paths from `origin`. `parents` gets the road by which each vertex is reached.
    pub fn search_from(
        &self,
        origin: usize,
        lengths: &[f64],
        search: &mut Dijkstra,
        parents: &mut [u32],
    ) {
        search.reset(self.vertex_count);
        search.lower(origin, 0.0);
        while let Some((vertex, reached)) = search.nearest() {
            for road in self.leaving[vertex].clone() {
                if search.lower(self.heads[road], reached + lengths[road]) {
                    parents[self.heads[road]] = road as u32;
                }
            }
        }
    }

    /// For each vertex that is a destination, the distances to it. Empty for the others.
    pub fn distances_to_destinations(&self, lengths: &[f64]) -> Vec<Vec<f64>> {
        let (mut distances, mut search) =
            (vec![Vec::new(); self.vertex_count], Dijkstra::default());
        for flow in &self.commodities {
            if distances[flow.destination].is_empty() {
                search.reset(self.vertex_count);
                search.lower(flow.destination, 0.0);
                while let Some((vertex, reached)) = search.nearest() {
                    for &(road, tail) in &self.entering[vertex] {
                        search.lower(tail, reached + lengths[road]);
                    }
                }
                distances[flow.destination].clone_from(&search.distances);
            }
        }
        distances
    }

    /// The work of one search from each origin, at about a nanosecond a unit.
    pub fn search_work(&self) -> u64 {
        let searches = self.by_origin.len() * (30 * self.vertex_count + 3 * self.all.len());
        (searches + 20 * self.commodities.len() + 200) as u64
    }
}
