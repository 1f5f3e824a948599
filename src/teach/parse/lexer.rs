//! Plain text, Unicode mathematics and LaTeX, to one kind of token.

use std::ops::Range;

use super::names::{Names, Target};
use super::{Bounded, ParseError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// With the number of decimal places that it was typed to.
    Number(f64, i32),
    Choice(Target),
    Cost(Bounded),
    /// Σy, over every choice.
    AllChoices,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Fraction,
    /// With the bracket that must close it.
    Open(char),
    Close(char),
    AtLeast,
    AtMost,
}

pub struct Lexer<'a> {
    pub(super) text: &'a [char],
    pub(super) at: usize,
    pub(super) names: &'a Names,
}

/// LaTeX commands that only space, size or restyle what follows.
const LAYOUT: &str = "left right big Big bigl bigr Bigl Bigr quad qquad displaystyle textstyle \
    nonumber notag allowbreak text textrm textit mathrm mathit operatorname mbox limits";

pub fn tokens(text: &[char], names: &Names) -> Result<Vec<(Token, Range<usize>)>, ParseError> {
    let (mut lexer, mut tokens) = (Lexer { text, at: 0, names }, Vec::new());
    while lexer.at < text.len() {
        let start = lexer.at;
        match lexer.token() {
            Ok(token) => tokens.extend(token.map(|token| (token, start..lexer.at))),
            Err(message) => return Err(ParseError { message, at: start..lexer.at.max(start + 1) }),
        }
    }
    Ok(tokens)
}

impl Lexer<'_> {
    pub(super) fn peek(&self, ahead: usize) -> Option<char> {
        self.text.get(self.at + ahead).copied()
    }

    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let found = expected.chars().enumerate().all(|(k, c)| self.peek(k) == Some(c));
        self.at += if found { expected.chars().count() } else { 0 };
        found
    }

    pub(super) fn run(&mut self, accepts: impl Fn(char) -> bool) -> String {
        let run: String = self.text[self.at..].iter().take_while(|&&c| accepts(c)).collect();
        self.at += run.chars().count();
        run
    }

    fn is_digit(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_ascii_digit())
    }

    fn token(&mut self) -> Result<Option<Token>, String> {
        let first = self.text[self.at];
        if self.is_digit(0) || (first == '.' && self.is_digit(1)) {
            return self.number().map(Some);
        }
        if let Some(target) = self.own_name() {
            return Ok(Some(Token::Choice(target)));
        }
        if self.eat("Σ") || self.eat("∑") {
            return self.sum().map(Some);
        }
        if first.is_alphabetic() {
            return self.word().map(Some);
        }
        if self.eat(">=") || self.eat("=>") {
            return Ok(Some(Token::AtLeast));
        }
        if self.eat("<=") || self.eat("=<") {
            return Ok(Some(Token::AtMost));
        }
        self.at += 1;
        Ok(Some(match first {
            '+' => Token::Plus,
            '-' | '−' | '–' | '—' | '‐' | '‑' => Token::Minus,
            '*' | '·' | '×' | '⋅' | '∗' => Token::Times,
            '/' | '÷' | '⁄' => Token::Over,
            '^' => Token::Power,
            '≥' | '⩾' | '≧' => Token::AtLeast,
            '≤' | '⩽' | '≦' => Token::AtMost,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' if self.eat("}") => return Ok(None),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(first),
            '½' => Token::Number(0.5, 0),
            '⅓' => Token::Number(1.0 / 3.0, 0),
            '⅔' => Token::Number(2.0 / 3.0, 0),
            '¼' => Token::Number(0.25, 0),
            '¾' => Token::Number(0.75, 0),
            '\\' => return self.command(),
            '$' | '&' | '~' | '\u{200b}' | '\u{2062}' | '\u{feff}' => return Ok(None),
            '.' | ',' | ';' if self.text[self.at..].iter().all(|c| c.is_whitespace()) => {
                return Ok(None);
            }
            _ if first.is_whitespace() => return Ok(None),
            '>' | '<' | '=' => return Err(format!("A cut has >= or <=, not “{first}”.")),
            _ => return Err(format!("“{first}” has no meaning in a cut.")),
        }))
    }

    fn number(&mut self) -> Result<Token, String> {
        let digits = |lexer: &mut Self| lexer.run(|c| c.is_ascii_digit());
        let (mut whole, mut fraction) = (digits(self), String::new());
        while self.eat("{,}") {
            whole += &digits(self);
        }
        if self.is_digit(1) && (self.eat(".") || self.eat(",")) {
            let has_comma = self.text[self.at - 1] == ',';
            fraction = digits(self);
            if has_comma && fraction.len() == 3 && whole != "0" {
                return Err(format!(
                    "“{whole},{fraction}” could be {whole}{fraction} or {whole}.{fraction}. \
                     Write one of those."
                ));
            }
        }
        let signed = matches!(self.peek(1), Some('+' | '-')) && self.is_digit(2);
        let mut exponent = 0;
        if (signed || self.is_digit(1)) && (self.eat("e") || self.eat("E")) {
            let sign = if self.eat("-") { -1 } else { 1 };
            self.eat("+");
            exponent = sign * digits(self).parse().unwrap_or(999).min(999);
        }
        match format!("0{whole}.{fraction}0e{exponent}").parse::<f64>() {
            Ok(value) if value.is_finite() => {
                let places = if fraction.is_empty() { 0 } else { fraction.len() as i32 - exponent };
                Ok(Token::Number(value, places))
            }
            _ => Err("This number is too large.".into()),
        }
    }

    fn command(&mut self) -> Result<Option<Token>, String> {
        let name = self.run(|c| c.is_ascii_alphabetic());
        Ok(Some(match name.as_str() {
            // `\,`, `\\`, `\[` and the like.
            "" => {
                self.at = self.text.len().min(self.at + 1);
                return Ok(None);
            }
            "begin" | "end" => {
                self.run(|c| c != '}');
                self.eat("}");
                return Ok(None);
            }
            "ge" | "geq" | "geqslant" => Token::AtLeast,
            "le" | "leq" | "leqslant" => Token::AtMost,
            "cdot" | "times" => Token::Times,
            "frac" | "tfrac" | "dfrac" => Token::Fraction,
            "theta" | "eta" => self.cost(Bounded::Subproblem, "")?,
            "sum" => self.sum()?,
            _ if LAYOUT.split(' ').any(|known| known == name) => return Ok(None),
            _ => return Err(format!("“\\{name}” has no meaning in a cut.")),
        }))
    }
}
