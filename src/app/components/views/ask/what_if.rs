//! A design changed by hand, priced beside the optimum.

use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::{Force, Summarise};
use crate::model::Units;
use crate::present::analysis::summary::Summary;
use crate::present::analysis::{Figure, changes};
use crate::present::playback::Purpose;
use crate::solver::Status;

#[component]
pub fn WhatIf() -> Html {
    let store = use_store();
    let state = &store.state;
    let solved = use_query(Some(Force(Vec::new())));
    let optimum = solved.so_far().map(|answer| &answer.optimum);
    // Where designs tie, the one that the person has seen is the one to start from.
    let seen = state.run.best.as_deref().filter(|best| {
        state.can_pick()
            && best.len() == state.drawing().network.choices.len()
            && optimum.is_some_and(|it| state.run.upper_bound <= it.cost * (1.0 + 1e-9))
    });
    let best = seen.or(optimum.and_then(|it| it.design.as_ref()));
    let picking = state.focus.picking.as_ref().filter(|it| it.purpose == Purpose::WhatIf);
    let mine = picking.map(|it| &it.design);
    let (reference, priced) =
        (use_query(best.cloned().map(Summarise)), use_query(mine.cloned().map(Summarise)));
    let (optimum, best) = match (&solved, optimum, best) {
        (Asked::Failed(message), ..) => return html! { <p>{message}</p> },
        (_, Some(optimum), Some(best)) => (optimum, best),
        (_, Some(optimum), None) => {
            let cause = match &optimum.status {
                Status::Infeasible(cause) => cause,
                _ => "None was found in time.",
            };
            return html! { <p>{format!("There is no design to compare with. {cause}")}</p> };
        }
        _ => return html! { <p class="hint">{"Finding the optimum…"}</p> },
    };
    let name = if optimum.is_proved() { "Optimum" } else { "Best found" };
    let Some(mine) = mine else {
        return html! {
            <>
                <p>{format!("{name}: {}. Change it by hand, and see what that would cost.", optimum.verdict(&state.document().units))}</p>
                <div>
                    <button class="primary" disabled={!state.can_pick()} onclick={start_from(&store, best)}>
                        {"Change the design"}
                    </button>
                </div>
            </>
        };
    };
    let change = format!("Your design {}.", changes(&state.drawing().network.space, mine, best));
    html! {
        <>
            <div class="stack" aria-live="polite">
                <p>{change}{" "}<strong>{state.objection()}</strong></p>
                if let (Some(reference), Some(priced)) = (reference.so_far(), priced.so_far()) {
                    {comparison(&state.document().units, name, reference, priced)}
                }
            </div>
            <div class="row">
                {toggler(&store, "Close", mine, 1.0)}
                {toggler(&store, "Open", mine, 0.0)}
                <button class="link" onclick={start_from(&store, best)}>{"Start again"}</button>
            </div>
        </>
    }
}

/// Picking starts from the design on screen, so it is then brought to `design`.
fn start_from(store: &Store, design: &[f64]) -> Callback<MouseEvent> {
    let design = design.to_vec();
    store.on(move |store, _| {
        store.send(Action::WhatIf);
        let picked = store.latest().focus.picking.clone().map(|it| it.design).unwrap_or_default();
        let pairs = picked.iter().zip(&design).enumerate();
        let differing =
            pairs.filter(|(_, (a, b))| a != b).map(|(choice, _)| Action::Toggle(choice));
        store.send(Action::Batch(differing.collect()));
    })
}

/// A list of the free choices that have this value, for those who would rather not aim at dots.
fn toggler(store: &Store, label: &'static str, design: &[f64], value: f64) -> Html {
    let variables = &store.state.drawing().network.space.variables;
    let mut choices: Vec<usize> =
        (0..design.len()).filter(|&at| design[at] == value && variables[at].lower == 0.0).collect();
    choices.sort_by_key(|&at| &variables[at].name);
    let names = choices.iter().map(|&at| AttrValue::from(variables[at].name.clone()));
    let options: Vec<AttrValue> = [AttrValue::from("…")].into_iter().chain(names).collect();
    let on_choose = store.callback(move |place: usize| {
        Action::Batch(
            place.checked_sub(1).map(|at| Action::Toggle(choices[at])).into_iter().collect(),
        )
    });
    html! { <Select {label} {options} chosen=0 {on_choose} /> }
}

fn comparison(units: &Units, name: &str, reference: &Summary, priced: &Summary) -> Html {
    if let Some(sentence) = &priced.stranded {
        return html! { <p>{sentence}</p> };
    }
    let row = |(Figure { name: figure, value: theirs, measure }, mine): (&Figure, &Figure)| {
        let [before, after] = [*theirs, mine.value].map(|value| measure.show(value, units));
        let cells = [before, after, measure.excess(mine.value, *theirs, units)];
        html! { <tr><th scope="row">{figure}</th>{for cells.map(|text| html! { <td class="numeric">{text}</td> })}</tr> }
    };
    html! {
        <table class="plain" aria-label="Your design beside the optimum">
            <thead>
                <tr>
                    <td />
                    {for [name, "Yours", "Difference"].map(|text| html! { <th scope="col" class="numeric">{text}</th> })}
                </tr>
            </thead>
            <tbody>{for reference.figures.iter().zip(&priced.figures).map(row)}</tbody>
        </table>
    }
}
