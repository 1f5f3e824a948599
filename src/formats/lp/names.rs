//! Names that every solver accepts, and the comments that bring the original ones back.

use std::collections::{HashMap, HashSet};

use super::lexer;
use crate::model::mip::Model;

/// Well within the 255 characters that solvers allow, even after a suffix.
pub const MAX_LENGTH: usize = 200;

/// Hands out names, each once.
#[derive(Default)]
pub struct Names {
    /// With the last suffix that was tried for each.
    taken: HashMap<String, usize>,
}

impl Names {
    pub fn distinct(&mut self, wish: &str) -> String {
        let mut name = wish.to_string();
        while self.taken.contains_key(&name) {
            let suffix = self.taken.entry(wish.into()).and_modify(|last| *last += 1).or_default();
            name = format!("{wish}_{suffix}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }

    /// Legal names stay as they are, and so go first.
    pub fn legalise(&mut self, names: &[&str], is_legal: fn(&str) -> bool) -> Vec<String> {
        let kept: Vec<_> =
            names.iter().map(|name| is_legal(name).then(|| self.distinct(name))).collect();
        let mut mend = |name: &str| {
            let plain = plain(name, MAX_LENGTH - 1);
            self.distinct(&if is_legal(&plain) { plain } else { format!("_{plain}") })
        };
        kept.into_iter().zip(names).map(|(kept, name)| kept.unwrap_or_else(|| mend(name))).collect()
    }
}

/// Letters and digits, with an underscore for anything else.
pub fn plain(name: &str, length: usize) -> String {
    let letter = |letter: char| if letter.is_ascii_alphanumeric() { letter } else { '_' };
    name.chars().take(length).map(letter).collect()
}

pub fn is_legal_in_lp(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    let is_keyword = lexer::section_named(&lower).is_some()
        || ["free", "subject", "such", "lazy", "user"].contains(&lower.as_str());
    // Other readers take these for the start of a number.
    let is_numeric = lower.starts_with("inf")
        || lower.starts_with("nan")
        || matches!(lower.as_bytes(), [b'e'] | [b'e', b'0'..=b'9', ..]);
    name.len() <= MAX_LENGTH
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.(),#".contains(&byte))
        && lexer::classify(name) == (lexer::Kind::Name, name.len())
        && !is_keyword
        && !is_numeric
}

/// Text in quotes, on one line, whatever it holds.
pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The comment that [`restore`] reads. `what` is `Variable` or `Row`.
pub fn alias(what: &str, written: &str, original: &str) -> String {
    format!("{what} {written} is named {}", quoted(original))
}

/// Gives back the names that an LP file had to change, unless that would make two alike.
pub fn restore(model: &mut Model, text: &str) {
    let variables = model.variables.iter_mut().map(|variable| &mut variable.name);
    rename(variables.collect(), "\\ Variable ", text);
    rename(model.rows.iter_mut().map(|row| &mut row.name).collect(), "\\ Row ", text);
}

fn rename(names: Vec<&mut String>, prefix: &str, text: &str) {
    let parse = |line| {
        let (written, original) = str::strip_prefix(line, prefix)?.split_once(" is named ")?;
        Some((written, serde_json::from_str::<String>(original).ok()?))
    };
    let mut originals: HashMap<&str, String> = text.lines().filter_map(parse).collect();
    if originals.is_empty() {
        return;
    }
    let mut taken: HashSet<String> = names.iter().map(|name| name.to_string()).collect();
    for name in names {
        if let Some(original) = originals.remove(name.as_str())
            && !original.is_empty()
            && taken.insert(original.clone())
        {
            *name = original;
        }
    }
}
