//! Dantzig-Wolfe decomposition (3.3) of a location problem. With "serve each customer once" moved
//! into the objective at a price λ_i,
//!
//!   L(λ) = Σ_i λ_i + min over y of Σ_j (d_j − Σ_i max(0, λ_i − c_ij))·y_j
//!
//! is a lower bound on the optimum, and its maximum is the linear relaxation's value. The loop
//! minimises −L. Each solution (x, y) gives the cut −L ≥ −(c·x + d·y) + Σ_i (Σ_j x_ij − 1)·λ_i.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::location::{has_rules, table};
use super::mip::{General, relaxation};
use super::{BlockName, Designs, Facts, Family, FastMethod};
use crate::model::mip::Linking;
use crate::model::{InputError, Problem, Sort, Space, Variable, limits};
use crate::solver::NamedValues;
use crate::solver::cuts::{CorePoint, Cut, CutKind, CutRule, Duals, Separation, Subproblem};
use crate::solver::lp::{Failure, Program};
use crate::solver::tolerance;

/// The most customers × sites for which the multipliers' box is found by a linear program.
const MAX_PAIRS: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LagrangianDuals {
    /// By site: its fixed cost, less what the neighborhoods that reach it would pay.
    pub net_costs: Vec<f64>,
    /// By site: 1 if the Lagrangian subproblem opens it. Only rules can make it a fraction.
    pub open: Vec<f64>,
    /// By customer: the open sites that serve it. None raises its multiplier, and two lower it.
    pub served_by: Vec<Vec<usize>>,
}

pub fn facts(plain: Facts) -> Facts {
    Facts {
        designs: Designs::Multipliers,
        choice: "customer",
        rules: CutRule::GENERAL,
        fast: FastMethod::BranchAndCut,
        ..plain
    }
}

pub fn family<'a>(problem: &'a Rc<Problem>, plain: Box<dyn Family + 'a>) -> Box<dyn Family + 'a> {
    Box::new(DantzigWolfe { problem, plain, lagrangian: OnceCell::new() })
}

/// The dual of the location family `plain`.
struct DantzigWolfe<'a> {
    problem: &'a Rc<Problem>,
    plain: Box<dyn Family + 'a>,
    lagrangian: OnceCell<Result<Lagrangian, InputError>>,
}

impl DantzigWolfe<'_> {
    fn lagrangian(&self) -> Result<&Lagrangian, InputError> {
        self.lagrangian.get_or_init(|| Lagrangian::new(self.problem)).as_ref().map_err(Clone::clone)
    }
}

impl Family for DantzigWolfe<'_> {
    fn facts(&self) -> Facts {
        facts(self.plain.facts())
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        Ok(Box::new(self.lagrangian()?.clone()))
    }

    fn obstacle(&self) -> Option<String> {
        self.plain.obstacle().or_else(|| self.lagrangian().ok()?.obstacle.clone())
    }

    /// Each neighborhood starts at its nearest site.
    fn first_design(&self) -> Option<Vec<f64>> {
        Some(self.lagrangian().ok()?.space.variables.iter().map(|range| range.lower).collect())
    }

    fn values(&self, multipliers: &[f64]) -> Result<NamedValues, Failure> {
        let names = table(self.problem).customers.iter().map(|customer| customer.name.clone());
        Ok(names.zip(multipliers.iter().copied()).collect())
    }

    fn block_name(&self, block: usize) -> BlockName {
        self.plain.block_name(block)
    }
}

#[derive(Clone)]
struct Lagrangian {
    problem: Rc<Problem>,
    /// One multiplier for each customer.
    space: Space,
    obstacle: Option<String>,
}

