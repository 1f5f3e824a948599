//! The charts of a run.

pub mod bounds;
pub mod heuristic;
pub mod slope;
#[cfg(test)]
mod tests;
pub mod tree;
