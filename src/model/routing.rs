//! The three kinds that route flows, as one graph whose links may depend on a choice.
//!
//! In break-bulk, node `v` is split into a receiving vertex `2v` and a sending vertex `2v + 1`,
//! joined only at a site. Otherwise vertex `v` is node `v`, and any further vertices come from
//! nodes that can't be passed.

mod through;

use std::rc::Rc;

use petgraph::unionfind::UnionFind;

use super::path_tree::PathTree;
use super::{
    ArcIx, Assignment, Congestion, Document, Element, Flow, Flows, Kind, Lock, Network, NodeIx,
    Origin, Roads, RouteChoice, Sort, Space,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub tail: usize,
    pub head: usize,
    pub cost: f64,
    /// The delay of each direction, at its own flow.
    pub congestion: Option<Congestion>,
    pub two_way: bool,
    /// The choice that builds it. Without one it is always there.
    pub choice: Option<usize>,
    /// What it is in the drawing: an arc, or the site whose halves it joins.
    pub element: Element,
}

impl Link {
    /// A free one-way link between two vertices of one node.
    fn within(node: NodeIx, tail: usize, head: usize) -> Self {
        let element = Element::Node(node);
        Self { tail, head, cost: 0.0, congestion: None, two_way: false, choice: None, element }
    }

    /// Whether it is an arc or a site, and not a connector at a node that can't be passed.
    pub fn is_drawn(&self) -> bool {
        self.choice.is_some() || matches!(self.element, Element::Arc(_))
    }

    pub fn is_built(&self, design: &[f64]) -> bool {
        self.choice.is_none_or(|choice| design[choice] > 0.5)
    }

    /// Its cost if it is built, and else ∞.
    pub fn length(&self, design: &[f64]) -> f64 {
        if self.is_built(design) { self.cost } else { f64::INFINITY }
    }

    /// The ways in which it can be travelled, each from one vertex to another.
    pub fn directions(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let both = [(self.tail, self.head), (self.head, self.tail)];
        both.into_iter().take(1 + usize::from(self.two_way))
    }
}

/// A flow between two different nodes, with a positive amount.
#[derive(Clone, Debug, PartialEq)]
pub struct Commodity {
    pub origin: usize,
    pub destination: usize,
    pub amount: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Routing {
    pub vertex_count: usize,
    pub links: Vec<Link>,
    pub commodities: Vec<Commodity>,
    /// By link, and infinite for one without. Links of one element, which are neighbours in the
    /// list, share theirs. Empty if the problem has none.
    pub capacities: Vec<f64>,
    /// Whether nodes are split, as in break-bulk.
    pub split: bool,
    pub node_names: Vec<String>,
    /// The node of each vertex that comes after the nodes' own.
    pub extra_vertices: Vec<NodeIx>,
    /// `None` without congestion, where every flow takes its shortest path.
    pub route_choice: Option<RouteChoice>,
    /// For each vertex, the links that can be left by, each with the vertex at its other end.
    pub outgoing: Vec<Vec<(usize, usize)>>,
    /// The same, for the links that it can be entered by.
    pub incoming: Vec<Vec<(usize, usize)>>,
    /// The commodities of each origin that has any.
    pub by_origin: Vec<(usize, Vec<usize>)>,
}

impl Routing {
    pub fn new(document: &Document, network: &Network) -> Self {
        let split = matches!(document.problem, Kind::BreakBulk(_));
        let halves = 1 + usize::from(split);
        let receiving = |node: NodeIx| halves * node.0;
        let sending = |node: NodeIx| halves * node.0 + halves - 1;

        let route_choice = document.class().congestion.then_some(document.routing);
        let mut links = Vec::new();
        for (index, arc) in
            network.arcs.iter().enumerate().filter(|(_, arc)| arc.state != Lock::Closed)
        {
            let element = Element::Arc(ArcIx(index));
            let (two_way, choice) = (!arc.directed && !split, network.choice_of(element));
            let link = |from, to| Link {
                tail: sending(from),
                head: receiving(to),
                cost: document.rate * arc.cost,
                congestion: route_choice.and(document.congestion(ArcIx(index))),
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
                let passage = Link::within(node, receiving(node), sending(node));
                links.push(Link { choice: Some(choice), ..passage });
            }
        }

        let nodes = || (0..document.nodes.len()).map(NodeIx);
        let commodity = |from: NodeIx, to: NodeIx, amount: f64| {
            let (origin, destination) = (sending(from), receiving(to));
            (from != to && amount > 0.0).then_some(Commodity { origin, destination, amount })
        };
        let listed = |flow: &Flow| {
            commodity(network.node(&flow.from)?, network.node(&flow.to)?, flow.amount)
        };
        let commodities = match &document.flows {
            Flows::AllPairs => nodes()
                .flat_map(|from| nodes().filter_map(move |to| commodity(from, to, 1.0)))
                .collect(),
            Flows::Listed(flows) => flows.iter().filter_map(listed).collect(),
        };

        let unlinked = Self {
            vertex_count: halves * document.nodes.len(),
            node_names: document.nodes.iter().map(|node| node.id.clone()).collect(),
            split,
            route_choice,
            ..Self::default()
        };
        let routing = unlinked.assemble(links, commodities).barring_passage(document);
        let capacities = document.capacities(routing.links.iter().map(|link| link.element));
        Self { capacities, ..routing }
    }

