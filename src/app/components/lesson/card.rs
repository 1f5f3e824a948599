//! One page of a lesson at a time.

use web_sys::HtmlInputElement;

use crate::app::components::prelude::*;
use crate::app::state::Turn;
use crate::model::number::{self, Expected};
use crate::teach::lessons::{Block, Question, Reply};

pub fn head(store: &Store, kicker: &str) -> Html {
    html! {
        <div class="lesson-head">
            <p class="kicker">{kicker}</p>
            <button type="button" class="quiet icon" aria-label="Leave the lesson" onclick={store.sends(Action::Begin(None))}>{"×"}</button>
        </div>
    }
}

#[component]
pub fn Card() -> Html {
    let store = use_store();
    let Some((lesson, now)) = store.state.lesson() else { return html! {} };
    let mark = now.mark(lesson).map(|(is_right, words)| {
        html! { <p class={classes!("mark", (is_right != Some(false)).then_some("right"))}>{words}</p> }
    });
    let (page, (right, made)) = (&lesson.pages[now.page], now.score(lesson));
    html! {
        <section class="lesson" aria-label="Lesson">
            {head(&store, &format!("{} · {} of {}", lesson.title, now.page + 1, lesson.pages.len()))}
            <div aria-live="polite">
                <h2>{&page.heading}</h2>
                if now.is_revealed {
                    <div class="asked">{page.opening.blocks.last().map(block)}</div>
                }
                {mark}
                {for now.passage(lesson).blocks.iter().map(block)}
                if now.is_at_end(lesson) && made > 0 {
                    <p class="hint">{format!("That is the end. Your predictions: {right} right of {made}.")}</p>
                }
            </div>
            if let Some(question) = now.question(lesson) {
                <Ask key={now.page} question={question.clone()} on_reply={store.callback(|reply| Action::Turn(Turn::Reply(reply)))} />
            }
            if store.state.has_strayed() {
                <button type="button" class="link" onclick={store.sends(Action::Turn(Turn::Stay))}>{"Restore this page's picture"}</button>
            }
        </section>
    }
}

fn block(block: &Block) -> Html {
    match block {
        Block::Paragraph(prose) => html! { <p><Words prose={prose.clone()} /></p> },
        Block::List(items) => {
            html! { <ul>{for items.iter().map(|item| html! { <li><Words prose={item.clone()} /></li> })}</ul> }
        }
        Block::Formula(formula) => html! { <Math formula={formula.clone()} /> },
        Block::Code(code) => html! { <pre>{code}</pre> },
    }
}

#[derive(PartialEq, Properties)]
struct AskProps {
    question: Question,
    on_reply: Callback<Reply>,
}

#[component]
fn Ask(props: &AskProps) -> Html {
    let (input, fault) = (use_node_ref(), use_state(|| None));
    if let Question::Choice(options, _) = &props.question {
        let option = |(place, words): (usize, &String)| {
            html! { <button type="button" onclick={props.on_reply.reform(move |_| Reply::Choice(place))}>{words}</button> }
        };
        return html! {
            <div class="options" role="group" aria-label="Your prediction">{for options.iter().enumerate().map(option)}</div>
        };
    }
    let onsubmit = sometimes(&props.on_reply, {
        let (input, fault) = (input.clone(), fault.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let text = input.cast::<HtmlInputElement>()?.value();
            let typed = number::typed("Your prediction", &text, Expected::Signed);
            typed.map_err(|message| fault.set(Some(message))).ok().map(Reply::Number)
        }
    });
    html! {
        <form class="row" {onsubmit}>
            <label class="field"><span>{"Your prediction"}</span><input ref={input} type="text" autocomplete="off" /></label>
            <button type="submit" class="primary">{"Check it"}</button>
            if let Some(fault) = &*fault { <span class="hint" role="alert">{fault}</span> }
        </form>
    }
}
