//! The choice of the master's variables, and the matrix that shows what it does.

use crate::app::components::prelude::*;
use crate::formats::lp::listed_names;
use crate::model::Kind;
use crate::present::explain::program::matrix::{Column, Matrix, Row};

#[component]
pub fn Split() -> Html {
    let store = use_store();
    let (kind, is_fixed) = (&store.state.document().problem, store.state.activity.is_some());
    let model = kind.model().to_owned();
    let on_change = store.edits(move |list: String| {
        Edit::SetKind(Kind::Mip { model: model.clone(), master: listed_names(&list) })
    });
    let matrix = store.state.drawing().mip().and_then(Matrix::of).map(Rc::new);
    html! {
        <div class="split">
            if let Some(matrix) = &matrix {
                <span class="card-title">{"The matrix"}</span>
                if !is_fixed { <span class="hint">{" Click a variable to move it into the master, or out."}</span> }
                <div class="scroll" role="group" aria-label="The matrix" tabindex="0">{table(&store, matrix, is_fixed)}</div>
            }
            if !is_fixed {
                <TextField label="Continuous variables in the master" value={kind.master().join(", ")} placeholder="x1, x2 or x*" {on_change} />
            }
        </div>
    }
}

fn table(store: &Store, matrix: &Rc<Matrix>, is_fixed: bool) -> Html {
    let heading = |column: &Column| {
        let (name, matrix, state) =
            (column.name.clone(), Rc::clone(matrix), Rc::clone(&store.state));
        let onclick = store
            .edits(move |_| Edit::SetKind(matrix.toggled(state.document().problem.model(), &name)));
        html! {
            <th scope="col">
                <button aria-pressed={column.block.is_none().to_string()} disabled={column.is_integer || is_fixed}
                    title={column.is_integer.then_some("An integer variable is always in the master.")} {onclick}>{&column.name}</button>
            </th>
        }
    };
    let part = |columns: &[Column]| {
        let name = columns[0].block.map_or("master".into(), |block| format!("block {}", block + 1));
        html! { <th scope="colgroup" colspan={columns.len().to_string()}>{name}</th> }
    };
    let row = |row: &Row| {
        let cell = |(text, column): (&String, &Column)| {
            let class = match column.block {
                None => Some("linking"),
                block => (block == row.block).then_some("block"),
            };
            html! { <td {class}>{text}</td> }
        };
        html! { <tr><th scope="row">{&row.name}</th>{for row.cells.iter().zip(&matrix.columns).map(cell)}<td>{&row.side}</td></tr> }
    };
    html! {
        <table class="matrix">
            <thead>
                <tr class="parts"><td />{for matrix.columns.chunk_by(|a, b| a.block == b.block).map(part)}<td /></tr>
                <tr><td />{for matrix.columns.iter().map(heading)}<td /></tr>
            </thead>
            <tbody>{for matrix.rows.iter().map(row)}</tbody>
        </table>
    }
}
