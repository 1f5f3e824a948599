//! The fast method's cuts. Each bounds a node by itself, as a continuous knapsack under the budget.

use crate::model::{Origin, Space};
use crate::solver::cuts::Cut;
use crate::solver::tolerance;
use crate::solver::tree::states::{State, narrowest};

/// Past this many cuts, the one that has been idle longest is dropped.
const MOST_CUTS: usize = 100;

/// The total cost is at least `constant` − Σ saving × y.
struct Row {
    constant: f64,
    /// Each choice that is not locked with its saving, the best for each unit of budget first.
    savings: Vec<(usize, f64)>,
}

pub struct Pool {
    /// The most recently useful first.
    rows: Vec<Row>,
    /// What each choice takes from the budget, and the budget.
    weights: Vec<f64>,
    budget: f64,
    pub added: usize,
}

impl Pool {
    pub fn new(space: &Space) -> Self {
        let (mut weights, mut budget) = (vec![0.0; space.variables.len()], 0.0);
        if let Some(row) = space.constraints.iter().find(|row| row.origin == Origin::Budget) {
            row.terms.iter().for_each(|&(choice, weight)| weights[choice] = weight);
            budget = row.rhs * (1.0 + tolerance::TIE);
        }
        Self { rows: Vec::new(), weights, budget, added: 0 }
    }

    pub fn add(&mut self, cut: &Cut, space: &Space) {
        let mut constant = space.offset + cut.constant;
        let mut size = constant.abs();
        let mut savings = Vec::new();
        for (choice, variable) in space.variables.iter().enumerate() {
            let saving = -cut.coefficient(choice) - variable.cost;
            size += saving.abs();
            match variable.lower < variable.upper {
                true => savings.push((choice, saving)),
                false => constant -= saving * variable.lower,
            }
        }
        let rate = |&(choice, saving): &(usize, f64)| {
            if saving > 0.0 { saving / self.weights[choice] } else { 0.0 }
        };
        savings.sort_by(|a, b| rate(b).total_cmp(&rate(a)));
        self.rows.truncate(MOST_CUTS - 1);
        self.rows.insert(0, Row { constant: constant - tolerance::ROUNDING * size, savings });
        self.added += 1;
    }

    /// The best bound that one cut gives. Fixes each choice whose other side would lift some cut's
    /// bound to the threshold.
    pub fn bound(&mut self, states: &mut [State], threshold: f64) -> f64 {
        let (mut best, mut useful) = (f64::NEG_INFINITY, 0);
        let mut room = self.room(states);
        for (index, row) in self.rows.iter().enumerate() {
            let (bound, price) = self.knapsack(row, states, room);
            if bound > best {
                (best, useful) = (bound, index);
            }
            if bound >= threshold {
                break;
            }
            for &(choice, saving) in &row.savings {
                let reduced = price * self.weights[choice] - saving;
                if states[choice] == State::Free && bound + reduced.abs() >= threshold {
                    states[choice] = State::fixed(reduced < 0.0);
                    room -= if reduced < 0.0 { self.weights[choice] } else { 0.0 };
                }
            }
        }
        if !self.rows.is_empty() {
            self.rows[..=useful].rotate_right(1);
        }
        best
    }

    /// The design that the most useful cut likes best: its savings, taken in order while they fit.
    pub fn favourite(&self, states: &[State]) -> Vec<f64> {
        let mut design = narrowest(states);
        let mut room = self.room(states);
        for &(choice, saving) in self.rows.first().map_or(&[][..], |row| &row.savings) {
            if states[choice] == State::Free && saving > 0.0 && self.weights[choice] <= room {
                (design[choice], room) = (1.0, room - self.weights[choice]);
            }
        }
        design
    }

    /// The work of one call of [`Self::bound`].
    pub fn work(&self) -> u64 {
        let terms = self.rows.first().map_or(0, |row| row.savings.len());
        (3 * self.rows.len() * terms + 10 * self.weights.len()) as u64
    }

    fn room(&self, states: &[State]) -> f64 {
        let open = self.weights.iter().zip(states).filter(|choice| *choice.1 == State::Open);
        self.budget - open.map(|choice| choice.0).sum::<f64>()
    }

    /// A cut's least value in a node, and what a unit of budget is worth there.
    fn knapsack(&self, row: &Row, states: &[State], room: f64) -> (f64, f64) {
        let (mut bound, mut room, mut price) = (row.constant, room.max(0.0), 0.0);
        for &(choice, saving) in &row.savings {
            match states[choice] {
                State::Open => bound -= saving,
                State::Free if saving > 0.0 && price == 0.0 => {
                    let weight = self.weights[choice];
                    if weight <= room {
                        (bound, room) = (bound - saving, room - weight);
                    } else {
                        price = saving / weight;
                        bound -= price * room;
                    }
                }
                _ => {}
            }
        }
        (bound, price)
    }
}
