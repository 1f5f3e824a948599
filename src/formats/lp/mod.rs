//! The LP format, in which a document holds a mixed-integer program.

mod lexer;
mod names;
mod reader;
pub mod reading;
mod slips;
#[cfg(test)]
mod tests;
mod writer;
pub mod writing;

pub use reader::{looks_like_lp, read_lp};
pub use reading::Remark;
pub use slips::Slip;

/// The names in a list such as `x1, x[1,2] y*`. A comma within brackets is part of its name.
pub fn listed_names(list: &str) -> Vec<String> {
    let mut depth = 0;
    let is_gap = |letter: char| {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        depth <= 0 && (letter == ',' || letter.is_whitespace())
    };
    list.split(is_gap).filter(|name| !name.is_empty()).map(Into::into).collect()
}

/// The first thing in a typed model that should be asked about before it is solved.
pub fn first_slip(text: &str) -> Option<Remark> {
    (text.len() <= slips::TYPED_BYTES)
        .then(|| read_lp(text).slips.into_iter().next())?
        .map(|slip| slip.remark)
}
