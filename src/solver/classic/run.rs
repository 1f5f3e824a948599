//! The state of a classic run, and the moves that the loop makes on it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::options::given_designs;
use super::stepper::News;
use crate::model::{InputError, Space};
use crate::solver::core_point::MovingCore;
use crate::solver::cuts::{CutRule, Separation};
use crate::solver::decomposition::{Decomposition, MasterProblem};
use crate::solver::lp::Failure;
use crate::solver::master::{Enumeration, Exact, Master, NO_ITERATION, Proposal, Rounding};
use crate::solver::{
    Detail, Event, Iteration, MasterKind, Outcome, Settings, Setup, Source, Status,
    cause_of_infeasibility,
};

/// A design to price, and where it came from.
pub type Candidate = (Vec<f64>, Source);

pub struct Run {
    pub parts: Decomposition,
    pub settings: Settings,
    pub setup: Setup,
    pub master_problem: MasterProblem,
    pub master_solver: Box<dyn Master>,
    pub given: BTreeMap<usize, Candidate>,
    pub outcome: Outcome,
    pub news: Rc<RefCell<News>>,
    core: Option<MovingCore>,
    /// The iteration under way, from its cut until the master has answered.
    iteration: Option<Iteration>,
    explain: bool,
}

pub fn new_master(space: &Space, settings: &Settings) -> Result<Box<dyn Master>, InputError> {
    Ok(match settings.master {
        MasterKind::BranchAndBound => Box::new(Exact::default()),
        MasterKind::Enumerate => Box::new(Enumeration::new(space)?),
        MasterKind::Round => Box::new(Rounding::new(settings.rounding_threshold)),
    })
}

impl Run {
    pub fn new(
        mut parts: Decomposition,
        settings: &Settings,
        explain: bool,
    ) -> Result<Self, InputError> {
        let given = given_designs(&parts, settings)?;
        let fixed_arcs = parts.fix_arcs(settings)?;
        parts.check_floor(settings.multi_cut)?;
        let master_solver = new_master(parts.space(), settings)?;
        let needs_core =
            settings.rule == CutRule::Pareto || (explain && parts.facts().shows_core_point);
        let core = needs_core.then(|| parts.core_point(settings.core.as_ref())).transpose()?;
        let master_problem = parts.master(settings.multi_cut);
        let (initial_cuts, floors) = (master_problem.seeds.clone(), master_problem.floors.clone());
        Ok(Self {
            setup: Setup { space: parts.space().clone(), fixed_arcs, initial_cuts, floors },
            core: core.map(|core| MovingCore::new(core, settings.core_strategy)),
            outcome: Outcome::unsolved(),
            settings: settings.clone(),
            iteration: None,
            news: Rc::new(RefCell::new(News { events: Vec::new(), outcome: Outcome::unsolved() })),
            parts,
            master_problem,
            master_solver,
            given,
            explain,
        })
    }

    pub async fn solve_subproblem(&self, design: &[f64]) -> Result<Separation, Failure> {
        self.pause().await;
        let mut separation = self.separate(design, self.rule())?;
        for &(iteration, customer, reach) in &self.settings.reaches {
            if iteration == self.outcome.iterations
                && separation.value.is_finite()
                && let Some(cut) = self.parts.subproblem.cut_at_reach(customer, reach)
            {
                separation.cuts[customer] = cut;
            }
        }
        for (_, duals) in self.settings.duals.iter().filter(|it| it.0 == self.outcome.iterations) {
            self.parts.subproblem.take_duals(design, duals, &mut separation);
        }
        Ok(separation)
    }

    pub fn separate(&self, design: &[f64], rule: CutRule) -> Result<Separation, Failure> {
        let core_point = self.core.as_ref().map_or(&[][..], |core| &core.current.values);
        self.parts.subproblem.separate(design, rule, core_point)
    }

    /// Returns the design's cost.
    pub fn update_upper_bound(&mut self, design: &[f64], separation: &Separation) -> f64 {
        let cost = self.parts.cost(design, separation);
        self.outcome.record(design, cost, self.master_problem.unbounded_if_feasible);
        cost
    }

