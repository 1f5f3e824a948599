//! The charts of a run.

pub mod bounds;
mod contours;
pub mod dual;
pub mod formulations;
pub mod heuristic;
mod lattice;
pub mod program;
pub mod slope;
#[cfg(test)]
mod tests;
pub mod tree;
