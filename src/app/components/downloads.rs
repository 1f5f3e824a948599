//! The Export menu's entries for results, iterations and the whole model.

use super::export::stem;
use super::prelude::*;
use crate::app::worker::queries::analysis::{Summarise, WriteModel};
use crate::present::analysis::summary::Summary;
use crate::present::explain::iterations;
use crate::present::table::Table;
use crate::solver::cuts::Formulation;

pub fn save_table(state: &State, table: &Table) {
    let name = format!("{}-{}.csv", stem(state), table.title.to_lowercase());
    browser::download(&name, "text/csv", table.csv().as_bytes());
}

#[component]
pub fn DataExports() -> Html {
    let store = use_store();
    let (run, formulation) = (&store.state.run, store.state.settings.formulation);
    let best = run.best.as_deref().filter(|_| !store.state.facts().is_dual());
    let results = best.map(|design| {
        let (store, query) = (store.clone(), Summarise(design.clone()));
        let save = |store: &Store, summary: &Summary| {
            summary.tables.iter().take(1).for_each(|table| save_table(&store.state, table));
        };
        Callback::from(move |_| store.fetch(&query, save))
    });
    let iterations = {
        let state = store.state.clone();
        move |_| save_table(&state, &iterations::exact(state.moment()))
    };
    let model = |is_mps| {
        let query = WriteModel { is_mps, is_aggregated: formulation == Formulation::Aggregated };
        let (store, name) =
            (store.clone(), stem(&store.state) + if is_mps { ".mps" } else { ".lp" });
        move |_| {
            let name = name.clone();
            store.fetch(&query, move |_, text| {
                browser::download(&name, "text/plain", text.as_bytes())
            });
        }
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
