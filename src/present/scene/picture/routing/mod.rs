//! The evidence of a problem with flows: their paths, and the potentials on the nodes.

mod congestion;
pub mod flows;
pub mod potentials;
