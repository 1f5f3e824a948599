//! What a lecturer asks: an exercise, its marks, and slides.

use super::*;
use crate::formats::Source;
use crate::solver::Settings;
use crate::teach::exercise::{Class, Exercise, HandIn, Paper, Sheet, Topic};
use crate::teach::{Feedback, slides};

/// An exercise as it is set for one student.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SetExercise(pub Exercise, pub String);

impl Query for SetExercise {
    const READS_DOCUMENT: bool = false;
    type Answer = Sheet;

    fn answer(self, _: &Context<Sheet>) -> Result<Sheet, InputError> {
        Ok(Paper::new(&self.0, &self.1)?.sheet())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MarkAnswer(pub Rc<HandIn>, pub Topic);

impl Query for MarkAnswer {
    const READS_DOCUMENT: bool = false;
    type Answer = Feedback;

    fn answer(self, _: &Context<Feedback>) -> Result<Feedback, InputError> {
        Paper::new(&self.0.exercise, &self.0.student)?.mark(self.1, &self.0.answers)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MarkClass(pub Rc<Vec<Source>>, pub Option<Exercise>);

impl Query for MarkClass {
    const READS_DOCUMENT: bool = false;
    type Answer = Class;

    fn answer(self, context: &Context<Class>) -> Result<Class, InputError> {
        Class::mark(&self.0, self.1, |class| context.report(class))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteSlides(pub Settings, pub slides::Form);

impl Query for WriteSlides {
    type Answer = String;

    fn answer(self, context: &Context<String>) -> Result<String, InputError> {
        slides::write(Rc::new(context.document()?.clone()), &self.0, self.1)
    }
}
