//! Writes a problem file as a person would: a node, an arc or a row of costs a line.

use super::locate::structure;
use crate::model::Document;

/// The fields whose items stand on lines of their own.
const SPREAD: [&str; 6] = ["nodes", "arcs", "flows", "rules", "distance", "costs"];

/// The text of a problem file, which [`read`](super::read) turns back into the same document.
pub fn write(document: &Document) -> String {
    let compact = serde_json::to_string(document).expect("a document has only text keys");
    let (mut text, mut copied) = (String::with_capacity(compact.len() * 5 / 4), 0);
    // For each open bracket, whether it is spread.
    let mut open = Vec::new();
    for (at, mark, _) in structure(&compact).filter(|it| b"[]{},:".contains(&it.1)) {
        let word = &compact[std::mem::replace(&mut copied, at + 1)..at];
        text += if word == "-0.0" { "0" } else { word.strip_suffix(".0").unwrap_or(word) };
        let new_line = |depth: usize| format!("\n{}", "  ".repeat(depth));
        match mark {
            b'[' | b'{' => {
                let key = text.strip_suffix("\": ").and_then(|text| text.rsplit('"').next());
                let is_listed = open.len() <= 2 && key.is_some_and(|key| SPREAD.contains(&key));
                let is_spread = (open.is_empty() || is_listed) && !compact[at..].starts_with("[]");
                open.push(is_spread);
                text.push(mark.into());
                text.extend(is_spread.then(|| new_line(open.len())));
            }
            b']' | b'}' => {
                text.extend((open.pop() == Some(true)).then(|| new_line(open.len())));
                text.push(mark.into());
            }
            b',' if open.last() == Some(&true) => text.extend([",", &new_line(open.len())]),
            _ => text.extend([mark.into(), ' ']),
        }
    }
    text + "\n"
}
