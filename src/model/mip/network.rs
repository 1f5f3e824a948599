//! The whole model of a network problem: (3.16) for location, and its like for design.

use std::collections::BTreeMap;

use super::names::{self, Names};
use super::{Model, Row, check_size};
use crate::model::{
    Comparison, Distance, Document, Element, InputError, Location, Network, NodeIx, Origin,
    Problem, Routing, Space, Structure, Variable,
};

/// Short enough that four of them make a legal name.
const STEM_LENGTH: usize = 32;

/// How use is tied to the choice that allows it (§4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linking {
    /// x_ij ≤ y_j for each customer or flow, as in (4.2).
    Disaggregated,
    /// Σ_i x_ij ≤ n y_j, as in (4.2′).
    Aggregated,
}

impl Model {
    /// Refuses a location problem whose model would be too large, before its costs take any memory.
    pub fn check_size_of(document: &Document) -> Result<(), InputError> {
        let network = Network::new(document)?;
        let (customers, sites) = (network.customers.len(), network.choices.len());
        let check = |pairs: usize| check_size(pairs + sites, pairs + customers, 4 * pairs);
        match document.distance {
            _ if customers == 0 || check(customers * sites).is_ok() => Ok(()),
            // These costs are in memory already, and may leave most pairs out.
            Distance::Table(_) => Ok(()),
            Distance::Network => {
                let mut pairs = 0;
                network.customers.iter().try_for_each(|&customer| {
                    let distances = network.distances_to(customer).into_iter().enumerate();
                    let reached = distances.filter(|node| node.1.is_finite());
                    pairs += reached
                        .filter_map(|node| network.choice_of(Element::Node(NodeIx(node.0))))
                        .count();
                    check(pairs)
                })
            }
            _ => check(customers * sites),
        }
    }

    /// Choice `j` of a network is variable `j`. A `mip` is its own model, whatever the linking.
    pub fn of(problem: &Problem, linking: Linking) -> Result<Self, InputError> {
        let mut writer = Writer::new(&problem.space, linking);
        match &problem.structure {
            Structure::Mip(mip) => return Ok(mip.model.clone()),
            Structure::Location(location) => writer.serve(location)?,
            Structure::Routing(routing) => writer.route(routing)?,
        }
        Ok(writer.model)
    }
}

struct Writer {
    model: Model,
    linking: Linking,
    choices: Vec<String>,
    /// For each choice, the variables that its aggregated row will sum.
    users: Vec<Vec<usize>>,
    variable_names: Names,
    row_names: Names,
}

/// A legal and distinct part of a name for each id.
fn stems<'a>(ids: impl Iterator<Item = &'a String>) -> Vec<String> {
    let mut names = Names::default();
    let stem = |(index, id): (usize, &String)| {
        let plain = names::plain(id, STEM_LENGTH);
        let is_blank = plain.bytes().all(|byte| byte == b'_');
        names.distinct(&if is_blank { format!("n{}", index + 1) } else { plain })
    };
    ids.enumerate().map(stem).collect()
}

impl Writer {
    fn new(space: &Space, linking: Linking) -> Self {
        let mut writer = Self {
            model: Model { offset: space.offset, ..Model::default() },
            linking,
            choices: stems(space.variables.iter().map(|variable| &variable.name)),
            users: vec![Vec::new(); space.variables.len()],
            variable_names: Names::default(),
            row_names: Names::default(),
        };
        for (variable, stem) in space.variables.iter().zip(&writer.choices) {
            let name = writer.variable_names.distinct(&format!("y_{stem}"));
            if stem.replace('_', "-") != variable.name.replace('_', "-") {
                let id: String = variable.name.chars().take(STEM_LENGTH * 2).collect();
                writer.model.comments.push(format!("{name} opens {}", names::quoted(&id)));
            }
            writer.model.variables.push(Variable { name, ..variable.clone() });
        }
        for constraint in &space.constraints {
            let name = match &constraint.origin {
                Origin::SiteCount => "sites".into(),
                Origin::SiteLimit if constraint.op == Comparison::AtMost => "max_sites".into(),
                Origin::SiteLimit => "min_sites".into(),
                Origin::Budget => "budget".into(),
                Origin::Rule(index) => format!("rule_{}", index + 1),
                Origin::Row(name) => name.clone(),
            };
            writer.add_row(&name, constraint.terms.clone(), constraint.op, constraint.rhs);
        }
        writer
    }

    fn add_variable(&mut self, name: &str, cost: f64) -> usize {
        let name = self.variable_names.distinct(name);
        let share = Variable { name, lower: 0.0, upper: f64::INFINITY, integer: false, cost };
        self.model.variables.push(share);
        self.model.variables.len() - 1
    }

    fn add_row(&mut self, name: &str, terms: Vec<(usize, f64)>, op: Comparison, rhs: f64) {
        self.model.rows.push(Row { name: self.row_names.distinct(name), terms, op, rhs });
    }

    /// Lets one customer or flow use these variables only if `choice` is open.
    fn link(&mut self, user: &str, variables: &[usize], choice: usize) {
        match self.linking {
            Linking::Aggregated => self.users[choice].extend(variables),
            Linking::Disaggregated => {
                let name = format!("open_{user}_{}", self.choices[choice]);
                self.add_link(&name, variables, choice, 1);
            }
        }
    }

    fn add_link(&mut self, name: &str, variables: &[usize], choice: usize, capacity: usize) {
        let terms = variables.iter().map(|&variable| (variable, 1.0));
        let terms = terms.chain([(choice, -(capacity as f64))]).collect();
        self.add_row(name, terms, Comparison::AtMost, 0.0);
    }

