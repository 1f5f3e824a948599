//! What the teaching views and the homework sheet share.

mod cut_field;
mod feedback;

use super::prelude::*;
use crate::model::Data;
use crate::present::playback::Preview;
use crate::present::table::{Table, Value};
use crate::solver::Method;

pub use cut_field::cut_field;
pub use feedback::Verdict;

/// Why a view has no design to work on.
pub fn nothing_to_study(state: &State) -> Html {
    let reason = if state.facts().is_dual() {
        "This view is about designs, and the Lagrangian dual has multipliers. Choose another formulation in Options."
    } else if state.drawing().problem().is_none() && state.reads(Data::Network) {
        "This problem is too large for this view."
    } else if state.run.outcome.is_some() && state.run.best.is_none() || state.refusal.is_some() {
        "This problem has no design to study."
    } else if state.settings.method != Method::Classic {
        "Press Solve, so that there is a design to study."
    } else {
        "Press Step, so that there is a design to study."
    };
    html! { <p class="hint">{reason}</p> }
}

/// The answer, or while the next is awaited the last one, so that a drag doesn't blank the view.
/// It is dropped when the problem's choices change, since its designs would no longer fit.
#[hook]
pub fn use_lasting<A: 'static>(asked: &Asked<A>) -> Option<Rc<A>> {
    let state = use_store().state;
    let shape =
        (state.editor.origin(), state.drawing().problem().map(|it| it.space.variables.len()));
    let last = use_mut_ref(|| None);
    match asked {
        Asked::Waiting => {}
        _ => *last.borrow_mut() = asked.so_far().map(|answer| (shape, Rc::clone(answer))),
    }
    last.borrow().clone().filter(|last| last.0 == shape).map(|last| last.1)
}

pub fn while_waiting<A>(asked: &Asked<A>, doing: &str) -> Html {
    match asked {
        Asked::Failed(fault) => html! { <p class="fault-note" role="alert">{fault}</p> },
        _ => html! { <p class="hint">{format!("{doing}…")}</p> },
    }
}

/// The title of a homework or an exercise, with the button that closes it.
pub fn sheet_head(store: &Store, title: &str, close: &'static str) -> Html {
    html! {
        <div class="homework-head">
            <h2>{title}</h2>
            <button class="quiet icon" aria-label={close} onclick={store.sends(Action::Begin(None))}>{"×"}</button>
        </div>
    }
}

pub fn solution_button(is_shown: bool, show: Callback<bool>) -> Html {
    html! {
        <button class="link" aria-expanded={is_shown.to_string()} onclick={show.reform(move |_| !is_shown)}>
            {if is_shown { "Hide the worked solution" } else { "Show the worked solution" }}
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct ShowProps {
    pub label: AttrValue,
    pub preview: Preview,
}

/// Puts a design in the picture, until it is pressed again or goes away.
#[component]
pub fn ShowDesign(props: &ShowProps) -> Html {
    let store = use_store();
    let is_shown = store.state.focus.preview.as_deref() == Some(&props.preview);
    use_store_effect(&store, props.preview.clone(), move |store, preview| {
        let preview = preview.clone();
        move || {
            if store.latest().focus.preview.as_deref() == Some(&preview) {
                store.send(Action::Preview(None));
            }
        }
    });
    let onclick = store.sends(Action::Preview((!is_shown).then(|| props.preview.clone())));
    html! {
        <button type="button" class="link witness" aria-pressed={is_shown.to_string()} {onclick}>{&props.label}</button>
    }
}

#[derive(PartialEq, Properties)]
pub struct FiguresProps {
    pub table: Table,
    #[prop_or_default]
    pub on_point: Option<Callback<Option<usize>>>,
}

#[component]
pub fn Figures(FiguresProps { table, on_point }: &FiguresProps) -> Html {
    let heading = |(column, text): (usize, &String)| {
        html! { <th scope="col" class={(column > 0).then_some("numeric")}>{text}</th> }
    };
    let row = |(index, cells): (usize, &Vec<Value>)| {
        html! {
            <tr onpointerover={on_point.as_ref().map(|it| it.reform(move |_| Some(index)))}>
                <th scope="row">{cells[0].to_string()}</th>
                {for cells[1..].iter().map(|cell| html! { <td class="numeric">{cell.to_string()}</td> })}
            </tr>
        }
    };
    html! {
        <div class="scroll figures" role="group" aria-label={table.title.clone()} tabindex="0">
            <table class="plain" onpointerleave={on_point.as_ref().map(|it| it.reform(|_| None))}>
                <caption>{&table.title}</caption>
                <thead><tr>{for table.headings.iter().enumerate().map(heading)}</tr></thead>
                <tbody>{for table.rows.iter().enumerate().map(row)}</tbody>
            </table>
        </div>
    }
}
