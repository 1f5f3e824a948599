//! The whole model in one form. The choices come first among its variables, in the master's order.

use crate::model::mip::Block;
use crate::model::{Comparison, Space};
use crate::solver::arithmetic::{Range, gcd, is_whole};
use crate::solver::lp::{self, Program};

/// Σ weight · x ≤ rhs, or = rhs.
#[derive(Clone, Debug)]
pub struct Row {
    pub terms: Vec<(usize, f64)>,
    pub rhs: f64,
    pub is_equation: bool,
}

pub struct Milp {
    pub costs: Vec<f64>,
    pub offset: f64,
    pub ranges: Vec<Range>,
    /// The variables before this one are integers.
    pub integers: usize,
    pub rows: Vec<Row>,
    /// For each variable, the rows that hold it. Cuts are not listed.
    pub columns: Vec<Vec<usize>>,
}

/// The greatest common divisor of whole numbers. `None` if one is not whole, and 0 if all are 0.
pub fn common_divisor(mut values: impl Iterator<Item = f64>) -> Option<f64> {
    values.try_fold(0.0, |common, value| is_whole(value).then(|| gcd(common, value.abs())))
}

impl Row {
    pub fn new(terms: impl Iterator<Item = (usize, f64)>, op: Comparison, rhs: f64) -> Self {
        let sign = if op == Comparison::AtLeast { -1.0 } else { 1.0 };
        let terms = terms.filter(|term| term.1 != 0.0).map(|(j, weight)| (j, sign * weight));
        Self { terms: terms.collect(), rhs: sign * rhs, is_equation: op == Comparison::Equal }
    }

    /// The signs by which it is multiplied to give its inequalities.
    pub fn signs(&self) -> &'static [f64] {
        if self.is_equation { &[1.0, -1.0] } else { &[1.0] }
    }

    pub fn slack(&self, point: &[f64]) -> f64 {
        self.terms.iter().fold(self.rhs, |slack, &(j, weight)| slack - weight * point[j])
    }

    pub fn weight(&self, variable: usize) -> f64 {
        self.terms.iter().find(|term| term.0 == variable).map_or(0.0, |term| term.1)
    }

    pub fn norm(&self) -> f64 {
        self.terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt()
    }

    pub fn for_lp(&self) -> lp::Row {
        let op = if self.is_equation { Comparison::Equal } else { Comparison::AtMost };
        lp::Row::new(self.terms.iter().copied(), op, self.rhs)
    }
}

impl Milp {
    /// Also gives the rows x ≤ u·y that probing adds. They are many and few bind, so they wait
    /// outside the model until they are violated.
    pub fn new(space: &Space, blocks: &[Block]) -> (Self, Vec<Row>) {
        let constraints = space.constraints.iter();
        let mut rows: Vec<Row> =
            constraints.map(|row| Row::new(row.terms.iter().copied(), row.op, row.rhs)).collect();
        let (mut variables, mut implied) = (Vec::from_iter(&space.variables), Vec::new());
        for (block, probed) in blocks.iter().zip(super::super::probing::tighten(space, blocks)) {
            for (index, row) in probed.rows.iter().enumerate() {
                let own = row.terms.iter().map(|&(x, weight)| (variables.len() + x, weight));
                let row = Row::new(row.linking.iter().copied().chain(own), row.op, row.rhs);
                if index < block.rows.len() { rows.push(row) } else { implied.push(row) }
            }
            variables.extend(&block.variables);
        }
        let mut milp = Self {
            costs: variables.iter().map(|variable| variable.cost).collect(),
            offset: space.offset,
            ranges: variables.iter().map(|variable| (variable.lower, variable.upper)).collect(),
            integers: space.variables.len(),
            columns: Vec::new(),
            rows,
        };
        milp.list_columns();
        (milp, implied)
    }

    pub fn list_columns(&mut self) {
        self.columns = vec![Vec::new(); self.costs.len()];
        for (index, row) in self.rows.iter().enumerate() {
            row.terms.iter().for_each(|term| self.columns[term.0].push(index));
        }
    }

    pub fn is_integer(&self, variable: usize) -> bool {
        variable < self.integers
    }

    /// Its variables and coefficients, as a measure of the work that it takes.
    pub fn size(&self) -> usize {
        self.costs.len() + self.rows.iter().map(|row| 4 + row.terms.len()).sum::<usize>()
    }

    /// The linear relaxation, with the integers in the given ranges.
    pub fn program(&self, choices: &[Range]) -> Program {
        let mut program = Program::new();
        let ranges = choices[..self.integers].iter().chain(&self.ranges[self.integers..]);
        for (&cost, &(lower, upper)) in self.costs.iter().zip(ranges) {
            program.add_variable(cost, lower, upper);
        }
        (0..self.integers).for_each(|choice| program.set_unit(choice, 1.0));
        program.extend(self.rows.iter().map(Row::for_lp));
        program
    }
}
