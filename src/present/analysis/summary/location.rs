//! What a choice of sites does for the customers.

use indexmap::IndexMap;

use super::{Haul, Summary};
use crate::model::{Data, Document, Location, Problem, wording};
use crate::present::analysis::Measure::{Demand, Distance, Money, Plain};
use crate::present::table::cells;
use crate::solver::family::capacitated::{self, Plan};

/// A part of a customer's demand, and the site that serves it.
struct Share {
    customer: usize,
    site: Option<usize>,
    amount: f64,
    cost: f64,
}

fn shares(location: &Location, open: &[usize]) -> Vec<Share> {
    let share = |(index, customer): (usize, &crate::model::Customer)| {
        let costs = location.costs(index);
        // In a tie, a site serves its own node.
        let own = customer.own_site.filter(|site| open.contains(site));
        let usable =
            own.into_iter().chain(open.iter().copied()).filter(|&at| costs[at].is_finite());
        let site = usable.min_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let cost = site.map_or(f64::INFINITY, |site| costs[site]);
        Share { customer: index, site, amount: customer.demand, cost }
    };
    location.customers.iter().enumerate().map(share).collect()
}

/// Under capacities a customer may have several.
fn split_shares(location: &Location, plan: &Plan) -> Vec<Share> {
    let share = |own: &capacitated::Share| {
        let (customer, site, amount) = (own.block, own.path[0], own.amount);
        let part = amount / location.customers[customer].demand;
        Share { customer, site: Some(site), amount, cost: part * location.costs(customer)[site] }
    };
    plan.shares.iter().map(share).collect()
}

pub fn summary(
    document: &Document,
    problem: &Problem,
    location: &Location,
    design: &[f64],
) -> Summary {
    let sites = &problem.space.variables;
    let open: Vec<usize> = (0..sites.len()).filter(|&site| design[site] > 0.5).collect();
    let plan = problem.class.capacities.then(|| Plan::of_sites(location, design).0);
    let shares =
        plan.as_ref().map_or_else(|| shares(location, &open), |plan| split_shares(location, plan));
    let (mut all, mut loads) = (Haul::default(), vec![Haul::default(); sites.len()]);
    let mut sites_of = vec![Vec::new(); location.customers.len()];
    for &Share { customer, site, amount, cost } in &shares {
        all.add(amount, cost);
        if let Some(site) = site {
            loads[site].add(amount, cost);
            sites_of[customer].push(sites[site].name.clone());
        }
    }
    let pays = document.reads(Data::SiteCosts);
    let mut summary =
        all.summary(document, pays.then(|| problem.space.fixed_cost(design)), "Transport cost");

    let assignment = |&Share { customer, site, amount, cost }: &Share| {
        let names =
            [location.customers[customer].name.as_str(), site.map_or("", |site| &sites[site].name)];
        cells(&names, &[amount, cost / amount / document.rate, cost])
    };
    let columns = [
        ("Customer", Plain),
        ("Served by", Plain),
        ("Demand", Demand),
        ("Distance", Distance),
        ("Cost", Money),
    ];
    summary.add(document, "Assignments", &columns, shares.iter().map(assignment));

    let hauled = [
        ("Mean distance", Distance),
        ("Greatest distance", Distance),
        ("Transport cost", Money),
        ("Fixed cost", Money),
    ];
    let hauled = &hauled[..3 + usize::from(pays)];
    let row = |name: &str, counts: &[f64], haul: Haul, fixed: f64| {
        let [mean, greatest] = haul.distances(document);
        let figures = [haul.count, haul.amount, mean, greatest, haul.cost, fixed];
        cells(&[name], &[counts, &figures].concat())
    };
    let columns = [&[("Site", Plain), ("Customers", Plain), ("Load", Demand)], hauled].concat();
    let rows = open.iter().map(|&site| row(&sites[site].name, &[], loads[site], sites[site].cost));
    summary.add(document, "Sites", &columns, rows);

    if !document.groups().is_empty() {
        let groups = subtotals(document, problem, location, &open, &shares);
        let columns = [
            &[("Group", Plain), ("Open sites", Plain), ("Customers", Plain), ("Demand", Demand)],
            hauled,
        ]
        .concat();
        let rows = groups.iter().map(|(name, it)| row(name, &[it.sites], it.haul, it.fixed_cost));
        summary.add(document, "Groups", &columns, rows);
    }
    let unserved = shares.iter().filter(|share| share.site.is_none());
    let unserved: Vec<String> =
        unserved.map(|it| location.customers[it.customer].name.clone()).collect();
    let stranded = (!unserved.is_empty())
        .then(|| format!("No open site can serve {}.", wording::list(&unserved)));
    Summary { stranded, sites_of, ..summary }
}

#[derive(Default)]
struct Subtotal {
    sites: f64,
    fixed_cost: f64,
    haul: Haul,
}

/// A service cost counts in the customer's group, and a fixed cost in the site's.
fn subtotals<'a>(
    document: &'a Document,
    problem: &Problem,
    location: &Location,
    open: &[usize],
    shares: &[Share],
) -> IndexMap<&'a str, Subtotal> {
    let group = |node: crate::model::NodeIx| match document.nodes[node.0].group.as_str() {
        "" => "(none)",
        group => group,
    };
    let mut groups = IndexMap::<&str, Subtotal>::new();
    for parts in shares.chunk_by(|a, b| a.customer == b.customer) {
        let haul =
            &mut groups.entry(group(location.customers[parts[0].customer].node)).or_default().haul;
        parts.iter().for_each(|part| haul.add(part.amount, part.cost));
        // A customer that is split between sites is still one customer.
        haul.count -= (parts.len() - 1) as f64;
    }
    for &site in open {
        let subtotal = groups.entry(group(location.sites[site])).or_default();
        subtotal.sites += 1.0;
        subtotal.fixed_cost += problem.space.variables[site].cost;
    }
    groups
}
