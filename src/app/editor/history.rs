//! Earlier versions of the document, and the part of them that outlives a reload.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Editor, listed_flows};
use crate::model::{Distance, Document, Network};

/// What is kept on each side of the present: half a megabyte of JSON, at 128 bytes an item.
const KEPT_ITEMS: usize = 4_000;
const KEPT_VERSIONS: usize = 100;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Version {
    pub document: Rc<Document>,
    pub origin: usize,
}

/// The versions nearest the present, each list starting from it. It is stored as JSON.
#[derive(Debug, Serialize, Deserialize)]
pub struct History {
    present: Version,
    past: Vec<Version>,
    future: Vec<Version>,
}

impl History {
    pub fn documents_mut(&mut self) -> impl Iterator<Item = &mut Rc<Document>> {
        let others = self.past.iter_mut().chain(&mut self.future);
        others.chain([&mut self.present]).map(|version| &mut version.document)
    }
}

impl Editor {
    /// `None` where there is nothing to undo or redo that is small enough to store.
    pub fn history(&self) -> Option<History> {
        let past = nearest(self.past.iter().rev());
        let (present, future) = (self.version(), nearest(self.future.iter().rev()));
        let is_worth_keeping =
            past.len() + future.len() > 0 && present.stored_items() <= KEPT_ITEMS;
        is_worth_keeping.then_some(History { present, past, future })
    }

    /// Takes up a stored history, if it leads to the document in hand.
    pub fn recall(&mut self, History { present, past, future }: History) {
        let is_valid = |version: &Version| Network::new(&version.document).is_ok();
        if present.document != self.drawing.document || !past.iter().chain(&future).all(is_valid) {
            return;
        }
        let mut origins = vec![present.origin];
        let mut renumbered = |version: Version| {
            if !origins.contains(&version.origin) {
                origins.push(version.origin);
            }
            let place = origins.iter().take_while(|&&origin| origin != version.origin).count();
            let origin = if place == 0 { self.origin } else { self.origins + place };
            Version { origin, ..version }
        };
        let past = past.into_iter().rev().map(&mut renumbered).collect();
        let future = future.into_iter().rev().map(&mut renumbered).collect();
        (self.past, self.future) = (past, future);
        self.origins += origins.len();
    }
}

fn nearest<'a>(versions: impl Iterator<Item = &'a Version>) -> Vec<Version> {
    let mut items = 0;
    let fits = |version: &&Version| {
        items += version.stored_items();
        items <= KEPT_ITEMS
    };
    versions.take(KEPT_VERSIONS).take_while(fits).cloned().collect()
}

impl Version {
    /// Its size in memory, where versions share a table of costs and a backdrop.
    pub fn items(&self) -> usize {
        let document = &self.document;
        let flows = listed_flows(document).len();
        let costs = match &document.distance {
            Distance::Table(table) => {
                table.customers.len() * table.sites.len() / (8 * Rc::strong_count(table))
            }
            _ => 0,
        };
        let text = document.problem.model().len() / 128;
        4 + document.nodes.len() + document.arcs.len() + document.rules.len() + flows + costs + text
    }

    /// Its size as text, where only the backdrop is shared.
    fn stored_items(&self) -> usize {
        let costs = match &self.document.distance {
            Distance::Table(table) => table.customers.len() * table.sites.len() / 8,
            _ => 0,
        };
        self.items() + costs
    }
}
