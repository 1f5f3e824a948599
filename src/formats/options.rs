//! What the user adds to the files, and what comes back. All of it crosses to the page's worker.

use serde::{Deserialize, Serialize};

use super::{Answer, ColumnChoice, Question, Remedy, RowText, TableReport, Topic};
use crate::model::{Document, Feature, InputError, RouteChoice};

/// A file, or pasted text. The name is only for messages: formats are recognised by content.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    /// How the name of pasted text begins, and so that of a problem which is made from it.
    pub const PASTED: &str = "Pasted text";
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// A name from [`Kind::name`](crate::model::Kind::name).
    pub kind: Option<String>,
    /// Implies `p-median`.
    pub p: Option<usize>,
    /// Implies `optimal-network`.
    pub budget: Option<f64>,
    pub overrides: super::Overrides,
    pub fixed_cost_factor: Option<f64>,
    pub routing: Option<RouteChoice>,
    pub ignore: Vec<Feature>,
    /// Of two answers on one topic, the later counts.
    pub answers: Vec<Answer>,
    /// Of two choices for one column or one role, the later counts.
    pub columns: Vec<ColumnChoice>,
    /// Rows that the user has put right. Of two for one row, the later counts.
    pub corrections: Vec<RowText>,
    /// A problem file, as text, that tables are merged into. Any other format replaces it.
    pub base: Option<String>,
}

impl ReadOptions {
    /// The kind of problem that the user named or implied.
    pub(super) fn kind_name(&self) -> Option<&str> {
        let implied = self.p.map(|_| "p-median").or(self.budget.map(|_| "optimal-network"));
        self.kind.as_deref().or(implied)
    }

    pub(super) fn answer(&self, table: Option<usize>, topic: Topic) -> Option<&str> {
        let fits = |answer: &&Answer| answer.table.is_none() || answer.table == table;
        let mut answers = self.answers.iter().filter(fits);
        answers.rfind(|answer| answer.topic == topic).map(|answer| answer.value.as_str())
    }

    /// The user's answer if it is one of the choices, or else the question.
    pub(super) fn require(
        &self,
        table: Option<usize>,
        topic: Topic,
        text: &str,
        choices: &[(&str, &str)],
    ) -> Result<&str, ReadError> {
        let is_offered = |answer: &&str| choices.iter().any(|choice| choice.0 == *answer);
        self.answer(table, topic).filter(is_offered).ok_or_else(|| topic.ask(table, text, choices))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub document: Document,
    pub warnings: Vec<String>,
    pub tables: Vec<TableReport>,
    /// Whether tables gave fixed costs and distances, and nothing gave a rate between them.
    pub wants_rate: bool,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    pub question: Option<Box<Question>>,
    /// The row at fault, so that it can be put right.
    pub row: Option<Box<RowText>>,
    /// How the tables were taken, so that a wrong column can be corrected.
    pub tables: Vec<TableReport>,
}

impl ReadError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), question: None, row: None, tables: Vec::new() }
    }

    pub(super) fn asking(text: &str, choices: Vec<(Remedy, String)>) -> Self {
        Self { question: Some(Box::new(Question { choices })), ..Self::new(text) }
    }

    pub(super) fn in_file(mut self, name: &str) -> Self {
        self.message = match self.message.strip_prefix("Line ") {
            _ if name.is_empty() => return self,
            Some(rest) => format!("{name}, line {rest}"),
            None => format!("{name}: {}", self.message),
        };
        self
    }
}

impl From<InputError> for ReadError {
    fn from(InputError(message): InputError) -> Self {
        Self::new(message)
    }
}
