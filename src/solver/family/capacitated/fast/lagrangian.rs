//! The Lagrangian bound. With "serve each demand" moved into the objective at a price, a choice is
//! worth its fixed cost less its earnings, and the bound is the revenue plus the cheapest design.
//!
//! The design must still have enough capacity in all (Cornuéjols, Sridharan and Thizy 1991), or
//! enough around each node (Holmberg and Yuan 2000). That closes much of the gap.

use std::rc::Rc;

use super::market::Market;
use super::selection::{Knapsack, Row};
use crate::model::{Comparison, Problem};
use crate::solver::cuts::CutKind;
use crate::solver::family::capacitated::shortage::CutSet;
use crate::solver::family::capacitated::{Demands, demands};
use crate::solver::tolerance::ROUNDING;

/// The most nodes × flows × links for which the cut around each node is worked out.
const MOST_FOR_CUT_SETS: usize = 20_000_000;

pub struct Lagrangian {
    pub problem: Rc<Problem>,
    pub market: Market,
    knapsack: Knapsack,
    pub kept: Vec<Row>,
    pub priced: Vec<Row>,
    /// A multiplier is a price for each unit, and this is how many units it stands for. The
    /// demands' multipliers come first, and then those of the priced rows.
    pub weights: Vec<f64>,
    /// By choice, at the last multipliers: what it adds to the bound, and whether it is open.
    values: Vec<f64>,
    pub open: Vec<bool>,
}

/// Prices whose feasibility cuts every design should satisfy.
fn covers(demands: Demands) -> Vec<Vec<f64>> {
    let Demands::Flows(routing) = demands else { return vec![vec![1.0; demands.count()]] };
    let count = routing.vertex_count;
    let is_small = count * demands.count() * routing.links.len() <= MOST_FOR_CUT_SETS;
    let sides = if routing.is_two_way() { &[true][..] } else { &[true, false] };
    let cut_sets = sides.iter().flat_map(|&side| {
        (0..count).filter(move |_| is_small).map(move |vertex| {
            let inside = (0..count).map(|other| (other == vertex) == side).collect();
            CutSet { routing, inside, both_ways: routing.is_two_way() }.potentials()
        })
    });
    cut_sets.collect()
}

impl Lagrangian {
    pub fn new(problem: &Rc<Problem>) -> Self {
        let (demands, count) = (demands(problem), problem.space.variables.len());
        let mut rows: Vec<Row> = problem.space.constraints.iter().map(Row::of).collect();
        // The widest is the most worth keeping: p, or the budget.
        let own = rows.len();
        for prices in covers(demands) {
            let (cut, _) = demands.cut(&prices, CutKind::Feasibility);
            if cut.constant > 0.0 {
                rows.push(Row::new(&cut.terms, Comparison::AtMost, -cut.constant));
            }
        }
        let first =
            problem.space.constraints.iter().take_while(|row| row.terms.len() * 2 > count).count();
        rows[first.min(1)..].rotate_left(own - first.min(1));
        let (mut kept, mut priced, mut is_taken) = (Vec::new(), Vec::new(), vec![false; count]);
        for row in rows {
            if row.can_be_kept() && row.terms.iter().all(|term| !is_taken[term.0]) {
                row.terms.iter().for_each(|term| is_taken[term.0] = true);
                kept.push(row);
            } else {
                priced.push(row);
            }
        }
        let width = problem.routing().map_or(1, |routing| routing.vertex_count);
        let mut weights: Vec<f64> =
            (0..demands.count() * width).map(|it| demands.amount(it / width)).collect();
        let usual = if weights.is_empty() { 1.0 } else { demands.total() / demands.count() as f64 };
        weights.extend(priced.iter().map(|_| usual));
        Self {
            problem: Rc::clone(problem),
            market: Market::new(demands),
            knapsack: Knapsack::default(),
            values: vec![0.0; count],
            open: vec![false; count],
            kept,
            priced,
            weights,
        }
    }

    pub fn first_multipliers(&self) -> Vec<f64> {
        let mut multipliers = self.market.first_prices(demands(&self.problem));
        multipliers.resize(self.weights.len(), 0.0);
        multipliers
    }

    pub fn work(&self) -> usize {
        self.market.work + self.knapsack.work
    }

    /// How many multipliers are the demands'.
    pub fn price_count(&self) -> usize {
        self.weights.len() - self.priced.len()
    }

    /// The bound of any multipliers, with its rounding error taken off.
    pub fn bound(&mut self, multipliers: &[f64], fixed: &[Option<bool>]) -> f64 {
        let (space, first) = (&self.problem.space, self.price_count());
        self.values.iter_mut().zip(&space.variables).for_each(|(value, y)| *value = y.cost);
        let (demands, prices) = (demands(&self.problem), &multipliers[..first]);
        let (mut bound, mut size) = self.market.earn(demands, prices, fixed, &mut self.values);
        for (row, index) in self.priced.iter().zip(first..).filter(|row| multipliers[row.1] != 0.0)
        {
            let price = multipliers[index] * self.weights[index];
            bound += price * row.least - price.abs() * row.slack();
            row.terms.iter().for_each(|&(choice, weight)| self.values[choice] -= price * weight);
        }
        for (choice, &value) in self.values.iter().enumerate() {
            self.open[choice] = fixed[choice].unwrap_or(value < 0.0);
            bound += if self.open[choice] { value } else { 0.0 };
        }
        for row in &self.kept {
            bound += self.knapsack.solve(row, &self.values, fixed);
            self.knapsack.turned().for_each(|choice| self.open[choice] ^= true);
        }
        self.market.work += 6 * (multipliers.len() + self.values.len());
        size += if bound.is_finite() { bound.abs() } else { 0.0 };
        bound + space.offset - ROUNDING * size
    }

    /// A subgradient at the last multipliers, for each unit of their weights.
    pub fn slope(&self, slope: &mut [f64]) {
        let (shares, rows) = slope.split_at_mut(self.price_count());
        self.market.unserved(demands(&self.problem), &self.open, shares);
        for (slope, row) in rows.iter_mut().zip(&self.priced) {
            let open = row.terms.iter().filter(|term| self.open[term.0]);
            *slope = row.least - open.map(|term| term.1).sum::<f64>();
        }
    }

    /// For each free choice, at least how far the last bound rises if it takes its other value.
    pub fn penalties(&mut self, fixed: &mut [Option<bool>], wanted: f64) -> Vec<f64> {
        let mut penalties: Vec<f64> = self.values.iter().map(|value| value.abs()).collect();
        for row in &self.kept {
            self.knapsack.penalties(row, (&self.values, &self.open), fixed, wanted, &mut penalties);
        }
        penalties
    }

    /// The design that the kept rows allow and that opens most of what is above `level` in a point.
    pub fn round(&mut self, point: &[f64], level: f64, fixed: &[Option<bool>]) -> Vec<bool> {
        let values: Vec<f64> = point.iter().map(|y| level - y).collect();
        let mut open: Vec<bool> =
            values.iter().zip(fixed).map(|(value, own)| own.unwrap_or(*value < 0.0)).collect();
        for row in &self.kept {
            self.knapsack.solve(row, &values, fixed);
            self.knapsack.turned().for_each(|choice| open[choice] ^= true);
        }
        open
    }
}
