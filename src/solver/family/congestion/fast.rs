//! The fast method under congestion: branch and bound on the system's routing (LeBlanc 1975).
//!
//! No routing is cheaper than the system's, and to the system more roads never hurt. So a node is
//! bounded by the system's cost with all its free roads built, and by the cuts of earlier such
//! assignments (`pool`). Nothing is assumed of how a road changes the equilibrium: each design that
//! these bounds leave is priced, though only until it is known to be no better than the incumbent.

use std::rc::Rc;

use super::earnings::Distances;
use super::neighbours::Neighbours;
use super::pool::Pool;
use crate::model::{Assignment, Problem, Roads, RouteChoice};
use crate::solver::lp::Failure;
use crate::solver::tree::states::{State, narrowest, propagate};
use crate::solver::tree::{
    Branch, Child, Incumbent, Node, Relaxation, Reporting, Search, Solution, Step, Tally,
    TreeSolver, is_worth_a_dive,
};
use crate::solver::{Phase, Settings, cause_of_infeasibility, tolerance};

/// An assignment that can't prune its node is left at this relative gap.
const LOOSE_GAP: f64 = 1e-2;
/// With fewer free choices than this, pricing the designs is quicker than bounding them.
const WORTH_BOUNDING: usize = 4;

pub struct SystemBound {
    problem: Rc<Problem>,
    system: Assignment,
    /// Prices designs, under the problem's own choice of routes.
    pricing: Assignment,
    pool: Pool,
    neighbours: Neighbours,
    task: Task,
    phase: Phase,
    assignments: usize,
    /// The work done outside the two assignments.
    work: u64,
}

/// What is under way. An assignment gets one round in each step.
enum Task {
    Idle,
    /// Pricing a heuristic's design.
    Trying(Vec<f64>),
    /// The system's assignment of this design, which has every road that the node allows.
    Bounding(Vec<f64>),
    /// Pricing this design, which has only the roads that the node demands.
    Pricing(Vec<f64>),
}

#[derive(Clone)]
pub struct Region {
    states: Vec<State>,
    /// By choice, the flow on its roads in the last system's assignment of this node or one above.
    loads: Option<Rc<[f64]>>,
}

pub fn solver(
    problem: &Rc<Problem>,
    (roads, route_choice): (Rc<Roads>, RouteChoice),
    start: Option<Vec<f64>>,
    settings: &Settings,
) -> TreeSolver<SystemBound> {
    let relaxation = SystemBound {
        problem: Rc::clone(problem),
        system: Assignment::new(Rc::clone(&roads), RouteChoice::System),
        pricing: Assignment::new(roads, route_choice),
        pool: Pool::new(&problem.space),
        neighbours: Neighbours::new(start),
        task: Task::Idle,
        phase: Phase::Heuristic,
        assignments: 0,
        work: 0,
    };
    TreeSolver::new(relaxation, Incumbent::none(), settings)
}

impl Relaxation for SystemBound {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        let states = self.problem.space.variables.iter().map(State::of);
        (Region { states: states.collect(), loads: None }, 0.0)
    }

    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        self.work += 200 + 10 * node.region.states.len() as u64;
        Ok(match std::mem::replace(&mut self.task, Task::Idle) {
            Task::Idle => self.begin(node, search),
            Task::Trying(design) => {
                if self.price(&design, search.incumbent())?.is_none() {
                    self.task = Task::Trying(design);
                }
                Step::Working
            }
            Task::Bounding(design) => self.bound(design, node, search),
            Task::Pricing(design) => match self.price(&design, search.incumbent())? {
                Some(cost) => self.conclude(design, cost, node, search),
                None => {
                    self.task = Task::Pricing(design);
                    Step::Working
                }
            },
        })
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        cutoff * (1.0 - tolerance::CONGESTED_GAP)
    }
}

impl SystemBound {
    /// Bounds the node by the cuts at hand, and decides what it needs next.
    fn begin(&mut self, node: &mut Node<Region>, search: &Search<Region>) -> Step<Region> {
        let (space, incumbent) = (&self.problem.space, search.incumbent());
        // The root is bounded first, so that a run that is stopped early has a lower bound.
        if (self.pool.added > 0 || !incumbent.exists())
            && let Some(design) = self.neighbours.next(space, incumbent)
        {
            self.assignments += 1;
            if self.pricing.set_design(&design) {
                self.task = Task::Trying(design);
            }
            return Step::Working;
        }
        self.phase = if node.depth == 0 { Phase::Root } else { Phase::Branching };
        let (threshold, Region { states, loads }) =
            (self.threshold(incumbent.cutoff()), &mut node.region);
        if !propagate(&space.constraints, states) {
            return Step::Infeasible;
        }
        self.work += self.pool.work();
        node.bound = node.bound.max(self.pool.bound(states, threshold));
        if node.bound >= threshold || !propagate(&space.constraints, states) {
            return self.beaten(node, threshold);
        }
        let free = || (0..states.len()).filter(|&choice| states[choice] == State::Free);
        let has_lost_a_road = |loads: &Rc<[f64]>| {
            states.iter().zip(loads.iter()).any(|(&own, &load)| own == State::Closed && load > 0.0)
        };
        let busiest = loads.as_ref().and_then(|loads| greatest(free(), loads));
        let is_stale = loads.as_ref().is_none_or(has_lost_a_road);
        let needs_bound = is_stale && free().count() >= WORTH_BOUNDING;
        if !needs_bound && let Some(choice) = busiest.or(free().next().filter(|_| is_stale)) {
            return self.branch(choice, node, search);
        }
        // With nothing to branch on, the system has no use for any road that is still free.
        let is_built = |&own: &State| own == State::Open || (needs_bound && own == State::Free);
        let design: Vec<f64> = states.iter().map(|own| f64::from(is_built(own))).collect();
        self.assignments += 1;
        let assignment = if needs_bound { &mut self.system } else { &mut self.pricing };
        if !assignment.set_design(&design) {
            return Step::Infeasible;
        }
        self.task = if needs_bound { Task::Bounding(design) } else { Task::Pricing(design) };
        Step::Working
    }

