//! The MPS format, free or fixed.

mod lines;
mod reader;
mod writer;

pub use reader::{is_recognised, read};
pub use writer::write;
