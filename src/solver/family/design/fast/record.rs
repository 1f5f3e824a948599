//! What the search has found so far, for whoever asks between two steps.

use crate::solver::master::Search;
use crate::solver::{Outcome, Phase, Progress, Status};

use super::instance::{Instance, State};
use super::run::Region;

pub struct Record {
    pub search: Search<Region>,
    pub phase: Phase,
    pub lower_bound: f64,
    pub upper_bound: f64,
    /// Choices fixed for the whole search, and not yet reported.
    fixed: Vec<(usize, f64)>,
    /// The locks, and the links that have been fixed for the whole search.
    states: Vec<State>,
    pub rounds: usize,
    pub cuts: usize,
    pub status: Option<Status>,
    design: Option<Vec<f64>>,
    /// The last report, without its lists.
    reported: Option<Progress>,
}

impl Record {
    pub fn new(root: Region, locks: Vec<State>) -> Self {
        Self {
            states: locks,
            search: Search::new(root, 0.0),
            phase: Phase::Heuristic,
            lower_bound: 0.0,
            upper_bound: f64::INFINITY,
            fixed: Vec::new(),
            rounds: 0,
            cuts: 0,
            status: None,
            design: None,
            reported: None,
        }
    }

    pub fn offer(&mut self, design: Vec<f64>, cost: f64) {
        if cost < self.upper_bound {
            (self.design, self.upper_bound) = (Some(design), cost);
            self.lower_bound = self.lower_bound.min(cost);
        }
    }

    /// A link is fixed for the designs that would beat the best one, which may itself disagree and
    /// yet be the optimum. So it is reported only once the best one agrees.
    pub fn note_fixed(&mut self, instance: &Instance, states: &[State]) {
        for (choice, &link) in instance.links.iter().enumerate() {
            let value = f64::from(states[link] == State::Open);
            let agrees = self.design.as_ref().is_none_or(|design| design[choice] == value);
            if self.states[link] != states[link] && agrees {
                self.states[link] = states[link];
                self.fixed.push((choice, value));
            }
        }
    }

    /// `None` if nothing has changed since the last one.
    pub fn progress(&mut self) -> Option<Progress> {
        let now = Progress {
            phase: self.phase,
            lower_bound: self.lower_bound,
            upper_bound: self.upper_bound,
            design: None,
            fixed: Vec::new(),
            nodes: self.search.tree().total,
            cuts: self.cuts,
        };
        let before = self.reported.replace(now.clone());
        if before.as_ref() == Some(&now) && self.fixed.is_empty() {
            return None;
        }
        let is_new = before.is_none_or(|before| now.upper_bound < before.upper_bound);
        let design = if is_new { self.design.clone() } else { None };
        Some(Progress { design, fixed: std::mem::take(&mut self.fixed), ..now })
    }

    pub fn outcome(&self) -> Outcome {
        Outcome {
            status: self.status.clone().unwrap_or(Status::Limit),
            design: self.design.clone(),
            lower_bound: self.lower_bound,
            upper_bound: self.upper_bound,
            iterations: self.rounds,
            tree: self.search.tree().clone(),
        }
    }
}
