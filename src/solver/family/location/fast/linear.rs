//! The linear master of one node, on minilp. It gives the exact bound that the ascent only tends
//! to, a vertex to branch on, and a proof when the rules leave no design.
//!
//! The multipliers keep it small and start it near its end. Fixed sites are constants, its first
//! cuts are theirs, and only a customer whose λ lies between two costs has a θ of its own.

use super::climb::{Climb, End};
use super::global::Global;
use super::reduced::{Customer, MORE, Reduced, WALL};
use crate::model::{Space, Variable};
use crate::solver::cuts::Cut;
use crate::solver::master::{CutPool, Domain, Purpose, Relaxed};
use crate::solver::tolerance;
use crate::solver::tree::states::State;

/// The most θs. Past it, customers share them.
pub const BLOCKS: usize = 48;
/// Their rows are dense, so the θs times the free sites are kept under this.
const CELLS: usize = 4800;
const ROUNDS: usize = 24;

pub struct Linear {
    pool: CutPool,
    domain: Domain,
    /// For each θ, positions among the node's customers.
    blocks: Vec<Vec<usize>>,
    rounds: usize,
    /// The last solution, and whether it gave no new cut.
    pub solution: Option<(Vec<f64>, bool)>,
}

/// What a round costs, in the units of [`Neighbors::work`](super::neighbors::Neighbors::work).
pub fn round_work(reduced: &Reduced) -> usize {
    let rows = 4 + block_count(reduced);
    200 * rows * (rows + reduced.sites.len()) + reduced.entries.len()
}

/// Past this size, one linear master takes as long as hundreds of climbs.
pub fn is_compact(reduced: &Reduced) -> bool {
    reduced.sites.len().max(reduced.customers.len()) <= 100
}

fn block_count(reduced: &Reduced) -> usize {
    (CELLS / reduced.sites.len()).min(reduced.customers.len()).clamp(1, BLOCKS)
}

impl Linear {
    pub fn new(global: &Global, states: &[State], reduced: &Reduced) -> Self {
        let space = &global.problem.space;
        let variable = |(site, &state): (&Variable, &State)| Variable {
            name: String::new(),
            lower: f64::from(state == State::Open),
            upper: f64::from(state != State::Closed),
            integer: true,
            cost: site.cost,
        };
        let mut variables: Vec<_> = space.variables.iter().zip(states).map(variable).collect();
        // The constant has the fixed costs of the sites that were open when it was made.
        let paid = variables.iter_mut().enumerate().filter(|site| reduced.place(site.0).is_none());
        paid.for_each(|site| site.1.cost = 0.0);
        let space =
            Space { variables, constraints: space.constraints.clone(), offset: reduced.constant };
        let blocks = blocks(reduced);
        let nearest = |&index: &usize| reduced.entries[reduced.customers[index].start].cost;
        let floors = blocks.iter().map(|block| block.iter().map(nearest).sum()).collect();
        let mut pool = CutPool::new(space, floors);
        // A λ between two costs gives a mix of their cuts. Beside them it would make a singular
        // basis, so the master gets those two instead.
        for (block, members) in blocks.iter().enumerate() {
            for is_raised in [false, true] {
                let customers = members.iter().map(|&index| at_a_cost(reduced, index, is_raised));
                pool.add(summed_cut(reduced, block, customers), 0);
            }
        }
        Self { pool, domain: Domain::default(), blocks, rounds: 0, solution: None }
    }

