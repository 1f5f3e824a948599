//! What a person is told about an answer.

use serde::{Deserialize, Serialize};

use super::Bounded;
use crate::present::explain::Prose;
use crate::solver::cuts::Cut;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grade {
    #[default]
    Wrong,
    /// It holds, but a better answer exists or may exist.
    Partly,
    Right,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Feedback {
    pub grade: Grade,
    pub headline: String,
    pub reason: Prose,
    /// A better cut, which the reason refers to.
    pub better: Option<Cut>,
    /// What the answer's cut bounds, so that the better one is written in the same way.
    pub bounded: Bounded,
    /// The design that the reason speaks of.
    pub witness: Option<Vec<f64>>,
    /// What to call it in the picture.
    pub witness_name: String,
    /// What was checked.
    pub scope: Prose,
}

impl Feedback {
    pub fn new(grade: Grade, headline: &str, reason: Prose) -> Self {
        Self { grade, headline: headline.into(), reason, ..Self::default() }
    }
}

pub fn right(reason: Prose) -> Feedback {
    Feedback::new(Grade::Right, "Right", reason)
}
