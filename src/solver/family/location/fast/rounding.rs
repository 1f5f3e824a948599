//! Designs from the search's fractional points: round, improve, and cross with the incumbent.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::crossover::{Served, cross};
use super::global::Global;
use super::neighbors::Neighbor;
use crate::solver::family::location::interchange::{Interchange, Valued};
use crate::solver::family::location::table;
use crate::solver::local_search::Kinds;
use crate::solver::tolerance;
use crate::solver::tree::states::State;

const MOVES_PER_PASS: usize = 48;

pub struct Rounding {
    interchange: Option<Interchange>,
    /// Fingerprints of the designs that an interchange has started from.
    started: BTreeSet<u64>,
    random: oorandom::Rand32,
    /// The cost of the incumbent when it was last crossed, and each customer's site in it.
    assignment: (f64, Vec<Neighbor>),
    /// The work spent on improving designs. Half is forgiven whenever one becomes the incumbent.
    fruitless_work: u64,
}

impl Rounding {
    pub fn new() -> Self {
        Self {
            interchange: None,
            started: BTreeSet::new(),
            random: oorandom::Rand32::new(0),
            assignment: (f64::INFINITY, Vec::new()),
            fruitless_work: 0,
        }
    }

    /// Tries the design nearest to y. It also begins to improve one near y, unless improving has
    /// taken more than `share` of all the work to no avail.
    pub fn round(&mut self, global: &mut Global, point: &[f64], states: &[State], share: f64) {
        let p = table(&global.problem).p;
        let mut open = largest(point, point, states, p);
        global.try_design(&open);
        let before = global.neighbors.work.total();
        if global.incumbent.exists() && self.fruitless_work as f64 > share * before as f64 {
            return;
        }
        if !self.started.insert(fingerprint(&open)) {
            let mut noise = || 4.0 * f64::from(self.random.rand_float()) - 2.0;
            let shaken: Vec<f64> = point.iter().map(|y| y + y * (1.0 - y) * noise()).collect();
            open = largest(point, &shaken, states, p);
            if !self.started.insert(fingerprint(&open)) {
                return;
            }
        }
        self.interchange =
            Some(Interchange::new(&global.problem, &mut global.neighbors, open, global.ceiling));
        self.fruitless_work += global.neighbors.work.total() - before;
    }

    /// Makes one pass of the improvement under way. Returns false if there is none.
    pub fn advance(&mut self, global: &mut Global) -> bool {
        let Some(mut interchange) = self.interchange.take() else { return false };
        let (before, cutoff) = (global.neighbors.work.total(), global.cutoff());
        if improve(&mut interchange, global) {
            self.interchange = Some(interchange);
        } else {
            if let Some(nearest) = interchange.nearest() {
                let found = Served { open: &interchange.open, nearest: &nearest };
                self.cross_with_incumbent(global, &found);
            }
            if interchange.score.cost < global.cutoff() {
                global.offer(&interchange.open);
            }
        }
        self.fruitless_work += global.neighbors.work.total() - before;
        if global.cutoff() < cutoff {
            self.fruitless_work /= 2;
        }
        true
    }

    fn cross_with_incumbent(&mut self, global: &mut Global, found: &Served) {
        let (Some(best), table) = (global.incumbent.design(), table(&global.problem)) else {
            return;
        };
        let open: Vec<bool> = best.iter().map(|&y| y > 0.5).collect();
        if open == found.open {
            return;
        }
        if self.assignment.0 != global.cutoff() {
            // The lists may have dropped some of its sites, so this reads the table.
            let sites: Vec<usize> = (0..open.len()).filter(|&site| open[site]).collect();
            let nearest = |customer| {
                let costs = table.costs(customer);
                let each =
                    sites.iter().map(|&site| Neighbor { cost: costs[site], site: site as u32 });
                each.reduce(|a, b| if b.cost < a.cost { b } else { a }).unwrap_or_default()
            };
            self.assignment = (global.cutoff(), (0..global.order.len()).map(nearest).collect());
            global.neighbors.work += sites.len() * global.order.len();
        }
        global.neighbors.work += 8 * (open.len() + global.order.len());
        let base = Served { open: &open, nearest: &self.assignment.1 };
        if let Some(child) = cross(&global.problem.space.variables, table.p.is_some(), &base, found)
        {
            global.offer(&child);
        }
    }
}

/// Makes the best moves of one pass that still pay in their turn. Returns whether any did.
pub fn improve(interchange: &mut Interchange, global: &mut Global) -> bool {
    let states = global.states().enumerate();
    let free = states.filter(|site| site.1 == Some(State::Free)).map(|site| site.0);
    let (kinds, mut moves) = (Kinds::interchange(table(&global.problem).p), Vec::<Valued>::new());
    let keep_best_partner = |(change, effect): Valued| match moves.last_mut() {
        Some(last) if change.close.is_some() && last.0.close == change.close => {
            *last = if effect < last.1 { (change, effect) } else { *last };
        }
        _ if effect < (0, 0.0) => moves.push((change, effect)),
        _ => {}
    };
    let work = interchange.value_moves(&global.neighbors, free, kinds, false, keep_best_partner);
    global.neighbors.work += work;
    moves.sort_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let before = interchange.score;
    for &(change, _) in moves.iter().take(MOVES_PER_PASS) {
        if change.open.is_none_or(|site| !interchange.open[site]) {
            global.neighbors.work += 6 * global.order.len();
            if interchange.score_after(change).beats(interchange.score, tolerance::ROUNDING) {
                interchange.make(&mut global.neighbors, change);
            }
        }
    }
    interchange.score < before
}

fn fingerprint(open: &[bool]) -> u64 {
    let mut hasher = DefaultHasher::new();
    open.iter().zip(0u32..).filter(|site| *site.0).for_each(|site| site.1.hash(&mut hasher));
    hasher.finish()
}

/// The open sites, and the free ones of most weight: p in all, or as many as y adds up to.
fn largest(point: &[f64], weights: &[f64], states: &[State], p: Option<usize>) -> Vec<bool> {
    let count = p.unwrap_or_else(|| (point.iter().sum::<f64>().round() as usize).max(1));
    let weight = |site: usize| match states[site] {
        State::Open => f64::INFINITY,
        State::Free => weights[site],
        State::Closed => f64::NEG_INFINITY,
    };
    let mut sites: Vec<usize> = (0..point.len()).collect();
    if count < sites.len() {
        sites.select_nth_unstable_by(count, |&a, &b| {
            weight(b).total_cmp(&weight(a)).then(a.cmp(&b))
        });
    }
    let mut open = vec![false; point.len()];
    sites.iter().take(count).for_each(|&site| open[site] = true);
    open
}
