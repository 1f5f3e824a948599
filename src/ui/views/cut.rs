//! The Cut view.

use yew::prelude::*;

#[component]
pub fn CutView() -> Html {
    html! {}
}
