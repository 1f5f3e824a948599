//! The state of the page, as a reducer. It never touches the DOM, and talks to the solver only
//! through the requests that it returns.

mod action;
mod activity;
mod address;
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

pub use action::{Action, Dialog, Tool};
pub use activity::{Activity, Turn};
pub use address::Address;
pub use autosave::{Autosaves, Database, Entry, Storage};
pub use shortcuts::{Key, Place};
pub use status::Standing;
use transport::Job;

use crate::app::editor::Editor;
use crate::app::worker::Request;
use crate::formats::Source;
use crate::model::{Data, Document, InputError};
use crate::present::playback::{Drawing, Focus, Moment, Position, Run};
use crate::present::views::{Layout, View};
use crate::solver::family::Facts;
use crate::solver::{Method, Settings};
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
    pub layout: Layout,
    /// Always one that the layout has.
    pub view: View,
    /// Whether this is still the first screen, which has few controls.
    pub is_folded: bool,
    /// Whether the panel takes most of the width, for tables.
    pub wide: bool,
    pub presenting: bool,
    pub dialog: Option<Dialog>,
    pub activity: Option<Activity>,
    /// Files or pasted text on their way in.
    pub incoming: Option<Rc<Vec<Source>>>,
    pub alert: Option<String>,
    pub notes: Vec<String>,
    /// Whether the last autosave failed.
    pub is_unsaved: bool,
    /// Changes with every change to the document.
    pub version: u64,
    /// Where the person asked to be. An edit may shorten the run, and the next lengthen it again.
    aim: Position,
    /// The method that Step left for the classic loop, and that Solve goes back to.
    solves_by: Option<Method>,
    /// The view that was open in the other layout.
    other_view: View,
    open_lesson: Option<Rc<activity::OpenLesson>>,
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
            focus: Focus { is_plain: true, ..Focus::default() },
            playing: false,
            refusal: None,
            tool: Tool::Select,
            layout: Layout::Learn,
            view: Layout::Learn.first_view(),
            is_folded: true,
            wide: false,
            presenting: false,
            dialog: None,
            activity: None,
            incoming: None,
            alert: None,
            notes: Vec::new(),
            is_unsaved: false,
            version: 0,
            aim: Position::Start,
            solves_by: None,
            other_view: Layout::Analyse.first_view(),
            open_lesson: None,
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

    /// The action that makes a change to the settings.
    pub fn reconfigure(&self, change: impl FnOnce(&mut Settings)) -> Action {
        let mut settings = Settings::clone(&self.settings);
        change(&mut settings);
        Action::Configure(settings.into())
    }

    /// Returns what to tell the solver.
    pub fn update(&mut self, action: Action) -> Vec<Request> {
        self.apply(action);
        self.settle_position();
        self.is_folded &= self.is_untouched();
        self.requests()
    }

    fn apply(&mut self, action: Action) {
        let Some(action) = self.guided(action) else { return };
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
            Action::Configure(settings) => self.choose(*settings),
            Action::DragCorePoint(core) => {
                self.choose(Settings { core: Some(core), ..Settings::clone(&self.settings) });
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
            Action::DragReach(reach) => self.drag_reach(reach),
            Action::ShowCorePoint(shown) => self.focus.shows_core_point = shown,
            Action::ShowMap(shown) => self.focus.hides_map = !shown,
            Action::ShowSplit(shown) => self.focus.shows_split = shown,
            Action::ShowSymbols(shown) => self.focus.is_plain = !shown,
            Action::Light(idea) => self.focus.idea = idea,
            Action::UseLayout(layout) => self.use_layout(layout),
            Action::Unfold => self.is_folded = false,
            Action::UseTool(tool) => self.tool = tool,
            Action::ShowView(view) => self.show_view(view),
            Action::Widen(wide) => self.wide = wide,
            Action::Present(presenting) => self.presenting = presenting,
            Action::ShowDialog(dialog) => self.dialog = dialog,
            Action::Begin(activity) => self.begin(activity),
            Action::LessonRead(text, lesson) => self.take_lesson(&text, lesson),
            Action::Turn(turn) => self.turn(turn),
            Action::Answer(work) => self.answer(work),
            Action::FillIn(hand_in) => self.fill_in(hand_in),
            Action::SavingFails(fails) => self.is_unsaved = fails,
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
            self.focus = Focus { is_plain: self.focus.is_plain, ..Focus::default() };
            (self.aim, self.playing, self.solves_by) = (Position::Start, false, None);
            self.tool = if self.document().nodes.is_empty() { Tool::Node } else { Tool::Select };
        }
        self.show_view(self.view);
        self.rerun();
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.apply(Action::Open(Rc::clone(&snapshot.problem)));
        if self.alert.is_none() {
            self.take_up(snapshot);
        }
    }

    /// Settings that the person asks for. Duals that were set by hand belonged to the run before.
    fn choose(&mut self, mut settings: Settings) {
        let duals = |it: &Settings| (it.rule, it.formulation, it.core.clone());
        // The rules differ only in their duals, which plain words leave out.
        self.focus.is_plain &= duals(&settings) == duals(&self.settings);
        if settings != *self.settings {
            settings.reaches.clear();
        }
        self.solves_by.take_if(|_| settings.method != self.settings.method);
        self.configure(settings);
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
        let view = if view.suits(self.document()) { view } else { self.layout.first_view() };
        if view != self.view {
            (self.view, self.wide, self.focus.preview) = (view, view.is_wide(), None);
            self.layout = self.layout.for_view(view);
            self.focus.is_plain &= view != View::Slope;
        }
    }

    fn use_layout(&mut self, layout: Layout) {
        if layout != self.layout {
            let left = std::mem::replace(&mut self.other_view, self.view);
            self.layout = layout;
            self.show_view(if layout.has(left) { left } else { layout.first_view() });
        }
    }

    /// Whether nothing has been done yet that needs more than the first screen's few controls.
    fn is_untouched(&self) -> bool {
        self.position == Position::Start
            && self.view == Layout::Learn.first_view()
            && self.focus.is_plain
            && self.activity.is_none()
            && *self.settings == Settings::default()
    }
}
