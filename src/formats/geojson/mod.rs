//! GeoJSON: points are nodes, lines are arcs, and properties are columns.

mod read;
mod write;

pub use read::{Layers, is_recognised};
pub use write::{Writer, write};

/// The property that tells apart what the features of one file stand for.
const LAYER: &str = "layer";

fn may_be_degrees(point: &[f64; 2]) -> bool {
    point[0].abs() <= 360.0 && point[1].abs() <= 90.0
}
