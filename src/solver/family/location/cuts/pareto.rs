//! Pareto-optimal cuts (§3.4.2). A customer's cut at the core point is the concave, piecewise
//! linear function (3.24) of its reach, so the best reach is the first corner with no rise after it.

use super::{Corner, Neighborhood, Stop, sites_within};
use crate::solver::tolerance;

pub fn corners(
    neighborhood: &Neighborhood,
    served_by: usize,
    costs: &[f64],
    design: &[f64],
    core_point: &[f64],
) -> Vec<Corner> {
    let sites = sites_within(costs, neighborhood.second_cost);
    let start = neighborhood.service_cost;
    let (inner, outer) = sites.split_at(sites.partition_point(|site| site.1 <= start));
    let rise = |sites: &[(usize, f64)]| -> f64 {
        sites.iter().map(|&(site, _)| design[site] - core_point[site]).sum()
    };
    let level = |slope: f64| if slope.abs() < tolerance::CANCELLED { 0.0 } else { slope };
    let value = inner.iter().fold(start, |rest, &(j, cost)| rest - core_point[j] * (start - cost));
    let mut last = Corner { site: served_by, reach: start, value, slope: level(rise(inner)) };
    let mut corners = vec![last];
    for tied in outer.chunk_by(|a, b| a.1 == b.1) {
        let reach = tied[0].1;
        let value = last.value + last.slope * (reach - last.reach);
        last = Corner { site: tied[0].0, reach, value, slope: level(last.slope + rise(tied)) };
        corners.extend(tied.iter().map(|&(site, _)| Corner { site, ..last }));
    }
    corners
}

/// Walks the neighborhood's corners.
pub fn grow(neighborhood: &mut Neighborhood, costs: &[f64], open: &[usize]) {
    let is_second = |&site: &usize| {
        Some(site) != neighborhood.served_by && costs[site] == neighborhood.second_cost
    };
    let (second, mut before) = (open.iter().copied().find(is_second), None);
    for &Corner { site, reach, slope, .. } in &neighborhood.corners {
        neighborhood.reach = reach;
        neighborhood.stop = match second {
            Some(second) if reach == costs[second] => Stop::SecondOpenSite(second),
            _ if slope <= 0.0 => Stop::SlopeTurned { site, before, after: slope },
            _ => Stop::LastSite(site),
        };
        if neighborhood.stop != Stop::LastSite(site) {
            return;
        }
        before = Some(slope);
    }
}
