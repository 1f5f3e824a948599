//! Reads `State::incoming`, and offers a place to paste. `Importer` is always mounted.

use yew::prelude::*;

#[component]
pub fn Importer() -> Html {
    html! {}
}

#[component]
pub fn PasteDialog() -> Html {
    html! {}
}
