//! Everything that can happen on the page.

use std::rc::Rc;

use crate::app::editor::Edit;
use crate::app::state::Snapshot;
use crate::app::worker::Reply;
use crate::formats::Source;
use crate::model::{Data, Document, Element};
use crate::present::playback::{Pointed, Position, Preview};
use crate::solver::{NamedValues, Settings};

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
    DragReach(Option<f64>),
    ShowCorePoint(bool),
    ShowSplit(bool),

    UseTool(Tool),
    ShowView(View),
    Widen(bool),
    Present(bool),
    ShowDialog(Option<Dialog>),
    Begin(Option<Activity>),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    Cut,
    Bounds,
    Slope,
    Landscape,
    Tree,
    Compare,
    Data,
    Result,
    Ask,
    Check,
    Heuristics,
    Formulations,
}

impl View {
    pub const ALL: [Self; 12] = [
        Self::Cut,
        Self::Bounds,
        Self::Slope,
        Self::Landscape,
        Self::Tree,
        Self::Compare,
        Self::Data,
        Self::Result,
        Self::Ask,
        Self::Check,
        Self::Heuristics,
        Self::Formulations,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Cut => "Cut",
            Self::Bounds => "Bounds",
            Self::Slope => "Slope",
            Self::Landscape => "Landscape",
            Self::Tree => "Tree",
            Self::Compare => "Compare",
            Self::Data => "Data",
            Self::Result => "Result",
            Self::Ask => "Ask",
            Self::Check => "Check",
            Self::Heuristics => "Heuristics",
            Self::Formulations => "Formulations",
        }
    }

    /// The views that mean something for a kind of problem.
    pub fn offered(document: &Document) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |view| match view {
            Self::Slope => document.reads(Data::Customers),
            Self::Data | Self::Ask | Self::Heuristics | Self::Formulations => {
                document.reads(Data::Network)
            }
            _ => true,
        })
    }

    /// Whether it opens with the panel widened.
    pub fn is_wide(self) -> bool {
        self == Self::Data
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Examples,
    Lessons,
    /// A place to type or paste a table.
    Paste,
    Share,
    Help,
}

/// What guides the person, in the panel.
#[derive(Clone, Debug, PartialEq)]
pub enum Activity {
    /// A lesson's Markdown.
    Lesson(Rc<str>),
    Homework(u32),
}
