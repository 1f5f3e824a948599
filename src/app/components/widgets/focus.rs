//! Where the focus is, what that makes of a key, and where it goes when its control has gone.

use web_sys::{Element, FocusOptions, HtmlElement};

use crate::app::components::prelude::*;
use crate::app::state::{Key, Place};

/// The first that the focus is within.
const PLACES: [(&str, Place); 6] = [
    ("dialog, textarea, [contenteditable]", Place::Apart),
    ("select", Place::List),
    ("input[type=range]", Place::Slider),
    ("input[data-settled]", Place::SettledField),
    ("input:not([type=checkbox], [type=radio], [type=file])", Place::Field),
    ("input, button, a, summary, label", Place::Control),
];

pub fn is_within(selector: &str) -> bool {
    let active = browser::document().active_element();
    active.is_some_and(|it| it.closest(selector).is_ok_and(|found| found.is_some()))
}

pub fn place() -> Place {
    PLACES.into_iter().find(|it| is_within(it.0)).map_or(Place::Page, |it| it.1)
}

pub fn key<'a>(event: &KeyboardEvent, name: &'a str) -> Key<'a> {
    let command = event.ctrl_key() || event.meta_key();
    Key { name, shift: event.shift_key(), command, alt: event.alt_key(), place: place() }
}

pub fn give(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

/// The element that has the focus, and those that it is in, from the inside out.
#[derive(Default)]
pub struct Trail(Vec<Element>);

impl Trail {
    pub fn now() -> Self {
        let active = browser::document().active_element();
        Self(std::iter::successors(active, |it| it.parent_element()).collect())
    }

    /// Where the focus belongs, if its control was removed or disabled: beside it, or in the part
    /// of the page that it was in.
    pub fn heir(&self) -> Option<HtmlElement> {
        let (lost, document) = (self.0.first()?, browser::document());
        let is_lost = !lost.is_connected() || lost.matches(":disabled").ok()?;
        let active = document.active_element()?;
        if !is_lost
            || !document.has_focus().ok()?
            || (active != *lost && active.tag_name() != "BODY")
        {
            return None;
        }
        let wanted =
            if lost.is_connected() { "input:enabled, button:enabled" } else { "canvas[tabindex]" };
        let heir = |around: &Element| match around.matches("[tabindex], dialog") {
            Ok(true) => Some(around.clone()),
            _ => around.query_selector(wanted).ok()?,
        };
        self.0[1..].iter().filter(|it| it.is_connected()).find_map(heir)?.dyn_into().ok()
    }
}