    /// Solves the master, and adds the cuts that its solution violates.
    pub fn advance(&mut self, global: &mut Global, climb: &mut Climb) -> Option<End> {
        let Some(ascent) = &mut climb.ascent else { return Some(End::Stalled) };
        let reduced = &mut ascent.reduced;
        global.neighbors.work += round_work(reduced);
        global.rounds += 1;
        self.rounds += 1;
        let optimum = match self.pool.relax(Purpose::Bound, &mut self.domain, global.cutoff()) {
            Ok(Relaxed::Solved(optimum)) => optimum,
            Ok(Relaxed::Infeasible) => return Some(End::Pruned),
            // Branching needs no linear program, so a failure costs only time.
            Ok(Relaxed::Unbounded) | Err(_) => return Some(End::Stalled),
        };
        climb.bound = climb.bound.max(optimum.lasting_bound);
        if climb.bound.max(optimum.bound) >= global.threshold() {
            return Some(End::Pruned);
        }
        let point: Vec<f64> = reduced.sites.iter().map(|&site| optimum.point[site]).collect();
        let mut cuts = Vec::new();
        for (block, members) in self.blocks.iter().enumerate() {
            let mut grown = Vec::new();
            for &index in members {
                let (customer, is_covered) = cover(global, reduced, index, &point);
                cuts.extend((!is_covered).then(|| feasibility_cut(reduced, &customer)));
                grown.push(customer);
            }
            let cut = summed_cut(reduced, block, grown.into_iter());
            // A large master is only asked for a design, or for a proof that there is none.
            if is_compact(reduced)
                && cut.value_at(&optimum.point)
                    > optimum.thetas[block] * (1.0 + tolerance::CANCELLED)
            {
                cuts.push(cut);
            }
        }
        let added = cuts.into_iter().map(|cut| usize::from(self.pool.add(cut, 0))).sum::<usize>();
        global.cuts += added;
        self.solution = Some((optimum.point, added == 0));
        (added == 0 || self.rounds == ROUNDS).then_some(End::Stalled)
    }
}

/// A customer with its λ moved up or down to one of its costs, unless it is at one.
fn at_a_cost(reduced: &Reduced, index: usize, is_raised: bool) -> Customer {
    let customer = reduced.customers[index];
    let above = reduced.entries[customer.start + customer.inside].cost;
    let below = reduced.neighborhood(&customer).last().map_or(above, |last| last.cost);
    let is_above = customer.multiplier == above
        || (is_raised && customer.multiplier > below && above.is_finite());
    Customer { multiplier: if is_above { above } else { below }, ..customer }
}

fn blocks(reduced: &Reduced) -> Vec<Vec<usize>> {
    let is_between = |&index: &usize| {
        at_a_cost(reduced, index, false).multiplier < at_a_cost(reduced, index, true).multiplier
    };
    let count = block_count(reduced);
    let few = reduced.customers.len() <= count;
    let (own, rest): (Vec<_>, Vec<_>) =
        (0..reduced.customers.len()).partition(|index| few || is_between(index));
    let mut blocks = vec![Vec::new(); count];
    let shared = count.saturating_sub(own.len()).max(1);
    own.into_iter().enumerate().for_each(|(turn, index)| blocks[turn % count].push(index));
    rest.into_iter().enumerate().for_each(|(turn, i)| blocks[count - 1 - turn % shared].push(i));
    blocks.retain(|block| !block.is_empty());
    blocks
}

/// The neighborhood in which y first adds up to 1, whose cut is the highest at y. If y never does,
/// the neighborhood of all the sites that can serve the customer, and false.
fn cover(global: &mut Global, reduced: &mut Reduced, index: usize, y: &[f64]) -> (Customer, bool) {
    let (mut inside, mut share, mut multiplier) = (0, 0.0, 0.0);
    loop {
        let customer = reduced.customers[index];
        let next = reduced.entries[customer.start + inside];
        match next.site {
            MORE => reduced.lengthen(&mut global.neighbors, index, inside),
            WALL if next.cost.is_infinite() => {
                return (Customer { inside, multiplier, ..customer }, false);
            }
            site if site == WALL || share + y[site as usize] >= 1.0 - tolerance::COVERED => {
                return (Customer { inside, multiplier: next.cost, ..customer }, true);
            }
            site => (inside, share, multiplier) = (inside + 1, share + y[site as usize], next.cost),
        }
    }
}

fn summed_cut(reduced: &Reduced, block: usize, customers: impl Iterator<Item = Customer>) -> Cut {
    let (mut constant, mut savings) = (0.0, vec![0.0; reduced.sites.len()]);
    for customer in customers {
        constant += customer.multiplier;
        for neighbor in reduced.neighborhood(&customer) {
            savings[neighbor.site as usize] -= customer.multiplier - neighbor.cost;
        }
    }
    let terms = reduced.sites.iter().copied().zip(savings).filter(|term| term.1 != 0.0).collect();
    Cut::optimality(block, constant, terms)
}

fn feasibility_cut(reduced: &Reduced, customer: &Customer) -> Cut {
    let sites = reduced.neighborhood(customer).iter();
    let mut terms: Vec<_> = sites.map(|each| (reduced.sites[each.site as usize], -1.0)).collect();
    terms.sort_unstable_by_key(|term| term.0);
    Cut::feasibility(customer.id as usize, 1.0, terms)
}
