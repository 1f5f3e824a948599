//! The Compare view.

use yew::prelude::*;

#[component]
pub fn CompareView() -> Html {
    html! {}
}
