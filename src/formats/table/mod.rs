//! Tables of nodes, arcs, flows and distances.

mod report;

pub use report::{Column, Role, TableKind, TableReport};
