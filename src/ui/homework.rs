//! Homework: the form in the Lessons dialog, and the sheet that takes the panel.

use yew::prelude::*;

#[component]
pub fn HomeworkChooser() -> Html {
    html! {}
}

#[component]
pub fn HomeworkPanel() -> Html {
    html! {}
}
