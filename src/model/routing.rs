//! The three kinds that route flows, as one graph whose links may depend on a choice.
//!
//! In break-bulk, node `v` is split into a receiving vertex `2v` and a sending vertex `2v + 1`,
//! joined only at a site. Otherwise vertex `v` is node `v`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{ArcIx, Document, Element, Flows, Kind, Lock, Network, NodeIx};

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub tail: usize,
    pub head: usize,
    pub cost: f64,
    pub two_way: bool,
    /// The choice that builds it. Without one it is always there.
    pub choice: Option<usize>,
    /// What it is in the drawing: an arc, or the site whose halves it joins.
    pub element: Element,
}

impl Link {
    pub fn is_built(&self, design: &[f64]) -> bool {
        self.choice.is_none_or(|choice| design[choice] > 0.5)
    }
}

/// A flow between two different nodes, with a positive amount.
#[derive(Clone, Debug, PartialEq)]
pub struct Commodity {
    pub origin: usize,
    pub destination: usize,
    pub amount: f64,
}

#[derive(Clone, Debug)]
pub struct Routing {
    pub vertex_count: usize,
    pub links: Vec<Link>,
    pub commodities: Vec<Commodity>,
    /// Whether nodes are split, as in break-bulk.
    pub split: bool,
    pub node_names: Vec<String>,
    /// For each vertex, the links that can be left by, each with the vertex at its other end.
    pub outgoing: Vec<Vec<(usize, usize)>>,
}

impl Routing {
    pub fn new(document: &Document, network: &Network) -> Self {
        let split = document.problem == Kind::BreakBulk;
        let halves = 1 + usize::from(split);
        let receiving = |node: NodeIx| halves * node.0;
        let sending = |node: NodeIx| halves * node.0 + halves - 1;

        let mut links = Vec::new();
        for (index, arc) in
            network.arcs.iter().enumerate().filter(|(_, arc)| arc.state != Lock::Closed)
        {
            let element = Element::Arc(ArcIx(index));
            let (two_way, choice) = (!arc.directed && !split, network.choice_of(element));
            let link = |from, to| Link {
                tail: sending(from),
                head: receiving(to),
                cost: arc.cost,
                two_way,
                choice,
                element,
            };
            links.push(link(arc.from, arc.to));
            if split && !arc.directed {
                links.push(link(arc.to, arc.from));
            }
        }
        for (choice, &element) in network.choices.iter().enumerate() {
            if let Element::Node(node) = element {
                links.push(Link {
                    tail: receiving(node),
                    head: sending(node),
                    cost: 0.0,
                    two_way: false,
                    choice: Some(choice),
                    element,
                });
            }
        }

        let nodes = || (0..document.nodes.len()).map(NodeIx);
        let flows: Vec<(NodeIx, NodeIx, f64)> = match &document.flows {
            Flows::AllPairs => {
                nodes().flat_map(|from| nodes().map(move |to| (from, to, 1.0))).collect()
            }
            Flows::Listed(flows) => flows
                .iter()
                .filter_map(|flow| {
                    Some((network.node(&flow.from)?, network.node(&flow.to)?, flow.amount))
                })
                .collect(),
        };
        let commodities = flows
            .into_iter()
            .filter(|&(from, to, amount)| from != to && amount > 0.0)
            .map(|(from, to, amount)| Commodity {
                origin: sending(from),
                destination: receiving(to),
                amount,
            })
            .collect();

        let vertex_count = halves * document.nodes.len();
        let mut outgoing = vec![Vec::new(); vertex_count];
        for (index, link) in links.iter().enumerate() {
            outgoing[link.tail].push((index, link.head));
            if link.two_way {
                outgoing[link.head].push((index, link.tail));
            }
        }
        let node_names = document.nodes.iter().map(|node| node.id.clone()).collect();
        Self { vertex_count, links, commodities, split, node_names, outgoing }
    }

    pub fn node_of(&self, vertex: usize) -> NodeIx {
        NodeIx(vertex >> usize::from(self.split))
    }

    /// The distance from `origin` to every vertex over the built links, by Dijkstra's method.
    pub fn distances_from(&self, origin: usize, design: &[f64]) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; self.vertex_count];
        distances[origin] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((0u64, origin))]);
        while let Some(Reverse((bits, vertex))) = queue.pop() {
            let reached = f64::from_bits(bits);
            if reached > distances[vertex] {
                continue;
            }
            for &(link, next) in &self.outgoing[vertex] {
                let through = reached + self.links[link].cost;
                if through < distances[next] && self.links[link].is_built(design) {
                    distances[next] = through;
                    queue.push(Reverse((through.to_bits(), next)));
                }
            }
        }
        distances
    }

    /// Σ amount × shortest path over the built links; infinite if a flow has no path.
    pub fn routing_cost(&self, design: &[f64]) -> f64 {
        let mut trees = vec![None; self.vertex_count];
        self.commodities.iter().fold(0.0, |sum, flow| {
            let distances =
                trees[flow.origin].get_or_insert_with(|| self.distances_from(flow.origin, design));
            sum + flow.amount * distances[flow.destination]
        })
    }
}
