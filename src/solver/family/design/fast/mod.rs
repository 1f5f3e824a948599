//! The fast method for network design, break-bulk and budget problems: branch and bound on
//! Lagrangian bounds. It is not Benders decomposition.
//!
//! Relaxing flow conservation, with a multiplier for each flow at each vertex, leaves a problem that
//! is solved link by link (`multipliers`). Good multipliers come from dual ascent where the flows
//! share one origin (`dual_ascent`), and otherwise from a gradient method (`gradient`). Their bound
//! prunes the node or fixes links by reduced cost (`fixing`). Only a gap too fine for them goes to a
//! linear program with Benders cuts (`linear`). Start reading at `relaxation`, and then `node`.

mod bounder;
mod dominant;
mod dual_ascent;
mod feasibility;
mod fixing;
mod gradient;
mod graph;
mod instance;
mod linear;
mod meter;
mod multipliers;
mod node;
mod packed;
mod packing;
mod primal;
mod pseudocosts;
mod relaxation;
mod rows;
mod schedule;
mod steiner;
#[cfg(test)]
mod tests;
mod unsettled;

use std::rc::Rc;

use crate::model::{Problem, Routing};
use crate::solver::decomposition::chosen_start;
use crate::solver::{Settings, Solver};
use bounder::Bounder;
use instance::Instance;
use meter::WorkMeter;

pub fn solver(problem: &Rc<Problem>, routing: &Routing, settings: &Settings) -> Box<dyn Solver> {
    let bounder =
        Bounder::new(Instance::new(problem, routing), settings.rule, WorkMeter::default());
    if let Some(start) = chosen_start(problem, settings) {
        bounder
            .incumbent
            .offer(&start, problem.space.fixed_cost(&start) + routing.routing_cost(&start));
    }
    Box::new(relaxation::tree_solver(bounder, settings))
}
