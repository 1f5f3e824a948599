//! What runs off the page's thread: the solver, a slice at a time, and side queries.

#[cfg(target_arch = "wasm32")]
pub mod host;
mod protocol;
pub mod queries;
mod query;
mod service;

pub use protocol::{Demand, Reply, Request, decode, encode};
pub use query::Query;
pub use service::Service;
