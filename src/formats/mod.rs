//! Text to a document plus warnings, and back.

mod benchmarks;
mod draft;
pub mod json;
pub mod link;
mod message;
mod options;
mod program;
mod read;
mod table;
#[cfg(test)]
mod testing;
mod text;

pub use options::{
    Answer, ColumnChoice, ColumnName, Question, ReadError, ReadOptions, Reading, Source, Topic,
};
pub use read::read;
pub use table::{Column, Role, TableKind, TableReport};