impl Lagrangian {
    /// Boxes each multiplier, so that the master is bounded and still holds a maximum of L.
    fn new(problem: &Rc<Problem>) -> Result<Self, InputError> {
        let (location, sites) = (table(problem), &problem.space);
        let mut lagrangian =
            Self { problem: Rc::clone(problem), space: Space::default(), obstacle: None };
        let mut is_plain = !has_rules(sites);
        for (index, customer) in location.customers.iter().enumerate() {
            let usable = || {
                location.costs(index).iter().zip(&sites.variables).filter(|(c, _)| c.is_finite())
            };
            // Past these, L can't rise: a site pays for itself, or every open site is within reach.
            let upper = match location.p {
                None => usable().map(|(cost, site)| cost + site.cost).reduce(f64::min),
                Some(_) => usable().map(|(cost, _)| *cost).reduce(f64::max),
            };
            is_plain &= location.p.is_none() || usable().count() == location.site_count;
            let (name, upper) = (customer.name.clone(), upper.unwrap_or(0.0));
            let lower = usable().map(|(cost, _)| *cost).fold(upper, f64::min);
            let multiplier = Variable { name, lower, upper, integer: false, cost: 0.0 };
            lagrangian.space.variables.push(multiplier);
        }
        if !is_plain {
            lagrangian.widen()?;
        }
        Ok(lagrangian)
    }

    /// Rules, and sites that can't serve everyone, can push a multiplier past any cost. Then the
    /// box is made to hold the linear relaxation's own multipliers.
    fn widen(&mut self) -> Result<(), InputError> {
        let pairs = self.space.variables.len() * self.problem.space.variables.len();
        limits::check("pairs for a Lagrangian with rules or unusable pairs", pairs, MAX_PAIRS)?;
        let whole = General::of_network(&self.problem, Linking::Disaggregated)?;
        match relaxation::multipliers(whole.space(), &whole.blocks) {
            // Each customer is a block, whose first row says that it is served once.
            Some((CutKind::Optimality, blocks)) => {
                for (variable, multipliers) in self.space.variables.iter_mut().zip(blocks) {
                    variable.upper = variable.upper.max(2.0 * multipliers[0]);
                }
            }
            Some(_) => self.obstacle = Some("Not even a fractional design serves everyone.".into()),
            None => return Err(InputError("The costs are too far apart for a Lagrangian.".into())),
        }
        Ok(())
    }

    /// The sites that minimise the first costs, and whether among those they minimise the second.
    fn open_sites(&self, costs: &[(f64, f64)], tie: f64) -> Result<(Vec<f64>, bool), Failure> {
        let sites = &self.problem.space;
        if has_rules(sites) {
            return open_under_rules(sites, costs);
        }
        let mut open: Vec<f64> = sites.variables.iter().map(|site| site.lower).collect();
        let mut free: Vec<usize> = (0..open.len()).filter(|&site| open[site] == 0.0).collect();
        free.sort_rising(|&it| costs[it].0);
        let wanted = table(&self.problem).p.map(|p| (p + free.len()).saturating_sub(open.len()));
        let marginal = wanted.and_then(|count| free.get(count)).map_or(0.0, |&site| costs[site].0);
        let rank = |site: usize| {
            let margin = costs[site].0 - marginal;
            (if margin.abs() <= tie { 0.0 } else { margin }, costs[site].1)
        };
        free.sort_by(|&a, &b| rank(a).partial_cmp(&rank(b)).unwrap_or(a.cmp(&b)));
        let count = wanted.unwrap_or_else(|| free.partition_point(|&site| rank(site) < (0.0, 0.0)));
        free.iter().take(count).for_each(|&site| open[site] = 1.0);
        Ok((open, true))
    }
}

