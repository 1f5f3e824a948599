//! What is particular to each kind of problem.

pub mod aggregated;
pub mod dantzig_wolfe;
pub mod design;
pub mod location;
pub mod mip;
