//! Every rule's cut at one design, and a race of whole runs.

mod cuts;
mod race;

pub use cuts::Cuts;
pub use race::Lanes;
