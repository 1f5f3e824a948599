//! The Check view.

use yew::prelude::*;

#[component]
pub fn CheckView() -> Html {
    html! {}
}
