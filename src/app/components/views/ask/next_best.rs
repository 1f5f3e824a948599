//! The next best designs, and how far each is from the optimum.

use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::NextBest;
use crate::present::analysis::{Measure, Solved, changes, exactly};

const LISTED: usize = 6;

#[component]
pub fn NextBestDesigns() -> Html {
    let store = use_store();
    let asked = use_query(Some(NextBest(LISTED)));
    let (units, space) = (&store.state.document().units, &store.state.drawing().network.space);
    let listed = asked.so_far().cloned().unwrap_or_default();
    let row = |(rank, solved): (usize, &Solved)| {
        let (name, best) = (format!("Design {}", rank + 1), &listed[0]);
        let designs = solved.design.as_ref().zip(best.design.as_ref()).filter(|_| rank > 0);
        html! {
            <tr key={rank}>
                <th scope="row">{designs.map_or("the best".into(), |(own, best)| changes(space, own, best))}</th>
                <td class="numeric" title={exactly(solved.cost)}>{solved.verdict(units)}</td>
                <td class="numeric">{Measure::Money.excess(solved.cost, best.cost, units)}</td>
                <td class="numeric">
                    <button class="link" aria-label={format!("Show {}", name.to_lowercase())}
                        onclick={store.sends(super::preview(solved, units, &name, Vec::new()))}>{"Show"}</button>
                </td>
            </tr>
        }
    };
    html! {
        <>
            <table class="plain" aria-label="Next best designs">
                {super::head("Change", "Extra")}
                <tbody>{for listed.iter().enumerate().map(row)}</tbody>
            </table>
            {match &asked {
                Asked::Failed(message) => html! { <p>{message}</p> },
                Asked::Ready(_) if listed.is_empty() => html! { <p>{"No design was found."}</p> },
                Asked::Ready(_) => html! {},
                _ => html! { <p class="hint">{"Solving…"}</p> },
            }}
        </>
    }
}
