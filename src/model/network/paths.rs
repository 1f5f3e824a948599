//! Shortest paths to one node, and to many.

use std::ops::Add;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::model::{NodeIx, PathTree};

/// Past this many sweeps of a batch, Dijkstra's method is quicker.
const SWEEP_LIMIT: usize = 64;

pub fn distances_to(graph: &DiGraph<(), f64>, target: NodeIx) -> Vec<f64> {
    let steps = |node| {
        let edges = graph.edges_directed(NodeIndex::new(node), petgraph::Incoming);
        edges.map(|edge| (edge.id().index(), edge.source().index(), *edge.weight()))
    };
    PathTree::grow(graph.node_count(), target.0, steps).distances
}

/// The distances from `sources`, a row for each target, equal to Dijkstra's in every bit.
///
/// These are Bellman-Ford sweeps with a batch of targets side by side. They need no heap and they
/// vectorise, which pays unless shortest paths turn against the order of the sweep very often.
pub fn distance_table(
    graph: &DiGraph<(), f64>,
    sources: &[NodeIx],
    targets: &[NodeIx],
) -> Vec<f64> {
    let mut table = Vec::with_capacity(sources.len() * targets.len());
    // Each way takes over where the one before it gives up.
    let targets = Sweeps::<i16, 64>::fill(graph, sources, targets, &mut table);
    let targets = Sweeps::<f64, 16>::fill(graph, sources, targets, &mut table);
    for &target in targets {
        let distances = distances_to(graph, target);
        table.extend(sources.iter().map(|source| distances[source.0]));
    }
    table
}

/// A type to add lengths in. Short whole numbers fit four times as many in a vector.
trait Length: Copy + Default + PartialOrd + Add<Output = Self> + Into<f64> {
    /// Stands for no path. Two of them can be added.
    const FAR: Self;

    fn exactly(length: f64) -> Option<Self>;
}

impl Length for f64 {
    const FAR: Self = Self::INFINITY;

    fn exactly(length: f64) -> Option<Self> {
        Some(length)
    }
}

impl Length for i16 {
    const FAR: Self = Self::MAX / 2;

    fn exactly(length: f64) -> Option<Self> {
        Some(length as Self).filter(|&short| f64::from(short) == length && short < Self::FAR)
    }
}

fn larger<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

struct Sweeps<T, const BATCH: usize> {
    /// Each node's edges as length and head, shortest first.
    outgoing: Vec<Vec<(T, usize)>>,
    longest: T,
    order: Vec<usize>,
    distances: Vec<[T; BATCH]>,
    /// The last sweep that lowered one of each node's distances.
    changed: Vec<Option<u8>>,
}

