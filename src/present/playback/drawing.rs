//! One version of the problem, checked.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::formats;
use crate::model::mip::Mip;
use crate::model::{
    Document, Element, InputError, Location, Network, NodeIx, Problem, Routing, Space,
};

/// The most customers × sites whose costs the page works out for itself.
const PAIRS: usize = 2_000_000;

#[derive(Debug)]
pub struct Drawing {
    pub document: Rc<Document>,
    pub network: Network,
    problem: OnceCell<Option<Rc<Problem>>>,
}

impl Drawing {
    pub fn new(document: Rc<Document>) -> Result<Self, InputError> {
        Ok(Self { network: Network::new(&document)?, document, problem: OnceCell::new() })
    }

    /// Worked out on first use. `None` for a `mip` with errors, and where it would stall the page.
    pub fn problem(&self) -> Option<&Rc<Problem>> {
        let is_small = self.network.customers.len() * self.network.choices.len() <= PAIRS;
        let build =
            || is_small.then(|| formats::problem(&self.document).ok().map(Rc::new)).flatten();
        self.problem.get_or_init(build).as_ref()
    }

    /// How many customers, flows or blocks of a `mip` there are to follow.
    pub fn block_count(&self) -> usize {
        if self.document.problem.is_location() {
            return self.network.customers.len();
        }
        let flows = self.routing().map(|routing| routing.commodities.len());
        flows.or(self.mip().map(|mip| mip.blocks.len())).unwrap_or(0)
    }

    pub fn location(&self) -> Option<&Location> {
        self.problem()?.location()
    }

    pub fn routing(&self) -> Option<&Routing> {
        self.problem()?.routing()
    }

    /// It is asked of every drawing, so it doesn't work out a network's problem.
    pub fn mip(&self) -> Option<&Mip> {
        self.document.problem.is_mip().then(|| self.problem()?.mip())?
    }

    /// The choices of a design. A `mip` has none while it has errors.
    pub fn space(&self) -> &Space {
        self.mip()
            .and_then(|_| self.problem())
            .map_or(&self.network.space, |problem| &problem.space)
    }

    /// The editor places every node, so the fallback is for documents that never met it.
    pub fn position(&self, node: NodeIx) -> [f64; 2] {
        self.document.nodes[node.0].position().unwrap_or_default()
    }

    pub fn name(&self, element: Element) -> &str {
        match element {
            Element::Node(node) => &self.document.nodes[node.0].id,
            Element::Arc(arc) => &self.network.arcs[arc.0].id,
        }
    }

    pub fn contains(&self, element: Element) -> bool {
        match element {
            Element::Node(node) => node.0 < self.document.nodes.len(),
            Element::Arc(arc) => arc.0 < self.document.arcs.len(),
        }
    }
}
