//! The two location kinds, as the table of service costs c_ij of (3.16).

use std::collections::HashMap;

use super::{Distance, Document, Element, Network, NodeIx, Transport};

#[derive(Clone, Debug)]
pub struct Customer {
    pub node: NodeIx,
    pub name: String,
    pub demand: f64,
    /// The service distance. Sites beyond it have an infinite cost.
    pub max_distance: Option<f64>,
    /// The choice that stands at the customer's own node.
    pub own_site: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub customers: Vec<Customer>,
    /// Site `j` is choice `j`.
    pub site_count: usize,
    /// The node of each site.
    pub sites: Vec<NodeIx>,
    /// By site, and infinite for one without. Empty if the problem has none.
    pub capacities: Vec<f64>,
    /// The number of sites to open, in a p-median.
    pub p: Option<usize>,
    /// Row by row, as [`costs`](Self::costs) gives them.
    pub costs: Vec<f64>,
}

impl Location {
    pub(super) fn new(document: &Document, network: &Network) -> Self {
        let customer = |&node: &NodeIx| Customer {
            node,
            name: document.nodes[node.0].id.clone(),
            demand: document.nodes[node.0].demand,
            max_distance: document.nodes[node.0].max_distance.or(document.max_distance),
            own_site: network.choice_of(Element::Node(node)),
        };
        let customers: Vec<Customer> = network.customers.iter().map(customer).collect();
        let site = |choice: &Element| match choice {
            Element::Node(node) => Some(*node),
            Element::Arc(_) => None,
        };
        let sites: Vec<NodeIx> = network.choices.iter().filter_map(site).collect();
        let costs = service_costs(document, network, &customers, &sites);
        let capacities = document.capacities(sites.iter().copied().map(Element::Node));
        Self {
            capacities,
            customers,
            site_count: sites.len(),
            sites,
            p: document.problem.p(),
            costs,
        }
    }

    /// Demand × rate × distance from each site to one customer; infinite where the site can't serve it.
    pub fn costs(&self, customer: usize) -> &[f64] {
        &self.costs[customer * self.site_count..][..self.site_count]
    }

    /// What it costs to serve everyone from the open sites; infinite if someone can't be.
    pub fn service_cost(&self, design: &[f64]) -> f64 {
        if !self.capacities.is_empty() {
            let transport = Transport::new(self, design);
            return if transport.short.is_empty() { transport.cost } else { f64::INFINITY };
        }
        let open: Vec<usize> = (0..self.site_count).filter(|&site| design[site] > 0.5).collect();
        let nearest =
            |costs: &[f64]| open.iter().map(|&site| costs[site]).fold(f64::INFINITY, f64::min);
        (0..self.customers.len()).fold(0.0, |sum, customer| sum + nearest(self.costs(customer)))
    }
}

fn service_costs(
    document: &Document,
    network: &Network,
    customers: &[Customer],
    sites: &[NodeIx],
) -> Vec<f64> {
    let price =
        |to: &Customer, distance| document.service_cost(&document.nodes[to.node.0], distance);
    let mut costs = Vec::new();
    match &document.distance {
        Distance::Network => {
            costs = network.distance_table(sites, &network.customers);
            for (row, customer) in costs.chunks_mut(sites.len().max(1)).zip(customers) {
                row.iter_mut().for_each(|cost| *cost = price(customer, *cost));
            }
        }
        Distance::Table(table) => {
            costs.reserve_exact(customers.len() * sites.len());
            let (rows, columns) = (positions(&table.customers), positions(&table.sites));
            let columns: Vec<usize> =
                sites.iter().map(|site| columns[document.nodes[site.0].id.as_str()]).collect();
            for customer in customers {
                let row = &table.costs[rows[customer.name.as_str()]];
                let distances = columns.iter().map(|&column| row[column].unwrap_or(f64::INFINITY));
                costs.extend(distances.map(|distance| price(customer, distance)));
            }
        }
        _ => {
            costs.reserve_exact(customers.len() * sites.len());
            let position = |node: &NodeIx| document.nodes[node.0].position().unwrap_or_default();
            let sites: Vec<[f64; 2]> = sites.iter().map(position).collect();
            for customer in customers {
                let here = position(&customer.node);
                let limit = customer.max_distance.unwrap_or(f64::INFINITY);
                let distance = |&site| {
                    let is_near = document.detour * document.distance.at_least(site, here) <= limit;
                    is_near.then(|| document.between(site, here)).flatten().unwrap_or(f64::INFINITY)
                };
                costs.extend(sites.iter().map(|site| price(customer, distance(site))));
            }
        }
    }
    costs
}

fn positions(ids: &[String]) -> HashMap<&str, usize> {
    ids.iter().enumerate().map(|(position, id)| (id.as_str(), position)).collect()
}
