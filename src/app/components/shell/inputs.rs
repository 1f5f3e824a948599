//! What reaches the whole page: keys, a clicker, dropped files, pasted text, and full screen.
//! A component keeps an event to itself by preventing its default.

use gloo_events::{EventListener, EventListenerOptions};
use web_sys::{ClipboardEvent, Element, FileList};

use crate::app::components::prelude::*;
use crate::app::state::Key;
use crate::formats::Source;

#[hook]
pub fn use_global_inputs() {
    let store = use_store();
    use_effect_with((), {
        let store = store.clone();
        move |()| {
            let listen = |name: &'static str, handle: fn(&Store, &Event)| {
                let (store, options) =
                    (store.clone(), EventListenerOptions::enable_prevent_default());
                EventListener::new_with_options(&browser::window(), name, options, move |event| {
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
                listen("fullscreenchange", |store, _| {
                    store.send(Action::Present(browser::document().fullscreen_element().is_some()));
                }),
            ];
            move || drop(listeners)
        }
    });
    use_effect_with(store.state.presenting, |&presenting| browser::present(presenting));
}

pub fn open_files(store: &Store, files: Option<FileList>) {
    let (store, sources) = (store.clone(), browser::read_files(files));
    wasm_bindgen_futures::spawn_local(async move {
        match sources.await {
            Ok(sources) if sources.is_empty() => {}
            Ok(sources) => store.send(Action::Import(Some(sources))),
            Err(error) => store.send(Action::Alert(error.0)),
        }
    });
}

fn is_within(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

const TYPING: &str = "dialog, textarea, select, [contenteditable], \
                      input:not([type=range], [type=checkbox], [type=file])";

fn on_key(store: &Store, event: &Event) {
    // Filling in a form from memory fires `keydown` with no key.
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
    if is_within(event, TYPING) || event.alt_key() {
        return;
    }
    let key = Key {
        name: &event.key(),
        shift: event.shift_key(),
        command: event.ctrl_key() || event.meta_key(),
        on_control: is_within(event, "input, button, a, summary, label"),
        on_slider: is_within(event, "input[type=range]"),
    };
    if let Some(action) = store.latest().shortcut(&key) {
        event.prevent_default();
        store.send(action);
    }
}

fn on_drag(store: &Store, event: &Event) {
    let transfer = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
    if let Some(transfer) = transfer.filter(|it| it.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
        if event.type_() == "drop" {
            open_files(store, transfer.files());
        }
    }
}

fn on_paste(store: &Store, event: &Event) {
    let transfer = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
    let Some(transfer) = transfer.filter(|_| !is_within(event, TYPING)) else { return };
    event.prevent_default();
    // A spreadsheet offers both its cells and a picture of them.
    match transfer.get_data("text/plain").ok().filter(|text| !text.trim().is_empty()) {
        Some(text) => {
            let source = Source { name: "Pasted text".into(), bytes: text.into_bytes() };
            store.send(Action::Import(Some(vec![source])));
        }
        None => open_files(store, transfer.files()),
    }
}
