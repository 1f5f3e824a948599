//! Type B cuts (3.22). If its site closes, a customer pays at least the cost at the nearest other
//! site, open or not, so its neighborhood can grow that far without gaining an interior site.

use super::{Neighborhood, Stop};

pub fn grow(neighborhood: &mut Neighborhood, served_by: usize, costs: &[f64]) {
    let others = (0..costs.len()).filter(|&site| site != served_by && costs[site].is_finite());
    neighborhood.stop = match others.min_by(|&a, &b| costs[a].total_cmp(&costs[b])) {
        Some(site) if costs[site] > neighborhood.service_cost => {
            neighborhood.reach = costs[site];
            Stop::NextSite(site)
        }
        Some(site) => Stop::NearerSite(site),
        None => Stop::LastSite(served_by),
    };
}
