//! Moves flow among the paths that the commodities already have, toward equal prices.

use super::Curve;

/// Passes stop once the gap among the known paths is this share of the whole gap.
const ENOUGH: f64 = 0.1;
const MOST_PASSES: usize = 40;
/// The moves of this many passes are extrapolated together.
const PASSES_PER_LEAP: usize = 4;
/// The most trials for the length of one move.
const TRIALS: usize = 60;

#[derive(Clone)]
pub struct Path {
    pub roads: Vec<u32>,
    pub flow: f64,
    /// What it has gained since the last leap.
    gained: f64,
}

impl Path {
    pub fn new(roads: Vec<u32>, flow: f64) -> Self {
        Self { roads, flow, gained: 0.0 }
    }
}

/// Each road's load, with its price and the price's derivative there.
#[derive(Clone)]
pub struct Loading {
    curves: Vec<Curve>,
    pub is_built: Vec<bool>,
    pub loads: Vec<f64>,
    /// ∞ where a road is not built.
    pub prices: Vec<f64>,
    slopes: Vec<f64>,
}

impl Loading {
    pub fn new(curves: Vec<Curve>) -> Self {
        let (zeros, is_built) = (vec![0.0; curves.len()], vec![false; curves.len()]);
        Self { curves, is_built, loads: zeros.clone(), prices: zeros.clone(), slopes: zeros }
    }

    /// Sums the loads afresh, so that rounding errors don't pile up.
    pub fn recount(&mut self, paths: &[Vec<Path>]) {
        self.loads.fill(0.0);
        for path in paths.iter().flatten() {
            path.roads.iter().for_each(|&road| self.loads[road as usize] += path.flow);
        }
        for road in 0..self.loads.len() {
            match self.is_built[road] {
                true => self.change(road, 0.0),
                false => self.prices[road] = f64::INFINITY,
            }
        }
    }

    pub fn add(&mut self, roads: &[u32], amount: f64) {
        roads.iter().for_each(|&road| self.change(road as usize, amount));
    }

    pub fn price_of(&self, roads: &[u32]) -> f64 {
        roads.iter().fold(0.0, |sum, &road| sum + self.prices[road as usize])
    }

    #[inline]
    fn change(&mut self, road: usize, amount: f64) {
        self.loads[road] += amount;
        let (delay, slope) = self.curves[road].delay_and_slope(self.loads[road]);
        (self.prices[road], self.slopes[road]) = (self.curves[road].free + delay, slope);
    }

    /// Changes the loads by up to `most` times `direction`, until that stops paying, and returns
    /// the multiple. It is Newton's method, kept within a bracket since a steep curve overshoots.
    fn descend(&mut self, direction: &[(usize, f64)], most: f64) -> f64 {
        let derivatives = |loading: &Self| {
            direction.iter().fold((0.0, 0.0), |(first, second), &(road, rate)| {
                (first + rate * loading.prices[road], second + rate * rate * loading.slopes[road])
            })
        };
        let (mut first, mut second) = derivatives(self);
        if first >= 0.0 {
            return 0.0;
        }
        let (enough, mut step, mut below, mut above) = (-0.5 * first, 0.0, 0.0, f64::INFINITY);
        for _ in 0..TRIALS {
            let mut next = (step - first / second).min(most);
            if !(below < next && next < above) {
                next = 0.5 * (below + above);
            }
            if next == step || !next.is_finite() {
                break;
            }
            direction.iter().for_each(|&(road, rate)| self.change(road, rate * (next - step)));
            let before = first;
            ((first, second), step) = (derivatives(self), next);
            if first.abs() <= enough || (first < 0.0 && step == most) || first == before {
                break;
            }
            *(if first < 0.0 { &mut below } else { &mut above }) = step;
        }
        step
    }
}

/// Room to work in, kept from round to round.
#[derive(Clone)]
pub struct Equalizer {
    /// The commodities that have several paths.
    divided: Vec<usize>,
    /// By road, how a move changes its load. All 0 between moves.
    rates: Vec<f64>,
    /// The roads whose rate is not 0.
    direction: Vec<(usize, f64)>,
}

