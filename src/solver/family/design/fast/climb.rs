//! The climb to good multipliers: Nesterov's accelerated gradient on a smoothed bound.
//!
//! The bound has a kink wherever a flow starts to want a link, and wherever a link starts to pay.
//! The first kind is rounded off over a width, the *blur*, which shrinks as the climb goes on. At
//! the second, y leaves its running average in proportion to the reduced cost, as in an augmented
//! Lagrangian, so that the average nears the linear relaxation's solution.
//!
//! Its values are estimates. What prunes or fixes is computed again by `Multipliers::certify`.

use wide::f32x4;

use super::instance::{Instance, State};
use super::lanes::{Lanes, total};
use super::multipliers::Multipliers;
use super::rows::Row;
use super::run::Visit;
use super::survey::{Survey, links_where};

/// Stands for 0 in a gradient, so that momentum never decays into slow denormal numbers.
const NOTHING: f32x4 = f32x4::splat(1e-9);

/// The share of its speed that a potential keeps from step to step.
const INERTIA: f32x4 = f32x4::splat(0.91);
/// The weight of a step's design in the running average.
const RECENCY: f64 = 0.11;

/// A link's part in a step.
#[derive(Clone, Copy, Default)]
pub struct Load {
    /// Its fixed cost less its γ, with the rows priced in.
    pub reduced: f64,
    /// How far y moves for a unit of reduced cost; 0 if it is fixed.
    pub give: f64,
    pub built: f64,
    pub average: f64,
    /// The weight of the flows that want it.
    pub traffic: f64,
}

impl Load {
    fn respond(&mut self) {
        self.built = (self.average - self.give * self.reduced).clamp(0.0, 1.0);
    }
}

pub struct Climb<'a> {
    instance: &'a Instance,
    lanes: Lanes,
    live: Vec<usize>,
    rest: f64,
    potentials: Vec<f32x4>,
    gradient: Vec<f32x4>,
    momentum: Vec<f32x4>,
    /// For each vertex, the inverse of its degree in the fractional design.
    mobility: Vec<f32>,
    /// The rows' multipliers.
    prices: Vec<f64>,
    /// The best potentials and prices.
    best: (Vec<f32x4>, Vec<f64>),
    steps: usize,
    /// The length of a step, in blurs. It adapts.
    pub stride: f64,
    /// By link.
    pub loads: Vec<Load>,
    /// The bound at the best multipliers.
    pub value: f64,
    /// The bound at the latest ones.
    pub latest: f64,
}

impl<'a> Climb<'a> {
    pub fn new(
        instance: &'a Instance,
        visit: &Visit,
        survey: &Survey,
        unit: f64,
        stride: f64,
    ) -> Self {
        let start = &visit.multipliers;
        let live = links_where(&visit.states, |state| state != State::Closed);
        let lanes = Lanes::new(instance, &live, survey, unit);
        let potentials = lanes.load(start);
        let load = |&average: &f64| Load { average, traffic: 0.17, ..Load::default() };
        Self {
            instance,
            lanes,
            live,
            rest: survey.rest,
            gradient: vec![NOTHING; potentials.len()],
            momentum: vec![NOTHING; potentials.len()],
            mobility: Vec::new(),
            prices: start.rows.clone(),
            best: (potentials.clone(), start.rows.clone()),
            potentials,
            steps: 0,
            stride,
            loads: visit.guide.iter().map(load).collect(),
            value: f64::NEG_INFINITY,
            latest: f64::NEG_INFINITY,
        }
    }

    /// Takes in links that have been fixed since.
    pub fn restrict(&mut self, states: &[State]) {
        for &link in self.live.iter().filter(|&&link| states[link] != State::Free) {
            let y = f64::from(states[link] == State::Open);
            self.loads[link] = Load { average: y, built: y, give: 0.0, ..self.loads[link] };
        }
        self.live.retain(|&link| states[link] != State::Closed);
        self.lanes.retain(|link| states[link] != State::Closed);
    }

    pub fn store(&self, multipliers: &mut Multipliers) {
        self.lanes.store(&self.best.0, multipliers);
        multipliers.rows.copy_from_slice(&self.best.1);
    }

    pub fn vertex_count(&self) -> usize {
        self.potentials.len() / self.lanes.width.max(1)
    }

    pub fn work(&self) -> usize {
        200 + self.lanes.work() + 8 * self.instance.rows.term_count()
    }

