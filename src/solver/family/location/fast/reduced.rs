//! What is left of the problem in one node: its free sites, numbered afresh, and each customer's
//! list of them as far as the nearest open site, all in one array.

use super::global::Global;
use super::neighbors::{Neighbor, Neighbors};
use crate::solver::tree::states::State;

/// Ends a list: an open site, or nothing at an infinite cost. No multiplier passes it.
pub const WALL: u32 = u32::MAX;
/// Ends a list that [`Reduced::lengthen`] can continue.
pub const MORE: u32 = u32::MAX - 1;
const CLOSED: u32 = u32::MAX - 2;

#[derive(Clone, Copy)]
pub struct Customer {
    pub id: u32,
    /// Where its list starts among the entries.
    pub start: usize,
    /// Its neighborhood: this many sites cost at most λ, and the rest at least λ.
    pub inside: usize,
    /// λ_i
    pub multiplier: f64,
}

pub struct Reduced {
    /// The free sites. The entries hold positions in this list.
    pub sites: Vec<usize>,
    /// Only those that a free site could serve more cheaply than an open one.
    pub customers: Vec<Customer>,
    pub entries: Vec<Neighbor>,
    /// The fixed costs of the open sites, and the service of the other customers.
    pub constant: f64,
    /// For each site of the problem, its position in `sites`, `WALL` or `CLOSED`.
    places: Vec<u32>,
    buffer: Vec<Neighbor>,
}

impl Reduced {
    /// Moves `multipliers` into their ranges. `None` if a customer has no site left.
    pub fn new(global: &mut Global, states: &[State], multipliers: &mut [f64]) -> Option<Self> {
        let mut reduced = Self {
            sites: Vec::new(),
            customers: Vec::with_capacity(global.order.len()),
            entries: Vec::with_capacity(8 * global.order.len()),
            constant: 0.0,
            places: vec![CLOSED; states.len()],
            buffer: vec![Neighbor::default(); states.len() + 1],
        };
        for (site, state) in states.iter().enumerate() {
            if *state == State::Free {
                reduced.places[site] = reduced.sites.len() as u32;
                reduced.sites.push(site);
            } else if *state == State::Open {
                reduced.places[site] = WALL;
                reduced.constant += global.problem.space.variables[site].cost;
            }
        }
        for &id in &global.order {
            let (start, multiplier) = (reduced.entries.len(), &mut multipliers[id as usize]);
            let inside = reduced.append(&mut global.neighbors, id as usize, *multiplier, 1);
            let (first, last) =
                (reduced.entries[start], reduced.entries[reduced.entries.len() - 1]);
            *multiplier = multiplier.clamp(first.cost, last.cost);
            if first.site != WALL {
                reduced.customers.push(Customer { id, start, inside, multiplier: *multiplier });
            } else if first.cost.is_finite() {
                reduced.constant += first.cost;
                reduced.entries.pop();
            } else {
                return None;
            }
        }
        Some(reduced)
    }

    /// A free site's position in `sites`.
    pub fn place(&self, site: usize) -> Option<usize> {
        (self.places[site] < CLOSED).then_some(self.places[site] as usize)
    }

    pub fn neighborhood(&self, customer: &Customer) -> &[Neighbor] {
        &self.entries[customer.start..][..customer.inside]
    }

    /// Continues a list whose `MORE` is at `position`. The longer list goes to the array's end.
    pub fn lengthen(&mut self, neighbors: &mut Neighbors, index: usize, position: usize) {
        let customer = &mut self.customers[index];
        let (id, reach) = (customer.id as usize, self.entries[customer.start + position].cost);
        customer.start = self.entries.len();
        self.append(neighbors, id, reach.next_up(), 2 + position / 2);
    }

    /// Lists the free sites that cost less than `reach`, whose number it returns, and `spare` more.
    fn append(
        &mut self,
        neighbors: &mut Neighbors,
        customer: usize,
        reach: f64,
        spare: usize,
    ) -> usize {
        let (mut read, mut count, mut inside) = (0, 0, 0);
        let end = 'list: loop {
            for &Neighbor { cost, site } in &neighbors.list(customer)[read..] {
                let site = self.places[site as usize];
                read += 1;
                // Whether a site is closed can't be predicted, so nothing branches on that alone.
                let (is_listed, is_inside) = (site != CLOSED, cost < reach);
                if (site == WALL) | (is_listed & !is_inside & (count == inside + spare)) {
                    break 'list Neighbor { cost, site: site.max(MORE) };
                }
                self.buffer[count] = Neighbor { cost, site };
                count += usize::from(is_listed);
                inside += usize::from(is_listed & is_inside);
            }
            if !neighbors.extend(customer) {
                break Neighbor { cost: f64::INFINITY, site: WALL };
            }
        };
        self.buffer[count] = end;
        self.entries.extend_from_slice(&self.buffer[..=count]);
        neighbors.work += read + 16;
        inside
    }
}
