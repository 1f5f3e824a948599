//! The page's address: `?example=`, `?homework=`, `?embed=1` and a shared link after `#`.

use gloo_events::EventListener;
use wasm_bindgen::JsValue;

use super::autosave::AUTOSAVES;
use crate::app::components::prelude::*;
use crate::app::state::Snapshot;
use crate::formats::examples;
use crate::model::InputError;
use crate::teach::homework;

pub fn is_embedded() -> bool {
    browser::query_parameter("embed").is_some_and(|value| value != "0")
}

/// The page's own address, with nothing after its path.
pub fn base() -> String {
    let address = browser::window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

fn shared() -> Option<Result<Snapshot, InputError>> {
    let hash = browser::window().location().hash().ok()?;
    hash.strip_prefix('#').filter(|text| !text.is_empty()).map(Snapshot::unpack)
}

fn example() -> Option<Result<Snapshot, InputError>> {
    let id = browser::query_parameter("example")?;
    let unknown = || InputError(format!("There is no example called \"{id}\". See Examples."));
    Some(examples::find(&id).ok_or_else(unknown).and_then(State::new).map(|it| it.snapshot()))
}

/// What the address asks for, or else the work in hand, or else the greeting.
pub fn first_state() -> State {
    let (asked, alert) = match shared().or_else(example).transpose() {
        Ok(asked) => (asked, None),
        Err(error) => (None, Some(error.0)),
    };
    let resume =
        || (!is_embedded()).then(|| AUTOSAVES.with_borrow_mut(|autosaves| autosaves.resume(0)))?;
    let greeting = || examples::find(examples::GREETING).and_then(|it| State::new(it).ok());
    let resumed = asked.or_else(resume).and_then(|snapshot| State::resume(snapshot).ok());
    let mut state = resumed.or_else(greeting).expect("the greeting is valid");
    state.alert = alert;
    if !is_embedded()
        && let Some(history) = AUTOSAVES.with_borrow(|autosaves| autosaves.take_history())
    {
        Rc::make_mut(&mut state.editor).recall(history);
    }
    if let Some(number) = browser::query_parameter("homework") {
        match homework::number(&number) {
            Ok(number) => state.activity = Some(Activity::Homework(number)),
            Err(error) => state.alert = Some(error.0),
        }
    }
    state
}

#[hook]
pub fn use_address() {
    let store = use_store();
    use_effect_with((), {
        let store = store.clone();
        move |()| {
            store.send(Action::Rerun);
            let listener =
                EventListener::new(&browser::window(), "hashchange", move |_| match shared() {
                    Some(Ok(snapshot)) => store.send(Action::Restore(snapshot.into())),
                    Some(Err(error)) => store.send(Action::Alert(error.0)),
                    None => {}
                });
            move || drop(listener)
        }
    });
    let homework = match store.state.activity {
        Some(Activity::Homework(number)) => Some(number),
        _ => None,
    };
    // Once the problem has changed, a reload must bring back the work and not what was first asked for.
    use_effect_with((store.state.version, homework), |&(version, homework)| {
        let query = homework.map_or(String::new(), |number| format!("?homework={number}"));
        let (window, address) = (browser::window(), base() + &query);
        if version > 0 && !is_embedded() && window.location().href().as_ref() != Ok(&address) {
            let _ = window
                .history()
                .and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
        }
    });
    use_effect_with(store.state.document().name.clone(), |name| {
        let separator = if name.is_empty() { "" } else { " · " };
        browser::document().set_title(&format!("{name}{separator}Corepoint"));
    });
}
