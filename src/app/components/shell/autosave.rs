//! Keeps the work in the browser, a moment after each change.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use gloo_timers::callback::Timeout;
use js_sys::Date;

use super::address;
use crate::app::components::prelude::*;
use crate::app::components::storage::{IndexedDb, WebStorage};
use crate::app::state::{Autosaves, Snapshot};

const DELAY_MILLISECONDS: u32 = 400;

pub struct Saver {
    pub autosaves: Autosaves<WebStorage, IndexedDb>,
    /// What has yet to be saved: the latest snapshot of each problem, by the editor's origin.
    unsaved: RefCell<VecDeque<(usize, Snapshot)>>,
    is_saving: Cell<bool>,
    /// Whether the last save of the problem failed, and that of a homework's answers.
    fails: [Cell<bool>; 2],
    has_asked_to_persist: Cell<bool>,
    /// Tells the list of recent work that all is saved.
    pub on_saved: RefCell<Callback<()>>,
}

pub fn saver() -> &'static Saver {
    thread_local! {
        static SAVER: &'static Saver = {
            let window = browser::window();
            let [lasting, tab] = [window.local_storage(), window.session_storage()].map(|it| WebStorage(it.ok().flatten()));
            let autosaves = Autosaves::new(IndexedDb, lasting, tab, (js_sys::Math::random() * 1e9) as u32);
            let (unsaved, is_saving, fails, has_asked_to_persist, on_saved) = Default::default();
            Box::leak(Box::new(Saver { autosaves, unsaved, is_saving, fails, has_asked_to_persist, on_saved }))
        };
    }
    SAVER.with(|saver| *saver)
}

impl Saver {
    fn note(&self, state: &State) {
        let (mut unsaved, origin) = (self.unsaved.borrow_mut(), state.editor.origin());
        unsaved.retain(|waiting| waiting.0 != origin);
        unsaved.push_back((origin, state.snapshot()));
    }

    /// Saves one at a time, and in order.
    pub fn flush(&'static self, store: &Store) {
        if self.is_saving.replace(true) {
            return;
        }
        let (store, next) = (store.clone(), || self.unsaved.borrow_mut().pop_front());
        spawn_local(async move {
            while let Some((origin, snapshot)) = next() {
                let is_work = self.autosaves.save(origin, snapshot, Date::now()).await;
                self.report(&store, 0, is_work.is_none());
                if is_work == Some(true) {
                    self.ask_to_persist();
                }
                self.autosaves.mark_place(&store.latest(), &address::current().text);
            }
            self.is_saving.set(false);
            self.on_saved.borrow().clone().emit(());
        });
    }

    /// Otherwise a browser may clear the site's storage when it is short of room. Some ask the
    /// person, so this waits until there is work to keep.
    fn ask_to_persist(&self) {
        let window = browser::window();
        if !self.has_asked_to_persist.replace(true) && window.is_secure_context() {
            _ = window.navigator().storage().persist();
        }
    }

    fn report(&self, store: &Store, part: usize, has_failed: bool) {
        self.fails[part].set(has_failed);
        let fails = self.fails.iter().any(Cell::get);
        if fails != store.latest().is_unsaved {
            store.send(Action::SavingFails(fails));
        }
    }

    fn share_answers(&self, store: &Store) {
        let state = store.latest();
        let Some((number, work)) = state.homework() else {
            self.autosaves.stop_sharing();
            return self.report(store, 1, false);
        };
        let merged = self.autosaves.share_answers(number, work);
        self.report(store, 1, merged.is_none());
        if let Some(merged) = merged.filter(|merged| *merged != **work) {
            store.send(Action::Answer(merged.into()));
        }
    }

    fn hear(&'static self, store: &Store, event: &Event) {
        let state = store.latest();
        match event.type_().as_str() {
            "storage" => self.share_answers(store),
            "beforeunload" if state.is_unsaved => event.prevent_default(),
            "beforeunload" => {}
            // A hidden page may be reloaded or discarded without another word.
            name => {
                self.share_answers(store);
                self.autosaves.leave(&state, &address::current().text, Date::now());
                if name == "pagehide" { self.autosaves.close() } else { self.flush(store) }
            }
        }
    }
}

/// Not for a frame, which saves nothing.
#[component]
pub fn Autosave() -> Html {
    let (store, has_arrived) = (use_store(), use_ref(|| Cell::new(false)));
    let (state, saver) = (&store.state, saver());
    use_store_effect(&store, (), move |store, ()| {
        let listen = |name| {
            let store = store.clone();
            browser::listen(&browser::window(), name, move |event| saver.hear(&store, event))
        };
        let listeners = ["pagehide", "visibilitychange", "beforeunload", "storage"].map(listen);
        move || drop(listeners)
    });
    let answers = state.homework().map(|(number, work)| (number, Rc::clone(work)));
    use_store_effect(&store, answers, |store, _| saver.share_answers(&store));
    // The version stands for the problem, which may be large.
    let Snapshot { settings, position, follows, screen, .. } = state.snapshot();
    let saved = (state.version, settings, position, follows, screen);
    use_store_effect(&store, saved, move |store, _| {
        // Merely arriving changes nothing that a reload would lose.
        if has_arrived.replace(true) {
            saver.note(&store.state);
        }
        if saver.unsaved.borrow().len() > 1 {
            saver.flush(&store);
        }
        let timer = Timeout::new(DELAY_MILLISECONDS, move || saver.flush(&store));
        move || drop(timer)
    });
    html! {
        <aside class="unsaved" aria-label="Autosave" aria-live="assertive">
            if state.is_unsaved {
                {"The page can't save your work: the browser's storage is full or switched off. \
                  Keep it with Export, or remove older problems under Examples."}
            }
        </aside>
    }
}
