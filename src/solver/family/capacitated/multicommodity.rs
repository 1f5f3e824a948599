//! The cheapest way to route all the flows within the capacities, by column generation.
//!
//! Each flow has a few known routes, and a linear program mixes them. Its multipliers are tolls on
//! the full arcs. A flow that has a cheaper route under those tolls adds it, until none has. A first
//! phase does the same for the least overload, with no costs.

use std::collections::BTreeMap;

use super::plan::{Plan, Share};
use super::{Demands, Facility, shortage};
use crate::model::{Comparison, Link, Routing};
use crate::solver::family::design::cuts::{MinCostFlow, Sent};
use crate::solver::lp::{Failure, Program};
use crate::solver::tolerance::{OVERLOAD, TIE, TIE_BREAK};

/// Far more rounds than any program has been seen to need.
const MOST_ROUNDS: usize = 500;

/// One way to send a whole flow: links, each with its share. At a whole design it is a path.
type Route = Vec<(usize, f64)>;

struct Master<'a> {
    routing: &'a Routing,
    point: &'a [f64],
    facilities: Vec<Facility>,
    /// By link.
    facility_of: Vec<usize>,
    /// By facility.
    limits: Vec<f64>,
    /// By flow. The program's variables are the shares that leave the first route for the others.
    routes: Vec<Vec<Route>>,
}

struct Mix {
    /// By flow and route.
    shares: Vec<Vec<f64>>,
    /// Both by facility.
    tolls: Vec<f64>,
    overloads: Vec<f64>,
}

/// Each flow's best route, and its row of potentials.
struct Routed {
    routes: Vec<Route>,
    potentials: Vec<f64>,
}

/// The plan at a point, and potentials that prove it or its shortage.
pub fn solve(routing: &Routing, point: &[f64]) -> Result<(Plan, Vec<f64>), Failure> {
    let mut master = Master::new(routing, point);
    let costs: Vec<f64> = routing.links.iter().map(|link| link.cost).collect();
    match master.route(&costs) {
        Ok(routed) => master.routes = routed.routes.into_iter().map(|route| vec![route]).collect(),
        Err(inside) => {
            let (shortage, prices) = shortage::of_stranded(routing, point, inside);
            return Ok((Plan { shortage: Some(shortage), ..Plan::default() }, prices));
        }
    }
    let (mix, potentials) = master.generate(false)?;
    if mix.overloads.iter().any(|&overload| overload > 0.0)
        && let Some((shortage, prices)) = shortage::of_overload(routing, point, potentials)
    {
        return Ok((Plan { shortage: Some(shortage), ..master.plan(&mix) }, prices));
    }
    // What overload is left is rounding error.
    master.limits.iter_mut().zip(&mix.overloads).for_each(|(limit, overload)| *limit += overload);
    let (mix, potentials) = master.generate(true)?;
    let tolls = master.facilities.iter().zip(&mix.tolls).filter(|toll| *toll.1 > 0.0);
    let worth = tolls.map(|(facility, &toll)| (facility.element, toll)).collect();
    Ok((Plan { worth, ..master.plan(&mix) }, potentials))
}

fn length(route: &Route, lengths: &[f64]) -> f64 {
    route.iter().fold(0.0, |sum, &(link, share)| sum + share * lengths[link])
}

impl<'a> Master<'a> {
    fn new(routing: &'a Routing, point: &'a [f64]) -> Self {
        let facilities = Demands::Flows(routing).facilities();
        let owners = facilities.iter().enumerate();
        let facility_of =
            owners.flat_map(|(index, own)| own.parts.clone().map(move |_| index)).collect();
        let limit = |own: &Facility| match own.choice.map_or(1.0, |choice| point[choice]) {
            size if size > 0.0 => size * own.capacity,
            _ => f64::INFINITY,
        };
        let limits = facilities.iter().map(limit).collect();
        Self { routing, point, facilities, facility_of, limits, routes: Vec::new() }
    }

    /// Routes every flow by itself. The error is the vertices that a stranded flow can reach.
    fn route(&self, lengths: &[f64]) -> Result<Routed, Vec<bool>> {
        let (routing, width) = (self.routing, self.routing.vertex_count);
        let count = routing.commodities.len();
        let mut routed =
            Routed { routes: vec![Vec::new(); count], potentials: vec![0.0; count * width] };
        if self.point.iter().any(|y| y.fract() != 0.0) {
            let links = routing.links.iter().zip(lengths);
            let tolled =
                routing.over(links.map(|(link, &cost)| Link { cost, ..link.clone() }).collect());
            let mut network = MinCostFlow::new(&tolled, |choice| self.point[choice]);
            for (block, flow) in routing.commodities.iter().enumerate() {
                if network.send(flow, 1.0) == Sent::Blocked {
                    return Err((0..width).map(|vertex| network.reaches(vertex)).collect());
                }
                let shares = network.flow().iter().map(|share| share.abs()).enumerate();
                routed.routes[block] = shares.filter(|share| share.1 > 0.0).collect();
                routed.potentials[block * width..][..width].copy_from_slice(network.potentials());
            }
            return Ok(routed);
        }
        for (origin, flows) in &routing.by_origin {
            let tree = routing.tree_from(*origin, |link| {
                if routing.links[link].is_built(self.point) { lengths[link] } else { f64::INFINITY }
            });
            for &block in flows {
                let destination = routing.commodities[block].destination;
                let reached = || tree.distances.iter().map(|it| it.is_finite()).collect::<Vec<_>>();
                let path = tree.path(destination).ok_or_else(reached)?;
                routed.routes[block] = path.into_iter().map(|link| (link, 1.0)).collect();
                let row = routed.potentials[block * width..].iter_mut().zip(&tree.distances);
                row.for_each(|(potential, far)| *potential = far.min(tree.distances[destination]));
            }
        }
        Ok(routed)
    }

