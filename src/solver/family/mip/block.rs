//! One block's linear programs. With its bounds written as rows, the block is
//!
//!   min c·x subject to A·x ≥ b − D·y, and its dual is max u·(b − D·y) subject to u·A ≤ c,
//!
//! with each sign and comparison turned as its row or variable needs. Any u that the dual allows
//! gives the cut θ ≥ u·b − u·D·y, and any ray u·A ≤ 0 gives 0 ≥ u·b − u·D·y.

use std::collections::BTreeMap;

use crate::model::Comparison::{self, AtLeast, AtMost, Equal};
use crate::model::mip::{Block, BlockRow};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::lp::{Answer, Failure, Program};
use crate::solver::tolerance;

const INFINITY: f64 = f64::INFINITY;

/// A block whose variables have no bound but a sign.
#[derive(Clone, Debug)]
pub struct StandardBlock {
    pub block: Block,
    /// A, by variable.
    pub columns: Vec<Vec<(usize, f64)>>,
}

pub enum Primal {
    Optimal { value: f64, solution: Vec<f64> },
    Infeasible,
    Unbounded,
}

/// b − D·y, and the size of its terms.
fn side(row: &BlockRow, point: &[f64]) -> (f64, f64) {
    let size = row.linking.iter().map(|&(choice, weight)| (weight * point[choice]).abs());
    let (rhs, size) = (row.rhs_at(point), row.rhs.abs() + size.sum::<f64>());
    (if rhs.abs() <= tolerance::CANCELLED * size { 0.0 } else { rhs }, size)
}

/// The values that a row's multiplier may take.
pub fn multiplier_range(op: Comparison) -> (f64, f64) {
    match op {
        AtLeast => (0.0, INFINITY),
        AtMost => (-INFINITY, 0.0),
        Equal => (-INFINITY, INFINITY),
    }
}

impl StandardBlock {
    pub fn new(block: &Block) -> Self {
        let mut block = block.clone();
        for (position, variable) in block.variables.iter_mut().enumerate() {
            let (lower, upper) = (variable.lower, variable.upper);
            (variable.lower, variable.upper) = match (lower, upper) {
                (0.0.., _) => (0.0, INFINITY),
                (_, ..=0.0) => (-INFINITY, 0.0),
                _ => (-INFINITY, INFINITY),
            };
            let mut add = |suffix, op, rhs| {
                let (name, terms) = (format!("{}_{suffix}", variable.name), vec![(position, 1.0)]);
                block.rows.push(BlockRow { name, terms, linking: Vec::new(), op, rhs });
            };
            if lower == upper {
                add("fixed", Equal, lower);
                continue;
            }
            if lower != variable.lower {
                add("min", AtLeast, lower);
            }
            if upper != variable.upper {
                add("max", AtMost, upper);
            }
        }
        let mut columns = vec![Vec::new(); block.variables.len()];
        for (index, row) in block.rows.iter().enumerate() {
            row.terms
                .iter()
                .for_each(|&(position, weight)| columns[position].push((index, weight)));
        }
        Self { block, columns }
    }

    /// How a variable's column compares with its cost in the dual.
    pub fn dual_comparison(&self, position: usize) -> Comparison {
        let variable = &self.block.variables[position];
        match (variable.lower, variable.upper) {
            (0.0, _) => AtMost,
            (_, 0.0) => AtLeast,
            _ => Equal,
        }
    }

