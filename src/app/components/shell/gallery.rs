//! Where a problem comes from: the examples, a new drawing, a random network, or recent work.

use super::autosave::saver;
use crate::app::components::prelude::*;
use crate::app::editor::KINDS;
use crate::app::state::Entry;
use crate::app::worker::queries::generate::Generate;
use crate::formats::examples::{self, Example};
use crate::formats::json;
use crate::model::number::Expected;
use crate::model::{Document, limits};

pub fn open(document: Document) -> Action {
    Action::Batch(vec![Action::Begin(None), Action::Open(Rc::new(document))])
}

#[component]
pub fn Gallery() -> Html {
    let store = use_store();
    let card = |example: &'static Example| {
        html! {
            <button class="card" onclick={store.callback(|_| open(example.document()))}>
                {example.title}<small>{example.about}</small>
            </button>
        }
    };
    let group = |&(title, group): &(&'static str, &'static [Example])| {
        html! { <><h3>{title}</h3><div class="cards">{for group.iter().map(card)}</div></> }
    };
    html! {
        <Modal title="Examples" class="wide">
            <div class="row">
                <button class="primary" onclick={store.callback(|_| open(examples::blank()))}>{"New drawing"}</button>
                <button onclick={store.callback(|_| open(examples::blank_model()))}>{"New model"}</button>
                <button onclick={store.sends(Action::ShowDialog(Some(Dialog::Paste)))}>{"Type or paste data"}</button>
            </div>
            <Recent />
            {for examples::GROUPS.iter().map(group)}
            <h3>{"A random network"}</h3>
            <Random />
        </Modal>
    }
}

/// The problem goes on in its own entry.
async fn reopen(store: Store, entry: Entry) {
    let Some(snapshot) = saver().autosaves.open(&entry).await else {
        return store.send(Action::Alert("That autosave can't be read by this version.".into()));
    };
    store.send(Action::Restore(snapshot.into()));
    saver().autosaves.adopt(store.latest().editor.origin(), entry);
}

#[component]
fn Recent() -> Html {
    let store = use_store();
    let (entries, shows_all) = (use_state(Vec::new), use_state(|| false));
    let set_entries = sets(&entries);
    let reload = Callback::from(move |()| {
        let set_entries = set_entries.clone();
        spawn_local(async move { set_entries.emit(saver().autosaves.entries().await) });
    });
    use_effect_with((), {
        let (store, reload) = (store.clone(), reload.clone());
        move |()| {
            saver().on_saved.replace(reload);
            saver().flush(&store);
            || drop(saver().on_saved.take())
        }
    });
    let card = |entry: &Entry| {
        let name = if entry.name.is_empty() { "Untitled" } else { &entry.name };
        let (kept, doomed, reload) = (entry.clone(), entry.clone(), reload.clone());
        let restore = store.on(move |store, _| spawn_local(reopen(store.clone(), kept.clone())));
        let question = format!("Remove \"{name}\" from this browser for good?");
        let remove = move |_| {
            if browser::window().confirm_with_message(&question) == Ok(true) {
                let (doomed, reload) = (doomed.clone(), reload.clone());
                spawn_local(async move {
                    saver().autosaves.remove(&doomed).await;
                    reload.emit(());
                });
            }
        };
        html! {
            <div class="recent" key={entry.key.clone()}>
                <button class="card" onclick={restore}>
                    {name}<small>{&entry.summary}<br />{browser::date(entry.saved)}</small>
                </button>
                <button class="quiet icon" aria-label={format!("Remove {name}")} onclick={remove}>{"×"}</button>
            </div>
        }
    };
    let shown = if *shows_all { entries.len() } else { 4 };
    html! {
        if !entries.is_empty() {
            <h3>{"Your recent problems"}</h3>
            <div class="cards">{for entries.iter().take(shown).map(card)}</div>
            if entries.len() > shown {
                <button class="link" onclick={move |_| shows_all.set(true)}>{format!("Show all {}", entries.len())}</button>
            }
            <p class="hint">
                {"They are kept in this browser only, and a browser may clear them: Safari does after seven days without a visit. Export what must last."}
            </p>
        }
    }
}

#[component]
fn Random() -> Html {
    let store = use_store();
    let order = use_state(|| Generate { kind: 0, nodes: 12, arcs: 20, seed: 1 });
    let set = |change: fn(&mut Generate, usize)| updates(&order, change);
    let count = |label: &'static str,
                 value: usize,
                 least,
                 most: usize,
                 on_change: Callback<usize>| {
        html! {
            <NumberField {label} value={value as f64} expected={Expected::Count(least, most as u32)}
                on_change={on_change.reform(|value: f64| value as usize)} />
        }
    };
    let show = |store: &Store, file: &String| {
        store.send(json::parse_own(file).map_or_else(|error| Action::Alert(error.0), open));
    };
    let query = Generate::clone(&order);
    let make = move |_| store.fetch(&query, show);
    html! {
        <div class="row">
            <Select label="Kind" options={KINDS.map(|kind| AttrValue::from(kind.1)).to_vec()} chosen={order.kind}
                on_choose={set(|it, kind| it.kind = kind)} />
            {count("Nodes", order.nodes, 2, 5000, set(|it, nodes| it.nodes = nodes))}
            {count("Arcs", order.arcs, 0, limits::ARCS, set(|it, arcs| it.arcs = arcs))}
            {count("Seed", order.seed as usize, 0, 999_999_999, set(|it, seed| it.seed = seed as u64))}
            <button onclick={make}>{"Make it"}</button>
        </div>
    }
}
