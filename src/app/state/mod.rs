//! The state of the page, as a reducer. It never touches the DOM, and talks to the solver only
//! through the requests that it returns.

mod action;
mod attention;
mod autosave;
mod settings;
mod shortcuts;
mod snapshot;
mod status;
#[cfg(test)]
mod tests;
mod transport;

use std::rc::Rc;

pub use action::{Action, Activity, Dialog, Tool, View};
pub use autosave::{Autosaves, Entry, Storage};
pub use shortcuts::Key;
pub use status::Standing;
use transport::Job;

use crate::app::editor::Editor;
use crate::app::worker::Request;
use crate::formats::Source;
use crate::model::{Data, Document, InputError};
use crate::present::playback::{Drawing, Focus, Moment, Position, Run};
use crate::solver::Settings;
use crate::solver::family::Facts;
pub use snapshot::Snapshot;

/// Clones are cheap.
#[derive(Clone, Debug)]
pub struct State {
    pub editor: Rc<Editor>,
    pub settings: Rc<Settings>,
    /// Always of this document and these settings.
    pub run: Rc<Run>,
    pub position: Position,
    pub focus: Focus,
    pub playing: bool,
    /// Why the solver would not take this problem with these settings.
    pub refusal: Option<String>,
    pub tool: Tool,
    pub view: View,
    /// Whether the panel takes most of the width, for tables.
    pub wide: bool,
    pub presenting: bool,
    pub dialog: Option<Dialog>,
    pub activity: Option<Activity>,
    /// Files or pasted text on their way in.
    pub incoming: Option<Rc<Vec<Source>>>,
    pub alert: Option<String>,
    pub notes: Vec<String>,
    /// Changes with every change to the document.
    pub version: u64,
    /// Where the person asked to be. An edit may shorten the run, and the next lengthen it again.
    aim: Position,
    job: Job,
    /// Whether the solver may still be at work on some run.
    may_be_busy: bool,
}

impl State {
    /// Follow it with [`Action::Rerun`], which starts the solver.
    pub fn new(document: Document) -> Result<Self, InputError> {
        let editor = Editor::new(document)?;
        Ok(Self {
            settings: Rc::new(settings::for_opened(editor.drawing(), &Settings::default())),
            editor: Rc::new(editor),
            run: Rc::default(),
            position: Position::Start,
            focus: Focus::default(),
            playing: false,
            refusal: None,
            tool: Tool::Select,
            view: View::Cut,
            wide: false,
            presenting: false,
            dialog: None,
            activity: None,
            incoming: None,
            alert: None,
            notes: Vec::new(),
            version: 0,
            aim: Position::Start,
            job: Job::default(),
            may_be_busy: false,
        })
    }

    /// Like [`Self::new`], where a link or an autosave left off.
    pub fn resume(snapshot: Snapshot) -> Result<Self, InputError> {
        let mut state = Self::new(Document::clone(&snapshot.problem))?;
        state.take_up(snapshot);
        state.settle_position();
        Ok(state)
    }

    pub fn drawing(&self) -> &Rc<Drawing> {
        self.editor.drawing()
    }

    pub fn document(&self) -> &Rc<Document> {
        &self.drawing().document
    }

    /// What the problem's family offers, in the chosen formulation.
    pub fn facts(&self) -> Facts {
        Facts::of(self.document().class(), self.settings.formulation)
    }

    pub fn reads(&self, data: Data) -> bool {
        self.document().reads(data)
    }