/// The rules are kept as linear rows, so that the bound stays that of the linear relaxation.
fn open_under_rules(sites: &Space, costs: &[(f64, f64)]) -> Result<(Vec<f64>, bool), Failure> {
    let program = |share: f64| {
        let mut program = Program::over(&sites.variables, |j| costs[j].0 + share * costs[j].1);
        for row in &sites.constraints {
            program.add_row(row.terms.iter().copied(), row.op, row.rhs);
        }
        program
    };
    let first = program(0.0).solve()?.optimal();
    let first = first.ok_or_else(|| Failure("No design obeys the rules.".into()))?;
    // A little of the second costs breaks the ties. A row that held the first at their optimum
    // would often be parallel to another, and make the basis singular.
    let sizes =
        costs.iter().fold((0.0, 0.0), |sum, own| (sum.0 + own.0.abs(), sum.1 + own.1.abs()));
    let has_both = sizes.0 > 0.0 && sizes.1 > 0.0;
    let tied = program(if has_both { tolerance::TIE_BREAK * sizes.0 / sizes.1 } else { 1.0 });
    let is_tied = |open: &[f64]| {
        let cost: f64 = open.iter().zip(costs).map(|(y, costs)| y * costs.0).sum();
        cost - first.objective() <= tolerance::TIE * cost.abs()
    };
    let second = tied.solve().ok().and_then(|answer| answer.optimal());
    Ok(match second.filter(|second| is_tied(second.values())) {
        Some(second) => (second.values().to_vec(), true),
        None => (first.values().to_vec(), false),
    })
}

impl Subproblem for Lagrangian {
    fn space(&self) -> &Space {
        &self.space
    }

    fn floor(&self, _block: usize) -> f64 {
        f64::NEG_INFINITY
    }

    /// The Pareto rule breaks each tie, of a customer or of a site, as the core point would.
    fn separate(
        &self,
        multipliers: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure> {
        let (location, sites) = (table(&self.problem), &self.problem.space);
        let pareto = rule == CutRule::Pareto;
        let serves = |customer: usize, cost: f64| {
            let is_tied =
                (multipliers[customer] - cost).abs() <= tolerance::TIE * multipliers[customer];
            if is_tied {
                pareto && core_point[customer] > cost
            } else {
                multipliers[customer] > cost
            }
        };
        let fixed_costs =
            sites.variables.iter().map(|site| (site.cost, f64::from(pareto) * site.cost));
        let mut costs: Vec<(f64, f64)> = fixed_costs.collect();
        for (customer, multiplier) in multipliers.iter().enumerate() {
            let pairs = costs.iter_mut().zip(location.costs(customer));
            for (net, &cost) in pairs.filter(|(_, cost)| serves(customer, **cost)) {
                net.0 -= multiplier - cost;
                net.1 -= if pareto { core_point[customer] - cost } else { 0.0 };
            }
        }
        let (open, broke_ties) =
            self.open_sites(&costs, tolerance::TIE * multipliers.iter().sum::<f64>())?;

        let mut cut = Cut::optimality(0, 0.0 - sites.fixed_cost(&open), Vec::new());
        let mut served_by = Vec::new();
        for customer in 0..multipliers.len() {
            let costs = location.costs(customer);
            let used =
                (0..open.len()).filter(|&site| open[site] > 0.0 && serves(customer, costs[site]));
            let used: Vec<usize> = used.collect();
            cut.constant -= used.iter().map(|&site| open[site] * costs[site]).sum::<f64>();
            let excess = used.iter().map(|&site| open[site]).sum::<f64>() - 1.0;
            cut.terms.extend((excess.abs() > tolerance::TIE).then_some((customer, excess)));
            served_by.push(used);
        }
        let net_costs = costs.iter().map(|costs| costs.0).collect();
        let duals = Duals::Lagrangian(LagrangianDuals { net_costs, open, served_by });
        let falls_short = pareto && !broke_ties;
        Ok(Separation { value: cut.value_at(multipliers), cuts: vec![cut], duals, falls_short })
    }

    fn core_point(&self) -> Option<CorePoint> {
        let values = self.space.variables.iter().map(|range| (range.lower + range.upper) / 2.0);
        Some(CorePoint { values: values.collect(), interior: true })
    }
}
