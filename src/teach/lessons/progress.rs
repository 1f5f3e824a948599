//! A person's way through a lesson.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Lesson, Passage, Question};
use crate::present::explain::figure;
use crate::present::tolerance::UNSEEN;

/// A number this near the answer is right, since the page rounds what it shows.
const TOLERANCE: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Number(f64),
    Choice(usize),
}

/// It is stored, so a field may be added but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub page: usize,
    pub is_revealed: bool,
    replies: BTreeMap<usize, Reply>,
}

impl Question {
    fn accepts(&self, reply: Reply) -> bool {
        match (self, reply) {
            (Self::Number(answer), Reply::Number(given)) => {
                (given - answer).abs() <= TOLERANCE * answer.abs() + UNSEEN
            }
            (Self::Choice(_, right), Reply::Choice(given)) => given == *right,
            _ => false,
        }
    }

    fn words(&self, reply: Option<Reply>) -> String {
        match (self, reply) {
            (Self::Choice(options, _), Some(Reply::Choice(given))) => {
                format!("“{}”", options[given])
            }
            (Self::Choice(options, right), _) => format!("“{}”", options[*right]),
            (_, Some(Reply::Number(given))) => figure(given),
            (Self::Number(answer), _) => figure(*answer),
        }
    }
}

impl Lesson {
    fn question(&self, page: usize) -> Option<&Question> {
        Some(&self.pages.get(page)?.question.as_ref()?.0)
    }
}

impl Progress {
    /// Whether it can be of this lesson. A link may hold anything.
    pub fn fits(&self, lesson: &Lesson) -> bool {
        let answers = |(&page, reply): (&usize, &Reply)| match (lesson.question(page), reply) {
            (Some(Question::Choice(options, _)), Reply::Choice(at)) => *at < options.len(),
            (Some(Question::Number(_)), Reply::Number(_)) => true,
            _ => false,
        };
        self.page < lesson.pages.len() && self.replies.iter().all(answers)
    }

    pub fn passage<'a>(&self, lesson: &'a Lesson) -> &'a Passage {
        let page = &lesson.pages[self.page];
        page.question.as_ref().filter(|_| self.is_revealed).map_or(&page.opening, |asked| &asked.1)
    }

    /// The question that waits for an answer.
    pub fn question<'a>(&self, lesson: &'a Lesson) -> Option<&'a Question> {
        lesson.question(self.page).filter(|_| !self.is_revealed)
    }

    pub fn is_at_end(&self, lesson: &Lesson) -> bool {
        self.page + 1 == lesson.pages.len() && self.question(lesson).is_none()
    }

    /// Reveals the answer, or else turns the page.
    pub fn advance(&mut self, lesson: &Lesson) {
        if self.question(lesson).is_some() {
            self.is_revealed = true;
        } else if !self.is_at_end(lesson) {
            (self.page, self.is_revealed) = (self.page + 1, false);
        }
    }

    pub fn go_back(&mut self, lesson: &Lesson) {
        if self.is_revealed {
            self.is_revealed = false;
            self.replies.remove(&self.page);
        } else if let Some(page) = self.page.checked_sub(1) {
            (self.page, self.is_revealed) = (page, lesson.question(page).is_some());
        }
    }

    pub fn reply(&mut self, reply: Reply) {
        self.replies.insert(self.page, reply);
        self.is_revealed = true;
    }

    /// Once the answer is revealed: whether the prediction was right, if one was made, and the words.
    pub fn mark(&self, lesson: &Lesson) -> Option<(Option<bool>, String)> {
        let question = lesson.question(self.page).filter(|_| self.is_revealed)?;
        let (reply, answer) = (self.replies.get(&self.page).copied(), question.words(None));
        let is_right = reply.map(|reply| question.accepts(reply));
        let words = match is_right {
            None => format!("The answer is {answer}."),
            Some(true) => format!("Right: {answer}."),
            Some(false) => format!("You said {}. The answer is {answer}.", question.words(reply)),
        };
        Some((is_right, words))
    }

    /// The right predictions, and all that were made.
    pub fn score(&self, lesson: &Lesson) -> (usize, usize) {
        let is_right = |(page, reply): &(&usize, &Reply)| {
            lesson.question(**page).is_some_and(|question| question.accepts(**reply))
        };
        (self.replies.iter().filter(is_right).count(), self.replies.len())
    }
}
