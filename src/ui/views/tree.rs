//! The Tree view.

use yew::prelude::*;

#[component]
pub fn TreeView() -> Html {
    html! {}
}
