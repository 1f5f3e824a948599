//! One problem, solved for one number of sites after another. The table of costs is worked out
//! once, and each solve starts from the last one's design.

use std::rc::Rc;

use super::{Method, Outcome, Settings, solve_until};
use crate::model::{InputError, Problem};
use crate::solver::family::location::heuristics::grown;

pub struct SiteCounts {
    problem: Rc<Problem>,
    last_design: Option<Vec<f64>>,
}

impl SiteCounts {
    /// The problem's own p, or least and most sites, are set aside.
    pub fn new(mut problem: Problem) -> Self {
        problem.start = None;
        Self { problem: Rc::new(problem), last_design: None }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The best design with exactly `count` sites, by the fast method.
    pub fn solve(
        &mut self,
        count: usize,
        should_stop: impl FnMut() -> bool,
    ) -> Result<Outcome, InputError> {
        Rc::make_mut(&mut self.problem).require_sites(count);
        let Problem { space, .. } = &*self.problem;
        let start = (self.last_design.take())
            .and_then(|design| grown(&self.problem, &design))
            .filter(|design| space.allows(design))
            .map(|design| space.open_names(&design).into_iter().map(|name| (name, 1.0)).collect());
        let settings = Settings { method: Method::Fast, start, ..Settings::default() };
        let outcome = solve_until(&self.problem, &settings, should_stop)?;
        self.last_design.clone_from(&outcome.design);
        Ok(outcome)
    }
}
