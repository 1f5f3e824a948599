//! The master's linear relaxation in one node. minilp is given only the cuts that were violated,
//! and is started afresh without the slack ones when they pile up.

use std::rc::Rc;

use super::CutPool;
use super::conditioning::{Frame, HUGE};
use super::pool::Pooled;
use crate::model::Sort;
use crate::solver::arithmetic::cheap_end;
use crate::solver::lp::{Answer, Certificate, Failure, Program, Solution};
use crate::solver::tolerance;
use crate::solver::tree::Branch;

/// Roughly the memory that waiting nodes may spend on warm starts.
const WARM_BYTES: usize = 48 << 20;
/// The most feasibility cuts to load at once.
const FEASIBILITY_BATCH: usize = 8;
/// Where each θ is substituted out, a fresh start costs about as much as adding this many rows.
const MOST_ADDED: usize = 24;

/// The cuts that are rows of a linear program.
type Loaded = Vec<Rc<Pooled>>;

/// A node's restrictions, and what its last relaxation left to start from. Clones are cheap.
#[derive(Clone, Default)]
pub struct Domain {
    restrictions: Vec<(usize, f64, f64)>,
    /// The cuts that were binding.
    active: Rc<[Rc<Pooled>]>,
    warm: Option<Rc<Warm>>,
}

#[derive(Clone)]
struct Warm {
    solution: Solution,
    frame: Rc<Frame>,
    loaded: Loaded,
    /// How many of the restrictions it has seen.
    applied: usize,
    edition: usize,
    _token: Rc<()>,
}

/// What a relaxation is solved for. A bound is always certified, which can cost as much as the solve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Bound,
    /// A point to cut off. It gets a bound only if that would prune the node.
    Point,
}

pub enum Relaxed {
    Solved(Optimum),
    /// The node holds no design, or none below the cutoff.
    Infeasible,
    Unbounded,
}

pub struct Optimum {
    pub point: Vec<f64>,
    pub thetas: Vec<f64>,
    /// The engine's word, which steers the search and proves nothing.
    pub objective: f64,
    /// A certified bound on the designs below the cutoff, to compare with [`CutPool::threshold`] at once.
    pub bound: f64,
    /// A more cautious bound, which still holds if the cutoff falls by orders of magnitude.
    pub lasting_bound: f64,
    pub(super) unit: f64,
    certificate: Option<Rc<Certificate>>,
}

impl Domain {
    pub fn restrict(&mut self, choice: usize, lower: f64, upper: f64) {
        self.restrictions.push((choice, lower, upper));
    }

    pub fn child(&self, Branch { choice, up, value }: Branch) -> Self {
        let mut child = self.clone();
        let (lower, upper) = if up { (value, f64::INFINITY) } else { (f64::NEG_INFINITY, value) };
        child.restrict(choice, lower, upper);
        child
    }

    /// Makes the next relaxation start from scratch, with its rows fitted to what is fixed by then.
    pub fn cool(&mut self) {
        self.warm = None;
    }
}

impl CutPool {
    /// Each choice's range in a node. One whose own cost is far past the cutoff is fixed.
    pub fn bounds(&self, domain: &Domain, cutoff: f64) -> Vec<(f64, f64)> {
        let huge = HUGE * (cutoff - self.base());
        let range = |v: &crate::model::Variable| {
            let (lower, upper) =
                if v.integer { (v.lower.ceil(), v.upper.floor()) } else { (v.lower, v.upper) };
            match v.integer && huge >= 0.0 && lower < upper {
                true if v.cost > huge => (lower, lower),
                true if v.cost < -huge => (upper, upper),
                _ => (lower, upper),
            }
        };
        let mut bounds: Vec<(f64, f64)> = self.space.variables.iter().map(range).collect();
        for &(choice, lower, upper) in &domain.restrictions {
            bounds[choice] = (bounds[choice].0.max(lower), bounds[choice].1.min(upper));
        }
        if huge > 0.0 && self.largest > huge {
            self.cuts.iter().for_each(|pooled| self.fix_by_cut(pooled, huge, &mut bounds));
        }
        bounds
    }