    /// A round of the system's assignment, or its cut once it is known whether it prunes the node.
    fn bound(
        &mut self,
        design: Vec<f64>,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Step<Region> {
        let (space, system) = (&self.problem.space, &self.system);
        let paid = space.fixed_cost(&narrowest(&node.region.states));
        let threshold = self.threshold(search.incumbent().cutoff());
        node.bound = node.bound.max(paid + system.least_cost());
        let is_in_vain = paid + system.cost() < threshold && system.relative_gap() <= LOOSE_GAP;
        if node.bound < threshold && !is_in_vain && !system.is_over() {
            self.system.improve();
            self.task = Task::Bounding(design);
            return Step::Working;
        }
        self.pool.add(&Distances::strong(system).cut(&design), space);
        self.work += 2 * system.roads().search_work();
        node.region.loads = Some(system.loads_by_choice(design.len()).into());
        if node.bound >= threshold { self.beaten(node, threshold) } else { Step::Working }
    }

    /// A round of the pricing. Once it is decided, gives what the design costs at least, and offers it.
    fn price(&mut self, design: &[f64], incumbent: &Incumbent) -> Result<Option<f64>, Failure> {
        let (space, pricing) = (&self.problem.space, &self.pricing);
        let fixed_cost = space.fixed_cost(design);
        if pricing.is_settled() {
            if space.allows(design) {
                incumbent.offer(design, fixed_cost + pricing.cost());
            }
            return Ok(Some(fixed_cost + pricing.cost()));
        }
        let least = fixed_cost + pricing.least_cost();
        if least >= self.threshold(incumbent.cutoff()) {
            return Ok(Some(least));
        }
        if pricing.is_over() {
            super::check_settled(pricing)?;
        }
        self.pricing.improve();
        Ok(None)
    }

    /// The node's narrowest design costs this much. If none of its free roads would draw any
    /// traffic, every design in the node has the same routes, and pays no less for its roads.
    fn conclude(
        &mut self,
        design: Vec<f64>,
        cost: f64,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Step<Region> {
        let states = &node.region.states;
        let is_free = |choice: usize| states[choice] == State::Free;
        let free = || (0..states.len()).filter(|&choice| is_free(choice));
        if free().next().is_some() {
            self.work += self.pricing.roads().search_work();
            let attractions = Distances::strong(&self.pricing).attractions(design.len(), is_free);
            if let Some(choice) = greatest(free(), &attractions) {
                return self.branch(choice, node, search);
            }
        }
        node.bound = node.bound.max(cost);
        let solution = Solution { value: node.bound, point: design };
        if node.bound >= self.threshold(search.incumbent().cutoff()) {
            return Step::Solved(solution);
        }
        // The design breaks a rule, which another road may mend.
        match free().next() {
            Some(choice) => self.branch(choice, node, search),
            None => Step::Infeasible,
        }
    }

    fn beaten(&self, node: &mut Node<Region>, threshold: f64) -> Step<Region> {
        if threshold.is_infinite() {
            return Step::Infeasible;
        }
        node.bound = node.bound.max(threshold);
        Step::Closed(Solution { value: node.bound, point: Vec::new() })
    }

    fn branch(&self, choice: usize, node: &Node<Region>, search: &Search<Region>) -> Step<Region> {
        let child = |up: bool| {
            let mut region = node.region.clone();
            region.states[choice] = State::fixed(up);
            Child { branch: Branch { choice, up, value: f64::from(up) }, bound: node.bound, region }
        };
        let point = self.pool.favourite(&node.region.states);
        let dive = is_worth_a_dive(node.bound, search.waiting_bound(), search.incumbent().cutoff());
        let solution = Solution { value: node.bound, point };
        Step::Split { solution, children: [child(true), child(false)], dive }
    }
}

/// The choice with the greatest value, if that is positive.
fn greatest(choices: impl Iterator<Item = usize>, values: &[f64]) -> Option<usize> {
    choices.filter(|&choice| values[choice] > 0.0).max_by(|&a, &b| values[a].total_cmp(&values[b]))
}

impl Reporting for SystemBound {
    fn tally(&self) -> Tally {
        let work = self.work + self.system.work + self.pricing.work;
        Tally { phase: self.phase, rounds: self.assignments, cuts: self.pool.added, work }
    }

    fn cause_of_infeasibility(&self) -> String {
        cause_of_infeasibility(&self.problem, [])
    }
}
