//! Dijkstra's method, on any graph whose lengths are not negative.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
        let mut distances = vec![f64::INFINITY; vertices];
        let mut parents = vec![None; vertices];
        distances[root] = 0.0;
        // The bits of numbers that aren't negative sort as the numbers do.
        let mut queue = BinaryHeap::with_capacity(vertices);
        queue.push(Reverse((0u64, root)));
        while let Some(Reverse((bits, vertex))) = queue.pop() {
            let reached = f64::from_bits(bits);
            if reached > distances[vertex] {
                continue;
            }
            for (link, next, length) in steps(vertex) {
                let through = reached + length;
                if through < distances[next] {
                    (distances[next], parents[next]) = (through, Some((link, vertex)));
                    queue.push(Reverse((through.to_bits(), next)));
                }
            }
        }
        Self { distances, parents }
    }

    /// The links from the root to a vertex, if it is in reach.
    pub fn path(&self, vertex: usize) -> Option<Vec<usize>> {
        let steps = std::iter::successors(self.parents[vertex], |step| self.parents[step.1]);
        let mut links: Vec<usize> = steps.map(|step| step.0).collect();
        links.reverse();
        self.distances[vertex].is_finite().then_some(links)
    }
}
