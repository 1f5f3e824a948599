//! The classic loop's master, solved to its optimum by branch and bound.

use std::ops::ControlFlow::{Break, Continue};

use super::{CutPool, Master, NodeLp, Optimum, Proposal, Purpose, Region};
use crate::solver::lp::Failure;
use crate::solver::tree::{Incumbent, Node, Relaxation, Search, Step};

pub struct Exact {
    lp: NodeLp,
    search: Search<Region>,
}

/// The master's linear program over the cuts as they stand. A design costs what the cuts say.
struct OverCuts<'a> {
    lp: &'a mut NodeLp,
    pool: &'a CutPool,
    /// If given, a solved node is left open and its solution is put here.
    paused: Option<&'a mut Option<Optimum>>,
}

impl Relaxation for OverCuts<'_> {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        self.lp.root()
    }

    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        Ok(match (self.lp.solve(node, search, self.pool, Purpose::Bound)?, &mut self.paused) {
            (Break(step), _) => step,
            (Continue(solved), Some(paused)) => {
                **paused = Some(solved.optimum);
                Step::Working
            }
            (Continue(solved), None) => {
                if let Some((design, value)) = &solved.design {
                    search.incumbent().offer(design, *value);
                }
                self.lp.settle(solved, node, search, self.pool)
            }
        })
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        self.pool.threshold(cutoff)
    }
}

impl Default for Exact {
    fn default() -> Self {
        let mut lp = NodeLp::default();
        Self { search: Search::new(lp.root(), Incumbent::none()), lp }
    }
}

impl Exact {
    /// Solves the root's linear program, and leaves the root open. `None` if that ended the root.
    pub(super) fn solve_root(&mut self, pool: &CutPool) -> Result<Option<Optimum>, Failure> {
        let mut root = None;
        self.search.step(&mut OverCuts { lp: &mut self.lp, pool, paused: Some(&mut root) })?;
        Ok(root)
    }

    pub(super) fn lower_bound(&self) -> f64 {
        self.search.lower_bound()
    }

    /// An unbounded master has no optimum to prove, so any design that it finds will do.
    fn has_answer(&self) -> bool {
        let incumbent = self.search.incumbent();
        self.search.is_done()
            || (incumbent.exists() && self.search.is_exhausted())
            || incumbent.exists() && incumbent.cutoff() == f64::NEG_INFINITY
    }
}

impl Master for Exact {
    fn is_boxed(&self) -> bool {
        self.lp.is_boxed
    }

    fn begin(&mut self, _pool: &CutPool, cutoff: f64) {
        self.lp.keep_box();
        self.search = Search::new(self.lp.root(), Incumbent::below(cutoff));
    }

    fn advance(&mut self, pool: &CutPool) -> Result<Option<Proposal>, Failure> {
        // The smaller the master, the more nodes fit in a few milliseconds.
        let size = pool.cut_count().max(pool.floors.len()) + pool.space.variables.len();
        for _ in 0..(4000 / (size + 1)).clamp(1, 32) {
            if self.has_answer() {
                return Ok(Some(Proposal {
                    design: self.search.incumbent().design().map(|design| design.to_vec()),
                    lower_bound: self.lower_bound(),
                    rounded_from: None,
                    tree: self.search.tree().clone(),
                }));
            }
            self.search.step(&mut OverCuts { lp: &mut self.lp, pool, paused: None })?;
        }
        Ok(None)
    }
}
