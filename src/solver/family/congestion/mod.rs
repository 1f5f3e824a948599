//! Design with congestion (§2.4) and at user equilibrium (§2.5), for every kind that routes flows.
//!
//! The system's cost is convex in the design, and has generalised Benders cuts (`earnings`). The
//! travellers' cost is not: a new road can raise it. It is never below the system's, though, so the
//! same cuts bound it, and a design that has been priced is struck out (`cuts`).

pub mod cuts;
mod earnings;
mod fast;
mod neighbours;
mod pool;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::{Facts, Family, FastMethod, Loads, design};
use crate::model::{Assignment, InputError, Problem, Roads, RouteChoice, Routing};
use crate::solver::cuts::{Formulation, Subproblem};
use crate::solver::decomposition::chosen_start;
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::lp::Failure;
use crate::solver::{Settings, Solver};

/// What is left of a kind's offer under congestion. Its heuristics and its tests for fixing arcs
/// take each flow to go its own shortest way, and a linear formulation can't be written.
pub fn facts(uncongested: Facts) -> Facts {
    Facts {
        heuristics: &[],
        formulations: &[Formulation::Disaggregated],
        fixes_arcs: false,
        fast: FastMethod::SystemBound,
        ..uncongested
    }
}

pub fn family<'a>(
    problem: &'a Rc<Problem>,
    routing: &'a Routing,
    route_choice: RouteChoice,
) -> Box<dyn Family + 'a> {
    let (roads, free_flow) = (Rc::new(Roads::new(routing)), design::family(problem, routing));
    Box::new(Congested { problem, routing, roads, route_choice, free_flow })
}

struct Congested<'a> {
    problem: &'a Rc<Problem>,
    routing: &'a Routing,
    roads: Rc<Roads>,
    route_choice: RouteChoice,
    /// The same network without its delays. The same designs are feasible in it.
    free_flow: Box<dyn Family + 'a>,
}

impl Family for Congested<'_> {
    fn facts(&self) -> Facts {
        Facts::of(self.problem.class, Formulation::Disaggregated)
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        let free_flow = self.free_flow.subproblem()?;
        let Self { problem, roads, route_choice, .. } = self;
        Ok(Box::new(cuts::Assignments::new(problem, roads, *route_choice, free_flow)))
    }

    fn obstacle(&self) -> Option<String> {
        self.free_flow.obstacle()
    }

    fn heuristic(&self, _heuristic: Heuristic) -> Result<Trace, InputError> {
        Err(InputError(
            "The thesis's heuristics send each flow by its shortest path, whatever the others do. \
             Set the congestion aside (--ignore congestion), or solve with the fast method."
                .into(),
        ))
    }

    fn first_design(&self) -> Option<Vec<f64>> {
        let mut free_flow = self.routing.clone();
        free_flow.route_choice = None;
        design::heuristics::start(&self.problem.space, &free_flow)
    }

    fn fast(&self, settings: &Settings) -> Option<Box<dyn Solver>> {
        let roads = (Rc::clone(&self.roads), self.route_choice);
        let start = chosen_start(self.problem, settings).or_else(|| self.first_design());
        Some(Box::new(fast::solver(self.problem, roads, start, settings)))
    }

    fn loads(&self, design: &[f64]) -> Result<Option<Loads>, Failure> {
        let mut assignment = Assignment::new(Rc::clone(&self.roads), self.route_choice);
        if !assignment.solve(design) {
            return Ok(None);
        }
        check_settled(&assignment)?;
        let links = self.roads.all.iter().map(|road| &self.routing.links[road.link]);
        let used = links.zip(assignment.loads()).filter(|used| used.0.is_drawn() && *used.1 > 0.0);
        Ok(Loads::new(assignment.cost(), used.map(|(link, &load)| (link.element, load))))
    }
}

/// An assignment that was given up has no cost that can be trusted.
fn check_settled(assignment: &Assignment) -> Result<(), Failure> {
    if assignment.is_settled() {
        return Ok(());
    }
    Err(Failure(format!(
        "The traffic did not settle: its relative gap stayed at {:.1e}.",
        assignment.relative_gap()
    )))
}
