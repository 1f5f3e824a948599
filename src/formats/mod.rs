//! Text to a document plus warnings, and back.

mod benchmarks;
pub mod cells;
mod draft;
pub mod examples;
#[cfg(test)]
mod fuzz;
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
mod read;
mod table;
#[cfg(test)]
mod testing;
mod text;

use crate::model::numeral;
pub use draft::name_parallel_arcs;
pub use options::{
    Answer, ColumnChoice, ColumnName, Question, ReadError, ReadOptions, Reading, Source, Topic,
};
pub use overrides::Overrides;
pub use program::problem;
pub use read::read;
pub use table::{Column, Role, TableKind, TableReport};
