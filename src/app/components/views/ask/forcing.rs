//! What it would cost to force a site or an arc open or closed.

use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::Force;
use crate::model::Lock;
use crate::present::analysis::forcing::{Forced, Forcings};
use crate::present::analysis::{Measure, changes};
use crate::present::explain::names::Names;

/// Each takes a solve of its own.
const MOST: usize = 60;

#[component]
pub fn Forcing() -> Html {
    let store = use_store();
    let network = &store.state.drawing().network;
    let (variables, selection) = (&network.space.variables, &store.state.focus.selection);
    let mut choices: Vec<usize> =
        selection.iter().filter_map(|&it| network.choice_of(it)).take(MOST).collect();
    let chosen = if let [only] = choices[..] { only + 1 } else { 0 };
    if choices.is_empty() && variables.len() <= MOST {
        choices.extend(0..variables.len());
    }
    let asked = use_query((!choices.is_empty()).then(|| Force(choices.clone())));
    let noun = Names(store.state.moment()).choice_noun();
    let names = variables.iter().map(|variable| AttrValue::from(variable.name.clone()));
    let first = if variables.len() <= MOST { "each in turn" } else { "…" };
    let options: Vec<AttrValue> = [first.into()].into_iter().chain(names).collect();
    let elements = network.choices.clone();
    let on_choose = store.callback(move |place: usize| {
        Action::Select(place.checked_sub(1).map(|at| elements[at]).into_iter().collect())
    });
    let units = &store.state.document().units;
    let row = |Forcings { optimum, .. }: &Forcings, Forced { choice, lock, solved }: &Forced| {
        let state = if *lock == Lock::Open { "open" } else { "closed" };
        let what = format!("{} {state}", variables[*choice].name);
        let designs = solved.design.as_ref().zip(optimum.design.as_ref());
        let effect = designs
            .map(|(forced, best)| format!("That {}.", changes(&network.space, forced, best)));
        html! {
            <tr key={*choice}>
                <th scope="row">{&what}<small>{effect.clone()}</small></th>
                <td class="numeric">{solved.verdict(units)}</td>
                <td class="numeric">{Measure::Money.excess(solved.cost, optimum.cost, units)}</td>
                <td class="numeric">
                    if effect.is_some() {
                        <button class="link" aria-label={format!("Show {what}")}
                            onclick={store.sends(super::preview(solved, units, &format!("With {what}"), vec![*choice]))}>
                            {"Show"}
                        </button>
                    }
                </td>
            </tr>
        }
    };
    html! {
        <>
            <p>{format!("Overrule the optimum on one {noun}, and choose all else afresh. Select one here or in the picture.")}</p>
            <Select label={format!("Force the {noun}")} {options} {chosen} {on_choose} />
            if let Some(answer) = asked.so_far() {
                <table class="plain" aria-label="Forced choices">
                    {super::head("With", "Extra")}
                    <tbody>
                        <tr><th scope="row">{"nothing forced"}</th><td class="numeric">{answer.optimum.verdict(units)}</td><td /><td /></tr>
                    </tbody>
                    <tbody>
                        {for answer.forced.iter().map(|forced| row(answer, forced))}
                    </tbody>
                </table>
            }
            {match &asked {
                Asked::Failed(message) => html! { <p>{message}</p> },
                Asked::Waiting | Asked::Partial(_) if !choices.is_empty() => html! { <p class="hint">{"Solving…"}</p> },
                _ => html! {},
            }}
        </>
    }
}
