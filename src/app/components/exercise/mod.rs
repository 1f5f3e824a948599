//! A class's week: setting an exercise, answering it, and marking the hand-ins.

mod marks;
mod panel;
mod setting;

pub use marks::{ClassChooser, Marks};
pub use panel::ExercisePanel;
pub use setting::SetExerciseDialog;
