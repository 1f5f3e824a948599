//! The fast method: one tree, with the cuts added inside it.

pub mod general;
pub mod location;
pub mod routing;
