//! Pasted text as cells: where it is split, which rows it is for, and what its numbers mean.

use std::collections::{HashMap, VecDeque};

use super::{Block, Input, Table};
use crate::formats::cells::{split_copied, split_line};
use crate::model::number::{self, Beside};
use crate::model::numeral::Numeral;

pub enum Pasted {
    Cells(Vec<Vec<String>>),
    /// Its columns may be in any order, so it is read as a file is.
    TableWithHeadings,
}

fn is_number(text: &str) -> bool {
    Numeral::parse(text).is_some()
}

impl Pasted {
    /// `column` is the one that it is pasted on.
    pub fn read(table: &dyn Table, column: usize, text: &str) -> Self {
        let marks: &[char] = match table.column(column).1 {
            _ if text.contains('\t') || table.width() == 1 => &[],
            Input::Number => &[';'],
            _ => &[';', ','],
        };
        let split = marks.iter().find_map(|&mark| split_by(mark, text));
        let cells = split.unwrap_or_else(|| split_copied(text));
        let is_heading = |at: usize, heading: &String| {
            heading.contains(char::is_alphabetic)
                && cells[1].get(at).is_some_and(|it| is_number(it))
        };
        let has_headings = cells.len() > 1
            && !cells[0].iter().any(|cell| is_number(cell))
            && cells[0].iter().enumerate().skip(1).any(|(at, cell)| is_heading(at, cell));
        if has_headings { Self::TableWithHeadings } else { Self::Cells(cells) }
    }
}

/// Lines of a CSV file: each has the mark, and a number follows it somewhere. A name such as
/// `Washington, D.C.` is left whole.
fn split_by(mark: char, text: &str) -> Option<Vec<Vec<String>>> {
    let row = |line: &str| {
        let mut cells = Vec::new();
        split_line(line, mark, |cell| cells.push(cell.trim().to_owned()))?;
        (cells.len() > 1).then_some(cells)
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let rows: Vec<Vec<String>> = lines.map(row).collect::<Option<_>>()?;
    rows.iter().any(|row| row[1..].iter().any(|cell| is_number(cell))).then_some(rows)
}

/// Copied text has a mark where a spreadsheet would see a formula.
pub fn unguarded(text: &str) -> &str {
    let guarded = text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    guarded.unwrap_or(text).trim()
}

impl Block {
    /// The table's row for each of its own. They run down from its corner, unless they name rows
    /// that are elsewhere: then each goes to the row that it names, and the others are added.
    pub(super) fn rows_in(&self, table: &dyn Table) -> Vec<usize> {
        let (key, height) = (table.key_width(), table.height());
        let in_order: Vec<usize> = (self.row.min(height)..).take(self.cells.len()).collect();
        let has_keys = key > 0 && self.column == 0 && self.cells.iter().any(|row| row.len() > key);
        if !has_keys || self.row >= height {
            return in_order;
        }
        let mut known: HashMap<Vec<String>, VecDeque<usize>> = HashMap::new();
        // From the corner on, so that of two parallel arcs the one under the cursor is meant.
        for row in (self.row..height).chain(0..self.row) {
            let name = (0..key).map(|column| table.cell(row, column).text().into()).collect();
            known.entry(name).or_default().push_back(row);
        }
        let named = |cells: &Vec<String>| {
            let name: Vec<String> = cells.iter().take(key).map(|it| unguarded(it).into()).collect();
            known.get_mut(&name)?.pop_front()
        };
        let named: Vec<Option<usize>> = self.cells.iter().map(named).collect();
        if named.iter().zip(&in_order).all(|(named, row)| named.is_none_or(|it| it == *row)) {
            return in_order;
        }
        let mut added = height..;
        named.into_iter().filter_map(|row| row.or_else(|| added.next())).collect()
    }

    /// What is known beside the number for each row and column.
    pub(super) fn besides<'a>(
        &self,
        table: &'a dyn Table,
        rows: &[usize],
    ) -> impl Fn(usize, usize) -> Beside + 'a {
        let now = |row: usize, column: usize| -> Option<f64> {
            (row < table.height()).then(|| table.cell(row, column).given().parse().ok())?
        };
        // Whether a decimal point, and a decimal comma, are borne out.
        let (mut marks, mut among_thousands) = ([false; 2], HashMap::new());
        for (&row, cells) in rows.iter().zip(&self.cells) {
            for (column, text) in (self.column..table.width()).zip(cells) {
                let is_numeric = table.column(column).1 == Input::Number;
                let Some(numeral) = Numeral::parse(text).filter(|_| is_numeric) else { continue };
                let mut fits = [numeral.with_point, numeral.with_comma].map(|it| it.is_some());
                if numeral.is_ambiguous() {
                    fits =
                        [numeral.with_point, numeral.with_comma].map(|it| it == now(row, column));
                    among_thousands.entry(column).or_insert_with(|| {
                        number::are_in_thousands(
                            (0..table.height()).filter_map(|it| now(it, column)),
                        )
                    });
                }
                if fits[0] != fits[1] {
                    marks[usize::from(fits[1])] = true;
                }
            }
        }
        let decimal_comma = (marks[0] != marks[1]).then_some(marks[1]);
        move |row, column| match among_thousands.get(&column) {
            Some(&among_thousands) => {
                Beside { now: now(row, column), among_thousands, decimal_comma }
            }
            None => Beside::default(),
        }
    }
}
