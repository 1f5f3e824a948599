//! A search for any design at all, where rules or a budget are so tight that rounding finds none.
//!
//! Multipliers are slow to show that there is none, since the bound must rise past every possible
//! cost. So this is the classic loop without costs: a master proposes a design that keeps the rules,
//! and each flow that it strands gives a feasibility cut.

use super::bounder::{ActiveNode, Bounder};
use crate::solver::cuts::{CutRule, Subproblem};
use crate::solver::family::design::cuts;
use crate::solver::master::{CutPool, Exact, Master};
use crate::solver::tree::STEP_WORK;

/// It gets as much work as the rest of the run, and this much more.
const HEAD_START: u64 = 200 * STEP_WORK;
/// The work of improving the design that it finds.
const DESCENT_WORK: u64 = 5_000_000;

pub struct Feasibility {
    subproblem: Box<dyn Subproblem>,
    pool: CutPool,
    master: Exact,
    work: u64,
    pub is_refuted: bool,
}

impl Bounder {
    /// `None` if the network is too large.
    pub fn feasibility(&self) -> Option<Feasibility> {
        let subproblem = cuts::subproblem(&self.instance.problem).ok()?;
        let mut space = self.instance.space().clone();
        space.variables.iter_mut().for_each(|variable| variable.cost = 0.0);
        let pool = CutPool::new(space, vec![0.0]);
        Some(Feasibility { subproblem, pool, master: Exact::default(), work: 0, is_refuted: false })
    }

    /// Goes on for its share of the work. Returns whether the whole problem is proved infeasible.
    pub async fn seek_design(&self, search: &mut Feasibility, node: &ActiveNode) -> bool {
        let (instance, space) = (&self.instance, self.instance.space());
        while !self.incumbent.exists() && 2 * search.work < self.meter.spent() + HEAD_START {
            search.work += STEP_WORK;
            self.meter.spend(STEP_WORK as usize).await;
            let proposal = match search.master.advance(&search.pool) {
                Ok(Some(proposal)) => proposal,
                Ok(None) => continue,
                Err(_) => break,
            };
            let Some(mut design) = proposal.design else {
                search.is_refuted = proposal.lower_bound == f64::INFINITY;
                return search.is_refuted;
            };
            // The more is open, the fewer links a cut has, and the stronger it is.
            for choice in 0..design.len() {
                let before = std::mem::replace(&mut design[choice], 1.0);
                if before == 0.0 && !space.allows(&design) {
                    design[choice] = 0.0;
                }
            }
            let Ok(priced) = search.subproblem.separate(&design, CutRule::Standard, &[]) else {
                break;
            };
            if priced.value.is_finite() {
                let built: Vec<bool> =
                    instance.routing.links.iter().map(|link| link.is_built(&design)).collect();
                self.offer(&built).await;
                if node.depth == 0 {
                    self.descend(&instance.locks(), &built, DESCENT_WORK).await;
                }
            } else {
                priced.cuts.into_iter().for_each(|cut| _ = search.pool.add(cut, 0));
            }
            search.master.begin(&search.pool, f64::INFINITY);
        }
        false
    }
}
