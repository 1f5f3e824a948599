//! The Bounds view.

use yew::prelude::*;

#[component]
pub fn BoundsView() -> Html {
    html! {}
}
