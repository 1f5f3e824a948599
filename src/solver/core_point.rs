//! A run's core point: the default, one that is given, and the ways in which it moves.

use std::rc::Rc;

use oorandom::Rand64;

use super::decomposition::Decomposition;
use super::{CoreStrategy, NamedValues, Settings, named};
use crate::model::number::exact;
use crate::model::{Comparison, InputError, Origin, Problem, Space};
use crate::solver::cuts::CorePoint;
use crate::solver::family;
use crate::solver::family::mip::designs::{self, Sample};
use crate::solver::lp::Program;
use crate::solver::master::Walk;

/// The most designs that are priced for an average.
const DESIGNS: usize = 600;
/// The same for a network, whose designs are quick to price, when fewer prove nothing.
const NETWORK_DESIGNS: usize = 5000;
/// The most choices for which a given point is tested against the hull of known designs.
const TESTED_CHOICES: usize = 150;
/// A moving core point keeps at least this much of the first, which keeps it off the boundary.
const LEAST_SHARE: f64 = 1.0 / 1024.0;

/// The core point that a classic run with these settings starts from.
pub fn core_point(problem: &Rc<Problem>, settings: &Settings) -> Result<CorePoint, InputError> {
    let subproblem = family::of(problem, settings.formulation)?.subproblem()?;
    let mut parts = Decomposition::new(problem, subproblem, settings);
    parts.fix_arcs(settings)?;
    parts.core_point(settings.core.as_ref())
}

/// The point that is `share` of the way from one point to another.
pub fn blend(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| a + share * (b - a)).collect()
}

impl Decomposition {
    pub fn core_point(&self, given: Option<&NamedValues>) -> Result<CorePoint, InputError> {
        let space = self.space();
        let usual = self.subproblem.core_point().unwrap_or_else(|| self.sample().1);
        let Some(given) = given else { return Ok(usual) };
        let mut given = named::by_choice(&self.problem, space, given, "The core point")?;
        for (variable, value) in space.variables.iter().zip(&mut given) {
            value.take_if(|_| variable.lower == variable.upper);
            if let Some(value) = value.filter(|y| !(variable.lower..=variable.upper).contains(y)) {
                let [value, lower, upper] = [value, variable.lower, variable.upper].map(exact);
                return Err(InputError(format!(
                    "The core point gives \"{}\" the value {value}, which is not between {lower} and {upper}.",
                    variable.name
                )));
            }
        }
        let values = complete(space, &given, &usual.values);
        let interior = self.subproblem.is_core(&values).unwrap_or_else(|| {
            // A point is interior if the hull goes on past it, as seen from an interior point.
            let beyond = blend(&usual.values, &values, 1.001);
            usual.interior && (values == usual.values || self.hull_holds(&beyond))
        });
        Ok(CorePoint { values, interior })
    }

    /// Feasible designs, and their average.
    fn sample(&self) -> (Sample, CorePoint) {
        let count = self.space().variables.len();
        let affordable = 50_000_000 / self.subproblem.block_count().saturating_mul(count).max(1);
        let within = |space: &Space, most: usize| {
            let (budget, is_feasible) =
                (affordable.clamp(8, most), |y: &[f64]| self.is_feasible(y));
            let sample = designs::sample(space, budget, is_feasible, || self.heuristic_design());
            let average = sample.core_point(space);
            (sample, average)
        };
        let quick = within(self.space(), DESIGNS);
        if quick.1.interior || count > affordable.min(TESTED_CHOICES) {
            return quick;
        }
        // Bridges or a tight budget flatten the hull, and then no sample spans the space.
        let thorough = self.with_forced_choices().map(|space| within(&space, NETWORK_DESIGNS));
        thorough.filter(|found| found.1.interior).unwrap_or(quick)
    }

    /// A network's choices, with those that every feasible design needs locked open. Opening more
    /// never strands anything, so one design tests each.
    fn with_forced_choices(&self) -> Option<Space> {
        let mut space = self.space().clone();
        let mut widest: Vec<f64> = space.variables.iter().map(|variable| variable.upper).collect();
        if !space.variables.iter().all(|y| y.integer) || self.problem.cost(&widest)?.is_infinite() {
            return None;
        }
        for (choice, variable) in space.variables.iter_mut().enumerate() {
            widest[choice] = variable.lower;
            if !self.is_feasible(&widest) {
                variable.lower = variable.upper;
            }
            widest[choice] = variable.upper;
        }
        Some(space)
    }

