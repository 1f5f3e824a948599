//! Every kind of network problem, once its sites or arcs have capacities (§2.2).

mod cuts;
mod earnings;
mod fast;
mod heuristics;
mod multicommodity;
mod plan;
mod shortage;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use cuts::Tolls;
pub use earnings::{Demands, Facility, Offer, fill};
pub use plan::{Bottleneck, Plan, Share, Shortage};

use super::{Facts, Family, FastMethod, Loads};
use crate::model::number::result;
use crate::model::{InputError, Problem, limits};
use crate::solver::cuts::{CutRule, Formulation, Subproblem};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::lp::Failure;
use crate::solver::tolerance::OVERLOAD;
use crate::solver::{self, Settings, Solver};

/// Flows × links: a linear program mixes the routes of all the flows at once.
const FLOW_LINK_PAIRS: usize = 2_000_000;
/// The steps of the fast method that go to a first design, if it has one by then, and at most.
const FIRST_STEPS: [usize; 2] = [2, 100];

/// What is left of the facts of the same kind without capacities.
pub fn facts(plain: Facts, has_flows: bool) -> Facts {
    Facts {
        duty: Some(match has_flows {
            true => "carries every flow within the capacities",
            false => "serves every customer within the capacities",
        }),
        rules: CutRule::GENERAL,
        heuristics: match has_flows {
            true => &[Heuristic::Interchange, Heuristic::AddDrop],
            false => Heuristic::LOCAL_SEARCHES,
        },
        formulations: &[Formulation::Disaggregated],
        fixes_arcs: false,
        shows_core_point: false,
        fast: FastMethod::Lagrangian,
        narrowed_by: Some(match has_flows {
            true => "with capacities, since a flow may not get its shortest path",
            false => "with capacities, since a customer may not get its nearest site",
        }),
        ..plain
    }
}

/// `plain` is the family of the same problem without its capacities.
pub fn family<'a>(
    problem: &'a Rc<Problem>,
    demands: Demands<'a>,
    plain: Box<dyn Family + 'a>,
) -> Result<Box<dyn Family + 'a>, InputError> {
    if let Demands::Flows(routing) = demands {
        let pairs = routing.commodities.len() * routing.links.len().max(routing.vertex_count);
        limits::check("pairs of a flow and an arc under capacities", pairs, FLOW_LINK_PAIRS)?;
    }
    Ok(Box::new(Capacitated { problem, demands, plain }))
}

/// The demands, for the parts of this family that outlive a borrow of them.
fn demands(problem: &Problem) -> Demands<'_> {
    Demands::of(problem).expect("only a problem with capacities has this family")
}

struct Capacitated<'a> {
    problem: &'a Rc<Problem>,
    demands: Demands<'a>,
    plain: Box<dyn Family + 'a>,
}

impl Capacitated<'_> {
    fn too_few_sites(&self) -> Option<String> {
        let (location, sites) = (self.problem.location()?, &self.problem.space.variables);
        let (p, need) = (location.p?, self.demands.total());
        let mut sizes: Vec<_> =
            sites.iter().map(|site| site.lower).zip(&location.capacities).collect();
        sizes.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.total_cmp(a.1)));
        let held = sizes.iter().take(p).fold(0.0, |sum, size| sum + size.1);
        (held < need * (1.0 - OVERLOAD)).then(|| {
            let [need, held, lack] = [need, held, need - held].map(result);
            format!("The customers need {need}, and with p = {p} the sites hold at most {held}: {lack} too little.")
        })
    }
}

impl Family for Capacitated<'_> {
    fn facts(&self) -> Facts {
        Facts::of(self.problem.class, Formulation::Disaggregated)
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        Ok(Box::new(cuts::SharedCapacity(Rc::clone(self.problem))))
    }

    fn obstacle(&self) -> Option<String> {
        let with_everything = || {
            let widest: Vec<f64> = self.problem.space.variables.iter().map(|y| y.upper).collect();
            let shortage = self.demands.describe(&self.demands.solve(&widest).ok()?.0.shortage?);
            Some(format!(
                "Capacity is short even with every {} open. {shortage}.",
                self.facts().choice
            ))
        };
        self.plain.obstacle().or_else(with_everything).or_else(|| self.too_few_sites())
    }

    fn heuristic(&self, heuristic: Heuristic) -> Result<Trace, InputError> {
        let facts = self.facts();
        if !facts.heuristics.contains(&heuristic) {
            let reason = facts.narrowed_by.unwrap_or_default();
            return Err(InputError(format!(
                "That heuristic is not offered {reason}. Use interchange or add-drop."
            )));
        }
        heuristics::run(&self.problem.space, self.demands, heuristic)
    }

    fn first_design(&self) -> Option<Vec<f64>> {
        let mut search = fast::solver(self.problem, &Settings::default(), None);
        solver::steps(&mut *search).take(FIRST_STEPS[0]).for_each(drop);
        (0..FIRST_STEPS[1]).find_map(|_| {
            let design = search.outcome().design;
            solver::steps(&mut *search).take(usize::from(design.is_none())).for_each(drop);
            design
        })
    }

    /// A capacity that holds all the demand never binds.
    fn fast(&self, settings: &Settings) -> Option<Box<dyn Solver>> {
        let total = self.demands.total();
        if self.demands.facilities().iter().all(|facility| facility.capacity >= total) {
            let plain = Rc::new(self.problem.without_capacities());
            return super::of(&plain, Formulation::Disaggregated).ok()?.fast(settings);
        }
        let start = solver::decomposition::given_start(self.problem, &self.problem.space, settings);
        Some(fast::solver(self.problem, settings, start.ok().flatten()))
    }

    fn loads(&self, design: &[f64]) -> Result<Option<Loads>, Failure> {
        let (plan, _) = self.demands.solve(design)?;
        Ok(Loads::new(plan.value(), self.demands.loads(&plan)))
    }
}
