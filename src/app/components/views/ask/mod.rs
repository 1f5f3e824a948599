//! The Ask view: cost against a parameter, a design by hand, forced choices, and the next best.

mod forcing;
mod next_best;
mod sweep;
mod what_if;

use crate::app::components::prelude::*;
use crate::model::Units;
use crate::present::analysis::Solved;
use crate::present::playback::{Preview, Purpose};

#[component]
pub fn AskView() -> Html {
    let store = use_store();
    let is_picking =
        store.state.focus.picking.as_ref().is_some_and(|it| it.purpose == Purpose::WhatIf);
    let question = use_state_eq(|| usize::from(is_picking));
    let on_choose = store.callback({
        let question = question.clone();
        move |chosen| {
            question.set(chosen);
            let end = is_picking.then_some(Action::EndPicking);
            Action::Batch(end.into_iter().chain([Action::Preview(None)]).collect())
        }
    });
    let choices = ["Cost chart", "What if", "Force", "Next best"].map(Choice::new).to_vec();
    // Another problem starts with its own ranges and choices.
    let key = format!("{} {}", store.state.editor.origin(), store.state.document().problem.name());
    html! {
        <div class="stack ask">
            <div><Segmented label="Question" {choices} chosen={*question} {on_choose} /></div>
            <>{match *question {
                0 => html! { <sweep::CostChart {key} /> },
                1 => html! { <what_if::WhatIf {key} /> },
                2 => html! { <forcing::Forcing {key} /> },
                _ => html! { <next_best::NextBestDesigns {key} /> },
            }}</>
        </div>
    }
}

/// Shows a variant's design in the picture.
fn preview(solved: &Solved, units: &Units, what: &str, marked: Vec<usize>) -> Action {
    let caption = format!("{what}: {}", solved.verdict(units));
    Action::Preview(solved.design.clone().map(|design| Preview { design, caption, marked }))
}

/// The head of a table of designs, whose columns are a name, a cost, a difference and a button.
fn head(name: &str, difference: &str) -> Html {
    let numeric = |text| html! { <th scope="col" class="numeric">{text}</th> };
    html! { <thead><tr><th scope="col">{name}</th>{for ["Cost", difference, "Design"].map(numeric)}</tr></thead> }
}
