//! What the user adds to the files, and what comes back. All of it crosses to the page's worker.

use serde::{Deserialize, Serialize};

use super::{Role, TableReport};
use crate::model::{Document, Feature, InputError, RouteChoice};

/// A file, or pasted text. The name is only for messages: formats are recognised by content.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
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
}

/// What a file may leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Topic {
    /// Whether rows of bare numbers are a benchmark file or a table.
    Format,
    /// Whether `1,234` has a decimal comma or a thousands separator.
    Decimal,
    /// What a table lists: a [`TableKind`](super::TableKind).
    Table,
    /// Whether the first row names the columns.
    Header,
    /// Whether the rows of a distance matrix are customers or sites.
    Rows,
    /// Whether arcs are one-way, where no column says.
    Direction,
}

impl Topic {
    pub const ALL: [Self; 6] =
        [Self::Format, Self::Decimal, Self::Table, Self::Header, Self::Rows, Self::Direction];

    /// Its name on the command line, and the answers that it takes.
    pub fn words(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Format => ("format", &["benchmark", "table"]),
            Self::Decimal => ("decimal", &["point", "comma"]),
            Self::Table => {
                ("table", &["nodes", "arcs", "flows", "distances", "flow-matrix", "ignored"])
            }
            Self::Header => ("header", &["yes", "no"]),
            Self::Rows => ("rows", &["customers", "sites"]),
            Self::Direction => ("direction", &["two-way", "one-way"]),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// A position among the table reports, or `None` for all tables.
    pub table: Option<usize>,
    pub topic: Topic,
    /// One of the topic's [words](Topic::words).
    pub value: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnChoice {
    /// A position among the table reports, or `None` for every table that has the column.
    pub table: Option<usize>,
    pub column: ColumnName,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ColumnName {
    /// A position among the report's columns.
    Position(usize),
    Heading(String),
}

/// A true ambiguity. To settle it, read again with one of its answers in the options.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub text: String,
    /// Each answer, with the words for its button.
    pub choices: Vec<(Answer, String)>,
}

impl Question {
    pub(super) fn new(
        table: Option<usize>,
        topic: Topic,
        text: impl Into<String>,
        choices: &[(&str, &str)],
    ) -> Box<Self> {
        let choice = |&(value, label): &(&str, &str)| {
            (Answer { table, topic, value: value.into() }, label.into())
        };
        Box::new(Self { text: text.into(), choices: choices.iter().map(choice).collect() })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub document: Document,
    pub warnings: Vec<String>,
    pub tables: Vec<TableReport>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    pub question: Option<Box<Question>>,
    /// How the tables were taken, so that a wrong column can be corrected.
    pub tables: Vec<TableReport>,
}

impl ReadError {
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
        Self { message, question: None, tables: Vec::new() }
    }
}
