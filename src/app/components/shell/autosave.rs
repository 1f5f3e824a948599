//! Keeps the work in the browser's storage, a moment after each change.

use std::cell::{Cell, RefCell};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;

use super::address;
use crate::app::components::prelude::*;
use crate::app::state::Snapshot;
use crate::app::state::{Autosaves, Storage};

const DELAY_MILLISECONDS: u32 = 400;

pub struct WebStorage(Option<web_sys::Storage>);

impl Storage for WebStorage {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&self, key: &str) {
        self.0.as_ref().map(|storage| storage.remove_item(key));
    }
}

thread_local! {
    pub static AUTOSAVES: RefCell<Autosaves<WebStorage>> = RefCell::new(Autosaves::new(
        WebStorage(browser::window().local_storage().ok().flatten()),
        WebStorage(browser::window().session_storage().ok().flatten()),
    ));
    /// What has yet to be saved, with the editor's origin.
    static UNSAVED: RefCell<Option<(usize, Snapshot)>> = RefCell::default();
    static HAS_WARNED: Cell<bool> = Cell::default();
}

pub fn flush(store: &Store) {
    let Some((origin, snapshot)) = UNSAVED.take() else { return };
    let (now, nonce) = (js_sys::Date::now(), (js_sys::Math::random() * 1e9) as u32);
    let failed =
        !AUTOSAVES.with_borrow_mut(|autosaves| autosaves.save(origin, &snapshot, now, nonce));
    if !HAS_WARNED.replace(failed) && failed {
        let mut notes = store.latest().notes.clone();
        notes.push(
            "The page can't save this problem: the browser's storage is full or switched off. \
             Keep it with Export, or remove older problems under Examples."
                .into(),
        );
        store.send(Action::Note(notes));
    }
}

/// A hidden page may be reloaded or discarded without another word.
fn leave(store: &Store) {
    flush(store);
    if !address::is_embedded() {
        AUTOSAVES.with_borrow(|autosaves| autosaves.leave_history(store.latest().editor.history()));
    }
}

#[hook]
pub fn use_autosave() {
    let store = use_store();
    let (state, has_arrived) = (&store.state, use_memo((), |()| Cell::new(false)));
    use_effect_with((), {
        let store = store.clone();
        move |()| {
            let listen = |name| {
                let store = store.clone();
                EventListener::new(&browser::window(), name, move |_| leave(&store))
            };
            let listeners = ["pagehide", "visibilitychange"].map(listen);
            move || drop(listeners)
        }
    });
    use_effect_with((state.version, state.settings.clone(), state.position, state.focus.block), {
        let store = store.clone();
        move |_| {
            let origin = store.state.editor.origin();
            if UNSAVED.with_borrow(|unsaved| unsaved.as_ref().is_some_and(|it| it.0 != origin)) {
                flush(&store);
            }
            // Merely arriving changes nothing that a reload would lose.
            if has_arrived.replace(true) && !address::is_embedded() {
                UNSAVED.set(Some((origin, store.state.snapshot())));
            }
            let timer = Timeout::new(DELAY_MILLISECONDS, move || flush(&store));
            move || drop(timer)
        }
    });
}
