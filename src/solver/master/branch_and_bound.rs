//! Branch and bound over a pool of cuts, which may grow while the search runs.
//!
//! A linear program is trusted only for bounds. A design is valued from the cuts themselves, and
//! where the two disagree the node is split again.

use super::branching::{Branching, choose_in_doubt, fractional_choices, sides};
use super::{CutPool, Domain, Fate, Master, Node, Optimum, Proposal, Relaxed, Search, Tree};
use crate::solver::lp::Failure;

/// The half-widths of the box that stands in for missing bounds while the master is unbounded.
const FIRST_RADIUS: f64 = 16.0;
const LAST_RADIUS: f64 = 1e14;

#[derive(Default)]
struct Region {
    domain: Domain,
    /// The parent's objective, and how far the branch moves its choice.
    origin: Option<(f64, f64)>,
    /// The design that it gave before it was put back to be solved more finely.
    design: Option<Vec<f64>>,
}

impl Region {
    fn new(domain: Domain, origin: Option<(f64, f64)>) -> Self {
        Self { domain, origin, design: None }
    }
}

pub struct BranchAndBound {
    search: Search<Region>,
    pseudocosts: Branching,
    best: Option<Vec<f64>>,
    cutoff: f64,
    /// The least bound of a node that could be neither settled nor split.
    unsettled: f64,
    radius: f64,
    boxed: bool,
}

/// A node whose relaxation is solved. Hand it back to `settle`, or to `revisit` after adding cuts.
pub struct Visit {
    pub optimum: Optimum,
    /// The solution and the master's value there, if it is a design valued below the best.
    pub design: Option<(Vec<f64>, f64)>,
    node: Node<Region>,
}

impl Visit {
    pub fn depth(&self) -> usize {
        self.node.depth
    }
}

impl Default for BranchAndBound {
    fn default() -> Self {
        Self {
            search: Search::new(Region::default(), f64::NEG_INFINITY),
            pseudocosts: Branching::default(),
            best: None,
            cutoff: f64::INFINITY,
            unsettled: f64::INFINITY,
            radius: FIRST_RADIUS,
            boxed: false,
        }
    }
}

impl BranchAndBound {
    /// Keeps a design if it is the best so far.
    pub fn offer(&mut self, design: &[f64], value: f64) {
        if value < self.cutoff {
            (self.best, self.cutoff) = (Some(design.to_vec()), value);
        }
    }

    pub fn cutoff(&self) -> f64 {
        self.cutoff
    }

    pub fn lower_bound(&self) -> f64 {
        let open = if self.boxed { f64::NEG_INFINITY } else { self.search.lower_bound() };
        open.min(self.unsettled).min(self.cutoff)
    }

    pub fn tree(&self) -> &Tree {
        self.search.tree()
    }

    pub fn is_done(&self) -> bool {
        self.search.is_done() && !self.boxed
    }

    /// Solves the next node's relaxation. `None` if that was enough to close it.
    pub fn visit(&mut self, pool: &CutPool) -> Result<Option<Visit>, Failure> {
        let Some(mut node) = self.search.pop() else { return self.widen().map(|()| None) };
        let threshold = pool.threshold(self.cutoff);
        node.bound = node.bound.max(pool.base());
        // The root is always solved, so that there is a relaxation to show.
        if node.bound >= threshold && node.depth > 0 {
            self.prune(&node, &[]);
            return Ok(None);
        }
        let optimum = match pool.relax(&mut node.payload.domain, self.cutoff) {
            Ok(Relaxed::Solved(optimum)) => optimum,
            Ok(Relaxed::Infeasible) => {
                self.search.close(&node, &[], Fate::Infeasible);
                return Ok(None);
            }
            Ok(Relaxed::Unbounded) if !self.boxed => {
                self.enclose(pool);
                return Ok(None);
            }
            other => return self.split_blindly(node, pool, other.err()).map(|()| None),
        };
        if let (Some(branch), Some((before, distance))) = (node.branch, node.payload.origin.take())
        {
            self.pseudocosts.record(branch, distance, optimum.objective.min(self.cutoff) - before);
        }
        node.bound = node.bound.max(optimum.lasting_bound);
        if node.bound.max(optimum.bound) >= threshold {
            node.bound = node.bound.max(optimum.objective);
            self.prune(&node, &optimum.point);
            return Ok(None);
        }
        let is_whole = fractional_choices(pool, &optimum.point).next().is_none();
        let design = is_whole.then(|| {
            let values = pool.space.variables.iter().zip(&optimum.point);
            // Adding zero turns −0 into 0.
            let design: Vec<f64> =
                values.map(|(v, &y)| if v.integer { y.round() + 0.0 } else { y }).collect();
            let value = pool.value(&design, self.cutoff);
            (design, value)
        });
        Ok(Some(Visit { optimum, design: design.filter(|found| found.1 < threshold), node }))
    }

    pub fn revisit(&mut self, visit: Visit) {
        self.search.put_back(visit.node);
    }

