//! The evidence of a location problem: who serves whom, and the δ-neighborhoods.

pub mod catchments;
pub mod gauge;
pub mod multipliers;
pub mod neighborhoods;
mod region;
mod ruler;
pub mod service;
