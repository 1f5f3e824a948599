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

impl Document {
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