    /// Fixes each integer whose first step would lift a cut `huge` above its floor, as when a flow
    /// of 10⁷ loses its road. Left free, its coefficient would drown all the others in the row.
    fn fix_by_cut(&self, pooled: &Pooled, huge: f64, bounds: &mut [(f64, f64)]) {
        let (Some(theta), terms) = (pooled.theta, &pooled.cut.terms) else { return };
        let (mut least, mut size) = (pooled.cut.constant, pooled.cut.constant.abs());
        for term in terms.iter().map(|&(j, weight)| weight * cheap_end(weight, bounds[j])) {
            (least, size) = (least + term, size + term.abs());
        }
        let excess = least - tolerance::TIE * size - self.floors[theta];
        for &(choice, weight) in terms.iter().filter(|term| self.space.variables[term.0].integer) {
            if weight.abs() > huge
                && excess + weight.abs() > huge
                && bounds[choice].0 < bounds[choice].1
            {
                let end = cheap_end(weight, bounds[choice]);
                bounds[choice] = (end, end);
            }
        }
    }

    /// Solves a node's relaxation over all the cuts, or until its bound reaches the cutoff.
    pub fn relax(
        &self,
        purpose: Purpose,
        domain: &mut Domain,
        cutoff: f64,
    ) -> Result<Relaxed, Failure> {
        let (bounds, threshold) = (self.bounds(domain, cutoff), self.threshold(cutoff));
        if bounds.iter().any(|(lower, upper)| lower > upper) {
            return Ok(Relaxed::Infeasible);
        }
        self.clock.set(self.clock.get() + 1);
        let (frame, mut loaded, mut answer) = self.start(domain, bounds, cutoff)?;
        loaded.iter().for_each(|pooled| pooled.loaded_at.set(self.clock.get()));
        loop {
            let solution = match answer {
                Answer::Optimal(solution) => solution,
                Answer::Infeasible(_) => return Ok(Relaxed::Infeasible),
                Answer::Unbounded => {
                    let rest: Vec<_> = self.unloaded().cloned().collect();
                    if rest.is_empty() {
                        return Ok(Relaxed::Unbounded);
                    }
                    self.load(&rest, &mut loaded);
                    answer = self.program(&frame, &loaded).propose()?;
                    continue;
                }
            };
            let optimum = self.optimum(&solution, frame.unit);
            let slack = tolerance::CERTIFICATE_SLACK * frame.unit;
            let is_certified = solution.certificate().is_some();
            let hoped =
                || self.lowered(optimum.objective, frame.unit).max(optimum.objective - slack);
            let would_prune = if is_certified { optimum.bound } else { hoped() } >= threshold;
            let violated = if would_prune { Vec::new() } else { self.violated(&optimum) };
            if violated.is_empty() {
                let is_wanted = would_prune || purpose == Purpose::Bound;
                if !is_certified && is_wanted && optimum.objective.is_finite() {
                    // No branch can put right a continuous choice that is inexact.
                    answer = solution.certified(slack, !self.space.is_discrete());
                    continue;
                }
                self.remember(domain, &optimum, solution, frame, loaded);
                return Ok(Relaxed::Solved(optimum));
            }
            self.load(&violated, &mut loaded);
            answer = if self.floors_are_cuts && violated.len() > MOST_ADDED {
                self.program(&frame, &loaded).propose()?
            } else {
                solution.with_rows(violated.iter().map(|cut| frame.cut_row(cut, &self.floors)))?
            };
        }
    }

