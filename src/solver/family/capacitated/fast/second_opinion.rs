//! Where flows are tightly capacitated, cutting planes close a gap that no multipliers can. So once
//! the Lagrangian search has had a head start, a small problem is also solved as one whole model,
//! with an equal share of the work. The search takes that one's designs and its bound.

use std::rc::Rc;

use super::primal::Primal;
use crate::model::mip::{Linking, Model};
use crate::model::{Document, Kind, Problem};
use crate::solver::cuts::Formulation;
use crate::solver::tree::STEP_WORK;
use crate::solver::{Settings, Solver, Status, family};

const HEAD_START: u64 = 50 * STEP_WORK;
/// Flows × links. Past this, one linear program takes too long for a run that can be stopped.
const MOST_PAIRS: usize = 5000;
/// The work of one of its linear programs, for each such pair.
const PROGRAM_WORK: u64 = 12_000;

#[derive(Default)]
pub struct SecondOpinion {
    /// `None` before it starts, and after it ends.
    solver: Option<Box<dyn Solver>>,
    /// No design costs less.
    pub floor: f64,
    pub work: u64,
}

impl SecondOpinion {
    /// Takes a step if one is due, given the search's own work so far.
    pub fn keep_up(&mut self, problem: &Problem, primal: &mut Primal, search_work: u64) {
        if search_work < HEAD_START + self.work {
            return;
        }
        if self.work == 0 {
            (self.solver, self.work) = (whole_model(problem, primal), 1);
        }
        let Some(solver) = &mut self.solver else { return };
        solver.step(&mut Vec::new());
        let outcome = solver.outcome();
        self.work = (self.work + STEP_WORK)
            .max(PROGRAM_WORK * (pairs(problem) * outcome.iterations) as u64);
        let open = outcome.design.map(|design| design.iter().map(|&y| y > 0.5).collect::<Vec<_>>());
        // A design whose arithmetic fails is passed over, and the search goes on.
        open.iter().for_each(|open| _ = primal.offer(open));
        self.floor = self.floor.max(outcome.lower_bound);
        self.solver.take_if(|_| outcome.status != Status::Limit);
    }
}

fn pairs(problem: &Problem) -> usize {
    problem.routing().map_or(0, |routing| routing.commodities.len() * routing.links.len())
}

/// It starts from the incumbent, and its choices are the problem's own.
fn whole_model(problem: &Problem, primal: &Primal) -> Option<Box<dyn Solver>> {
    (1..=MOST_PAIRS).contains(&pairs(problem)).then_some(())?;
    let model = Model::of(problem, Linking::Disaggregated).ok()?;
    let mut whole = Problem::of_model(&Document::new("", Kind::mip("")), model, &[]).ok()?;
    whole.start = primal.incumbent.design().map(|design| whole.space.open_names(&design));
    family::of(&Rc::new(whole), Formulation::Disaggregated).ok()?.fast(&Settings::default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::family::capacitated::tests::{cases, designs, near};
    use crate::testing::cheapest;

    #[test]
    fn its_bound_and_its_design_are_the_optimum() {
        let mut feasible = 0;
        for (seed, problem) in cases(120).filter(|case| pairs(&case.1) > 0) {
            let least = cheapest(&designs(&problem));
            let (mut opinion, mut primal) = (SecondOpinion::default(), Primal::new(&problem));
            (0..200).for_each(|_| opinion.keep_up(&problem, &mut primal, u64::MAX));
            assert!(near(opinion.floor, least), "seed {seed}: {} for {least}", opinion.floor);
            assert!(near(primal.incumbent.cutoff(), least), "seed {seed}");
            feasible += usize::from(least.is_finite());
        }
        assert!(feasible >= 5, "{feasible}");
    }
}
