//! p-median and plant location.

pub mod cuts;
pub mod fast;
pub mod heuristics;
