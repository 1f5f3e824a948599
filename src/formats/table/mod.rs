//! Tables of nodes, arcs, flows and distances.
//!
//! Text or a sheet becomes a [`Grid`]. A [`Frame`] finds the header and the rows in it, a [`Table`]
//! settles what they list and which column is what, and `merge` adds them to a document.

mod delimited;
mod frame;
mod grid;
mod header;
mod kind;
mod layout;
mod lists;
mod matrix;
mod merge;
mod nodes;
mod report;
mod roles;
mod sides;
#[cfg(test)]
mod tests;
mod typed;
mod words;
pub mod workbook;

use std::collections::HashSet;

pub use delimited::read as read_text;
use frame::Frame;
pub use grid::Grid;
use grid::Separator;
use layout::Table;
pub use report::{Column, Role, TableKind, TableReport};

use super::draft::Draft;
use super::message::excerpt;
use super::{ColumnName, ReadError, ReadOptions, Topic};
use crate::model::{InputError, limits};

/// Adds the grids' tables to `base`, or makes a problem of them alone.
pub fn read(
    grids: &[Grid],
    base: Option<Draft>,
    options: &ReadOptions,
) -> Result<(Draft, Vec<TableReport>), ReadError> {
    let mut tables = find_tables(grids, options)?;
    if base.is_none() {
        refuse_prose(&tables, options)?;
    }
    doubt_twins(&mut tables, options);
    let (mut nodes, others): (Vec<_>, Vec<_>) =
        tables.iter_mut().partition(|table| table.kind == TableKind::Nodes);
    let known = base.iter().flat_map(|base| &base.document.nodes);
    let mut mentioned: HashSet<String> = known.map(|node| node.id.clone()).collect();
    for table in others {
        table.settle(options, &HashSet::new());
        let label = table.column(if table.kind.is_matrix() { Role::Name } else { Role::From });
        let names = label.into_iter().flat_map(|column| table.frame.sample(column));
        mentioned.extend(names.map(|cell| words::name(cell.text)));
    }
    nodes.iter_mut().for_each(|table| table.settle(options, &mentioned));
    let reports: Vec<TableReport> = tables.iter().map(Table::report).collect();
    match check(&tables, options).and_then(|()| merge::merge(&tables, base, options)) {
        Ok(draft) => Ok((draft, reports)),
        Err(error) => Err(ReadError { tables: reports, ..error }),
    }
}

fn find_tables<'a>(grids: &'a [Grid], options: &ReadOptions) -> Result<Vec<Table<'a>>, ReadError> {
    let mut tables = Vec::new();
    let sheets = grids.iter().filter(|grid| grid.separator == Separator::Sheet).count();
    for grid in grids {
        for rows in header::blocks(&grid.rows()) {
            let index = tables.len();
            limits::check("tables", index + 1, limits::TABLES)?;
            let has_header = options.answer(Some(index), Topic::Header).map(|word| word == "yes");
            let frame = Frame::new(grid, rows, has_header);
            let frame = frame.map_err(|error| ReadError::from(error).in_file(&grid.name))?;
            let is_optional = sheets > 1 && grid.separator == Separator::Sheet;
            tables.push(Table::new(index, frame, options, is_optional));
        }
    }
    Ok(tables)
}

/// Any text splits into cells. It takes a header or some numbers to make a table.
fn refuse_prose(tables: &[Table], options: &ReadOptions) -> Result<(), ReadError> {
    let is_table = |Table { frame, .. }: &Table| {
        let has_numbers = |at| frame.sample(at).next().is_some() && frame.is_numeric(at);
        frame.has_header || frame.width() > 1 && (0..frame.width()).any(has_numbers)
    };
    match tables.first() {
        Some(first) if !tables.iter().any(is_table) && options.answers.is_empty() => {
            let row = first.frame.rows.first();
            let cells = row.into_iter().flat_map(|row| row.filled().take(12)).map(|cell| cell.text);
            let message = format!(
                "Line {}: \"{}\" starts no known format. Expected a problem file, a benchmark \
                 file, an LP or MPS model, a table, or lines like \"A B 4\".",
                row.map_or(1, |row| row.line()),
                excerpt(&cells.collect::<Vec<_>>().join(" "))
            );
            Err(ReadError::from(InputError(message)).in_file(&first.frame.grid.name))
        }
        _ => Ok(()),
    }
}

/// Beside other arcs or distances, an unlabelled list or a matrix may well be the flows.
fn doubt_twins(tables: &mut [Table], options: &ReadOptions) {
    let mut has_arcs = tables.iter().any(|t| t.kind == TableKind::Arcs && t.frame.has_header);
    let mut has_matrix = false;
    let any_arcs = tables.iter().any(|table| table.kind == TableKind::Arcs);
    for table in tables {
        let is_open = options.answer(Some(table.index), Topic::Table).is_none();
        let (is_twin, flows) = match table.kind {
            TableKind::Arcs if !table.frame.has_header => {
                (std::mem::replace(&mut has_arcs, true), TableKind::Flows)
            }
            TableKind::Distances => {
                (std::mem::replace(&mut has_matrix, true) || any_arcs, TableKind::FlowMatrix)
            }
            _ => continue,
        };
        if is_twin && is_open {
            table.ask_kind(&[flows, table.kind]);
        }
    }
}

fn check(tables: &[Table], options: &ReadOptions) -> Result<(), ReadError> {
    for choice in &options.columns {
        if let ColumnName::Heading(name) = &choice.column
            && tables.iter().all(|table| table.column_named(&choice.column).is_none())
        {
            return Err(InputError(format!("No table has a column \"{}\".", excerpt(name))).into());
        }
    }
    if tables.iter().all(|table| table.kind == TableKind::Ignored) {
        return Err(InputError("No table lists nodes, arcs, flows or distances.".into()).into());
    }
    let doubt = tables.iter().find_map(|table| Some((table, table.doubt.clone()?)));
    doubt.map_or(Ok(()), |(table, question)| {
        let error = ReadError::from(InputError(question.text.clone()));
        Err(ReadError { question: Some(question), ..error.in_file(&table.frame.grid.name) })
    })
}
