//! What the LP and MPS readers share: the model that grows as they read, and their remarks on the text.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use crate::model::mip::names::Names;
use crate::model::mip::{Model, Row, check_size};
use crate::model::{Comparison, InputError, Variable, limits, merged};

/// By convention, a bound this large is no bound.
const INFINITE: f64 = 1e20;
const MAX_REMARKS: usize = 50;
const MAX_QUOTE: usize = 40;

/// A model, with what is wrong or doubtful in its text. With errors, the model is only a part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    pub model: Model,
    pub errors: Vec<Remark>,
    pub warnings: Vec<Remark>,
    /// What is legal, but more likely a slip of the finger.
    pub slips: Vec<super::Slip>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    /// From 1.
    pub line: usize,
    /// The offending bytes of the text.
    pub span: Range<usize>,
    /// A sentence that quotes them.
    pub message: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Line {}: {}", self.line, self.message)
    }
}

impl Reading {
    pub fn into_model(self) -> Result<Model, InputError> {
        if self.errors.is_empty() {
            return Ok(self.model);
        }
        let slips = self.slips.iter().map(|slip| &slip.remark);
        let lines: Vec<String> =
            self.errors.iter().take(5).chain(slips).map(Remark::to_string).collect();
        Err(InputError(lines.join("\n")))
    }
}

/// A piece of the text, and where it stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub line: usize,
    pub start: usize,
}

impl Piece<'_> {
    /// A remark on this piece, which is quoted in place of the `{}` in `message`.
    pub fn remark(&self, message: &str) -> Remark {
        let shown = |letter: char| if letter.is_control() { '\u{fffd}' } else { letter };
        let quote: String = self.text.chars().take(MAX_QUOTE).map(shown).collect();
        let more = if self.text.chars().nth(MAX_QUOTE).is_some() { "…" } else { "" };
        let message = message.replacen("{}", &format!("\"{quote}{more}\""), 1);
        Remark { line: self.line.max(1), span: self.start..self.end(), message }
    }

    pub fn unsupported(&self, what: &str) -> Remark {
        self.remark(&format!("{what} are not supported: {{}}."))
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Checks a coefficient that was read from this piece.
    pub fn finite(&self, value: f64) -> Result<f64, Remark> {
        if value.abs() <= limits::MAGNITUDE {
            return Ok(value);
        }
        Err(self.remark(&format!("The number {{}} is past the limit of {:e}.", limits::MAGNITUDE)))
    }

    /// Checks a bound or a right-hand side, which may stand for infinity.
    pub fn limit(&self, value: f64) -> Result<f64, Remark> {
        if value.abs() >= INFINITE { Ok(f64::INFINITY.copysign(value)) } else { self.finite(value) }
    }
}

#[derive(Default)]
pub struct Builder<'a> {
    pub reading: Reading,
    positions: HashMap<&'a str, usize>,
    terms: usize,
    too_large: bool,
}

impl<'a> Builder<'a> {
    pub fn error(&mut self, remark: Remark) {
        self.reading.errors.push(remark);
    }

    pub fn warn(&mut self, remark: Remark) {
        if self.reading.warnings.len() < MAX_REMARKS {
            self.reading.warnings.push(remark);
        }
    }

    pub fn gave_up(&self) -> bool {
        self.too_large || self.reading.errors.len() >= MAX_REMARKS
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// Counts a mention of a variable, which is new the first time.
    pub fn mention(&mut self, name: Piece<'a>) -> Result<usize, Remark> {
        self.make_room(name, self.reading.model.rows.len())?;
        let variables = &mut self.reading.model.variables;
        Ok(*self.positions.entry(name.text).or_insert_with(|| {
            let (name, upper) = (name.text.into(), f64::INFINITY);
            variables.push(Variable { name, lower: 0.0, upper, integer: false, cost: 0.0 });
            variables.len() - 1
        }))
    }

    /// Counts one more entry against the limits.
    pub fn make_room(&mut self, at: Piece, rows: usize) -> Result<(), Remark> {
        self.terms += 1;
        check_size(self.positions.len(), rows, self.terms).map_err(|error| {
            self.too_large = true;
            at.remark(&error.0)
        })
    }

    pub fn variable(&mut self, position: usize) -> &mut Variable {
        &mut self.reading.model.variables[position]
    }

    pub fn set_free(&mut self, position: usize) {
        let variable = self.variable(position);
        (variable.lower, variable.upper) = (f64::NEG_INFINITY, f64::INFINITY);
    }

    /// Sets the bounds that `variable op value` states.
    pub fn bound(
        &mut self,
        position: usize,
        op: Comparison,
        value: f64,
        at: Piece,
    ) -> Result<(), Remark> {
        let (lower, upper) = interval(op, value, at)?;
        let variable = self.variable(position);
        if op != Comparison::AtMost {
            variable.lower = lower;
        }
        if op != Comparison::AtLeast {
            variable.upper = upper;
        }
        Ok(())
    }

    /// Adds lower ≤ terms ≤ upper, as no row, one or two. An empty name is filled in later.
    pub fn add_row(&mut self, name: &str, terms: Vec<(usize, f64)>, (lower, upper): (f64, f64)) {
        let terms = merged(terms);
        let rows = &mut self.reading.model.rows;
        let mut add = |suffix: &str, terms, op, rhs: f64| {
            let name = if name.is_empty() { String::new() } else { format!("{name}{suffix}") };
            rows.push(Row { name, terms, op, rhs: rhs + 0.0 });
        };
        match (lower.is_finite(), upper.is_finite()) {
            (true, true) if lower == upper => add("", terms, Comparison::Equal, lower),
            (true, true) => {
                add("_min", terms.clone(), Comparison::AtLeast, lower);
                add("_max", terms, Comparison::AtMost, upper);
            }
            (true, false) => add("", terms, Comparison::AtLeast, lower),
            (false, true) => add("", terms, Comparison::AtMost, upper),
            (false, false) => {}
        }
    }

    /// Gives every row a name of its own.
    pub fn finish(mut self) -> Reading {
        // A book's `x ≥ 0` says what holds anyway, and as a row it would get a dual of its own.
        let Model { rows, variables, .. } = &mut self.reading.model;
        rows.retain(|row| {
            let is_sign = matches!(row.terms[..], [(x, 1.0)] if variables[x].lower >= 0.0);
            !(is_sign && row.name.is_empty() && row.op == Comparison::AtLeast && row.rhs == 0.0)
        });
        let mut names = Names::default();
        let rows = self.reading.model.rows.iter_mut().enumerate();
        let (unnamed, named): (Vec<_>, Vec<_>) = rows.partition(|(_, row)| row.name.is_empty());
        for (_, row) in named {
            row.name = names.distinct(&row.name);
        }
        for (index, row) in unnamed {
            row.name = names.distinct(&format!("c{}", index + 1));
        }
        self.reading
    }
}

/// The values that `op value` allows.
pub fn interval(op: Comparison, value: f64, at: Piece) -> Result<(f64, f64), Remark> {
    let (lower, upper) = match op {
        Comparison::AtMost => (f64::NEG_INFINITY, value),
        Comparison::AtLeast => (value, f64::INFINITY),
        Comparison::Equal => (value, value),
    };
    if lower == f64::INFINITY || upper == f64::NEG_INFINITY {
        return Err(at.remark("No value can meet the infinite limit {}."));
    }
    Ok((lower + 0.0, upper + 0.0))
}
