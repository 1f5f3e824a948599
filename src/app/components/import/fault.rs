//! What stops a reading, and the means to settle it: a question's answers, and the row at fault.

use crate::app::components::prelude::*;
use crate::formats::{ReadError, Remedy, RowText};

/// A row of a matrix may have thousands.
const CELLS: usize = 60;

pub fn fault(error: &ReadError, on_remedy: &Callback<Remedy>, on_row: &Callback<RowText>) -> Html {
    let choice = |(remedy, label): &(Remedy, String)| {
        let remedy = remedy.clone();
        html! { <button onclick={on_remedy.reform(move |_| remedy.clone())}>{label}</button> }
    };
    html! {
        <div class={classes!("stack", "doubt", error.question.is_none().then_some("wrong"))}>
            <p role="alert">{&error.message}</p>
            if let Some(question) = &error.question {
                <div class="row">{for question.choices.iter().map(choice)}</div>
            }
            if let Some(row) = &error.row {
                <details open={error.question.is_none()}>
                    <summary>{"Correct this row"}</summary>
                    {editor(row, on_row)}
                </details>
            }
        </div>
    }
}

fn editor(row: &RowText, on_row: &Callback<RowText>) -> Html {
    let field = |(at, text): (usize, &String)| {
        let row = row.clone();
        let on_change = on_row.reform(move |text| {
            let mut row = row.clone();
            row.cells[at] = text;
            row
        });
        html! { <TextField label={format!("Cell {}", at + 1)} value={text.clone()} {on_change} /> }
    };
    let nothing = RowText { cells: Vec::new(), ..row.clone() };
    html! {
        <div class="row row-editor">
            {for row.cells.iter().enumerate().take(CELLS).map(field)}
            <button onclick={on_row.reform(move |_| nothing.clone())}>{"Leave the row out"}</button>
        </div>
    }
}
