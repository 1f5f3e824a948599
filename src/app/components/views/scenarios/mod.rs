//! The Scenarios view: change the assumptions, keep them under a name, and compare.

mod report;

pub use report::ReportDialog;

use crate::app::components::assumptions::{Assumptions, UnitFields, changes};
use crate::app::components::downloads::save_answer;
use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::{CompareScenarios, WriteWorkbook};
use crate::model::{Document, Lock, Scenario, wording};
use crate::present::analysis::scenarios::{self, Finding};
use crate::present::analysis::{Figure, exactly, shown_design};
use crate::present::playback::Preview;

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

#[component]
pub fn ScenariosView() -> Html {
    let store = use_store();
    let document = store.state.document();
    let asked = use_query((!document.scenarios.is_empty()).then_some(CompareScenarios));
    let findings = asked.so_far().cloned().unwrap_or_default();
    let keep = store.on(|store, _| {
        let mut document = Document::clone(store.latest().document());
        if scenarios::on_screen(&document).is_some() {
            return store.send(Action::Solve);
        }
        document.scenarios.push(Scenario::of(&document, &scenarios::suggested_name(&document)));
        let keep = Action::Edit(Edit::Replace(document.into()));
        store.send(Action::Batch(vec![keep, Action::Solve]));
    });
    let is_kept = scenarios::on_screen(document).is_some();
    let save = store.on(|store, _| save_answer(store, &WriteWorkbook, ".xlsx", XLSX));
    html! {
        <div class="stack scenarios">
            <Assumptions />
            <details><summary>{"Units"}</summary><UnitFields /></details>
            {locks(&store)}
            <div class="row">
                // It stays enabled, since a press on it must first end the edit that it is to keep.
                <button class={classes!((!is_kept).then_some("primary"))} onclick={keep}>{"Keep as a scenario"}</button>
                {baseline_button(&store)}
                <button onclick={store.sends(Action::ShowDialog(Some(Dialog::Report)))}>{"Report"}</button>
            </div>
            if document.scenarios.is_empty() {
                <p class="hint">{"A scenario keeps these assumptions, the locks and the rules. Keep a few, and they are solved and compared here."}</p>
            } else if let Asked::Failed(message) = &asked {
                <p>{message}</p>
            } else {
                {comparison(&store, &findings)}
                {chosen(&store, &findings)}
            }
            <div><button class="link" onclick={save}>{"Download workbook"}</button></div>
        </div>
    }
}

/// Today's sites are often locked only to be kept as the baseline, so they are easily freed.
fn locks(store: &Store) -> Option<Html> {
    let locked =
        Some(Scenario::of(store.state.document(), "").open).filter(|open| !open.is_empty())?;
    let free = changes(store, |document, _: MouseEvent| {
        let nodes = document.nodes.iter_mut().map(|node| &mut node.state);
        let states = nodes.chain(document.arcs.iter_mut().map(|arc| &mut arc.state));
        states.filter(|state| **state == Lock::Open).for_each(|state| *state = Lock::Free);
    });
    Some(html! {
        <p class="hint">
            {format!("{} locked open. ", wording::subjects(&locked))}
            <button class="link" onclick={free}>{"Unlock all"}</button>
        </p>
    })
}

/// Today's network is what is locked open or, failing that, the design in the picture.
fn baseline_button(store: &Store) -> Option<Html> {
    let (document, space) = (store.state.document(), &store.state.drawing().network.space);
    let locked = Some(Scenario::of(document, "").open).filter(|open| !open.is_empty());
    let shown = || Some(space.open_names(shown_design(store.state.moment())?.0));
    if document.baseline().is_some() {
        return None;
    }
    let Some(open) = locked.or_else(shown) else {
        return Some(
            html! { <span class="hint">{"Lock today's sites open, to compare with them."}</span> },
        );
    };
    let title = format!("Today's network is {}", wording::list(&open));
    let onclick = changes(store, move |document, _: MouseEvent| {
        document.scenarios.insert(0, Scenario::baseline(document, "Today", open.clone()));
    });
    Some(html! { <button {title} {onclick}>{"Keep today's network"}</button> })
}

