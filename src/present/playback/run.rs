//! What the solver has reported about one version of the problem and its settings.

use std::rc::Rc;

use crate::solver::master::Tree;
use crate::solver::{CutRound, Event, Iteration, Outcome, Phase, Progress, Setup, Status};

/// The most samples of a search's progress that are kept.
const SAMPLES: usize = 512;
/// The most rounds of cuts that are kept.
const ROUNDS: usize = 24;
const FIRST_ROUNDS: usize = 400;

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub setup: Option<Rc<Setup>>,
    /// In a long run, only those near the one on screen keep their detail.
    pub iterations: Vec<Rc<Iteration>>,
    /// The bounds over time, of a method that has one tree.
    pub samples: Vec<Sample>,
    /// The choices that the fast method has fixed, with their values.
    pub fixed: Rc<Vec<(usize, f64)>>,
    /// That tree, as far as it has grown.
    pub tree: Rc<Tree>,
    /// The latest rounds of cuts of branch and cut, oldest first.
    pub rounds: Vec<Rc<CutRound>>,
    /// Its first rounds, to be stepped through.
    pub first_rounds: Vec<Rc<CutRound>>,
    /// How many cuts were added at each of the tree's first nodes.
    pub cuts_by_node: Vec<usize>,
    pub best: Option<Rc<Vec<f64>>>,
    pub lower_bound: f64,
    pub upper_bound: f64,
    /// Set when it has finished or was stopped.
    pub outcome: Option<Rc<Outcome>>,
    /// The time spent solving.
    pub seconds: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub seconds: f64,
    pub phase: Phase,
    pub lower_bound: f64,
    pub upper_bound: f64,
    pub nodes: usize,
    pub cuts: usize,
}

impl Default for Run {
    fn default() -> Self {
        Self {
            setup: None,
            iterations: Vec::new(),
            samples: Vec::new(),
            fixed: Rc::default(),
            tree: Rc::default(),
            rounds: Vec::new(),
            first_rounds: Vec::new(),
            cuts_by_node: Vec::new(),
            best: None,
            lower_bound: f64::NEG_INFINITY,
            upper_bound: f64::INFINITY,
            outcome: None,
            seconds: 0.0,
        }
    }
}

impl Run {
    pub fn record(&mut self, event: Event, seconds: f64) {
        self.seconds = seconds;
        match event {
            Event::Prepared(setup) => self.setup = Some(setup.into()),
            Event::Iterated(iteration) => {
                if iteration.cost < self.upper_bound {
                    self.best = Some(Rc::new(iteration.design.clone()));
                }
                (self.lower_bound, self.upper_bound) =
                    (iteration.lower_bound, iteration.upper_bound);
                self.iterations.push(iteration.into());
            }
            Event::Progressed(progress) => {
                let Progress { phase, lower_bound, upper_bound, nodes, cuts, .. } = *progress;
                (self.lower_bound, self.upper_bound) = (lower_bound, upper_bound);
                self.best = progress.design.map(Rc::new).or(self.best.take());
                if !progress.fixed.is_empty() {
                    Rc::make_mut(&mut self.fixed).extend(progress.fixed);
                }
                let tree = Rc::make_mut(&mut self.tree);
                tree.nodes.extend(progress.settled);
                tree.total = nodes;
                progress.rounds.into_iter().for_each(|round| self.record_round(round));
                if self.samples.len() == SAMPLES {
                    self.samples = self.samples.iter().copied().step_by(2).collect();
                }
                self.samples.push(Sample { seconds, phase, lower_bound, upper_bound, nodes, cuts });
            }
            Event::Finished(outcome) => {
                (self.lower_bound, self.upper_bound) = (outcome.lower_bound, outcome.upper_bound);
                self.best = outcome.design.clone().map(Rc::new);
                self.outcome = Some(outcome.into());
            }
        }
    }

    fn record_round(&mut self, round: CutRound) {
        self.cuts_by_node.resize(self.tree.nodes.len() + 1, 0);
        if let Some(count) = self.cuts_by_node.get_mut(round.node) {
            *count += round.count;
        }
        self.rounds.push(round.into());
        if self.first_rounds.len() < FIRST_ROUNDS {
            self.first_rounds.extend(self.rounds.last().cloned());
        }
        self.rounds.drain(..self.rounds.len().saturating_sub(ROUNDS));
    }

    /// Ends the run with what has been reported, for a solver that can't answer any more.
    pub fn cut_short(&mut self, status: Status) {
        self.outcome = Some(Rc::new(Outcome {
            plan: None,
            status,
            design: self.best.as_deref().cloned(),
            lower_bound: self.lower_bound,
            upper_bound: self.upper_bound,
            iterations: self.iterations.len(),
            tree: Tree::clone(&self.tree),
        }));
    }
}
