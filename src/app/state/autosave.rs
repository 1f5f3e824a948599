//! Autosave. Each problem that is worked on has one entry in the browser's database, and a tab
//! never overwrites what another has written since. Each tab also keeps its own place, for a reload.
//!
//! A closing page can't wait for the database. So it leaves what is unsaved in the small storage,
//! where version 1 kept everything, and entries are read from both.

mod answers;
mod arrival;
mod pictures;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::pictures::Pictures;
use super::{Activity, Snapshot, State};
use crate::formats::{examples, link};
use crate::model::{Data, Document, Sort};
use crate::teach::homework::{self, Work};

const ENTRY_PREFIX: &str = "corepoint:work:";
/// Before an entry's key, it marks that a tab has that entry open.
const OPEN_PREFIX: &str = "corepoint:open:";
const TAB_KEY: &str = "corepoint:tab";
const HISTORY_KEY: &str = "corepoint:history";

/// A few megabytes of text by key, which answers at once. It may be full or denied.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// Returns false if it was not stored.
    fn set(&self, key: &str, value: &str) -> bool;
    fn remove(&self, key: &str);
}

/// Like [`Storage`], with as much room as the disk has.
pub trait Database {
    async fn keys(&self) -> Vec<String>;
    async fn get(&self, key: &str) -> Option<String>;
    async fn set(&self, key: &str, value: &str) -> bool;
    async fn remove(&self, key: &str);
}

/// Stored as JSON, so a field may be added but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub key: String,
    pub name: String,
    pub summary: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    /// The snapshot, as in a link, but with a key in place of its picture.
    link: String,
    /// The key of every picture that it has had, since undo may bring one back.
    pictures: Vec<String>,
    /// For a tab's own place: the address that the page had.
    address: String,
}

pub struct Autosaves<S, D> {
    database: D,
    /// Shared by all tabs.
    lasting: S,
    /// This tab's own, which outlives a reload.
    tab: S,
    /// Makes this tab's new keys unique.
    nonce: u32,
    /// The entry of each problem that this tab has opened, by the editor's origin.
    own: RefCell<BTreeMap<usize, Entry>>,
    /// The last document that is known to be safe.
    kept: RefCell<Option<Rc<Document>>>,
    pictures: Pictures,
    /// A homework's number, and its answers as this tab last shared them.
    shared: RefCell<Option<(u32, Work)>>,
}

impl<S: Storage, D: Database> Autosaves<S, D> {
    pub fn new(database: D, lasting: S, tab: S, nonce: u32) -> Self {
        let (own, kept, pictures, shared) = Default::default();
        Self { database, lasting, tab, nonce, own, kept, pictures, shared }
    }

    /// Newest first.
    pub async fn entries(&self) -> Vec<Entry> {
        let mut keys = [self.database.keys().await, self.lasting.keys()].concat();
        keys.retain(|key| key.starts_with(ENTRY_PREFIX));
        keys.sort();
        keys.dedup();
        let mut entries = Vec::new();
        for key in keys {
            entries.extend(self.entry(&key).await);
        }
        entries.sort_falling(|it| it.saved);
        entries
    }

    async fn entry(&self, key: &str) -> Option<Entry> {
        let copies = [self.lasting.get(key), self.database.get(key).await];
        copies.into_iter().filter_map(parse::<Entry>).max_by(|a, b| a.saved.total_cmp(&b.saved))
    }

    /// `None` if this version can't read it.
    pub async fn open(&self, entry: &Entry) -> Option<Snapshot> {
        let mut snapshot = Snapshot::unpack(&entry.link).ok()?;
        self.pictures.put_back(&mut snapshot.problem, &self.database).await;
        Some(snapshot)
    }

    /// From now on, the problem that was opened as `origin` is saved in this entry.
    pub fn adopt(&self, origin: usize, entry: Entry) {
        let mut own = self.own.borrow_mut();
        own.retain(|_, other| other.key != entry.key);
        self.lasting.set(&format!("{OPEN_PREFIX}{}", entry.key), "");
        own.insert(origin, Entry { link: String::new(), ..entry });
    }

    /// With the pictures that no other entry has.
    pub async fn remove(&self, entry: &Entry) {
        self.lasting.remove(&entry.key);
        self.lasting.remove(&format!("{OPEN_PREFIX}{}", entry.key));
        self.database.remove(&entry.key).await;
        let others = self.entries().await;
        for picture in &entry.pictures {
            if !others.iter().any(|other| other.pictures.contains(picture)) {
                self.pictures.remove(picture, &self.database).await;
            }
        }
    }

