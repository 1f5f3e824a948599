//! Autosave. Each problem that is worked on has an entry of its own, and a tab overwrites only
//! what it wrote itself, so neither opening something nor a second tab destroys earlier work.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::app::editor::History;
use crate::app::state::Snapshot;
use crate::formats::examples;
use crate::formats::link;
use crate::model::Document;

const ENTRY_PREFIX: &str = "corepoint:work:";
const TAB_KEY: &str = "corepoint:tab";
const HISTORY_KEY: &str = "corepoint:history";

/// Text by key, which may be full or denied.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// Returns false if it was not stored.
    fn set(&self, key: &str, value: &str) -> bool;
    fn remove(&self, key: &str);
}

/// Stored as JSON, so a field may be added but never renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub key: String,
    pub name: String,
    pub summary: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    /// The snapshot, as in a link.
    pub link: String,
}

pub struct Autosaves<S> {
    /// Shared by all tabs.
    lasting: S,
    /// This tab's own, which outlives a reload.
    tab: S,
    /// What this tab last wrote for each problem that it opened, by the editor's origin.
    written: Vec<(usize, Entry)>,
}

impl<S: Storage> Autosaves<S> {
    pub fn new(lasting: S, tab: S) -> Self {
        Self { lasting, tab, written: Vec::new() }
    }

    /// Newest first.
    pub fn entries(&self) -> Vec<Entry> {
        let keys = self.lasting.keys().into_iter().filter(|key| key.starts_with(ENTRY_PREFIX));
        let mut entries: Vec<Entry> = keys.filter_map(|key| read(&self.lasting, &key)).collect();
        entries.sort_by(|a, b| b.saved.total_cmp(&a.saved));
        entries
    }

    pub fn remove(&self, entry: &Entry) {
        self.lasting.remove(&entry.key);
    }

    /// What this tab showed before a reload, or else the newest work. It must be opened as `origin`.
    pub fn resume(&mut self, origin: usize) -> Option<Snapshot> {
        if let Some(shown) = read(&self.tab, TAB_KEY)
            && let Ok(snapshot) = Snapshot::unpack(&shown.link)
        {
            let own = read(&self.lasting, &shown.key).filter(|entry| entry.saved == shown.saved);
            self.written.extend(own.map(|entry| (origin, entry)));
            return Some(snapshot);
        }
        self.entries().iter().find_map(|entry| Snapshot::unpack(&entry.link).ok())
    }

    /// Returns false if there is work that could not be kept. `nonce` makes a new key unique.
    pub fn save(&mut self, origin: usize, snapshot: &Snapshot, now: f64, nonce: u32) -> bool {
        let document = &snapshot.problem;
        let Some(link) = link::pack(snapshot) else { return false };
        let (name, summary) = (document.name.clone(), summary(document));
        let mut entry = Entry { key: String::new(), name, summary, saved: now, link };
        let place = self.written.iter().position(|written| written.0 == origin);
        let own = place
            .map(|place| self.written.swap_remove(place))
            .filter(|(_, written)| read(&self.lasting, &written.key).as_ref() == Some(written));
        let is_work = own.is_some() || self.is_new_work(&entry, document);
        let mut is_kept = true;
        if is_work {
            let fresh = || format!("{ENTRY_PREFIX}{now}-{nonce}");
            entry.key = own.as_ref().map_or_else(fresh, |own| own.1.key.clone());
            is_kept = write(&self.lasting, &entry.key, &entry);
            let written = is_kept.then(|| (origin, entry.clone()));
            self.written.extend(written.or(own));
        }
        if !write(&self.tab, TAB_KEY, &entry) {
            self.tab.remove(TAB_KEY);
        }
        is_kept
    }

    /// Leaves the undo history for this tab's next page.
    pub fn leave_history(&self, history: Option<History>) {
        if !history.is_some_and(|history| write(&self.tab, HISTORY_KEY, &history)) {
            self.tab.remove(HISTORY_KEY);
        }
    }

    pub fn take_history(&self) -> Option<History> {
        let history = serde_json::from_str(&self.tab.get(HISTORY_KEY)?).ok();
        self.tab.remove(HISTORY_KEY);
        history
    }

    fn is_new_work(&self, entry: &Entry, document: &Rc<Document>) -> bool {
        let is_same = |other: &Entry| {
            (&other.name, &other.summary) == (&entry.name, &entry.summary)
                && Snapshot::unpack(&other.link).is_ok_and(|other| other.problem == *document)
        };
        **document != examples::blank()
            && !examples::is_bundled(document)
            && !self.entries().iter().any(is_same)
    }
}

fn read(storage: &impl Storage, key: &str) -> Option<Entry> {
    serde_json::from_str(&storage.get(key)?).ok()
}

fn write(storage: &impl Storage, key: &str, value: &impl Serialize) -> bool {
    serde_json::to_string(value).is_ok_and(|text| storage.set(key, &text))
}

fn summary(document: &Document) -> String {
    let kind = document.problem.name();
    match (document.nodes.len(), document.arcs.len()) {
        _ if !document.problem.model().is_empty() => kind.into(),
        (nodes, 0) => format!("{kind}, {nodes} nodes"),
        (nodes, arcs) => format!("{kind}, {nodes} nodes, {arcs} arcs"),
    }
}
