//! The master problem's data: minimise Σ d_j y_j + Σ θ over the space, with each θ above its cuts.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use crate::model::{Constraint, Space};
use crate::solver::arithmetic::{is_whole, least};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::tolerance::{self, OPTIMALITY_GAP};

/// A row of smaller terms is checked as if they had this size.
const LEAST_ROW_SIZE: f64 = 1e-2;
/// Where costs cancel, the optimality gap grows with their size, but by no more than this factor.
const MOST_CANCELLATION: f64 = 1e3;

/// A cut is tagged with its iteration, or with this if it was there before the first.
pub const NO_ITERATION: usize = usize::MAX;

pub struct CutPool {
    pub(super) space: Space,
    /// One for each θ.
    pub(super) floors: Vec<f64>,
    pub(super) cuts: Vec<Rc<Pooled>>,
    /// Counts the relaxations solved, to date each cut's last use.
    pub(super) clock: Cell<u64>,
    /// Changes whenever a solved relaxation stops being a good place to start from.
    pub(super) edition: usize,
    /// Held by each relaxation that is kept warm, so that they can be counted.
    pub(super) warm_token: Rc<()>,
    /// Whether a θ has a floor or a cut. Until all have, the master gives no bound.
    pub(super) supported: Vec<bool>,
    /// Whether the master's value is a whole number at every design.
    pub(super) whole: bool,
    /// Whether the floors stand among the cuts, and not as bounds.
    pub(super) floors_are_cuts: bool,
    /// The largest cost, coefficient or constant.
    pub(super) largest: f64,
    fingerprints: BTreeSet<u64>,
    /// The fingerprint and the tag of each cut that was there already.
    repeats: BTreeSet<(u64, usize)>,
    priced: BTreeSet<Vec<(usize, u64)>>,
}

pub(super) struct Pooled {
    pub cut: Cut,
    /// `None` for a feasibility cut.
    pub theta: Option<usize>,
    /// A bound on the rounding error in its own numbers.
    noise: f64,
    tag: usize,
    fingerprint: u64,
    pub loaded_at: Cell<u64>,
}

impl Pooled {
    /// What to lower the cut by. A coefficient of 10⁸ has no digits left for a cost of 10⁻³.
    pub fn allowance(&self, cutoff: f64) -> f64 {
        if self.noise > tolerance::UNSEEN * cutoff.abs() { self.noise } else { 0.0 }
    }
}

fn key(design: &[f64]) -> Vec<(usize, u64)> {
    design.iter().enumerate().filter(|y| *y.1 != 0.0).map(|(j, y)| (j, y.to_bits())).collect()
}

impl CutPool {
    /// There is a θ for each floor, and a cut's `block` says which is its own. With one floor,
    /// every optimality cut must bound the whole subproblem.
    pub fn new(space: Space, floors: Vec<f64>) -> Self {
        let costs = || space.variables.iter().map(|variable| variable.cost);
        let finite = || floors.iter().copied().filter(|floor| floor.is_finite());
        Self {
            cuts: Vec::new(),
            clock: Cell::new(0),
            edition: 0,
            warm_token: Rc::new(()),
            supported: floors.iter().map(|floor| floor.is_finite()).collect(),
            whole: space.variables.iter().all(|variable| variable.integer)
                && costs().chain(finite()).chain([space.offset]).all(is_whole),
            largest: costs().chain(finite()).map(f64::abs).fold(0.0, f64::max),
            floors_are_cuts: false,
            fingerprints: BTreeSet::new(),
            repeats: BTreeSet::new(),
            priced: BTreeSet::new(),
            space,
            floors,
        }
    }

    /// Lets the linear program [substitute](crate::solver::lp::Program::set_substitutable) each θ out.
    /// The classic loop doesn't, since among tied designs it would then propose others.
    pub fn make_floors_cuts(&mut self) {
        self.floors_are_cuts = self.floors.len() > 1 && self.floors.iter().all(|it| it.is_finite());
        for theta in 0..self.floor_cuts() {
            self.add(Cut::optimality(theta, self.floors[theta], Vec::new()), NO_ITERATION);
        }
    }

    fn floor_cuts(&self) -> usize {
        if self.floors_are_cuts { self.floors.len() } else { 0 }
    }

    pub fn cut_count(&self) -> usize {
        self.cuts.len() - self.floor_cuts()
    }

    /// Returns false if the cut is there already. `tag` is the caller's name for it.
    pub fn add(&mut self, cut: Cut, tag: usize) -> bool {
        let own = if self.floors.len() == 1 { 0 } else { cut.block.unwrap_or(0) };
        let theta = (cut.kind == CutKind::Optimality).then_some(own);
        let mut hasher = DefaultHasher::new();
        (theta, cut.constant.to_bits()).hash(&mut hasher);
        cut.terms.iter().for_each(|term| (term.0, term.1.to_bits()).hash(&mut hasher));
        let fingerprint = hasher.finish();
        if !self.fingerprints.insert(fingerprint) {
            self.repeats.insert((fingerprint, tag));
            return false;
        }
        let numbers = || cut.terms.iter().map(|term| term.1).chain([cut.constant]);
        let (whole, largest) =
            (numbers().all(is_whole), numbers().map(f64::abs).fold(0.0, f64::max));
        let noise =
            if whole { 0.0 } else { 4.0 * f64::EPSILON * numbers().map(f64::abs).sum::<f64>() };
        if let Some(theta) = theta {
            self.whole &= whole;
            self.largest = self.largest.max(largest);
            self.edition += usize::from(!std::mem::replace(&mut self.supported[theta], true));
        }
        let loaded_at = Cell::new(self.clock.get());
        self.cuts.push(Rc::new(Pooled { cut, theta, noise, tag, fingerprint, loaded_at }));
        true
    }

