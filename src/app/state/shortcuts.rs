//! The keys that work anywhere on the page.

use super::{Action, Dialog, State};
use crate::present::playback::Position;

pub struct Key<'a> {
    /// As the browser names it.
    pub name: &'a str,
    pub shift: bool,
    /// Ctrl, or ⌘.
    pub command: bool,
    /// Whether a button or the like has the focus, and so needs the space bar.
    pub on_control: bool,
    pub on_slider: bool,
}

impl State {
    pub fn shortcut(&self, key: &Key) -> Option<Action> {
        if key.command {
            return match key.name {
                "z" | "Z" if !key.shift => Some(Action::Undo),
                "z" | "Z" | "y" | "Y" => Some(Action::Redo),
                "Enter" => Some(Action::Solve),
                _ => None,
            };
        }
        Some(match key.name {
            "ArrowRight" | "PageDown" if key.shift => Action::StepIteration,
            "ArrowRight" | "PageDown" => Action::Step,
            "ArrowLeft" | "PageUp" if key.shift => Action::BackIteration,
            "ArrowLeft" | "PageUp" => Action::Back,
            "Home" if !key.on_slider => Action::GoTo(Position::Start),
            "End" if !key.on_slider => Action::Solve,
            " " if !key.on_control && self.playing => Action::Pause,
            " " if !key.on_control => Action::Play,
            "p" | "P" => Action::Present(!self.presenting),
            "?" => Action::ShowDialog(Some(Dialog::Help)),
            "Escape" if self.is_solving() => Action::Stop,
            "Escape" if self.focus.picking.is_some() => Action::EndPicking,
            "Escape" if self.alert.is_some() || !self.notes.is_empty() => Action::Dismiss,
            "Escape" if self.presenting => Action::Present(false),
            _ => return None,
        })
    }
}
