//! The Slope view.

use yew::prelude::*;

#[component]
pub fn SlopeView() -> Html {
    html! {}
}
