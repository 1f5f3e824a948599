//! Prices the designs that the search comes across, each once.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::model::{Problem, Transport};
use crate::solver::family::capacitated::{Demands, demands};
use crate::solver::lp::Failure;
use crate::solver::tree::Incumbent;

/// The most designs that are remembered, times their choices.
const REMEMBERED: usize = 20_000_000;
/// The work of routing flows by linear programs, for each pair of a flow and a link.
const WORK_OF_FLOWS: usize = 1500;

pub struct Primal {
    problem: Rc<Problem>,
    pub incumbent: Rc<Incumbent>,
    /// No less than this is what each design costs. It is exact if it was below the cutoff.
    known: BTreeMap<Vec<bool>, f64>,
    pub work: usize,
}

impl Primal {
    pub fn new(problem: &Rc<Problem>) -> Self {
        Self {
            problem: Rc::clone(problem),
            incumbent: Incumbent::none(),
            known: BTreeMap::new(),
            work: 0,
        }
    }

    /// Offers a design to the incumbent, and returns at least what it costs.
    pub fn offer(&mut self, open: &[bool]) -> Result<f64, Failure> {
        if let Some(&cost) = self.known.get(open) {
            return Ok(cost);
        }
        let design: Vec<f64> = open.iter().map(|&open| f64::from(open)).collect();
        let cost =
            if self.problem.space.allows(&design) { self.price(design)? } else { f64::INFINITY };
        if self.known.len() * open.len() >= REMEMBERED {
            self.known.clear();
        }
        self.known.insert(open.to_vec(), cost);
        Ok(cost)
    }

    fn price(&mut self, design: Vec<f64>) -> Result<f64, Failure> {
        let (space, demands, cutoff) =
            (&self.problem.space, demands(&self.problem), self.incumbent.cutoff());
        let mut used: Vec<f64> = space.variables.iter().map(|variable| variable.lower).collect();
        let fixed_cost = space.fixed_cost(&design);
        let cost = match demands {
            _ if fixed_cost >= cutoff => return Ok(fixed_cost),
            Demands::Customers(location) => {
                let found = Transport::below(location, &design, cutoff - fixed_cost);
                self.work += 3 * found.as_ref().map_or_else(|work| *work, |found| found.work);
                let Ok(transport) = found else { return Ok(cutoff) };
                transport.shares.iter().for_each(|share| used[share.1] = 1.0);
                if transport.short.is_empty() { transport.cost } else { f64::INFINITY }
            }
            Demands::Flows(routing) => {
                self.work += WORK_OF_FLOWS * routing.commodities.len() * routing.links.len();
                let (plan, _) = demands.solve(&design)?;
                let links = plan.shares.iter().flat_map(|share| &share.path);
                links
                    .filter_map(|&link| routing.links[link].choice)
                    .for_each(|choice| used[choice] = 1.0);
                plan.value()
            }
        };
        self.incumbent.offer(&design, fixed_cost + cost);
        // What carries nothing can close.
        if space.allows(&used) {
            self.incumbent.offer(&used, space.fixed_cost(&used) + cost);
        }
        Ok(fixed_cost + cost)
    }
}
