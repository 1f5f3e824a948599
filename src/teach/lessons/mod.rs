//! Lessons: Markdown that sets the page up, takes its numbers from the solver, and asks for a
//! prediction before it reveals. `docs/lessons.md` describes the format.

mod expression;
mod oracle;
mod progress;
mod quantity;
mod reader;
mod stage;
#[cfg(test)]
mod tests;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use progress::{Progress, Reply};
pub use reader::read;
pub use stage::{Stage, named_values};

use crate::present::explain::{Formula, Prose};

macro_rules! bundled {
    ($($name:literal),*) => { [$(include_str!(concat!("../../../www/lessons/", $name, ".md"))),*] };
}

pub const BUNDLED: [&str; 18] = bundled![
    "01-what-benders-does",
    "02-where-a-cut-comes-from",
    "03-many-tight-cuts",
    "04-neighborhoods",
    "05-core-points",
    "06-strong-cuts",
    "07-feasibility-cuts",
    "08-when-heuristics-fail",
    "09-formulation",
    "10-dantzig-wolfe",
    "11-one-complicating-variable",
    "12-fixed-charge-transport",
    "13-three-scenarios",
    "14-the-derivation",
    "15-one-tree",
    "16-braess-paradox",
    "17-generalised-cuts",
    "18-capacities"
];

/// The parts of the course, each with its lessons' places in [`BUNDLED`].
pub const COURSE: [(&str, Range<usize>); 5] = [
    ("The loop, on a map", 0..2),
    ("Choosing a strong cut", 2..7),
    ("Heuristics and formulations", 7..10),
    ("Any model, as the textbooks tell it", 10..15),
    ("Roads and depots that fill up", 15..18),
];

/// A bundled lesson's title and summary, without the cost of reading it.
pub fn blurb(markdown: &str) -> (&str, &str) {
    let mut lines = markdown.lines().filter(|line| !line.is_empty());
    (lines.next().unwrap_or("").trim_start_matches("# "), lines.next().unwrap_or(""))
}

/// A lesson with all its numbers and answers worked out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    /// The problem files that its stages name by position.
    pub problems: Vec<String>,
    /// At least one.
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub heading: String,
    pub opening: Passage,
    /// With what is revealed once it is answered.
    pub question: Option<(Question, Passage)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Passage {
    pub stage: Stage,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Paragraph(Prose),
    List(Vec<Prose>),
    Formula(Formula),
    Code(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    Number(f64),
    /// The options, and the position of the right one.
    Choice(Vec<String>, usize),
}
