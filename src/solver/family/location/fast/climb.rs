//! Bounding one node: sweeps of the ascent, between which sites are fixed by their reduced costs
//! and the problem shrinks, until the node is closed or the bound stalls.

use super::ascent::{Ascent, Start};
use super::knowledge::Knowledge;
use super::states::{State, propagate};

const SWEEPS_PER_ROUND: usize = 4;
const PROBE_ROUNDS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// What it fixes holds in the whole search.
    Root,
    Node,
    /// A short look at a child, to choose the branch.
    Probe,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// It holds no design better than the best.
    Closed,
    Stalled,
}

pub struct Climb {
    pub states: Vec<State>,
    /// No better design in the node costs less.
    pub bound: f64,
    /// The best bound of this climb's own multipliers, after each round.
    pub heights: Vec<f64>,
    /// `None` while it is due to be made again, for the sites fixed since.
    pub ascent: Option<Ascent>,
    start: Start,
    role: Role,
    sweeps_left: usize,
}

impl Climb {
    pub fn new(states: Vec<State>, start: Start, bound: f64, role: Role) -> Self {
        Self { states, bound, heights: Vec::new(), ascent: None, start, role, sweeps_left: 0 }
    }

    /// Makes one pass over the customers' lists.
    pub fn advance(&mut self, known: &mut Knowledge) -> Option<End> {
        if self.bound >= known.limit() {
            return Some(End::Closed);
        }
        let Some(ascent) = &mut self.ascent else { return self.reduce(known) };
        if self.sweeps_left > 0 {
            ascent.sweep(known);
            self.sweeps_left -= 1;
            return None;
        }
        known.rounds += 1;
        let latest = self.evaluate(known);
        let height = latest.max(self.heights.last().copied().unwrap_or(f64::MIN));
        self.heights.push(height);
        if self.bound >= known.limit() {
            return Some(End::Closed);
        }
        if self.has_stalled(latest, known.limit()) && self.free().next().is_some() {
            return Some(End::Stalled);
        }
        let listed = self.ascent.as_ref().map_or(0, |ascent| ascent.point.len());
        if 4 * self.free().count() < 3 * listed {
            self.rebuild();
        }
        None
    }

    /// Whether the last few rounds closed less than a share of the gap.
    fn has_stalled(&self, latest: f64, limit: f64) -> bool {
        let (window, share) = match self.role {
            Role::Root => (6, 0.02),
            Role::Node => (2, 0.15),
            Role::Probe => return self.heights.len() >= PROBE_ROUNDS,
        };
        let mut heights = self.heights.iter().rev();
        let Some(best) = heights.next() else { return false };
        // A bound that has dipped is usually on its way to a new best, and gets longer to reach it.
        let has_dipped = best - latest > share * (limit - best);
        let window = if has_dipped { 3 * window } else { window };
        heights.nth(window - 1).is_some_and(|before| best - before <= share * (limit - best))
    }

    /// Has the next pass take account of what is fixed by now.
    pub fn rebuild(&mut self) {
        self.ascent.take().inspect(|ascent| ascent.save(&mut self.start));
    }

    fn reduce(&mut self, known: &mut Knowledge) -> Option<End> {
        known.neighbors.work += 16 * self.states.len();
        if !known.restrict(&mut self.states)
            || !propagate(&known.problem.space.constraints, &mut self.states)
        {
            return Some(End::Closed);
        }
        if self.free().next().is_none() {
            known.offer(&self.states.iter().map(|&state| state == State::Open).collect::<Vec<_>>());
            return Some(End::Closed);
        }
        if self.role != Role::Probe {
            known.drop_closed_sites();
        }
        self.ascent = Ascent::new(known, &self.states, &mut self.start);
        if self.ascent.is_none() {
            return Some(End::Closed);
        }
        self.evaluate(known);
        self.ascent.as_mut()?.balance(known);
        None
    }

    /// Takes the bound of the present multipliers, fixes what they allow, and begins a round.
    fn evaluate(&mut self, known: &mut Knowledge) -> f64 {
        let Some(ascent) = &mut self.ascent else { return f64::MIN };
        let (evaluation, limit) = (ascent.evaluate(known), known.limit());
        if known.cuts == 0 {
            ascent.guess_price();
        }
        known.cuts += 1;
        self.bound = self.bound.max(evaluation.bound);
        for (&site, &(open, bound)) in ascent.reduced.sites.iter().zip(&evaluation.reversals) {
            if bound >= limit && self.states[site] == State::Free {
                self.states[site] = State::fixed(open);
            } else if bound >= limit && self.states[site] != State::fixed(open) {
                self.bound = self.bound.max(limit);
            }
            if self.role == Role::Root {
                known.learn(site, !open, bound);
            }
        }
        ascent.tune(self.bound, limit);
        self.sweeps_left = SWEEPS_PER_ROUND;
        evaluation.bound
    }

    pub fn free(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.states.len()).filter(|&site| self.states[site] == State::Free)
    }

    /// The multipliers as they stand, with y at 0 or 1 where a site is fixed.
    pub fn snapshot(&self) -> Start {
        let mut start = self.start.clone();
        self.ascent.iter().for_each(|ascent| ascent.save(&mut start));
        let fixed = start.point.iter_mut().zip(&self.states).filter(|site| *site.1 != State::Free);
        fixed.for_each(|(y, &state)| *y = f64::from(state == State::Open));
        start
    }
}
