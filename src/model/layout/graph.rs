//! Which nodes belong near each other: those joined by an arc, a cheap pair of a table, or a flow.

use std::collections::HashMap;

use crate::model::order::smallest;
use crate::model::{CostTable, Distance, Document, Flows, PathTree};

/// How many of its cheapest sites hold a customer in place, and the reverse.
const CHEAPEST: usize = 12;
/// The length of an edge where no cost gives one.
const DEFAULT_LENGTH: f64 = 20.0;

pub struct Graph {
    /// For each node, the others that it is joined to, with lengths that are all positive.
    pub neighbours: Vec<Vec<(usize, f64)>>,
    pub typical_length: f64,
}

impl Graph {
    pub fn of(document: &Document) -> Self {
        let ids = document.nodes.iter().enumerate();
        let nodes: HashMap<&str, usize> = ids.map(|(at, node)| (node.id.as_str(), at)).collect();
        let mut edges: Vec<(&String, &String, Option<f64>)> =
            document.arcs.iter().map(|arc| (&arc.from, &arc.to, arc.cost)).collect();
        match (&document.distance, &document.flows) {
            (Distance::Table(table), _) => edges.extend(cheapest_pairs(table)),
            (_, Flows::Listed(flows)) if edges.is_empty() => {
                edges.extend(flows.iter().map(|flow| (&flow.from, &flow.to, None)));
            }
            _ => {}
        }
        let is_length = |cost: &f64| (1e-12..1e16).contains(cost);
        let mut costs: Vec<f64> = edges.iter().filter_map(|e| e.2.filter(is_length)).collect();
        costs.sort_unstable_by(f64::total_cmp);
        let typical_length = costs.get(costs.len() / 2).copied().unwrap_or(DEFAULT_LENGTH);
        let mut neighbours = vec![Vec::new(); document.nodes.len()];
        for (from, to, cost) in edges {
            if let (Some(&from), Some(&to)) = (nodes.get(from.as_str()), nodes.get(to.as_str()))
                && from != to
            {
                // Costs that are orders of magnitude apart would make an unreadable picture.
                let cost = cost.filter(|cost| cost.is_finite()).unwrap_or(typical_length);
                let length = cost.clamp(0.3 * typical_length, 3.0 * typical_length);
                neighbours[from].push((to, length));
                neighbours[to].push((from, length));
            }
        }
        Self { neighbours, typical_length }
    }

    pub fn distances_from(&self, root: usize) -> Vec<f64> {
        let steps =
            |node: usize| self.neighbours[node].iter().map(|&(next, length)| (0, next, length));
        PathTree::grow(self.neighbours.len(), root, steps).distances
    }
}

fn cheapest_pairs(table: &CostTable) -> Vec<(&String, &String, Option<f64>)> {
    let cost = |row: usize, column: usize| table.costs.get(row)?.get(column)?.map(f64::abs);
    let (customers, sites) = (&table.customers, &table.sites);
    let mut pairs = Vec::new();
    for (row, customer) in customers.iter().enumerate() {
        let costs = (0..sites.len()).filter_map(|column| Some((cost(row, column)?, column)));
        pairs
            .extend(smallest(CHEAPEST, costs).map(|(cost, at)| (customer, &sites[at], Some(cost))));
    }
    for (column, site) in sites.iter().enumerate() {
        let costs = (0..customers.len()).filter_map(|row| Some((cost(row, column)?, row)));
        pairs
            .extend(smallest(CHEAPEST, costs).map(|(cost, at)| (&customers[at], site, Some(cost))));
    }
    pairs
}
