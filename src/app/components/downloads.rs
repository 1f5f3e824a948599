//! The design, the iterations and the whole model, as files.

use super::export::stem;
use super::prelude::*;
use crate::app::worker::Query;
use crate::app::worker::queries::analysis::{Summarise, WriteGeoJson, WriteModel};
use crate::app::worker::queries::class::WriteSlides;
use crate::present::analysis::{ledger, shown_design};
use crate::present::explain::iterations;
use crate::present::table::Table;
use crate::solver::Settings;
use crate::teach::slides::Form;

/// The file is named after the problem, with this ending.
pub fn save(state: &State, ending: &str, media_type: &str, bytes: impl AsRef<[u8]>) {
    browser::download(&(stem(state) + ending), media_type, bytes);
}

/// The same for what the worker writes.
pub fn save_answer<Q: Query<Answer: AsRef<[u8]>>>(
    store: &Store,
    query: &Q,
    ending: &'static str,
    media_type: &'static str,
) {
    store.fetch(query, move |store, bytes| save(&store.state, ending, media_type, bytes));
}

pub fn save_table(state: &State, table: &Table) {
    save(state, &format!("-{}.csv", table.title.to_lowercase()), "text/csv", table.csv());
}

/// The design in the picture, whichever that is.
pub fn save_design(store: &Store) {
    let state = Rc::clone(&store.state);
    if let Some(prices) = ledger::of_prices(state.moment()) {
        return save_table(&state, &prices);
    }
    let Some(design) = shown_design(state.moment()).map(|shown| shown.0.to_vec()) else { return };
    store.fetch(&Summarise(design.clone()), move |store, summary| {
        match ledger::of_design(state.moment(), &design, summary) {
            Some(table) => save_table(&state, &table),
            None => store.send(Action::Alert(summary.stranded.clone().unwrap_or_default())),
        }
    });
}

/// The design in the picture, or the problem if there is none yet.
pub fn save_geojson(store: &Store) {
    let design = shown_design(store.state.moment()).map(|shown| shown.0.to_vec());
    save_answer(store, &WriteGeoJson(design), ".geojson", "application/geo+json");
}

pub fn save_iterations(store: &Store) {
    save_table(&store.state, &iterations::exact(store.state.moment()));
}

pub fn save_model(store: &Store, is_mps: bool) {
    let query = WriteModel { is_mps, formulation: store.state.settings.formulation };
    save_answer(store, &query, if is_mps { ".mps" } else { ".lp" }, "text/plain");
}

pub fn save_slides(store: &Store, form: Form) {
    let ending = if form == Form::Beamer { "-slides.tex" } else { "-handout.tex" };
    let query = WriteSlides(Settings::clone(&store.state.settings), form);
    save_answer(store, &query, ending, "application/x-tex");
}
