//! What decides how a problem can be solved.

use serde::{Deserialize, Serialize};

use super::{Document, Kind, Lock};
use crate::model::{ArcIx, Congestion, Element};

/// A problem without its numbers. The solver's families say what each class offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    pub form: Form,
    /// Whether any capacity counts.
    pub capacities: bool,
    /// Whether any delay counts.
    pub congestion: bool,
}

/// What a problem may have, and the user may set aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Feature {
    Capacities,
    Congestion,
}

/// A [`Kind`] without its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(variant_identifier, rename_all = "kebab-case", expecting = "the name of a kind")]
pub enum Form {
    PMedian,
    PlantLocation,
    NetworkDesign,
    OptimalNetwork,
    BreakBulk,
    Mip,
}

/// A part of the document that only some kinds of problem read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Data {
    /// Nodes and arcs, and not a model's text.
    Network,
    /// Each node's demand, and how distance is measured.
    Customers,
    Flows,
    /// Which nodes may open, and their locks.
    Sites,
    SiteCosts,
    /// The fixed costs of arcs, which the master then chooses among.
    ArcCosts,
}

impl Document {
    /// Whether its kind of problem has any use for this part. The page offers only those that do.
    pub fn reads(&self, data: Data) -> bool {
        use Data::{ArcCosts, Customers, Flows, Network, SiteCosts, Sites};
        let parts: &[Data] = match self.problem {
            Kind::PMedian { .. } => &[Network, Customers, Sites],
            Kind::PlantLocation(_) => &[Network, Customers, Sites, SiteCosts],
            Kind::NetworkDesign | Kind::OptimalNetwork { .. } => &[Network, Flows, ArcCosts],
            Kind::BreakBulk(_) => &[Network, Flows, Sites, SiteCosts],
            Kind::Mip { .. } => &[],
        };
        parts.contains(&data)
    }

    /// Whether it gives a capacity that its kind has a use for, set aside or not.
    pub fn has_capacities(&self) -> bool {
        let at_sites = || self.nodes.iter().any(|node| node.site && node.capacity.is_some());
        (self.reads(Data::Sites) && at_sites())
            || (self.reads(Data::Flows) && self.arcs.iter().any(|arc| arc.capacity.is_some()))
    }

    /// The capacity of a site or an arc, if it has one that counts.
    pub fn capacity(&self, element: Element) -> Option<f64> {
        match element {
            _ if self.ignore.contains(&Feature::Capacities) => None,
            Element::Node(node) => {
                let node = &self.nodes[node.0];
                node.capacity.filter(|_| node.site && self.reads(Data::Sites))
            }
            Element::Arc(arc) => self.arcs[arc.0].capacity.filter(|_| self.reads(Data::Flows)),
        }
    }

    /// Whether it gives a delay that its kind has a use for, set aside or not.
    pub fn has_congestion(&self) -> bool {
        let delays = |arc: &super::Arc| arc.congestion.is_some_and(|own| own.delay != 0.0);
        self.reads(Data::Flows) && self.arcs.iter().any(delays)
    }

    /// Whether it is a road network of which most exists already, so that only the arcs on offer
    /// are worth naming and marking.
    pub fn extends_roads(&self) -> bool {
        let existing = || self.arcs.iter().filter(|arc| arc.state == Lock::Open).count();
        self.problem.chooses_arcs() && self.has_congestion() && 2 * existing() > self.arcs.len()
    }

    /// An arc's congestion, in the units of the objective.
    pub fn congestion(&self, arc: ArcIx) -> Option<Congestion> {
        self.arcs[arc.0].congestion.map(|own| Congestion { delay: self.rate * own.delay, ..own })
    }

    /// The capacity of each element, infinite where it has none. Empty if no capacity counts.
    pub fn capacities(&self, elements: impl Iterator<Item = Element>) -> Vec<f64> {
        let capacity = |element| self.capacity(element).unwrap_or(f64::INFINITY);
        if self.class().capacities { elements.map(capacity).collect() } else { Vec::new() }
    }

    pub fn class(&self) -> Class {
        let capacities = !self.ignore.contains(&Feature::Capacities) && self.has_capacities();
        let form = match self.problem {
            Kind::PMedian { .. } => Form::PMedian,
            Kind::PlantLocation(_) => Form::PlantLocation,
            Kind::NetworkDesign => Form::NetworkDesign,
            Kind::OptimalNetwork { .. } => Form::OptimalNetwork,
            Kind::BreakBulk(_) => Form::BreakBulk,
            Kind::Mip { .. } => Form::Mip,
        };
        let congestion = !self.ignore.contains(&Feature::Congestion) && self.has_congestion();
        Class { form, capacities, congestion }
    }
}
