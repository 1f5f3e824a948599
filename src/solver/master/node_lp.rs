//! The master's linear program as the bound of a node, over a pool of cuts that may grow while the
//! search runs.
//!
//! A linear program is trusted only for bounds. A design is valued from the cuts themselves, and
//! where the two disagree the node is split again.

use std::ops::ControlFlow::{self, Break, Continue};

use super::branching::{Branching, as_design, choose_in_doubt, sides};
use super::{CutPool, Domain, Optimum, Purpose, Relaxed};
use crate::solver::lp::Failure;
use crate::solver::tree::{Child, Node, Search, Solution, Step, is_worth_a_dive};

/// While the master is unbounded, a box stands in for the missing bounds. Its half-width starts
/// here, and grows by a factor each time that it is searched in vain.
const FIRST_RADIUS: f64 = 16.0;
const RADIUS_GROWTH: f64 = 8.0;
const LAST_RADIUS: f64 = 1e14;
/// How often a node's line is split on a wide range though its solution is whole, before it is left
/// open. Such a split may take only one value off a range of 10⁹.
const DOUBTS: usize = 100;

#[derive(Default)]
pub struct Region {
    pub domain: Domain,
    /// The parent's objective, and how far the branch moves its choice.
    origin: Option<(f64, f64)>,
    /// The design that it gave before it was kept to be solved more finely.
    design: Option<Vec<f64>>,
    doubts: usize,
}

impl Region {
    /// Notes its solution's design, so that the node is shown as that design's if it ends there.
    pub fn remember(&mut self, design: &[f64]) {
        self.design = Some(design.to_vec());
    }
}

/// A relaxation calls [`NodeLp::solve`], and then either adds cuts and solves again, or calls
/// [`NodeLp::settle`].
#[derive(Default)]
pub struct NodeLp {
    branching: Branching,
    boxes_searched: i32,
    pub(super) is_boxed: bool,
}

/// The solution of a node that is still open.
pub struct NodeOptimum {
    pub optimum: Optimum,
    /// The solution and the master's value there, if it is a design valued below the incumbent.
    pub design: Option<(Vec<f64>, f64)>,
}

impl NodeLp {
    /// The root of a new search. If the last one was within a box, the next box is larger.
    pub fn root(&mut self) -> (Region, f64) {
        self.boxes_searched += i32::from(std::mem::take(&mut self.is_boxed));
        (Region::default(), f64::NEG_INFINITY)
    }

    /// Says that the last box was large enough, since it held a design.
    pub fn keep_box(&mut self) {
        self.is_boxed = false;
    }

    /// Solves a node's linear program. It breaks with the node's end if that is already clear.
    pub fn solve(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
        pool: &CutPool,
        purpose: Purpose,
    ) -> Result<ControlFlow<Step<Region>, NodeOptimum>, Failure> {
        let cutoff = search.incumbent().cutoff();
        let threshold = pool.threshold(cutoff);
        node.bound = node.bound.max(pool.base());
        if node.bound >= threshold && node.depth > 0 {
            return Ok(Break(beaten(node, search, node.bound, Vec::new())));
        }
        let optimum = match pool.relax(purpose, &mut node.region.domain, cutoff) {
            Ok(Relaxed::Solved(optimum)) => optimum,
            Ok(Relaxed::Infeasible) => return Ok(Break(Step::Infeasible)),
            Ok(Relaxed::Unbounded) if !self.is_boxed => return self.confine(pool).map(Break),
            other => {
                let failure = other.err().unwrap_or(Failure("The master has no minimum.".into()));
                return split_blindly(node, pool, cutoff).map(Break).ok_or(failure);
            }
        };
        if let (Some(branch), Some((before, distance))) = (node.branch, node.region.origin.take()) {
            self.branching.record(branch, distance, optimum.objective.min(cutoff) - before);
        }
        node.bound = node.bound.max(optimum.lasting_bound);
        if node.bound.max(optimum.bound) >= threshold {
            let value = node.bound.max(optimum.objective);
            node.bound = node.bound.max(optimum.bound);
            return Ok(Break(beaten(node, search, value, optimum.point)));
        }
        let design = as_design(&pool.space, &optimum.point).map(|design| {
            let value = pool.value(&design, cutoff);
            (design, value)
        });
        Ok(Continue(NodeOptimum { optimum, design: design.filter(|found| found.1 < threshold) }))
    }

