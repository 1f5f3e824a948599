//! Branch and bound: take a node, have the relaxation bound it, and prune it or split it.

use std::rc::Rc;

use super::open_nodes::OpenNodes;
use super::{Child, Fate, Incumbent, Node, Relaxation, Solution, Step, Tree};
use crate::solver::lp::Failure;

pub struct Search<Region> {
    incumbent: Rc<Incumbent>,
    open: OpenNodes<Region>,
    /// The node that the relaxation is working on.
    current: Option<Node<Region>>,
    created: usize,
    /// The least bound of a node that could be neither pruned nor split.
    unsettled: f64,
    /// Whether only a part of the designs is being searched. See [`Step::Confine`].
    is_confined: bool,
    tree: Tree,
}

/// A dive goes on while its bound is in the better half of the gap between the search's `least`
/// bound and the cutoff. Further up, the node is likely to be pruned before its turn comes.
pub fn is_worth_a_dive(bound: f64, least: f64, cutoff: f64) -> bool {
    bound <= least || bound - least <= 0.5 * (cutoff - least)
}

impl<Region> Search<Region> {
    /// `root` is what [`Relaxation::root`] gives.
    pub fn new((region, bound): (Region, f64), incumbent: Rc<Incumbent>) -> Self {
        Self {
            incumbent,
            open: OpenNodes::new(region, bound),
            current: None,
            created: 0,
            unsettled: f64::INFINITY,
            is_confined: false,
            tree: Tree::default(),
        }
    }

    /// Does one piece of work on one node. After a failure the bounds still hold.
    pub fn step(
        &mut self,
        relaxation: &mut impl Relaxation<Region = Region>,
    ) -> Result<(), Failure> {
        let Some(mut node) = self.current.take().or_else(|| self.next_node(relaxation)) else {
            return Ok(());
        };
        match relaxation.advance(&mut node, self) {
            Ok(Step::Working) => self.current = Some(node),
            Ok(Step::Infeasible) => self.tree.record(&node, node.bound, &[], Fate::Infeasible),
            Ok(Step::Closed(solution)) => self.close(&node, solution, self.pruned(), relaxation),
            Ok(Step::Solved(solution)) => self.close(&node, solution, Fate::Whole, relaxation),
            Ok(Step::Split { solution, children, dive }) => {
                let is_crowded = self.open.waiting() >= relaxation.most_waiting();
                self.split(&node, solution, children, [dive || is_crowded, is_crowded]);
            }
            Ok(Step::Confine(region)) => {
                *self = Self::new((region, f64::NEG_INFINITY), Rc::clone(&self.incumbent));
                self.is_confined = true;
            }
            Err(failure) => {
                self.current = Some(node);
                return Err(failure);
            }
        }
        Ok(())
    }

    /// `None` if there is none, or if the next one was pruned without a visit. The root is always
    /// visited, so that there is a relaxation to show.
    fn next_node(
        &mut self,
        relaxation: &mut impl Relaxation<Region = Region>,
    ) -> Option<Node<Region>> {
        if self.is_confined && self.open.is_empty() {
            *self = Self::new(relaxation.root(), Rc::clone(&self.incumbent));
        }
        let node = self.open.pop()?;
        if node.depth > 0 && node.bound >= relaxation.threshold(self.incumbent.cutoff()) {
            self.tree.record(&node, relaxation.round_bound(node.bound), &[], self.pruned());
            return None;
        }
        Some(node)
    }

    /// With no design to beat, a node is pruned only because it holds none.
    fn pruned(&self) -> Fate {
        let cutoff = self.incumbent.cutoff();
        if cutoff < f64::INFINITY { Fate::Pruned(cutoff) } else { Fate::Infeasible }
    }

    fn close(
        &mut self,
        node: &Node<Region>,
        solution: Solution,
        fate: Fate,
        relaxation: &impl Relaxation,
    ) {
        if node.bound < relaxation.threshold(self.incumbent.cutoff()) {
            self.unsettled = self.unsettled.min(node.bound);
        }
        self.tree.record(node, solution.value, &solution.point, fate);
    }

    fn split(
        &mut self,
        node: &Node<Region>,
        solution: Solution,
        children: [Child<Region>; 2],
        dives: [bool; 2],
    ) {
        let (parent, depth) = (Some(self.tree.total), node.depth + 1);
        let fate = Fate::Branched(children[0].branch.choice);
        self.tree.record(node, solution.value, &solution.point, fate);
        for (Child { branch, bound, region }, dive) in children.into_iter().zip(dives).rev() {
            self.created += 1;
            let (branch, serial) = (Some(branch), self.created);
            self.open.push(Node { region, bound, depth, branch, parent, serial }, dive);
        }
    }

    pub fn incumbent(&self) -> &Rc<Incumbent> {
        &self.incumbent
    }

    /// The least bound of the nodes that wait for a visit, or ∞.
    pub fn waiting_bound(&self) -> f64 {
        self.open.least_bound()
    }

    /// No design costs less, to within the relaxation's threshold.
    pub fn lower_bound(&self) -> f64 {
        if self.is_confined {
            return f64::NEG_INFINITY;
        }
        let current = self.current.as_ref().map_or(f64::INFINITY, |node| node.bound);
        self.waiting_bound().min(current).min(self.unsettled).min(self.incumbent.cutoff())
    }

    /// Whether no node is left, though perhaps only of a confined search.
    pub fn is_exhausted(&self) -> bool {
        self.current.is_none() && self.open.is_empty()
    }

    pub fn is_confined(&self) -> bool {
        self.is_confined
    }

    /// Whether every design has been accounted for.
    pub fn is_done(&self) -> bool {
        self.is_exhausted() && !self.is_confined
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }
}