impl Equalizer {
    pub fn new(road_count: usize) -> Self {
        Self { divided: Vec::new(), rates: vec![0.0; road_count], direction: Vec::new() }
    }

    /// Returns its work.
    pub fn run(&mut self, paths: &mut [Vec<Path>], loading: &mut Loading, gap: f64) -> u64 {
        let mut divided = std::mem::take(&mut self.divided);
        divided.clear();
        divided.extend((0..paths.len()).filter(|&flow| paths[flow].len() > 1));
        let size: usize = divided.iter().map(|&flow| 60 + 12 * paths[flow][0].roads.len()).sum();
        let mut passes = 0;
        while passes < MOST_PASSES {
            if passes % PASSES_PER_LEAP == 0 {
                divided
                    .iter()
                    .for_each(|&flow| paths[flow].iter_mut().for_each(|p| p.gained = 0.0));
            }
            passes += 1;
            let left: f64 = divided.iter().map(|&flow| self.level(&mut paths[flow], loading)).sum();
            if left <= ENOUGH * gap {
                break;
            }
            if passes % PASSES_PER_LEAP == 0 {
                self.leap(&divided, paths, loading);
            }
        }
        self.divided = divided;
        (passes * size) as u64
    }

    /// Moves one commodity's flow to its cheapest path. Returns the gap that it had.
    fn level(&mut self, paths: &mut [Path], loading: &mut Loading) -> f64 {
        let (mut cheapest, mut least, mut paid, mut amount) = (0, f64::INFINITY, 0.0, 0.0);
        for (index, path) in paths.iter().enumerate() {
            let price = loading.price_of(&path.roads);
            if price < least {
                (cheapest, least) = (index, price);
            }
            (paid, amount) = (paid + path.flow * price, amount + path.flow);
        }
        for dearer in (0..paths.len()).filter(|&path| path != cheapest) {
            if paths[dearer].flow > 0.0 {
                self.aim([(&paths[cheapest], 1.0), (&paths[dearer], -1.0)].into_iter());
                let moved = loading.descend(&self.direction, paths[dearer].flow);
                for (path, gain) in [(cheapest, moved), (dearer, -moved)] {
                    paths[path].flow += gain;
                    paths[path].gained += gain;
                }
            }
        }
        paid - amount * least
    }

    /// Goes on in the direction of the last passes. Commodities that share a steep road undo most
    /// of each other's moves, and would otherwise creep toward the answer.
    fn leap(&mut self, divided: &[usize], paths: &mut [Vec<Path>], loading: &mut Loading) {
        let room =
            |path: &Path| if path.gained < 0.0 { path.flow / -path.gained } else { f64::MAX };
        let mut most = f64::MAX;
        for &flow in divided {
            // The gains must add up to exactly nothing, or a long leap would lose flow.
            let sum: f64 = paths[flow].iter().map(|path| path.gained).sum();
            let largest = paths[flow].iter_mut().max_by(|a, b| a.flow.total_cmp(&b.flow));
            largest.into_iter().for_each(|path| path.gained -= sum);
            // A commodity that has nearly emptied a path would hold all the others back.
            match paths[flow].iter().map(room).fold(f64::MAX, f64::min) {
                room if room < 1.0 => paths[flow].iter_mut().for_each(|path| path.gained = 0.0),
                room => most = most.min(room),
            }
        }
        self.aim(divided.iter().flat_map(|&flow| &paths[flow]).map(|path| (path, path.gained)));
        let step = loading.descend(&self.direction, most);
        for &flow in divided {
            for path in &mut paths[flow] {
                path.flow = (path.flow + step * path.gained).max(0.0);
            }
        }
    }

    /// Sets the direction in which the loads change when these paths gain at these rates.
    fn aim<'a>(&mut self, gains: impl Iterator<Item = (&'a Path, f64)> + Clone) {
        for (path, rate) in gains.clone() {
            path.roads.iter().for_each(|&road| self.rates[road as usize] += rate);
        }
        self.direction.clear();
        for &road in gains.flat_map(|gain| &gain.0.roads) {
            let rate = std::mem::take(&mut self.rates[road as usize]);
            if rate != 0.0 {
                self.direction.push((road as usize, rate));
            }
        }
    }
}
