//! Lists as people read them, for messages.

const LISTED: usize = 6;

/// `A, B and C`, with the rest of a long list counted.
pub fn list(names: &[String]) -> String {
    match names {
        [] => "nothing".into(),
        [only] => only.clone(),
        [first @ .., last] if names.len() <= LISTED + 1 => {
            format!("{} and {last}", first.join(", "))
        }
        _ => format!("{} and {} more", names[..LISTED].join(", "), names.len() - LISTED),
    }
}

/// `A is`, or `A and B are`.
pub fn subjects(names: &[String]) -> String {
    format!("{} {}", list(names), if names.len() > 1 { "are" } else { "is" })
}
