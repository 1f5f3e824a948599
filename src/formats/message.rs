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

/// An [`excerpt`] in quotation marks.
pub fn quoted(value: &str) -> String {
    format!("\"{}\"", excerpt(value))
}

/// The key of the known word that is nearest to a misspelt one, if any is near.
pub fn nearest<'a, K>(word: &str, known: impl IntoIterator<Item = (K, &'a str)>) -> Option<K> {
    let start = |word: &str| word.chars().take(40).collect::<String>().to_lowercase();
    let word = start(word);
    let scored =
        known.into_iter().map(|(key, other)| (strsim::osa_distance(&word, &start(other)), key));
    scored
        .min_by_key(|score| score.0)
        .filter(|best| best.0 <= word.chars().count() / 3)
        .map(|best| best.1)
}

/// ` Did you mean "…"?`, or nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let nearest = nearest(word, known.into_iter().map(|other| (other, other)));
    nearest.map_or(String::new(), |other| format!(" Did you mean {}?", quoted(other)))
}
