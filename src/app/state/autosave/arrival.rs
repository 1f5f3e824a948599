//! What the page opens on.

use std::rc::Rc;

use super::{Autosaves, Database, Entry, HISTORY_KEY, OPEN_PREFIX, Storage, TAB_KEY, parse};
use crate::app::editor::History;
use crate::app::state::{Action, Address, State};
use crate::formats::examples;

impl State {
    /// What the address asks for, or else the work in hand, or else the greeting.
    pub fn arrive(address: &Address, in_hand: Option<Self>) -> Self {
        let (asked, fault) = match address.problem().transpose() {
            Ok(asked) => (asked, None),
            Err(error) => (None, Some(Action::Alert(error.0))),
        };
        let greeting = || examples::find(examples::GREETING).and_then(|it| Self::new(it).ok());
        let mut state = asked.or(in_hand).or_else(greeting).expect("the greeting is valid");
        address.actions(&state).into_iter().chain(fault).for_each(|action| state.apply(action));
        state.settle_position();
        state.is_folded &= state.is_untouched();
        state
    }
}

impl<S: Storage, D: Database> Autosaves<S, D> {
    /// This tab's place if the page was reloaded, and else as [`State::arrive`] says.
    pub async fn arrive(&self, address: &Address) -> State {
        let place = parse::<Entry>(self.tab.get(TAB_KEY));
        let is_reload = place.as_ref().is_some_and(|place| place.address == address.text);
        let names_problem = address.problem().is_some_and(|asked| asked.is_ok());
        let resumed = match place.filter(|_| is_reload || !names_problem) {
            Some(place) => self.resume_place(place).await,
            None => None,
        };
        let mut state = match resumed {
            Some(state) if is_reload => state,
            None if !names_problem => State::arrive(address, self.resume_newest().await),
            resumed => State::arrive(address, resumed),
        };
        self.kept.replace(Some(Rc::clone(state.document())));
        if let Some(mut history) = parse::<History>(self.tab.get(HISTORY_KEY)) {
            for document in history.documents_mut() {
                self.pictures.put_back(document, &self.database).await;
            }
            Rc::make_mut(&mut state.editor).recall(history);
        }
        self.tab.remove(HISTORY_KEY);
        state
    }

    async fn resume_place(&self, place: Entry) -> Option<State> {
        let entry = if place.key.is_empty() { None } else { self.entry(&place.key).await };
        let source = if place.link.is_empty() { entry.as_ref()? } else { &place };
        let state = State::resume(self.open(source).await?).ok()?;
        // The last save may have ended after the place was noted.
        if let Some(entry) = entry
            && (entry.saved == place.saved
                || self.open(&entry).await.is_some_and(|it| it.problem == *state.document()))
        {
            self.adopt(state.editor.origin(), entry);
        }
        Some(state)
    }

    /// While another tab has it open, a change here makes an entry of its own.
    async fn resume_newest(&self) -> Option<State> {
        for entry in self.entries().await {
            if let Some(state) = self.open(&entry).await.and_then(|it| State::resume(it).ok()) {
                if self.lasting.get(&format!("{OPEN_PREFIX}{}", entry.key)).is_none() {
                    self.adopt(state.editor.origin(), entry);
                }
                return Some(state);
            }
        }
        None
    }
}
