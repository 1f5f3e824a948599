//! The parts that error messages share.

use std::fmt::Display;

use crate::model::InputError;

pub fn at_line(line: usize, message: impl Display) -> InputError {
    InputError(format!("Line {line}: {message}"))
}

/// The line, from 1, on which a byte stands.
pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The start of a value, short enough to quote and without control characters.
pub fn excerpt(value: &str) -> String {
    let mut letters = value.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(60).collect();
    if letters.next().is_some() { start + "…" } else { start }
}

/// ` Did you mean "…"?` with the known word that is nearest to a misspelt one, or nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let start = |word: &str| word.chars().take(40).collect::<String>().to_lowercase();
    let word = start(word);
    let scored = known.into_iter().map(|other| (strsim::levenshtein(&word, &start(other)), other));
    match scored.min_by_key(|score| score.0) {
        Some((edits, other)) if edits <= word.chars().count() / 3 => {
            format!(" Did you mean \"{}\"?", excerpt(other))
        }
        _ => String::new(),
    }
}
