//! Reads the page's address, and keeps it true.

use std::cell::Cell;

use gloo_events::EventListener;
use wasm_bindgen::JsValue;
use web_sys::UrlSearchParams;

use super::autosave::saver;
use crate::app::components::prelude::*;
use crate::app::state::{Address, Snapshot};
use crate::formats::examples;

/// No example is larger, so a larger problem is not compared with them.
const EXAMPLE_NODES: usize = 500;

pub fn is_embedded() -> bool {
    browser::query_parameter("embed").is_some_and(|value| value != "0")
}

/// The page's own address, with nothing after its path.
pub fn base() -> String {
    let address = browser::window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

pub fn current() -> Address {
    let location = browser::window().location();
    let [query, hash] = [location.search(), location.hash()].map(Result::unwrap_or_default);
    let pairs = UrlSearchParams::new_with_str(&query)
        .map(|it| js_sys::Array::from(&it))
        .unwrap_or_default();
    let pair = |pair: JsValue| {
        let pair = js_sys::Array::from(&pair);
        pair.get(0).as_string().zip(pair.get(1).as_string())
    };
    let (parameters, link) =
        (pairs.iter().filter_map(pair).collect(), hash.trim_start_matches('#').into());
    Address { text: query + &hash, parameters, link }
}

pub async fn first_state() -> State {
    match is_embedded() {
        true => State::arrive(&current(), None),
        false => saver().autosaves.arrive(&current()).await,
    }
}

#[hook]
pub fn use_address() {
    let (store, has_arrived) = (use_store(), use_ref(|| Cell::new(false)));
    use_store_effect(&store, (), move |store, ()| {
        store.send(Action::Rerun);
        let listener = EventListener::new(&browser::window(), "hashchange", move |_| {
            let link = current().link;
            match Snapshot::unpack(&link) {
                _ if link.is_empty() => {}
                Ok(snapshot) => store.send(Action::Restore(snapshot.into())),
                Err(error) => store.send(Action::Alert(error.0)),
            }
        });
        move || drop(listener)
    });
    let (state, document) = (&store.state, store.state.document());
    let example = use_memo(state.version, |_| {
        (document.nodes.len() <= EXAMPLE_NODES).then(|| examples::id_of(document)).flatten()
    });
    // After any change, the address that the page came by is no longer true.
    let changes = (state.version, Rc::clone(&state.settings), state.position, state.view);
    use_effect_with((state.address(*example), changes), move |(query, _)| {
        if has_arrived.replace(true) && !is_embedded() && current().text != *query {
            let address = base() + query;
            _ = browser::window()
                .history()
                .map(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
        }
    });
    use_effect_with(document.name.clone(), |name| {
        let separator = if name.is_empty() { "" } else { " · " };
        browser::document().set_title(&format!("{name}{separator}Corepoint"));
    });
}
