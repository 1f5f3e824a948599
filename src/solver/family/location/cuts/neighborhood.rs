//! One customer's duals, as the δ-neighborhood of §3.4.3. All values are costs, demand × distance.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neighborhood {
    /// The nearest open site j(i). `None` if no open site can serve the customer.
    pub served_by: Option<usize>,
    /// λ̄_i, the cost there.
    pub service_cost: f64,
    /// λ_i = λ̄_i + δ_i.
    pub reach: f64,
    /// L_i, the cost at the second nearest open site, or ∞.
    pub second_cost: f64,
    pub stop: Stop,
    /// The function (3.24), under every rule: a corner at λ̄_i, then one at each site further out,
    /// as far as L_i. Empty when there is no core point, or the problem is too large to draw.
    pub corners: Vec<Corner>,
}

/// Why a neighborhood stopped growing. Each `usize` is a site.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stop {
    /// The standard rule never grows it.
    NotGrown,
    /// Type B: it met the nearest other site.
    NextSite(usize),
    /// Type B: this other site is no farther than the one that serves it, so δ = 0.
    NearerSite(usize),
    /// Type C: the open sites' own neighborhoods all grew by `extra`, until `site` stopped them.
    Together { extra: f64, site: Option<usize> },
    /// Pareto: the slope stopped being positive at `site`. `before` is `None` if it never was.
    SlopeTurned { site: usize, before: Option<f64>, after: f64 },
    /// It met the second open site, at L_i.
    SecondOpenSite(usize),
    /// It met the farthest site that can serve the customer.
    LastSite(usize),
    /// No open site can serve the customer.
    Unserved,
}

/// A corner of the concave function (3.24).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    /// The site that the neighborhood meets here.
    pub site: usize,
    pub reach: f64,
    /// The customer's cut at the core point, if the neighborhood stopped here.
    pub value: f64,
    /// The slope to the right, Σ (ȳ_j − y⁰_j) over the neighborhood.
    pub slope: f64,
}

impl Neighborhood {
    /// The type A neighborhood (3.20), which reaches just to the nearest open site. Among equally
    /// near sites, the customer's own serves it.
    pub fn standard(costs: &[f64], open: &[usize], own_site: Option<usize>) -> Self {
        let usable = || open.iter().copied().filter(|&site| costs[site].is_finite());
        let served_by = usable().min_by(|&a, &b| {
            costs[a].total_cmp(&costs[b]).then((own_site == Some(b)).cmp(&(own_site == Some(a))))
        });
        let others = usable().filter(|&site| Some(site) != served_by);
        let second_cost = others.map(|site| costs[site]).fold(f64::INFINITY, f64::min);
        let (service_cost, reach, stop) = match served_by {
            Some(site) => (costs[site], costs[site], Stop::NotGrown),
            None => (f64::INFINITY, farthest(costs).map_or(0.0, |site| site.1), Stop::Unserved),
        };
        Self { served_by, service_cost, reach, second_cost, stop, corners: Vec::new() }
    }

    /// The least and the greatest reach whose cut is tight: λ̄_i, and L_i or the farthest site.
    pub fn tight_range(&self, costs: &[f64]) -> (f64, f64) {
        let last = farthest(costs).map_or(self.service_cost, |site| site.1);
        (self.service_cost, self.second_cost.min(last))
    }
}

/// The dearest site that can serve a customer, with its cost.
pub(super) fn farthest(costs: &[f64]) -> Option<(usize, f64)> {
    let usable = costs.iter().copied().enumerate().filter(|site| site.1.is_finite());
    usable.max_by(|a, b| a.1.total_cmp(&b.1))
}
