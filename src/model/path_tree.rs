//! Dijkstra's method, on any graph whose lengths are not negative.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Dijkstra's distances and queue. The caller takes the [`nearest`](Self::nearest) vertex and
/// [`lower`](Self::lower)s its neighbours, so it can stop early, start from several roots, or
/// repair an old search. A whole search takes O(m log m) for m links.
#[derive(Clone, Default)]
pub struct Dijkstra {
    pub distances: Vec<f64>,
    /// Holds each distance as its bits, which sort as the numbers do when none is negative.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Dijkstra {
    /// Goes on from distances that are already settled.
    pub fn resume(distances: Vec<f64>) -> Self {
        Self { distances, queue: BinaryHeap::new() }
    }

    /// Starts again with every vertex out of reach, and keeps the memory.
    pub fn reset(&mut self, vertices: usize) {
        self.distances.clear();
        self.distances.resize(vertices, f64::INFINITY);
        self.queue.clear();
        self.queue.reserve(vertices);
    }

    /// Takes `distance` if it is shorter than the vertex's own, and says whether it was.
    #[inline]
    pub fn lower(&mut self, vertex: usize, distance: f64) -> bool {
        let is_lower = distance < self.distances[vertex];
        if is_lower {
            self.distances[vertex] = distance;
            self.revisit(vertex);
        }
        is_lower
    }

    /// Queues a vertex at its present distance.
    #[inline]
    pub fn revisit(&mut self, vertex: usize) {
        self.queue.push(Reverse((self.distances[vertex].to_bits(), vertex)));
    }

    /// The nearest vertex in the queue, with its distance. A tie goes to the lowest number.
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

/// Shortest paths from one vertex, or to it.
#[derive(Clone, Debug)]
pub struct PathTree {
    pub distances: Vec<f64>,
    /// The link that joins each vertex to the tree, with the vertex at its other end.
    pub parents: Vec<Option<(usize, usize)>>,
}

impl PathTree {
    /// `steps` gives the `(link, next vertex, length)` of each way on from a vertex. A link of
    /// infinite length is not there.
    pub fn grow<Steps>(vertices: usize, root: usize, steps: impl Fn(usize) -> Steps) -> Self
    where
        Steps: Iterator<Item = (usize, usize, f64)>,
    {
        let (mut search, mut parents) = (Dijkstra::default(), vec![None; vertices]);
        search.reset(vertices);
        search.lower(root, 0.0);
        while let Some((vertex, reached)) = search.nearest() {
            for (link, next, length) in steps(vertex) {
                if search.lower(next, reached + length) {
                    parents[next] = Some((link, vertex));
                }
            }
        }
        Self { distances: search.distances, parents }
    }

    /// The links from the root to a vertex, if it is in reach.
    pub fn path(&self, vertex: usize) -> Option<Vec<usize>> {
        let steps = std::iter::successors(self.parents[vertex], |step| self.parents[step.1]);
        let mut links: Vec<usize> = steps.map(|step| step.0).collect();
        links.reverse();
        self.distances[vertex].is_finite().then_some(links)
    }
}
