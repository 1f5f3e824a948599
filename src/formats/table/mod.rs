//! Tables of nodes, arcs, flows and distances.
//!
//! Text or a sheet becomes a [`Grid`]. A [`Frame`] finds the header and the rows in it, a [`Table`]
//! settles what they list and which column is what, and `merge` adds them to a document.
//!
//! A role needs a heading and values that fit. What is not used is reported. Where two readings
//! remain, a question is returned in place of a document.

mod delimited;
mod doubts;
mod frame;
mod gaps;
mod grid;
mod header;
mod kind;
mod layout;
mod lists;
mod margins;
mod matrix;
mod merge;
mod names;
mod nodes;
mod pairs;
pub mod records;
mod relate;
mod report;
mod roles;
#[cfg(test)]
mod tests;
mod typed;
mod units;
mod values;
pub mod words;
pub mod workbook;

use std::collections::HashSet;

pub use delimited::read as read_text;
use frame::Frame;
pub use grid::Grid;
use grid::{Patches, Separator};
use layout::Table;
use relate::Sides;
pub use report::{Column, Role, TableKind, TableReport};

use super::draft::Draft;
use super::message::quoted;
use super::{ColumnName, ReadError, ReadOptions, Topic};
use crate::model::{InputError, limits};

/// Adds the grids' tables to `base`, or makes a problem of them alone.
pub fn read(
    grids: Vec<Grid>,
    base: Option<Draft>,
    options: &ReadOptions,
) -> Result<(Draft, Vec<TableReport>), ReadError> {
    let grids = prepare(grids, options)?;
    let mut tables = find_tables(&grids, options)?;
    if base.is_none() {
        refuse_prose(&tables, options)?;
    }
    doubts::twins(&mut tables);
    let known = base.iter().flat_map(|base| &base.document.nodes);
    let mut mentioned: HashSet<String> = known.map(|node| node.id.clone()).collect();
    for table in tables.iter_mut().filter(|table| table.kind != TableKind::Nodes) {
        table.settle(&HashSet::new());
        mentioned.extend(table.mentions().take(4 * frame::SAMPLE).map(|(name, _)| name));
    }
    let nodes = tables.iter_mut().filter(|table| table.kind == TableKind::Nodes);
    nodes.for_each(|table| table.settle(&mentioned));
    relate::settle_site_lists(&mut tables);
    let (sides, is_new) = (Sides::of(&tables), base.is_none());
    let draft = base.unwrap_or_else(|| merge::infer_kind(&tables));
    let kind = options.kind_name().unwrap_or(draft.document.problem.name());
    let is_location = ["p-median", "plant-location"].contains(&kind);
    if is_location && is_new {
        doubts::arcs_or_pairs(&mut tables, &sides);
    }
    for table in &mut tables {
        match table.kind {
            TableKind::Distances => relate::settle_rows(table, &sides),
            TableKind::Pairs => relate::settle_pair_sides(table, &sides),
            _ => {}
        }
    }
    if is_location && is_new {
        doubts::unused_numbers(&mut tables, options);
    }
    let reports: Vec<TableReport> = tables.iter().map(Table::report).collect();
    match check(&tables, options).and_then(|()| merge::merge(&tables, draft, is_location, options))
    {
        Ok(draft) => Ok((draft, reports)),
        Err(error) => Err(ReadError { tables: reports, ..error }),
    }
}

/// Parts the tables that stand side by side, and puts in the user's corrections.
fn prepare(grids: Vec<Grid>, options: &ReadOptions) -> Result<Vec<Grid>, InputError> {
    let mut parts = Vec::new();
    for mut grid in grids {
        while parts.len() < limits::TABLES
            && grid.kind.is_none()
            && let Some(gutter) = header::gutter(&grid.rows())
        {
            parts.push(grid.patched(0..gutter, &Patches::new())?);
            grid = grid.patched(gutter + 1..usize::MAX, &Patches::new())?;
        }
        parts.push(grid);
    }
    for (index, grid) in parts.iter_mut().enumerate() {
        grid.index = index;
        grid.correct(&options.corrections)?;
    }
    Ok(parts)
}

fn find_tables<'a>(
    grids: &'a [Grid],
    options: &'a ReadOptions,
) -> Result<Vec<Table<'a>>, ReadError> {
    let mut frames = Vec::new();
    for grid in grids {
        let rows = grid.rows();
        for rows in if grid.kind.is_some() { vec![&rows[..]] } else { header::blocks(&rows) } {
            limits::check("tables", frames.len() + 1, limits::TABLES)?;
            let has_header =
                options.answer(Some(frames.len()), Topic::Header).map(|word| word == "yes");
            frames.push(Frame::new(grid, rows, has_header).map_err(|error| grid.fault(error))?);
        }
    }
    // The names in the other tables tell a heading that is a place from one that is a field.
    let names = |frame: &Frame| -> HashSet<String> {
        let is_end =
            |column: usize| column == 0 || frame.meanings[column] == Some(words::Meaning::To);
        let columns = (0..frame.width().min(12)).filter(|&column| is_end(column));
        columns.flat_map(|at| frame.sample(at)).map(|cell| words::loose(cell.text)).collect()
    };
    let names: Vec<HashSet<String>> = frames.iter().map(names).collect();
    let sheets = grids.iter().filter(|grid| grid.separator == Separator::Sheet).count();
    let table = |(index, frame): (usize, Frame<'a>)| {
        let is_known = |text: &str| {
            let name = words::loose(text);
            names.iter().enumerate().any(|(at, names)| at != index && names.contains(&name))
        };
        let is_optional = sheets > 1 && frame.grid.separator == Separator::Sheet;
        Table::new(index, frame, options, is_optional, &is_known)
    };
    Ok(frames.into_iter().enumerate().map(table).collect())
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
            let message = format!(
                "Line {}: {} starts no known format. Expected a problem file, a benchmark \
                 file, an LP or MPS model, a table, or lines like \"A B 4\".",
                row.map_or(1, |row| row.line()),
                row.map_or_else(|| quoted(""), |row| row.opening(12))
            );
            Err(ReadError::new(message).in_file(&first.frame.grid.name))
        }
        _ => Ok(()),
    }
}

fn check(tables: &[Table], options: &ReadOptions) -> Result<(), ReadError> {
    for choice in &options.columns {
        if let ColumnName::Heading(name) = &choice.column
            && tables.iter().all(|table| table.column_named(&choice.column).is_none())
        {
            return Err(ReadError::new(format!("No table has a column {}.", quoted(name))));
        }
    }
    if tables.iter().all(|table| table.kind == TableKind::Ignored) {
        return Err(ReadError::new("No table lists nodes, arcs, flows or distances."));
    }
    let doubt = tables.iter().find_map(|table| Some((table, table.doubt.clone()?)));
    doubt.map_or(Ok(()), |(table, question)| Err(table.frame.grid.fault(question)))
}
