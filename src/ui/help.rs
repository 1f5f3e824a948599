//! The dialog of shortcuts and terms.

use yew::prelude::*;

#[component]
pub fn HelpDialog() -> Html {
    html! {}
}
