//! The Export menu in the top bar.

use yew::prelude::*;

#[component]
pub fn ExportMenu() -> Html {
    html! {}
}
