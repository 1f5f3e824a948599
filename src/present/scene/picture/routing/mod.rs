//! The evidence of a problem with flows: their paths, and the potentials on the nodes.

pub mod flows;
pub mod potentials;