    /// Solves the block at a point, with each row eased by a `margin` of its size.
    pub fn primal(&self, point: &[f64], margin: f64) -> Result<Primal, Failure> {
        let variables = &self.block.variables;
        let mut bounds: Vec<(f64, f64)> = variables.iter().map(|x| (x.lower, x.upper)).collect();
        let mut program = Program::new();
        for row in &self.block.rows {
            let (rhs, size) = side(row, point);
            let least = if row.op == AtMost { -INFINITY } else { rhs - margin * size };
            let most = if row.op == AtLeast { INFINITY } else { rhs + margin * size };
            if let [(position, weight)] = row.terms[..] {
                let (a, b, bound) = (least / weight, most / weight, &mut bounds[position]);
                *bound = (bound.0.max(a.min(b)), bound.1.min(a.max(b)));
            } else if least == most {
                program.add_row(row.terms.iter().copied(), Equal, rhs);
            } else {
                for (op, limit) in [(AtLeast, least), (AtMost, most)] {
                    if limit.is_finite() {
                        program.add_row(row.terms.iter().copied(), op, limit);
                    }
                }
            }
        }
        for (variable, (lower, upper)) in variables.iter().zip(bounds) {
            let has_met =
                lower.is_finite() && (lower - upper).abs() <= tolerance::CANCELLED * lower.abs();
            program.add_variable(variable.cost, lower, if has_met { lower } else { upper });
        }
        Ok(match program.solve()? {
            Answer::Optimal(found) => {
                Primal::Optimal { value: found.objective(), solution: found.values().to_vec() }
            }
            Answer::Infeasible => Primal::Infeasible,
            Answer::Unbounded => Primal::Unbounded,
        })
    }

    /// The multipliers that are highest at `toward`, or any at all without it.
    ///
    /// Given an optimal `(point, solution)`, only those that are optimal there count, which is
    /// (3.14). Complementary slackness states that face exactly, where a row that held the
    /// objective at its optimum would need a tolerance: a slack row has no multiplier, and a
    /// variable in use has no reduced cost.
    pub fn dual(
        &self,
        optimum: Option<(&[f64], &[f64])>,
        toward: Option<&[f64]>,
    ) -> Result<Option<Vec<f64>>, Failure> {
        let mut program = Program::new();
        for row in &self.block.rows {
            let is_slack = optimum.is_some_and(|(point, solution)| {
                let (rhs, size) = side(row, point);
                let (activity, activity_size) = dot(&row.terms, solution);
                row.op != Equal
                    && (activity - rhs).abs() > tolerance::COMPLEMENTARITY * (size + activity_size)
            });
            let (lower, upper) = if is_slack { (0.0, 0.0) } else { multiplier_range(row.op) };
            program.add_variable(toward.map_or(0.0, |point| -side(row, point).0), lower, upper);
        }
        for (position, column) in self.columns.iter().enumerate() {
            let in_use = optimum.is_some_and(|(_, solution)| solution[position] != 0.0);
            let op = if in_use { Equal } else { self.dual_comparison(position) };
            program.add_row(column.iter().copied(), op, self.block.variables[position].cost);
        }
        Ok(program.solve()?.optimal().map(|found| found.values().to_vec()))
    }

    /// A ray along which the dual's objective at `point` rises, with 1 as its largest entry.
    ///
    /// The linking rows' multipliers, weighted by their coefficients on y, sum to at most 1, which
    /// favours a deep cut from few rows (Fischetti, Salvagnin and Zanette 2010). If the block is
    /// infeasible at every y that has no limit, and all rows are weighted.
    pub fn ray(&self, point: &[f64]) -> Result<Option<Vec<f64>>, Failure> {
        let largest =
            |terms: &[(usize, f64)]| terms.iter().fold(0.0, |most, t| t.1.abs().max(most));
        let linking = |row: &BlockRow| largest(&row.linking);
        let all = |row: &BlockRow| largest(&row.terms).max(row.rhs.abs()).max(linking(row));
        match self.normalised_ray(point, linking) {
            Ok(Some(ray)) => Ok(Some(ray)),
            _ => self.normalised_ray(point, all),
        }
    }

