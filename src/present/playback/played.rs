//! A whole run, for tests.

use super::{Drawing, Focus, Moment, Position, Run};
use crate::model::Document;
use crate::solver::cuts::CutRule;
use crate::solver::{self, Settings};

pub struct Played {
    pub drawing: Drawing,
    pub settings: Settings,
    pub run: Run,
    pub focus: Focus,
}

impl Played {
    pub fn new(document: Document, settings: Settings) -> Self {
        let (events, _) = solver::solve(&crate::testing::problem(&document), &settings);
        let (drawing, mut run) = (Drawing::new(document.into()).unwrap(), Run::default());
        events.into_iter().for_each(|event| run.record(event, 0.0));
        Self { drawing, settings, run, focus: Focus::default() }
    }

    /// A bundled example, under a cut rule.
    pub fn example(id: &str, rule: CutRule) -> Self {
        Self::new(crate::testing::example(id), Settings { rule, ..Settings::default() })
    }

    pub fn at(&self, position: Position) -> Moment<'_> {
        let Self { drawing, settings, run, focus } = self;
        Moment { drawing, settings, run, position, focus }
    }

    pub fn after(&self, steps: usize) -> Moment<'_> {
        self.at(Position::after(steps))
    }

    /// The start, the steps of the first iterations, and the end.
    pub fn moments(&self, iterations: usize) -> impl Iterator<Item = Moment<'_>> {
        let steps = 0..=4 * self.run.iterations.len().min(iterations);
        steps.map(|steps| self.after(steps)).chain([self.at(Position::End)])
    }
}
