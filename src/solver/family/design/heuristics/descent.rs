//! Local search that takes the first flip or swap that pays, a choice at a time.

use super::local::repair;
use super::search::Search;
use crate::model::{Routing, Sort, Space};

pub struct Descent<'a> {
    search: Search<'a>,
    /// The free choices, dearest first.
    choices: Vec<usize>,
    position: usize,
    /// Choices tried since the last gain. After a whole round of flips, swaps are tried too.
    idle: usize,
}

impl<'a> Descent<'a> {
    /// Repairs the design if it breaks the budget or a rule. `None` if the network is too large.
    pub fn new(
        space: &'a Space,
        routing: &'a Routing,
        design: &[f64],
        effort: u64,
    ) -> Option<Self> {
        let mut search = Search::new(space, routing, design, effort)?;
        repair(&mut search);
        let mut choices = search.flips();
        choices.sort_falling(|&it| space.variables[it].cost);
        Some(Self { search, choices, position: 0, idle: 0 })
    }

    /// Tries the next choice. Returns false once no move pays, or the effort is used up.
    pub fn advance(&mut self) -> bool {
        let Self { search, choices, .. } = self;
        if self.idle >= 2 * choices.len() || search.is_out_of_effort() {
            return false;
        }
        let (choice, now) = (choices[self.position], search.score);
        self.position = (self.position + 1) % choices.len();
        if self.idle < choices.len() {
            if search.trial_within(choice, 0.0).beats(now) {
                search.apply(&[choice], |_, _| String::new());
            }
        } else if search.is_open(choice) {
            let pays = |search: &mut Search, new: usize| {
                new != choice && !search.is_open(new) && search.trial_within(new, 0.0).beats(now)
            };
            let partner =
                |search: &mut Search| choices.iter().copied().find(|&new| pays(search, new));
            if let Some(new) = search.supposing(choice, partner) {
                search.apply(&[new, choice], |_, _| String::new());
            }
        }
        self.idle = if search.score.beats(now) { 0 } else { self.idle + 1 };
        true
    }

    /// The links, trees and flows looked at so far.
    pub fn work(&self) -> u64 {
        self.search.work()
    }

    /// The present design and its cost, if it is feasible.
    pub fn design(&self) -> Option<(&[f64], f64)> {
        let Search { design, score, .. } = &self.search;
        score.is_feasible().then_some((design, score.cost))
    }
}

/// Descends from a design while `effort` lasts. Returns it with its cost if it is feasible.
pub fn improve(
    space: &Space,
    routing: &Routing,
    design: Vec<f64>,
    effort: u64,
) -> Option<(Vec<f64>, f64)> {
    let Some(mut descent) = Descent::new(space, routing, &design, effort) else {
        let cost = space.fixed_cost(&design) + routing.routing_cost(&design);
        return (space.allows(&design) && cost.is_finite()).then_some((design, cost));
    };
    while descent.advance() {}
    descent.search.result()
}
