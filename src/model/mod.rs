//! A problem at three levels: the [`Document`] that people edit, the checked [`Network`], and the
//! [`Problem`] that is solved.

mod document;
pub mod generate;
mod index;
pub mod layout;
pub mod limits;
mod location;
mod metric;
pub mod mip;
mod network;
pub mod number;
pub mod numeral;
mod order;
mod path_tree;
mod problem;
mod routing;
mod space;
mod traffic;
mod transport;
pub mod wording;

pub use document::*;
pub use index::{ArcIx, NodeIx};
pub use location::{Customer, Location};
pub use metric::EARTH_RADIUS_KM;
pub use network::{Element, Network, NetworkArc};
pub use order::Sort;
pub use path_tree::{Dijkstra, PathTree};
pub use problem::{Problem, Structure};
pub use routing::{Commodity, Link, Routing};
pub use space::{Constraint, Origin, Space, Variable, merged};
pub use traffic::{Assignment, Congestion, Curve, Road, Roads, RouteChoice};
pub use transport::Transport;

/// Input that can't be used. The text says what is wrong and where.
#[derive(Clone, Debug, PartialEq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("{0}")]
pub struct InputError(pub String);
