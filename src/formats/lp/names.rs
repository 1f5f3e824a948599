//! Names that every solver accepts, and the comments that bring the original ones back.

use std::collections::{HashMap, HashSet};

use super::lexer;
use crate::model::mip::Model;
use crate::model::mip::names::{MAX_LENGTH, quoted};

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
