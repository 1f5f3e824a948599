//! Placeholders and conditions, such as `lower(step: 2 cut) - lower > 0`. Operators need a space on
//! each side, since ids may hold any character.

use super::Stage;
use super::oracle::Oracle;
use super::quantity::{self, Value};
use crate::present::explain::Prose;

/// Two numbers that differ by this share of their size are equal.
const TIE: f64 = 1e-7;
const COMPARISONS: [&str; 5] = ["<", "<=", "=", ">=", ">"];

/// Splits at the spaces that are outside all brackets.
fn words(source: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_gap = |letter: char| {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        letter.is_whitespace() && depth <= 0
    };
    source.split(is_gap).filter(|word| !word.is_empty()).collect()
}

pub fn prose(source: &str, stage: &Stage, oracle: &mut Oracle) -> Result<Prose, String> {
    match &words(source)[..] {
        [only] => Ok(match operand(only, stage, oracle)? {
            Value::Number(value) => value.into(),
            Value::Words(words) => words,
        }),
        several => arithmetic(several, stage, oracle).map(Prose::from),
    }
}

pub fn number(source: &str, stage: &Stage, oracle: &mut Oracle) -> Result<f64, String> {
    arithmetic(&words(source), stage, oracle)
}

/// `yes`, `no`, or comparisons joined by `and`.
pub fn holds(source: &str, stage: &Stage, oracle: &mut Oracle) -> Result<bool, String> {
    let mut all_hold = true;
    for part in words(source).split(|word| *word == "and") {
        let at = part.iter().position(|word| COMPARISONS.contains(word));
        all_hold &= match (part, at) {
            (["yes"], _) => true,
            (["no"], _) => false,
            (_, Some(at)) => {
                let left = arithmetic(&part[..at], stage, oracle)?;
                let right = arithmetic(&part[at + 1..], stage, oracle)?;
                let slack = TIE * left.abs().min(right.abs()).max(1.0);
                let is_tied = left == right || (left - right).abs() <= slack;
                let order = if left < right { '<' } else { '>' };
                part[at].contains(if is_tied { '=' } else { order })
            }
            _ => {
                let (source, all) = (source.trim(), COMPARISONS.join(" "));
                return Err(format!(
                    "\"{source}\" needs a comparison, with spaces around it: {all}."
                ));
            }
        };
    }
    Ok(all_hold)
}

fn arithmetic(words: &[&str], stage: &Stage, oracle: &mut Oracle) -> Result<f64, String> {
    let mut number = |word: Option<&&str>| {
        let word =
            word.ok_or_else(|| format!("A number is missing in \"{}\".", words.join(" ")))?;
        match operand(word, stage, oracle)? {
            Value::Number(value) => Ok(value),
            Value::Words(_) => Err(format!("\"{word}\" is not a number.")),
        }
    };
    let (mut sum, mut product) = (0.0, number(words.first())?);
    for pair in words[1..].chunks(2) {
        match pair[0] {
            "+" => (sum, product) = (sum + product, number(pair.get(1))?),
            "-" => (sum, product) = (sum + product, -number(pair.get(1))?),
            "*" => product *= number(pair.get(1))?,
            "/" => product /= number(pair.get(1))?,
            other => return Err(format!("\"{other}\" is where one of + - * / should be.")),
        }
    }
    Some(sum + product)
        .filter(|value| !value.is_nan())
        .ok_or_else(|| format!("\"{}\" has no value.", words.join(" ")))
}

/// A number, or `name[argument](key: value; key: value)`.
fn operand(word: &str, stage: &Stage, oracle: &mut Oracle) -> Result<Value, String> {
    if let Some(value) = word.parse().ok().filter(|value: &f64| value.is_finite()) {
        return Ok(Value::Number(value));
    }
    let unclosed = || format!("A bracket is not closed in \"{word}\".");
    let (name, mut rest) = word.split_at(word.find(['[', '(']).unwrap_or(word.len()));
    let mut argument = None;
    if let Some(inside) = rest.strip_prefix('[') {
        let (inside, after) = inside.split_once(']').ok_or_else(unclosed)?;
        (argument, rest) = (Some(inside.trim()), after);
    }
    let mut stage = stage.clone();
    if !rest.is_empty() {
        let changes =
            rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).ok_or_else(unclosed)?;
        if changes.contains("check") {
            return Err("A check belongs in a show block.".into());
        }
        changes.split(';').try_for_each(|change| stage.set(change, oracle))?;
    }
    quantity::value(name, argument, &stage, oracle)
}
