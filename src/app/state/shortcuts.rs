//! Who gets a key: the control that has the focus, or else the page.

use super::{Action, Dialog, State};
use crate::present::playback::Position;

pub struct Key<'a> {
    /// As the browser names it.
    pub name: &'a str,
    pub shift: bool,
    /// Ctrl, or ⌘.
    pub command: bool,
    pub alt: bool,
    pub place: Place,
}

/// What has the focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Page,
    /// A button or the like.
    Control,
    Slider,
    /// A drop-down.
    List,
    /// One line of text that shows a value of the problem, and has not been typed in since.
    SettledField,
    /// One line of text, with an undo of its own.
    Field,
    /// Many lines of text, or a dialog.
    Apart,
}

impl Place {
    /// Whether text that is typed, copied or pasted is the control's.
    pub fn takes_text(self) -> bool {
        matches!(self, Self::SettledField | Self::Field | Self::Apart)
    }
}

impl Key<'_> {
    /// Whether it types a character. Ctrl with Alt is AltGr.
    pub fn is_text(&self) -> bool {
        self.name.chars().count() == 1 && self.command == self.alt
    }

    /// Whether the control needs it. A presenter's clicker is never needed for one line.
    fn is_kept(&self) -> bool {
        let is_clicker = matches!(self.name, "PageDown" | "PageUp");
        let is_history = matches!(self.name, "z" | "Z" | "y" | "Y");
        match self.place {
            Place::Apart => true,
            Place::Field if self.command => is_history,
            _ if self.command || is_clicker => false,
            Place::Page => false,
            Place::Control => self.name == " ",
            Place::Slider => matches!(self.name, " " | "Home" | "End"),
            Place::List | Place::SettledField | Place::Field => true,
        }
    }
}

impl State {
    pub fn shortcut(&self, key: &Key) -> Option<Action> {
        if key.alt || key.is_kept() {
            return None;
        }
        Some(match (key.name, key.command) {
            ("z" | "Z", true) if !key.shift => Action::Undo,
            ("z" | "Z" | "y" | "Y", true) => Action::Redo,
            ("k" | "K", true) => Action::ShowDialog(Some(Dialog::Palette)),
            ("p" | "P", false) => Action::Present(!self.presenting),
            ("?", false) => Action::ShowDialog(Some(Dialog::Help)),
            ("Escape", _) if self.is_solving() => Action::Stop,
            ("Escape", _) if self.focus.picking.is_some() => Action::EndPicking,
            ("Escape", _) if self.alert.is_some() || !self.notes.is_empty() => Action::Dismiss,
            ("Escape", _) if self.presenting => Action::Present(false),
            // The run would show the answers.
            _ if self.homework().is_some() => return None,
            ("Enter", true) | ("End", false) => Action::Solve,
            (_, true) => return None,
            ("ArrowRight" | "PageDown", _) if key.shift => Action::StepIteration,
            ("ArrowRight" | "PageDown", _) => Action::Step,
            ("ArrowLeft" | "PageUp", _) if key.shift => Action::BackIteration,
            ("ArrowLeft" | "PageUp", _) => Action::Back,
            ("Home", _) => Action::GoTo(Position::Start),
            (" ", _) if self.playing => Action::Pause,
            (" ", _) => Action::Play,
            _ => return None,
        })
    }
}
