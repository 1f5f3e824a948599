//! The Heuristic view.

use yew::prelude::*;

#[component]
pub fn HeuristicView() -> Html {
    html! {}
}
