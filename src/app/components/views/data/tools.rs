//! Ways to make many arcs, flows or a rule at once.

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::app::datasheet::rules;
use crate::model::number::Expected;
use crate::model::{Flows, limits};

/// Among the nodes that are selected in the picture, or else among all.
#[component]
pub fn Connect() -> Html {
    let (store, count) = (use_store(), use_state_eq(|| 3));
    let nodes = Some(store.state.selected_nodes()).filter(|it| it.len() > 1).unwrap_or_default();
    let all = if nodes.is_empty() {
        "Connect all".into()
    } else {
        format!("Connect the {} selected", nodes.len())
    };
    let connect =
        |nearest| store.sends(Action::Edit(Edit::Connect { nodes: nodes.clone(), nearest }));
    let (nearest, disabled) = (*count, store.state.document().nodes.len() < 2);
    html! {
        <>
            <button class="small" {disabled} onclick={connect(usize::MAX)}>{all}</button>
            <button class="small" {disabled} onclick={connect(nearest)}>{"Connect the k nearest"}</button>
            <NumberField class="short" label="k =" value={nearest as f64} expected={Expected::Count(1, limits::NODES as u32)}
                on_change={move |value: f64| count.set(value as usize)} />
        </>
    }
}

#[component]
pub fn AllPairs() -> Html {
    let store = use_store();
    let (label, flows) = match store.state.document().flows {
        Flows::AllPairs => ("Start an empty list", Flows::Listed(Vec::new())),
        Flows::Listed(_) => ("One unit between all pairs", Flows::AllPairs),
    };
    html! { <button class="small" onclick={store.sends(Action::Edit(Edit::SetFlows(flows)))}>{label}</button> }
}

/// A rule is typed as a sentence. The buttons start one on what is selected in the picture.
#[component]
pub fn NewRule() -> Html {
    let (store, text) = (use_store(), use_state_eq(String::new));
    let start = |(form, sentence): (&str, String)| {
        let text = text.clone();
        html! { <button type="button" class="link" onclick={move |_| text.set(sentence.clone())}>{form}</button> }
    };
    let forms = rules::forms(store.state.drawing(), &store.state.focus.selection);
    let starts: Html = forms.into_iter().map(start).collect();
    let typed = text.clone();
    let onsubmit = store.on(move |store, event: SubmitEvent| {
        event.prevent_default();
        let state = store.latest();
        store.send(match rules::parse(state.drawing(), &typed) {
            Ok(rule) => {
                typed.set(String::new());
                Action::Edit(Edit::SetRules([&state.document().rules[..], &[rule]].concat()))
            }
            Err(error) => Action::Alert(error.0),
        });
    });
    let (value, disabled) = ((*text).clone(), text.trim().is_empty());
    html! {
        <form class="stack" {onsubmit}>
            <div class="row">
                <label class="field new-rule">
                    <span>{"New rule"}</span>
                    <input type="text" {value} autocomplete="off" spellcheck="false"
                        oninput={move |event: InputEvent| text.set(value_of(&event))} />
                </label>
                <button class="small" {disabled}>{"Add rule"}</button>
            </div>
            <div class="row forms"><span class="hint">{"Start from"}</span>{starts}</div>
        </form>
    }
}
