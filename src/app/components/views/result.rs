//! The Result view: what the design in the picture does.

use crate::app::components::downloads::save_table;
use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::Summarise;
use crate::model::Units;
use crate::present::analysis::summary::Summary;
use crate::present::analysis::{Figure, Measure, exactly, shown_design};
use crate::present::table::{Table, Value};

const PAGE: usize = 250;

#[component]
pub fn ResultView() -> Html {
    let store = use_store();
    let shown = shown_design(store.state.moment());
    let asked = use_query(shown.as_ref().map(|(design, _)| Summarise(design.to_vec())));
    let (chosen, limit) = (use_state_eq(|| 0), use_state_eq(|| PAGE));
    let (caption, summary) = match (shown, &asked) {
        (None, _) => {
            return html! { <p class="hint">{"Step or Solve, and the design's figures appear here."}</p> };
        }
        (_, Asked::Failed(message)) => return html! { <p>{message}</p> },
        (Some((_, caption)), Asked::Ready(summary)) => (caption, summary),
        _ => return html! { <p class="hint">{"Adding up…"}</p> },
    };
    let place = (*chosen).min(summary.tables.len().saturating_sub(1));
    let save = {
        let (state, summary) = (store.state.clone(), summary.clone());
        move |_| save_table(&state, &summary.tables[place])
    };
    let longer = *limit + 4 * PAGE;
    let more = sets(&limit).reform(move |_| longer);
    let choices: Vec<Choice> =
        summary.tables.iter().map(|it| Choice::new(it.title.clone())).collect();
    html! {
        <div class="stack design-result">
            <h3>{caption}</h3>
            {figures(summary, &store.state.document().units)}
            if let Some(table) = summary.tables.get(place) {
                <div class="row spread">
                    <Segmented label="Table" {choices} chosen={place} on_choose={move |place| chosen.set(place)} />
                    <button class="link" onclick={save}>{"Download as CSV"}</button>
                </div>
                {grid(table, *limit, store.state.document().units != Units::default())}
                if table.rows.len() > *limit {
                    <button class="link" onclick={more}>{format!("Show more of the {} rows", table.rows.len())}</button>
                }
            }
        </div>
    }
}

fn figures(summary: &Summary, units: &Units) -> Html {
    let figure = |Figure { name, value, measure }: &Figure| {
        html! { <div><dt>{name}</dt><dd title={exactly(*value)}>{measure.show(*value, units)}</dd></div> }
    };
    match &summary.stranded {
        Some(sentence) => html! { <p>{sentence}</p> },
        None => html! { <dl class="headline">{for summary.figures.iter().map(figure)}</dl> },
    }
}

/// With `is_real`, the numbers are a study's, and are rounded and grouped.
fn grid(table: &Table, limit: usize, is_real: bool) -> Html {
    let class = |column: usize| {
        matches!(table.rows.first().map(|row| &row[column]), Some(Value::Number(_)))
            .then_some("numeric")
    };
    let heading = |(column, text): (usize, &String)| html! { <th scope="col" class={class(column)}>{text}</th> };
    let cell = |(column, value): (usize, &Value)| match *value {
        Value::Number(number) if is_real => html! {
            <td class={class(column)} title={exactly(number)}>{Measure::Plain.rounded(number, &Units::default())}</td>
        },
        _ => html! { <td class={class(column)}>{value.to_string()}</td> },
    };
    let row = |row: &Vec<Value>| html! { <tr>{for row.iter().enumerate().map(cell)}</tr> };
    html! {
        <div class="scroll" role="group" aria-label={table.title.clone()} tabindex="0">
            <table class="plain unbroken">
                <thead><tr>{for table.headings.iter().enumerate().map(heading)}</tr></thead>
                <tbody>{for table.rows.iter().take(limit).map(row)}</tbody>
            </table>
        </div>
    }
}