    pub fn add_cut(&mut self, design: Vec<f64>, source: Source, cost: f64, separation: Separation) {
        let mut cuts = self.master_problem.add(&separation, self.outcome.iterations);
        if cuts.is_empty() {
            // The pool had it already, but the iteration still shows its cut.
            cuts.extend(separation.single_cut());
        }
        self.master_problem.pool.mark_priced(&design);
        let core_point = self.core.as_ref().map(|core| core.current.clone());
        if let Some(core) = &mut self.core {
            core.advance(&self.parts, cost.is_finite().then_some(&design));
        }
        self.iteration = Some(Iteration {
            design,
            source,
            cost,
            rule: self.rule(),
            core_point,
            cuts,
            lower_bound: self.outcome.lower_bound,
            upper_bound: self.outcome.upper_bound,
            next_design: None,
            binding: Vec::new(),
            detail: self.explain.then(|| Detail { separation, tree: Default::default() }),
        });
    }

    pub async fn solve_master(&mut self) -> Result<Proposal, Failure> {
        self.master_solver.begin(&self.master_problem.pool, self.outcome.upper_bound);
        loop {
            self.pause().await;
            if let Some(proposal) = self.master_solver.advance(&self.master_problem.pool)? {
                return Ok(proposal);
            }
        }
    }

    pub fn update_lower_bound(&mut self, proposal: &Proposal) {
        let Outcome { lower_bound, upper_bound, .. } = &mut self.outcome;
        if !self.master_problem.unbounded_if_feasible {
            *lower_bound = lower_bound.max(proposal.lower_bound).min(*upper_bound);
        }
    }

    /// If the master has nothing better to propose, takes its design away and gives the verdict.
    pub fn stop_if_bounds_meet(&mut self, proposal: &mut Proposal) {
        let (outcome, pool) = (&mut self.outcome, &self.master_problem.pool);
        proposal.design.take_if(|_| outcome.lower_bound >= pool.threshold(outcome.upper_bound));
        if proposal.design.is_none() {
            let cause = || cause_of_infeasibility(&self.parts.problem, pool.feasibility_cuts());
            outcome.close(proposal.lower_bound, cause);
        }
    }

    /// Ends the iteration. `None` ends the run: it is solved, or has reached a limit.
    pub fn next_design(&mut self, proposal: Proposal) -> Result<Option<Candidate>, Failure> {
        let Proposal { design, rounded_from, tree, .. } = proposal;
        let (outcome, pool) = (&self.outcome, &self.master_problem.pool);
        if let Some(iteration) = &mut self.iteration {
            let solution = rounded_from.as_ref().or(design.as_ref()).or(outcome.design.as_ref());
            iteration.binding = solution.map_or(Vec::new(), |point| pool.binding(point));
            iteration.binding.retain(|&tag| tag != NO_ITERATION);
            iteration.lower_bound = outcome.lower_bound;
            iteration.next_design.clone_from(&design);
            if let Some(detail) = &mut iteration.detail {
                detail.tree = tree;
            }
        }
        self.report_iteration();
        let Some(design) = design.filter(|_| !self.outcome.is_enough(&self.settings)) else {
            // A person may still ask what another design costs.
            let is_proved = self.outcome.status == Status::Optimal;
            return Ok(self.given.remove(&self.outcome.iterations).filter(|_| is_proved));
        };
        let source = match (rounded_from, self.master_solver.is_boxed()) {
            (Some(_), _) => Source::Rounded,
            (None, true) => Source::Boxed,
            (None, false) => Source::Master,
        };
        Ok(self.overriding_design()?.or(Some((design, source))))
    }

    pub fn report_iteration(&mut self) {
        if let Some(iteration) = self.iteration.take() {
            self.outcome.iterations += 1;
            self.news.borrow_mut().events.push(Event::Iterated(Box::new(iteration)));
        }
    }
}