    fn normalised_ray(
        &self,
        point: &[f64],
        weight: impl Fn(&BlockRow) -> f64,
    ) -> Result<Option<Vec<f64>>, Failure> {
        let mut program = Program::new();
        let (mut parts, mut norm) = (Vec::new(), Vec::new());
        for row in &self.block.rows {
            let (lower, upper) = multiplier_range(row.op);
            let signs = [(1.0, upper), (-1.0, lower)].into_iter().filter(|sign| sign.1 != 0.0);
            let part = |(sign, _): (f64, f64)| {
                let variable = program.add_variable(-sign * side(row, point).0, 0.0, INFINITY);
                norm.push((variable, weight(row)));
                (variable, sign)
            };
            parts.push(signs.map(part).collect::<Vec<_>>());
        }
        program.add_row(norm, AtMost, 1.0);
        for (position, column) in self.columns.iter().enumerate() {
            let terms = column.iter().flat_map(|&(row, weight)| {
                parts[row].iter().map(move |&(variable, sign)| (variable, sign * weight))
            });
            program.add_row(terms, self.dual_comparison(position), 0.0);
        }
        let Some(found) = program.solve()?.optimal() else { return Ok(None) };
        let mut ray: Vec<f64> = parts.iter().map(|part| dot(part, found.values()).0).collect();
        let largest = ray.iter().fold(f64::MIN_POSITIVE, |most, u| u.abs().max(most));
        ray.iter_mut().for_each(|u| *u /= largest);
        let (rise, size) = self.dual_value(&ray, point);
        Ok((rise > tolerance::RAY_RISE * size && self.allows(&ray, 0.0)).then_some(ray))
    }

    /// u·(b − D·y), and the size of its terms.
    fn dual_value(&self, multipliers: &[f64], point: &[f64]) -> (f64, f64) {
        let sides = self.block.rows.iter().map(|row| side(row, point)).zip(multipliers);
        sides.fold((0.0, 0.0), |sum, ((rhs, size), u)| (sum.0 + u * rhs, sum.1 + u.abs() * size))
    }

    /// Whether the multipliers satisfy the dual's rows, with the costs times `cost_factor`. This
    /// is what makes their cut valid.
    fn allows(&self, multipliers: &[f64], cost_factor: f64) -> bool {
        self.columns.iter().enumerate().all(|(position, column)| {
            let cost = cost_factor * self.block.variables[position].cost;
            let (activity, size) = dot(column, multipliers);
            let excess = match self.dual_comparison(position) {
                AtMost => activity - cost,
                AtLeast => cost - activity,
                Equal => (activity - cost).abs(),
            };
            excess <= tolerance::COMPLEMENTARITY * (size + cost.abs())
        })
    }

    /// Whether the multipliers' cut is valid, and has the primal solution's value at `point`.
    pub fn proves(&self, multipliers: &[f64], point: &[f64], solution: &[f64]) -> bool {
        let costs: Vec<_> = self.block.variables.iter().map(|x| x.cost).enumerate().collect();
        let (primal, primal_size) = dot(&costs, solution);
        let (dual, dual_size) = self.dual_value(multipliers, point);
        (primal - dual).abs() <= tolerance::COMPLEMENTARITY * (primal_size + dual_size)
            && self.allows(multipliers, 1.0)
    }

    pub fn cut(&self, kind: CutKind, block: usize, multipliers: &[f64]) -> Cut {
        let (mut constant, mut sums) = ((0.0, 0.0), BTreeMap::new());
        let add = |sum: &mut (f64, f64), term: f64| *sum = (sum.0 + term, sum.1 + term.abs());
        for (row, &u) in self.block.rows.iter().zip(multipliers).filter(|(_, u)| **u != 0.0) {
            add(&mut constant, u * row.rhs);
            for &(choice, weight) in &row.linking {
                add(sums.entry(choice).or_default(), -u * weight);
            }
        }
        let net = |(sum, size): (f64, f64)| {
            if sum.abs() <= tolerance::CANCELLED * size { 0.0 } else { sum }
        };
        let terms = sums.into_iter().map(|(choice, sum)| (choice, net(sum)));
        let terms = terms.filter(|term| term.1 != 0.0).collect();
        Cut { kind, block: Some(block), constant: net(constant), terms }
    }
}

/// A sparse vector times a dense one, and the size of the terms.
fn dot(terms: &[(usize, f64)], values: &[f64]) -> (f64, f64) {
    let products = terms.iter().map(|&(index, weight)| weight * values[index]);
    products.fold((0.0, 0.0), |(sum, size), product| (sum + product, size + product.abs()))
}
