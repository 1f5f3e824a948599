//! Everything that can happen on the page.

use std::rc::Rc;

use crate::app::editor::Edit;
use crate::app::state::{Activity, Snapshot, Turn};
use crate::app::worker::Reply;
use crate::formats::Source;
use crate::model::{Document, Element};
use crate::present::playback::{Idea, Pointed, Position, Preview};
use crate::present::views::{Layout, View};
use crate::solver::{NamedValues, Settings};
use crate::teach::exercise::HandIn;
use crate::teach::homework::Work;
use crate::teach::lessons::Lesson;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// A refused edit becomes the alert.
    Edit(Edit),
    /// One move of a drag. It may be skipped for a later one, so it must not be relative.
    Drag(Edit),
    EndDrag,
    Undo,
    Redo,
    /// Another problem, from its start, with settings that suit it.
    Open(Rc<Document>),
    Restore(Box<Snapshot>),
    /// Redoes the run to the same step.
    Configure(Box<Settings>),
    /// Like [`Self::Drag`], for the core point.
    DragCorePoint(NamedValues),
    Rerun,

    /// In a lesson these four turn its pages, and in homework the run stands still.
    Step,
    Back,
    StepIteration,
    BackIteration,
    GoTo(Position),
    Play,
    Pause,
    /// The time for the next step of Play has come.
    Tick,
    Solve,
    Stop,
    Solver(Reply),
    /// The solver's worker was replaced, and its run is gone.
    SolverLost,

    /// Selecting one customer also follows it.
    Select(Vec<Element>),
    /// A customer, flow or block.
    Follow(Option<usize>),
    Point(Option<Pointed>),
    Preview(Option<Preview>),
    Pose(Option<Vec<f64>>),
    /// Starts picking the next iteration's design.
    BeMaster,
    /// Starts picking a design to price beside the optimum.
    WhatIf,
    /// Opens or closes a choice in the design that is being picked.
    Toggle(usize),
    /// Prices the picked design in place of the master's.
    Propose,
    EndPicking,
    /// The run takes it up at the next step. `None` goes back to the rule's.
    DragReach(Option<f64>),
    ShowCorePoint(bool),
    ShowSplit(bool),
    ShowSymbols(bool),
    Light(Option<Idea>),
    ShowMap(bool),

    UseTool(Tool),
    /// In the layout that has it.
    ShowView(View),
    UseLayout(Layout),
    /// Shows the controls that the first screen leaves out.
    Unfold,
    Widen(bool),
    Present(bool),
    ShowDialog(Option<Dialog>),
    Begin(Option<Activity>),
    /// The lesson with this text has been worked out.
    LessonRead(Rc<str>, Rc<Lesson>),
    Turn(Turn),
    /// The homework's answers, as they now stand.
    Answer(Rc<Work>),
    /// The exercise's name and answers, as they now stand.
    FillIn(Rc<HandIn>),
    /// Whether the last autosave failed.
    SavingFails(bool),
    Import(Option<Vec<Source>>),
    /// Something went wrong.
    Alert(String),
    /// Warnings and confirmations, in place of the earlier ones.
    Note(Vec<String>),
    Dismiss,
    /// Nothing is shown or solved until all have happened.
    Batch(Vec<Action>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Select,
    Node,
    Arc,
    Flow,
    Erase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Examples,
    Lessons,
    /// A place to type or paste a table.
    Paste,
    Share,
    /// Turns the problem into an exercise.
    Exercise,
    /// A study, to print.
    Report,
    /// Finds anything by its name.
    Palette,
    Help,
}
