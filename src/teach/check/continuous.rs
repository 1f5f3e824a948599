//! The verdict where the master has continuous variables, so that no list holds every design.
//!
//! The cut is judged on a few designs as if they were all. Then the solver looks for a design at
//! which the verdict fails, and adds it, until there is none.

use super::{Check, Checker, TypedCut, Verdict};
use crate::model::{Problem, Structure};
use crate::solver::Status;
use crate::solver::cuts::{Cut, CutKind};
use crate::teach::designs::{bounded, search};
use crate::teach::domination::plus;

const ROUNDS: usize = 30;
/// The solver's steps, of a few milliseconds each, that one search may take.
const STEPS: usize = 400;
/// Where a function falls without limit, its witness is sought this far out.
const FAR: f64 = 1e4;

impl Checker<'_> {
    pub(super) fn check_continuous(&mut self, typed: &TypedCut) -> Check {
        let is_optimality = typed.cut.kind == CutKind::Optimality;
        let mut is_proved = self.add_lowest(&plus(&Cut::sum([]), -1.0, &typed.cut), is_optimality);
        self.survey.designs.complete = true;
        // A feasibility cut is compared on infeasible designs, and a few of those prove nothing.
        self.survey.designs.infeasible.clear();
        let mut check = self.check_on_designs(typed);
        for round in 1..=ROUNDS {
            let Verdict::Dominated { better, .. } = &check.verdict else { break };
            is_proved &= self.add_lowest(&plus(better, -1.0, &check.cut), false);
            if self.covers(better, &check.cut) {
                break;
            }
            is_proved &= round < ROUNDS;
            check = self.check_on_designs(typed);
        }
        let rests_on_core_point = is_optimality && check.verdict == Verdict::Pareto;
        let is_settled =
            is_proved && check.exact && (self.survey.is_spanned || !rests_on_core_point);
        let exact = is_settled || matches!(check.verdict, Verdict::Invalid { .. });
        let verdict = if exact { check.verdict } else { Verdict::Unknown };
        Check { verdict, exact, is_valid: check.is_valid && is_proved, complete: false, ..check }
    }

    /// Adds the feasible design at which a linear function is lowest, with or without the true cost
    /// added to it. Returns whether it was proved lowest.
    fn add_lowest(&mut self, function: &Cut, with_cost: bool) -> bool {
        let mut problem = self.problem.clone();
        for (choice, y) in problem.space.variables.iter_mut().enumerate() {
            y.cost = f64::from(with_cost) * y.cost + function.coefficient(choice);
        }
        if let (Structure::Mip(mip), false) = (&mut problem.structure, with_cost) {
            mip.blocks.iter_mut().flat_map(|block| &mut block.variables).for_each(|x| x.cost = 0.0);
        }
        let boxed = Problem { space: bounded(&problem.space, FAR), ..problem.clone() };
        for (problem, is_whole) in [(problem, true), (boxed, false)] {
            let Some(outcome) = search(problem, STEPS) else { break };
            if outcome.status != Status::Unbounded {
                let cost = outcome.design.and_then(|design| self.survey.keep(design));
                let is_priced = cost.is_some_and(f64::is_finite);
                return is_whole && is_priced && outcome.status == Status::Optimal;
            }
        }
        false
    }
}