    /// Closes or splits a solved node. Its design, if it has one, must have been offered.
    pub fn settle(
        &mut self,
        NodeOptimum { optimum, design }: NodeOptimum,
        node: &mut Node<Region>,
        search: &Search<Region>,
        pool: &CutPool,
    ) -> Step<Region> {
        let cutoff = search.incumbent().cutoff();
        node.region.design = design.map(|found| found.0);
        if optimum.unit >= 4.0 * pool.unit(cutoff) && cutoff > pool.base() {
            // The costs that matter have shrunk, so the linear program was too coarse.
            return Step::Working;
        }
        let value = node.bound.max(optimum.objective);
        if optimum.bound >= pool.threshold(cutoff) {
            node.bound = optimum.bound;
            return Step::Solved(Solution { value, point: optimum.point });
        }
        let bounds = pool.bounds(&node.region.domain, cutoff);
        let is_free = |&choice: &usize| bounds[choice].0 < bounds[choice].1;
        let fractional = self.branching.choose(pool, &optimum).filter(is_free);
        let choice = fractional.or_else(|| {
            node.region.domain.cool();
            choose_in_doubt(pool, &optimum, &bounds)
        });
        let Some(choice) = choice else {
            if pool.space.variables.iter().any(|variable| !variable.integer) {
                node.bound = optimum.bound;
            } else if bounds.iter().zip(&optimum.point).any(|(range, y)| (range.0 - y).abs() > 0.5)
            {
                // The new cutoff has moved a choice, so this is not the design that is left.
                return Step::Working;
            } else {
                // The node's one design has been valued, and is the incumbent or no better.
                node.bound = cutoff;
            }
            return Step::Solved(Solution { value, point: optimum.point });
        };
        let is_wide = bounds[choice].1 - bounds[choice].0 > DOUBTS as f64;
        let doubts = node.region.doubts + usize::from(fractional.is_none() && is_wide);
        if doubts > DOUBTS {
            return Step::Closed(Solution { value, point: optimum.point });
        }
        let (y, bound) = (optimum.point[choice], node.bound);
        let children = sides(choice, y, bounds[choice].1).map(|branch| {
            let origin = Some((optimum.objective, (branch.value - y).abs()));
            let region =
                Region { domain: node.region.domain.child(branch), origin, design: None, doubts };
            Child { branch, bound, region }
        });
        let dive = is_worth_a_dive(bound, search.waiting_bound().min(bound), cutoff);
        Step::Split { solution: Solution { value, point: optimum.point }, children, dive }
    }

    /// Too few cuts bound the master, so designs are sought within a box.
    fn confine(&mut self, pool: &CutPool) -> Result<Step<Region>, Failure> {
        let radius = (0..self.boxes_searched).fold(FIRST_RADIUS, |r, _| r * RADIUS_GROWTH);
        if radius > RADIUS_GROWTH * LAST_RADIUS {
            return Err(Failure(
                "The master is unbounded, and no box holds a better design.".into(),
            ));
        }
        let mut domain = Domain::default();
        for (choice, variable) in pool.space.variables.iter().enumerate() {
            let centre = 0f64.max(variable.lower).min(variable.upper).round();
            let side = |end: f64| if end.is_finite() { end } else { centre + radius.copysign(end) };
            domain.restrict(choice, side(variable.lower), side(variable.upper));
        }
        self.is_boxed = true;
        Ok(Step::Confine(Region { domain, ..Region::default() }))
    }
}

/// Ends a node that can't beat the incumbent. If the incumbent is its own design, it is shown so.
fn beaten(
    node: &mut Node<Region>,
    search: &Search<Region>,
    value: f64,
    point: Vec<f64>,
) -> Step<Region> {
    let incumbent = search.incumbent().design();
    match node.region.design.take().filter(|own| incumbent.as_deref() == Some(own)) {
        Some(point) => Step::Solved(Solution { value, point }),
        None => Step::Closed(Solution { value, point }),
    }
}

/// A linear program that can't be solved may yet be solved in halves.
fn split_blindly(node: &Node<Region>, pool: &CutPool, cutoff: f64) -> Option<Step<Region>> {
    let bounds = pool.bounds(&node.region.domain, cutoff);
    let is_binary = |&j: &usize| pool.space.variables[j].integer && bounds[j] == (0.0, 1.0);
    let children = sides((0..bounds.len()).find(is_binary)?, 0.0, 1.0).map(|branch| {
        let region = Region { domain: node.region.domain.child(branch), ..Region::default() };
        Child { branch, bound: node.bound, region }
    });
    let solution = Solution { value: node.bound, point: Vec::new() };
    Some(Step::Split { solution, children, dive: true })
}
