//! What reaches the whole page: keys, a clicker, dropped files, pasted text, and full screen.
//! A component keeps an event to itself by preventing its default.

use std::cell::RefCell;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_timers::callback::Timeout;
use web_sys::{ClipboardEvent, Element};

use crate::app::components::prelude::*;
use crate::app::components::widgets::focus::{self, Trail};
use crate::app::input::clipboard;
use crate::formats::Source;

#[hook]
pub fn use_global_inputs() {
    let store = use_store();
    use_store_effect(&store, (), move |store, ()| {
        let listen = |name: &'static str, handle: fn(&Store, &Event)| {
            let store = store.clone();
            browser::listen(&browser::window(), name, move |event| {
                if !event.default_prevented() {
                    handle(&store, event);
                }
            })
        };
        let listeners = [
            listen("keydown", on_key),
            listen("dragover", on_drag),
            listen("drop", on_drag),
            listen("paste", on_paste),
            listen("copy", on_copy),
            listen("cut", on_copy),
            listen("fullscreenchange", |store, _| {
                store.send(Action::Present(browser::document().fullscreen_element().is_some()));
            }),
        ];
        move || drop(listeners)
    });
    use_effect_with((), |()| {
        let listeners = guard_clicks();
        move || drop(listeners)
    });
    use_kept_focus();
    use_effect_with(store.state.presenting, |&presenting| browser::present(presenting));
}

/// Hears an event before any component does.
fn capture(name: &'static str, handle: impl FnMut(&Event) + 'static) -> EventListener {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(&browser::window(), name, options, handle)
}

/// A click counts only for the button that was aimed at. Another may have taken its place: Stop
/// for Solve, when the press ends an edit, or an answer for Next, halfway through a double click.
fn guard_clicks() -> [EventListener; 2] {
    let button = |event: &Event| {
        let button = event.target()?.dyn_into::<Element>().ok()?.closest("button").ok()??;
        Some((button.text_content(), button))
    };
    let count = |event: &Event| event.unchecked_ref::<MouseEvent>().detail();
    let aimed = Rc::new(RefCell::new(None));
    let on_press = capture("mousedown", {
        let aimed = aimed.clone();
        move |event| {
            if count(event) == 1 {
                aimed.replace(button(event));
            }
        }
    });
    // A click by the keyboard has no count.
    let on_click = capture("click", move |event| {
        if count(event) > 0 && button(event).is_some_and(|it| Some(it) != *aimed.borrow()) {
            event.prevent_default();
            event.stop_propagation();
        }
    });
    [on_press, on_click]
}

/// The focus never falls to the page's body.
#[hook]
fn use_kept_focus() {
    let trail = use_mut_ref(Trail::default);
    let rescue = {
        let trail = trail.clone();
        move || {
            let heir = trail.borrow().heir();
            heir.iter().for_each(focus::give);
        }
    };
    use_effect(rescue.clone());
    // A component may also redraw by itself.
    use_effect_with((), move |()| {
        let soon = move |_: &Event| drop(Timeout::new(0, rescue.clone()).forget());
        let listeners = [
            capture("focusin", move |_| drop(trail.replace(Trail::now()))),
            capture("click", soon.clone()),
            capture("keydown", soon),
        ];
        move || drop(listeners)
    });
}

pub fn open_files(store: &Store, files: Files) {
    match files {
        Ok(sources) if sources.is_empty() => {}
        Ok(sources) => import(store, sources),
        Err(error) => store.send(Action::Alert(error.0)),
    }
}

/// They join any that are still being looked over. A newer file of the same name replaces the older.
fn import(store: &Store, sources: Vec<Source>) {
    let mut all = store.latest().incoming.as_deref().cloned().unwrap_or_default();
    all.retain(|old| sources.iter().all(|new| new.name != old.name));
    all.extend(sources);
    store.send(Action::Import(Some(all)));
}

fn on_key(store: &Store, event: &Event) {
    // Filling in a form from memory fires `keydown` with no key.
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
    if let Some(action) = store.latest().shortcut(&focus::key(event, &event.key())) {
        event.prevent_default();
        store.send(action);
    }
}

fn on_drag(store: &Store, event: &Event) {
    let transfer = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
    if let Some(transfer) = transfer.filter(|it| it.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
        if event.type_() == "drop" {
            store.read_files(transfer.files(), open_files);
        }
    }
}

/// The browser aims this at the text selection, so it is the focus that says whose it is.
fn on_copy(store: &Store, event: &Event) {
    let state = store.latest();
    let is_ours = focus::is_within(".canvas") && !focus::place().takes_text();
    let transfer = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
    if let Some(transfer) = transfer.filter(|_| is_ours)
        && let Some(text) = clipboard::copy(&state)
        && transfer.set_data("text/plain", &text).is_ok()
    {
        event.prevent_default();
        if event.type_() == "cut" && !super::is_embedded() {
            store.send(Action::Edit(Edit::Delete(state.focus.selection.clone())));
        }
    }
}

fn on_paste(store: &Store, event: &Event) {
    let state = store.latest();
    let waiting = state.incoming.as_ref().map_or(0, |sources| sources.len());
    let is_ours = match waiting {
        0 => !focus::place().takes_text(),
        _ => !focus::is_within("input, textarea"),
    };
    let transfer = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
    let Some(transfer) = transfer.filter(|_| is_ours) else { return };
    event.prevent_default();
    // A spreadsheet offers both its cells and a picture of them.
    let Some(text) = transfer.get_data("text/plain").ok().filter(|text| !text.trim().is_empty())
    else {
        return store.read_files(transfer.files(), open_files);
    };
    match clipboard::paste(&state, &text) {
        Some(_) if super::is_embedded() => {}
        Some(action) => store.send(action),
        None => {
            let number = if waiting > 0 { format!(" {}", waiting + 1) } else { String::new() };
            let name = format!("{}{number}", Source::PASTED);
            import(store, vec![Source { name, bytes: text.into() }]);
        }
    }
}
