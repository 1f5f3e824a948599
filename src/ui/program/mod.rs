//! A mixed-integer program, on the stage in place of the canvas.

use yew::prelude::*;

#[component]
pub fn Program() -> Html {
    html! {}
}
