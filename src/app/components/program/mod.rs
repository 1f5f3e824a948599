//! A mixed-integer program, on the stage in place of the canvas.

mod editor;
mod picture;

use super::prelude::*;
use super::shell::is_embedded;
use crate::app::worker::queries::analysis::WriteModel;
use crate::model::{Document, Kind};
use crate::present::explain::program::{Card, working};
use crate::solver::cuts::Formulation;

#[component]
pub fn Program() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let shown = (moment.step(), moment.separation().is_some(), moment.block(), moment.cuts_added());
    let cards = use_memo((state.run_id(), state.position, shown), |_| working(moment));
    // The layout holds still while a typing error hides the variables.
    let is_drawn = use_mut_ref(|| false);
    if let Some(problem) = state.drawing().problem() {
        is_drawn.replace(matches!(problem.space.variables.len(), 1 | 2));
    }
    let is_drawn = *is_drawn.borrow();
    html! {
        <div class={classes!("program", is_drawn.then_some("drawn"), moment.step().map(|_| "running"))}>
            if !is_embedded() { <editor::ModelEditor /> }
            if is_drawn { <picture::Picture /> }
            <div class="working" role="group" aria-label="The working" tabindex="0">
                {for cards.iter().map(card)}
            </div>
        </div>
    }
}

fn card(card: &Card) -> Html {
    let formula = card.formula.clone();
    html! {
        <div>
            <div class="underline">
                <span class="card-title"><Words prose={card.title.clone()} /></span>
                <CopyLatex source={move |()| formula.latex()} />
            </div>
            <Math formula={card.formula.shortened(24, 30)} />
            if !card.note.is_empty() { <p><Words prose={card.note.clone()} /></p> }
        </div>
    }
}

/// A handler that opens the network on screen as its whole model, in the chosen formulation.
pub fn open_as_mip<E: 'static>(store: &Store) -> Callback<E> {
    let store = store.clone();
    Callback::from(move |_| {
        let is_aggregated = store.state.settings.formulation == Formulation::Aggregated;
        store.fetch(&WriteModel { is_mps: false, is_aggregated }, |store, model| {
            let name = format!("{}, as a mip", store.state.document().name);
            let open = Action::Open(Document::new(name, Kind::Mip { model: model.clone() }).into());
            let note = "This is the network's model. Undo brings the drawing back.";
            store.send(Action::Batch(vec![open, Action::Note(vec![note.into()])]));
        });
    })
}
