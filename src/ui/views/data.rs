//! The Data view.

use yew::prelude::*;

#[component]
pub fn DataView() -> Html {
    html! {}
}
