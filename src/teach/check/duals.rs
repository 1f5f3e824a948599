//! All the cuts that a subproblem's duals give, as the feasible set of one linear program.

use std::collections::BTreeMap;

use crate::model::Comparison::{self, AtLeast, AtMost, Equal};
use crate::model::mip::{Linking, Mip, Model};
use crate::model::{Location, Problem, Routing, Sort, Structure};
use crate::solver::cuts::{Cut, CutKind, Formulation};
use crate::solver::family::location::cuts::cut_from_reach;
use crate::solver::lp::{Answer, Failure, Program, Row};
use crate::teach::designs::{Designs, Priced};
use crate::teach::domination::{NOISE, breach, covers, plus};

/// The largest program that is solved in a few seconds.
const ROWS: usize = 2000;
const COLUMNS: usize = 6000;
const TERMS: usize = 500_000;
const ROUNDS: usize = 500;
/// A cut from the program may be off by this share of its terms.
pub const ACCURACY: f64 = 1e-9;

struct Dual {
    range: (f64, f64),
    /// The size of its values, or 0 if that is not known.
    unit: f64,
    /// What one unit of it adds to the cut.
    effect: Cut,
}

pub struct DualCuts<'a> {
    problem: &'a Problem,
    at: &'a Priced,
    base: Cut,
    duals: Vec<Dual>,
    rows: Vec<Row>,
}

fn form(constant: f64, terms: Vec<(usize, f64)>) -> Cut {
    Cut { kind: CutKind::Optimality, block: None, constant, terms }
}

impl<'a> DualCuts<'a> {
    /// The cuts that are tight at a design, or `None` if the program would be too large. A dual
    /// is left out only where another that is kept gives a cut at least as high.
    pub fn new(problem: &'a Problem, at: &'a Priced, formulation: Formulation) -> Option<Self> {
        let base = form(0.0, Vec::new()).with_fixed_costs(&problem.space);
        let mut cuts = Self { problem, at, base, duals: Vec::new(), rows: Vec::new() };
        match &problem.structure {
            _ if formulation == Formulation::Aggregated => cuts.add_model(Linking::Aggregated)?,
            // Capacities tie the customers or flows together, so the duals are the whole model's.
            _ if problem.class.capacities => cuts.add_model(Linking::Disaggregated)?,
            Structure::Location(location) => cuts.add_neighborhoods(location)?,
            // The duals of a congested network are not those of a linear program.
            Structure::Routing(_) if problem.class.congestion => return None,
            Structure::Routing(routing) => cuts.add_potentials(routing)?,
            Structure::Mip(mip) => cuts.add_multipliers(mip)?,
        }
        Some(cuts)
    }

    fn add(&mut self, range: (f64, f64), unit: f64, effect: Cut) -> Option<usize> {
        self.duals.push(Dual { range, unit, effect });
        (self.duals.len() <= COLUMNS && self.rows.len() <= ROWS).then_some(self.duals.len() - 1)
    }

    /// A variable for each stretch of δ between one site and the next, up to the second open
    /// site. Growing across it adds 1 − Σ y over the sites inside.
    fn add_neighborhoods(&mut self, location: &Location) -> Option<()> {
        let (design, mut terms) = (&self.at.design, 0);
        for customer in 0..location.customers.len() {
            let costs = location.costs(customer);
            let mut sites: Vec<usize> =
                (0..costs.len()).filter(|&j| costs[j].is_finite()).collect();
            sites.sort_rising(|&it| costs[it]);
            let serving = sites.iter().position(|&site| design[site] > 0.5)?;
            let standard = cut_from_reach(location, customer, costs[sites[serving]]);
            self.base = plus(&self.base, 1.0, &standard);
            for next in serving + 1..sites.len() {
                let stretch = costs[sites[next]] - costs[sites[next - 1]];
                if stretch > 0.0 {
                    terms += next;
                    let inside = sites[..next].iter().map(|&site| (site, -1.0)).collect();
                    self.add((0.0, stretch), stretch, form(1.0, inside))
                        .filter(|_| terms <= TERMS)?;
                }
                if design[sites[next]] > 0.5 {
                    break;
                }
            }
        }
        Some(())
    }

    /// For each flow, a potential at each vertex, and at each link γ ≥ rise − cost (3.29).
    fn add_potentials(&mut self, routing: &Routing) -> Option<()> {
        let lengths = routing.path_lengths(|link| routing.links[link].length(&self.at.design));
        let (mut flows, is_two_way) = (BTreeMap::new(), routing.is_two_way());
        for (flow, length) in routing.commodities.iter().zip(lengths) {
            let (from, to) = (flow.origin, flow.destination);
            let ends = if is_two_way { (from.min(to), from.max(to)) } else { (from, to) };
            flows.entry(ends).or_insert((0.0, length)).0 += flow.amount;
        }
        // Past the longest path, a potential only adds a multiple of a feasibility cut.
        let longest: f64 = routing.links.iter().map(|link| link.cost).sum();
        for ((origin, destination), (amount, length)) in flows {
            let (first, unit) = (self.duals.len(), if length > 0.0 { length } else { longest });
            for vertex in 0..routing.vertex_count {
                let range = (0.0, if vertex == origin { 0.0 } else { longest });
                let gain = if vertex == destination { amount } else { 0.0 };
                self.add(range, unit, form(gain, Vec::new()))?;
            }
            for link in &routing.links {
                let effect = match link.choice {
                    Some(choice) => form(0.0, vec![(choice, -amount)]),
                    None => form(-amount, Vec::new()),
                };
                let saving = self.add((0.0, longest), unit, effect)?;
                for (from, to) in link.directions() {
                    let terms = [(first + to, 1.0), (first + from, -1.0), (saving, -1.0)];
                    self.rows.push(Row::new(terms, AtMost, link.cost));
                }
            }
        }
        Some(())
    }