    /// Returns whether it is work with an entry, or `None` if it is work that could not be kept.
    pub async fn save(&self, origin: usize, mut snapshot: Snapshot, now: f64) -> Option<bool> {
        let document = Rc::clone(&snapshot.problem);
        let picture = self.pictures.store(&mut snapshot.problem, &self.database).await.ok()?;
        let own = self.own.borrow().get(&origin).cloned();
        let stored = match &own {
            Some(own) => self.entry(&own.key).await.filter(|stored| stored.saved == own.saved),
            None => None,
        };
        let mut entry = self.new_entry(&snapshot, stored.as_ref(), now)?;
        let is_work =
            stored.is_some() || (is_own_work(&snapshot) && !self.has_copy(&entry, &snapshot).await);
        if is_work {
            let is_new = picture.as_ref().is_some_and(|key| !entry.pictures.contains(key));
            entry.pictures.extend(picture.filter(|_| is_new));
            self.database
                .set(&entry.key, &serde_json::to_string(&entry).ok()?)
                .await
                .then_some(())?;
            let is_overtaken =
                parse::<Entry>(self.lasting.get(&entry.key)).is_some_and(|it| it.saved > now);
            if !is_overtaken {
                self.lasting.remove(&entry.key);
                self.adopt(origin, entry);
            }
        }
        self.kept.replace(Some(document));
        Some(is_work)
    }

    /// Notes this tab's place at once, for a reload.
    pub fn mark_place(&self, state: &State, address: &str) {
        let mut snapshot = state.snapshot();
        self.pictures.take_out(&mut snapshot.problem);
        let own = self.own.borrow().get(&state.editor.origin()).cloned().unwrap_or_default();
        let place = Entry { address: address.into(), ..own };
        let link = link::pack(&snapshot).unwrap_or_default();
        // A problem that is too large for this storage comes back from its entry.
        if !write(&self.tab, TAB_KEY, &Entry { link, ..place.clone() })
            && !write(&self.tab, TAB_KEY, &place)
        {
            self.tab.remove(TAB_KEY);
        }
    }

    /// Keeps at once all that can be kept, since the page may never run again.
    pub fn leave(&self, state: &State, address: &str, now: f64) {
        let (origin, mut snapshot) = (state.editor.origin(), state.snapshot());
        let own = self.own.borrow().get(&origin).cloned();
        let is_kept = self.kept.borrow().as_ref() == Some(state.document());
        let picture = self.pictures.take_out(&mut snapshot.problem);
        if !is_kept
            && (own.is_some() || is_own_work(&snapshot))
            && let Some(mut entry) = self.new_entry(&snapshot, own.as_ref(), now)
        {
            entry.pictures.extend(picture);
            if write(&self.lasting, &entry.key, &entry) {
                self.adopt(origin, entry);
            }
        }
        self.tab.remove(HISTORY_KEY);
        self.mark_place(state, address);
        if let Some(mut history) = state.editor.history() {
            history.documents_mut().for_each(|document| drop(self.pictures.take_out(document)));
            write(&self.tab, HISTORY_KEY, &history);
        }
    }

    /// Lets the next tab go on with this one's entries.
    pub fn close(&self) {
        for entry in self.own.borrow().values() {
            self.lasting.remove(&format!("{OPEN_PREFIX}{}", entry.key));
        }
    }

    fn new_entry(&self, snapshot: &Snapshot, before: Option<&Entry>, now: f64) -> Option<Entry> {
        let fresh = || format!("{ENTRY_PREFIX}{now}-{}", self.nonce);
        Some(Entry {
            key: before.map_or_else(fresh, |before| before.key.clone()),
            name: snapshot.problem.name.clone(),
            summary: summary(&snapshot.problem),
            saved: now,
            link: link::pack(snapshot)?,
            pictures: before.map_or_else(Vec::new, |before| before.pictures.clone()),
            address: String::new(),
        })
    }

    async fn has_copy(&self, entry: &Entry, snapshot: &Snapshot) -> bool {
        self.entries().await.iter().any(|other| {
            (&other.name, &other.summary) == (&entry.name, &entry.summary)
                && Snapshot::unpack(&other.link)
                    .is_ok_and(|other| other.problem == snapshot.problem)
        })
    }
}

/// Whether the problem is somebody's, and not just as the page made it.
fn is_own_work(snapshot: &Snapshot) -> bool {
    let document = &*snapshot.problem;
    let is_set = |activity: &Activity| match activity {
        Activity::Homework { number, .. } => homework::document(*number) == *document,
        Activity::Exercise(hand_in) => {
            hand_in.exercise.varies || hand_in.exercise.problem == *document
        }
        Activity::Lesson { .. } => examples::Family::of(document).is_some(),
    };
    *document != examples::blank()
        && examples::id_of(document).is_none()
        && !snapshot.screen.activity.as_ref().is_some_and(is_set)
}

fn parse<T: DeserializeOwned>(text: Option<String>) -> Option<T> {
    serde_json::from_str(&text?).ok()
}

fn write(storage: &impl Storage, key: &str, value: &impl Serialize) -> bool {
    serde_json::to_string(value).is_ok_and(|text| storage.set(key, &text))
}

fn summary(document: &Document) -> String {
    let kind = document.problem.name();
    match (document.nodes.len(), document.arcs.len()) {
        _ if !document.reads(Data::Network) => kind.into(),
        (nodes, 0) => format!("{kind}, {nodes} nodes"),
        (nodes, arcs) => format!("{kind}, {nodes} nodes, {arcs} arcs"),
    }
}
