//! Multipliers for a node, by an augmented Lagrangian.
//!
//! Any λ gives the Benders cut v ≥ Σ_i λ_i − Σ_j y_j Σ_i max(0, λ_i − c_ij), and the master with
//! that one cut is solved by sorting. The best λ makes this the bound of the full linear master.
//! To find it, y is tied to its last value by a quadratic term, which makes the bound smooth
//! enough to climb one λ_i at a time; after each sweep over the customers, y moves.

use super::global::Global;
use super::reduced::Reduced;
use super::rows::Row;
use super::sweep::{Site, clip, sweep};
use crate::solver::family::location::table;
use crate::solver::tolerance;
use crate::solver::tree::states::State;

/// y moves this many times as far as a sweep asks. Much more, and it swings.
const OVERSHOOT: f64 = 1.3;
/// A gap is taken to be at least this, since it is divided by.
const LEAST_GAP: f64 = 1e-100;

/// Where an ascent starts or ended, in the problem's own numbering.
#[derive(Clone)]
pub struct Start {
    pub multipliers: Vec<f64>,
    pub point: Vec<f64>,
    /// One for each constraint.
    pub prices: Vec<f64>,
}

impl Start {
    /// Each neighborhood starts with somewhat fewer sites than there are for each open one.
    pub fn first(global: &Global) -> Self {
        let table = table(&global.problem);
        let rank = table.p.map_or(0, |p| (3 * table.site_count / (4 * p + 1)).max(1));
        let multiplier = |customer| {
            let list = global.neighbors.list(customer);
            list.get(rank).or(list.last()).map_or(0.0, |neighbor| neighbor.cost)
        };
        Self {
            multipliers: (0..table.customers.len()).map(multiplier).collect(),
            point: vec![0.0; table.site_count],
            prices: vec![0.0; global.problem.space.constraints.len()],
        }
    }
}

pub struct Ascent {
    pub reduced: Reduced,
    /// y, for the free sites.
    pub point: Vec<f64>,
    pub sites: Vec<Site>,
    rows: Vec<Row>,
    fixed_costs: Vec<f64>,
    /// Σ_i max(0, λ_i − c_ij), as of the last [`Self::evaluate`].
    savings: Vec<f64>,
}

/// The master's solution under the one cut. It is computed afresh from λ, whatever the ascent did.
pub struct Evaluation {
    pub bound: f64,
    /// For each free site, whether the master opens it, and the bound if it may not.
    pub reversals: Vec<(bool, f64)>,
}

impl Ascent {
    /// `states` must be propagated. `None` if a customer has no site left.
    pub fn new(global: &mut Global, states: &[State], start: &mut Start) -> Option<Self> {
        let reduced = Reduced::new(global, states, &mut start.multipliers)?;
        let space = &global.problem.space;
        let constraints = space.constraints.iter().enumerate().zip(&start.prices);
        let rows = constraints.filter_map(|(row, &price)| Row::new(row, states, &reduced, price));
        Some(Self {
            rows: rows.collect(),
            point: reduced.sites.iter().map(|&site| start.point[site]).collect(),
            sites: Vec::new(),
            fixed_costs: reduced.sites.iter().map(|&site| space.variables[site].cost).collect(),
            savings: vec![0.0; reduced.sites.len()],
            reduced,
        })
    }

    pub fn save(&self, start: &mut Start) {
        let Reduced { customers, sites, .. } = &self.reduced;
        customers.iter().for_each(|each| start.multipliers[each.id as usize] = each.multiplier);
        sites.iter().zip(&self.point).for_each(|(&site, &y)| start.point[site] = y);
        self.rows.iter().for_each(|row| start.prices[row.constraint] = row.price);
    }

    pub fn sweep(&mut self, global: &mut Global) {
        sweep(&mut self.reduced, &mut global.neighbors, &mut self.sites);
        self.balance(global);
        for (site, y) in self.sites.iter_mut().zip(&mut self.point) {
            let next = clip(*y + OVERSHOOT * (clip(site.pull) - *y));
            site.pull += next - *y;
            *y = next;
        }
    }

