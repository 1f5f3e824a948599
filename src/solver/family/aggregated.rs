//! The aggregated formulation (4.2′), which has one row Σ_i x_ij ≤ n·y_j for each site or arc.
//!
//! All n customers or flows then share one price π_j for it, which must be at least each one's own
//! γ_ij. So the standard cuts v_i ≥ λ_i − Σ_j γ_ij·y_j become v ≥ Σ_i λ_i − n·Σ_j (max_i γ_ij)·y_j.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::design::heuristics::FixedArc;
use super::mip::General;
use super::{BlockName, Facts, Family};
use crate::model::mip::Linking;
use crate::model::{InputError, Location, Problem, Space};
use crate::solver::cuts::{
    CorePoint, Cut, CutKind, CutRule, Duals, Formulation, Separation, Subproblem,
};
use crate::solver::lp::Failure;
use crate::solver::tolerance;

/// The most continuous variables for which cuts are found by linear programs.
const MAX_SHARES: usize = 12_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AggregatedDuals {
    /// n, the number of customers or flows. Each coefficient of the cut is −n times a price.
    pub users: usize,
    /// π_j, by choice. Empty if the design strands a customer or a flow.
    pub prices: Vec<f64>,
    /// λ_i, by customer. Empty for the kinds with flows, and with `prices`.
    pub reach: Vec<f64>,
}

pub fn family<'a>(problem: &'a Rc<Problem>, plain: Box<dyn Family + 'a>) -> Box<dyn Family + 'a> {
    Box::new(SharedRows { problem, plain })
}

/// It has the designs of the disaggregated formulation, `plain`, and weaker cuts.
struct SharedRows<'a> {
    problem: &'a Rc<Problem>,
    plain: Box<dyn Family + 'a>,
}

impl SharedRows<'_> {
    fn fits_a_linear_program(&self) -> bool {
        self.plain.model_size().is_some_and(|size| size.0.saturating_mul(size.1) <= MAX_SHARES)
    }
}

impl Family for SharedRows<'_> {
    /// Only location has Pareto cuts in closed form.
    fn facts(&self) -> Facts {
        let facts = Facts::of(self.problem.class, Formulation::Aggregated);
        let has_pareto = self.problem.location().is_some() || self.fits_a_linear_program();
        Facts { rules: if has_pareto { facts.rules } else { &[CutRule::Standard] }, ..facts }
    }

    fn subproblem(&self) -> Result<Box<dyn Subproblem>, InputError> {
        Ok(Box::new(Aggregated {
            problem: Rc::clone(self.problem),
            disaggregated: self.plain.subproblem()?,
            whole: if self.fits_a_linear_program() { OnceCell::new() } else { None.into() },
        }))
    }

    fn obstacle(&self) -> Option<String> {
        self.plain.obstacle()
    }

    fn first_design(&self) -> Option<Vec<f64>> {
        self.plain.first_design()
    }

    fn fixed_arcs(&self) -> Vec<FixedArc> {
        self.plain.fixed_arcs()
    }

    fn block_name(&self, block: usize) -> BlockName {
        self.plain.block_name(block)
    }
}

struct Aggregated {
    problem: Rc<Problem>,
    disaggregated: Box<dyn Subproblem>,
    whole: OnceCell<Option<General>>,
}

impl Aggregated {
    /// The formulation as a `mip`, unless it is too large.
    fn whole(&self) -> Option<&General> {
        let build = || General::of_network(&self.problem, Linking::Aggregated).ok();
        self.whole.get_or_init(build).as_ref()
    }

    fn users(&self) -> f64 {
        self.disaggregated.block_count() as f64
    }

    fn aggregate(&self, cuts: &[Cut]) -> Cut {
        let mut steepest = BTreeMap::new();
        for &(choice, coefficient) in cuts.iter().flat_map(|cut| &cut.terms) {
            let entry = steepest.entry(choice).or_insert(0.0);
            *entry = f64::min(*entry, self.users() * coefficient);
        }
        let constant = cuts.iter().fold(0.0, |sum, cut| sum + cut.constant);
        let kind = cuts.first().map_or(CutKind::Optimality, |cut| cut.kind);
        Cut { kind, block: Some(0), constant, terms: steepest.into_iter().collect() }
    }

