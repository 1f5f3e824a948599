//! Mixed-integer programs in LP or MPS format. The model reads them; this only tells them apart.

use super::draft::Draft;
use crate::model::mip::Mip;
use crate::model::{InputError, Kind};

/// The first words of each line that is neither blank nor a comment.
fn openings(text: &str, comment: char) -> impl Iterator<Item = String> {
    let first_word = |line: &str| line.split_whitespace().next().map(str::to_ascii_lowercase);
    text.lines().filter_map(first_word).filter(move |word| !word.starts_with(comment))
}

pub fn is_lp(text: &str) -> bool {
    let senses = ["minimize", "minimise", "minimum", "maximize", "maximise", "maximum"];
    let sections = ["subject", "such", "st", "st.", "s.t.", "bounds", "end"];
    let mut words = openings(text, '\\');
    match words.next().as_deref().map(|word| word.trim_end_matches(':')) {
        // Max may be a town.
        Some("min" | "max") => words.any(|word| sections.contains(&word.trim_end_matches(':'))),
        Some(word) => senses.contains(&word),
        None => false,
    }
}

pub fn is_mps(text: &str) -> bool {
    let is_rows = |line: &str| line.trim().eq_ignore_ascii_case("ROWS");
    let starts = ["name", "rows", "objsense"];
    openings(text, '*').next().is_some_and(|word| starts.contains(&word.as_str()))
        && text.lines().any(is_rows)
}

pub fn read_lp(text: &str) -> Result<Draft, InputError> {
    Mip::split(text)?;
    Ok(Draft::new(Kind::Mip { model: text.into() }))
}

pub fn read_mps(text: &str) -> Result<Draft, InputError> {
    read_lp(text)
}
