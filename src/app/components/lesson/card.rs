//! One page of a lesson at a time. Each turn sets the picture, the settings and the step.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use web_sys::{HtmlElement, HtmlInputElement};

use crate::app::components::prelude::*;
use crate::app::state::View;
use crate::formats::json;
use crate::model::number::{self, Expected};
use crate::present::playback::{Pointed, Preview};
use crate::teach::lessons::{Block, Lesson, Progress, Question, Reply, Stage};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson: Rc<Lesson>,
    /// Begins the lesson after this one.
    pub next: Option<Callback<()>>,
}

fn leave() -> Action {
    Action::Batch(vec![Action::Begin(None), Action::Preview(None), Action::Point(None)])
}

pub fn head(store: &Store, kicker: &str) -> Html {
    html! {
        <div class="lesson-head">
            <p class="kicker">{kicker}</p>
            <button type="button" class="quiet icon" aria-label="Leave the lesson" onclick={store.sends(leave())}>{"×"}</button>
        </div>
    }
}

#[component]
pub fn Card(props: &Props) -> Html {
    let (store, lesson) = (use_store(), &props.lesson);
    let (progress, redraw) = (use_mut_ref(Progress::default), use_force_update());
    // Which of the lesson's problems is open, and the page's version of it.
    let (opened, heading) = (use_mut_ref(|| None), use_node_ref());
    let turn = {
        let (store, lesson, progress, opened) =
            (store.clone(), Rc::clone(lesson), progress.clone(), opened.clone());
        Callback::from(move |change: Turn| {
            let mut now = progress.borrow().clone();
            match change {
                Turn::Stay => {}
                Turn::Forward => now.advance(&lesson),
                Turn::Backward => now.go_back(&lesson),
                Turn::Reply(reply) => now.reply(reply),
            }
            let stage = &now.passage(&lesson).stage;
            let is_open = *opened.borrow() == Some((stage.problem, store.latest().version));
            let document =
                (!is_open).then(|| json::parse(&lesson.problems[stage.problem]).ok()).flatten();
            let open = document.map(|document| Action::Open(Rc::new(document)));
            let (setting, reach) = (open.into_iter().chain(setting(stage)).collect(), stage.reach);
            let problem = stage.problem;
            progress.replace(now);
            store.send(Action::Batch(setting));
            // A move along the timeline drops a dragged δ, so that comes on its own.
            store.send(Action::DragReach(reach));
            opened.replace(Some((problem, store.latest().version)));
            redraw.force_update();
        })
    };
    use_effect_with((), {
        let turn = turn.clone();
        move |()| {
            turn.emit(Turn::Stay);
            let listener = listen_to_clicker(turn);
            move || drop(listener)
        }
    });
    let now = progress.borrow().clone();
    use_effect_with((now.page, now.is_revealed), {
        let heading = heading.clone();
        move |_| drop(heading.cast::<HtmlElement>().map(|heading| heading.focus()))
    });

    let (passage, state) = (now.passage(lesson), &store.state);
    let has_strayed = opened.borrow().is_some_and(|opened| opened.1 != state.version)
        || (&*state.settings, state.position) != (&passage.stage.settings, passage.stage.position);
    let mark = now.mark(lesson).map(|(is_right, words)| {
        html! { <p class={classes!("mark", (is_right != Some(false)).then_some("right"))}>{words}</p> }
    });
    let question = now.question(lesson);
    let (right, made) = now.score(lesson);
    let onward = match (question, now.is_at_end(lesson), &props.next) {
        (Some(_), ..) => ("Reveal", turn.reform(|_| Turn::Forward)),
        (_, false, _) => ("Next", turn.reform(|_| Turn::Forward)),
        (_, true, Some(next)) => ("Next lesson", next.reform(|_| ())),
        (_, true, None) => ("Finish", store.sends(leave())),
    };
    html! {
        <section class="lesson" aria-label="Lesson">
            {head(&store, &format!("{} · {} of {}", lesson.title, now.page + 1, lesson.pages.len()))}
            <h2 ref={heading} tabindex="-1">{&lesson.pages[now.page].heading}</h2>
            if now.is_revealed {
                <div class="asked">{lesson.pages[now.page].opening.blocks.last().map(block)}</div>
            }
            <div aria-live="polite">
                {mark}
                {for passage.blocks.iter().map(block)}
                if now.is_at_end(lesson) && made > 0 {
                    <p class="hint">{format!("That is the end. Your predictions: {right} right of {made}.")}</p>
                }
            </div>
            if let Some(question) = question {
                <Ask key={now.page} question={question.clone()} on_reply={turn.reform(Turn::Reply)} />
            }
            <div class="row turn">
                if has_strayed {
                    <button type="button" class="link" onclick={turn.reform(|_| Turn::Stay)}>{"Restore this page's picture"}</button>
                }
                if now.page > 0 || now.is_revealed {
                    <button type="button" class="small" onclick={turn.reform(|_| Turn::Backward)}>{"Previous"}</button>
                }
                <button type="button" class={classes!("small", question.is_none().then_some("primary"))} onclick={onward.1}>{onward.0}</button>
            </div>
        </section>
    }
}

#[derive(Clone, Copy)]
enum Turn {
    Stay,
    Forward,
    Backward,
    Reply(Reply),
}

fn setting(stage: &Stage) -> Vec<Action> {
    let view = View::ALL.into_iter().find(|view| view.name().eq_ignore_ascii_case(stage.view()));
    let preview = stage.preview.clone().map(|(design, caption)| Preview {
        design,
        caption,
        marked: Vec::new(),
    });
    vec![
        Action::Configure(stage.settings.clone().into()),
        Action::GoTo(stage.position),
        Action::ShowView(view.unwrap_or(View::Cut)),
        Action::Select(Vec::new()),
        Action::Follow(stage.follows),
        Action::ShowCorePoint(stage.shows_core_point),
        Action::Point(stage.pointed.map(Pointed::Term)),
        Action::Preview(preview),
    ]
}

/// Page Up and Page Down turn the lesson, before the timeline can take them.
fn listen_to_clicker(turn: Callback<Turn>) -> EventListener {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(&browser::window(), "keydown", options, move |event| {
        let change = match event.dyn_ref::<KeyboardEvent>().map(KeyboardEvent::key).as_deref() {
            Some("PageDown") => Turn::Forward,
            Some("PageUp") => Turn::Backward,
            _ => return,
        };
        if browser::document().query_selector("dialog[open]").is_ok_and(|open| open.is_none()) {
            event.prevent_default();
            turn.emit(change);
        }
    })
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
            let typed = number::typed(
                "Your prediction",
                &input.cast::<HtmlInputElement>()?.value(),
                Expected::Signed,
            );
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