    /// Closes or splits a node. Its design, if it has one, must have been offered.
    pub fn settle(&mut self, visit: Visit, pool: &CutPool) {
        let Visit { optimum, mut node, design } = visit;
        node.payload.design = design.map(|found| found.0);
        if optimum.unit >= 4.0 * pool.unit(self.cutoff) && self.cutoff > pool.base() {
            // The costs that matter have shrunk, so the relaxation was too coarse.
            return self.search.put_back(node);
        }
        if optimum.bound >= pool.threshold(self.cutoff) {
            return self.close_as_whole(node, &optimum);
        }
        let bounds = pool.bounds(&node.payload.domain, self.cutoff);
        let is_free = |&choice: &usize| bounds[choice].0 < bounds[choice].1;
        let choice = self.pseudocosts.choose(pool, &optimum).filter(is_free).or_else(|| {
            node.payload.domain.cool();
            choose_in_doubt(pool, &optimum, &bounds)
        });
        let Some(choice) = choice else {
            if pool.space.variables.iter().any(|variable| !variable.integer) {
                self.unsettled = self.unsettled.min(optimum.bound);
            } else if bounds.iter().zip(&optimum.point).any(|(range, y)| (range.0 - y).abs() > 0.5)
            {
                // The new cutoff has moved a choice, so this is not the design that is left.
                return self.search.put_back(node);
            }
            return self.close_as_whole(node, &optimum);
        };
        let (value, bound) = (optimum.point[choice], node.bound);
        let children = sides(choice, value, bounds[choice].1).map(|branch| {
            let origin = Some((optimum.objective, (branch.value - value).abs()));
            (branch, bound, Region::new(node.payload.domain.child(branch), origin))
        });
        let least = self.search.lower_bound().min(bound);
        let dive = bound <= least || bound - least <= 0.5 * (self.cutoff - least);
        node.bound = optimum.objective.max(bound);
        self.search.split(&node, &optimum.point, children, dive);
    }

    fn close_as_whole(&mut self, mut node: Node<Region>, optimum: &Optimum) {
        node.bound = node.bound.max(optimum.objective);
        self.search.close(&node, &optimum.point, Fate::Whole);
    }

    /// A node that only its own design beats is recorded as that design's.
    fn prune(&mut self, node: &Node<Region>, point: &[f64]) {
        match node.payload.design.as_ref().filter(|&own| self.best.as_ref() == Some(own)) {
            Some(design) => self.search.close(node, design, Fate::Whole),
            None => self.search.close(node, point, Fate::Pruned(self.cutoff)),
        }
    }

    /// A relaxation that can't be solved may yet be solved in halves.
    fn split_blindly(
        &mut self,
        node: Node<Region>,
        pool: &CutPool,
        failure: Option<Failure>,
    ) -> Result<(), Failure> {
        let bounds = pool.bounds(&node.payload.domain, self.cutoff);
        let is_binary = |&j: &usize| pool.space.variables[j].integer && bounds[j] == (0.0, 1.0);
        let Some(choice) = (0..bounds.len()).find(is_binary) else {
            self.search.put_back(node);
            return Err(failure.unwrap_or_else(|| Failure("The master has no minimum.".into())));
        };
        let children = sides(choice, 0.0, 1.0).map(|branch| {
            (branch, node.bound, Region::new(node.payload.domain.child(branch), None))
        });
        self.search.split(&node, &[], children, true);
        Ok(())
    }

    /// Too few cuts bound the master, so the search is made within a box, which proves nothing.
    fn enclose(&mut self, pool: &CutPool) {
        let mut domain = Domain::default();
        for (choice, variable) in pool.space.variables.iter().enumerate() {
            let centre = 0f64.max(variable.lower).min(variable.upper).round();
            let side = |bound: f64| {
                if bound.is_finite() { bound } else { centre + self.radius.copysign(bound) }
            };
            domain.restrict(choice, side(variable.lower), side(variable.upper));
        }
        self.search = Search::new(Region::new(domain, None), f64::NEG_INFINITY);
        self.boxed = true;
    }

    fn widen(&mut self) -> Result<(), Failure> {
        if self.boxed {
            if self.radius > LAST_RADIUS {
                return Err(Failure("The cost seems to fall without limit.".into()));
            }
            self.radius *= 8.0;
            self.reopen();
        }
        Ok(())
    }

    fn reopen(&mut self) {
        self.search = Search::new(Region::default(), f64::NEG_INFINITY);
        (self.boxed, self.unsettled) = (false, f64::INFINITY);
    }
}

impl Master for BranchAndBound {
    fn begin(&mut self, _pool: &CutPool, cutoff: f64) {
        self.reopen();
        (self.best, self.cutoff) = (None, cutoff);
    }

    fn advance(&mut self, pool: &CutPool) -> Result<Option<Proposal>, Failure> {
        let size = pool.cut_count().max(pool.floors.len()) + pool.space.variables.len();
        for _ in 0..(4000 / (size + 1)).clamp(1, 32) {
            let found_any =
                self.best.is_some() && (self.search.is_done() || self.cutoff.is_infinite());
            if self.is_done() || found_any {
                let (lower_bound, tree) = (self.lower_bound(), self.tree().clone());
                return Ok(Some(Proposal {
                    design: self.best.take(),
                    lower_bound,
                    rounded_from: None,
                    tree,
                }));
            }
            if let Some(visit) = self.visit(pool)? {
                visit.design.iter().for_each(|(design, value)| self.offer(design, *value));
                self.settle(visit, pool);
            }
        }
        Ok(None)
    }
}
