//! The kinds that route flows: network design, design under a budget, and break-bulk.

pub mod cuts;
pub mod fast;
pub mod heuristics;
