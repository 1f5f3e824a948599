//! The open nodes of a branch-and-bound search, whatever a node holds and however it is bounded.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::{Branch, Fate, Tree, TreeNode};

/// How many nodes are recorded for the page.
const RECORDED: usize = 400;
/// Past this many open nodes the search goes depth first, so that its memory stays bounded.
const FRONTIER: usize = 50_000;
/// A dive is broken off at each multiple of this depth, since an unbounded integer has no bottom.
const DIVE: usize = 256;

pub struct Node<P> {
    pub payload: P,
    /// No design in it costs less.
    pub bound: f64,
    pub depth: usize,
    pub branch: Option<Branch>,
    parent: Option<usize>,
    serial: usize,
}

/// Best bound first, with dives. A node that is popped must be closed, split or put back before
/// [`Search::lower_bound`] is read.
pub struct Search<P> {
    waiting: BinaryHeap<Node<P>>,
    diving: Vec<Node<P>>,
    created: usize,
    frontier: usize,
    tree: Tree,
}

impl<P> Search<P> {
    pub fn new(payload: P, bound: f64) -> Self {
        let root = Node { payload, bound, depth: 0, branch: None, parent: None, serial: 0 };
        Self {
            waiting: BinaryHeap::new(),
            diving: vec![root],
            created: 0,
            frontier: FRONTIER,
            tree: Tree::default(),
        }
    }

    pub fn pop(&mut self) -> Option<Node<P>> {
        self.diving.pop().or_else(|| self.waiting.pop())
    }

    /// Returns a node that is not finished. It is the next to be popped.
    pub fn put_back(&mut self, node: Node<P>) {
        self.diving.push(node);
    }

    /// Records how a node ended. `point` is its relaxation's solution, or empty.
    pub fn close(&mut self, node: &Node<P>, point: &[f64], fate: Fate) {
        self.tree.total += 1;
        if self.tree.nodes.len() < RECORDED {
            let point = point.iter().copied().enumerate().filter(|y| y.1.abs() > 1e-9).collect();
            let Node { parent, branch, bound, .. } = *node;
            self.tree.nodes.push(TreeNode { parent, branch, bound, point, fate });
        }
    }

    /// Splits a node into children, each with its bound. With `dive`, the first is popped next.
    pub fn split(
        &mut self,
        node: &Node<P>,
        point: &[f64],
        children: [(Branch, f64, P); 2],
        dive: bool,
    ) {
        let (parent, depth) = (Some(self.tree.total), node.depth + 1);
        self.close(node, point, Fate::Branched(children[0].0.choice));
        let crowded = self.waiting.len() >= self.frontier;
        for (place, (branch, bound, payload)) in children.into_iter().enumerate().rev() {
            self.created += 1;
            let (branch, serial) = (Some(branch), self.created);
            let child = Node { payload, bound, depth, branch, parent, serial };
            if (crowded || (dive && place == 0)) && !depth.is_multiple_of(DIVE) {
                self.diving.push(child);
            } else {
                self.waiting.push(child);
            }
        }
    }

    /// The least bound of an open node, or ∞. The optimum is at least this or the best cost known.
    pub fn lower_bound(&self) -> f64 {
        let open = self.diving.iter().chain(self.waiting.peek());
        open.map(|node| node.bound).fold(f64::INFINITY, f64::min)
    }

    pub fn is_done(&self) -> bool {
        self.waiting.is_empty() && self.diving.is_empty()
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }
}

/// The greatest node is the one to visit first.
impl<P> Ord for Node<P> {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.bound.total_cmp(&self.bound))
            .then((other.depth / DIVE).cmp(&(self.depth / DIVE)))
            .then(self.serial.cmp(&other.serial))
    }
}

impl<P> PartialOrd for Node<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P> PartialEq for Node<P> {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl<P> Eq for Node<P> {}
