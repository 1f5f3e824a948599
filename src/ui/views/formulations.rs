//! The Formulations view.

use yew::prelude::*;

#[component]
pub fn FormulationsView() -> Html {
    html! {}
}
