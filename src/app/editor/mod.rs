//! The document, its commands and undo. The document is always valid: an edit that would break it
//! is refused whole.

mod connect;
mod edit;
mod effects;
mod history;
mod kinds;
mod parts;
mod references;
mod succession;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::rc::Rc;

pub use edit::{ArcField, Edit, NodeField};
pub use history::History;
use history::Version;
pub use kinds::{KINDS, switch as switch_kind};
pub use parts::part_of;
pub use succession::Succession;

use crate::model::{Document, Flow, Flows, InputError, Kind, layout};
use crate::present::playback::Drawing;

/// The nodes, arcs and flows that the undo history may hold in all: some 200 MB.
const HISTORY_ITEMS: usize = 1_500_000;

#[derive(Clone, Debug)]
pub struct Editor {
    drawing: Rc<Drawing>,
    past: VecDeque<Version>,
    future: Vec<Version>,
    /// Counts the problems that were opened. Edits keep it.
    origin: usize,
    origins: usize,
    is_dragging: bool,
}

impl Editor {
    pub fn new(mut document: Document) -> Result<Self, InputError> {
        layout::place_missing(&mut document);
        Ok(Self {
            drawing: Rc::new(Drawing::new(Rc::new(document))?),
            past: VecDeque::new(),
            future: Vec::new(),
            origin: 0,
            origins: 0,
            is_dragging: false,
        })
    }

    pub fn drawing(&self) -> &Rc<Drawing> {
        &self.drawing
    }

    /// The same for all versions of one opened problem.
    pub fn origin(&self) -> usize {
        self.origin
    }

    /// Returns a note on anything else that had to change.
    pub fn apply(&mut self, edit: Edit) -> Result<Option<String>, InputError> {
        self.is_dragging = false;
        self.change(edit)
    }

    /// Like [`Self::apply`], but all the edits of one drag are undone together.
    pub fn drag(&mut self, edit: Edit) -> Result<Option<String>, InputError> {
        let before = Rc::clone(&self.drawing);
        let note = self.change(edit)?;
        self.is_dragging |= !Rc::ptr_eq(&before, &self.drawing);
        Ok(note)
    }

    pub fn end_drag(&mut self) {
        self.is_dragging = false;
    }

    /// Puts another problem in place of this one, which undo brings back.
    pub fn open(&mut self, mut document: Document) -> Result<(), InputError> {
        self.is_dragging = false;
        layout::place_missing(&mut document);
        self.commit(document)?;
        self.origins += 1;
        self.origin = self.origins;
        Ok(())
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(version) = self.past.pop_back() {
            self.future.push(self.version());
            self.restore(version);
        }
    }

    pub fn redo(&mut self) {
        if let Some(version) = self.future.pop() {
            self.past.push_back(self.version());
            self.restore(version);
        }
    }

    fn change(&mut self, edit: Edit) -> Result<Option<String>, InputError> {
        let mut document = Document::clone(&self.drawing.document);
        let mut notes = Vec::from_iter(edit.clone().apply(&mut document)?);
        if let Edit::SwitchKind(name) = edit {
            document.problem = self.last_kind(name).unwrap_or(document.problem);
        }
        if document.nodes.iter().any(|node| node.position().is_none()) {
            layout::place_missing(&mut document);
        }
        references::drop_unusable_start(&mut document, &self.drawing.document);
        if document != *self.drawing.document {
            notes.extend(effects::of(&edit, &self.drawing.document, &document));
            self.commit(document)?;
        }
        Ok((!notes.is_empty()).then(|| notes.join(" ")))
    }

    /// The p, the budget or the like that this problem had when it was last of this kind.
    fn last_kind(&self, name: &str) -> Option<Kind> {
        let earlier = self.past.iter().rev().filter(|version| version.origin == self.origin);
        let documents = [&self.drawing.document].into_iter().chain(earlier.map(|it| &it.document));
        documents.map(|it| &it.problem).find(|kind| kind.name() == name).cloned()
    }

    fn commit(&mut self, document: Document) -> Result<(), InputError> {
        let drawing = Rc::new(Drawing::new(Rc::new(document))?);
        if !self.is_dragging {
            self.past.push_back(self.version());
            let mut items: usize = self.past.iter().map(Version::items).sum();
            while items > HISTORY_ITEMS && self.past.len() > 1 {
                items -= self.past.pop_front().map_or(0, |oldest| oldest.items());
            }
        }
        self.future.clear();
        self.drawing = drawing;
        Ok(())
    }

    fn version(&self) -> Version {
        Version { document: Rc::clone(&self.drawing.document), origin: self.origin }
    }

    fn restore(&mut self, version: Version) {
        let drawing = Drawing::new(version.document).expect("it was valid when it was committed");
        (self.drawing, self.origin, self.is_dragging) = (Rc::new(drawing), version.origin, false);
    }
}

/// Empty where one unit flows between all pairs.
pub fn listed_flows(document: &Document) -> &[Flow] {
    if let Flows::Listed(flows) = &document.flows { flows } else { &[] }
}
