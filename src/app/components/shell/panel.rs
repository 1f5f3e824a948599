//! The panel beside the picture: the story, and one view under its tabs.

use web_sys::{Element, HtmlElement};

use crate::app::components::exercise::ExercisePanel;
use crate::app::components::homework::HomeworkPanel;
use crate::app::components::lesson::LessonCard;
use crate::app::components::prelude::*;
use crate::app::components::story::Story;
use crate::app::components::views;
use crate::present::views::{Tab, View};
use crate::teach::lessons::BUNDLED;

/// As in small-screens.css.
pub fn is_narrow() -> bool {
    browser::matches_media("(max-width: 760px)")
}

#[component]
pub fn Panel() -> Html {
    let (store, panel) = (use_store(), use_node_ref());
    let state = &store.state;
    // On a phone the new sentence would be left above what has been scrolled to.
    let page = state.lesson().map(|(_, progress)| (progress.page, progress.is_revealed));
    use_effect_with((state.position, page), {
        let panel = panel.clone();
        move |(_, page)| {
            if page.is_some() || is_narrow() {
                panel.cast::<Element>().inspect(|panel| panel.set_scroll_top(0));
            }
        }
    });
    let has_views = !super::is_embedded() && !state.presenting && state.activity.is_none();
    html! {
        <section ref={panel} class="panel" aria-label="Explanation" tabindex="0">
            if let Some((number, _)) = state.homework() {
                <HomeworkPanel key={number} {number} />
            } else if state.exercise().is_some() {
                <ExercisePanel />
            } else {
                if state.is_in_lesson() { <LessonCard /> }
                <div class="story-slot"><Story /></div>
                if state.is_in_lesson() && is_narrow() { <LessonView /> }
            }
            if has_views && state.is_folded {
                {invitation(&store)}
                <p class="hint own-data">{"Have a table of your own? Paste it anywhere, or drop a file."}</p>
            }
            if has_views && !state.is_folded { <Views /> }
        </section>
    }
}

fn invitation(store: &Store) -> Html {
    let begin = store.callback(|_| Action::Begin(Some(Activity::lesson(BUNDLED[0]))));
    html! {
        <button class="invitation" onclick={begin}>
            <span>{"New to Benders? Start the first lesson"}<small>{"Five minutes, on this picture."}</small></span>
            <span aria-hidden="true">{"→"}</span>
        </button>
    }
}

/// The view that a lesson's page speaks of, alone.
#[component]
pub fn LessonView() -> Html {
    let view = use_store().state.lesson_stage().and_then(|stage| stage.view);
    html! {
        if let Some(view) = view {
            <section id="view" class="view lesson-view" aria-label={view.name()} tabindex="0">
                {views::show(view)}
            </section>
        }
    }
}

#[component]
fn Views() -> Html {
    let store = use_store();
    let (current, wide) = (store.state.view, store.state.wide);
    let tabs = store.state.layout.tabs(store.state.document());
    let place = tabs.iter().position(|tab| tab.views.contains(&current)).unwrap_or(0);
    let onkeydown = {
        let (store, tabs) = (store.clone(), tabs.clone());
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => &tabs[(place + 1) % tabs.len()],
                "ArrowLeft" => &tabs[(place + tabs.len() - 1) % tabs.len()],
                _ => return,
            };
            event.prevent_default();
            let button = browser::document().get_element_by_id(&tab_id(next));
            button.map(|it| it.unchecked_into::<HtmlElement>().focus());
            store.send(Action::ShowView(next.views[0]));
        }
    };
    let tab = |(index, tab): (usize, &Tab)| {
        let view = if index == place { current } else { tab.views[0] };
        html! {
            <button key={tab.name} id={tab_id(tab)} role="tab" aria-selected={(index == place).to_string()}
                aria-controls="view" tabindex={if index == place { "0" } else { "-1" }}
                onclick={store.sends(Action::ShowView(view))}>
                {tab.name}
            </button>
        }
    };
    let siblings: Vec<View> = tabs[place].views.clone();
    let choices: Vec<Choice> = siblings.iter().map(|view| Choice::new(view.name())).collect();
    let chosen = siblings.iter().position(|&view| view == current);
    let widen = if wide { "Narrow the panel" } else { "Widen the panel" };
    html! {
        <>
            <div class="tabs">
                <div role="tablist" aria-label="Views" {onkeydown}>{for tabs.iter().enumerate().map(tab)}</div>
                <button class="quiet icon widen" aria-label={widen} title={widen} onclick={store.sends(Action::Widen(!wide))}>
                    {super::top_bar::icon(if wide { "m6 6 4 4-4 4m5-8 4 4-4 4" } else { "m9 6-4 4 4 4m5-8-4 4 4 4" })}
                </button>
            </div>
            <div id="view" class="view" role="tabpanel" aria-label={tabs[place].name} tabindex="0">
                if choices.len() > 1 {
                    <div class="siblings">
                        <Segmented label="Show" {choices} {chosen}
                            on_choose={store.callback(move |at: usize| Action::ShowView(siblings[at]))} />
                    </div>
                }
                {views::show(current)}
            </div>
        </>
    }
}

fn tab_id(tab: &Tab) -> String {
    format!("tab-{}", tab.name)
}
