//! The two location kinds, as the table of service costs c_ij of (3.16).

use std::collections::HashMap;

use super::{Distance, Document, Element, Kind, Network, NodeIx};

#[derive(Clone, Debug)]
pub struct Customer {
    pub node: NodeIx,
    pub name: String,
    pub demand: f64,
    /// The choice that stands at the customer's own node.
    pub own_site: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub customers: Vec<Customer>,
    /// Site `j` is choice `j`.
    pub site_count: usize,
    /// The number of sites to open, in a p-median.
    pub p: Option<usize>,
    costs: Vec<f64>,
}

impl Location {
    pub(super) fn new(document: &Document, network: &Network) -> Self {
        let customer = |&node: &NodeIx| Customer {
            node,
            name: document.nodes[node.0].id.clone(),
            demand: document.nodes[node.0].demand,
            own_site: network.choice_of(Element::Node(node)),
        };
        let customers: Vec<Customer> = network.customers.iter().map(customer).collect();
        let site = |choice: &Element| match choice {
            Element::Node(node) => Some(*node),
            Element::Arc(_) => None,
        };
        let sites: Vec<NodeIx> = network.choices.iter().filter_map(site).collect();
        let costs = service_costs(document, network, &customers, &sites);
        let p = match document.problem {
            Kind::PMedian { p } => Some(p),
            _ => None,
        };
        Self { customers, site_count: sites.len(), p, costs }
    }

    /// Demand × distance from each site to one customer; infinite where the site can't serve it.
    pub fn costs(&self, customer: usize) -> &[f64] {
        &self.costs[customer * self.site_count..][..self.site_count]
    }

    /// What it costs to serve everyone from the nearest open site; infinite if someone can't be.
    pub fn service_cost(&self, design: &[f64]) -> f64 {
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
    let mut costs = Vec::with_capacity(customers.len() * sites.len());
    match &document.distance {
        Distance::Network => {
            for customer in customers {
                let distances = network.distances_to(customer.node);
                costs.extend(sites.iter().map(|site| customer.demand * distances[site.0]));
            }
        }
        Distance::Table(table) => {
            let (rows, columns) = (positions(&table.customers), positions(&table.sites));
            let columns: Vec<usize> =
                sites.iter().map(|site| columns[document.nodes[site.0].id.as_str()]).collect();
            for customer in customers {
                let row = &table.costs[rows[customer.name.as_str()]];
                costs.extend(
                    columns
                        .iter()
                        .map(|&column| customer.demand * row[column].unwrap_or(f64::INFINITY)),
                );
            }
        }
        metric => {
            let position = |node: NodeIx| document.nodes[node.0].position().unwrap_or_default();
            for customer in customers {
                let distance =
                    |site: NodeIx| metric.between(position(site), position(customer.node));
                costs.extend(
                    sites
                        .iter()
                        .map(|&site| customer.demand * distance(site).unwrap_or(f64::INFINITY)),
                );
            }
        }
    }
    costs
}

fn positions(ids: &[String]) -> HashMap<&str, usize> {
    ids.iter().enumerate().map(|(position, id)| (id.as_str(), position)).collect()
}