    /// Notes that a design's true cost is known, so that it is never proposed again. The cutoff
    /// must be no higher than that cost from then on.
    pub fn mark_priced(&mut self, design: &[f64]) {
        self.priced.insert(key(design));
    }

    pub fn is_priced(&self, design: &[f64]) -> bool {
        self.priced.contains(&key(design))
    }

    /// Once there are more than `limit` cuts, forgets the half that have been idle longest.
    pub fn trim(&mut self, limit: usize) {
        if self.cuts.len() > limit {
            self.cuts.sort_by_key(|pooled| std::cmp::Reverse(pooled.loaded_at.get()));
            let mut kept = vec![false; self.floors.len()];
            let mut place = 0;
            self.cuts.retain(|pooled| {
                place += 1;
                let first = pooled.theta.is_some_and(|t| !std::mem::replace(&mut kept[t], true));
                let is_floor = self.floors_are_cuts && pooled.cut.terms.is_empty();
                first
                    || is_floor
                    || place <= limit / 2
                    || !self.fingerprints.remove(&pooled.fingerprint)
            });
        }
    }

    pub fn feasibility_cuts(&self) -> impl Iterator<Item = &Cut> {
        self.cuts.iter().filter(|pooled| pooled.theta.is_none()).map(|pooled| &pooled.cut)
    }

    /// The master's value at a design, without a linear program: ∞ if the design is not allowed,
    /// is cut off, or has been priced.
    pub fn value(&self, design: &[f64], cutoff: f64) -> f64 {
        let within =
            self.space.variables.iter().zip(design).all(|(v, &y)| v.lower <= y && y <= v.upper);
        if !within
            || !self.space.constraints.iter().all(|row| self.satisfies(row, design))
            || self.feasibility_cuts().any(|cut| cut.excludes(design))
            || self.is_priced(design)
        {
            return f64::INFINITY;
        }
        self.space.fixed_cost(design) + self.thetas(design, cutoff).iter().sum::<f64>()
    }

    /// A continuous variable comes from a linear program, and is only as exact as that.
    fn satisfies(&self, row: &Constraint, design: &[f64]) -> bool {
        if self.space.is_integer_on(&row.terms) {
            return row.holds(design);
        }
        let size: f64 = row.terms.iter().map(|&(j, weight)| (weight * design[j]).abs()).sum();
        let slack = tolerance::MASTER_ERROR * size.max(LEAST_ROW_SIZE);
        row.op.violation(row.activity(design) - row.rhs) <= slack
    }

    /// The least value of each θ at a point.
    pub fn thetas(&self, point: &[f64], cutoff: f64) -> Vec<f64> {
        let mut thetas = self.floors.clone();
        for pooled in &self.cuts {
            if let Some(theta) = pooled.theta {
                let value = pooled.cut.value_at(point) - pooled.allowance(cutoff);
                thetas[theta] = thetas[theta].max(value);
            }
        }
        thetas
    }

    /// The tags of the cuts that hold with equality at a point, in order.
    pub fn binding(&self, point: &[f64]) -> Vec<usize> {
        let thetas = self.thetas(point, f64::INFINITY);
        let binds = |pooled: &&Rc<Pooled>| {
            let level = pooled.theta.map_or(0.0, |theta| thetas[theta]);
            pooled.cut.value_at(point)
                >= level - tolerance::COMPLEMENTARITY * pooled.cut.size_at(point)
        };
        let tags_of = |pooled: &Rc<Pooled>| {
            let repeats =
                self.repeats.range((pooled.fingerprint, 0)..=(pooled.fingerprint, usize::MAX));
            repeats.map(|repeat| repeat.1).chain([pooled.tag])
        };
        let tags: BTreeSet<usize> = self.cuts.iter().filter(binds).flat_map(tags_of).collect();
        tags.into_iter().collect()
    }

    /// The bound that needs no cut: each choice at its cheaper end, and each θ at its floor.
    pub fn base(&self) -> f64 {
        let paid = self.space.variables.iter().filter(|variable| variable.cost != 0.0);
        let costs = paid.map(|v| least(v.cost, (v.lower, v.upper)));
        self.space.offset + costs.chain(self.floors.iter().copied()).sum::<f64>()
    }

    /// The size of the costs that still matter. The relaxation is solved in this unit.
    pub(super) fn unit(&self, cutoff: f64) -> f64 {
        let largest =
            if cutoff.is_finite() { self.largest.max(cutoff.abs()) } else { self.largest };
        let unit = largest.min(cutoff - self.base());
        if unit > 0.0 { unit } else { 1.0 }
    }

    /// A node whose bound reaches this holds nothing worth having over a design that costs `cutoff`.
    pub fn threshold(&self, cutoff: f64) -> f64 {
        if cutoff.is_infinite() {
            return cutoff;
        }
        // Where costs of both signs cancel, the total says little about the size of its terms.
        let terms = if self.base() < 0.0 {
            self.unit(cutoff).min(MOST_CANCELLATION * cutoff.abs().max(1.0))
        } else {
            0.0
        };
        cutoff - OPTIMALITY_GAP * cutoff.abs().max(terms)
    }
}
