//! What this step means, at the top of the panel.

use yew::prelude::*;

#[component]
pub fn Story() -> Html {
    html! {}
}
