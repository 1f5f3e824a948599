//! p-median and plant location: each customer goes to its nearest open site.

mod breaches;
pub mod cuts;
pub mod fast;
pub mod heuristics;
mod interchange;

use std::rc::Rc;

use super::{BlockName, Designs, Facts, Family, FastMethod, Loads};
use crate::model::{Customer, Element, InputError, Location, Origin, Problem, Space};
use crate::solver::cuts::{CutRule, Formulation, Subproblem};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::lp::Failure;
use crate::solver::{Settings, Solver, causes};

pub const PLANT_LOCATION: Facts = Facts {
    designs: Designs::Open,
    choice: "site",
    block: "customer",
    duty: Some("reaches every customer"),
    rules: &[CutRule::Standard, CutRule::B, CutRule::Pareto],
    heuristics: Heuristic::LOCAL_SEARCHES,
    formulations: &[Formulation::Disaggregated, Formulation::Aggregated, Formulation::Lagrangian],
    fixes_arcs: false,
    shows_core_point: true,
    narrowed_by: None,
    fast: FastMethod::Lagrangian,
};
pub const P_MEDIAN: Facts = Facts {
    rules: &[CutRule::Standard, CutRule::B, CutRule::C, CutRule::Pareto],
    ..PLANT_LOCATION
};

pub fn family<'a>(problem: &'a Rc<Problem>, location: &'a Location) -> Box<dyn Family + 'a> {
    // With capacities, `capacitated` stands in front of this family.
    let Location { capacities: _, customers: _, site_count: _, sites: _, p: _, costs: _ } =
        location;
    let _ = |Customer { node: _, name: _, demand: _, max_distance: _, own_site: _ }| ();
    Box::new(Sites { problem, location })
}

/// The table of costs, for the parts of this family that outlive a borrow of it.
pub(super) fn table(problem: &Problem) -> &Location {
    problem.location().expect("only a location problem has this family")
}

/// Whether there is any constraint but Σy = p.
pub(super) fn has_rules(space: &Space) -> bool {
    space.constraints.iter().any(|row| row.origin != Origin::SiteCount)
}

struct Sites<'a> {
    problem: &'a Rc<Problem>,
    location: &'a Location,
}

impl Family for Sites<'_> {
    fn facts(&self) -> Facts {
        Facts::of(self.problem.class, Formulation::Disaggregated)
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        Ok(Box::new(cuts::NearestSites(Rc::clone(self.problem))))
    }

    fn obstacle(&self) -> Option<String> {
        let space = &self.problem.space;
        cuts::obstacle(space, self.location).or_else(|| causes::unmet_constraint(space))
    }

    fn heuristic(&self, heuristic: Heuristic) -> Result<Trace, InputError> {
        heuristics::run(self.problem, heuristic)
    }

    fn first_design(&self) -> Option<Vec<f64>> {
        heuristics::start(self.problem)
    }

    fn fast(&self, settings: &Settings) -> Option<Box<dyn Solver>> {
        Some(Box::new(fast::solver(self.problem, settings)))
    }

    fn loads(&self, design: &[f64]) -> Result<Option<Loads>, Failure> {
        let location = self.location;
        let open: Vec<usize> = (0..design.len()).filter(|&site| design[site] > 0.5).collect();
        let served = location.customers.iter().enumerate().filter_map(|(index, customer)| {
            let own = cuts::Neighborhood::standard(location.costs(index), &open, customer.own_site);
            Some((Element::Node(location.sites[own.served_by?]), customer.demand))
        });
        Ok(Loads::new(location.service_cost(design), served))
    }

    fn block_name(&self, block: usize) -> BlockName {
        BlockName::Customer(self.location.customers[block].name.clone())
    }

    fn model_size(&self) -> Option<(usize, usize)> {
        Some((self.location.customers.len(), self.location.site_count))
    }
}