/// A scenario's assumptions replace those on screen. Today's network is only shown.
fn show(store: &Store, place: usize) -> Callback<MouseEvent> {
    let state = Rc::clone(&store.state);
    store.callback(move |_| {
        let (document, space) = (state.document(), &state.drawing().network.space);
        let scenario = &document.scenarios[place];
        if !scenario.baseline {
            let load = Edit::Replace(Rc::new(scenario.applied_to(document)));
            return Action::Batch(vec![Action::Preview(None), Action::Edit(load), Action::Solve]);
        }
        if let Some(id) = scenario.open.iter().find(|id| space.choice_named(id).is_none()) {
            return Action::Alert(format!(
                "{id} is locked closed here, so today's network can't be drawn."
            ));
        }
        let design =
            space.variables.iter().map(|it| f64::from(scenario.open.contains(&it.name))).collect();
        Action::Preview(Some(Preview {
            design,
            caption: scenario.name.clone(),
            marked: Vec::new(),
        }))
    })
}

fn shown_place(store: &Store) -> Option<usize> {
    let (document, preview) = (store.state.document(), &store.state.focus.preview);
    let is_previewed = |it: &Scenario| {
        it.baseline && preview.as_ref().is_some_and(|shown| shown.caption == it.name)
    };
    document.scenarios.iter().position(is_previewed).or_else(|| scenarios::on_screen(document))
}

fn comparison(store: &Store, findings: &[Finding]) -> Html {
    let (document, shown) = (store.state.document(), shown_place(store));
    let figures: Vec<Vec<Figure>> =
        findings.iter().map(|it| it.figures(findings, document)).collect();
    let class = |place: usize| classes!("numeric", (shown == Some(place)).then_some("shown"));
    let heading = |(place, finding): (usize, &Finding)| {
        html! {
            <th scope="col" class={class(place)}>
                <button class="link" aria-pressed={(shown == Some(place)).to_string()} onclick={show(store, place)}>{&finding.name}</button>
                if !finding.solved.is_proved() { <small>{if finding.summary.is_some() { "not proved" } else { "no design" }}</small> }
            </th>
        }
    };
    let row = |(index, first): (usize, &Figure)| {
        let cell = |(place, own): (usize, &Vec<Figure>)| {
            html! {
                <td class={class(place)} title={exactly(own[index].value)}>{first.measure.rounded(own[index].value, &document.units)}</td>
            }
        };
        html! { <tr><th scope="row">{&first.name}</th>{for figures.iter().enumerate().map(cell)}</tr> }
    };
    html! {
        <div class="scroll" role="group" aria-label="Comparison" tabindex="0">
            <table class="plain" aria-label="Scenarios">
                <thead><tr><td />{for findings.iter().enumerate().map(heading)}</tr></thead>
                <tbody>{for figures.first().into_iter().flatten().enumerate().map(row)}</tbody>
            </table>
            if findings.len() < document.scenarios.len() { <p class="hint">{"Solving…"}</p> }
        </div>
    }
}

/// The scenario in the picture: its name, and how it differs from today.
fn chosen(store: &Store, findings: &[Finding]) -> Option<Html> {
    let (document, place) = (store.state.document(), shown_place(store)?);
    let finding = findings.get(place)?;
    let today = findings.iter().find(|it| it.is_baseline && !finding.is_baseline);
    let rename = changes(store, move |it: &mut Document, name: String| {
        if !name.trim().is_empty() {
            it.scenarios[place].name = name.trim().into();
        }
    });
    Some(html! {
        <>
            <p>{today.and_then(|today| finding.changes_from(today))}{" "}{finding.proof(&document.units)}</p>
            <div class="row spread">
                <TextField label="Scenario's name" value={finding.name.clone()} on_change={rename} />
                <button class="link" onclick={changes(store, move |it, _| drop(it.scenarios.remove(place)))}>{"Remove"}</button>
            </div>
        </>
    })
}