    /// The same vertices with these links and flows.
    fn assemble(&self, links: Vec<Link>, commodities: Vec<Commodity>) -> Self {
        let vertex_count = self.vertex_count;
        let mut outgoing = vec![Vec::new(); vertex_count];
        let mut incoming = outgoing.clone();
        for (index, link) in links.iter().enumerate() {
            for (from, to) in link.directions() {
                outgoing[from].push((index, to));
                incoming[to].push((index, from));
            }
        }
        let mut sent = vec![Vec::new(); vertex_count];
        for (index, flow) in commodities.iter().enumerate() {
            sent[flow.origin].push(index);
        }
        let by_origin = sent.into_iter().enumerate().filter(|group| !group.1.is_empty()).collect();
        let (node_names, extra_vertices) = (self.node_names.clone(), self.extra_vertices.clone());
        Self {
            links,
            commodities,
            node_names,
            extra_vertices,
            outgoing,
            incoming,
            by_origin,
            capacities: Vec::new(),
            ..*self
        }
    }

    /// The same network with other flows.
    pub fn carrying(&self, commodities: Vec<Commodity>) -> Self {
        self.assemble(self.links.clone(), commodities)
    }

    /// The same flows over other links.
    pub fn over(&self, links: Vec<Link>) -> Self {
        self.assemble(links, self.commodities.clone())
    }

    pub fn node_of(&self, vertex: usize) -> NodeIx {
        match vertex.checked_sub(self.vertex_count - self.extra_vertices.len()) {
            Some(extra) => self.extra_vertices[extra],
            None => NodeIx(vertex >> usize::from(self.split)),
        }
    }

    pub fn name_of(&self, vertex: usize) -> &str {
        &self.node_names[self.node_of(vertex).0]
    }

    /// For each choice, the one link that it builds.
    pub fn links_of_choices(&self) -> Vec<usize> {
        (0..self.links.len()).filter(|&link| self.links[link].choice.is_some()).collect()
    }

    pub fn is_two_way(&self) -> bool {
        self.links.iter().all(|link| link.two_way)
    }

    /// Shortest paths from `origin`, with a length for each link by its position.
    pub fn tree_from(&self, origin: usize, length: impl Fn(usize) -> f64) -> PathTree {
        tree_along(&self.outgoing, origin, length)
    }

    pub fn tree_to(&self, destination: usize, length: impl Fn(usize) -> f64) -> PathTree {
        tree_along(&self.incoming, destination, length)
    }

    /// The distance from `origin` to every vertex over the built links.
    pub fn distances_from(&self, origin: usize, design: &[f64]) -> Vec<f64> {
        self.tree_from(origin, |link| self.links[link].length(design)).distances
    }

    /// The length of each commodity's shortest path.
    pub fn path_lengths(&self, length: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut lengths = vec![0.0; self.commodities.len()];
        for (origin, flows) in &self.by_origin {
            let distances = self.tree_from(*origin, &length).distances;
            for &flow in flows {
                lengths[flow] = distances[self.commodities[flow].destination];
            }
        }
        lengths
    }

    /// Σ flow × unit cost over the built links; infinite if a flow has no path.
    pub fn routing_cost(&self, design: &[f64]) -> f64 {
        if let Some(route_choice) = self.route_choice {
            let mut assignment = Assignment::new(Rc::new(Roads::new(self)), route_choice);
            return if assignment.solve(design) { assignment.cost() } else { f64::INFINITY };
        }
        let lengths = self.path_lengths(|link| self.links[link].length(design));
        self.commodities
            .iter()
            .zip(lengths)
            .fold(0.0, |sum, (flow, length)| sum + flow.amount * length)
    }

    /// A commodity that has no path over the built links.
    pub fn stranded(&self, design: &[f64]) -> Option<usize> {
        let two_way = self.is_two_way();
        // The last origin that reached each vertex. Two-way, one search serves a whole component.
        let mut reached_by = vec![usize::MAX; self.vertex_count];
        let mut stack = Vec::new();
        self.by_origin.iter().find_map(|&(origin, ref flows)| {
            if !two_way || reached_by[origin] == usize::MAX {
                reached_by[origin] = origin;
                stack.push(origin);
            }
            while let Some(vertex) = stack.pop() {
                for &(link, next) in &self.outgoing[vertex] {
                    if reached_by[next] != origin && self.links[link].is_built(design) {
                        reached_by[next] = origin;
                        stack.push(next);
                    }
                }
            }
            let cut_off = |flow: &usize| {
                reached_by[self.commodities[*flow].destination] != reached_by[origin]
            };
            flows.iter().copied().find(cut_off)
        })
    }

    /// The links of a minimum spanning forest, by Kruskal's method. Directions are ignored, and a
    /// link of infinite weight is not there.
    pub fn spanning_forest(&self, weight: impl Fn(usize) -> f64) -> Vec<usize> {
        let mut links: Vec<usize> =
            (0..self.links.len()).filter(|&link| weight(link).is_finite()).collect();
        links.sort_rising(|&it| weight(it));
        let mut parts = UnionFind::new(self.vertex_count);
        links.retain(|&link| parts.union(self.links[link].tail, self.links[link].head));
        links
    }

    /// What each link takes from the budget, with the budget, if there is one.
    pub fn budget(&self, space: &Space) -> Option<(Vec<f64>, f64)> {
        let row = space.constraints.iter().find(|row| row.origin == Origin::Budget)?;
        let (links, mut prices) = (self.links_of_choices(), vec![0.0; self.links.len()]);
        for &(choice, price) in &row.terms {
            prices[links[choice]] = price;
        }
        Some((prices, row.rhs))
    }
}

fn tree_along(
    adjacent: &[Vec<(usize, usize)>],
    root: usize,
    length: impl Fn(usize) -> f64,
) -> PathTree {
    let steps =
        |vertex: usize| adjacent[vertex].iter().map(|&(link, next)| (link, next, length(link)));
    PathTree::grow(adjacent.len(), root, steps)
}