    pub fn balance(&mut self, global: &mut Global) {
        for row in &mut self.rows {
            row.balance(&mut self.sites);
            global.neighbors.work += 6 * row.terms.len();
        }
    }

    pub fn evaluate(&mut self, global: &mut Global) -> Evaluation {
        self.savings.fill(0.0);
        let mut bound = self.reduced.constant;
        for customer in &self.reduced.customers {
            for neighbor in self.reduced.neighborhood(customer) {
                self.savings[neighbor.site as usize] += customer.multiplier - neighbor.cost;
            }
            bound += customer.multiplier;
            global.neighbors.work += customer.inside + 4;
        }
        global.neighbors.work += 16 * self.savings.len() + 64;
        let mut size = bound;
        let costs = self.fixed_costs.iter().zip(&self.savings);
        let mut reduced_costs: Vec<f64> = costs.map(|(cost, saving)| cost - saving).collect();
        for row in self.rows.iter().filter(|row| !row.is_count) {
            row.terms
                .iter()
                .for_each(|&(place, weight)| reduced_costs[place] += row.price * weight);
            bound -= row.price * row.rhs;
            // A design may break a rule by ten times the rounding allowance, so twice that is added.
            size += 20.0 * row.price.abs() * row.size;
        }
        let (mut last_in, mut first_out) = (0.0, 0.0);
        let mut chosen = reduced_costs.clone();
        if let Some(count) = self.rows.iter().find(|row| row.is_count) {
            first_out = *chosen.select_nth_unstable_by(count.rhs as usize, f64::total_cmp).1;
            chosen.truncate(count.rhs as usize);
            // The order of a sum must not depend on how the library selects.
            chosen.sort_unstable_by(f64::total_cmp);
            last_in = chosen[chosen.len() - 1];
        } else {
            chosen.retain(|&cost| cost < 0.0);
        }
        bound += chosen.iter().sum::<f64>();
        let opened = reduced_costs.iter().zip(&self.savings).filter(|site| *site.0 <= first_out);
        size += opened.map(|(cost, saving)| cost.abs() + saving).sum::<f64>();
        bound -= tolerance::ROUNDING * size;
        let reversal = |&cost: &f64| {
            let change = if cost <= last_in { first_out - cost } else { cost - last_in };
            (cost <= last_in, bound + change * (1.0 - tolerance::ROUNDING))
        };
        Evaluation { bound, reversals: reduced_costs.iter().map(reversal).collect() }
    }

    /// Prices the site count at what a site saves on average, for want of an earlier price.
    pub fn guess_price(&mut self) {
        for row in self.rows.iter_mut().filter(|row| row.is_count) {
            row.price = self.savings.iter().sum::<f64>() / self.savings.len() as f64;
        }
    }

    /// After [`Self::evaluate`], scales each site to its price, so that a reduced cost of that size
    /// moves its y all the way. The rise still needed gives a scale to a site without a price.
    pub fn tune(&mut self, bound: f64, threshold: f64) {
        let gap = (threshold - bound).max(LEAST_GAP);
        let mut prices = self.fixed_costs.clone();
        for row in &self.rows {
            row.terms.iter().for_each(|&(place, weight)| prices[place] += row.price * weight);
        }
        let floor = 16.0 * gap / prices.len() as f64;
        // Near the end, what is left is to move y between sites whose reduced costs barely differ.
        let speed = (0.2 * (threshold / gap).sqrt()).clamp(2.0, 100.0);
        let site = |((price, saving), y): ((&f64, &f64), &f64)| {
            let stiffness = speed / (price.abs() + floor);
            Site { pull: y - stiffness * (price - saving), stiffness }
        };
        self.sites.clear();
        self.sites.extend(prices.iter().zip(&self.savings).zip(&self.point).map(site));
    }
}
