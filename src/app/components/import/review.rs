//! The dialog that shows how tables were read, and asks what they leave open.

use web_sys::HtmlInputElement;

use super::fault::Fault;
use super::table::TableCard;
use super::{Outcome, opening, paste};
use crate::app::components::prelude::*;
use crate::app::editor::KINDS;
use crate::formats::{ReadOptions, Remedy, json};
use crate::model::Data;

#[derive(Properties)]
pub struct Props {
    pub outcome: Rc<Outcome>,
    pub options: UseStateHandle<ReadOptions>,
    /// Whether the outcome is that of these options.
    pub is_current: bool,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.outcome, &other.outcome)
            && (&self.options, self.is_current) == (&other.options, other.is_current)
    }
}

impl Props {
    fn changes<E: 'static>(&self, change: impl Fn(&mut ReadOptions, E) + 'static) -> Callback<E> {
        let handle = self.options.clone();
        Callback::from(move |event| {
            let mut options = (*handle).clone();
            change(&mut options, event);
            handle.set(options);
        })
    }
}

#[component]
pub fn Review(props: &Props) -> Html {
    let store = use_store();
    let on_remedy = props.changes(|options, remedy: Remedy| remedy.apply(options));
    let (on_answer, on_column) =
        (on_remedy.reform(Remedy::Answer), on_remedy.reform(Remedy::Column));
    let on_row = props.changes(|options, row| options.corrections.push(row));
    let start_over = props.changes(|options, _| *options = ReadOptions::default());
    let tables =
        props.outcome.as_ref().as_ref().map_or_else(|error| &error.tables, |it| &it.tables);
    let card = |(index, report): (usize, &crate::formats::TableReport)| {
        html! { <TableCard {index} report={report.clone()} on_answer={&on_answer} on_column={&on_column} /> }
    };
    let is_addition = props.options.base.is_some();
    let outcome = Rc::clone(&props.outcome);
    let accept = store.callback(move |_| match &*outcome {
        Ok(opened) => opening(opened, is_addition, false),
        Err(_) => Action::Import(None),
    });
    let back = store.state.incoming.as_deref().and_then(|sources| paste::back_to_text(sources));
    html! {
        <Modal title="Check the data" class="wide" on_close={store.sends(Action::Import(None))}>
            <div class="stack review" aria-busy={(!props.is_current).to_string()}>
                <div class="stack" aria-live="polite">
                    {match &*props.outcome {
                        Ok(opened) => html! {
                            <>
                                <p><strong>{&opened.contents}</strong></p>
                                {for opened.warnings.iter().map(|it| html! { <p class="hint">{it}</p> })}
                            </>
                        },
                        Err(error) => html! { <Fault error={error.clone()} {on_remedy} {on_row} /> },
                    }}
                </div>
                {rate(props)}
                {for tables.iter().enumerate().map(card)}
                if !tables.is_empty() { {destination(&store, props)} }
                <div class="row actions">
                    if *props.options != ReadOptions::default() {
                        <button onclick={start_over}>{"Undo my choices"}</button>
                    }
                    if let Some(back) = back {
                        <button onclick={store.sends(back)}>{"Edit the text"}</button>
                    }
                    <label class="button">
                        {"Add a file"}
                        <input class="unseen" type="file" multiple=true onchange={add_files(&store)} />
                    </label>
                    <button onclick={store.sends(Action::Import(None))}>{"Cancel"}</button>
                    <button class="primary" autofocus=true disabled={!props.is_current || props.outcome.is_err()} onclick={accept}>
                        {if is_addition { "Add" } else { "Open" }}
                    </button>
                </div>
            </div>
        </Modal>
    }
}

/// Whether the tables make a new problem, and of what kind, or add to the one on screen.
fn destination(store: &Store, props: &Props) -> Html {
    let (document, options) = (Rc::clone(store.state.document()), &props.options);
    let can_add = store.state.reads(Data::Network);
    let on_place = props.changes(move |options, place: usize| {
        (options.base, options.kind) = ((place == 1).then(|| json::write(&document)), None);
    });
    // A budget is best set once the network can be seen.
    let kinds: Vec<_> = KINDS.into_iter().filter(|kind| kind.0 != "optimal-network").collect();
    let names = ["As the data suggest"].into_iter().chain(kinds.iter().map(|kind| kind.1));
    let names: Vec<AttrValue> = names.map(AttrValue::from).collect();
    let chosen = kinds.iter().position(|kind| Some(kind.0) == options.kind.as_deref());
    let on_kind = props.changes(move |options, place: usize| {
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
fn rate(props: &Props) -> Html {
    let rate = props.options.overrides.rate;
    let is_wanted = match &*props.outcome {
        Ok(opened) => opened.wants_rate,
        Err(error) => error
            .question
            .iter()
            .flat_map(|it| &it.choices)
            .any(|it| matches!(it.0, Remedy::Rate(_))),
    };
    html! {
        if is_wanted || rate.is_some() {
            <div class={classes!("row", rate.is_none().then_some("doubt"))}>
                <NumberField label="Transport rate" value={rate} placeholder="1"
                    on_change={props.changes(|options, rate| options.overrides.rate = Some(rate))}
                    on_clear={props.changes(|options, ()| options.overrides.rate = None)} />
                <NumberField label="Detour" value={props.options.overrides.detour} placeholder="1"
                    on_change={props.changes(|options, detour| options.overrides.detour = Some(detour))}
                    on_clear={props.changes(|options, ()| options.overrides.detour = None)} />
                <span class="hint">
                    if props.outcome.is_ok() { {"The rate is the cost of carrying one unit over one unit of distance. "} }
                    {"The detour turns straight lines into roads, and is often 1.3."}
                </span>
            </div>
        }
    }
}

fn add_files(store: &Store) -> Callback<Event> {
    let store = store.clone();
    Callback::from(move |event: Event| {
        let files = browser::read_files(event.target_unchecked_into::<HtmlInputElement>().files());
        let store = store.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let earlier = store.latest().incoming.as_deref().cloned().unwrap_or_default();
            store.send(match files.await {
                Ok(added) => Action::Import(Some([earlier, added].concat())),
                Err(error) => super::refusal(&error.0),
            });
        });
    })
}
