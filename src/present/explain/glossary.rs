//! The terms that the page uses, read from `www/glossary.txt`.

use std::sync::LazyLock;

pub struct Entry {
    /// The term, and then other words for it.
    pub names: Vec<&'static str>,
    pub meaning: &'static str,
}

pub static GLOSSARY: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let lines = include_str!("../../../www/glossary.txt").lines();
    let entries = lines.filter_map(|line| line.split_once(": "));
    entries.map(|(names, meaning)| Entry { names: names.split(", ").collect(), meaning }).collect()
});

/// The entry for these words, in any letter case, singular or plural.
pub fn position(words: &str) -> Option<usize> {
    let forms = [words, words.strip_suffix('s').unwrap_or(words)];
    let matches = |name: &&str| forms.iter().any(|form| name.eq_ignore_ascii_case(form));
    GLOSSARY.iter().position(|entry| entry.names.iter().any(matches))
}
