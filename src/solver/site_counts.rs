//! One problem, solved for one number of sites after another. The table of costs is worked out
//! once, and each solve starts from the last one's design.

use std::rc::Rc;

use super::{Method, Outcome, Settings, solve_until};
use crate::model::{
    Comparison, Constraint, Form, InputError, Location, Origin, Problem, Structure,
};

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
        require_count(Rc::make_mut(&mut self.problem), count);
        let Problem { space, .. } = &*self.problem;
        let start = self.problem.location().zip(self.last_design.take());
        let start = start.map(|(location, design)| self.grown(location, design, count));
        let start = start
            .filter(|design| space.allows(design))
            .map(|design| space.open_names(&design).into_iter().map(|name| (name, 1.0)).collect());
        let settings = Settings { method: Method::Fast, start, ..Settings::default() };
        let outcome = solve_until(&self.problem, &settings, should_stop)?;
        self.last_design.clone_from(&outcome.design);
        Ok(outcome)
    }

    /// Adds the site that saves most, until there are `count`.
    fn grown(&self, location: &Location, mut design: Vec<f64>, count: usize) -> Vec<f64> {
        loop {
            let open: Vec<usize> = (0..design.len()).filter(|&site| design[site] > 0.5).collect();
            let sites = self.problem.space.variables.iter();
            let mut savings: Vec<f64> = sites.map(|site| -site.cost).collect();
            if open.len() >= count.min(design.len()) {
                return design;
            }
            for costs in (0..location.customers.len()).map(|customer| location.costs(customer)) {
                let paid = open.iter().map(|&site| costs[site]).fold(f64::MAX, f64::min);
                savings
                    .iter_mut()
                    .zip(costs)
                    .for_each(|(sum, cost)| *sum += (paid - cost).max(0.0));
            }
            let closed = (0..design.len()).filter(|&site| design[site] < 0.5);
            let best = closed.max_by(|&a, &b| savings[a].total_cmp(&savings[b]));
            design[best.expect("fewer than all are open")] = 1.0;
        }
    }
}

fn require_count(problem: &mut Problem, count: usize) {
    let constraints = &mut problem.space.constraints;
    constraints.retain(|row| !matches!(row.origin, Origin::SiteCount | Origin::SiteLimit));
    let terms: Vec<_> = (0..problem.space.variables.len()).map(|site| (site, 1.0)).collect();
    let row = |op, origin| Constraint { terms: terms.clone(), op, rhs: count as f64, origin };
    match &mut problem.structure {
        // Without capacities, the location family takes a p beside fixed costs, and is faster so.
        Structure::Location(location)
            if problem.class.form == Form::PMedian || !problem.class.capacities =>
        {
            location.p = Some(count);
            constraints.insert(0, row(Comparison::Equal, Origin::SiteCount));
        }
        _ => constraints
            .extend([Comparison::AtLeast, Comparison::AtMost].map(|op| row(op, Origin::SiteLimit))),
    }
}
