//! The nodes that wait for a visit, and the order in which they get it.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Branch;

/// A dive is broken off at each multiple of this depth, since an unbounded integer has no bottom.
const DIVE_DEPTH: usize = 256;

pub struct Node<Region> {
    pub region: Region,
    /// No design in it that beats the incumbent costs less.
    pub bound: f64,
    pub depth: usize,
    /// The restriction that made it. The root has none.
    pub branch: Option<Branch>,
    /// Its parent's place in the record.
    pub(super) parent: Option<usize>,
    /// Counts the nodes as they are made, to break ties.
    pub(super) serial: usize,
}

/// The least bound goes first, except during a dive, which follows a node's children down.
pub struct OpenNodes<Region> {
    waiting: BinaryHeap<Node<Region>>,
    diving: Vec<Node<Region>>,
}

impl<Region> OpenNodes<Region> {
    pub fn new(region: Region, bound: f64) -> Self {
        let root = Node { region, bound, depth: 0, branch: None, parent: None, serial: 0 };
        Self { waiting: BinaryHeap::new(), diving: vec![root] }
    }

    pub fn pop(&mut self) -> Option<Node<Region>> {
        self.diving.pop().or_else(|| self.waiting.pop())
    }

    pub fn push(&mut self, node: Node<Region>, dive: bool) {
        if dive && !node.depth.is_multiple_of(DIVE_DEPTH) {
            self.diving.push(node);
        } else {
            self.waiting.push(node);
        }
    }

    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty() && self.diving.is_empty()
    }

    /// ∞ if there are none.
    pub fn least_bound(&self) -> f64 {
        let open = self.diving.iter().chain(self.waiting.peek());
        open.map(|node| node.bound).fold(f64::INFINITY, f64::min)
    }
}

/// The greatest node is the one to visit first.
impl<Region> Ord for Node<Region> {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.bound.total_cmp(&self.bound))
            .then((other.depth / DIVE_DEPTH).cmp(&(self.depth / DIVE_DEPTH)))
            .then(self.serial.cmp(&other.serial))
    }
}

impl<Region> PartialOrd for Node<Region> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Region> PartialEq for Node<Region> {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl<Region> Eq for Node<Region> {}
