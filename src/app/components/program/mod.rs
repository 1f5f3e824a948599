//! A mixed-integer program, on the stage in place of the canvas.

mod editor;
mod picture;
mod split;
mod steering;

use super::prelude::*;
use super::shell::is_embedded;
use crate::app::worker::queries::analysis::WriteModel;
use crate::model::{Document, Kind};
use crate::present::explain::program::{Card, working};
use crate::present::playback::{Position, Step};

/// A master of more variables than this is not sliced.
const SLICED: usize = 100;

#[component]
pub fn Program() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let shown = (moment.step(), moment.separation().is_some(), moment.block(), moment.cuts_added());
    let cards = use_memo((state.run_id(), state.position, shown), |_| working(moment));
    // The layout holds still while a typing error hides the variables.
    let is_drawn = use_mut_ref(|| false);
    if let Some(problem) = state.drawing().problem() {
        is_drawn.replace((1..=SLICED).contains(&problem.space.variables.len()));
    }
    // An exercise shows its model and nothing that would answer it.
    let is_set = state.exercise().is_some();
    let (is_drawn, is_free) =
        (*is_drawn.borrow() && !is_set, !is_embedded() && state.activity.is_none());
    html! {
        <div class={classes!("program", is_drawn.then_some("drawn"), is_set.then_some("set"), moment.step().map(|_| "running"))}>
            if !is_embedded() && !is_set { <editor::ModelEditor /> }
            if is_drawn { <picture::Picture /> }
            <div class="working" role="group" aria-label="The working" tabindex="0">
                if state.position == Position::Start && !is_set { <split::Split /> }
                if is_free { <steering::Steering /> }
                if moment.step() == Some(Step::Duals) { <steering::DualChoice /> }
                {for cards.iter().map(card)}
            </div>
        </div>
    }
}

pub fn card(card: &Card) -> Html {
    let formula = card.formula.clone();
    html! {
        <div>
            <div class="underline">
                <span class="card-title"><Words prose={card.title.clone()} /></span>
                <CopyLatex source={move |()| formula.latex()} />
            </div>
            if !card.formula.lines.is_empty() { <Math formula={card.formula.shortened(24, 30)} /> }
            if !card.note.is_empty() { <p><Words prose={card.note.clone()} /></p> }
        </div>
    }
}

/// A handler that opens the network on screen as its whole model, in the chosen formulation.
pub fn open_as_mip<E: 'static>(store: &Store) -> Callback<E> {
    store.on(|store, _| {
        let formulation = store.state.settings.formulation;
        store.fetch(&WriteModel { is_mps: false, formulation }, |store, model| {
            let name = format!("{}, as a mip", store.state.document().name);
            let open = Action::Open(Document::new(name, Kind::mip(model.clone())).into());
            let note = "This is the network's model. Undo brings the drawing back.";
            store.send(Action::Batch(vec![open, Action::Note(vec![note.into()])]));
        });
    })
}
