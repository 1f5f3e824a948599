//! An inequality, with its sums, products and brackets, by recursive descent.

use std::ops::Range;

use super::ParseError;
use super::lexer::Token;
use super::linear::{Linear, Rounded, Term};
use super::precision::Precision;

const NESTING: usize = 40;
/// Terms that short sums may expand to, in all.
const EXPANSION: usize = 200_000;

pub struct Grammar<'a> {
    pub tokens: &'a [(Token, Range<usize>)],
    pub choices: usize,
    pub precision: Precision,
    pub next: usize,
    pub expanded: usize,
}

type Parsed = Result<Linear, ParseError>;

impl Grammar<'_> {
    /// The expression that the cut keeps at or below zero.
    pub fn excess(&mut self, sense: f64) -> Parsed {
        let mut left = self.sum(0)?;
        let sign = match self.peek() {
            None if left.0.contains_key(&Term::Cost) => {
                return Err(self.error(0, "A cut that names the cost needs >= or <=."));
            }
            None => {
                left.add(Linear::of(Term::Cost, Rounded::exact(1.0)), -1.0);
                sense
            }
            Some(relation @ (Token::AtLeast | Token::AtMost)) => {
                self.next += 1;
                left.add(self.sum(0)?, -1.0);
                if relation == Token::AtMost { 1.0 } else { -1.0 }
            }
            Some(_) => 0.0,
        };
        match self.peek() {
            None => Ok(left.times(Rounded::exact(sign))),
            Some(Token::Close(_)) => Err(self.error(self.next, "This bracket was never opened.")),
            Some(Token::Power) => Err(self.error(self.next, "Put this power in brackets.")),
            Some(_) => Err(self.error(self.next, "A cut has only one >= or <=.")),
        }
    }

    fn peek(&self) -> Option<Token> {
        self.tokens.get(self.next).map(|token| token.0)
    }

    /// An error at a token, or at the last one if the text has ended.
    fn error(&self, token: usize, message: &str) -> ParseError {
        let at = self.tokens.get(token).or(self.tokens.last()).map(|token| token.1.clone());
        ParseError { message: message.into(), at: at.unwrap_or(0..0) }
    }

    fn sum(&mut self, depth: usize) -> Parsed {
        let mut sum = self.product(depth)?;
        while matches!(self.peek(), Some(Token::Plus | Token::Minus)) {
            sum.add(self.product(depth)?, 1.0);
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Parsed {
        let mut product = self.signed(depth)?;
        loop {
            let (operator, at) = (self.peek(), self.next);
            match operator {
                Some(Token::Times | Token::Over) => self.next += 1,
                Some(Token::Number(..)) => {
                    return Err(self.error(at, "A + or − is missing before this number."));
                }
                Some(
                    Token::Choice(_)
                    | Token::Cost(_)
                    | Token::AllChoices
                    | Token::Fraction
                    | Token::Open(_),
                ) => {}
                _ => return Ok(product),
            }
            let factor = self.signed(depth)?;
            product = match (product.as_constant(), factor.as_constant()) {
                _ if operator == Some(Token::Over) => self.divide(product, &factor, at)?,
                (_, Some(constant)) => product.times(constant),
                (Some(constant), None) => factor.times(constant),
                (None, None) => {
                    let message = "A cut is linear, so variables can't be multiplied. \
                                   Is a + or − missing?";
                    return Err(self.error(at, message));
                }
            };
            self.spend(product.0.len(), at)?;
        }
    }

    fn spend(&mut self, terms: usize, at: usize) -> Result<(), ParseError> {
        self.expanded += terms;
        if self.expanded > EXPANSION {
            return Err(self.error(at, "This cut has too many terms."));
        }
        Ok(())
    }

    fn divide(&self, above: Linear, below: &Linear, at: usize) -> Parsed {
        match below.as_constant() {
            None => Err(self.error(at, "A cut is linear, so it can't divide by a variable.")),
            Some(below) if below.value == 0.0 => Err(self.error(at, "This divides by zero.")),
            Some(below) => Ok(above.times(below.reciprocal())),
        }
    }

    fn sign(&mut self) -> f64 {
        let mut sign = 1.0;
        while let Some(token @ (Token::Plus | Token::Minus)) = self.peek() {
            sign *= if token == Token::Minus { -1.0 } else { 1.0 };
            self.next += 1;
        }
        sign
    }

    fn signed(&mut self, depth: usize) -> Parsed {
        let sign = self.sign();
        let mut base = self.atom(depth)?;
        if self.peek() == Some(Token::Power) {
            let at = self.next;
            self.next += 1;
            let exponent_sign = self.sign();
            let (Some(number), Some(exponent)) =
                (base.as_constant(), self.atom(depth)?.as_constant())
            else {
                return Err(self.error(at, "A cut is linear, so only numbers have powers."));
            };
            let power = libm::pow(number.value, exponent_sign * exponent.value);
            base = Linear::of(Term::Constant, Rounded::exact(power));
        }
        Ok(base.times(Rounded::exact(sign)))
    }

    fn atom(&mut self, depth: usize) -> Parsed {
        let (token, at, one) = (self.peek(), self.next, Rounded::exact(1.0));
        if depth > NESTING {
            return Err(self.error(at, "There are too many brackets inside brackets."));
        }
        self.next += 1;
        match token {
            Some(Token::Number(value, places)) => {
                let radius = self.precision.radius(value, places);
                Ok(Linear::of(Term::Constant, Rounded { value, radius }))
            }
            Some(Token::Choice(Some(choice))) => Ok(Linear::of(Term::Choice(choice), one)),
            Some(Token::Choice(None)) => Ok(Linear::default()),
            Some(Token::Cost(_)) => Ok(Linear::of(Term::Cost, one)),
            Some(Token::AllChoices) => {
                self.spend(self.choices, at)?;
                Ok(Linear((0..self.choices).map(|choice| (Term::Choice(choice), one)).collect()))
            }
            Some(Token::Fraction) => {
                let above = self.atom(depth + 1)?;
                let below = self.atom(depth + 1)?;
                self.divide(above, &below, at)
            }
            Some(Token::Open(close)) => {
                let inside = self.sum(depth + 1)?;
                if self.peek() != Some(Token::Close(close)) {
                    return Err(self.error(at, &format!("This bracket has no closing “{close}”.")));
                }
                self.next += 1;
                Ok(inside)
            }
            Some(_) => Err(self.error(at, "A number or a variable is missing before this.")),
            None => Err(self.error(at, "A number or a variable is missing after this.")),
        }
    }
}