impl<T: Length, const BATCH: usize> Sweeps<T, BATCH> {
    /// Adds the rows of as many targets as it can to the table, and returns the rest.
    fn fill<'a>(
        graph: &DiGraph<(), f64>,
        sources: &[NodeIx],
        mut targets: &'a [NodeIx],
        table: &mut Vec<f64>,
    ) -> &'a [NodeIx] {
        if targets.is_empty() {
            return targets;
        }
        let Some(mut sweeps) = Self::new(graph) else { return targets };
        while !targets.is_empty() {
            let (batch, rest) = targets.split_at(targets.len().min(BATCH));
            if !sweeps.settle(batch) || !sweeps.is_in_range() {
                break;
            }
            for lane in 0..batch.len() {
                let found = sources.iter().map(|source| sweeps.distances[source.0][lane]);
                table
                    .extend(found.map(|far| if far < T::FAR { far.into() } else { f64::INFINITY }));
            }
            targets = rest;
        }
        targets
    }

    /// `None` if a length doesn't fit the type.
    fn new(graph: &DiGraph<(), f64>) -> Option<Self> {
        let edges_of = |node| {
            let edges =
                graph.edges(node).map(|e| Some((T::exactly(*e.weight())?, e.target().index())));
            let mut edges = edges.collect::<Option<Vec<_>>>()?;
            edges.sort_unstable_by_key(|edge| (edge.0.into() + 0.0).to_bits());
            Some(edges)
        };
        let outgoing = graph.node_indices().map(edges_of).collect::<Option<Vec<_>>>()?;
        let count = outgoing.len();
        Some(Self {
            order: breadth_first(&outgoing),
            longest: outgoing.iter().flatten().map(|edge| edge.0).fold(T::default(), larger),
            outgoing,
            distances: vec![[T::FAR; BATCH]; count],
            changed: vec![None; count],
        })
    }

    /// Whether the distances to these targets settled within the limit.
    fn settle(&mut self, targets: &[NodeIx]) -> bool {
        self.distances.fill([T::FAR; BATCH]);
        self.changed.fill(None);
        for (lane, target) in targets.iter().cycle().take(BATCH).enumerate() {
            self.distances[target.0][lane] = T::default();
            self.changed[target.0] = Some(0);
        }
        (1..=SWEEP_LIMIT as u8).any(|sweep| {
            let mut settled = true;
            for position in 0..self.order.len() {
                settled &= !self.relax(self.order[position], sweep);
            }
            self.order.reverse();
            settled
        })
    }

    /// Whether no path can have been taken for none, by being too long for the type.
    fn is_in_range(&self) -> bool {
        let is_safe = |&far: &T| (far >= T::FAR) | (far + self.longest < T::FAR);
        self.distances.as_flattened().iter().fold(true, |all, far| all & is_safe(far))
    }

    fn relax(&mut self, node: usize, sweep: u8) -> bool {
        let old = self.distances[node];
        let (mut new, mut farthest) = (old, T::FAR);
        for (count, &(length, head)) in self.outgoing[node].iter().enumerate() {
            if count % 4 == 3 {
                farthest = new.iter().copied().fold(T::default(), larger);
            }
            if length >= farthest {
                break;
            }
            if self.changed[head] >= Some(sweep - 1) {
                for (best, &onward) in new.iter_mut().zip(&self.distances[head]) {
                    let through = onward + length;
                    *best = if *best < through { *best } else { through };
                }
            }
        }
        let lowered = new.iter().zip(&old).fold(false, |any, (new, old)| any | (new < old));
        if lowered {
            (self.distances[node], self.changed[node]) = (new, Some(sweep));
        }
        lowered
    }
}

/// An order in which a tree settles in two sweeps, one each way.
fn breadth_first<T>(outgoing: &[Vec<(T, usize)>]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; outgoing.len()]);
    for root in 0..outgoing.len() {
        let mut next = order.len();
        order.extend((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&node) = order.get(next) {
            let heads = outgoing[node].iter().map(|edge| edge.1);
            order.extend(heads.filter(|&head| !std::mem::replace(&mut seen[head], true)));
            next += 1;
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    fn assert_agrees_with_petgraph(graph: &DiGraph<(), f64>) {
        let nodes: Vec<NodeIx> = (0..graph.node_count()).map(NodeIx).collect();
        let table = distance_table(graph, &nodes, &nodes);
        for (target, row) in graph.node_indices().zip(table.chunks(nodes.len())) {
            let reversed = petgraph::visit::Reversed(graph);
            let known = petgraph::algo::dijkstra(reversed, target, None, |edge| *edge.weight());
            let distance = |node| known.get(&node).copied().unwrap_or(f64::INFINITY);
            assert_eq!(row, graph.node_indices().map(distance).collect::<Vec<_>>());
        }
    }

    #[test]
    fn sweeps_match_dijkstra_with_zeros_islands_and_one_way_arcs() {
        for seed in 0..150 {
            let random = &mut Random::new(seed);
            let count = 1 + random.below(90);
            let mut graph = DiGraph::new();
            let nodes: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
            for _ in 0..random.below(count * [2, 12][seed as usize % 2]) {
                // Fractions, short whole numbers, and whole numbers whose sums aren't short.
                let length =
                    random.below(5) as f64 * [random.unit(), 7.0, 2000.0][seed as usize % 3];
                graph.add_edge(nodes[random.below(count)], nodes[random.below(count)], length);
            }
            assert_agrees_with_petgraph(&graph);
        }
    }

    #[test]
    fn a_path_that_zigzags_against_the_sweeps_falls_back_on_dijkstra() {
        let random = &mut Random::new(1);
        let mut graph = DiGraph::new();
        let nodes: Vec<_> = (0..300).map(|_| graph.add_node(())).collect();
        for pair in nodes.windows(2) {
            graph.add_edge(nodes[0], pair[1], 1e3 + random.unit());
            graph.add_edge(pair[1], pair[0], 1.0);
        }
        assert!(!Sweeps::<f64, 16>::new(&graph).unwrap().settle(&[NodeIx(0)]));
        assert_agrees_with_petgraph(&graph);
    }
}
