//! The Ask view.

use yew::prelude::*;

#[component]
pub fn AskView() -> Html {
    html! {}
}
