//! Reliability branching. Sites are ranked by their pseudocosts, and one with too short a history
//! gets a trial: both its children are climbed briefly.

use super::ascent::Start;
use super::climb::{Climb, End, Role};
use super::global::Global;
use crate::model::Sort;
use crate::solver::tree::Pseudocosts;
use crate::solver::tree::states::State;

/// A site with this many rises observed, each way, needs no more trials.
const RELIABLE: f64 = 3.0;
/// The choice is made once this many sites in a row are no better than the best.
const PATIENCE: usize = 4;

/// How far a branch moves a site's y. The ascent's y is only an estimate, so it counts as some way.
pub fn distance(y: f64, open: bool) -> f64 {
    (if open { 1.0 - y } else { y }).max(0.02)
}

/// The node's free sites, tried in turn.
pub struct Branching {
    pub start: Start,
    /// The most promising is last.
    untried: Vec<(usize, f64)>,
    /// A site, its score, and the bounds with it closed and open.
    best: (usize, f64, [f64; 2]),
    /// A site, the bound with it open once that is known, and the climb under way.
    trial: Option<(usize, Option<f64>, Climb)>,
    patience: usize,
}

pub enum Chosen {
    /// With the bounds of its closed and its open child.
    Branch(usize, [f64; 2]),
    /// Every better design in the node has this site open, or closed.
    Fix(usize, bool),
}

fn score([down, up]: [f64; 2], gap: f64) -> f64 {
    let share = |rise: f64| (rise / gap).clamp(0.0, 1.0) + 0.01;
    share(down) * share(up)
}

impl Branching {
    /// The node must have a free site.
    pub fn new(global: &Global, pseudocosts: &Pseudocosts, node: &Climb, start: Start) -> Self {
        let (point, gap) = (&start.point, global.threshold() - node.bound);
        let promise = |site: usize| {
            let y = point[site];
            let rises =
                [false, true].map(|open| distance(y, open) * pseudocosts.estimate(site, open));
            // Without a history, the sites that are a little over half open come first.
            (site, score(rises, gap) * (1.0 + 0.01 * y * (1.2 - y)))
        };
        let fractional = node.free().filter(|&site| (0.02..0.98).contains(&point[site]));
        let mut untried: Vec<_> = fractional.map(promise).collect();
        untried.sort_rising(|it| it.1);
        let largest = || node.free().max_by(|&a, &b| point[a].total_cmp(&point[b])).unwrap_or(0);
        let best = (untried.last().map_or_else(largest, |site| site.0), 0.0, [node.bound; 2]);
        Self { start, untried, best, trial: None, patience: PATIENCE }
    }

    pub fn advance(
        &mut self,
        global: &mut Global,
        pseudocosts: &mut Pseudocosts,
        node: &Climb,
    ) -> Option<Chosen> {
        let Some((site, if_open, child)) = &mut self.trial else {
            return self.next(pseudocosts, node);
        };
        let (end, site, open) = (child.advance(global)?, *site, if_open.is_none());
        let bound = if end == End::Stalled { child.bound } else { global.threshold() };
        pseudocosts.record(site, open, distance(self.start.point[site], open), bound - node.bound);
        if end == End::Pruned {
            return Some(Chosen::Fix(site, !open));
        }
        self.trial = match *if_open {
            None => Some((site, Some(bound), self.child(node, site, false))),
            Some(if_open) => {
                let bounds = [bound, if_open];
                let rises = bounds.map(|bound| bound - node.bound);
                self.compare(site, score(rises, global.threshold() - node.bound), bounds);
                None
            }
        };
        None
    }

    fn next(&mut self, pseudocosts: &Pseudocosts, node: &Climb) -> Option<Chosen> {
        while let Some((site, promise)) = self.untried.pop().filter(|_| self.patience > 0) {
            if [false, true].iter().any(|&open| pseudocosts.observed(site, open).count < RELIABLE) {
                self.trial = Some((site, None, self.child(node, site, true)));
                return None;
            }
            self.compare(site, promise, [node.bound; 2]);
        }
        Some(Chosen::Branch(self.best.0, self.best.2))
    }

    fn compare(&mut self, site: usize, score: f64, bounds: [f64; 2]) {
        if score > self.best.1 {
            (self.best, self.patience) = ((site, score, bounds), PATIENCE);
        } else {
            self.patience -= 1;
        }
    }

    fn child(&self, node: &Climb, site: usize, open: bool) -> Climb {
        let mut states = node.states.clone();
        states[site] = State::fixed(open);
        Climb::new(states, self.start.clone(), node.bound, Role::Trial)
    }
}