    fn location_cut(&self, location: &Location, reach: &[f64]) -> Cut {
        let mut prices = vec![0.0; location.site_count];
        for (customer, reach) in reach.iter().enumerate() {
            let costs = prices.iter_mut().zip(location.costs(customer));
            costs.for_each(|(price, cost)| *price = f64::max(*price, reach - cost));
        }
        let terms = prices.iter().map(|price| -self.users() * price).enumerate();
        let terms = terms.filter(|term| term.1 != 0.0).collect();
        let constant = reach.iter().fold(0.0, |sum, reach| sum + reach);
        Cut::optimality(0, constant, terms)
    }
}

/// How far every λ_i can rise for a Pareto cut. An open site has a price only if its row is tight,
/// that is, if it serves everyone. Then the customers act as one, whose neighborhood grows as in
/// (3.24), up to the next open site.
fn common_growth(location: &Location, reach: &[f64], design: &[f64], core_point: &[f64]) -> f64 {
    let lead = |site: usize| {
        let leads = reach.iter().enumerate().map(|(i, reach)| location.costs(i)[site] - reach);
        leads.fold(f64::INFINITY, f64::min)
    };
    let mut sites: Vec<(f64, usize)> = (0..design.len()).map(|site| (lead(site), site)).collect();
    sites.retain(|site| site.0.is_finite());
    sites.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut slope, mut open, mut growth) = (1.0, 0.0, 0.0);
    for (lead, site) in sites {
        growth = f64::max(growth, lead);
        slope -= core_point[site];
        open += design[site];
        if slope <= tolerance::CANCELLED || open > 1.5 {
            break;
        }
    }
    growth
}

impl Subproblem for Aggregated {
    fn space(&self) -> &Space {
        &self.problem.space
    }

    fn separate(
        &self,
        design: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure> {
        let Separation { value, cuts, .. } =
            self.disaggregated.separate(design, CutRule::Standard, core_point)?;
        let mut duals =
            AggregatedDuals { users: self.users() as usize, prices: Vec::new(), reach: Vec::new() };
        if value.is_infinite() {
            let cuts = cuts.chunks(1).map(|cut| self.aggregate(cut)).collect();
            let duals = Duals::Aggregated(duals);
            return Ok(Separation::new(value, cuts, duals));
        }
        let mut falls_short = false;
        let cut = if let Some(location) = self.problem.location() {
            duals.reach = cuts.iter().map(|cut| cut.constant).collect();
            if rule == CutRule::Pareto {
                let growth = common_growth(location, &duals.reach, design, core_point);
                duals.reach.iter_mut().for_each(|reach| *reach += growth);
            }
            self.location_cut(location, &duals.reach)
        } else if let Some(whole) = (rule == CutRule::Pareto).then(|| self.whole()).flatten() {
            let pareto = whole.separate(design, rule, core_point)?;
            let cut = Cut { block: Some(0), ..Cut::sum(&pareto.cuts) };
            let size = cut.constant.abs() + value;
            if pareto.value.is_infinite()
                || (cut.value_at(design) - value).abs() > tolerance::TIGHT_CUT * size
            {
                return Err(Failure("The costs are too far apart for this Pareto cut.".into()));
            }
            falls_short = pareto.falls_short;
            cut
        } else {
            self.aggregate(&cuts)
        };
        let price = |choice| (0.0 - cut.coefficient(choice)) / self.users().max(1.0);
        duals.prices = (0..design.len()).map(price).collect();
        let duals = Duals::Aggregated(duals);
        Ok(Separation { value, cuts: vec![cut], duals, falls_short })
    }

    fn separate_fractional(&self, point: &[f64]) -> Vec<Cut> {
        let found =
            self.whole().and_then(|whole| whole.separate(point, CutRule::Standard, &[]).ok());
        let cuts = match found {
            Some(found) if found.value.is_finite() => vec![Cut::sum(&found.cuts)],
            Some(found) => found.cuts,
            None => Vec::new(),
        };
        cuts.into_iter().map(|cut| Cut { block: Some(0), ..cut }).collect()
    }

    fn core_point(&self) -> Option<CorePoint> {
        self.disaggregated.core_point()
    }
}