    /// The best mix of all routes, for the least cost or else the least overload, and its potentials.
    fn generate(&mut self, with_costs: bool) -> Result<(Mix, Vec<f64>), Failure> {
        let links = &self.routing.links;
        let costs: Vec<f64> = links.iter().map(|link| f64::from(with_costs) * link.cost).collect();
        let longest = links.iter().fold(f64::MIN_POSITIVE, |sum, link| sum + link.cost);
        let lost = |_| Failure("A flow lost its route.".into());
        for _ in 0..MOST_ROUNDS {
            let mix = self.mix(&costs, with_costs)?;
            if !with_costs && mix.overloads.iter().all(|&overload| overload == 0.0) {
                return Ok((mix, Vec::new()));
            }
            let toll = |link: usize| mix.tolls[self.facility_of[link]];
            let lengths: Vec<f64> = (0..links.len()).map(|link| costs[link] + toll(link)).collect();
            // Of the routes that avoid the same tolls, the cheapest is of most use later.
            let nudge = if with_costs { 0.0 } else { TIE_BREAK / longest };
            let nudged: Vec<f64> =
                lengths.iter().zip(links).map(|(own, link)| own + nudge * link.cost).collect();
            let Routed { routes, potentials } = self.route(&nudged).map_err(lost)?;
            let mut has_grown = false;
            for (known, route) in self.routes.iter_mut().zip(routes) {
                let own = length(&route, &lengths);
                if known.iter().all(|other| own < length(other, &lengths) * (1.0 - TIE)) {
                    known.push(route);
                    has_grown = true;
                }
            }
            if !has_grown {
                let exact = if with_costs {
                    potentials
                } else {
                    self.route(&lengths).map_err(lost)?.potentials
                };
                return Ok((mix, exact));
            }
        }
        Err(Failure("The flows did not settle on their routes.".into()))
    }

    fn mix(&self, costs: &[f64], is_strict: bool) -> Result<Mix, Failure> {
        let count = self.facilities.len();
        let (mut program, mut room) = (Program::new(), self.limits.clone());
        let mut terms = vec![BTreeMap::<usize, f64>::new(); count];
        let mut groups = Vec::new();
        for (flow, routes) in self.routing.commodities.iter().zip(&self.routes) {
            let first = &routes[0];
            first
                .iter()
                .for_each(|&(link, share)| room[self.facility_of[link]] -= flow.amount * share);
            let detour = |route: &Route| {
                let extra = flow.amount * (length(route, costs) - length(first, costs));
                let variable = program.add_variable(extra, 0.0, 1.0);
                for (route, amount) in [(route, flow.amount), (first, -flow.amount)] {
                    for &(link, share) in route {
                        *terms[self.facility_of[link]].entry(variable).or_default() +=
                            amount * share;
                    }
                }
                variable
            };
            groups.push(routes[1..].iter().map(detour).collect::<Vec<_>>());
        }
        // A capacity that no mix of these routes could pass needs no row.
        let can_bind = |&own: &usize| {
            let most: f64 = terms[own].values().map(|weight| weight.max(0.0)).sum();
            self.limits[own].is_finite() && most - room[own] > OVERLOAD * self.limits[own]
        };
        let rows: Vec<usize> = (0..count).filter(can_bind).collect();
        let mut slacks = Vec::new();
        for &own in &rows {
            let most = terms[own].values().fold(room[own].abs(), |sum, weight| sum + weight.abs());
            let slack = (!is_strict).then(|| program.add_variable(1.0, 0.0, 2.0 * most));
            let load = terms[own].iter().map(|(&variable, &weight)| (variable, weight));
            program.add_row(load.chain(slack.map(|it| (it, -1.0))), Comparison::AtMost, room[own]);
            slacks.push(slack);
        }
        for group in groups.iter().filter(|group| group.len() > 1) {
            program.add_row(group.iter().map(|&variable| (variable, 1.0)), Comparison::AtMost, 1.0);
        }
        let solution = program.solve_by_microlp()?.optimal();
        let solution = solution
            .ok_or_else(|| Failure("The capacities are too nearly used up to tell.".into()))?;
        let values = solution.values();
        let (mut tolls, mut overloads) = (vec![0.0; count], vec![0.0; count]);
        for ((&own, slack), multiplier) in rows.iter().zip(slacks).zip(solution.multipliers()) {
            tolls[own] = multiplier.abs();
            let overload = slack.map(|slack| values[slack]);
            overloads[own] = overload.filter(|&it| it > OVERLOAD * self.limits[own]).unwrap_or(0.0);
        }
        let shares = |group: &Vec<usize>| {
            let others = group.iter().map(|&variable| values[variable]);
            [1.0 - others.clone().sum::<f64>()].into_iter().chain(others).collect()
        };
        Ok(Mix { shares: groups.iter().map(shares).collect(), tolls, overloads })
    }

    fn plan(&self, mix: &Mix) -> Plan {
        let costs: Vec<f64> = self.routing.links.iter().map(|link| link.cost).collect();
        let mut plan = Plan::default();
        for (block, flow) in self.routing.commodities.iter().enumerate() {
            let used =
                self.routes[block].iter().zip(&mix.shares[block]).filter(|it| *it.1 > OVERLOAD);
            for (route, share) in used {
                let amount = flow.amount * share;
                plan.cost += amount * length(route, &costs);
                let path = route.iter().map(|it| it.0).collect();
                plan.shares.push(Share { block, amount, path });
            }
        }
        plan
    }
}