    fn add_model(&mut self, linking: Linking) -> Option<()> {
        self.add_multipliers(&Mip::new(Model::of(self.problem, linking).ok()?).1)
    }

    /// A multiplier for each row and each finite bound, and an equation for each variable.
    fn add_multipliers(&mut self, mip: &Mip) -> Option<()> {
        let sign = |op: Comparison| match op {
            AtLeast => (0.0, f64::INFINITY),
            AtMost => (f64::NEG_INFINITY, 0.0),
            Equal => (f64::NEG_INFINITY, f64::INFINITY),
        };
        for block in &mip.blocks {
            let mut columns = vec![Vec::new(); block.variables.len()];
            for row in &block.rows {
                let linking = row.linking.iter().map(|&(choice, weight)| (choice, -weight));
                let dual = self.add(sign(row.op), 0.0, form(row.rhs, linking.collect()))?;
                row.terms.iter().for_each(|&(x, weight)| columns[x].push((dual, weight)));
            }
            for (x, mut column) in block.variables.iter().zip(columns) {
                for (op, bound) in [(AtLeast, x.lower), (AtMost, x.upper)] {
                    if bound.is_finite() {
                        column.push((self.add(sign(op), 0.0, form(bound, Vec::new()))?, 1.0));
                    }
                }
                self.rows.push(Row::new(column, Equal, x.cost));
            }
        }
        Some(())
    }

    /// Among the tight cuts that are between `floor` and `ceiling` at every design, one that is
    /// highest at the designs' average. Designs become rows only as they are breached.
    pub fn highest(
        &self,
        floor: &Cut,
        ceiling: Option<&Cut>,
        designs: &Designs,
    ) -> Result<Option<Cut>, Failure> {
        let (mut program, core_point) = (Program::new(), designs.average());
        for Dual { range, unit, effect } in &self.duals {
            let variable = program.add_variable(-effect.value_at(&core_point), range.0, range.1);
            program.set_unit(variable, *unit);
        }
        program.extend(self.rows.iter().cloned());
        program.extend([self.row(&self.at.design, AtLeast, self.at.cost)]);
        let (mut answer, space) = (program.propose()?, &self.problem.space);
        let mut added = Vec::new();
        for _ in 0..ROUNDS {
            let solution = match answer {
                Answer::Optimal(solution) => solution,
                Answer::Infeasible(_) => return Ok(None),
                Answer::Unbounded => break,
            };
            let cut = self.cut(solution.values());
            let below = breach(&cut, floor, space, designs, NOISE).map(|y| (y, AtLeast, floor));
            let above = || Some((breach(ceiling?, &cut, space, designs, NOISE)?, AtMost, ceiling?));
            let Some((point, op, limit)) = below.or_else(above) else { return Ok(Some(cut)) };
            // A row that is breached again holds as well as the arithmetic can make it.
            if added.contains(&(point.clone(), op)) {
                let holds = |high, low| covers(high, low, space, designs, ACCURACY);
                if holds(&cut, floor) && ceiling.is_none_or(|ceiling| holds(ceiling, &cut)) {
                    return Ok(Some(cut));
                }
                break;
            }
            answer = solution.with_rows([self.row(&point, op, limit.value_at(&point))])?;
            added.push((point, op));
        }
        Err(Failure("The search among the duals did not settle.".into()))
    }

    /// The cut's value at a point, against a limit.
    fn row(&self, point: &[f64], op: Comparison, limit: f64) -> Row {
        let terms = self.duals.iter().map(|dual| dual.effect.value_at(point)).enumerate();
        let (rhs, size) = (limit - self.base.value_at(point), self.base.size_at(point));
        Row::new(terms, op, if rhs.abs() <= NOISE * size { 0.0 } else { rhs })
    }

    fn cut(&self, values: &[f64]) -> Cut {
        let mut slopes = vec![0.0; self.at.design.len()];
        let mut constant = 0.0;
        let effects = self.duals.iter().map(|dual| &dual.effect).zip(values);
        for (effect, value) in effects.chain([(&self.base, &1.0)]) {
            constant += value * effect.constant;
            effect.terms.iter().for_each(|&(choice, weight)| slopes[choice] += value * weight);
        }
        let dust = NOISE / 10.0 * constant.abs();
        let tidy = |value: f64| {
            let rounded = (value * 1e6).round() / 1e6;
            if (value - rounded).abs() <= dust { rounded + 0.0 } else { value }
        };
        let terms = slopes.into_iter().map(tidy).enumerate().filter(|term| term.1 != 0.0);
        form(tidy(constant), terms.collect())
    }
}
