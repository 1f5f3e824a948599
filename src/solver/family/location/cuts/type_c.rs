//! Type C cuts (3.27), for the p-median. From type B, the neighborhoods of the open sites' own
//! customers all grow by one amount. Closing a site then costs that much more, and opening one
//! saves at most that much more; as many close as open, so the cut never falls (Proposition 3.1).

use super::neighborhood::farthest;
use super::{Neighborhood, Stop};
use crate::model::Location;

pub fn grow(neighborhoods: &mut [Neighborhood], location: &Location, design: &[f64]) {
    let serves_itself = |&customer: &usize| {
        let own_site = location.customers[customer].own_site;
        own_site.is_some() && neighborhoods[customer].served_by == own_site
    };
    let hosts: Vec<usize> = (0..neighborhoods.len()).filter(serves_itself).collect();
    let all_are_hosts = hosts.len() == design.iter().filter(|&&y| y > 0.5).count();
    let limit = all_are_hosts.then(|| first_limit(&hosts, neighborhoods, location, design));
    let (extra, site) = limit.flatten().map_or((0.0, None), |(room, j)| (room.max(0.0), Some(j)));
    for host in hosts {
        let own = &mut neighborhoods[host];
        own.reach = (own.reach + extra).min(own.tight_range(location.costs(host)).1);
        own.stop = Stop::Together { extra, site };
    }
}

/// The growth at which a site would enter a second interior, or a neighborhood meets another open
/// site or its last one, with that site.
fn first_limit(
    hosts: &[usize],
    neighborhoods: &[Neighborhood],
    location: &Location,
    design: &[f64],
) -> Option<(f64, usize)> {
    let room = |host: usize, site: usize| location.costs(host)[site] - neighborhoods[host].reach;
    let by_site = design.iter().enumerate().filter_map(|(site, &y)| {
        let others = hosts.iter().filter(|&&host| neighborhoods[host].served_by != Some(site));
        let mut rooms: Vec<f64> = others.map(|&host| room(host, site)).collect();
        rooms.sort_by(f64::total_cmp);
        Some((*rooms.get(usize::from(y < 0.5))?, site))
    });
    let by_host = hosts.iter().filter_map(|&host| {
        farthest(location.costs(host)).map(|(site, _)| (room(host, site), site))
    });
    by_site.chain(by_host).min_by(|a, b| a.0.total_cmp(&b.0))
}
