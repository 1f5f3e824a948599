//! The Export menu's entries for results, iterations and the whole model.

use yew::prelude::*;

use super::asking::Asked;
use super::browser;
use super::export::stem;
use super::store::{Store, use_store};
use crate::app::state::{Action, State};
use crate::app::worker::Query;
use crate::app::worker::queries::analysis::{Summarise, WriteModel};
use crate::present::explain::iterations;
use crate::present::table::Table;
use crate::solver::cuts::Formulation;

pub fn save_table(state: &State, table: &Table) {
    let name = format!("{}-{}.csv", stem(state), table.title.to_lowercase());
    browser::download(&name, "text/csv", table.csv().as_bytes());
}

/// The query outlives the menu, which closes on the click.
fn fetch<Q: Query>(
    store: &Store,
    query: Q,
    save: fn(&State, &Q, &Q::Answer),
) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        let (listener, asked) = (store.clone(), query.clone());
        let on_answer = move |answer: Asked<Q::Answer>| match answer {
            Asked::Ready(answer) => save(&listener.state, &asked, &answer),
            Asked::Failed(message) => listener.send(Action::Alert(message)),
            Asked::Waiting | Asked::Partial(_) => {}
        };
        store.ask(&query, on_answer).detach();
    })
}

#[component]
pub fn DataExports() -> Html {
    let store = use_store();
    let (run, formulation) = (&store.state.run, store.state.settings.formulation);
    let best = run.best.as_deref().filter(|_| !store.state.facts().is_dual());
    let results = best.map(|design| {
        fetch(&store, Summarise(design.clone()), |state, _, summary| {
            summary.tables.iter().take(1).for_each(|table| save_table(state, table));
        })
    });
    let iterations = {
        let state = store.state.clone();
        move |_| save_table(&state, &iterations::exact(state.moment()))
    };
    let model = |is_mps| {
        let query = WriteModel { is_mps, is_aggregated: formulation == Formulation::Aggregated };
        fetch(&store, query, |state, query, text| {
            let name = stem(state) + if query.is_mps { ".mps" } else { ".lp" };
            browser::download(&name, "text/plain", text.as_bytes());
        })
    };
    html! {
        <>
            <button class="item" disabled={results.is_none()} onclick={results}>{"Best design as CSV"}</button>
            <button class="item" disabled={run.iterations.is_empty() && run.samples.is_empty()} onclick={iterations}>
                {"Iterations as CSV"}
            </button>
            <button class="item" onclick={model(false)}>{"Model as LP"}</button>
            <button class="item" onclick={model(true)}>{"Model as MPS"}</button>
        </>
    }
}
