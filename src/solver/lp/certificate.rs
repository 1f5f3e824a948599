//! Bounds that hold whatever the engine did (Neumaier and Shcherbina 2004).
//!
//! For min c·x with rows A·x ≥ b and l ≤ x ≤ u, any multipliers w ≥ 0 give the bound
//!
//!   w·b + Σ_j min over [l_j, u_j] of (c − w·A)_j · x_j.
//!
//! With c = 0, a positive value proves that there is no solution. The sums are taken over the
//! caller's own numbers, in double length, and rounded down.

use super::equations::{self, Equation};
use super::{Column, Program, Sum};
use crate::model::Comparison;
use crate::solver::arithmetic::cheap_end;
use crate::solver::tolerance;

/// How often the multipliers are corrected before their bound is taken as it is.
const REPAIRS: usize = 3;

#[derive(Clone, Debug)]
pub struct Certificate {
    /// No solution costs less. It may be −∞.
    pub bound: f64,
    /// By row, the rise in cost for a unit more of its right-hand side. It is at least 0 on a ≥ row,
    /// and at most 0 on a ≤ row.
    pub multipliers: Vec<f64>,
    /// By variable, c − w·A. The bound has the variable at its lower end if this is positive, and at
    /// its upper end if it is negative.
    pub reduced_costs: Vec<f64>,
    /// The size of the terms that make up the bound.
    pub(super) size: f64,
}

impl Certificate {
    /// A bound on the solutions in which a variable is at least `distance` from its cheap end.
    pub fn bound_with(&self, variable: usize, distance: f64) -> f64 {
        let rise = self.reduced_costs[variable].abs() * distance * (1.0 - tolerance::ROUNDING);
        (self.bound + rise).next_down()
    }
}

impl Column {
    /// The end of its range at which a reduced cost counts least.
    fn cheap_end(&self, reduced_cost: f64) -> f64 {
        cheap_end(reduced_cost, (self.lower, self.upper))
    }
}

impl Program {
    /// The bound that follows from any multipliers, one for each row.
    pub fn certify(&self, multipliers: &[f64]) -> Certificate {
        self.repaired(multipliers, 1.0)
    }

    /// The same without any correction, for multipliers that may be far off.
    pub(super) fn certify_as_they_are(&self, multipliers: &[f64]) -> Certificate {
        self.evaluate(&mut multipliers.iter().map(|&w| [w, 0.0]).collect::<Vec<_>>(), 1.0).0
    }

    /// The ray, corrected, if it proves that there is no solution.
    pub fn farkas_ray(&self, ray: &[f64]) -> Option<Vec<f64>> {
        let proof = self.repaired(ray, 0.0);
        (proof.bound > tolerance::DATA_ROUNDING * proof.size).then_some(proof.multipliers)
    }

    /// A reduced cost that should be 0 and is 10⁻¹⁶ costs 10⁻⁴ at a bound of 10¹², and everything on
    /// a free variable. So the multipliers get a correction, which is kept apart from them to give
    /// twice the digits.
    fn repaired(&self, multipliers: &[f64], cost_factor: f64) -> Certificate {
        let mut parts: Vec<[f64; 2]> = multipliers.iter().map(|&w| [w, 0.0]).collect();
        let mut best = self.evaluate(&mut parts, cost_factor);
        let (mut latest, mut targets) = (best.clone(), Vec::new());
        for _ in 0..REPAIRS {
            let (certificate, sums) = &latest;
            let (residues, loss) = self.residues(sums);
            if loss.is_finite() && loss <= tolerance::CANCELLED * certificate.bound.abs() {
                break;
            }
            targets.extend(residues);
            targets.sort_unstable();
            targets.dedup();
            let scale = |(row, w): (&std::rc::Rc<super::Row>, &f64)| match row.op {
                Comparison::Equal if *w == 0.0 => tolerance::ENGINE,
                _ => w.abs(),
            };
            let scales: Vec<f64> =
                self.rows.iter().zip(&certificate.multipliers).map(scale).collect();
            let correction = self.multipliers_for(&targets, |j| sums[j].value(), &scales);
            parts.iter_mut().zip(correction).for_each(|(part, change)| part[1] += change);
            latest = self.evaluate(&mut parts, cost_factor);
            if latest.0.bound > best.0.bound {
                best = latest.clone();
            }
        }
        best.0
    }

