//! Shortest paths over some of the links, in flat arrays.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::Routing;

/// One way along a link.
#[derive(Clone, Copy)]
pub struct Step {
    pub next: usize,
    pub link: usize,
    pub cost: f64,
}

pub struct Graph {
    starts: Vec<usize>,
    steps: Vec<Step>,
}

/// Dijkstra's labels, which may be lowered while the search runs.
#[derive(Default)]
pub struct Labels {
    pub distances: Vec<f64>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Labels {
    pub fn reset(&mut self, count: usize) {
        self.distances.clear();
        self.distances.resize(count, f64::INFINITY);
        self.queue.clear();
    }

    #[inline]
    pub fn lower(&mut self, vertex: usize, distance: f64) -> bool {
        let is_lower = distance < self.distances[vertex];
        if is_lower {
            self.distances[vertex] = distance;
            self.queue.push(Reverse((distance.to_bits(), vertex)));
        }
        is_lower
    }

    #[inline]
    pub fn nearest(&mut self) -> Option<(usize, f64)> {
        loop {
            let Reverse((bits, vertex)) = self.queue.pop()?;
            if bits == self.distances[vertex].to_bits() {
                return Some((vertex, f64::from_bits(bits)));
            }
        }
    }
}

impl Graph {
    pub fn forward(routing: &Routing, keep: impl Fn(usize) -> bool) -> Self {
        Self::new(routing, &routing.outgoing, keep)
    }

    /// With every step reversed.
    pub fn backward(routing: &Routing, keep: impl Fn(usize) -> bool) -> Self {
        Self::new(routing, &routing.incoming, keep)
    }

    fn new(
        routing: &Routing,
        adjacent: &[Vec<(usize, usize)>],
        keep: impl Fn(usize) -> bool,
    ) -> Self {
        let mut starts = Vec::with_capacity(adjacent.len() + 1);
        let mut steps = Vec::with_capacity(2 * routing.links.len());
        for (vertex, ways) in adjacent.iter().enumerate() {
            starts.push(steps.len());
            let kept = ways.iter().filter(|&&(link, next)| next != vertex && keep(link));
            steps.extend(kept.map(|&(link, next)| Step {
                next,
                link,
                cost: routing.links[link].cost,
            }));
        }
        starts.push(steps.len());
        Self { starts, steps }
    }

    pub fn steps(&self, vertex: usize) -> &[Step] {
        &self.steps[self.starts[vertex]..self.starts[vertex + 1]]
    }

    /// The work of one search.
    pub fn work(&self) -> usize {
        25 * self.starts.len() + 3 * self.steps.len()
    }

    pub fn distances<'a>(&self, root: usize, labels: &'a mut Labels) -> &'a [f64] {
        self.distances_by([root], |_, step| step.cost, labels)
    }

    /// From the nearest root, with a length for each step out of a vertex.
    pub fn distances_by<'a>(
        &self,
        roots: impl IntoIterator<Item = usize>,
        length: impl Fn(usize, &Step) -> f64,
        labels: &'a mut Labels,
    ) -> &'a [f64] {
        labels.reset(self.starts.len() - 1);
        roots.into_iter().for_each(|root| _ = labels.lower(root, 0.0));
        while let Some((vertex, reached)) = labels.nearest() {
            for step in self.steps(vertex) {
                labels.lower(step.next, reached + length(vertex, step));
            }
        }
        &labels.distances
    }
}
