//! Reads `State::incoming`, and offers a place to paste.

mod fault;
mod paste;
mod review;
mod table;

pub use paste::PasteDialog;
use review::review;

use super::canvas;
use super::exercise::Marks;
use super::prelude::*;
use crate::app::worker::queries::read::{Opened, ReadFiles};
use crate::formats::{ReadError, ReadOptions, Source, json};
use crate::model::Data;
use crate::present::views::Layout;
use crate::teach::exercise::is_hand_in;

type Outcome = Result<Opened, ReadError>;

#[component]
pub fn Importer() -> Html {
    let store = use_store();
    let incoming = store.state.incoming.clone();
    let picture = incoming.clone().filter(|it| it.len() == 1 && canvas::is_picture(&it[0]));
    use_effect_with(picture.clone(), move |picture| {
        if let Some(picture) = picture {
            store.send(Action::Import(None));
            spawn_local(canvas::trace(store, picture[0].clone()));
        }
    });
    let Some(sources) = incoming.filter(|_| picture.is_none()) else { return html! {} };
    if sources.iter().any(is_hand_in) {
        return html! { <Marks {sources} /> };
    }
    // The key gives each arrival its own choices.
    let key = Rc::as_ptr(&sources) as usize;
    html! { <><Import {key} {sources} /></> }
}

#[derive(PartialEq, Properties)]
struct Props {
    sources: Rc<Vec<Source>>,
}

/// A file that leaves nothing to choose opens at once. Tables and questions are shown first.
#[component]
fn Import(props: &Props) -> Html {
    let (store, options) = (use_store(), use_state(ReadOptions::default));
    let query = ReadFiles { sources: Rc::clone(&props.sources), options: (*options).clone() };
    let asked = use_query(Some(query));
    // It stays up while a correction is being read.
    let shown = use_mut_ref(|| None::<Rc<Outcome>>);
    let ending = match &asked {
        Asked::Failed(message) => Some(refusal(message)),
        Asked::Ready(outcome) => match &**outcome {
            _ if shown.borrow().is_some() => None,
            Ok(opened) if opened.tables.is_empty() => Some(opening(opened, false, true)),
            Err(error)
                if error.tables.is_empty() && error.question.is_none() && error.row.is_none() =>
            {
                Some(refusal(&error.message))
            }
            _ => None,
        },
        _ => None,
    };
    if let (Asked::Ready(outcome), None) = (&asked, &ending) {
        shown.replace(Some(Rc::clone(outcome)));
    }
    use_effect({
        let store = store.clone();
        move || ending.into_iter().for_each(|action| store.send(action))
    });
    let outcome = shown.borrow().clone();
    match outcome {
        Some(outcome) => review(&store, &outcome, &options, matches!(asked, Asked::Ready(_))),
        None => html! {
            <aside class="reading row" aria-label="Reading">
                {"Reading…"}
                <button class="small" onclick={store.sends(Action::Import(None))}>{"Cancel"}</button>
            </aside>
        },
    }
}

fn refusal(message: &str) -> Action {
    Action::Batch(vec![Action::Import(None), Action::Alert(message.into())])
}

/// Warnings that the person has just read in the dialog are not repeated.
fn opening(opened: &Opened, is_addition: bool, warns: bool) -> Action {
    let document = match json::parse_own(&opened.file) {
        Ok(document) => Rc::new(document),
        Err(error) => return refusal(&error.0),
    };
    let is_data = document.reads(Data::Network) && !is_addition;
    let mut actions = vec![Action::Import(None)];
    match is_addition {
        true => actions.push(Action::Edit(Edit::Replace(document))),
        false => actions.extend([Action::Begin(None), Action::Open(document)]),
    }
    actions.extend(is_data.then_some(Action::UseLayout(Layout::Analyse)));
    actions.extend(warns.then(|| Action::Note(opened.warnings.clone())));
    Action::Batch(actions)
}
