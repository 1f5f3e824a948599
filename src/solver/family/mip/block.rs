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
use crate::solver::lp::{Answer, Failure, Program, Row, Sum, inexact_size, multiplier_range};
use crate::solver::tolerance;

const INFINITY: f64 = f64::INFINITY;

/// A block whose variables have no bound but a sign.
#[derive(Clone, Debug)]
pub struct StandardBlock {
    pub block: Block,
    /// A, by variable.
    pub columns: Vec<Vec<(usize, f64)>>,
    /// The margins at which to solve it, until it is feasible or a ray refutes it.
    pub easings: &'static [f64],
}

pub enum Primal {
    /// The multipliers, by row, prove the value.
    Optimal {
        value: f64,
        solution: Vec<f64>,
        multipliers: Vec<f64>,
    },
    /// With the ray, by row, that proves it.
    Infeasible(Vec<f64>),
    Unbounded,
}

/// b − D·y, and the size of its terms.
fn side(row: &BlockRow, point: &[f64]) -> (f64, f64) {
    let mut rhs = Sum::of(row.rhs);
    row.linking.iter().for_each(|&(choice, weight)| rhs.add_product(-weight, point[choice]));
    let noise = (tolerance::DATA_ROUNDING * rhs.size).min(tolerance::VISIBLE_VIOLATION);
    (if rhs.value().abs() <= noise { 0.0 } else { rhs.value() }, rhs.size)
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
        Self { block, columns, easings: &tolerance::ROW_EASINGS }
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
        // The block's row behind each of the program's rows, and behind each variable's two bounds.
        let (mut sources, mut limits) = (Vec::new(), vec![[None; 2]; variables.len()]);
        for (index, row) in self.block.rows.iter().enumerate() {
            let (rhs, size) = side(row, point);
            let least = if row.op == AtMost { -INFINITY } else { rhs - margin * size };
            let most = if row.op == AtLeast { INFINITY } else { rhs + margin * size };
            if let [(position, weight)] = row.terms[..] {
                let (a, b, bound) = (least / weight, most / weight, &mut bounds[position]);
                if a.min(b) > bound.0 {
                    (bound.0, limits[position][0]) = (a.min(b), Some((index, weight)));
                }
                if a.max(b) < bound.1 {
                    (bound.1, limits[position][1]) = (a.max(b), Some((index, weight)));
                }
                continue;
            }
            let linking = row.linking.iter().map(|&(choice, weight)| (weight, point[choice]));
            let inexact_size = inexact_size(linking.chain([(row.rhs, 1.0)]));
            let sides: &[_] =
                if least == most { &[(Equal, rhs)] } else { &[(AtLeast, least), (AtMost, most)] };
            for &(op, limit) in sides.iter().filter(|side| side.1.is_finite()) {
                program.extend([
                    Row::new(row.terms.iter().copied(), op, limit).summed_from(inexact_size)
                ]);
                sources.push(index);
            }
        }
        let mut multipliers = vec![0.0; self.block.rows.len()];
        for ((variable, (lower, upper)), limits) in variables.iter().zip(bounds).zip(&limits) {
            let has_met = lower.is_finite()
                && (lower - upper).abs() <= tolerance::DATA_ROUNDING * lower.abs();
            if lower > upper && !has_met {
                for (limit, sign) in limits.iter().zip([1.0, -1.0]) {
                    limit.iter().for_each(|&(row, weight)| multipliers[row] = sign / weight);
                }
                return Ok(Primal::Infeasible(multipliers));
            }
            program.add_variable(variable.cost, lower, if has_met { lower } else { upper });
        }
        // A variable's reduced cost is the multiplier of the row that bounds it.
        let by_row = |found: &[f64], cost_factor: f64| {
            sources.iter().zip(found).for_each(|(&row, w)| multipliers[row] += w);
            for ((variable, column), limits) in variables.iter().zip(&self.columns).zip(limits) {
                let (priced, size) = dot(column, &multipliers);
                let reduced = cost_factor * variable.cost - priced;
                let limit = limits[usize::from(reduced < 0.0)];
                if let Some((row, weight)) =
                    limit.filter(|_| reduced.abs() > tolerance::CANCELLED * size)
                {
                    multipliers[row] = reduced / weight;
                }
            }
            multipliers
        };
        let answer = match program.solve()? {
            // A fractional point comes from a linear program, and is no more exact than that.
            Answer::Optimal(found) if point.iter().all(|y| y.fract() == 0.0) => found.refined()?,
            other => other,
        };
        Ok(match answer {
            Answer::Optimal(found) => Primal::Optimal {
                value: found.objective(),
                solution: found.values().to_vec(),
                multipliers: by_row(found.multipliers(), 1.0),
            },
            Answer::Infeasible(ray) => Primal::Infeasible(by_row(&ray, 0.0)),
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
        Ok(program.propose()?.optimal().and_then(|found| self.made_valid(found.values(), 1.0)))
    }

    /// A ray along which the dual's objective at `point` rises, with 1 as its largest entry.
    ///
    /// The linking rows' multipliers, weighted by their coefficients on y, sum to at most 1, which
    /// favours a deep cut from few rows (Fischetti, Salvagnin and Zanette 2010). If the block is
    /// infeasible at every y that has no limit, and all rows are weighted. The last resort is the
    /// `known` ray that showed the block to be infeasible.
    pub fn ray(&self, point: &[f64], known: Vec<f64>) -> Option<Vec<f64>> {
        let largest =
            |terms: &[(usize, f64)]| terms.iter().fold(0.0, |most, t| t.1.abs().max(most));
        let linking = |row: &BlockRow| largest(&row.linking);
        let all = |row: &BlockRow| largest(&row.terms).max(row.rhs.abs()).max(linking(row));
        let checked = |mut ray: Vec<f64>| {
            let largest = ray.iter().fold(f64::MIN_POSITIVE, |most, u| u.abs().max(most));
            ray.iter_mut().for_each(|u| *u /= largest);
            let ray = self.made_valid(&ray, 0.0)?;
            self.refutes(&ray, point).then_some(ray)
        };
        (self.normalised_ray(point, linking).and_then(checked))
            .or_else(|| self.normalised_ray(point, all).and_then(checked))
            .or_else(|| checked(known))
    }

    fn normalised_ray(&self, point: &[f64], weight: impl Fn(&BlockRow) -> f64) -> Option<Vec<f64>> {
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
        let found = program.propose().ok()?.optimal()?;
        Some(parts.iter().map(|part| dot(part, found.values()).0).collect())
    }

    /// Whether a ray shows the block to be infeasible by more than the rounding of b − D·y.
    pub fn refutes(&self, ray: &[f64], point: &[f64]) -> bool {
        let (rise, size) = self.dual_value(ray, point);
        rise > tolerance::RAY_RISE * self.easings[self.easings.len() - 1] * size
    }

    /// u·(b − D·y), and the size of its terms.
    fn dual_value(&self, multipliers: &[f64], point: &[f64]) -> (f64, f64) {
        let sides = self.block.rows.iter().map(|row| side(row, point)).zip(multipliers);
        sides.fold((0.0, 0.0), |sum, ((rhs, size), u)| (sum.0 + u * rhs, sum.1 + u.abs() * size))
    }

    /// The multipliers, corrected to satisfy the dual's rows to the last digits, if they can be. That
    /// is what makes their cut valid. The costs are multiplied by `cost_factor`.
    pub fn made_valid(&self, multipliers: &[f64], cost_factor: f64) -> Option<Vec<f64>> {
        let variables = &self.block.variables;
        let mut cone = Program::over(variables, |x| cost_factor * variables[x].cost);
        for row in &self.block.rows {
            cone.add_row(row.terms.iter().copied(), row.op, 0.0);
        }
        let certificate = cone.certify(multipliers);
        certificate.bound.is_finite().then_some(certificate.multipliers)
    }

    /// Whether the multipliers' cut has the primal solution's value at `point`, where the rows were
    /// eased by `margin`.
    pub fn is_tight(
        &self,
        multipliers: &[f64],
        point: &[f64],
        solution: &[f64],
        margin: f64,
    ) -> bool {
        let costs: Vec<_> = self.block.variables.iter().map(|x| x.cost).enumerate().collect();
        let (primal, primal_size) = dot(&costs, solution);
        let (dual, dual_size) = self.dual_value(multipliers, point);
        let error = tolerance::COMPLEMENTARITY * primal.abs() + margin * dual_size;
        (primal - dual).abs() <= error + tolerance::CANCELLED * (primal_size + dual_size)
    }

    /// The multipliers' cut. Where it has cancelled so far that the rounding of its rows would show
    /// around `point`, it is lowered by that much.
    pub fn cut(&self, kind: CutKind, block: usize, multipliers: &[f64], point: &[f64]) -> Cut {
        let (mut constant, mut sums) = ((0.0, 0.0), BTreeMap::new());
        let add = |sum: &mut (f64, f64), term: f64| *sum = (sum.0 + term, sum.1 + term.abs());
        for (row, &u) in self.block.rows.iter().zip(multipliers).filter(|(_, u)| **u != 0.0) {
            add(&mut constant, u * row.rhs);
            for &(choice, weight) in &row.linking {
                add(sums.entry(choice).or_default(), -u * weight);
            }
        }
        let reach = |choice: usize| point.get(choice).map_or(1.0, |y| y.abs().max(1.0));
        let (net, gross) = sums.iter().fold((constant.0.abs(), constant.1), |all, (&j, sum)| {
            (all.0 + sum.0.abs() * reach(j), all.1 + sum.1 * reach(j))
        });
        let least = if kind == CutKind::Optimality { 1.0 } else { 0.0 };
        let has_cancelled =
            tolerance::CANCELLED * gross > tolerance::VISIBLE_VIOLATION * net.max(least);
        let error = if has_cancelled { tolerance::ROUNDING * gross } else { 0.0 };
        let net = |(sum, size): (f64, f64)| {
            if sum.abs() <= tolerance::DATA_ROUNDING * size { 0.0 } else { sum }
        };
        let terms = sums.into_iter().map(|(choice, sum)| (choice, net(sum)));
        let terms = terms.filter(|term| term.1 != 0.0).collect();
        Cut { kind, block: Some(block), constant: net(constant) - error, terms }
    }
}

/// A sparse vector times a dense one, and the size of the terms.
pub fn dot(terms: &[(usize, f64)], values: &[f64]) -> (f64, f64) {
    let products = terms.iter().map(|&(index, weight)| weight * values[index]);
    products.fold((0.0, 0.0), |(sum, size), product| (sum + product, size + product.abs()))
}
