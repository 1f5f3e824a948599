//! Each customer's sites in order of cost. A list is sorted only as far as it is read, which for
//! most problems is a small part of the table.

use std::ops::AddAssign;
use std::rc::Rc;

use crate::model::{Location, Problem};
use crate::solver::family::location::interchange::Nearby;
pub use crate::solver::family::location::interchange::Neighbor;
use crate::solver::family::location::table;

/// The most costs that are sampled to decide how far a list grows.
const SAMPLES: usize = 96;

#[derive(Clone)]
struct List {
    sorted: Vec<Neighbor>,
    /// Every site that costs at most this is listed.
    reach: f64,
    /// About how many sites the next extension looks at.
    growth: usize,
}

pub struct Neighbors {
    problem: Rc<Problem>,
    lists: Vec<List>,
    /// Sites that are closed for good, and left out of the lists.
    dropped: Vec<bool>,
    found: Vec<Neighbor>,
    samples: Vec<f64>,
    pub work: Work,
}

/// Roughly the entries touched so far, by anyone. It stands in for a clock.
#[derive(Default)]
pub struct Work(u64);

impl Work {
    pub fn total(&self) -> u64 {
        self.0
    }
}

impl AddAssign<usize> for Work {
    fn add_assign(&mut self, entries: usize) {
        self.0 += entries as u64;
    }
}

impl Nearby for Neighbors {
    fn within(&self, customer: usize, limit: f64) -> impl Iterator<Item = Neighbor> {
        self.list(customer).iter().copied().take_while(move |neighbor| neighbor.cost < limit)
    }

    fn two_nearest(&mut self, customer: usize, open: &[bool]) -> [Option<Neighbor>; 2] {
        let mut position = 0;
        [(); 2].map(|()| self.find(customer, &mut position, open))
    }
}

impl Neighbors {
    pub fn new(problem: &Rc<Problem>) -> Self {
        let Location { customers, site_count, p, .. } = table(problem);
        let growth = 12 + p.map_or(0, |p| 2 * site_count / (p + 1));
        Self {
            problem: Rc::clone(problem),
            lists: vec![List { sorted: Vec::new(), reach: -1.0, growth }; customers.len()],
            dropped: vec![false; *site_count],
            found: vec![Neighbor::default(); site_count + 1],
            samples: Vec::new(),
            work: Work::default(),
        }
    }

    /// The part of a customer's list that is sorted so far.
    pub fn list(&self, customer: usize) -> &[Neighbor] {
        &self.lists[customer].sorted
    }

    /// Sorts more of a list. Returns false if it was complete already.
    pub fn extend(&mut self, customer: usize) -> bool {
        let (list, costs) = (&mut self.lists[customer], table(&self.problem).costs(customer));
        let from = list.reach;
        if from == f64::MAX {
            return false;
        }
        let stride = (costs.len().div_ceil(SAMPLES)).max(3);
        self.samples.clear();
        self.samples.extend(costs.iter().step_by(stride).filter(|&&cost| cost > from));
        let rank = list.growth / stride;
        let to = match rank < self.samples.len() {
            true => self.samples.select_nth_unstable_by(rank, f64::total_cmp).1.min(f64::MAX),
            false => f64::MAX,
        };
        let mut count = 0;
        for (site, (&cost, &dropped)) in costs.iter().zip(&self.dropped).enumerate() {
            self.found[count] = Neighbor { cost, site: site as u32 };
            count += usize::from((cost > from) & (cost <= to) & !dropped);
        }
        append_sorted(&self.found[..count], &mut list.sorted);
        (list.reach, list.growth) = (to, (2 * list.growth).min(costs.len()));
        self.work += costs.len() + 8 * count;
        true
    }

    /// The first site from `position` on that is wanted. `position` is left just past it.
    pub fn find(
        &mut self,
        customer: usize,
        position: &mut usize,
        wanted: &[bool],
    ) -> Option<Neighbor> {
        loop {
            let rest = &self.lists[customer].sorted[*position..];
            let found = rest.iter().position(|neighbor| wanted[neighbor.site as usize]);
            let passed = found.map_or(rest.len(), |found| found + 1);
            *position += passed;
            self.work += passed + 4;
            if let Some(found) = found {
                return Some(rest[found]);
            }
            if !self.extend(customer) {
                return None;
            }
        }
    }

    /// Takes closed sites out of the lists, if there are enough new ones to repay the pass.
    pub fn drop_sites(&mut self, is_closed: impl Fn(usize) -> bool) {
        let listed = || (0..self.dropped.len()).filter(|&site| !self.dropped[site]);
        if 8 * listed().filter(|&site| is_closed(site)).count() <= listed().count() {
            return;
        }
        self.dropped.iter_mut().enumerate().for_each(|(site, out)| *out |= is_closed(site));
        for List { sorted, .. } in &mut self.lists {
            let mut kept = 0;
            for position in 0..sorted.len() {
                sorted[kept] = sorted[position];
                kept += usize::from(!self.dropped[sorted[kept].site as usize]);
            }
            self.work += sorted.len();
            sorted.truncate(kept);
        }
    }
}

/// A stable bucket sort. Costs are spread evenly enough to leave little for the second stage.
fn append_sorted(found: &[Neighbor], sorted: &mut Vec<Neighbor>) {
    let (mut least, mut most) = (f64::MAX, 0.0);
    for &Neighbor { cost, .. } in found {
        least = if cost < least { cost } else { least };
        most = if cost > most { cost } else { most };
    }
    let scale = found.len() as f64 / (most - least);
    let bucket = |cost: f64| (((cost - least) * scale) as u32 as usize).min(found.len());
    let mut next = vec![0; found.len() + 2];
    found.iter().for_each(|neighbor| next[bucket(neighbor.cost) + 1] += 1);
    let mut start = sorted.len();
    for slot in &mut next {
        start += *slot;
        *slot = start;
    }
    let first = sorted.len();
    sorted.reserve_exact(found.len());
    sorted.resize(first + found.len(), Neighbor::default());
    for neighbor in found {
        let slot = &mut next[bucket(neighbor.cost)];
        sorted[*slot] = *neighbor;
        *slot += 1;
    }
    let added = &mut sorted[first..];
    let mut allowance = 8 * added.len();
    for position in 1..added.len() {
        let (neighbor, mut hole) = (added[position], position);
        while hole > 0 && added[hole - 1].cost > neighbor.cost {
            added[hole] = added[hole - 1];
            hole -= 1;
        }
        added[hole] = neighbor;
        let Some(left) = allowance.checked_sub(position - hole) else {
            return added.sort_by(|a, b| f64::total_cmp(&{ a.cost }, &{ b.cost }));
        };
        allowance = left;
    }
}
