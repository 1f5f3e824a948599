//! The active cell, and the rectangle that is selected with it.

use std::ops::Range;

use super::{Block, Input, Table};
use crate::present::table::inert;

const PAGE: usize = 10;

/// Places are `[row, column]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub at: [usize; 2],
    pub anchor: [usize; 2],
}

/// A key that may move the cursor.
pub struct Move<'a> {
    pub key: &'a str,
    /// Shift: the selection grows.
    pub extends: bool,
    /// Ctrl or ⌘: as far as it goes.
    pub leaps: bool,
}

impl Cursor {
    pub fn on(at: [usize; 2]) -> Self {
        Self { at, anchor: at }
    }

    pub fn within(self, table: &dyn Table) -> Self {
        let inside = |[row, column]: [usize; 2]| {
            [row.min(table.height().saturating_sub(1)), column.min(table.width().saturating_sub(1))]
        };
        Self { at: inside(self.at), anchor: inside(self.anchor) }
    }

    pub fn rows(self) -> Range<usize> {
        self.at[0].min(self.anchor[0])..self.at[0].max(self.anchor[0]) + 1
    }

    pub fn columns(self) -> Range<usize> {
        self.at[1].min(self.anchor[1])..self.at[1].max(self.anchor[1]) + 1
    }

    pub fn moved(self, table: &dyn Table, Move { key, extends, leaps }: Move) -> Option<Self> {
        let ([row, column], far) = (self.at, usize::MAX);
        let step = if leaps { far } else { 1 };
        let at = match key {
            "ArrowUp" => [row.saturating_sub(step), column],
            "ArrowDown" => [row.saturating_add(step), column],
            "ArrowLeft" => [row, column.saturating_sub(step)],
            "ArrowRight" => [row, column.saturating_add(step)],
            "PageUp" => [row.saturating_sub(PAGE), column],
            "PageDown" => [row + PAGE, column],
            "Home" => [if leaps { 0 } else { row }, 0],
            "End" => [if leaps { far } else { row }, far],
            "a" if leaps => return Some(Self { at: [0, 0], anchor: [far, far] }.within(table)),
            _ => return None,
        };
        Some(Self { at, anchor: if extends { self.anchor } else { at } }.within(table))
    }

    /// The next row, going round, in whose first cells `text` stands. A whole match comes first.
    pub fn find(self, table: &dyn Table, text: &str) -> Option<Self> {
        let (text, height) = (text.trim().to_lowercase(), table.height());
        let named = |&column: &usize| table.column(column).1 != Input::Number;
        let columns: Vec<usize> = (0..table.width().min(2)).filter(named).collect();
        let rows = (1..=height).map(|step| (self.at[0] + step) % height);
        let places = rows.flat_map(|row| columns.iter().map(move |&column| [row, column]));
        let cell = |&[row, column]: &[usize; 2]| table.cell(row, column).text().to_lowercase();
        let whole = places.clone().find(|at| cell(at) == text);
        whole.or_else(|| places.clone().find(|at| cell(at).contains(&text))).map(Self::on)
    }

    /// The selection as a spreadsheet takes it.
    pub fn copied(self, table: &dyn Table) -> String {
        let cell = |row, column| {
            let cell = table.cell(row, column);
            match table.column(column).1 {
                Input::Number => cell.text().into(),
                _ if cell.text().contains(['"', '\t', '\n']) => {
                    format!("\"{}\"", inert(cell.text()).replace('"', "\"\""))
                }
                _ => inert(cell.text()),
            }
        };
        let line =
            |row| self.columns().map(|column| cell(row, column)).collect::<Vec<_>>().join("\t");
        self.rows().take(table.height()).map(line).collect::<Vec<_>>().join("\n")
    }

    /// Cells to put at the selection's corner. A single one fills the whole selection.
    pub fn block(self, cells: Vec<Vec<String>>) -> Block {
        let cells = match &cells[..] {
            [row] if row.len() == 1 => {
                vec![vec![row[0].clone(); self.columns().len()]; self.rows().len()]
            }
            _ => cells,
        };
        Block { row: self.rows().start, column: self.columns().start, cells }
    }
}
