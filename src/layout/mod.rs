//! Positions for nodes that have none.

use crate::model::Document;

pub fn place_missing(document: &mut Document) {
    let count = document.nodes.len() as f64;
    for (index, node) in document.nodes.iter_mut().enumerate() {
        let (sine, cosine) = libm::sincos(std::f64::consts::TAU * index as f64 / count);
        node.x.get_or_insert(50.0 * cosine);
        node.y.get_or_insert(50.0 * sine);
    }
}
