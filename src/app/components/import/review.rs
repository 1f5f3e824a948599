//! The dialog that shows how tables were read, and asks what they leave open.

use super::fault::fault;
use super::table::table_card;
use super::{Outcome, opening, paste};
use crate::app::components::prelude::*;
use crate::app::editor::KINDS;
use crate::formats::{ReadError, ReadOptions, Remedy, json};
use crate::model::Data;

type Options = UseStateHandle<ReadOptions>;

/// `is_current` says whether the outcome is that of these options.
pub fn review(store: &Store, outcome: &Rc<Outcome>, options: &Options, is_current: bool) -> Html {
    let on_remedy = updates(options, |options, remedy: Remedy| remedy.apply(options));
    let on_row = updates(options, |options, row| options.corrections.push(row));
    let start_over = updates(options, |options, _| *options = ReadOptions::default());
    let tables = outcome.as_ref().as_ref().map_or_else(|error| &error.tables, |it| &it.tables);
    let is_addition = options.base.is_some();
    let accepted = Rc::clone(outcome);
    let accept = store.callback(move |_| match &*accepted {
        Ok(opened) => opening(opened, is_addition, false),
        Err(_) => Action::Import(None),
    });
    let back = store.state.incoming.as_deref().and_then(|sources| paste::back_to_text(sources));
    html! {
        <Modal title="Check the data" class="wide" on_close={Action::Import(None)}>
            <div class="stack review" aria-busy={(!is_current).to_string()}>
                <div class="stack" aria-live="polite">
                    {match &**outcome {
                        Ok(opened) => html! {
                            <>
                                <p><strong>{&opened.contents}</strong></p>
                                {for opened.warnings.iter().map(|it| html! { <p class="hint">{it}</p> })}
                            </>
                        },
                        Err(error) => fault(error, &on_remedy, &on_row),
                    }}
                </div>
                {rate(outcome, options)}
                {for tables.iter().enumerate().map(|(index, report)| table_card(index, report, &on_remedy))}
                if !tables.is_empty() { {destination(store, options)} }
                <div class="row actions">
                    if **options != ReadOptions::default() {
                        <button onclick={start_over}>{"Undo my choices"}</button>
                    }
                    if let Some(back) = back {
                        <button onclick={store.sends(back)}>{"Edit the text"}</button>
                    }
                    <label class="button">
                        {"Add a file"}
                        <input class="unseen" type="file" multiple=true onchange={store.takes_files(add_files)} />
                    </label>
                    <button onclick={store.sends(Action::Import(None))}>{"Cancel"}</button>
                    <button class="primary" autofocus=true disabled={!is_current || outcome.is_err()} onclick={accept}>
                        {if is_addition { "Add" } else { "Open" }}
                    </button>
                </div>
            </div>
        </Modal>
    }
}

/// Whether the tables make a new problem, and of what kind, or add to the one on screen.
fn destination(store: &Store, options: &Options) -> Html {
    let document = Rc::clone(store.state.document());
    let can_add = store.state.reads(Data::Network);
    let on_place = updates(options, move |options, place: usize| {
        (options.base, options.kind) = ((place == 1).then(|| json::write(&document)), None);
    });
    // A budget is best set once the network can be seen.
    let kinds: Vec<_> = KINDS.into_iter().filter(|kind| kind.0 != "optimal-network").collect();
    let names = ["As the data suggest"].into_iter().chain(kinds.iter().map(|kind| kind.1));
    let names: Vec<AttrValue> = names.map(AttrValue::from).collect();
    let chosen = kinds.iter().position(|kind| Some(kind.0) == options.kind.as_deref());
    let on_kind = updates(options, move |options, place: usize| {
        options.kind = place.checked_sub(1).map(|place| kinds[place].0.into());
    });
    html! {
        <div class="row">
            if can_add {
                <Segmented label="Where the data go" chosen={usize::from(options.base.is_some())} on_choose={on_place}
                    choices={vec![Choice::new("A new problem"), Choice::new("Into this problem")]} />
            }
            if options.base.is_none() {
                <Select label="Kind" options={names} chosen={chosen.map_or(0, |at| at + 1)} on_choose={on_kind} />
            }
        </div>
    }
}

/// Asks for the rate that turns distances into money, where the tables give both.
fn rate(outcome: &Outcome, options: &Options) -> Html {
    let rate = options.overrides.rate;
    let asks = |error: &ReadError| {
        let mut choices = error.question.iter().flat_map(|it| &it.choices);
        choices.any(|it| matches!(it.0, Remedy::Rate(_)))
    };
    let is_wanted = outcome.as_ref().map_or_else(asks, |opened| opened.wants_rate);
    html! {
        if is_wanted || rate.is_some() {
            <div class={classes!("row", rate.is_none().then_some("doubt"))}>
                <NumberField label="Transport rate" value={rate} placeholder="1"
                    on_change={updates(options, |options, rate| options.overrides.rate = Some(rate))}
                    on_clear={updates(options, |options, ()| options.overrides.rate = None)} />
                <NumberField label="Detour" value={options.overrides.detour} placeholder="1"
                    on_change={updates(options, |options, detour| options.overrides.detour = Some(detour))}
                    on_clear={updates(options, |options, ()| options.overrides.detour = None)} />
                <span class="hint">
                    if outcome.is_ok() { {"The rate is the cost of carrying one unit over one unit of distance. "} }
                    {"The detour turns straight lines into roads, and is often 1.3."}
                </span>
            </div>
        }
    }
}

fn add_files(store: &Store, files: Files) {
    let earlier = store.latest().incoming.as_deref().cloned().unwrap_or_default();
    store.send(match files {
        Ok(added) => Action::Import(Some([earlier, added].concat())),
        Err(error) => super::refusal(&error.0),
    });
}
