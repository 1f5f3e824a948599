//! What decides how a problem can be solved.

use super::{Document, Kind};

/// A problem without its numbers. The solver's families say what each class offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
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

impl Kind {
    /// A `mip`'s text. It is empty for any other kind.
    pub fn model(&self) -> &str {
        if let Self::Mip { model } = self { model } else { "" }
    }
}

impl Document {
    /// Whether its kind of problem has any use for this part. The page offers only those that do.
    pub fn reads(&self, data: Data) -> bool {
        use Data::{ArcCosts, Customers, Flows, Network, SiteCosts, Sites};
        let parts: &[Data] = match self.problem {
            Kind::PMedian { .. } => &[Network, Customers, Sites],
            Kind::PlantLocation => &[Network, Customers, Sites, SiteCosts],
            Kind::NetworkDesign | Kind::OptimalNetwork { .. } => &[Network, Flows, ArcCosts],
            Kind::BreakBulk => &[Network, Flows, Sites, SiteCosts],
            Kind::Mip { .. } => &[],
        };
        parts.contains(&data)
    }

    pub fn class(&self) -> Class {
        match self.problem {
            Kind::PMedian { .. } => Class::PMedian,
            Kind::PlantLocation => Class::PlantLocation,
            Kind::NetworkDesign => Class::NetworkDesign,
            Kind::OptimalNetwork { .. } => Class::OptimalNetwork,
            Kind::BreakBulk => Class::BreakBulk,
            Kind::Mip { .. } => Class::Mip,
        }
    }
}
