//! A rule as a sentence.

use crate::model::{ALL_SITES, Comparison, Rule, number};

pub const COUNTS: [(&str, Comparison); 3] = [
    ("at most", Comparison::AtMost),
    ("at least", Comparison::AtLeast),
    ("exactly", Comparison::Equal),
];

/// An id as a rule writes it.
pub fn quote(id: &str) -> String {
    let is_plain = id.starts_with(char::is_alphanumeric)
        && id.chars().all(|letter| letter.is_alphanumeric() || "-_.#".contains(letter));
    if is_plain { id.into() } else { format!("\"{}\"", id.replace('"', "\"\"")) }
}

/// The plainest sentence that the page reads back as this rule.
pub fn describe(rule: &Rule) -> String {
    let terms: Vec<(String, f64)> = rule.terms.iter().map(|(id, &k)| (quote(id), k)).collect();
    let rhs = number::exact(rule.rhs);
    if let (Some((term, 1.0)), 1, 0.0..) = (rule.terms.first(), terms.len(), rule.rhs) {
        let count = COUNTS[rule.op as usize].0;
        if term == ALL_SITES {
            return format!("{count} {rhs} sites");
        } else if term.starts_with("in ") {
            return format!("{count} {rhs} {term}");
        }
    }
    match (&terms[..], rule.op, rule.rhs) {
        ([(a, 1.0), (b, -1.0)], Comparison::AtMost, 0.0) => format!("{a} only if {b}"),
        ([(a, 1.0), (b, -1.0)], Comparison::Equal, 0.0) => format!("{a} if and only if {b}"),
        ([_, ..], op, 0.0..) if terms.iter().all(|term| term.1 == 1.0) => {
            let names: Vec<&str> = terms.iter().map(|term| term.0.as_str()).collect();
            format!("{} {rhs} of {}", COUNTS[op as usize].0, names.join(", "))
        }
        _ => {
            let term = |(name, weight): &(String, f64)| {
                let sign = if *weight < 0.0 { '−' } else { '+' };
                match weight.abs() {
                    1.0 => format!("{sign} {name} "),
                    size => format!("{sign} {} × {name} ", number::exact(size)),
                }
            };
            let sum: String = terms.iter().map(term).collect();
            format!("{}{} {rhs}", sum.trim_start_matches("+ "), ["≤", "≥", "="][rule.op as usize])
        }
    }
}
