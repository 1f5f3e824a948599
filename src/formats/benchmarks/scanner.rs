//! Words and numbers from a benchmark file. Lines are counted only when there is a fault to report.

use std::fmt::Display;

use crate::formats::message::{at_line, excerpt, line_of};
use crate::model::{InputError, limits};

#[derive(Clone)]
pub struct Scanner<'a> {
    /// The file from its start to the end of what may be read, which may be one line.
    text: &'a str,
    at: usize,
    whole_file: bool,
    /// What separates words, besides blanks.
    marks: &'static [u8],
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, whole_file: true, marks: b"" }
    }

    pub fn splitting_at(self, marks: &'static [u8]) -> Self {
        Self { marks, ..self }
    }

    fn is_gap(&self, byte: u8) -> bool {
        byte <= b' ' || self.marks.contains(&byte)
    }

    /// Where the next word starts.
    fn next_start(&self) -> Option<usize> {
        let rest = &self.text.as_bytes()[self.at..];
        Some(self.at + rest.iter().position(|&byte| !self.is_gap(byte))?)
    }

    pub fn word(&mut self) -> Option<&'a str> {
        let start = self.next_start()?;
        let rest = &self.text.as_bytes()[start..];
        self.at = start + rest.iter().position(|&byte| self.is_gap(byte)).unwrap_or(rest.len());
        Some(&self.text[start..self.at])
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().word()
    }

    pub fn words(mut self) -> impl Iterator<Item = &'a str> {
        std::iter::from_fn(move || self.word())
    }

    pub fn rest(&self) -> &'a str {
        self.text[self.at..].trim()
    }

    /// The next line that is neither blank nor a comment.
    pub fn line(&mut self) -> Option<Self> {
        loop {
            let start = self.next_start()?;
            self.at = self.text[start..].find('\n').map_or(self.text.len(), |end| start + end);
            if !self.text[start..].starts_with(['#', '~']) {
                let text = &self.text[..self.at];
                return Some(Self { text, at: start, whole_file: false, marks: self.marks });
            }
        }
    }

    pub fn lines(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || self.line())
    }

    /// The line of item `index`, from 0, of the `count` that the header promised.
    pub fn record(&mut self, what: &str, index: usize, count: usize) -> Result<Self, InputError> {
        let line = self.line();
        line.ok_or_else(|| {
            self.error(format!("the file ends after {index} of its {count} {what}."))
        })
    }

    pub fn header(&mut self) -> Result<Self, InputError> {
        self.line().ok_or_else(|| self.error("the file ends before its sizes are given."))
    }

    /// A fault on the line of the last word.
    pub fn error(&self, message: impl Display) -> InputError {
        at_line(line_of(self.text, self.at), message)
    }

    #[cold]
    pub fn expected(&self, what: impl Display, found: Option<&str>) -> InputError {
        self.error(match found {
            Some(word) => format!("expected {what}, found \"{}\".", excerpt(word)),
            None if self.whole_file => format!("expected {what}, but the file ends."),
            None => {
                let line = self.text.rsplit('\n').next().unwrap_or_default();
                format!("expected {what} after \"{}\".", excerpt(line.trim()))
            }
        })
    }

    /// A number of any sign.
    pub fn signed(&mut self, what: &str) -> Result<f64, InputError> {
        let word = self.word();
        match word.map(str::parse::<f64>) {
            Some(Ok(value)) if value.abs() <= limits::MAGNITUDE => Ok(value),
            Some(Ok(value)) if !value.is_nan() => {
                Err(self
                    .expected(format!("{what} within the limit of {:e}", limits::MAGNITUDE), word))
            }
            _ => Err(self.expected(what, word)),
        }
    }

    /// A cost, a demand or an amount.
    pub fn quantity(&mut self, what: &str) -> Result<f64, InputError> {
        let start = self.at;
        match self.signed(what)? {
            value if value >= 0.0 => Ok(value),
            _ => {
                let word = self.text[start..self.at].trim();
                Err(self.expected(format!("{what} that is not negative"), Some(word)))
            }
        }
    }

    /// A number of `things`, refused by name if it is past the limit.
    pub fn count(&mut self, things: &str, limit: usize) -> Result<usize, InputError> {
        let word = self.word();
        let Some(digits) = word.filter(|word| is_whole(word)) else {
            return Err(self.expected(format!("the number of {things}"), word));
        };
        digits.parse().ok().filter(|&count| count <= limit).ok_or_else(|| {
            self.error(format!("too many {things}: {}. The limit is {limit}.", excerpt(digits)))
        })
    }

    /// A node numbered from 1, as a position from 0.
    pub fn node(&mut self, count: usize) -> Result<usize, InputError> {
        let word = self.word();
        match word.map(str::parse::<usize>) {
            Some(Ok(number)) if (1..=count).contains(&number) => Ok(number - 1),
            _ => Err(self.expected(format!("a node from 1 to {count}"), word)),
        }
    }

    pub fn position(&mut self) -> Result<[f64; 2], InputError> {
        Ok([self.signed("an x coordinate")?, self.signed("a y coordinate")?])
    }

    pub fn end_of_line(mut self) -> Result<(), InputError> {
        match self.word() {
            None => Ok(()),
            word => Err(self.expected("the end of the line", word)),
        }
    }

    pub fn end_of_file(mut self, after: impl Display) -> Result<(), InputError> {
        match self.line() {
            None => Ok(()),
            Some(line) => Err(line.expected(format!("nothing after {after}"), Some(line.rest()))),
        }
    }
}

pub fn is_whole(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}
