//! Errors and notes: over the picture, or in a dialog, which would hide them there.

use gloo_timers::callback::Timeout;

use crate::app::components::prelude::*;
use crate::model::Data;

/// A confirmation or a short note leaves by itself. Anything longer waits to be read.
const SHORT_NOTE: usize = 90;
const NOTE_MILLISECONDS: u32 = 7000;

#[component]
pub fn Messages() -> Html {
    let store = use_store();
    let state = &store.state;
    use_store_effect(&store, state.notes.clone(), |store, notes| {
        let is_short = matches!(&notes[..], [only] if only.len() <= SHORT_NOTE);
        let clear = move || store.send(Action::Note(Vec::new()));
        let timer = is_short.then(|| Timeout::new(NOTE_MILLISECONDS, clear));
        move || drop(timer)
    });
    // The model's editor marks its own errors while they are being typed.
    let is_typing = !state.reads(Data::Network) && state.drawing().problem().is_none();
    let refusal = state.refusal.as_ref().filter(|_| !is_typing);
    let dismiss = html! {
        <button class="quiet icon" aria-label="Dismiss" onclick={store.sends(Action::Dismiss)}>{"×"}</button>
    };
    html! {
        <div class="messages">
            if let Some(message) = state.alert.as_ref().or(refusal) {
                <div class="message error">
                    <p role="alert">{message}</p>
                    if state.alert.is_some() { {dismiss.clone()} }
                </div>
            }
            <div aria-live="polite">
                if !state.notes.is_empty() {
                    <div class="message note">
                        <div>{for state.notes.iter().map(|note| html! { <p>{note}</p> })}</div>
                        {dismiss}
                    </div>
                }
            </div>
        </div>
    }
}