    /// First sets to 0 each multiplier that has the wrong sign, or that its correction cancels.
    fn evaluate(&self, parts: &mut [[f64; 2]], cost_factor: f64) -> (Certificate, Vec<Sum>) {
        let mut sums: Vec<Sum> =
            self.columns.iter().map(|x| Sum::of(cost_factor * x.cost)).collect();
        let mut bound = Sum::default();
        for (row, part) in self.rows.iter().zip(&mut *parts) {
            let ((least, most), w) = (super::multiplier_range(row.op), part[0] + part[1]);
            let is_left = w.is_finite() && w.abs() > tolerance::TIE * part[0].abs();
            if !is_left || !(least..=most).contains(&w) {
                *part = [0.0; 2];
            } else if w.abs() < part[1].abs() {
                // What counts as zero is judged by the size of the parts, so they must not cancel.
                *part = [w, 0.0];
            }
            for &w in part.iter().filter(|w| **w != 0.0) {
                bound.add_product(w, row.rhs);
                row.terms.iter().for_each(|&(j, weight)| sums[j].add_product(-w, weight));
            }
        }
        let mut reduced_costs = Vec::with_capacity(sums.len());
        for (column, sum) in self.columns.iter().zip(&sums) {
            let is_zero = is_zero(column, *sum);
            reduced_costs.push(if is_zero { 0.0 } else { sum.value() });
            if !is_zero {
                bound.add_multiple(*sum, column.cheap_end(sum.value()));
            }
        }
        let multipliers: Vec<f64> = parts.iter().map(|part| part[0] + part[1]).collect();
        let (size, bound) = (bound.size, bound.rounded_down());
        (Certificate { bound, multipliers, reduced_costs, size }, sums)
    }

    /// Lowers a bound by what the last bits of the rows may add to it near a solution, where the
    /// multipliers are so large that it would show.
    pub(super) fn less_data_error(
        &self,
        mut certificate: Certificate,
        values: &[f64],
    ) -> Certificate {
        let used = self.rows.iter().zip(&certificate.multipliers).filter(|(_, w)| **w != 0.0);
        let data_error: f64 = used.map(|(row, w)| w.abs() * row.data_error(values)).sum();
        if data_error > tolerance::VISIBLE_VIOLATION * certificate.bound.abs().max(1.0) {
            certificate.bound -= data_error;
        }
        certificate
    }

    /// The variables whose reduced costs are only the multipliers' error, and what they take from
    /// the bound.
    fn residues(&self, sums: &[Sum]) -> (Vec<usize>, f64) {
        let largest = sums.iter().map(|sum| sum.size).fold(0.0, f64::max);
        let (mut residues, mut loss) = (Vec::new(), 0.0);
        for (variable, (column, sum)) in self.columns.iter().zip(sums).enumerate() {
            let (cost, end) = (sum.value().abs(), column.cheap_end(sum.value()).abs());
            let is_residue = cost <= tolerance::RESIDUE * sum.size
                || (end >= tolerance::LOOSE_BOUND && cost <= tolerance::ROUNDING * largest);
            if column.lower < column.upper && sum.size > 0.0 && (is_residue || end.is_infinite()) {
                residues.push(variable);
                loss += if is_zero(column, *sum) { 0.0 } else { cost * end };
            }
        }
        (residues, loss)
    }

    /// Multipliers w for which (w·A)_j is `wanted(j)` on the given variables. Row i's is about as
    /// large as `scales[i]`.
    pub(super) fn multipliers_for(
        &self,
        variables: &[usize],
        wanted: impl Fn(usize) -> f64,
        scales: &[f64],
    ) -> Vec<f64> {
        let mut places = vec![usize::MAX; self.columns.len()];
        variables.iter().enumerate().for_each(|(place, &j)| places[j] = place);
        let mut system: Vec<Equation> =
            variables.iter().map(|&j| (Vec::new(), wanted(j))).collect();
        for (index, row) in self.rows.iter().enumerate().filter(|row| scales[row.0] != 0.0) {
            for &(j, weight) in row.terms.iter().filter(|term| places[term.0] != usize::MAX) {
                system[places[j]].0.push((index, weight));
            }
        }
        // If not all can be met, those of the variables with far ends matter most.
        let is_narrow =
            |j: usize| self.columns[j].upper - self.columns[j].lower < tolerance::LOOSE_BOUND;
        let mut order: Vec<usize> = (0..variables.len()).collect();
        order.sort_by_cached_key(|&place| (is_narrow(variables[place]), system[place].0.len()));
        equations::solve(order.iter().map(|&place| &system[place]), scales)
    }
}

/// No double makes a free variable's reduced cost exactly 0. It is taken for 0 where a change in the
/// last digits of the variable's coefficients would make it so.
fn is_zero(column: &Column, reduced_cost: Sum) -> bool {
    let value = reduced_cost.value();
    value == 0.0
        || (column.cheap_end(value).is_infinite()
            && value.abs() <= column.rounding * reduced_cost.size)
}
