//! What pointers and keys do to the picture. Each input moves the view, or returns actions for the
//! session, or both.

mod backdrop;
pub mod clipboard;
mod commands;
mod cursor;
mod drag;
mod entry;
mod keys;
mod pointer;
#[cfg(test)]
mod tests;

pub use backdrop::backdrop_over;
pub use commands::{change_flows, drag_core, tools};
pub use entry::Entry;
pub use pointer::Pointer;

use std::rc::Rc;

use self::drag::Grip;
use self::entry::Naming;
use crate::app::editor::Succession;
use crate::app::state::{State, Tool};
use crate::model::{Distance, Element, NodeIx};
use crate::present::playback::Drawing;
use crate::present::scene::Point;
use crate::present::scene::geometry::{Rect, minus};
use crate::present::scene::picture::{Picture, View};

/// The state, and the picture of it that the person is acting on.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub state: &'a State,
    pub picture: &'a Picture,
    /// A frame in a course page has no Undo, so nothing can be added, typed or deleted there.
    pub can_edit: bool,
}

/// Where the picture is on the page.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub size: [f64; 2],
    pub unit: f64,
    /// The controls that are always there, which a fit keeps clear of.
    pub bars: Vec<Rect>,
    /// Those that come and go.
    pub cards: Vec<Rect>,
}

pub struct Hand {
    pub view: View,
    /// The name or number that is being typed in place.
    pub entry: Option<Entry>,
    /// The selected flow, by its position in the document.
    pub flow: Option<usize>,
    /// What the keyboard last did, for a screen reader.
    pub announcement: String,
    /// Whether the view still shows everything, and so should follow edits and resizing.
    is_fitted: bool,
    /// The problem and version that the view was last checked against.
    seen: (usize, u64),
    tool: Tool,
    pointers: Vec<Pointer>,
    grip: Option<Grip>,
    /// The first end of an arc or a flow, when the two are clicked in turn.
    anchor: Option<NodeIx>,
    /// The customer that `view.aids.ruler` belongs to.
    measured: Option<usize>,
    naming: Naming,
    /// What the places of the cursor, the anchor and the flow refer to.
    drawing: Rc<Drawing>,
}

impl Hand {
    pub fn new(state: &State, frame: &Frame) -> Self {
        let document = state.document();
        let mut view = View::fitting(document, frame.size, frame.unit, frame.bars.clone());
        view.aids.handles = true;
        Self {
            view,
            entry: None,
            flow: None,
            announcement: String::new(),
            is_fitted: true,
            seen: (state.editor.origin(), state.version),
            tool: state.tool,
            pointers: Vec::new(),
            grip: None,
            anchor: None,
            measured: None,
            naming: Naming::No,
            drawing: Rc::clone(state.drawing()),
        }
    }

    /// Catches up with what has happened elsewhere on the page. Call it before each picture.
    pub fn follow(&mut self, state: &State, frame: &Frame) {
        if self.seen.0 != state.editor.origin() {
            *self = Self::new(state, frame);
        }
        let document = state.document();
        if !Rc::ptr_eq(&self.drawing, state.drawing()) {
            self.keep_hold(state.drawing());
        }
        if self.tool != state.tool {
            (self.anchor, self.view.aids.thread, self.view.aids.backdrop) = (None, None, false);
        }
        let is_resized = (self.view.size, self.view.unit) != (frame.size, frame.unit);
        let is_on_globe = document.distance == Distance::GreatCircle;
        if (self.is_fitted && (is_resized || self.seen.1 != state.version))
            || is_on_globe != self.view.camera.meridian.is_some()
        {
            self.fit(state, frame);
        } else if is_resized {
            self.view.camera.pan(minus(frame.size, self.view.size).map(|growth| growth / 2.0));
        }
        (self.view.size, self.view.unit) = (frame.size, frame.unit);
        self.view.covered = frame.bars.iter().chain(&frame.cards).copied().collect();
        (self.seen.1, self.tool) = (state.version, state.tool);
        self.flow.take_if(|flow| {
            *flow >= commands::flows(state).len() || !state.focus.selection.is_empty()
        });
        let aids = &mut self.view.aids;
        aids.flows = matches!(state.tool, Tool::Flow | Tool::Erase) || self.flow.is_some();
        aids.backdrop &= document.backdrop.is_some();
        aids.ruler.take_if(|_| self.measured != state.focus.block);
    }

    /// Stays on the same things when an edit or an undo moves them in their lists.
    fn keep_hold(&mut self, after: &Rc<Drawing>) {
        let before = std::mem::replace(&mut self.drawing, Rc::clone(after));
        let succession = Succession::new(&before, after);
        if !succession.keeps_places() {
            (self.entry, self.anchor, self.grip, self.view.aids.thread) = (None, None, None, None);
        }
        let last = after.document.nodes.len().checked_sub(1).map(|it| Element::Node(NodeIx(it)));
        self.view.aids.cursor =
            self.view.aids.cursor.and_then(|it| succession.element(it).or(last));
        self.flow = self.flow.and_then(|flow| succession.flow(flow));
    }

    pub fn fit(&mut self, state: &State, frame: &Frame) {
        let fitting = View::fitting(state.document(), frame.size, frame.unit, frame.bars.clone());
        (self.view.camera, self.is_fitted) = (fitting.camera, true);
    }

    fn screen(&self) -> Rect {
        Rect::new([0.0; 2], self.view.size)
    }

    pub fn is_fitted(&self) -> bool {
        self.is_fitted
    }

    /// Keeps the view where it is through the edits to come.
    pub fn hold_still(&mut self) {
        self.is_fitted = false;
    }

    /// The focus went elsewhere, unless it was to type in place.
    pub fn leave(&mut self) {
        self.naming = Naming::No;
        self.view.aids.cursor.take_if(|_| self.entry.is_none());
    }

    pub fn zoom(&mut self, around: Point, factor: f64) {
        self.view.camera.zoom(around, factor);
        self.is_fitted = false;
    }

    pub fn pan(&mut self, by: Point) {
        self.view.camera.pan(by);
        self.is_fitted = false;
    }
}
