//! One family for each kind of problem. The rest of the solver asks it, and never tests the kind.
//!
//! Each family's constructor names every field of its part of the problem, without `..`. So a new
//! field doesn't compile until each family has said whether it handles it.

pub mod aggregated;
pub mod capacitated;
pub mod congestion;
pub mod dantzig_wolfe;
pub mod design;
mod facts;
pub mod location;
pub mod mip;

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::Serialize;

pub use facts::{Designs, Facts, FastMethod};

use self::design::heuristics::FixedArc;
use crate::model::{Element, InputError, Problem, Structure};
use crate::solver::cuts::{Formulation, Subproblem};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::lp::Failure;
use crate::solver::{NamedValues, Settings, Solver};

/// The family of a problem in a formulation. Calling this pulls every solver into a program, so
/// the page asks [`Facts::of`] instead.
pub fn of(
    problem: &Rc<Problem>,
    formulation: Formulation,
) -> Result<Box<dyn Family + '_>, InputError> {
    let as_written: Box<dyn Family> = match &problem.structure {
        Structure::Location(location) => location::family(problem, location),
        Structure::Routing(routing) => match routing.route_choice {
            Some(route_choice) => congestion::family(problem, routing, route_choice),
            None => design::family(problem, routing),
        },
        Structure::Mip(mip) => mip::family(problem, mip),
    };
    let as_written = match capacitated::Demands::of(problem) {
        Some(demands) => capacitated::family(problem, demands, as_written)?,
        None => as_written,
    };
    as_written.facts().check_formulation(formulation)?;
    Ok(match formulation {
        Formulation::Disaggregated => as_written,
        Formulation::Aggregated => aggregated::family(problem, as_written),
        Formulation::Lagrangian => dantzig_wolfe::family(problem, as_written),
    })
}

pub trait Family {
    /// Its choices, its cut rules and its heuristics.
    fn facts(&self) -> Facts;

    /// What prices its designs, and gives their cuts.
    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError>;

    /// A subproblem with the same value at every design, and perhaps a higher one between them.
    fn tightened_subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        self.subproblem()
    }

    /// Why no design can work, in a sentence, where that can be seen without a search.
    fn obstacle(&self) -> Option<String>;

    /// Runs a named heuristic. One whose assumptions fail says which.
    fn heuristic(&self, _heuristic: Heuristic) -> Result<Trace, InputError> {
        Err(InputError("The heuristics are for networks, not for a mip.".into()))
    }

    /// A good design that respects the locks and rules, if one is found without a search.
    fn first_design(&self) -> Option<Vec<f64>> {
        None
    }

    /// The arcs that Billheimer and Gray's tests settle.
    fn fixed_arcs(&self) -> Vec<FixedArc> {
        Vec::new()
    }

    /// Its own fast method. A family without one is solved by branch and cut.
    fn fast(&self, _settings: &Settings) -> Option<Box<dyn Solver>> {
        None
    }

    /// The values that a solution lists by name. A network's lists only what is open.
    fn values(&self, _design: &[f64]) -> Result<NamedValues, Failure> {
        Ok(Vec::new())
    }

    /// What a network's design carries, whatever the constraints say. `None` if it is infeasible.
    fn loads(&self, _design: &[f64]) -> Result<Option<Loads>, Failure> {
        Err(Failure("Only a network has loads.".into()))
    }

    fn block_name(&self, block: usize) -> BlockName {
        BlockName::Number(block + 1)
    }

    /// For a network written out as one model: its customers or flows, and the continuous
    /// variables of each.
    fn model_size(&self) -> Option<(usize, usize)> {
        None
    }
}

pub struct Loads {
    /// Without the fixed costs.
    pub cost: f64,
    /// The demand that each site serves, or the flow on each arc and through each site.
    pub by_element: BTreeMap<Element, f64>,
}

impl Loads {
    /// Adds up the amounts of each element. `None` if the cost is infinite.
    pub fn new(cost: f64, amounts: impl IntoIterator<Item = (Element, f64)>) -> Option<Self> {
        let mut by_element = BTreeMap::new();
        for (element, amount) in amounts {
            *by_element.entry(element).or_default() += amount;
        }
        cost.is_finite().then_some(Self { cost, by_element })
    }
}

/// One of the independent parts of a subproblem.
#[derive(Serialize)]
#[serde(untagged)]
pub enum BlockName {
    Customer(String),
    Flow(String, String),
    /// Counted from 1.
    Number(usize),
}
