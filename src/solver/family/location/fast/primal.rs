//! Designs from the search's fractional points: round, improve, and cross with the best so far.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::crossover::{Served, cross};
use super::interchange::Interchange;
use super::knowledge::Knowledge;
use super::neighbors::{Neighbor, location};
use super::states::State;

pub struct Primal {
    interchange: Option<Interchange>,
    /// Fingerprints of the designs that an interchange has started from.
    started: BTreeSet<u64>,
    random: oorandom::Rand32,
    /// The cost of the best design when it was last crossed, and each customer's site in it.
    assignment: (f64, Vec<Neighbor>),
    /// The work spent on improving designs. Half is forgiven whenever one becomes the best.
    fruitless_work: u64,
}

impl Primal {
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
    pub fn round(&mut self, known: &mut Knowledge, point: &[f64], states: &[State], share: f64) {
        let p = location(&known.problem).p;
        let mut open = largest(point, point, states, p);
        known.try_design(&open);
        let before = known.neighbors.work.total();
        if known.best.is_some() && self.fruitless_work as f64 > share * before as f64 {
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
        self.interchange = Some(Interchange::new(known, open));
        self.fruitless_work += known.neighbors.work.total() - before;
    }

    /// Makes one pass of the improvement under way. Returns false if there is none.
    pub fn advance(&mut self, known: &mut Knowledge) -> bool {
        let Some(mut interchange) = self.interchange.take() else { return false };
        let (before, cutoff) = (known.neighbors.work.total(), known.cutoff);
        if interchange.advance(known) {
            self.interchange = Some(interchange);
        } else {
            if let Some(nearest) = interchange.nearest() {
                self.cross_with_best(known, &Served { open: &interchange.open, nearest: &nearest });
            }
            if interchange.cost(known) < known.cutoff {
                known.offer(&interchange.open);
            }
        }
        self.fruitless_work += known.neighbors.work.total() - before;
        if known.cutoff < cutoff {
            self.fruitless_work /= 2;
        }
        true
    }

    fn cross_with_best(&mut self, known: &mut Knowledge, found: &Served) {
        let (Some(best), table) = (&known.best, location(&known.problem)) else { return };
        let open: Vec<bool> = best.iter().map(|&y| y > 0.5).collect();
        if open == found.open {
            return;
        }
        if self.assignment.0 != known.cutoff {
            // The lists may have dropped some of its sites, so this reads the table.
            let sites: Vec<usize> = (0..open.len()).filter(|&site| open[site]).collect();
            let nearest = |customer| {
                let costs = table.costs(customer);
                let each =
                    sites.iter().map(|&site| Neighbor { cost: costs[site], site: site as u32 });
                each.reduce(|a, b| if b.cost < a.cost { b } else { a }).unwrap_or_default()
            };
            self.assignment = (known.cutoff, (0..known.order.len()).map(nearest).collect());
            known.neighbors.work += sites.len() * known.order.len();
        }
        known.neighbors.work += 8 * (open.len() + known.order.len());
        let base = Served { open: &open, nearest: &self.assignment.1 };
        if let Some(child) = cross(&known.problem.space.variables, table.p.is_some(), &base, found)
        {
            known.offer(&child);
        }
    }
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
