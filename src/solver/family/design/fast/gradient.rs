//! The search for good multipliers: Nesterov's accelerated gradient on a smoothed bound.
//!
//! The bound has a kink wherever a flow starts to want a link, and wherever a link starts to pay.
//! The first kind is rounded off over a width, the *smoothing*, which shrinks step by step. At
//! the second, y leaves its running average in proportion to the reduced cost, as in an augmented
//! Lagrangian, so that the average nears the linear relaxation's solution.
//!
//! Its values are estimates. What prunes or fixes is computed again by `Multipliers::certify`.

use wide::f32x4;

use super::bounder::ActiveNode;
use super::instance::{Instance, State};
use super::multipliers::Multipliers;
use super::packed::{PackedFlows, total};
use super::rows::Row;
use super::unsettled::{Unsettled, links_where};

/// These stand for 0 in what is divided by, and in what would decay into slow denormal numbers.
pub const NEAR_ZERO: f32x4 = f32x4::splat(1e-9);
const NEARLY_CLOSED: f64 = 1e-12;

/// The share of its last move that a potential carries into the next.
const MOMENTUM: f32x4 = f32x4::splat(0.91);
/// The weight of a step's design in the running average.
const RECENCY: f64 = 0.11;

/// What the ascent keeps for each link.
#[derive(Clone, Copy, Default)]
pub struct LinkIterate {
    /// Its fixed cost less its γ, with the rows priced in.
    pub reduced: f64,
    /// How far y moves for a unit of reduced cost; 0 if it is fixed.
    pub response: f64,
    /// Its y in this step.
    pub built: f64,
    /// The running average of its y.
    pub average: f64,
    /// The weight of the flows that want it.
    pub traffic: f64,
}

impl LinkIterate {
    fn respond(&mut self) {
        self.built = (self.average - self.response * self.reduced).clamp(0.0, 1.0);
    }
}

pub struct GradientAscent<'a> {
    instance: &'a Instance,
    packed: PackedFlows,
    /// The links that are not closed.
    live: Vec<usize>,
    /// What the flows without multipliers cost at least.
    other_cost: f64,
    potentials: Vec<f32x4>,
    gradient: Vec<f32x4>,
    momentum: Vec<f32x4>,
    /// For each vertex, the inverse of its degree in the fractional design.
    inverse_degrees: Vec<f32>,
    /// The rows' multipliers.
    prices: Vec<f64>,
    /// The best potentials and prices.
    best: (Vec<f32x4>, Vec<f64>),
    steps: usize,
    /// The length of a step, in smoothing widths. It adapts.
    pub step_size: f64,
    /// By link.
    pub iterates: Vec<LinkIterate>,
    /// The bound at the best multipliers.
    pub value: f64,
    /// The bound at the latest ones.
    pub latest: f64,
}

impl<'a> GradientAscent<'a> {
    pub fn new(
        instance: &'a Instance,
        node: &ActiveNode,
        unsettled: &Unsettled,
        unit: f64,
        step_size: f64,
    ) -> Self {
        let start = &node.multipliers;
        let live = links_where(&node.states, |state| state != State::Closed);
        let packed = PackedFlows::new(instance, &live, unsettled, unit);
        let potentials = packed.pack(start);
        let iterate =
            |&average: &f64| LinkIterate { average, traffic: 0.17, ..LinkIterate::default() };
        Self {
            instance,
            packed,
            live,
            other_cost: unsettled.other_cost,
            gradient: vec![NEAR_ZERO; potentials.len()],
            momentum: vec![NEAR_ZERO; potentials.len()],
            inverse_degrees: Vec::new(),
            prices: start.rows.clone(),
            best: (potentials.clone(), start.rows.clone()),
            potentials,
            steps: 0,
            step_size,
            iterates: node.estimate.iter().map(iterate).collect(),
            value: f64::NEG_INFINITY,
            latest: f64::NEG_INFINITY,
        }
    }

    /// Takes in links that have been fixed since.
    pub fn restrict(&mut self, states: &[State]) {
        for &link in self.live.iter().filter(|&&link| states[link] != State::Free) {
            let y = f64::from(states[link] == State::Open);
            self.iterates[link] =
                LinkIterate { average: y, built: y, response: 0.0, ..self.iterates[link] };
        }
        self.live.retain(|&link| states[link] != State::Closed);
        self.packed.retain(|link| states[link] != State::Closed);
    }

    pub fn store(&self, multipliers: &mut Multipliers) {
        self.packed.store(&self.best.0, multipliers);
        multipliers.rows.copy_from_slice(&self.best.1);
    }

    pub fn vertex_count(&self) -> usize {
        self.potentials.len() / self.packed.width.max(1)
    }

    pub fn work(&self) -> usize {
        200 + self.packed.work() + 8 * self.instance.rows.term_count()
    }

