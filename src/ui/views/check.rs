//! The Check view: type a cut, and have it judged at the design on screen.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::benders::named_values;
use crate::explain::say;
use crate::study::{describe, design_in_hand};
use crate::ui::asking::use_query;
use crate::ui::math::Words;
use crate::ui::store::use_store;
use crate::ui::study::{CutField, Verdict, nothing_to_study};
use crate::worker::queries::study::CheckCut;

thread_local! {
    /// What was typed outlasts a visit to another view.
    static DRAFT: RefCell<String> = RefCell::default();
}

#[component]
pub fn CheckView() -> Html {
    let state = use_store().state;
    let (text, handed_in) = (use_state(|| DRAFT.with_borrow(String::clone)), use_state(|| None));
    let subject = state.drawing().problem().zip(design_in_hand(&state.moment()));
    let draft = subject.map(|(problem, design)| CheckCut {
        at: named_values(&problem.space, design),
        text: String::clone(&text),
    });
    // A verdict belongs to one text at one design.
    let query = draft.clone().filter(|_| draft == *handed_in);
    let asked = use_query(query.clone());
    let Some((problem, design)) = subject else { return nothing_to_study(&state) };
    let on_input = {
        let text = text.clone();
        move |typed: String| {
            DRAFT.set(typed.clone());
            text.set(typed);
        }
    };
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        handed_in.set(draft.clone());
    };
    let task = say!("Write a [cut] for the design with *{}*.", describe(problem, design));
    html! {
        <form class="stack study" {onsubmit}>
            <p><Words prose={task} /></p>
            <CutField drawing={Rc::clone(state.drawing())} text={String::clone(&text)} {on_input} />
            <Verdict problem={Rc::clone(problem)} asked={query.map(|_| asked)} />
        </form>
    }
}
