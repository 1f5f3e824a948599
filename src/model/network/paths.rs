//! Shortest paths to one node, and to many.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::model::NodeIx;

/// How many targets are swept together.
const BATCH: usize = 16;
/// Past this many sweeps of a batch, Dijkstra's method is quicker.
const SWEEP_LIMIT: usize = 64;

/// Dijkstra's method.
pub fn distances_to(graph: &DiGraph<(), f64>, target: NodeIx) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; graph.node_count()];
    distances[target.0] = 0.0;
    // The bits of numbers that aren't negative sort as the numbers do.
    let mut queue = BinaryHeap::from([Reverse((0u64, target.0))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        let reached = f64::from_bits(bits);
        if reached > distances[node] {
            continue;
        }
        for edge in graph.edges_directed(NodeIndex::new(node), petgraph::Incoming) {
            let (tail, through) = (edge.source().index(), reached + edge.weight());
            if through < distances[tail] {
                distances[tail] = through;
                queue.push(Reverse((through.to_bits(), tail)));
            }
        }
    }
    distances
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
    let mut sweeps = Some(Sweeps::new(graph));
    for batch in targets.chunks(BATCH) {
        sweeps.take_if(|sweeps| !sweeps.settle(batch));
        for (lane, &target) in batch.iter().enumerate() {
            if let Some(sweeps) = &sweeps {
                table.extend(sources.iter().map(|source| sweeps.distances[source.0][lane]));
            } else {
                let distances = distances_to(graph, target);
                table.extend(sources.iter().map(|source| distances[source.0]));
            }
        }
    }
    table
}

struct Sweeps {
    /// Each node's edges as length and head, shortest first.
    outgoing: Vec<Vec<(f64, usize)>>,
    order: Vec<usize>,
    distances: Vec<[f64; BATCH]>,
    /// The last sweep that lowered one of each node's distances.
    changed: Vec<Option<u8>>,
}

impl Sweeps {
    fn new(graph: &DiGraph<(), f64>) -> Self {
        let edges_of = |node| {
            let mut edges: Vec<_> =
                graph.edges(node).map(|edge| (*edge.weight(), edge.target().index())).collect();
            edges.sort_unstable_by_key(|edge| (edge.0 + 0.0).to_bits());
            edges
        };
        let outgoing: Vec<_> = graph.node_indices().map(edges_of).collect();
        let count = outgoing.len();
        Self {
            order: breadth_first(&outgoing),
            outgoing,
            distances: vec![[0.0; BATCH]; count],
            changed: vec![None; count],
        }
    }

    /// Whether the distances to these targets settled within the limit.
    fn settle(&mut self, targets: &[NodeIx]) -> bool {
        self.distances.fill([f64::INFINITY; BATCH]);
        self.changed.fill(None);
        for (lane, target) in targets.iter().cycle().take(BATCH).enumerate() {
            self.distances[target.0][lane] = 0.0;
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

    fn relax(&mut self, node: usize, sweep: u8) -> bool {
        let old = self.distances[node];
        let (mut new, mut farthest) = (old, f64::INFINITY);
        for (count, &(length, head)) in self.outgoing[node].iter().enumerate() {
            if count % 4 == 3 {
                farthest = new.iter().fold(0.0, |a, &b| if a > b { a } else { b });
            }
            if length >= farthest {
                break;
            }
            if self.changed[head] >= Some(sweep - 1) {
                for (best, onward) in new.iter_mut().zip(&self.distances[head]) {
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
fn breadth_first(outgoing: &[Vec<(f64, usize)>]) -> Vec<usize> {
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
            let count = 1 + random.below(50);
            let mut graph = DiGraph::new();
            let nodes: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
            for _ in 0..random.below(count * [2, 12][seed as usize % 2]) {
                let length = random.below(5) as f64 * random.unit();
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
        assert!(!Sweeps::new(&graph).settle(&[NodeIx(0)]));
        assert_agrees_with_petgraph(&graph);
    }
}
