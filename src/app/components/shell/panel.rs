//! The panel beside the picture: the story, and one view under its tabs.

use web_sys::HtmlElement;

use crate::app::components::homework::HomeworkPanel;
use crate::app::components::lesson::LessonCard;
use crate::app::components::prelude::*;
use crate::app::components::story::Story;
use crate::app::components::views;
use crate::app::state::View;

/// The other views stay folded away.
const TABS: usize = 7;
/// A longer name than this takes the room of two tabs.
const TAB_LETTERS: usize = 8;

#[component]
pub fn Panel() -> Html {
    let store = use_store();
    let state = &store.state;
    let content = match &state.activity {
        Some(Activity::Homework(_)) => html! { <HomeworkPanel /> },
        activity => html! {
            <>
                if activity.is_some() { <LessonCard /> }
                <div class="story-slot"><Story /></div>
                if !super::is_embedded() {
                    <Tabs />
                    <div id="view" class="view" role="tabpanel" aria-label={state.view.name()} tabindex="0">
                        {views::show(state.view)}
                    </div>
                }
            </>
        },
    };
    html! { <section class="panel" aria-label="Explanation" tabindex="0">{content}</section> }
}

#[component]
fn Tabs() -> Html {
    let store = use_store();
    let (current, wide) = (store.state.view, store.state.wide);
    let mut tabs: Vec<View> = View::offered(store.state.document()).collect();
    let mut folded = tabs.split_off(TABS.min(tabs.len()));
    if let Some(place) = folded.iter().position(|&view| view == current) {
        std::mem::swap(&mut tabs[TABS - 1], &mut folded[place]);
        if current.name().len() > TAB_LETTERS {
            folded.push(tabs.remove(TABS - 2));
        }
        folded.sort();
    }
    use_effect_with(current, |&view| scroll_to_tab(view).unwrap_or_default());
    let onkeydown = {
        let (store, tabs) = (store.clone(), tabs.clone());
        move |event: KeyboardEvent| {
            let place = tabs.iter().position(|&view| view == current).unwrap_or(0);
            let next = match event.key().as_str() {
                "ArrowRight" => tabs[(place + 1) % tabs.len()],
                "ArrowLeft" => tabs[(place + tabs.len() - 1) % tabs.len()],
                _ => return,
            };
            event.prevent_default();
            tab_of(next).map(|tab| tab.focus());
            store.send(Action::ShowView(next));
        }
    };
    let tab = |&view: &View| {
        html! {
            <button key={view.name()} id={tab_id(view)} role="tab" aria-selected={(view == current).to_string()}
                aria-controls="view" tabindex={if view == current { "0" } else { "-1" }}
                onclick={store.sends(Action::ShowView(view))}>
                {view.name()}
            </button>
        }
    };
    let item = |&view: &View| {
        html! { <button class="item" onclick={store.sends(Action::ShowView(view))}>{view.name()}</button> }
    };
    html! {
        <div class="tabs">
            <div role="tablist" aria-label="Views" {onkeydown}>{for tabs.iter().map(tab)}</div>
            <Menu label="More" class="quiet right more">
                {for folded.iter().map(item)}
                <button class="item widen" onclick={store.sends(Action::Widen(!wide))}>
                    {if wide { "Narrow the panel" } else { "Widen the panel" }}
                </button>
            </Menu>
        </div>
    }
}

fn tab_id(view: View) -> String {
    format!("tab-{}", view.name())
}

fn tab_of(view: View) -> Option<HtmlElement> {
    Some(browser::document().get_element_by_id(&tab_id(view))?.unchecked_into())
}

/// On a phone the tabs scroll sideways.
fn scroll_to_tab(view: View) -> Option<()> {
    let tab = tab_of(view)?;
    let list: HtmlElement = tab.parent_element()?.unchecked_into();
    let right = |element: &HtmlElement| element.offset_left() + element.offset_width();
    list.set_scroll_left(right(&tab) - right(&list) + 1);
    Some(())
}
