//! The picture, with its tools, legend and inspector. It fills the stage.

use yew::prelude::*;

#[component]
pub fn Canvas() -> Html {
    html! {}
}
