//! A checked document, with its ids resolved. It takes linear time to make, so the page makes one
//! after every edit.

mod checks;
mod choices;
mod paths;

use std::collections::HashMap;

use petgraph::graph::{DiGraph, NodeIndex};
use serde::{Deserialize, Serialize};

use self::checks::{check_field, check_number, check_signed};
use super::{ArcIx, Document, Flows, InputError, Lock, NodeIx, Space, limits};

/// A node or an arc of the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Element {
    Node(NodeIx),
    Arc(ArcIx),
}

/// An arc with its defaults filled in.
#[derive(Clone, Debug, PartialEq)]
pub struct NetworkArc {
    pub id: String,
    pub from: NodeIx,
    pub to: NodeIx,
    pub cost: f64,
    pub fixed_cost: f64,
    pub directed: bool,
    pub state: Lock,
}

#[derive(Clone, Debug)]
pub struct Network {
    pub arcs: Vec<NetworkArc>,
    /// The site or arc that each choice stands for. What is locked closed is no choice at all.
    pub choices: Vec<Element>,
    /// Empty for a `mip`, whose variables come from its text.
    pub space: Space,
    /// The nodes to be served, for the two location kinds.
    pub customers: Vec<NodeIx>,
    nodes: HashMap<String, NodeIx>,
    choice_of: HashMap<Element, usize>,
    /// An edge for each usable direction of each arc.
    graph: DiGraph<(), f64>,
    /// By node, the vertex that its edges leave from. Nothing enters that of a node that can't be
    /// passed.
    departures: Vec<NodeIx>,
}

impl Network {
    pub fn new(document: &Document) -> Result<Self, InputError> {
        limits::check("nodes", document.nodes.len(), limits::NODES)?;
        limits::check("arcs", document.arcs.len(), limits::ARCS)?;
        check_number("The fixed-cost factor", document.fixed_cost_factor)?;
        checks::check_assumptions(document)?;
        let mut network = Self {
            arcs: Vec::with_capacity(document.arcs.len()),
            choices: Vec::new(),
            space: Space::default(),
            customers: Vec::new(),
            nodes: index_nodes(document)?,
            choice_of: HashMap::new(),
            graph: DiGraph::new(),
            departures: Vec::new(),
        };
        let arc_ids = network.add_arcs(document)?;
        network.check_flows(document)?;
        checks::check_congestion(document)?;
        if !document.problem.is_mip() {
            network.add_choices(document)?;
            network.add_constraints(document, &arc_ids)?;
        }
        Ok(network)
    }

    pub fn node(&self, id: &str) -> Option<NodeIx> {
        self.nodes.get(id).copied()
    }

    pub fn choice_of(&self, element: Element) -> Option<usize> {
        self.choice_of.get(&element).copied()
    }

    /// The shortest distance from every node to `target`.
    pub fn distances_to(&self, target: NodeIx) -> Vec<f64> {
        let distances = paths::distances_to(&self.graph, target);
        self.departures.iter().map(|vertex| distances[vertex.0]).collect()
    }

    /// The shortest distances from `sources`, a row for each target.
    pub fn distance_table(&self, sources: &[NodeIx], targets: &[NodeIx]) -> Vec<f64> {
        let sources: Vec<NodeIx> = sources.iter().map(|node| self.departures[node.0]).collect();
        paths::distance_table(&self.graph, &sources, targets)
    }

    fn require_node(&self, id: &str, place: impl Fn() -> String) -> Result<NodeIx, InputError> {
        self.node(id)
            .ok_or_else(|| InputError(format!("{} names \"{id}\", which is not a node.", place())))
    }

    fn add_arcs(&mut self, document: &Document) -> Result<HashMap<String, ArcIx>, InputError> {
        for _ in &document.nodes {
            self.graph.add_node(());
        }
        for (index, node) in document.nodes.iter().enumerate() {
            let mut departure = NodeIndex::new(index);
            if !node.through {
                departure = self.graph.add_node(());
                self.graph.add_edge(departure, NodeIndex::new(index), 0.0);
            }
            self.departures.push(NodeIx(departure.index()));
        }
        let mut ids = HashMap::with_capacity(document.arcs.len());
        for (index, arc) in document.arcs.iter().enumerate() {
            let id = arc.name();
            let place = || format!("Arc {} (\"{id}\")", index + 1);
            let fault = |what: &str| InputError(format!("{} {what}.", place()));
            let (from, to) =
                (self.require_node(&arc.from, place)?, self.require_node(&arc.to, place)?);
            if ids.insert(id.clone(), ArcIx(index)).is_some() {
                return Err(fault("repeats an id. Parallel arcs need ids of their own"));
            }
            let ends = document.nodes[from.0].position().zip(document.nodes[to.0].position());
            let cost = arc
                .cost
                .or(ends.map(|(a, b)| document.detour * document.distance.arc_length(a, b)));
            let cost =
                cost.ok_or_else(|| fault("needs a cost, or positions for both of its nodes"))?;
            let fixed_cost = arc.fixed_cost.unwrap_or(document.fixed_cost_factor * cost);
            check_field(place, "cost", cost)?;
            check_field(place, "capacity", arc.capacity.unwrap_or(0.0))?;
            check_field(place, "fixed cost", fixed_cost)?;
            if arc.state != Lock::Closed {
                let back = (!arc.directed).then_some((to, from));
                for (from, to) in std::iter::once((from, to)).chain(back) {
                    let tail = NodeIndex::new(self.departures[from.0].0);
                    self.graph.add_edge(tail, NodeIndex::new(to.0), cost);
                }
            }
            let (directed, state) = (arc.directed, arc.state);
            self.arcs.push(NetworkArc { id, from, to, cost, fixed_cost, directed, state });
        }
        Ok(ids)
    }

    fn check_flows(&self, document: &Document) -> Result<(), InputError> {
        let Flows::Listed(flows) = &document.flows else {
            let nodes = if document.problem.has_flows() { document.nodes.len() } else { 0 };
            let pairs = nodes * nodes.saturating_sub(1);
            return limits::check("flows between all pairs", pairs, limits::FLOWS);
        };
        limits::check("flows", flows.len(), limits::FLOWS)?;
        for (index, flow) in flows.iter().enumerate() {
            let place = || format!("Flow {}", index + 1);
            self.require_node(&flow.from, place)?;
            self.require_node(&flow.to, place)?;
            check_field(place, "amount", flow.amount)?;
        }
        Ok(())
    }
}

fn index_nodes(document: &Document) -> Result<HashMap<String, NodeIx>, InputError> {
    let mut nodes = HashMap::with_capacity(document.nodes.len());
    for (index, node) in document.nodes.iter().enumerate() {
        let place = || format!("Node {} (\"{}\")", index + 1, node.id);
        if node.id.trim().is_empty() {
            return Err(InputError(format!("Node {} has an empty id.", index + 1)));
        }
        if nodes.insert(node.id.clone(), NodeIx(index)).is_some() {
            return Err(InputError(format!("{} repeats an id.", place())));
        }
        check_field(place, "demand", node.demand)?;
        check_field(place, "capacity", node.capacity.unwrap_or(0.0))?;
        check_field(place, "service distance", node.max_distance.unwrap_or(0.0))?;
        check_field(place, "fixed cost", node.fixed_cost)?;
        check_signed(place, "x", node.x.unwrap_or(0.0))?;
        check_signed(place, "y", node.y.unwrap_or(0.0))?;
    }
    Ok(nodes)
}
