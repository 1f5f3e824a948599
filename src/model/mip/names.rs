//! Plain and distinct names for a model's variables and rows.

use std::collections::HashMap;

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

/// Text in quotes, on one line, whatever it holds.
pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
