//! One version of the problem, checked.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use crate::formats;
use crate::model::mip::Mip;
use crate::model::{
    Document, Element, InputError, Location, Network, NodeIx, Problem, RouteChoice, Routing, Space,
};
use crate::present::traffic::{Loaded, Paradox};

/// The most customers × sites whose costs the page works out for itself.
const PAIRS: usize = 2_000_000;

/// The most work that the page spends on one design's traffic, and on looking for a paradox beside
/// it. A unit takes about a nanosecond. Sioux Falls needs 3 million, and Anaheim 12.
const TRAFFIC_EFFORT: u64 = 50_000_000;
const PARADOX_EFFORT: u64 = 2_000_000;

/// An answer, with the design that it is for.
type Remembered<T> = RefCell<Option<(Vec<f64>, T)>>;

fn recall<T: Clone>(memory: &Remembered<T>, design: &[f64], work_out: impl FnOnce() -> T) -> T {
    let mut memory = memory.borrow_mut();
    memory.take_if(|known| known.0 != design);
    memory.get_or_insert_with(|| (design.to_vec(), work_out())).1.clone()
}

#[derive(Debug)]
pub struct Drawing {
    pub document: Rc<Document>,
    pub network: Network,
    problem: OnceCell<Option<Rc<Problem>>>,
    /// By route choice.
    traffic: [Remembered<Option<Rc<Loaded>>>; 2],
    paradox: Remembered<Option<Paradox>>,
}

impl Drawing {
    pub fn new(document: Rc<Document>) -> Result<Self, InputError> {
        let (problem, traffic, paradox) = Default::default();
        Ok(Self { network: Network::new(&document)?, document, problem, traffic, paradox })
    }

    /// Worked out on first use. `None` for a `mip` with errors, and where it would stall the page.
    pub fn problem(&self) -> Option<&Rc<Problem>> {
        let is_small = self.network.customers.len() * self.network.choices.len() <= PAIRS;
        let build =
            || is_small.then(|| formats::problem(&self.document).ok().map(Rc::new)).flatten();
        self.problem.get_or_init(build).as_ref()
    }

    /// A congested design's traffic. `None` if a flow is stranded, or where it would stall the page.
    pub fn traffic(&self, design: &[f64], route_choice: RouteChoice) -> Option<Rc<Loaded>> {
        let routing = self.routing().filter(|routing| routing.route_choice.is_some())?;
        recall(&self.traffic[route_choice as usize], design, || {
            Loaded::new(&self.network, routing, route_choice, design, TRAFFIC_EFFORT).map(Rc::new)
        })
    }

    /// A choice that makes a congested design's drivers slower, if one can be found at once.
    pub fn paradox(&self, design: &[f64]) -> Option<Paradox> {
        let routing = self.routing().filter(|routing| routing.route_choice.is_some())?;
        recall(&self.paradox, design, || {
            Paradox::worst(self.space(), routing, design, PARADOX_EFFORT)
        })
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