    /// Solves over the cuts that the node last needed: from its last solution, if that still fits.
    fn start(
        &self,
        domain: &mut Domain,
        bounds: Vec<(f64, f64)>,
        cutoff: f64,
    ) -> Result<(Rc<Frame>, Loaded, Answer), Failure> {
        let unit = self.unit(cutoff);
        let fits = |warm: &Rc<Warm>| {
            warm.edition == self.edition && (0.25..4.0).contains(&(warm.frame.unit / unit))
        };
        let Some(warm) = domain.warm.take().filter(fits) else {
            let (frame, loaded) = (Rc::new(self.frame(bounds, cutoff)), domain.active.to_vec());
            let answer = self.program(&frame, &loaded).propose()?;
            return Ok((frame, loaded, answer));
        };
        let Warm { solution, frame, loaded, applied, .. } = Rc::unwrap_or_clone(warm);
        let changed = domain.restrictions[applied..].iter().map(|change| change.0);
        Ok((frame, loaded, solution.with_bounds(changed.map(|j| (j, bounds[j].0, bounds[j].1)))?))
    }

    /// Fixes each whole choice whose reduced cost shows that moving it can't beat the cutoff.
    pub fn fix_by_reduced_costs(&self, domain: &mut Domain, optimum: &Optimum, cutoff: f64) {
        let Some(certificate) = &optimum.certificate else { return };
        let (limit, before) = (self.threshold(cutoff), domain.restrictions.len());
        let mut free = 0;
        for (choice, (lower, upper)) in self.bounds(domain, cutoff).into_iter().enumerate() {
            let is_free = self.space.variables[choice].integer && lower < upper;
            let end = cheap_end(certificate.reduced_costs[choice], (lower, upper));
            let moved = self.space.offset + certificate.bound_with(choice, 1.0);
            if is_free && end == optimum.point[choice] && self.lowered(moved, optimum.unit) >= limit
            {
                domain.restrict(choice, end, end);
            }
            free += usize::from(is_free);
        }
        // Fixed choices leave the program only when it is built again.
        if 4 * (domain.restrictions.len() - before) > free {
            domain.cool();
        }
    }

    fn frame(&self, bounds: Vec<(f64, f64)>, cutoff: f64) -> Frame {
        let range = Some(cutoff - self.base()).filter(|range| *range > 0.0);
        Frame {
            bounds,
            integer: self.space.variables.iter().map(|variable| variable.integer).collect(),
            cutoff,
            unit: self.unit(cutoff),
            range: range.unwrap_or(f64::INFINITY),
        }
    }

    fn program(&self, frame: &Frame, cuts: &[Rc<Pooled>]) -> Program {
        let mut program = Program::new();
        for (variable, &(lower, upper)) in self.space.variables.iter().zip(&frame.bounds) {
            let column = program.add_variable(variable.cost, lower, upper);
            program.set_summed(column);
            if variable.integer {
                program.set_unit(column, 1.0);
            }
        }
        // A finite floor keeps minilp on its dual simplex method, which is the sturdier one.
        let mut floors = self.floors.clone();
        for pooled in &self.cuts {
            if let Some(theta) = pooled.theta.filter(|&theta| self.floors[theta].is_infinite()) {
                floors[theta] = floors[theta].max(frame.minimum(pooled));
            }
        }
        // A θ that is substituted out gets a bound that each of its rows implies.
        let mut is_cut = vec![false; floors.len()];
        for pooled in cuts.iter().filter(|_| self.floors_are_cuts) {
            if let Some(theta) = pooled.theta {
                (floors[theta], is_cut[theta]) = (floors[theta].min(frame.minimum(pooled)), true);
            }
        }
        for ((floor, &supported), is_cut) in floors.into_iter().zip(&self.supported).zip(is_cut) {
            let (lower, upper) = if supported { (floor, f64::INFINITY) } else { (0.0, 0.0) };
            let theta = program.add_variable(1.0, lower, upper);
            program.set_unit(theta, frame.unit);
            if is_cut {
                program.set_substitutable(theta);
            }
        }
        self.space.constraints.iter().for_each(|row| frame.add_constraint(row, &mut program));
        program.extend(cuts.iter().map(|pooled| frame.cut_row(pooled, &self.floors)));
        program
    }

    fn unloaded(&self) -> impl Iterator<Item = &Rc<Pooled>> {
        self.cuts.iter().filter(|pooled| pooled.loaded_at.get() != self.clock.get())
    }

