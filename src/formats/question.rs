//! What a file may leave open, and the choices that settle it.

use serde::{Deserialize, Serialize};

use super::{ReadError, ReadOptions, Role};
use crate::model::Feature;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Topic {
    /// Whether rows of bare numbers are a benchmark file or a table.
    Format,
    /// The encoding of text that is not Unicode.
    Encoding,
    /// Whether `1,234` has a decimal comma or a thousands separator.
    Decimal,
    /// Whether `1:30` is 90 or 1.5.
    Times,
    /// What a table lists: a [`TableKind`](super::TableKind).
    Table,
    /// Whether the first row names the columns.
    Header,
    /// Whether the rows of a distance matrix are customers or sites.
    Rows,
    /// Whether the last row of a matrix is a place, or a field of each column's place.
    LastRow,
    /// What a zero between two places of a matrix means.
    Zeros,
    /// Whether arcs are one-way, where no column says.
    Direction,
    /// Whether a table's nodes are the only sites.
    Sites,
    /// Whether an arc's capacity is a hard limit, or the flow at which its delay applies.
    Capacity,
    /// That every demand is 1, although a column might give them.
    Demand,
    EmptyCost,
    EmptyFixedCost,
    /// Whether a name that is almost a known one is that one.
    Names,
    /// What becomes of a node that the distances or the arcs leave out.
    Missing,
    /// Which of two values for one thing counts.
    Conflict,
    /// How to take positions, where one table has degrees and another x and y.
    Positions,
}

/// The encodings that chardetng tells apart.
const ENCODINGS: [&str; 23] = [
    "windows-1250",
    "windows-1251",
    "windows-1252",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "windows-1257",
    "windows-1258",
    "windows-874",
    "iso-8859-2",
    "iso-8859-4",
    "iso-8859-5",
    "iso-8859-6",
    "iso-8859-7",
    "iso-8859-8",
    "ibm866",
    "koi8-u",
    "shift_jis",
    "euc-jp",
    "euc-kr",
    "gbk",
    "big5",
];

impl Topic {
    #[rustfmt::skip]
    pub const ALL: [Self; 19] = [
        Self::Format, Self::Encoding, Self::Decimal, Self::Times, Self::Table, Self::Header,
        Self::Rows, Self::LastRow, Self::Zeros, Self::Direction, Self::Sites, Self::Capacity,
        Self::EmptyCost, Self::EmptyFixedCost, Self::Names, Self::Missing, Self::Conflict,
        Self::Positions, Self::Demand,
    ];

    /// The question on this topic. Each choice is one of its answers, with the words for a button.
    pub(super) fn ask(
        self,
        table: Option<usize>,
        text: &str,
        choices: &[(&str, &str)],
    ) -> ReadError {
        let choice = |&(value, label): &(&str, &str)| (self.remedy(table, value), label.into());
        ReadError::asking(text, choices.iter().map(choice).collect())
    }

    pub(super) fn remedy(self, table: Option<usize>, value: &str) -> Remedy {
        Remedy::Answer(Answer { table, topic: self, value: value.into() })
    }

    /// Its name on the command line, the answers that it takes, and its label on the page.
    pub fn words(self) -> (&'static str, &'static [&'static str], &'static str) {
        const TABLES: [&str; 7] =
            ["nodes", "arcs", "flows", "pairs", "distances", "flow-matrix", "ignored"];
        const EDGES: [&str; 4] = ["place", "demand", "fixed-cost", "capacity"];
        match self {
            Self::Format => ("format", &["benchmark", "table"], "Format"),
            Self::Encoding => ("encoding", &ENCODINGS, "Encoding"),
            Self::Decimal => ("decimal", &["point", "comma"], "Decimal mark"),
            Self::Times => ("times", &["minutes", "hours"], "Times in"),
            Self::Table => ("table", &TABLES, "It lists"),
            Self::Header => ("header", &["yes", "no"], "It has headings"),
            Self::Rows => ("rows", &["customers", "sites"], "Rows are"),
            Self::LastRow => ("last-row", &EDGES, "Last row"),
            Self::Zeros => ("zeros", &["no-road", "free"], "A zero is"),
            Self::Direction => ("direction", &["two-way", "one-way"], "Arcs are"),
            Self::Sites => ("sites", &["these", "all"], "Sites are"),
            Self::Capacity => ("capacity", &["congestion", "limit"], "Capacity is for"),
            Self::Demand => ("demand", &["one"], "Demand"),
            Self::EmptyCost => ("empty-cost", &["length", "one", "excluded"], "Empty cost"),
            Self::EmptyFixedCost => ("empty-fixed-cost", &["excluded", "zero"], "Empty fixed cost"),
            Self::Names => ("names", &["nearest", "new"], "Unknown names"),
            Self::Missing => ("missing", &["leave-out", "keep"], "Missing nodes"),
            Self::Conflict => ("conflict", &["first", "last", "both"], "Of two values"),
            Self::Positions => ("positions", &["degrees", "plane"], "Positions"),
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

/// One row of a file or a sheet: the one at fault, or what the user puts in its place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RowText {
    /// A position among the files and sheets that hold tables.
    pub grid: usize,
    pub line: usize,
    /// With no cells, the row is left out.
    pub cells: Vec<String>,
}

/// A change to the options that settles a question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Remedy {
    Answer(Answer),
    Column(ColumnChoice),
    Kind(String),
    Ignore(Feature),
    Rate(f64),
}

impl Remedy {
    pub fn apply(self, options: &mut ReadOptions) {
        match self {
            Self::Answer(answer) => {
                // Another kind of table has other roles.
                if answer.topic == Topic::Table {
                    options.columns.retain(|choice| choice.table != answer.table);
                }
                options.answers.push(answer);
            }
            Self::Column(choice) => options.columns.push(choice),
            Self::Kind(kind) => options.kind = Some(kind),
            Self::Ignore(feature) => options.ignore.push(feature),
            Self::Rate(rate) => options.overrides.rate = Some(rate),
        }
    }
}

/// A true ambiguity. To settle it, apply one of its remedies and read again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// Each remedy, with the words for its button.
    pub choices: Vec<(Remedy, String)>,
}