    /// `blur` is a cost, for all the flows together.
    pub fn step(&mut self, states: &[State], blur: f64) {
        if self.steps.is_multiple_of(8) {
            let degrees = self.lanes.degrees(|link| (self.loads[link].average + 0.07).min(1.0));
            self.mobility = degrees.into_iter().map(|degree| 1.0 / degree.max(0.5)).collect();
        }
        self.steps += 1;
        let base = 0.64 / self.lanes.flow_count().max(1) as f64;
        for &link in &self.live {
            let load = &mut self.loads[link];
            load.reduced = self.instance.fixed_costs[link];
            load.give = (load.average + 0.37).min(1.0) / (blur * (load.traffic + base));
        }
        self.lanes.reduce(
            &self.potentials,
            blur,
            (1.0 / self.steps as f32).max(0.07),
            &mut self.loads,
        );
        let value = self.rest
            + self.build(states)
            + self.lanes.constant(&self.potentials, &mut self.gradient);
        self.latest = value;
        if value > self.value {
            self.value = value;
            self.best.0.copy_from_slice(&self.potentials);
            self.best.1.copy_from_slice(&self.prices);
        }
        self.lanes.send(&self.potentials, blur, &mut self.loads, &mut self.gradient);
        // The first step only measures the traffic and the headings.
        if self.steps > 1 {
            self.advance(blur);
        } else {
            self.gradient.fill(NOTHING);
        }
    }

    /// Chooses the fractional design and the rows' prices. Returns their part of the bound.
    fn build(&mut self, states: &[State]) -> f64 {
        let (rows, loads) = (&self.instance.rows.all, &mut self.loads);
        for (row, price) in rows.iter().zip(&self.prices).filter(|priced| *priced.1 > 0.0) {
            row.terms.iter().for_each(|&(link, weight)| loads[link].reduced += price * weight);
        }
        for &link in &self.live {
            loads[link].give *= f64::from(states[link] == State::Free);
            loads[link].respond();
        }
        let (mut value, recency) = (0.0, if self.steps > 1 { RECENCY } else { 0.0 });
        for (row, price) in rows.iter().zip(&mut self.prices) {
            (0..2).for_each(|_| reprice(row, price, loads));
            value -= *price * row.limit;
        }
        for &link in &self.live {
            let load = &mut loads[link];
            load.average += recency * (load.built + 1e-12 - load.average);
            value +=
                if load.reduced < 0.0 || states[link] == State::Open { load.reduced } else { 0.0 };
        }
        value
    }

    fn advance(&mut self, blur: f64) {
        let width = self.lanes.width.max(1);
        let stride = (self.stride * blur / self.lanes.unit) as f32;
        let (mut along, mut steep) = (f32x4::ZERO, f32x4::ZERO);
        let slopes =
            self.gradient.chunks_exact_mut(width).zip(self.momentum.chunks_exact_mut(width));
        for ((potentials, (gradient, momentum)), mobility) in
            self.potentials.chunks_exact_mut(width).zip(slopes).zip(&self.mobility)
        {
            let stride = f32x4::splat(stride * mobility);
            for ((potential, (slope, speed)), &weight) in potentials
                .iter_mut()
                .zip(gradient.iter_mut().zip(momentum))
                .zip(&self.lanes.weights)
            {
                let push = stride * weight * *slope;
                (along, steep) = (along + *slope * *speed, steep + *slope * push);
                *speed = INERTIA * (*speed + push);
                (*potential, *slope) = (*potential + *speed + push, NOTHING);
            }
        }
        // A gradient that points back at the last step shows that the steps overshoot.
        let overshoots = total(along) < -0.15 * total(steep);
        let factor = if overshoots { 0.9 } else { 1.05 };
        self.stride = (self.stride * factor).clamp(0.1, 2.0);
    }
}

/// A damped Newton step toward the price at which the fractional design just meets a row.
fn reprice(row: &Row, price: &mut f64, loads: &mut [Load]) {
    let (mut excess, mut slope, mut steepest) = (-row.limit, 0.0, 0f64);
    for &(link, weight) in &row.terms {
        let Load { built, give, .. } = loads[link];
        excess += weight * built;
        slope += if built > 0.0 && built < 1.0 { weight * weight * give } else { 0.0 };
        steepest =
            if weight * weight * give > steepest { weight * weight * give } else { steepest };
    }
    let change = (excess / (slope + steepest)).max(-*price);
    if steepest > 0.0 && change != 0.0 {
        *price += change;
        for &(link, weight) in &row.terms {
            loads[link].reduced += change * weight;
            loads[link].respond();
        }
    }
}
