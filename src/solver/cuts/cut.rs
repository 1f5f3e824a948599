//! A linear inequality on designs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::model::Space;
use crate::solver::tolerance;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CutKind {
    /// The subproblem's value ≥ constant + Σ coefficient · y.
    Optimality,
    /// 0 ≥ constant + Σ coefficient · y.
    Feasibility,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    pub kind: CutKind,
    /// The customer, flow or block that it comes from; `None` for a sum over all of them.
    pub block: Option<usize>,
    pub constant: f64,
    /// Choices in ascending order, with their coefficients. Fixed costs are not included.
    pub terms: Vec<(usize, f64)>,
}

impl Cut {
    pub fn optimality(block: usize, constant: f64, terms: Vec<(usize, f64)>) -> Self {
        Self { kind: CutKind::Optimality, block: Some(block), constant, terms }
    }

    pub fn feasibility(block: usize, constant: f64, terms: Vec<(usize, f64)>) -> Self {
        Self { kind: CutKind::Feasibility, block: Some(block), constant, terms }
    }

    pub fn value_at(&self, point: &[f64]) -> f64 {
        self.terms
            .iter()
            .fold(self.constant, |sum, &(choice, coefficient)| sum + coefficient * point[choice])
    }

    /// The size of the terms that make up its value, which its rounding error grows with.
    pub fn size_at(&self, point: &[f64]) -> f64 {
        let terms = self.terms.iter().map(|&(choice, weight)| (weight * point[choice]).abs());
        self.constant.abs() + terms.sum::<f64>()
    }

    /// Whether, as a feasibility cut, it cuts the point off by more than rounding error.
    pub fn excludes(&self, point: &[f64]) -> bool {
        let value = self.value_at(point);
        value > 0.0 && value > tolerance::EXCLUSION * self.size_at(point)
    }

    pub fn coefficient(&self, choice: usize) -> f64 {
        self.terms
            .binary_search_by_key(&choice, |term| term.0)
            .map_or(0.0, |found| self.terms[found].1)
    }

    /// The sum of optimality cuts, as the thesis adds it to the master.
    pub fn sum<'a>(cuts: impl IntoIterator<Item = &'a Self>) -> Self {
        let (mut constant, mut terms) = (0.0, BTreeMap::new());
        for cut in cuts {
            constant += cut.constant;
            for &(choice, coefficient) in &cut.terms {
                *terms.entry(choice).or_insert(0.0) += coefficient;
            }
        }
        let terms = terms.into_iter().filter(|term| term.1 != 0.0).collect();
        Self { kind: CutKind::Optimality, block: None, constant, terms }
    }

    /// A cut on the total cost as one on the subproblem's cost alone.
    pub fn without_fixed_costs(&self, space: &Space) -> Self {
        if self.kind == CutKind::Feasibility {
            return self.clone();
        }
        let less =
            |total: f64, own: f64| match (total - own).abs() <= tolerance::CANCELLED * own.abs() {
                true => 0.0,
                false => total - own,
            };
        let terms =
            space.variables.iter().enumerate().map(|(j, y)| (j, less(self.coefficient(j), y.cost)));
        Self {
            constant: less(self.constant, space.offset),
            terms: terms.filter(|term| term.1 != 0.0).collect(),
            ..*self
        }
    }

    /// A summed cut as people read it: a bound on the total cost. A feasibility cut is unchanged.
    pub fn with_fixed_costs(&self, space: &Space) -> Self {
        if self.kind == CutKind::Feasibility {
            return self.clone();
        }
        let terms = space.variables.iter().map(|variable| variable.cost).enumerate().collect();
        Self::sum([self, &Self { kind: self.kind, block: None, constant: space.offset, terms }])
    }
}
