//! Fixing arcs before the loop, after Billheimer and Gray.
//!
//! Both tests bound what an arc is worth in *every* design that is still possible. The simpler
//! ones, on the change in the full network's routing cost, lose optima.

use serde::{Deserialize, Serialize};

use crate::model::{Link, Routing, Space};
use crate::solver::tolerance;

/// Steps of work, past which the remaining arcs are left free.
const EFFORT: u64 = 200_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FixedArc {
    pub choice: usize,
    pub open: bool,
    /// What its own ends' flows lose without it (if opened), or the most it can save (if closed).
    pub worth: f64,
    pub fixed_cost: f64,
}

/// The arcs that the tests settle, in order: each test relies on those before it. Neither holds
/// under a budget, or for an arc in a rule.
pub fn fix_arcs(space: &Space, routing: &Routing) -> Vec<FixedArc> {
    let (mut known, mut possible) = (super::narrowest(space), super::widest(space));
    if routing.budget(space).is_some() || routing.stranded(&possible).is_some() {
        return Vec::new();
    }
    let mut ruled = vec![false; known.len()];
    space.constraints.iter().flat_map(|row| &row.terms).for_each(|term| ruled[term.0] = true);
    let links = routing.links_of_choices();
    let mut trials = EFFORT / (1 + 20 * routing.links.len() + routing.commodities.len()) as u64;
    let mut fixed = Vec::new();
    loop {
        let before = fixed.len();
        for open in [true, false] {
            let at_worst = routing.path_lengths(|link| routing.links[link].length(&known));
            for (choice, &link) in links.iter().enumerate() {
                if ruled[choice] || known[choice] == possible[choice] || trials == 0 {
                    continue;
                }
                trials -= 1;
                let fixed_cost = space.variables[choice].cost;
                let (worth, settled) = if open {
                    let loss = least_loss(routing, link, &possible);
                    (loss, loss > fixed_cost * (1.0 + tolerance::CLEAR_MARGIN))
                } else {
                    let saving =
                        greatest_saving(routing, &routing.links[link], &possible, &at_worst);
                    (saving, saving < fixed_cost * (1.0 - tolerance::CLEAR_MARGIN))
                };
                if settled {
                    (known[choice], possible[choice]) = (f64::from(open), f64::from(open));
                    fixed.push(FixedArc { choice, open, worth, fixed_cost });
                }
            }
        }
        if fixed.len() == before {
            return fixed;
        }
    }
}

/// What the flows between a link's own ends lose when it leaves the full network.
fn least_loss(routing: &Routing, link: usize, possible: &[f64]) -> f64 {
    let without = |other: usize| {
        if other == link { f64::INFINITY } else { routing.links[other].length(possible) }
    };
    let mut loss = 0.0;
    for (from, to) in routing.links[link].directions() {
        let own =
            routing.commodities.iter().filter(|flow| (flow.origin, flow.destination) == (from, to));
        let amount: f64 = own.map(|flow| flow.amount).sum();
        if amount > 0.0 {
            let detour = routing.tree_from(from, without).distances[to];
            loss += amount * (detour - routing.links[link].cost).max(0.0);
        }
    }
    loss
}

/// What flows could gain by going through a link in the full network, from their lengths at worst.
fn greatest_saving(routing: &Routing, link: &Link, possible: &[f64], at_worst: &[f64]) -> f64 {
    let length = |link: usize| routing.links[link].length(possible);
    let ways: Vec<_> = link
        .directions()
        .map(|(from, to)| (routing.tree_to(from, length), routing.tree_from(to, length)))
        .collect();
    let savings = routing.commodities.iter().zip(at_worst).map(|(flow, &worst)| {
        let around = ways.iter().map(|(before, after)| {
            before.distances[flow.origin] + after.distances[flow.destination]
        });
        let through = link.cost + around.fold(f64::INFINITY, f64::min);
        if through < worst { flow.amount * (worst - through) } else { 0.0 }
    });
    savings.fold(0.0, |sum, saving| sum + saving)
}