    pub fn moment(&self) -> Moment<'_> {
        let Self { settings, run, position, focus, .. } = self;
        Moment { drawing: self.drawing(), settings, run, position: *position, focus }
    }

    /// What a link or an autosave holds.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            problem: Rc::clone(self.document()),
            settings: Settings::clone(&self.settings),
            position: self.position,
            follows: self.focus.block,
        }
    }

    /// Returns what to tell the solver.
    pub fn update(&mut self, action: Action) -> Vec<Request> {
        let shown = (self.position, self.job.id);
        self.apply(action);
        self.settle_position();
        if shown != (self.position, self.job.id) {
            self.focus.reach_by_hand = None;
        }
        self.requests()
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.edit(|editor| editor.apply(edit)),
            Action::Drag(edit) => self.edit(|editor| editor.drag(edit)),
            Action::EndDrag => Rc::make_mut(&mut self.editor).end_drag(),
            Action::Undo => self.travel(Editor::undo),
            Action::Redo => self.travel(Editor::redo),
            Action::Open(document) => {
                self.edit(|editor| editor.open(Rc::unwrap_or_clone(document)).map(|()| None));
            }
            Action::Restore(snapshot) => self.restore(*snapshot),
            Action::Configure(settings) => self.configure(*settings),
            Action::DragCorePoint(core) => {
                self.configure(Settings { core: Some(core), ..Settings::clone(&self.settings) });
            }
            Action::Rerun => self.rerun(),
            Action::Step => self.step_by(1),
            Action::Back => self.step_by(-1),
            Action::StepIteration => self.step_iteration(true),
            Action::BackIteration => self.step_iteration(false),
            Action::GoTo(position) => self.go_to(position),
            Action::Play => self.play(),
            Action::Pause => self.playing = false,
            Action::Tick => self.tick(),
            Action::Solve => self.solve(),
            Action::Stop => self.stop(),
            Action::Solver(reply) => self.hear(reply),
            Action::SolverLost => self.lose_solver(),
            Action::Select(elements) => self.select(elements),
            Action::Follow(block) => self.follow(block),
            Action::Point(pointed) => self.point(pointed),
            Action::Preview(preview) => self.preview(preview),
            Action::Pose(design) => self.focus.posed = design.map(Rc::new),
            Action::BeMaster => self.be_master(),
            Action::WhatIf => self.what_if(),
            Action::Toggle(choice) => self.toggle(choice),
            Action::Propose => self.propose(),
            Action::EndPicking => self.focus.picking = None,
            Action::DragReach(reach) => self.focus.reach_by_hand = reach,
            Action::ShowCorePoint(shown) => self.focus.shows_core_point = shown,
            Action::ShowSplit(shown) => self.focus.shows_split = shown,
            Action::UseTool(tool) => self.tool = tool,
            Action::ShowView(view) => self.show_view(view),
            Action::Widen(wide) => self.wide = wide,
            Action::Present(presenting) => self.presenting = presenting,
            Action::ShowDialog(dialog) => self.dialog = dialog,
            Action::Begin(activity) => (self.activity, self.dialog) = (activity, None),
            Action::Import(sources) => self.incoming = sources.map(Rc::new),
            Action::Alert(message) => self.alert = Some(message),
            Action::Note(notes) => self.notes = notes,
            Action::Dismiss => (self.alert, self.notes) = (None, Vec::new()),
            Action::Batch(actions) => actions.into_iter().for_each(|action| {
                self.apply(action);
                self.settle_position();
            }),
        }
    }

    fn travel(&mut self, through_history: fn(&mut Editor)) {
        self.edit(|editor| {
            through_history(editor);
            Ok(None)
        });
    }

    fn edit(&mut self, change: impl FnOnce(&mut Editor) -> Result<Option<String>, InputError>) {
        let (before, origin) = (Rc::clone(self.drawing()), self.editor.origin());
        match change(Rc::make_mut(&mut self.editor)) {
            Err(error) => return self.alert = Some(error.0),
            Ok(note) => (self.alert, self.notes) = (None, note.into_iter().collect()),
        }
        if Rc::ptr_eq(&before, self.drawing()) {
            return;
        }
        self.version += 1;
        if origin == self.editor.origin() {
            self.settings = Rc::new(settings::after_edit(&before, self.drawing(), &self.settings));
            self.refocus(&before);
        } else {
            self.settings = Rc::new(settings::for_opened(self.drawing(), &self.settings));
            (self.focus, self.aim, self.playing) = (Focus::default(), Position::Start, false);
            self.tool = if self.document().nodes.is_empty() { Tool::Node } else { Tool::Select };
        }
        if !View::offered(self.document()).any(|view| view == self.view) {
            self.show_view(View::Cut);
        }
        self.rerun();
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.apply(Action::Open(Rc::clone(&snapshot.problem)));
        if self.alert.is_none() {
            self.take_up(snapshot);
        }
    }

    fn take_up(&mut self, Snapshot { settings, position, follows, .. }: Snapshot) {
        self.configure(settings);
        self.go_to(position);
        self.follow(follows);
    }

    fn configure(&mut self, mut settings: Settings) {
        settings::fit(&mut settings, self.document());
        if settings == *self.settings {
            return;
        }
        let loop_of = |settings: &Settings| (settings.method, settings.formulation);
        if loop_of(&settings) != loop_of(&self.settings) {
            (self.aim, self.playing) = (Position::Start, false);
            (self.focus.picking, self.focus.pointed) = (None, None);
        }
        if settings.formulation != self.settings.formulation {
            self.focus.block = None;
        }
        (self.settings, self.focus.preview) = (Rc::new(settings), None);
        self.rerun();
    }

    fn show_view(&mut self, view: View) {
        if view != self.view {
            (self.view, self.wide, self.focus.preview) = (view, view.is_wide(), None);
        }
    }
}
