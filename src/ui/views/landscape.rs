//! The Landscape view.

use yew::prelude::*;

#[component]
pub fn LandscapeView() -> Html {
    html! {}
}
