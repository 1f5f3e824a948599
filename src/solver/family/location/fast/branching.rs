//! Choosing the site to branch on. Sites are ranked by how much branching on them has raised the
//! bound before, and one with too short a record is probed: both its children are climbed briefly.

use super::ascent::Start;
use super::climb::{Climb, End, Role};
use super::knowledge::Knowledge;
use super::states::State;

/// A site with this many rises on record, each way, is no longer probed.
const RELIABLE: f64 = 3.0;
/// The choice is made once this many sites in a row are no better than the best.
const PATIENCE: usize = 4;

/// The rise of the bound for each unit that a site's y was pushed down or up: sums and counts.
pub struct Record {
    sites: Vec<[(f64, f64); 2]>,
    overall: [(f64, f64); 2],
}

fn distance(y: f64, open: bool) -> f64 {
    (if open { 1.0 - y } else { y }).max(0.02)
}

impl Record {
    pub fn new(sites: usize) -> Self {
        Self { sites: vec![Default::default(); sites], overall: Default::default() }
    }

    pub fn note(&mut self, site: usize, y: f64, open: bool, rise: f64) {
        let side = usize::from(open);
        for (sum, count) in [&mut self.sites[site][side], &mut self.overall[side]] {
            *sum += rise.max(0.0) / distance(y, open);
            *count += 1.0;
        }
    }

    fn expected_rise(&self, site: usize, y: f64, open: bool) -> f64 {
        let (own, overall) = (self.sites[site][usize::from(open)], self.overall[usize::from(open)]);
        let (sum, count) = if own.1 > 0.0 { own } else { overall };
        distance(y, open) * sum / count.max(1.0)
    }
}

/// The node's free sites, tried in turn.
pub struct Choice {
    pub start: Start,
    /// The most promising is last.
    untried: Vec<(usize, f64)>,
    /// A site, its score, and the bounds with it closed and open.
    best: (usize, f64, [f64; 2]),
    /// A site, the bound with it open once that is known, and the climb under way.
    probe: Option<(usize, Option<f64>, Climb)>,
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

impl Choice {
    /// The node must have a free site.
    pub fn new(known: &Knowledge, record: &Record, node: &Climb, start: Start) -> Self {
        let (point, gap) = (&start.point, known.limit() - node.bound);
        let promise = |site: usize| {
            let y = point[site];
            let rises = [false, true].map(|open| record.expected_rise(site, y, open));
            // Without a record, the sites that are a little over half open come first.
            (site, score(rises, gap) * (1.0 + 0.01 * y * (1.2 - y)))
        };
        let fractional = node.free().filter(|&site| (0.02..0.98).contains(&point[site]));
        let mut untried: Vec<_> = fractional.map(promise).collect();
        untried.sort_by(|a, b| a.1.total_cmp(&b.1));
        let largest = || node.free().max_by(|&a, &b| point[a].total_cmp(&point[b])).unwrap_or(0);
        let best = (untried.last().map_or_else(largest, |site| site.0), 0.0, [node.bound; 2]);
        Self { start, untried, best, probe: None, patience: PATIENCE }
    }

    pub fn advance(
        &mut self,
        known: &mut Knowledge,
        record: &mut Record,
        node: &Climb,
    ) -> Option<Chosen> {
        let Some((site, if_open, child)) = &mut self.probe else { return self.next(record, node) };
        let (end, site, open) = (child.advance(known)?, *site, if_open.is_none());
        let bound = if end == End::Stalled { child.bound } else { known.limit() };
        record.note(site, self.start.point[site], open, bound - node.bound);
        if end == End::Closed {
            return Some(Chosen::Fix(site, !open));
        }
        self.probe = match *if_open {
            None => Some((site, Some(bound), self.child(node, site, false))),
            Some(if_open) => {
                let bounds = [bound, if_open];
                let rises = bounds.map(|bound| bound - node.bound);
                self.compare(site, score(rises, known.limit() - node.bound), bounds);
                None
            }
        };
        None
    }

    fn next(&mut self, record: &Record, node: &Climb) -> Option<Chosen> {
        while let Some((site, promise)) = self.untried.pop().filter(|_| self.patience > 0) {
            if record.sites[site].iter().any(|side| side.1 < RELIABLE) {
                self.probe = Some((site, None, self.child(node, site, true)));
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
        Climb::new(states, self.start.clone(), node.bound, Role::Probe)
    }
}
