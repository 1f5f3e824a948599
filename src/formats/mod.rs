//! Bytes to a document plus warnings, and back.

mod benchmarks;
pub mod cells;
mod draft;
pub mod examples;
mod foreign;
#[cfg(test)]
mod fuzz;
pub mod geojson;
mod graphml;
#[cfg(test)]
mod growth;
pub mod json;
pub mod link;
pub mod lp;
mod message;
pub mod mps;
mod options;
mod overrides;
mod program;
mod question;
mod read;
mod summary;
mod table;
#[cfg(test)]
mod testing;
mod text;
mod unused;

pub use draft::name_parallel_arcs;
pub use options::{ReadError, ReadOptions, Reading, Source};
pub use overrides::Overrides;
pub use program::problem;
pub use question::{Answer, ColumnChoice, ColumnName, Question, Remedy, RowText, Topic};
pub use read::read;
pub use summary::summary;
pub use table::{Column, Role, TableKind, TableReport};