    /// `smoothing` is a cost, for all the flows together.
    pub fn step(&mut self, states: &[State], smoothing: f64) {
        if self.steps.is_multiple_of(8) {
            let degrees = self.packed.degrees(|link| (self.iterates[link].average + 0.07).min(1.0));
            self.inverse_degrees =
                degrees.into_iter().map(|degree| 1.0 / degree.max(0.5)).collect();
        }
        self.steps += 1;
        let base = 0.64 / self.packed.flow_count().max(1) as f64;
        for &link in &self.live {
            let iterate = &mut self.iterates[link];
            iterate.reduced = self.instance.fixed_costs[link];
            iterate.response =
                (iterate.average + 0.37).min(1.0) / (smoothing * (iterate.traffic + base));
        }
        let pull = (1.0 / self.steps as f32).max(0.07);
        self.packed.reduce(&self.potentials, smoothing, pull, &mut self.iterates);
        let value = self.other_cost
            + self.build(states)
            + self.packed.constant(&self.potentials, &mut self.gradient);
        self.latest = value;
        if value > self.value {
            self.value = value;
            self.best.0.copy_from_slice(&self.potentials);
            self.best.1.copy_from_slice(&self.prices);
        }
        self.packed.send(&self.potentials, smoothing, &mut self.iterates, &mut self.gradient);
        // The first step only measures the traffic and the orientations.
        if self.steps > 1 {
            self.advance(smoothing);
        } else {
            self.gradient.fill(NEAR_ZERO);
        }
    }

    /// Chooses the fractional design and the rows' prices. Returns their part of the bound.
    fn build(&mut self, states: &[State]) -> f64 {
        let (rows, iterates) = (&self.instance.rows.all, &mut self.iterates);
        for (row, price) in rows.iter().zip(&self.prices).filter(|priced| *priced.1 > 0.0) {
            row.terms.iter().for_each(|&(link, weight)| iterates[link].reduced += price * weight);
        }
        for &link in &self.live {
            iterates[link].response *= f64::from(states[link] == State::Free);
            iterates[link].respond();
        }
        let (mut value, recency) = (0.0, if self.steps > 1 { RECENCY } else { 0.0 });
        for (row, price) in rows.iter().zip(&mut self.prices) {
            (0..2).for_each(|_| reprice(row, price, iterates));
            value -= *price * row.limit;
        }
        for &link in &self.live {
            let iterate = &mut iterates[link];
            iterate.average += recency * (iterate.built + NEARLY_CLOSED - iterate.average);
            let is_built = iterate.reduced < 0.0 || states[link] == State::Open;
            value += if is_built { iterate.reduced } else { 0.0 };
        }
        value
    }

    fn advance(&mut self, smoothing: f64) {
        let width = self.packed.width.max(1);
        let step_size = (self.step_size * smoothing / self.packed.unit) as f32;
        let (mut along, mut steep) = (f32x4::ZERO, f32x4::ZERO);
        let slopes =
            self.gradient.chunks_exact_mut(width).zip(self.momentum.chunks_exact_mut(width));
        for ((potentials, (gradient, momentum)), inverse_degrees) in
            self.potentials.chunks_exact_mut(width).zip(slopes).zip(&self.inverse_degrees)
        {
            let step_size = f32x4::splat(step_size * inverse_degrees);
            for ((potential, (slope, speed)), &weight) in potentials
                .iter_mut()
                .zip(gradient.iter_mut().zip(momentum))
                .zip(&self.packed.weights)
            {
                let push = step_size * weight * *slope;
                (along, steep) = (along + *slope * *speed, steep + *slope * push);
                *speed = MOMENTUM * (*speed + push);
                (*potential, *slope) = (*potential + *speed + push, NEAR_ZERO);
            }
        }
        // A gradient that points back at the last step shows that the steps overshoot.
        let overshoots = total(along) < -0.15 * total(steep);
        let factor = if overshoots { 0.9 } else { 1.05 };
        self.step_size = (self.step_size * factor).clamp(0.1, 2.0);
    }
}

/// A damped Newton step toward the price at which the fractional design just meets a row.
fn reprice(row: &Row, price: &mut f64, iterates: &mut [LinkIterate]) {
    let (mut excess, mut slope, mut steepest) = (-row.limit, 0.0, 0f64);
    for &(link, weight) in &row.terms {
        let LinkIterate { built, response, .. } = iterates[link];
        excess += weight * built;
        let rate = weight * weight * response;
        slope += if built > 0.0 && built < 1.0 { rate } else { 0.0 };
        steepest = if rate > steepest { rate } else { steepest };
    }
    let change = (excess / (slope + steepest)).max(-*price);
    if steepest > 0.0 && change != 0.0 {
        *price += change;
        for &(link, weight) in &row.terms {
            iterates[link].reduced += change * weight;
            iterates[link].respond();
        }
    }
}