    /// Whether a point is an average of designs that are known to be feasible.
    fn hull_holds(&self, point: &[f64]) -> bool {
        let space = self.space();
        if space.variables.iter().all(|variable| !variable.integer) {
            return space.allows(point) && self.is_feasible(point);
        }
        // Rounding at each threshold in turn gives designs whose average is the point.
        let mut thresholds: Vec<f64> = point.iter().map(|y| y - y.floor()).chain([0.0]).collect();
        thresholds.sort_by(f64::total_cmp);
        thresholds.dedup();
        let round = |threshold: &f64| -> Vec<f64> {
            let whole = |y: f64| y.floor() + f64::from(y - y.floor() > *threshold);
            let values = point.iter().zip(&space.variables);
            values.map(|(&y, it)| if it.integer { whole(y) } else { y }).collect()
        };
        let works = |design: &Vec<f64>| space.allows(design) && self.is_feasible(design);
        if point.len() > TESTED_CHOICES {
            return thresholds.len() <= TESTED_CHOICES
                && thresholds.iter().all(|t| works(&round(t)));
        }
        let mut designs: Vec<Vec<f64>> = thresholds.iter().map(round).filter(works).collect();
        if designs.len() == thresholds.len() {
            return true;
        }
        designs.extend(self.sample().0.designs);
        let mut program = Program::new();
        let weights: Vec<usize> =
            designs.iter().map(|_| program.add_variable(0.0, 0.0, 1.0)).collect();
        program.add_row(weights.iter().map(|&weight| (weight, 1.0)), Comparison::Equal, 1.0);
        for (choice, &value) in point.iter().enumerate() {
            let terms = designs.iter().map(|design| design[choice]).enumerate();
            program.add_row(terms, Comparison::Equal, value);
        }
        program.propose().is_ok_and(|answer| answer.optimal().is_some())
    }

    /// A design that the locks and constraints allow, by rounding a point at random.
    pub fn random_design(&self, around: &[f64], random: &mut Rand64) -> Option<Vec<f64>> {
        let mut order: Vec<usize> = (0..around.len()).collect();
        for last in 1..order.len() {
            order.swap(last, random.rand_range(0..last as u64 + 1) as usize);
        }
        let draw = |(variable, y): (&crate::model::Variable, &f64)| match variable.integer {
            true => (y + random.rand_float()).floor(),
            false if (variable.upper - variable.lower).is_infinite() => {
                y + (2.0 * random.rand_float() - 1.0) * y.abs().max(1.0)
            }
            false => variable.lower + random.rand_float() * (variable.upper - variable.lower),
        };
        let preferred: Vec<f64> = self.space().variables.iter().zip(around).map(draw).collect();
        Walk::new(self.space(), [], order, &preferred).first(200_000)
    }
}

/// What is left out takes its usual value, scaled where the values must sum to p.
fn complete(space: &Space, given: &[Option<f64>], usual: &[f64]) -> Vec<f64> {
    let mut values: Vec<f64> =
        given.iter().zip(usual).map(|(y, usual)| y.unwrap_or(*usual)).collect();
    if let Some(row) = space.constraints.iter().find(|row| row.origin == Origin::SiteCount) {
        let excess = row.activity(&values) - row.rhs;
        let room = |j: usize| if excess > 0.0 { usual[j] } else { 1.0 - usual[j] };
        let rest = || (0..usual.len()).filter(|&j| given[j].is_none() && usual[j].fract() != 0.0);
        let total: f64 = rest().map(room).sum();
        rest().for_each(|j| values[j] -= (excess / total).clamp(-1.0, 1.0) * room(j));
    }
    values
}

/// The core point from one iteration to the next. Each is an average of the first and of feasible
/// designs, so it is interior if the first is.
pub struct MovingCore {
    pub current: CorePoint,
    first: Vec<f64>,
    /// How much of the current point is the first.
    share: f64,
    strategy: CoreStrategy,
    random: Rand64,
}

impl MovingCore {
    pub fn new(first: CorePoint, strategy: CoreStrategy) -> Self {
        Self {
            first: first.values.clone(),
            current: first,
            share: 1.0,
            strategy,
            random: Rand64::new(1),
        }
    }

    /// Moves on after an iteration, which priced `feasible` unless its design was infeasible.
    pub fn advance(&mut self, parts: &Decomposition, feasible: Option<&[f64]>) {
        let values = &mut self.current.values;
        match (self.strategy, feasible) {
            (CoreStrategy::Fixed, _) | (CoreStrategy::Halfway, None) => {}
            (CoreStrategy::Halfway, Some(design)) => {
                (*values, self.share) = (blend(values, design, 0.5), self.share / 2.0);
                if self.share < LEAST_SHARE {
                    *values = blend(values, &self.first, LEAST_SHARE);
                }
            }
            (CoreStrategy::Random, _) => {
                values.clone_from(&self.first);
                for _ in 0..4 {
                    let design = parts.random_design(&self.first, &mut self.random);
                    let design = design.filter(|design| parts.is_feasible(design));
                    if let Some(design) = design.as_deref().or(feasible) {
                        *values = blend(values, design, 0.5 * self.random.rand_float());
                    }
                }
            }
        }
    }
}
