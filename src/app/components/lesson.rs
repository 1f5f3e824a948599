//! Lessons: the list in their dialog, and the card above the story.

mod card;

use super::prelude::*;
use crate::app::worker::queries::lesson::ReadLesson;
use crate::teach::lessons::{BUNDLED, COURSE, blurb};

fn begin(markdown: &str) -> Action {
    Action::Begin(Some(Activity::lesson(markdown)))
}

fn load(store: &Store, files: Files) {
    let refuse = |reason| Action::Batch(vec![Action::ShowDialog(None), Action::Alert(reason)]);
    store.send(match files.map(|mut files| files.pop()) {
        Ok(None) => return,
        Ok(Some(file)) => match str::from_utf8(&file.bytes) {
            Ok(markdown) => begin(markdown),
            Err(_) => refuse(format!("{} is not UTF-8 text. Save the lesson as that.", file.name)),
        },
        Err(error) => refuse(error.0),
    });
}

#[component]
pub fn LessonList() -> Html {
    let store = use_store();
    let card = |(index, markdown): (usize, &&'static str)| {
        let ((title, summary), markdown) = (blurb(markdown), *markdown);
        html! {
            <button type="button" class="card" onclick={store.callback(move |_| begin(markdown))}>
                {format!("{}. {title}", index + 1)}<small>{summary}</small>
            </button>
        }
    };
    let part = |(name, places): (&str, std::ops::Range<usize>)| {
        html! { <><h3>{name}</h3><div class="cards">{for places.map(|at| card((at, &BUNDLED[at])))}</div></> }
    };
    let cards: Html = COURSE.into_iter().map(part).collect();
    let sample = |_| browser::download("lesson.md", "text/markdown", BUNDLED[1]);
    html! {
        <div class="lesson-list">
            <p class="hint">{"About five minutes each. They set the page up, and ask you to predict what comes next."}</p>
            {cards}
            <div class="row">
                <label class="button">
                    {"Load your own lesson"}
                    <input type="file" class="unseen" accept=".md,.markdown,.txt" onchange={store.takes_files(load)} />
                </label>
                <button type="button" class="link" onclick={sample}>{"Download one to start from"}</button>
            </div>
        </div>
    }
}

#[component]
pub fn LessonCard() -> Html {
    let store = use_store();
    let text = match &store.state.activity {
        Some(Activity::Lesson { text, .. }) => Some(Rc::clone(text)),
        _ => None,
    };
    let is_read = store.state.lesson().is_some();
    let asked = use_query(text.clone().map(ReadLesson));
    use_effect({
        let (store, read) = (store.clone(), text.zip(asked.so_far().cloned()).filter(|_| !is_read));
        move || {
            let read = read.filter(|_| store.latest().lesson().is_none());
            read.into_iter()
                .for_each(|(text, lesson)| store.send(Action::LessonRead(text, lesson)));
        }
    });
    let (kicker, body) = match asked {
        _ if is_read => return html! { <card::Card /> },
        Asked::Failed(fault) => {
            ("This lesson can't be used", html! { <p role="alert">{fault}</p> })
        }
        _ => ("Lesson", html! { <p>{"Working out its numbers…"}</p> }),
    };
    html! { <section class="lesson" aria-label="Lesson">{card::head(&store, kicker)}{body}</section> }
}
