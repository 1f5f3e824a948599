//! The lesson or the homework in hand.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Action, State};
use crate::formats::json;
use crate::model::{Document, layout};
use crate::present::playback::{Focus, Pointed, Preview};
use crate::present::views::Layout;
use crate::teach::exercise::HandIn;
use crate::teach::homework::Work;
use crate::teach::lessons::{BUNDLED, Lesson, Progress, Reply, Stage};

/// What guides the person, in the panel. It is stored, so nothing here may be renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Activity {
    /// A lesson's Markdown. It has no progress until it has been read and its first page shown.
    Lesson {
        text: Rc<str>,
        progress: Option<Progress>,
    },
    Homework {
        number: u32,
        work: Rc<Work>,
    },
    /// A lecturer's own exercise, with what the student has filled in.
    Exercise(Rc<HandIn>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    /// Sets the page's picture up again.
    Stay,
    Forward,
    Backward,
    Reply(Reply),
}

/// A lesson as the worker has read it, with its problems.
#[derive(Debug)]
pub struct OpenLesson {
    lesson: Rc<Lesson>,
    problems: Vec<Rc<Document>>,
}

impl Activity {
    pub fn lesson(text: &str) -> Self {
        Self::Lesson { text: text.into(), progress: None }
    }

    pub fn homework(number: u32) -> Self {
        Self::Homework { number, work: Rc::default() }
    }

    /// Its place among the bundled lessons, from 0.
    pub fn lesson_number(&self) -> Option<usize> {
        let Self::Lesson { text, .. } = self else { return None };
        BUNDLED.iter().position(|&bundled| bundled == &**text)
    }

    pub fn next_lesson(&self) -> Option<Self> {
        BUNDLED.get(self.lesson_number()? + 1).map(|text| Self::lesson(text))
    }
}

impl State {
    pub fn is_in_lesson(&self) -> bool {
        matches!(self.activity, Some(Activity::Lesson { .. }))
    }

    pub fn homework(&self) -> Option<(u32, &Rc<Work>)> {
        let Activity::Homework { number, work } = self.activity.as_ref()? else { return None };
        Some((*number, work))
    }

    pub fn exercise(&self) -> Option<&Rc<HandIn>> {
        if let Activity::Exercise(hand_in) = self.activity.as_ref()? { Some(hand_in) } else { None }
    }

    pub(super) fn fill_in(&mut self, filled: Rc<HandIn>) {
        if let Some(Activity::Exercise(hand_in)) = &mut self.activity {
            *hand_in = filled;
        }
    }

    /// `None` until it has been read.
    pub fn lesson(&self) -> Option<(&Lesson, &Progress)> {
        let Activity::Lesson { progress, .. } = self.activity.as_ref()? else { return None };
        Some((&self.open_lesson.as_ref()?.lesson, progress.as_ref()?))
    }

    /// What the lesson's page asks to be shown.
    pub fn lesson_stage(&self) -> Option<&Stage> {
        self.lesson().map(|(lesson, progress)| &progress.passage(lesson).stage)
    }

    /// Whether the picture is no longer the one that the lesson speaks of.
    pub fn has_strayed(&self) -> bool {
        self.lesson_stage().zip(self.open_lesson.as_ref()).is_some_and(|(stage, open)| {
            open.problems[stage.problem] != *self.document()
                || (&*self.settings, self.aim) != (&stage.settings, stage.position)
        })
    }

    pub(super) fn begin(&mut self, activity: Option<Activity>) {
        if self.activity.is_some() {
            let focus = &mut self.focus;
            (focus.preview, focus.pointed, focus.posed) = (None, None, None);
            (focus.reach_by_hand, focus.shows_costs) = (None, false);
        }
        self.playing &= activity.is_none();
        (self.activity, self.open_lesson, self.dialog) = (activity, None, None);
    }

    /// What an action means while a lesson or homework leads the way.
    pub(super) fn guided(&self, action: Action) -> Option<Action> {
        use Action::{Back, BackIteration, Play, Solve, Step, StepIteration};
        match (&self.activity, action) {
            (Some(Activity::Lesson { .. }), Step | StepIteration) => {
                Some(Action::Turn(Turn::Forward))
            }
            (Some(Activity::Lesson { .. }), Back | BackIteration) => {
                Some(Action::Turn(Turn::Backward))
            }
            (Some(_), Step | StepIteration | Back | BackIteration | Play | Solve) => None,
            (_, action) => Some(action),
        }
    }

    pub(super) fn answer(&mut self, answers: Rc<Work>) {
        if let Some(Activity::Homework { work, .. }) = &mut self.activity {
            *work = answers;
        }
    }

    pub(super) fn take_lesson(&mut self, read: &str, lesson: Rc<Lesson>) {
        let Some(Activity::Lesson { text, progress }) = &mut self.activity else { return };
        let problem = |file: &String| {
            let mut document = json::parse_own(file).ok()?;
            layout::place_missing(&mut document);
            Some(Rc::new(document))
        };
        let problems = lesson.problems.iter().map(problem).collect::<Option<Vec<_>>>();
        let Some(problems) = problems.filter(|_| **text == *read) else { return };
        let is_resumed = progress.as_ref().is_some_and(|progress| progress.fits(&lesson));
        if !is_resumed {
            *progress = Some(Progress::default());
        }
        self.open_lesson = Some(Rc::new(OpenLesson { lesson, problems }));
        if !is_resumed || !self.has_strayed() {
            self.set_stage();
        }
    }

    pub(super) fn turn(&mut self, turn: Turn) {
        let Some(open) = self.open_lesson.clone() else { return };
        let next = self.activity.as_ref().and_then(Activity::next_lesson);
        let Some(Activity::Lesson { progress: Some(progress), .. }) = &mut self.activity else {
            return;
        };
        match turn {
            Turn::Forward if progress.is_at_end(&open.lesson) => return self.begin(next),
            Turn::Forward => progress.advance(&open.lesson),
            Turn::Backward => progress.go_back(&open.lesson),
            Turn::Reply(reply) if progress.question(&open.lesson).is_some() => {
                progress.reply(reply)
            }
            Turn::Reply(_) | Turn::Stay => {}
        }
        self.set_stage();
    }

    fn set_stage(&mut self) {
        let Some((stage, open)) = self.lesson_stage().cloned().zip(self.open_lesson.clone()) else {
            return;
        };
        if open.problems[stage.problem] != *self.document() {
            self.apply(Action::Open(Rc::clone(&open.problems[stage.problem])));
        }
        self.configure(stage.settings);
        self.go_to(stage.position);
        self.layout = Layout::Learn;
        self.show_view(stage.view.unwrap_or(Layout::Learn.first_view()));
        self.focus = Focus {
            block: stage.follows,
            reach_by_hand: stage.reach,
            shows_core_point: stage.shows_core_point,
            shows_costs: stage.shows_costs,
            is_plain: stage.is_plain,
            pointed: stage.pointed.map(Pointed::Term),
            ..Focus::default()
        };
        self.preview(stage.preview.map(|(design, caption)| Preview {
            design,
            caption,
            marked: Vec::new(),
        }));
        (self.tool, self.wide) = (super::Tool::Select, false);
    }
}
