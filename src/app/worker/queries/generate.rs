//! A seeded random network.

use super::*;
use crate::app::editor::{KINDS, switch_kind};
use crate::formats::json;
use crate::model::{Kind, generate};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Generate {
    /// A position in [`KINDS`].
    pub kind: usize,
    pub nodes: usize,
    pub arcs: usize,
    pub seed: u64,
}

const FIXED_COST_FACTOR: f64 = 8.0;

impl Query for Generate {
    const READS_DOCUMENT: bool = false;
    /// The problem file.
    type Answer = String;

    fn answer(self, _: &Context<String>) -> Result<String, InputError> {
        let name = KINDS.get(self.kind).map_or("", |kind| kind.0);
        let (kind, factor) = match name {
            "plant-location" => (Kind::PLANT_LOCATION, 2.0),
            "break-bulk" => (Kind::BREAK_BULK, FIXED_COST_FACTOR),
            "network-design" | "optimal-network" => (Kind::NetworkDesign, FIXED_COST_FACTOR),
            _ => (Kind::PMedian { p: self.nodes.isqrt() }, 0.0),
        };
        let mut document = generate::network(kind, self.nodes, self.arcs, factor, self.seed)?;
        switch_kind(&mut document, name)?;
        Ok(json::write(&document))
    }
}
