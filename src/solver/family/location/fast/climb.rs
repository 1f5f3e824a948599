//! Raising one node's Lagrangian bound. Between sweeps of the ascent, sites are fixed by their
//! reduced costs and the problem shrinks. The climb ends when the node can be pruned, or stalls.

use super::ascent::{Ascent, Start};
use super::global::Global;
use crate::solver::tree::states::{State, propagate};

const SWEEPS_PER_ROUND: usize = 4;
const TRIAL_ROUNDS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// What it fixes holds in the whole search.
    Root,
    Node,
    /// A short look at a child, to choose the branch (strong branching).
    Trial,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// It holds no design better than the incumbent.
    Pruned,
    Stalled,
}

pub struct Climb {
    pub states: Vec<State>,
    /// No better design in the node costs less.
    pub bound: f64,
    /// The best bound of this climb's own multipliers, after each round.
    pub history: Vec<f64>,
    /// `None` while it is due to be made again, for the sites fixed since.
    pub ascent: Option<Ascent>,
    start: Start,
    role: Role,
    sweeps_left: usize,
}

impl Climb {
    pub fn new(states: Vec<State>, start: Start, bound: f64, role: Role) -> Self {
        Self { states, bound, history: Vec::new(), ascent: None, start, role, sweeps_left: 0 }
    }

    /// Makes one pass over the customers' lists.
    pub fn advance(&mut self, global: &mut Global) -> Option<End> {
        if self.bound >= global.threshold() {
            return Some(End::Pruned);
        }
        let Some(ascent) = &mut self.ascent else { return self.reduce(global) };
        if self.sweeps_left > 0 {
            ascent.sweep(global);
            self.sweeps_left -= 1;
            return None;
        }
        global.rounds += 1;
        let latest = self.evaluate(global);
        let highest = latest.max(self.history.last().copied().unwrap_or(f64::MIN));
        self.history.push(highest);
        if self.bound >= global.threshold() {
            return Some(End::Pruned);
        }
        if self.has_stalled(latest, global.threshold()) && self.free().next().is_some() {
            return Some(End::Stalled);
        }
        let listed = self.ascent.as_ref().map_or(0, |ascent| ascent.point.len());
        if 4 * self.free().count() < 3 * listed {
            self.rebuild();
        }
        None
    }

    /// Whether the last few rounds closed less than a share of the gap.
    fn has_stalled(&self, latest: f64, threshold: f64) -> bool {
        let (window, share) = match self.role {
            Role::Root => (6, 0.02),
            Role::Node => (2, 0.15),
            Role::Trial => return self.history.len() >= TRIAL_ROUNDS,
        };
        let mut history = self.history.iter().rev();
        let Some(best) = history.next() else { return false };
        // A bound that has dipped is usually on its way to a new best, and gets longer to reach it.
        let has_dipped = best - latest > share * (threshold - best);
        let window = if has_dipped { 3 * window } else { window };
        history.nth(window - 1).is_some_and(|before| best - before <= share * (threshold - best))
    }

    /// Has the next pass take account of what is fixed by now.
    pub fn rebuild(&mut self) {
        self.ascent.take().inspect(|ascent| ascent.save(&mut self.start));
    }

    fn reduce(&mut self, global: &mut Global) -> Option<End> {
        global.neighbors.work += 16 * self.states.len();
        if !global.restrict(&mut self.states)
            || !propagate(&global.problem.space.constraints, &mut self.states)
        {
            return Some(End::Pruned);
        }
        if self.free().next().is_none() {
            global
                .offer(&self.states.iter().map(|&state| state == State::Open).collect::<Vec<_>>());
            return Some(End::Pruned);
        }
        if self.role != Role::Trial {
            global.drop_closed_sites();
        }
        self.ascent = Ascent::new(global, &self.states, &mut self.start);
        if self.ascent.is_none() {
            return Some(End::Pruned);
        }
        self.evaluate(global);
        self.ascent.as_mut()?.balance(global);
        None
    }

    /// Takes the bound of the present multipliers, fixes what they allow, and begins a round.
    fn evaluate(&mut self, global: &mut Global) -> f64 {
        let Some(ascent) = &mut self.ascent else { return f64::MIN };
        let (evaluation, threshold) = (ascent.evaluate(global), global.threshold());
        if !std::mem::replace(&mut global.has_bound, true) {
            ascent.guess_price();
        }
        self.bound = self.bound.max(evaluation.bound);
        for (&site, &(open, bound)) in ascent.reduced.sites.iter().zip(&evaluation.reversals) {
            if bound >= threshold && self.states[site] == State::Free {
                self.states[site] = State::fixed(open);
            } else if bound >= threshold && self.states[site] != State::fixed(open) {
                self.bound = self.bound.max(threshold);
            }
            if self.role == Role::Root {
                global.note_bound(site, !open, bound);
            }
        }
        ascent.tune(self.bound, threshold);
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
