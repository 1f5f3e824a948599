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
    let letters =
        |word: &str| word.chars().take(40).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let word: Vec<char> = letters(word);
    let scored = known.into_iter().map(|other| (edits(&word, &letters(other)), other));
    match scored.min_by_key(|score| score.0) {
        Some((edits, other)) if edits <= word.len() / 3 => {
            format!(" Did you mean \"{}\"?", excerpt(other))
        }
        _ => String::new(),
    }
}

/// Levenshtein's distance.
fn edits(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, left) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, right) in b.iter().enumerate() {
            let best = (diagonal + usize::from(left != right)).min(row[j].min(row[j + 1]) + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
