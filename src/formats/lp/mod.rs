//! The LP format, in which a document holds a mixed-integer program.

mod lexer;
pub mod names;
mod reader;
pub mod reading;
#[cfg(test)]
mod tests;
mod writer;
pub mod writing;

pub use reader::{looks_like_lp, read_lp};
pub use reading::{Reading, Remark};
