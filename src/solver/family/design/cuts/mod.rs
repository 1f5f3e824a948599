//! Network design cuts (§3.4.4).
//!
//! Any node potentials π give a flow from s to t the valid cut v ≥ π_t − π_s − Σ γ·y, where γ is
//! what a link's rise in potential exceeds its cost by. The rules differ only in their π.

mod core_point;
mod cut_set;
mod min_cost_flow;
mod obstacle;
mod pareto;
mod potentials;
mod standard;
mod strong;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::rc::Rc;

use crate::model::{InputError, Problem, Routing, Space, limits};
use crate::solver::cuts::{CorePoint, Cut, CutRule, Duals, Separation, Subproblem};
use crate::solver::lp::Failure;
use crate::solver::tolerance;

pub use cut_set::of_blocked_flows;
pub use min_cost_flow::{MinCostFlow, Sent};
pub use obstacle::obstacle;
pub use pareto::Pareto;
pub use potentials::{FlowDual, Potentials, optimality_cut};

/// Flows × vertices: a separation holds a potential for each.
const POTENTIALS: usize = 20_000_000;

/// A flow is huge if it costs this many times all the fixed costs and a middling flow together.
const HUGE_FLOW: f64 = 1e4;

pub fn subproblem(problem: &Rc<Problem>) -> Result<Box<dyn Subproblem>, InputError> {
    let routing = problem.routing().expect("this family routes flows");
    let size = routing.commodities.len().saturating_mul(routing.vertex_count);
    limits::check("pairs of a flow and a node for cuts flow by flow", size, POTENTIALS)?;
    Ok(Box::new(ShortestPaths {
        problem: problem.clone(),
        to_destination: OnceCell::new(),
        floors: OnceCell::new(),
    }))
}

/// The subproblem (3.28): a shortest path for each flow.
struct ShortestPaths {
    problem: Rc<Problem>,
    to_destination: OnceCell<Vec<Vec<f64>>>,
    floors: OnceCell<Vec<f64>>,
}

impl ShortestPaths {
    fn routing(&self) -> &Routing {
        self.problem.routing().expect("`subproblem` checked the structure")
    }

    /// The thesis's master knows only that a flow costs at least 0. But beside a huge flow its linear
    /// program would have no digits left for the others, so such a flow's floor is its shortest path.
    fn find_floors(&self) -> Vec<f64> {
        let routing = self.routing();
        let flows =
            routing.commodities.iter().zip(routing.path_lengths(|link| routing.links[link].cost));
        let costs: Vec<f64> = flows.map(|(flow, length)| flow.amount * length).collect();
        let mut sorted = costs.clone();
        sorted.sort_by(f64::total_cmp);
        let fixed: f64 = self.space().variables.iter().map(|choice| choice.cost).sum();
        let huge = HUGE_FLOW * (fixed + sorted[(sorted.len() - 1) / 2]);
        let is_huge = |cost: f64| cost.is_finite() && cost > huge && huge > 0.0;
        let floor = |cost| if is_huge(cost) { cost * (1.0 - tolerance::ROUNDING) } else { 0.0 };
        costs.into_iter().map(floor).collect()
    }

    /// The paths and distances at a design, before any rule has chosen potentials.
    fn route(&self, design: &[f64]) -> Potentials {
        let routing = self.routing();
        let unrouted = FlowDual { path: None, potentials: Vec::new() };
        let mut flows = vec![unrouted; routing.commodities.len()];
        let mut from_origin = vec![Vec::new(); routing.vertex_count];
        for (origin, sent) in &routing.by_origin {
            let tree = routing.tree_from(*origin, |link| routing.links[link].length(design));
            for &flow in sent {
                flows[flow].path = tree.path(routing.commodities[flow].destination);
            }
            from_origin[*origin] = tree.distances;
        }
        let to_destination =
            self.to_destination.get_or_init(|| strong::look_ahead(routing)).clone();
        Potentials { flows, from_origin, to_destination }
    }
}

impl Subproblem for ShortestPaths {
    fn space(&self) -> &Space {
        &self.problem.space
    }

    fn block_count(&self) -> usize {
        self.routing().commodities.len()
    }

    fn floor(&self, block: usize) -> f64 {
        self.floors.get_or_init(|| self.find_floors())[block]
    }

    fn separate(
        &self,
        design: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure> {
        let routing = self.routing();
        let mut duals = self.route(design);
        if duals.flows.iter().any(|flow| flow.path.is_none()) {
            let cuts = cut_set::of_stranded_flows(routing, &duals);
            return Ok(Separation::new(f64::INFINITY, cuts, Duals::Routing(duals)));
        }
        let mut pareto =
            (rule == CutRule::Pareto).then(|| pareto::Pareto::new(routing, design, core_point));
        let (mut value, mut cuts) = (0.0, Vec::with_capacity(routing.commodities.len()));
        for (block, flow) in routing.commodities.iter().enumerate() {
            let distances = &duals.from_origin[flow.origin];
            let length = distances[flow.destination];
            let strong =
                || strong::potentials(flow, distances, &duals.to_destination[flow.destination]);
            let potentials = match &mut pareto {
                Some(pareto) => pareto.potentials(block, length).unwrap_or_else(strong),
                None if rule == CutRule::Strong => strong(),
                None => standard::potentials(distances),
            };
            value += flow.amount * length;
            cuts.push(optimality_cut(routing, block, &potentials));
            duals.flows[block].potentials = potentials;
        }
        let falls_short = pareto.is_some_and(|pareto| pareto.has_fallen_short);
        Ok(Separation { value, cuts, duals: Duals::Routing(duals), falls_short })
    }

    fn separate_fractional(&self, point: &[f64]) -> Vec<Cut> {
        let routing = self.routing();
        let (network, mut cuts) = (MinCostFlow::new(routing, |choice| point[choice]), Vec::new());
        let cut_sets = of_blocked_flows(routing, network, |block, potentials| {
            cuts.push(optimality_cut(routing, block, potentials));
        });
        if cut_sets.is_empty() { cuts } else { cut_sets }
    }

    fn core_point(&self) -> Option<CorePoint> {
        core_point::uniform(self.space(), self.routing())
    }
}
