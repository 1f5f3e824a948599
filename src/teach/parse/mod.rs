//! A cut as people write one. It needs no solver, so the page reads it at every key.

mod grammar;
mod lexer;
mod linear;
mod names;
mod precision;
#[cfg(test)]
mod tests;
mod variables;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use self::grammar::Grammar;
use self::lexer::Token;
use self::linear::{Linear, Rounded, Term};
use self::precision::Precision;
use crate::model::{Space, number};
use crate::solver::cuts::{Cut, CutKind};

pub use names::{Names, block_labels};
pub use precision::fits;

const CHARACTERS: usize = 200_000;
/// No sum of coefficients this large can overflow.
const MAGNITUDE: f64 = 1e100;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("At character {} of the cut: {message}", at.start + 1)]
pub struct ParseError {
    pub message: String,
    /// The characters at fault, from 0.
    pub at: Range<usize>,
}

/// What the left side of an optimality cut is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bounded {
    /// v, z, or nothing.
    #[default]
    Total,
    /// θ or η.
    Subproblem,
    /// One customer's, flow's or block's own cost.
    Block(usize),
}

impl Bounded {
    /// A cut as it is kept, with the coefficients that it has when it is written on this side.
    pub fn written(self, cut: &Cut, space: &Space) -> Cut {
        if self == Self::Subproblem { cut.without_fixed_costs(space) } else { cut.clone() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypedCut {
    pub bounded: Bounded,
    /// An optimality cut bounds the total cost of the minimisation, fixed costs included, unless it
    /// is one block's.
    pub cut: Cut,
    /// At a design, the most that rounding the typed numbers can have moved the cut's value.
    pub rounding: Cut,
}

/// What a cut is read against.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub names: &'a Names,
    /// The problem is a maximum, so people write v ≤ …, and the cut kept is its negative.
    pub maximise: bool,
    /// The decimal places that the problem's own costs need.
    pub places: i32,
}

impl<'a> Reader<'a> {
    /// For a minimum with whole-number costs.
    pub fn new(names: &'a Names) -> Self {
        Self { names, maximise: false, places: 0 }
    }

    /// Reads `v >= …`, its right-hand side alone, or an inequality without v: a feasibility cut.
    pub fn read(&self, text: &str) -> Result<TypedCut, ParseError> {
        let text: Vec<char> = text.chars().take(CHARACTERS + 1).collect();
        let whole = |message: &str| ParseError { message: message.into(), at: 0..text.len() };
        if text.len() > CHARACTERS {
            return Err(whole(&format!("A cut may have at most {CHARACTERS} characters.")));
        }
        let tokens = lexer::tokens(&text, self.names)?;
        if tokens.is_empty() {
            return Err(whole("The cut is empty."));
        }
        let mut costs = tokens
            .iter()
            .filter_map(|it| if let Token::Cost(cost) = it.0 { Some(cost) } else { None });
        let bounded = costs.next().unwrap_or_default();
        if costs.any(|other| other != bounded) {
            return Err(whole("A cut bounds one thing: v, θ, or one part of the subproblem."));
        }
        let precision = Precision::new(tokens.iter().map(|token| token.0), self.places);
        let choices = self.names.choices.len();
        let mut grammar = Grammar { tokens: &tokens, choices, precision, next: 0, expanded: 0 };
        let sense = if self.maximise { -1.0 } else { 1.0 };
        let excess = grammar.excess(sense)?;
        let cost = -sense * excess.get(Term::Cost).value;
        if cost < 0.0 {
            return Err(whole(match self.maximise {
                false => "A cut bounds the cost from below: write v >= …",
                true => "In a maximum, a cut bounds the value from above: write v <= …",
            }));
        }
        let (kind, scale) = match cost == 0.0 {
            true => (CutKind::Feasibility, 1.0),
            false => (CutKind::Optimality, 1.0 / cost),
        };
        let excess = excess.times(Rounded::exact(scale));
        if !excess.0.values().all(|weight| weight.value.abs() + weight.radius <= MAGNITUDE) {
            return Err(whole("A number in this cut is too large."));
        }
        let mut cut = collect(&excess, kind, |weight| weight.value);
        if bounded == Bounded::Subproblem {
            cut = cut.with_fixed_costs(&self.names.space);
        }
        Ok(TypedCut { bounded, cut, rounding: collect(&excess, kind, |weight| weight.radius) })
    }

    /// A cut on the first choices, to show the form.
    pub fn example(&self) -> String {
        let terms = (0..self.names.choices.len()).zip([-1.0, -5.0]).collect();
        self.write(&Cut { kind: CutKind::Optimality, block: None, constant: 9.0, terms })
    }

    /// How to write one.
    pub fn advice(&self) -> String {
        let first = self.names.choices.first().map_or("1", String::as_str);
        let forms = match self.names.own_names {
            true => format!("2{first} or 10(1 - {first})"),
            false if first.chars().all(char::is_alphanumeric) => {
                format!("2y{first}, y[{first}] or 10(1 - y{first})")
            }
            false => format!("2y[{first}] or 10(1 - y[{first}])"),
        };
        format!(
            "Type terms like {forms}, or paste LaTeX. v is the total cost, and θ (or theta) the \
             subproblem's alone. An inequality with neither is a feasibility cut."
        )
    }

    /// Text that [`Self::read`] reads back.
    pub fn write(&self, cut: &Cut) -> String {
        self.write_as(cut, Bounded::Total)
    }

    pub fn write_as(&self, cut: &Cut, bounded: Bounded) -> String {
        let cut = bounded.written(cut, &self.names.space);
        let left = match bounded {
            Bounded::Total => "v".into(),
            Bounded::Subproblem => "θ".into(),
            Bounded::Block(block) => format!("θ[{}]", self.names.blocks[block]),
        };
        let (mut text, sign) = match cut.kind {
            CutKind::Feasibility => (String::new(), -1.0),
            _ if self.maximise => (format!("{left} <= {}", number::exact(-cut.constant)), -1.0),
            _ => (format!("{left} >= {}", number::exact(cut.constant)), 1.0),
        };
        for &(choice, coefficient) in &cut.terms {
            text += match (text.is_empty(), sign * coefficient < 0.0) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            if coefficient.abs() != 1.0 {
                text += &(number::exact(coefficient.abs()) + " ");
            }
            text += &self.names.typed(choice);
        }
        if cut.kind == CutKind::Feasibility {
            let zero = if text.is_empty() { "0" } else { "" };
            text += &format!("{zero} >= {}", number::exact(cut.constant));
        }
        text
    }
}

fn collect(linear: &Linear, kind: CutKind, part: impl Fn(Rounded) -> f64) -> Cut {
    let terms = linear.0.iter().filter_map(|(term, &weight)| match term {
        Term::Choice(choice) if part(weight) != 0.0 => Some((*choice, part(weight))),
        _ => None,
    });
    let constant = part(linear.get(Term::Constant)) + 0.0;
    Cut { kind, block: None, constant, terms: terms.collect() }
}
