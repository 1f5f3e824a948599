//! The MPS format, free or fixed. The LP format is in `model::mip`, because a document holds its
//! model as LP text.

mod lines;
mod reader;
mod writer;

pub use reader::{is_recognised, read};
pub use writer::write;
