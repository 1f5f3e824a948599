//! Nodes that a route may start or end at, but not pass.
//!
//! They are built into the graph, so that no method needs to know of them. Such a node's own vertex
//! keeps the links that arrive, and a new vertex, which nothing enters, takes those that leave.

use super::{Link, Routing};
use crate::model::{Document, Element, NodeIx};

impl Routing {
    pub(super) fn barring_passage(mut self, document: &Document) -> Self {
        let is_barred = |node: NodeIx| !document.nodes[node.0].through;
        if document.nodes.iter().all(|node| node.through) {
            return self;
        }
        let mut links = std::mem::take(&mut self.links);
        if self.split {
            // Freight passes only by a site's link, so that link is made to lead nowhere.
            for link in &mut links {
                if matches!(link.element, Element::Node(node) if is_barred(node)) {
                    link.head = link.tail;
                }
            }
            return self.over(links);
        }
        let mut connectors = Vec::new();
        let mut sending: Vec<usize> = (0..self.vertex_count).collect();
        for node in (0..self.vertex_count).filter(|&node| is_barred(NodeIx(node))) {
            sending[node] = self.add_vertex(node);
            connectors.push(Link::within(NodeIx(node), sending[node], node));
        }
        for link in &mut links {
            let (tail, head) = (link.tail, link.head);
            if !link.two_way {
                link.tail = sending[tail];
            } else if is_barred(NodeIx(tail)) || is_barred(NodeIx(head)) {
                // One choice builds one link. So both directions share a one-way link, which either
                // end can enter and leave. Each has its own delay, on its way in.
                (link.tail, link.head) = (self.add_vertex(tail), self.add_vertex(head));
                let congestion = link.congestion.take();
                link.two_way = false;
                for end in [tail, head] {
                    let way_in = Link::within(NodeIx(end), sending[end], link.tail);
                    connectors.push(Link { congestion, ..way_in });
                    connectors.push(Link::within(NodeIx(end), link.head, end));
                }
            }
        }
        links.extend(connectors);
        self.commodities.iter_mut().for_each(|flow| flow.origin = sending[flow.origin]);
        self.over(links)
    }

    fn add_vertex(&mut self, node: usize) -> usize {
        self.extra_vertices.push(NodeIx(node));
        self.vertex_count += 1;
        self.vertex_count - 1
    }

    /// A path as it is drawn: each of its arcs and sites, with the nodes that it goes from and to.
    pub fn legs(
        &self,
        origin: usize,
        links: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = (&Link, [NodeIx; 2])> {
        let drawn = links.into_iter().map(|link| &self.links[link]).filter(|link| link.is_drawn());
        drawn.scan(self.node_of(origin), |at, link| {
            let [tail, head] = [link.tail, link.head].map(|end| self.node_of(end));
            let to = if tail == *at { head } else { tail };
            Some((link, [std::mem::replace(at, to), to]))
        })
    }
}
