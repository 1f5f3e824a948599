//! The design, the iterations and the whole model, as files.

use super::export::stem;
use super::prelude::*;
use crate::app::worker::queries::analysis::{Summarise, WriteGeoJson, WriteModel};
use crate::app::worker::queries::class::WriteSlides;
use crate::present::analysis::{ledger, shown_design};
use crate::present::explain::iterations;
use crate::present::table::Table;
use crate::solver::Settings;
use crate::solver::cuts::Formulation;
use crate::teach::slides::Form;

pub fn save_table(state: &State, table: &Table) {
    let name = format!("{}-{}.csv", stem(state), table.title.to_lowercase());
    browser::download(&name, "text/csv", table.csv().as_bytes());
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
    let design = shown_design(store.state.moment()).filter(|_| !store.state.facts().is_dual());
    let name = stem(&store.state) + ".geojson";
    store.fetch(&WriteGeoJson(design.map(|shown| shown.0.to_vec())), move |_, text| {
        browser::download(&name, "application/geo+json", text.as_bytes());
    });
}

pub fn save_iterations(store: &Store) {
    save_table(&store.state, &iterations::exact(store.state.moment()));
}

pub fn save_model(store: &Store, is_mps: bool) {
    let is_aggregated = store.state.settings.formulation == Formulation::Aggregated;
    let name = stem(&store.state) + if is_mps { ".mps" } else { ".lp" };
    store.fetch(&WriteModel { is_mps, is_aggregated }, move |_, text| {
        browser::download(&name, "text/plain", text.as_bytes());
    });
}

pub fn save_slides(store: &Store, form: Form) {
    let name =
        stem(&store.state) + if form == Form::Beamer { "-slides.tex" } else { "-handout.tex" };
    store.fetch(&WriteSlides(Settings::clone(&store.state.settings), form), move |_, text| {
        browser::download(&name, "application/x-tex", text.as_bytes());
    });
}
