//! Every origin's shortest paths, kept up to date as links come and go, with undo.

use crate::model::{Dijkstra, Routing};

/// Origins × vertices, at 32 bytes each.
const LABELS: usize = 3_000_000;

enum Change {
    Length { link: usize, length: f64 },
    Label { tree: usize, vertex: usize, distance: f64, parent: Option<(usize, usize)> },
    Cost { tree: usize, cost: f64 },
}

/// One origin's shortest paths.
struct Tree {
    search: Dijkstra,
    parents: Vec<Option<(usize, usize)>>,
}

pub struct Routes<'a> {
    routing: &'a Routing,
    lengths: Vec<f64>,
    trees: Vec<Tree>,
    costs: Vec<f64>,
    log: Vec<Change>,
    orphans: Vec<usize>,
    /// The links, trees and flows looked at so far, which stands in for a clock.
    pub work: u64,
}

impl<'a> Routes<'a> {
    /// `None` if the trees would take too much memory.
    pub fn new(routing: &'a Routing, design: &[f64]) -> Option<Self> {
        let origins = &routing.by_origin;
        if origins.len() * routing.vertex_count > LABELS {
            return None;
        }
        let lengths: Vec<f64> = routing.links.iter().map(|link| link.length(design)).collect();
        let trees = origins.iter().map(|group| routing.tree_from(group.0, |link| lengths[link]));
        let trees = trees
            .map(|tree| Tree { search: Dijkstra::resume(tree.distances), parents: tree.parents })
            .collect();
        let (log, orphans) = Default::default();
        let mut routes = Self { routing, lengths, trees, costs: Vec::new(), log, orphans, work: 0 };
        routes.costs = (0..origins.len()).map(|tree| routes.tree_cost(tree)).collect();
        Some(routes)
    }

    /// The routing cost; infinite if a flow is stranded.
    pub fn cost(&self) -> f64 {
        self.costs.iter().sum()
    }

    /// Builds a link, or removes it if it is built.
    pub fn flip(&mut self, link: usize) {
        let was_built = self.lengths[link].is_finite();
        let ends = &self.routing.links[link];
        self.log.push(Change::Length { link, length: self.lengths[link] });
        self.lengths[link] = if was_built { f64::INFINITY } else { ends.cost };
        self.work += 8 + self.trees.len() as u64;
        for tree in 0..self.trees.len() {
            let before = self.log.len();
            for (from, to) in ends.directions() {
                if !was_built {
                    self.relax(tree, link, from, to);
                } else if self.trees[tree].parents[to] == Some((link, from)) {
                    self.cut_off(tree, to);
                }
            }
            if self.log.len() > before {
                self.settle(tree);
                self.log.push(Change::Cost { tree, cost: self.costs[tree] });
                self.costs[tree] = self.tree_cost(tree);
                self.work += self.routing.by_origin[tree].1.len() as u64;
            }
        }
    }

    /// A point to come back to with [`Self::undo`].
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for change in self.log.drain(mark..).rev() {
            match change {
                Change::Length { link, length } => self.lengths[link] = length,
                Change::Cost { tree, cost } => self.costs[tree] = cost,
                Change::Label { tree, vertex, distance, parent } => {
                    self.trees[tree].search.distances[vertex] = distance;
                    self.trees[tree].parents[vertex] = parent;
                }
            }
        }
    }

    /// Forgets the way back.
    pub fn commit(&mut self) {
        self.log.clear();
    }

    fn tree_cost(&self, tree: usize) -> f64 {
        let flows =
            self.routing.by_origin[tree].1.iter().map(|&flow| &self.routing.commodities[flow]);
        flows.map(|flow| flow.amount * self.trees[tree].search.distances[flow.destination]).sum()
    }

    /// Logs the distance and the parent that a vertex had, and gives it a new parent.
    fn reparent(&mut self, tree: usize, vertex: usize, distance: f64, new: Option<(usize, usize)>) {
        let parent = std::mem::replace(&mut self.trees[tree].parents[vertex], new);
        self.log.push(Change::Label { tree, vertex, distance, parent });
    }

    #[inline]
    fn relax(&mut self, tree: usize, link: usize, from: usize, to: usize) {
        let search = &mut self.trees[tree].search;
        let before = search.distances[to];
        if search.lower(to, search.distances[from] + self.lengths[link]) {
            self.reparent(tree, to, before, Some((link, from)));
        }
    }

    /// Unlabels the subtree under `top`, and offers each of its vertices the ways in from outside.
    fn cut_off(&mut self, tree: usize, top: usize) {
        let routing = self.routing;
        let mut orphans = std::mem::take(&mut self.orphans);
        orphans.push(top);
        let mut position = 0;
        while let Some(&vertex) = orphans.get(position) {
            let distance = &mut self.trees[tree].search.distances[vertex];
            let before = std::mem::replace(distance, f64::INFINITY);
            self.reparent(tree, vertex, before, None);
            let parents = &self.trees[tree].parents;
            let children = routing.outgoing[vertex]
                .iter()
                .filter(|&&(link, next)| parents[next] == Some((link, vertex)));
            orphans.extend(children.map(|child| child.1));
            position += 1;
        }
        for vertex in orphans.drain(..) {
            self.work += 4 + 2 * routing.incoming[vertex].len() as u64;
            for &(link, from) in &routing.incoming[vertex] {
                self.relax(tree, link, from, vertex);
            }
        }
        self.orphans = orphans;
    }

    fn settle(&mut self, tree: usize) {
        let routing = self.routing;
        while let Some((vertex, _)) = self.trees[tree].search.nearest() {
            self.work += 8 + routing.outgoing[vertex].len() as u64;
            for &(link, next) in &routing.outgoing[vertex] {
                self.relax(tree, link, vertex, next);
            }
        }
    }
}
