//! Network design, design under a budget, and break-bulk: each flow takes its shortest path.

pub mod cuts;
pub mod fast;
pub mod heuristics;

use std::rc::Rc;

use self::heuristics::FixedArc;
use super::{BlockName, Designs, Facts, Family, FastMethod, Loads};
use crate::model::{InputError, Link, Problem, Routing};
use crate::solver::cuts::{CutRule, Formulation, Subproblem};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::lp::Failure;
use crate::solver::{Settings, Solver, causes};

pub const NETWORK_DESIGN: Facts = Facts {
    designs: Designs::Open,
    choice: "arc",
    block: "flow",
    duty: Some("carries every flow"),
    rules: &[CutRule::Standard, CutRule::Strong, CutRule::Pareto],
    heuristics: Heuristic::LOCAL_SEARCHES,
    formulations: &[Formulation::Disaggregated, Formulation::Aggregated],
    fixes_arcs: true,
    shows_core_point: false,
    narrowed_by: None,
    fast: FastMethod::MostlyLagrangian,
};
pub const UNDER_A_BUDGET: Facts =
    Facts { heuristics: Heuristic::ALL, fixes_arcs: false, ..NETWORK_DESIGN };
pub const BREAK_BULK: Facts = Facts { choice: "site", ..NETWORK_DESIGN };

pub fn family<'a>(problem: &'a Rc<Problem>, routing: &'a Routing) -> Box<dyn Family + 'a> {
    let Routing {
        vertex_count: _,
        links: _,
        commodities: _,
        // With these, `capacitated` stands in front of this family.
        capacities: _,
        split: _,
        node_names: _,
        extra_vertices: _,
        route_choice: _,
        outgoing: _,
        incoming: _,
        by_origin: _,
    } = routing;
    let _ =
        |Link { tail: _, head: _, cost: _, congestion: _, two_way: _, choice: _, element: _ }| ();
    // With congestion, only that family makes this one, for what delays have no bearing on.
    Box::new(Links { problem, routing })
}

struct Links<'a> {
    problem: &'a Rc<Problem>,
    routing: &'a Routing,
}

impl Family for Links<'_> {
    fn facts(&self) -> Facts {
        Facts::of(self.problem.class, Formulation::Disaggregated)
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        cuts::subproblem(self.problem)
    }

    fn obstacle(&self) -> Option<String> {
        let space = &self.problem.space;
        cuts::obstacle(space, self.routing).or_else(|| causes::unmet_constraint(space))
    }

    fn heuristic(&self, heuristic: Heuristic) -> Result<Trace, InputError> {
        heuristics::run(&self.problem.space, self.routing, heuristic)
    }

    fn first_design(&self) -> Option<Vec<f64>> {
        heuristics::start(&self.problem.space, self.routing)
    }

    fn fixed_arcs(&self) -> Vec<FixedArc> {
        heuristics::fix_arcs(&self.problem.space, self.routing)
    }

    fn fast(&self, settings: &Settings) -> Option<Box<dyn Solver>> {
        Some(fast::solver(self.problem, self.routing, settings))
    }

    fn loads(&self, design: &[f64]) -> Result<Option<Loads>, Failure> {
        let (routing, mut amounts) = (self.routing, Vec::new());
        for (origin, flows) in &routing.by_origin {
            let tree = routing.tree_from(*origin, |link| routing.links[link].length(design));
            for flow in flows.iter().map(|&flow| &routing.commodities[flow]) {
                let path = tree.path(flow.destination).into_iter().flatten();
                let path = path.filter(|&link| routing.links[link].is_drawn());
                amounts.extend(path.map(|link| (routing.links[link].element, flow.amount)));
            }
        }
        Ok(Loads::new(routing.routing_cost(design), amounts))
    }

    fn block_name(&self, block: usize) -> BlockName {
        let flow = &self.routing.commodities[block];
        let name = |vertex| self.routing.name_of(vertex).into();
        BlockName::Flow(name(flow.origin), name(flow.destination))
    }

    fn model_size(&self) -> Option<(usize, usize)> {
        Some((self.routing.commodities.len(), 2 * self.routing.links.len()))
    }
}
