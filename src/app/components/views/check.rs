//! The Check view: type a cut, and have it judged at the design on screen.

use std::cell::RefCell;

use crate::app::components::prelude::*;
use crate::app::components::study::{Verdict, cut_field, nothing_to_study};
use crate::app::worker::queries::study::CheckCut;
use crate::present::explain::say;
use crate::solver::named_values;
use crate::teach::{describe, design_in_hand};

thread_local! {
    /// What was typed outlasts a visit to another view.
    static DRAFT: RefCell<String> = RefCell::default();
}

#[component]
pub fn CheckView() -> Html {
    let state = use_store().state;
    let (text, handed_in) = (DRAFT.with_borrow(String::clone), use_state(|| None));
    let formulation = state.settings.formulation;
    let redraw = use_force_update();
    let subject = state.drawing().problem().zip(design_in_hand(&state.moment()));
    let at = subject.map(|(problem, design)| named_values(&problem.space, design));
    // A verdict belongs to one text at one design.
    let is_current = |query: &CheckCut| {
        (&query.text, query.formulation) == (&text, formulation) && Some(&query.at) == at.as_ref()
    };
    let query = Option::clone(&handed_in).filter(is_current);
    let asked = use_query(query.clone());
    let Some((problem, design)) = subject else { return nothing_to_study(&state) };
    let on_input = move |typed: String| {
        DRAFT.set(typed);
        redraw.force_update();
    };
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let text = DRAFT.with_borrow(String::clone);
        handed_in.set(at.clone().map(|at| CheckCut { at, formulation, text }));
    };
    let task = say!("Write a [cut] for the design with *{}*.", describe(problem, design));
    html! {
        <form class="stack study" {onsubmit}>
            <p><Words prose={task} /></p>
            {cut_field(state.drawing(), &text, on_input.into())}
            <Verdict problem={Rc::clone(problem)} asked={query.map(|_| asked)} />
        </form>
    }
}
