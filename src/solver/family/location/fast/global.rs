//! What holds in the whole search: the sorted costs, the incumbent, and the sites that are fixed
//! in every design that could beat it.

use std::rc::Rc;

use super::neighbors::Neighbors;
use crate::model::Problem;
use crate::solver::family::location::table;
use crate::solver::tolerance::OPTIMALITY_GAP;
use crate::solver::tree::Incumbent;
use crate::solver::tree::states::State;

/// Adding this to a smaller number rounds it to a whole one.
const NO_FRACTIONS: f64 = (1u64 << 52) as f64;

pub struct Global {
    pub problem: Rc<Problem>,
    pub neighbors: Neighbors,
    /// The customers whose costs have been read, in a scattered order: the ascent does best when those
    /// that follow each other share few sites.
    pub order: Vec<u32>,
    pub incumbent: Rc<Incumbent>,
    /// No design that serves everyone costs more.
    pub ceiling: f64,
    /// Whether every cost is a whole number, so that a gap under 1 is closed.
    whole: bool,
    /// Whether every customer's costs have been read.
    is_read: bool,
    /// For each site, a bound on the designs that close it, and one on those that open it.
    bounds: Vec<[f64; 2]>,
    pub rounds: usize,
    /// Whether any multipliers have been evaluated yet.
    pub has_bound: bool,
    /// The Benders cuts that the few linear masters have added.
    pub cuts: usize,
}

fn is_whole(cost: f64) -> bool {
    cost + NO_FRACTIONS - NO_FRACTIONS == cost
}

impl Global {
    pub fn new(problem: &Rc<Problem>) -> Self {
        let sites = &problem.space.variables;
        let impossible = |is_so: bool| if is_so { f64::INFINITY } else { 0.0 };
        Self {
            problem: Rc::clone(problem),
            neighbors: Neighbors::new(problem),
            order: Vec::new(),
            incumbent: Incumbent::none(),
            ceiling: sites.iter().map(|site| site.cost).sum(),
            whole: sites.iter().all(|site| is_whole(site.cost)),
            bounds: (sites.iter())
                .map(|site| [impossible(site.lower > 0.5), impossible(site.upper < 0.5)])
                .collect(),
            is_read: false,
            rounds: 0,
            has_bound: false,
            cuts: 0,
        }
    }

    /// Reads one more customer's costs. Returns false once all are read.
    pub fn read_customer(&mut self) -> bool {
        let (table, customer) = (table(&self.problem), self.order.len());
        if customer == table.customers.len() {
            self.is_read = true;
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

    fn has_whole_costs(&self) -> bool {
        self.whole && self.is_read
    }

    pub fn cutoff(&self) -> f64 {
        self.incumbent.cutoff()
    }

    /// A node whose bound reaches this holds no better design. With no incumbent, it holds none.
    pub fn threshold(&self) -> f64 {
        self.threshold_at(self.cutoff())
    }

    pub fn threshold_at(&self, cutoff: f64) -> f64 {
        if cutoff == f64::INFINITY {
            return 1.001 * self.ceiling + f64::MIN_POSITIVE;
        }
        let threshold = cutoff * (1.0 - OPTIMALITY_GAP);
        if self.has_whole_costs() { threshold.min((cutoff - 1.0).next_up()) } else { threshold }
    }

    /// The least cost that a design can have, given a bound on it.
    pub fn round_bound(&self, bound: f64) -> f64 {
        if self.has_whole_costs() { bound.ceil() } else { bound }
    }

    /// Keeps a design if it is allowed and the best so far. It is priced from the original data.
    pub fn offer(&mut self, open: &[bool]) {
        let design: Vec<f64> = open.iter().map(|&open| f64::from(open)).collect();
        if self.problem.space.allows(&design) {
            self.neighbors.work += self.order.len() * open.iter().filter(|&&open| open).count();
            if let Some(cost) = self.problem.cost(&design) {
                self.incumbent.offer(&design, cost);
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
        if cost < self.cutoff() {
            self.offer(open);
        }
    }

    /// Notes a bound on every design that has this site open, or closed. It fixes the site now, or
    /// once a design that good is found.
    pub fn note_bound(&mut self, site: usize, open: bool, bound: f64) {
        let noted = &mut self.bounds[site][usize::from(open)];
        *noted = noted.max(bound);
    }

    /// The state that each site has in every better design; `None` if it can have neither.
    pub fn states(&self) -> impl Iterator<Item = Option<State>> + '_ {
        let threshold = self.threshold();
        self.bounds.iter().map(move |bounds| match bounds.map(|bound| bound < threshold) {
            [true, true] => Some(State::Free),
            [false, false] => None,
            [_, can_open] => Some(State::fixed(can_open)),
        })
    }

    /// Adds what is fixed everywhere to a node's states. Returns false if they conflict.
    pub fn restrict(&self, states: &mut [State]) -> bool {
        states.iter_mut().zip(self.states()).all(|(state, everywhere)| match everywhere {
            Some(fixed) if *state == State::Free => {
                *state = fixed;
                true
            }
            other => other == Some(State::Free) || other == Some(*state),
        })
    }

    /// Shortens the lists. No [`Reduced`](super::reduced::Reduced) made before may be used after.
    pub fn drop_closed_sites(&mut self) {
        let (threshold, bounds) = (self.threshold(), &self.bounds);
        self.neighbors.drop_sites(|site| bounds[site][1] >= threshold);
    }
}
