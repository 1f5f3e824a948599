//! The Result view.

use yew::prelude::*;

#[component]
pub fn ResultView() -> Html {
    html! {}
}
