//! The charts of a run.

pub mod bounds;
pub mod formulations;
pub mod heuristic;
pub mod lattice;
pub mod program;
pub mod slope;
#[cfg(test)]
mod tests;
pub mod tree;