    fn load(&self, cuts: &[Rc<Pooled>], loaded: &mut Loaded) {
        cuts.iter().for_each(|pooled| pooled.loaded_at.set(self.clock.get()));
        loaded.extend_from_slice(cuts);
    }

    /// A bound with room for the rounding of the cuts, and rounded up if all costs are whole.
    fn lowered(&self, bound: f64, unit: f64) -> f64 {
        let cautious = bound - tolerance::MASTER_ERROR * unit;
        if self.whole { cautious.ceil() } else { cautious }.max(self.base())
    }

    fn optimum(&self, solution: &Solution, unit: f64) -> Optimum {
        let (point, thetas) = solution.values().split_at(self.space.variables.len());
        let thetas = &thetas[..self.floors.len()];
        let bounding = self.supported.iter().all(|&supported| supported);
        let objective =
            if bounding { self.space.offset + solution.objective() } else { f64::NEG_INFINITY };
        let proved = (self.space.offset + solution.bound()).min(objective);
        // Within the margin the engine's own value is used, so that equal nodes stay tied.
        let is_confirmed = objective - proved <= 0.5 * tolerance::MASTER_ERROR * unit;
        let lasting_bound = self.lowered(if is_confirmed { objective } else { proved }, unit);
        let bound = lasting_bound.max(proved);
        let objective =
            if is_confirmed || solution.certificate().is_none() { objective } else { bound };
        Optimum {
            point: point.into(),
            thetas: thetas.into(),
            objective,
            bound,
            lasting_bound,
            unit,
            certificate: solution.certificate().cloned(),
        }
    }

    /// The most violated cut of each θ, and the most violated feasibility cuts.
    fn violated(&self, optimum: &Optimum) -> Vec<Rc<Pooled>> {
        let is_discrete = self.space.is_discrete();
        let finest = if is_discrete { f64::INFINITY } else { optimum.objective.abs().max(1.0) };
        let mut deepest =
            vec![(tolerance::UNSEEN * optimum.unit.min(finest), None); self.floors.len()];
        let mut excluding = Vec::new();
        for pooled in self.unloaded() {
            let value = pooled.cut.value_at(&optimum.point);
            match pooled.theta {
                Some(theta) if value - optimum.thetas[theta] > deepest[theta].0 => {
                    deepest[theta] = (value - optimum.thetas[theta], Some(pooled));
                }
                None if value > 0.0 && (!is_discrete || pooled.cut.excludes(&optimum.point)) => {
                    excluding.push((value, pooled))
                }
                _ => {}
            }
        }
        excluding.sort_falling(|it| it.0);
        let excluding = excluding.into_iter().take(FEASIBILITY_BATCH).map(|found| found.1);
        deepest.into_iter().filter_map(|found| found.1).chain(excluding).cloned().collect()
    }

    fn remember(
        &self,
        domain: &mut Domain,
        optimum: &Optimum,
        solution: Solution,
        frame: Rc<Frame>,
        loaded: Loaded,
    ) {
        let binds = |pooled: &&Rc<Pooled>| {
            let (level, size) =
                pooled.theta.map_or((0.0, 1.0), |t| (optimum.thetas[t], optimum.unit));
            pooled.cut.value_at(&optimum.point) >= level - tolerance::MASTER_ERROR * size
        };
        domain.active = loaded.iter().filter(binds).cloned().collect();
        let entries: usize = loaded.iter().map(|pooled| pooled.cut.terms.len() + 8).sum();
        let bytes = 64 * entries + 256 * solution.values().len() + 4096;
        let is_lean = loaded.len() <= 2 * domain.active.len() + 16;
        let has_room = Rc::strong_count(&self.warm_token) <= (WARM_BYTES / bytes).max(2);
        domain.warm = (is_lean && has_room).then(|| {
            let (applied, _token) = (domain.restrictions.len(), Rc::clone(&self.warm_token));
            Rc::new(Warm { solution, frame, loaded, applied, edition: self.edition, _token })
        });
    }
}
