//! Shortest paths over some of the links, in flat arrays.

use crate::model::{Dijkstra, Link, Routing};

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

impl Graph {
    pub fn forward(routing: &Routing, keep: impl Fn(usize) -> bool) -> Self {
        Self::new(&routing.links, &routing.outgoing, keep)
    }

    /// With every step reversed.
    pub fn backward(routing: &Routing, keep: impl Fn(usize) -> bool) -> Self {
        Self::new(&routing.links, &routing.incoming, keep)
    }

    fn new(links: &[Link], adjacent: &[Vec<(usize, usize)>], keep: impl Fn(usize) -> bool) -> Self {
        let mut starts = Vec::with_capacity(adjacent.len() + 1);
        let mut steps = Vec::with_capacity(2 * links.len());
        for (vertex, ways) in adjacent.iter().enumerate() {
            starts.push(steps.len());
            let kept = ways.iter().filter(|&&(link, next)| next != vertex && keep(link));
            let step = |&(link, next): &(usize, _)| Step { next, link, cost: links[link].cost };
            steps.extend(kept.map(step));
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

    pub fn distances<'a>(&self, root: usize, search: &'a mut Dijkstra) -> &'a [f64] {
        self.distances_by([root], |_, step| step.cost, search)
    }

    /// From the nearest root, with a length for each step out of a vertex.
    pub fn distances_by<'a>(
        &self,
        roots: impl IntoIterator<Item = usize>,
        length: impl Fn(usize, &Step) -> f64,
        search: &'a mut Dijkstra,
    ) -> &'a [f64] {
        search.reset(self.starts.len() - 1);
        roots.into_iter().for_each(|root| _ = search.lower(root, 0.0));
        while let Some((vertex, reached)) = search.nearest() {
            for step in self.steps(vertex) {
                search.lower(step.next, reached + length(vertex, step));
            }
        }
        &search.distances
    }
}
