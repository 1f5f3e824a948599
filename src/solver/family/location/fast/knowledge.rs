//! What holds in the whole search: the best design, and the sites that no better one can differ in.

use std::rc::Rc;

use super::neighbors::{Neighbors, location};
use super::states::State;
use crate::model::Problem;
use crate::solver::master::OPTIMALITY_GAP;

/// Adding this to a smaller number rounds it to a whole one.
const NO_FRACTIONS: f64 = (1u64 << 52) as f64;

pub struct Knowledge {
    pub problem: Rc<Problem>,
    pub neighbors: Neighbors,
    /// The customers that are surveyed, in a scattered order: the ascent does best when those
    /// that follow each other share few sites.
    pub order: Vec<u32>,
    pub best: Option<Vec<f64>>,
    /// The best design's cost.
    pub cutoff: f64,
    /// No design that serves everyone costs more.
    pub ceiling: f64,
    /// Whether every cost is a whole number, so that a gap under 1 is closed.
    whole: bool,
    /// For each site, a bound on the designs that close it, and one on those that open it.
    bounds: Vec<[f64; 2]>,
    pub rounds: usize,
    pub cuts: usize,
}

fn is_whole(cost: f64) -> bool {
    cost + NO_FRACTIONS - NO_FRACTIONS == cost
}

impl Knowledge {
    pub fn new(problem: &Rc<Problem>) -> Self {
        let sites = &problem.space.variables;
        let impossible = |is_so: bool| if is_so { f64::INFINITY } else { 0.0 };
        Self {
            problem: Rc::clone(problem),
            neighbors: Neighbors::new(problem),
            order: Vec::new(),
            best: None,
            cutoff: f64::INFINITY,
            ceiling: sites.iter().map(|site| site.cost).sum(),
            whole: sites.iter().all(|site| is_whole(site.cost)),
            bounds: (sites.iter())
                .map(|site| [impossible(site.lower > 0.5), impossible(site.upper < 0.5)])
                .collect(),
            rounds: 0,
            cuts: 0,
        }
    }

    /// Reads one more customer's costs. Returns false once all are read.
    pub fn survey(&mut self) -> bool {
        let (table, customer) = (location(&self.problem), self.order.len());
        if customer == table.customers.len() {
            return false;
        }
        let costs = table.costs(customer);
        self.whole = self.whole && costs.iter().fold(true, |all, &cost| all & is_whole(cost));
        let dearer =
            |most: f64, &cost: &f64| if cost > most && cost < f64::MAX { cost } else { most };
        self.ceiling += costs.iter().fold(0.0, dearer);
        self.neighbors.extend(customer);
        self.order.push(customer as u32);
        let place = oorandom::Rand32::new(customer as u64).rand_range(0..customer as u32 + 1);
        self.order.swap(customer, place as usize);
        true
    }

    /// A node whose bound reaches this holds no better design.
    pub fn limit(&self) -> f64 {
        if self.best.is_none() {
            return 1.001 * self.ceiling + f64::MIN_POSITIVE;
        }
        let limit = self.cutoff * (1.0 - OPTIMALITY_GAP);
        if self.whole { limit.min((self.cutoff - 1.0).next_up()) } else { limit }
    }

    /// The least cost that a design can have, given a bound on it.
    pub fn rounded(&self, bound: f64) -> f64 {
        if self.whole { bound.ceil() } else { bound }
    }

    /// Keeps a design if it is allowed and the best so far. It is priced from the original data.
    pub fn offer(&mut self, open: &[bool]) {
        let design: Vec<f64> = open.iter().map(|&open| f64::from(open)).collect();
        if self.problem.space.allows(&design) {
            self.neighbors.work += self.order.len() * open.iter().filter(|&&open| open).count();
            if let Some(cost) = self.problem.cost(&design).filter(|&cost| cost < self.cutoff) {
                (self.best, self.cutoff) = (Some(design), cost);
            }
        }
    }

    /// As [`Self::offer`], but quick to turn down a design that is no better.
    pub fn try_design(&mut self, open: &[bool]) {
        let sites = self.problem.space.variables.iter().zip(open);
        let mut cost: f64 = sites.filter(|site| *site.1).map(|site| site.0.cost).sum();
        for customer in 0..self.order.len() {
            let Some(nearest) = self.neighbors.find(customer, &mut 0, open) else { return };
            cost += nearest.cost;
        }
        if cost < self.cutoff {
            self.offer(open);
        }
    }

    /// Notes a bound on every design that has this site open, or closed. It fixes the site now, or
    /// once a design that good is found.
    pub fn learn(&mut self, site: usize, open: bool, bound: f64) {
        let known = &mut self.bounds[site][usize::from(open)];
        *known = known.max(bound);
    }

    /// The state that each site has in every better design; `None` if it can have neither.
    pub fn states(&self) -> impl Iterator<Item = Option<State>> + '_ {
        let limit = self.limit();
        self.bounds.iter().map(move |bounds| match bounds.map(|bound| bound < limit) {
            [true, true] => Some(State::Free),
            [false, false] => None,
            [_, can_open] => Some(State::fixed(can_open)),
        })
    }

    /// Adds what is fixed everywhere to a node's states. Returns false if they conflict.
    pub fn restrict(&self, states: &mut [State]) -> bool {
        states.iter_mut().zip(self.states()).all(|(state, known)| match known {
            Some(known) if *state == State::Free => {
                *state = known;
                true
            }
            known => known == Some(State::Free) || known == Some(*state),
        })
    }

    /// Shortens the lists. No [`Reduced`](super::reduced::Reduced) made before may be used after.
    pub fn drop_closed_sites(&mut self) {
        let (limit, bounds) = (self.limit(), &self.bounds);
        self.neighbors.drop_sites(|site| bounds[site][1] >= limit);
    }
}
