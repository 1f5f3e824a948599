//! Both bounds, as a chart and as a table.

use crate::app::components::prelude::*;
use crate::present::explain::iterations;
use crate::present::playback::{Moment, Position, Step};
use crate::present::scene::chart::views::bounds;
use crate::solver::Method;

const MOST_ROWS: usize = 50;

#[component]
pub fn BoundsView() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let is_timed = state.settings.method != Method::Classic;
    let reported = (state.run.iterations.len(), state.run.seconds.to_bits());
    let drawn = use_memo((state.run_id(), state.position, reported), |_| {
        let drawn = match is_timed {
            true => bounds::over_time(moment).map(|chart| (chart, Vec::new())),
            false => bounds::by_iteration(moment),
        };
        drawn.map(|(chart, iterations)| (Rc::new(chart), iterations))
    });
    let Some((chart, iterations)) = (*drawn).clone() else {
        let hint = match (is_timed, moment.outcome()) {
            (_, Some(_)) => "This run ended before it had bounds to chart.",
            (true, None) => "Press Solve to watch the two bounds close in over time.",
            (false, None) => {
                "The two bounds appear here once a design has been priced. Press Step."
            }
        };
        return html! { <p class="hint">{hint}</p> };
    };
    let selected = chart.places.len().checked_sub(1);
    if is_timed {
        return html! { <Plot {chart} name="bounds" {selected} /> };
    }
    let on_pick = store.callback(move |place: usize| {
        Action::GoTo(Position::At { iteration: iterations[place], step: Step::Cut })
    });
    let latest = store.clone();
    html! {
        <div class="stack">
            <Plot {chart} name="bounds" {selected} {on_pick} />
            if moment.cuts_added() > 0 {
                <details>
                    <summary>{"The iterations as a table"}</summary>
                    {rows(moment)}
                    <CopyLatex label="Copy the table as LaTeX" source={move |()| iterations::latex(latest.latest().moment())} />
                </details>
            }
        </div>
    }
}

fn rows(moment: Moment) -> Html {
    let class = |column: usize| (column != 1).then_some("numeric");
    let heading =
        |(column, text): (usize, &str)| html! { <th scope="col" class={class(column)}>{text}</th> };
    let added = moment.cuts_added();
    let table = iterations::rounded(moment, added.saturating_sub(MOST_ROWS)..added);
    let row = |index: usize| {
        let cells = table.row(index).into_iter().enumerate();
        html! { <tr>{for cells.map(|(column, text)| html! { <td class={class(column)}>{text}</td> })}</tr> }
    };
    html! {
        <table class="plain">
            if added > MOST_ROWS { <caption class="hint">{format!("The latest {MOST_ROWS} of {added}")}</caption> }
            <thead><tr>{for iterations::headings(moment).into_iter().enumerate().map(heading)}</tr></thead>
            <tbody>{for (0..table.rows.len()).map(row)}</tbody>
        </table>
    }
}
