//! One table: its first rows, and what each column was taken for.

use crate::app::components::prelude::*;
use crate::formats::{
    Answer, Column, ColumnChoice, ColumnName, Remedy, Role, TableKind, TableReport, Topic,
};
use crate::present::explain::names::count;

/// A matrix may have thousands, all alike.
const MATRIX_COLUMNS: usize = 12;
const COLUMNS: usize = 200;

pub fn table_card(index: usize, report: &TableReport, on_remedy: &Callback<Remedy>) -> Html {
    let table = Some(index);
    let answer = |topic: Topic| {
        on_remedy.reform(move |place: usize| {
            Remedy::Answer(Answer { table, topic, value: topic.words().1[place].into() })
        })
    };
    let topic = |(topic, value): &(Topic, String)| {
        let (_, words, label) = topic.words();
        html! {
            <Select {label} options={words.iter().copied().map(AttrValue::from).collect::<Vec<_>>()}
                chosen={words.iter().position(|word| word == value).unwrap_or(0)} on_choose={answer(*topic)} />
        }
    };
    let roles = report.kind.roles();
    let shown =
        report.columns.len().min(if report.kind.is_matrix() { MATRIX_COLUMNS } else { COLUMNS });
    let class = |column: usize| (report.columns[column].role == Role::Ignored).then_some("unused");
    let heading = |(position, column): (usize, &Column)| {
        let label = match column.heading.as_str() {
            "" => format!("Column {}", position + 1),
            heading => heading.into(),
        };
        let choice = move |place: usize| {
            let column = ColumnName::Position(position);
            Remedy::Column(ColumnChoice { table, column, role: roles[place] })
        };
        html! {
            <th scope="col" class={class(position)}>
                <Select {label} options={roles.iter().map(|role| AttrValue::from(role.name())).collect::<Vec<_>>()}
                    chosen={roles.iter().position(|&role| role == column.role).unwrap_or(0)}
                    on_choose={on_remedy.reform(choice)} />
            </th>
        }
    };
    let row = |cells: &Vec<String>| {
        let cell =
            |(column, text): (usize, &String)| html! { <td class={class(column)}>{text}</td> };
        html! { <tr>{for cells.iter().take(shown).enumerate().map(cell)}</tr> }
    };
    let size = match report.columns.len() {
        all if all > shown => {
            format!("{} rows, and the first {shown} of {all} columns", report.row_count)
        }
        _ => count(report.row_count, "row"),
    };
    html! {
        <div class="stack table-card" role="group" aria-label={format!("Table {}", index + 1)}>
            <h3>{&report.name}{" "}<span class="hint">{size}</span></h3>
            <div class="row">
                <Select label="It lists" options={TableKind::ALL.map(|kind| AttrValue::from(kind.label())).to_vec()}
                    chosen={TableKind::ALL.iter().position(|&kind| kind == report.kind).unwrap_or(0)}
                    on_choose={answer(Topic::Table)} />
                if report.kind != TableKind::Ignored {
                    <Checkbox label="It has headings" checked={report.has_header}
                        on_change={answer(Topic::Header).reform(|has: bool| usize::from(!has))} />
                }
                {for report.taken.iter().map(topic)}
            </div>
            if report.kind != TableKind::Ignored {
                <div class="scroll">
                    <table class="plain">
                        <thead><tr>{for report.columns.iter().take(shown).enumerate().map(heading)}</tr></thead>
                        <tbody>{for report.sample.iter().map(row)}</tbody>
                    </table>
                </div>
            }
        </div>
    }
}
