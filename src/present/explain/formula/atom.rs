//! The smallest parts of a formula.

use std::fmt;
use std::iter::Peekable;
use std::str::Chars;

use serde::{Deserialize, Serialize};

use super::latex;
use crate::model::{Space, number};
use crate::solver::family::Designs;

/// A number as it is typeset: in full if it is short, as a fraction if it is a simple one, and else
/// rounded. The sign is a true minus.
pub fn figure(value: f64) -> String {
    let exact = number::exact(value);
    let digits = exact.trim_start_matches(['-', '0', '.']).chars().filter(char::is_ascii_digit);
    let text = match digits.count() {
        ..=7 => exact,
        _ => number::fraction(value)
            .map_or_else(|| number::short(value), |(above, below)| format!("{above}/{below}")),
    };
    text.strip_prefix('-').map_or_else(|| text.clone(), |rest| format!("−{rest}"))
}

/// A variable. Its base and its subscript may be a user's own text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Symbol {
    pub base: String,
    pub subscript: String,
    pub superscript: String,
    pub barred: bool,
}

impl Symbol {
    pub fn letter(letter: &str) -> Self {
        Self { base: letter.into(), ..Self::default() }
    }

    /// `y` with the subscript `Glen`.
    pub fn indexed(letter: &str, subscript: &str) -> Self {
        Self { subscript: subscript.into(), ..Self::letter(letter) }
    }

    /// One of the master's variables.
    pub fn of(designs: Designs, space: &Space, choice: usize) -> Self {
        let name = &space.variables[choice].name;
        match designs {
            Designs::Open => Self::indexed("y", name),
            Designs::Multipliers => Self::indexed("λ", name),
            Designs::Values => Self::named(name),
        }
    }

    /// A variable of a model. One letter and then digits, as in `x12`, gets them as a subscript.
    pub fn named(name: &str) -> Self {
        let base = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if base.len() == 1 && base.starts_with(|c: char| c.is_ascii_alphabetic()) {
            Self::indexed(base, &name[1..])
        } else {
            Self::letter(name)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Atom {
    /// Without a sign.
    Number(String),
    Symbol(Symbol),
    Operator(char),
    /// A sign that belongs to the term after it.
    Sign(char),
    Text(String),
}

impl Atom {
    /// A number, with its sign if it is negative.
    pub fn number(value: f64) -> Vec<Self> {
        let sign = (value < 0.0).then_some(Self::Sign('−'));
        sign.into_iter().chain([Self::Number(figure(value.abs()))]).collect()
    }

    /// Reads a line of simple TeX, such as `\bar\lambda_i + δ_{Glen} \le 2.5 y^0`. What it does not
    /// know stays as text.
    pub fn parse(source: &str) -> Vec<Self> {
        let (mut atoms, mut chars) = (Vec::new(), source.chars().peekable());
        let mut barred = false;
        while let Some(mut next) = chars.next() {
            if next == '\\' {
                let word = take_while(&mut chars, |c| c.is_ascii_alphabetic());
                match (word.as_str(), latex::character_of(&word)) {
                    (_, Some(character)) => next = character,
                    ("bar", _) => {
                        barred = true;
                        continue;
                    }
                    ("", _) => {
                        let brace = chars.next().filter(|c| "{}".contains(*c));
                        atoms.extend(brace.map(Self::Operator));
                        continue;
                    }
                    ("text" | "mathrm", _) => {
                        atoms.push(Self::Text(group(&mut chars)));
                        continue;
                    }
                    _ => {
                        atoms.push(Self::Text(word));
                        continue;
                    }
                }
            }
            let follows_a_term = match atoms.last() {
                Some(Self::Operator(before)) => ")}]|".contains(*before),
                last => last.is_some(),
            };
            match (next, atoms.last_mut()) {
                ('{' | '}', _) => {}
                (space, _) if space.is_whitespace() => {}
                ('_', Some(Self::Symbol(symbol))) => symbol.subscript = group(&mut chars),
                ('^', Some(Self::Symbol(symbol))) => symbol.superscript = group(&mut chars),
                ('-' | '−', _) if follows_a_term => atoms.push(Self::Operator('−')),
                ('-' | '−', _) => atoms.push(Self::Sign('−')),
                ('0'..='9' | '∞', _) => {
                    let rest = take_while(&mut chars, |c| c.is_ascii_digit() || c == '.');
                    atoms.push(Self::Number(format!("{next}{rest}")));
                }
                (letter, _) if letter.is_alphabetic() => {
                    let (base, barred) = (letter.into(), std::mem::take(&mut barred));
                    atoms.push(Self::Symbol(Symbol { base, barred, ..Symbol::default() }));
                }
                (other, _) => atoms.push(Self::Operator(other)),
            }
        }
        atoms
    }
}

fn take_while(chars: &mut Peekable<Chars>, wanted: impl Fn(char) -> bool) -> String {
    std::iter::from_fn(|| chars.next_if(|c| wanted(*c))).collect()
}

/// One character, or the text between braces.
fn group(chars: &mut Peekable<Chars>) -> String {
    if chars.next_if_eq(&'{').is_none() {
        return chars.next().map(String::from).unwrap_or_default();
    }
    let text = take_while(chars, |c| c != '}');
    chars.next();
    text
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(text) | Self::Text(text) => f.write_str(text),
            Self::Sign(sign) => write!(f, "{sign}"),
            Self::Operator(',') => f.write_str(", "),
            Self::Operator(fence) if "()[]{}|".contains(*fence) => write!(f, "{fence}"),
            Self::Operator(operator) => write!(f, " {operator} "),
            Self::Symbol(symbol) => {
                write!(f, "{}{}", symbol.base, if symbol.barred { "\u{304}" } else { "" })?;
                if !symbol.superscript.is_empty() {
                    write!(f, "^{}", symbol.superscript)?;
                }
                if !symbol.subscript.is_empty() {
                    write!(f, "[{}]", symbol.subscript)?;
                }
                Ok(())
            }
        }
    }
}
