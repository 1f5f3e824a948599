//! A lesson, read and worked out. The Markdown parser and the solver both stay in the worker.

use super::*;
use crate::teach::lessons::{self, Lesson};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadLesson(pub Rc<str>);

impl Query for ReadLesson {
    const READS_DOCUMENT: bool = false;
    type Answer = Lesson;

    fn answer(self, _: &Context<Lesson>) -> Result<Lesson, InputError> {
        lessons::read(&self.0)
    }
}