    fn add_aggregated_links(&mut self, user_count: usize) {
        for (choice, variables) in std::mem::take(&mut self.users).iter().enumerate() {
            if !variables.is_empty() {
                let name = format!("open_{}", self.choices[choice]);
                self.add_link(&name, variables, choice, user_count);
            }
        }
    }

    /// Σ amount × share ≤ capacity, times y if a choice opens it.
    fn add_capacity(
        &mut self,
        stem: &str,
        mut load: Vec<(usize, f64)>,
        capacity: f64,
        choice: Option<usize>,
    ) {
        if capacity.is_finite() && !load.is_empty() {
            load.extend(choice.filter(|_| capacity > 0.0).map(|choice| (choice, -capacity)));
            let rhs = if choice.is_some() { 0.0 } else { capacity };
            self.add_row(&format!("capacity_{stem}"), load, Comparison::AtMost, rhs);
        }
    }

    fn serve(&mut self, location: &Location) -> Result<(), InputError> {
        let customers = stems(location.customers.iter().map(|customer| &customer.name));
        let usable =
            |customer| location.costs(customer).iter().filter(|cost| cost.is_finite()).count();
        let pairs: usize = (0..customers.len()).map(usable).sum();
        check_size(pairs + location.site_count, pairs + customers.len(), 4 * pairs)?;
        let legend = "y_j opens site j, and x_i_j is the share of customer i that it serves.";
        self.model.comments.insert(0, legend.into());
        let mut loads = vec![Vec::new(); location.capacities.len()];
        for (index, customer) in customers.iter().enumerate() {
            let costs = location.costs(index).iter().enumerate();
            let mut shares = Vec::new();
            for (site, &cost) in costs.filter(|(_, cost)| cost.is_finite()) {
                let name = format!("x_{customer}_{}", self.choices[site]);
                shares.push((site, self.add_variable(&name, cost)));
            }
            let terms = shares.iter().map(|&(_, share)| (share, 1.0)).collect();
            self.add_row(&format!("serve_{customer}"), terms, Comparison::Equal, 1.0);
            shares.iter().for_each(|&(site, share)| self.link(customer, &[share], site));
            for (site, share) in shares.into_iter().filter(|_| !location.capacities.is_empty()) {
                loads[site].push((share, location.customers[index].demand));
            }
        }
        for (site, load) in loads.into_iter().enumerate() {
            let stem = self.choices[site].clone();
            self.add_capacity(&stem, load, location.capacities[site], Some(site));
        }
        self.add_aggregated_links(customers.len());
        Ok(())
    }

    fn route(&mut self, routing: &Routing) -> Result<(), InputError> {
        if routing.route_choice.is_some() {
            return Err(InputError(
                "A congested problem is not linear, so it can't be written as one model. Set the \
                 congestion aside (--ignore congestion) to write it at its free-flow costs."
                    .into(),
            ));
        }
        let ways: usize = routing.links.iter().map(|link| link.directions().count()).sum();
        let times_flows = |count: usize| count.saturating_mul(routing.commodities.len());
        let rows = times_flows(routing.vertex_count + routing.links.len());
        check_size(times_flows(ways), rows, times_flows(5 * ways))?;
        let opened = if routing.split { "a site" } else { "an arc" };
        let legend =
            format!("y opens {opened}, and x_s_t_i_j is the share of flow s-t from i to j.");
        self.model.comments.insert(0, legend);
        let nodes = stems(routing.node_names.iter());
        let node = |vertex| &nodes[routing.node_of(vertex).0];
        let mut loads: BTreeMap<Element, (usize, Vec<(usize, f64)>)> = BTreeMap::new();
        for commodity in &routing.commodities {
            let flow = format!("{}_{}", node(commodity.origin), node(commodity.destination));
            let mut balances = vec![Vec::new(); routing.vertex_count];
            let mut uses = Vec::new();
            for (index, link) in
                routing.links.iter().enumerate().filter(|it| it.1.tail != it.1.head)
            {
                let mut shares = Vec::new();
                for (tail, head) in link.directions() {
                    let name = format!("x_{flow}_{}_{}", node(tail), node(head));
                    let share = self.add_variable(&name, commodity.amount * link.cost);
                    balances[head].push((share, 1.0));
                    balances[tail].push((share, -1.0));
                    shares.push(share);
                }
                if !routing.capacities.is_empty() {
                    let load = &mut loads.entry(link.element).or_insert((index, Vec::new())).1;
                    load.extend(shares.iter().map(|&share| (share, commodity.amount)));
                }
                uses.extend(link.choice.map(|choice| (choice, shares)));
            }
            for (vertex, terms) in balances.into_iter().enumerate() {
                let arrives = f64::from(vertex == commodity.destination)
                    - f64::from(vertex == commodity.origin);
                let half = if routing.split { ["_in", "_out"][vertex % 2] } else { "" };
                if !terms.is_empty() || arrives != 0.0 {
                    let name = format!("flow_{flow}_at_{}{half}", node(vertex));
                    self.add_row(&name, terms, Comparison::Equal, arrives);
                }
            }
            uses.iter().for_each(|(choice, shares)| self.link(&flow, shares, *choice));
        }
        for (index, load) in loads.into_values() {
            let link = &routing.links[index];
            let ends = || format!("{}_{}", node(link.tail), node(link.head));
            let stem = link.choice.map_or_else(ends, |choice| self.choices[choice].clone());
            self.add_capacity(&stem, load, routing.capacities[index], link.choice);
        }
        self.add_aggregated_links(routing.commodities.len());
        Ok(())
    }
}
