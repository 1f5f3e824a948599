//! Lessons: the list in their dialog, and the card above the story.

use yew::prelude::*;

#[component]
pub fn LessonList() -> Html {
    html! {}
}

#[component]
pub fn LessonCard() -> Html {
    html! {}
}
