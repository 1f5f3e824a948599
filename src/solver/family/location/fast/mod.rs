//! The fast method for location: branch and bound on Lagrangian bounds.
//!
//! "Serve each customer once" is relaxed, with a multiplier λ for each customer. `ascent` and `sweep`
//! improve the multipliers, and `climb` repeats that for one node while it fixes sites by their
//! reduced costs. `rounding` finds designs. A linear master (`linear`) is solved only now and then,
//! to finish what the multipliers can't. The settings' cut rule plays no part.

mod ascent;
mod branching;
mod climb;
mod crossover;
mod global;
mod linear;
mod neighbors;
mod reduced;
mod relaxation;
mod rounding;
mod rows;
mod sweep;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use self::global::Global;
use self::relaxation::Lagrangian;
use crate::model::Problem;
use crate::solver::decomposition::given_start;
use crate::solver::family::location::cuts::covering_cut;
use crate::solver::family::location::table;
use crate::solver::tree::states::State;
use crate::solver::tree::{Reporting, Tally, TreeSolver};
use crate::solver::{Progress, Settings, cause_of_infeasibility};

/// Only this many customers are searched for the cause of infeasibility.
const CAUSE_CUSTOMERS: usize = 500;

pub fn solver(problem: &Rc<Problem>, settings: &Settings) -> TreeSolver<Lagrangian> {
    let mut global = Global::new(problem);
    global.offer(&first_design(problem));
    if let Ok(Some(start)) = given_start(problem, &problem.space, settings) {
        global.offer(&start.iter().map(|&y| y > 0.5).collect::<Vec<_>>());
    }
    let incumbent = Rc::clone(&global.incumbent);
    TreeSolver::new(Lagrangian::new(global), incumbent, settings)
}

/// A design to show before anything is sorted: the locked sites, and others spread over the list.
fn first_design(problem: &Problem) -> Vec<bool> {
    let sites = &problem.space.variables;
    let mut open: Vec<bool> = sites.iter().map(|site| site.lower > 0.5).collect();
    let free: Vec<usize> = (0..sites.len()).filter(|&site| !open[site]).collect();
    let wanted = table(problem).p.unwrap_or(sites.len().isqrt());
    let count = wanted.saturating_sub(sites.len() - free.len()).min(free.len());
    (0..count).for_each(|turn| open[free[turn * free.len() / count]] = true);
    open
}

impl Reporting for Lagrangian {
    fn tally(&self) -> Tally {
        let Global { rounds, cuts, ref neighbors, .. } = self.global;
        Tally { phase: self.phase, rounds, cuts, work: neighbors.work.total() }
    }

    fn cause_of_infeasibility(&self) -> String {
        let table = table(&self.global.problem);
        let lacks_a_site = |&customer: &usize| table.costs(customer).contains(&f64::INFINITY);
        let customers = (0..table.customers.len()).filter(lacks_a_site).take(CAUSE_CUSTOMERS);
        let cuts: Vec<_> = customers.map(|customer| covering_cut(table, customer)).collect();
        cause_of_infeasibility(&self.global.problem, &cuts)
    }

    /// A site is fixed for the designs that would *beat* the incumbent. It is shown only if the
    /// incumbent agrees, as every later one then does.
    fn annotate(&mut self, progress: &mut Progress) {
        let Some(incumbent) = self.global.incumbent.design() else { return };
        for (site, (state, &y)) in self.global.states().zip(&*incumbent).enumerate() {
            if state == Some(State::fixed(y > 0.5)) && !self.reported[site] {
                self.reported[site] = true;
                progress.fixed.push((site, y));
            }
        }
    }
}
