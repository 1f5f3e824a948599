//! What a book prints and the LP format lacks: `max z = …`, `2/3 x`, `x1, x2 ≥ 0` and `y binary`.

use super::{Kind, Reader, Remark, Sum, Token};
use crate::model::Comparison;

#[derive(Clone, Copy)]
enum Domain {
    Binary,
    Integer,
    Free,
}

fn domain_named(word: &str) -> Option<Domain> {
    Some(match word.to_lowercase().trim_end_matches(['.', ',']) {
        "binary" | "{0,1}" => Domain::Binary,
        "integer" | "integers" | "integral" | "z+" | "ℤ+" | "n" | "ℕ" => Domain::Integer,
        "free" | "unrestricted" | "urs" => Domain::Free,
        _ => return None,
    })
}

/// The domain that a word after a variable names. A single letter needs its ∈.
fn domain_at(token: Token) -> Option<Domain> {
    let is_word =
        !token.starts_line && token.piece.text.len() > 2 && !token.piece.text.starts_with('{');
    domain_named(token.piece.text).filter(|_| is_word)
}

const MOST_BRACKETS: usize = 8;

impl Reader<'_> {
    pub(super) fn at_bracket(&self) -> bool {
        self.token.piece.text == "("
    }

    /// `0.4 (3 x + y)`, multiplied out.
    pub(super) fn bracket(&mut self, factor: f64, sum: &mut Sum) -> Result<(), Remark> {
        let opening = self.advance();
        if self.depth == MOST_BRACKETS {
            return Err(opening.remark("There are too many brackets within brackets at {}."));
        }
        self.depth += 1;
        let inner = self.sum(true);
        self.depth -= 1;
        let Sum { terms, constant } = inner?;
        if self.token.piece.text != ")" {
            return Err(self.expected("+, - or )"));
        }
        self.advance();
        sum.constant += opening.finite(factor * constant)?;
        for (position, weight) in terms {
            sum.terms.push((position, opening.finite(factor * weight)?));
        }
        Ok(())
    }

    pub(super) fn skip_objective_name(&mut self) {
        if self.token.kind == Kind::Name && self.peek().kind == Kind::Compare(Comparison::Equal) {
            self.advance();
            self.advance();
        }
    }

    /// Whether `integer` or `and integer` stands here, and is no variable.
    pub(super) fn at_domain(&self) -> bool {
        let (word, next) = (self.token.piece.text, self.peek());
        let ends = next.starts_line || next.kind == Kind::Comma;
        let is_domain = if word == "and" {
            domain_at(next).is_some()
        } else {
            ends && domain_at(self.token).is_some()
        };
        is_domain
            && !self.builder.reading.model.rows.is_empty()
            && self.builder.find(word).is_none()
    }

    /// What follows the numerator of a fraction, or else 1.
    pub(super) fn denominator(&mut self) -> Result<f64, Remark> {
        let ("/", Kind::Number(value)) = (self.token.piece.text, self.peek().kind) else {
            return Ok(1.0);
        };
        self.advance();
        let number = self.advance();
        if value == 0.0 {
            Err(number.remark("A number can't be divided by {}."))
        } else {
            number.finite(value)
        }
    }

    /// Reads a list of variables with their bound or domain, if one stands here.
    pub(super) fn declaration_or(
        &mut self,
        other: fn(&mut Self) -> Result<(), Remark>,
    ) -> Result<(), Remark> {
        let next = self.peek();
        let is_declared =
            next.kind == Kind::Comma || next.piece.text == "∈" || domain_at(next).is_some();
        if self.token.kind != Kind::Name || !(is_declared || self.joined().is_some()) {
            return other(self);
        }
        let mut listed = Vec::new();
        loop {
            match self.joined() {
                Some(positions) => {
                    self.advance();
                    listed.extend(positions);
                }
                None => listed.push(self.declared()?),
            }
            if !self.accept(Kind::Comma) {
                break;
            }
        }
        if let Kind::Compare(op) = self.token.kind {
            let sign = self.advance();
            let limit = self.sum(false)?;
            if !limit.terms.is_empty() {
                return Err(sign.remark("After a list of variables, {} takes a number."));
            }
            for &position in &listed {
                self.builder.bound(position, op, limit.constant, self.last)?;
                // In a book, x ≤ 0 stands in place of x ≥ 0.
                let variable = self.builder.variable(position);
                if op == Comparison::AtMost && limit.constant <= 0.0 && variable.lower == 0.0 {
                    variable.lower = f64::NEG_INFINITY;
                }
            }
        } else if self.token.piece.text != "∈" && domain_at(self.token).is_none() {
            return Err(self.expected("a bound, binary, integer or free"));
        }
        self.end_of_statement(&listed).map(drop)
    }

    /// The variables of `x1,x2`, which has no blank and so is one token.
    fn joined(&self) -> Option<Vec<usize>> {
        let text = self.token.piece.text;
        let is_list = text.contains(',') && self.builder.find(text).is_none();
        is_list.then(|| text.split(',').map(|name| self.builder.find(name)).collect())?
    }

    /// Reads what may end a statement about these variables: `and integer`, `∈ {0, 1}`, a comma.
    /// Returns whether there was any.
    pub(super) fn end_of_statement(&mut self, variables: &[usize]) -> Result<bool, Remark> {
        let start = self.token.piece.start;
        let mut skip = |is_wanted: &dyn Fn(Token, Token) -> bool| {
            if !self.token.starts_line && is_wanted(self.token, self.peek()) {
                self.advance();
            }
        };
        skip(&|token, _| token.kind == Kind::Comma);
        skip(&|token, next| token.piece.text == "and" && domain_at(next).is_some());
        let mut domain = domain_at(self.token).filter(|_| !variables.is_empty());
        if domain.is_some() {
            self.advance();
        } else if self.token.piece.text == "∈" && !variables.is_empty() {
            let (sign, mut set) = (self.advance(), String::new());
            while !self.token.starts_line && domain_named(&set).is_none() {
                set += self.advance().text;
            }
            let known =
                "After {} write {0, 1} or Z+. For other sets, write the bounds and integer.";
            domain = Some(domain_named(&set).ok_or_else(|| sign.remark(known))?);
        }
        for (&position, domain) in variables.iter().zip(domain.iter().cycle()) {
            match domain {
                Domain::Free => self.builder.set_free(position),
                Domain::Integer | Domain::Binary => self.builder.variable(position).integer = true,
            }
            self.binary.extend(matches!(domain, Domain::Binary).then_some(position));
        }
        if domain.is_some() {
            self.accept(Kind::Comma);
        }
        Ok(self.token.piece.start != start)
    }
}
