//! Location cuts (§3.4.1–3.4.3).
//!
//! Any reach λ gives a customer the valid cut v ≥ λ − Σ_j max(0, λ − c_j)·y_j. It is tight at a
//! design when λ lies between the costs at the two nearest open sites. The rules differ only in λ.

mod core_point;
mod neighborhood;
mod obstacle;
mod pareto;
#[cfg(test)]
mod tests;
mod type_b;
mod type_c;

use std::rc::Rc;

use crate::model::{Location, Problem, Space};
use crate::solver::cuts::{CorePoint, Cut, CutRule, Duals, Separation, Subproblem};
use crate::solver::lp::Failure;
use crate::solver::tolerance;

pub use neighborhood::{Corner, Neighborhood, Stop};
pub use obstacle::obstacle;

/// The most customers × sites for which the corners of (3.24) are kept.
const DRAWN_PAIRS: usize = 250_000;

/// One customer's cut, from any reach λ.
pub fn cut_from_reach(location: &Location, customer: usize, reach: f64) -> Cut {
    let within = location.costs(customer).iter().enumerate().filter(|site| *site.1 < reach);
    let terms = within.map(|(site, cost)| (site, cost - reach)).collect();
    Cut::optimality(customer, reach, terms)
}

/// Σ y_j ≥ 1 over the sites that can serve a customer.
pub fn covering_cut(location: &Location, customer: usize) -> Cut {
    let usable = location.costs(customer).iter().enumerate().filter(|site| site.1.is_finite());
    let terms = usable.map(|(site, _)| (site, -1.0)).collect();
    Cut::feasibility(customer, 1.0, terms)
}

/// The sites that can serve a customer for at most `limit`, nearest first, with their costs.
fn sites_within(costs: &[f64], limit: f64) -> Vec<(usize, f64)> {
    let sites = costs.iter().copied().enumerate();
    let mut sites: Vec<_> = sites.filter(|site| site.1 <= limit && site.1.is_finite()).collect();
    sites.sort_by(|a, b| a.1.total_cmp(&b.1));
    sites
}

/// The subproblem (3.17): each customer goes to its nearest open site.
pub struct NearestSites(pub Rc<Problem>);

impl NearestSites {
    fn location(&self) -> &Location {
        super::table(&self.0)
    }

    fn neighborhoods(&self, design: &[f64], rule: CutRule, core: &[f64]) -> Vec<Neighborhood> {
        let location = self.location();
        let open: Vec<usize> = (0..design.len()).filter(|&site| design[site] > 0.5).collect();
        let is_drawn = !core.is_empty() && location.customers.len() * design.len() <= DRAWN_PAIRS;
        let grow = |(index, customer): (usize, &crate::model::Customer)| {
            let costs = location.costs(index);
            let mut neighborhood = Neighborhood::standard(costs, &open, customer.own_site);
            let Some(site) = neighborhood.served_by else { return neighborhood };
            if is_drawn || rule == CutRule::Pareto {
                neighborhood.corners = pareto::corners(&neighborhood, site, costs, design, core);
            }
            match rule {
                CutRule::B | CutRule::C => type_b::grow(&mut neighborhood, site, costs),
                CutRule::Pareto => pareto::grow(&mut neighborhood, costs, &open),
                CutRule::Standard | CutRule::Strong => {}
            }
            if !is_drawn {
                neighborhood.corners = Vec::new();
            }
            neighborhood
        };
        let mut neighborhoods: Vec<_> = location.customers.iter().enumerate().map(grow).collect();
        if rule == CutRule::C {
            type_c::grow(&mut neighborhoods, location, design);
        }
        neighborhoods
    }
}

impl Subproblem for NearestSites {
    fn space(&self) -> &Space {
        &self.0.space
    }

    fn block_count(&self) -> usize {
        self.location().customers.len()
    }

    fn cut_at_reach(&self, customer: usize, reach: f64) -> Option<Cut> {
        (customer < self.block_count()).then(|| cut_from_reach(self.location(), customer, reach))
    }

    fn separate(
        &self,
        design: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure> {
        if rule == CutRule::Pareto && core_point.len() != design.len() {
            return Err(Failure("A Pareto cut needs a core point.".into()));
        }
        let (location, found) = (self.location(), self.neighborhoods(design, rule, core_point));
        let value = found.iter().fold(0.0, |sum, own| sum + own.service_cost);
        let each = found.iter().enumerate();
        let cuts = if value.is_finite() {
            each.map(|(customer, own)| cut_from_reach(location, customer, own.reach)).collect()
        } else {
            let unserved = each.filter(|(_, own)| own.served_by.is_none());
            unserved.map(|(customer, _)| covering_cut(location, customer)).collect()
        };
        Ok(Separation::new(value, cuts, Duals::Location(found)))
    }

    /// The best reach is the cost at which the nearest sites' values first sum to 1.
    fn separate_fractional(&self, point: &[f64]) -> Vec<Cut> {
        let location = self.location();
        let used: Vec<usize> = (0..point.len()).filter(|&site| point[site] > 0.0).collect();
        let cut = |customer| {
            let (costs, mut sum) = (location.costs(customer), 0.0);
            let sites = used.iter().map(|&site| (site, costs[site]));
            let mut sites: Vec<_> = sites.filter(|site| site.1.is_finite()).collect();
            sites.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
            let last = sites.into_iter().find(|&(site, _)| {
                sum += point[site];
                sum >= 1.0 - tolerance::INTEGRALITY
            });
            match last {
                Some((_, reach)) => cut_from_reach(location, customer, reach),
                None => covering_cut(location, customer),
            }
        };
        (0..self.block_count()).map(cut).collect()
    }

    fn core_point(&self) -> Option<CorePoint> {
        Some(core_point::Hull::new(self.space(), self.location())?.centre())
    }

    fn is_core(&self, point: &[f64]) -> Option<bool> {
        core_point::Hull::new(self.space(), self.location())?.has_inside(point)
    }
}
