//! A lecturer's own exercise: one iteration by hand on any small problem.
//!
//! An exercise and a hand-in travel as links or files, so nothing in them may be renamed. A hand-in
//! holds answers and no marks: those are worked out again by whoever marks it.

mod class;
mod embedded;
mod marking;
mod paper;
#[cfg(test)]
mod tests;
mod variant;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use class::{Class, Mark, Student, is_hand_in};
pub use paper::{Paper, Sheet};

use crate::formats::link;
use crate::model::{Document, InputError};
use crate::solver::NamedValues;

/// What stands before the packed text, after the `#` of a link.
const EXERCISE_LINK: &str = "exercise=";
const HAND_IN_LINK: &str = "hand-in=";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    pub title: String,
    #[serde(with = "embedded")]
    pub problem: Document,
    /// The design that is priced.
    pub design: NamedValues,
    pub topics: Vec<Topic>,
    /// Whether only a Pareto-optimal cut has full marks. Otherwise any tight one has.
    pub wants_pareto: bool,
    /// Whether a student can check answers and read the solutions.
    pub shows_solutions: bool,
    /// Whether a student's name changes the costs.
    pub varies: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Value,
    Duals,
    Cut,
    NextDesign,
}

impl Topic {
    pub const ALL: [Self; 4] = [Self::Value, Self::Duals, Self::Cut, Self::NextDesign];

    /// What is asked unless the lecturer chooses. Duals are asked for only where each customer or
    /// flow has its own.
    pub fn usual(problem: &Document) -> Vec<Self> {
        let is_coupled = problem.class().capacities || problem.class().congestion;
        Self::ALL.into_iter().filter(|&topic| topic != Self::Duals || !is_coupled).collect()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Value => "The subproblem's value",
            Self::Duals => "The duals",
            Self::Cut => "The cut",
            Self::NextDesign => "The next design",
        }
    }
}

/// As they were typed. A dual or a variable that is left blank is 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Answers {
    pub value: String,
    pub duals: BTreeMap<String, String>,
    pub cut: String,
    pub design: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    pub exercise: Exercise,
    /// A name or a number.
    pub student: String,
    pub answers: Answers,
}

impl Exercise {
    /// What follows `#` in its link. `None` if that would be too long.
    pub fn link(&self) -> Option<String> {
        packed(EXERCISE_LINK, self)
    }
}

fn packed(prefix: &str, value: &impl Serialize) -> Option<String> {
    link::pack(value)
        .filter(|text| text.len() <= link::LINK_CHARACTERS)
        .map(|text| format!("{prefix}{text}"))
}

impl HandIn {
    pub fn blank(exercise: Exercise) -> Self {
        Self { exercise, student: String::new(), answers: Answers::default() }
    }

    pub fn link(&self) -> Option<String> {
        packed(HAND_IN_LINK, self)
    }

    /// A text file, which says what it is and then holds the link.
    pub fn file(&self, address: &str) -> Option<String> {
        let line = |text: &str| text.replace(['\n', '\r', '#'], " ");
        let (title, student) = (line(&self.exercise.title), line(&self.student));
        Some(format!("Corepoint hand-in\n{title}\n{student}\n\n{address}#{}\n", self.link()?))
    }

    /// Opens what follows `#`, if it is an exercise or a hand-in.
    pub fn of_link(text: &str) -> Option<Result<Self, InputError>> {
        let blank = || Some(link::unpack(text.strip_prefix(EXERCISE_LINK)?).map(Self::blank));
        text.strip_prefix(HAND_IN_LINK).map(link::unpack).or_else(blank)
    }
}
