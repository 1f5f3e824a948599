//! A small table of text, for the page, the terminal and Markdown.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The first cell of each row is that row's heading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(caption: &str, corner: &str, columns: impl IntoIterator<Item = String>) -> Self {
        let head = [corner.into()].into_iter().chain(columns).collect();
        Self { caption: caption.into(), head, rows: Vec::new() }
    }

    pub fn add(&mut self, heading: &str, cells: impl IntoIterator<Item = String>) {
        self.rows.push([heading.into()].into_iter().chain(cells).collect());
    }
}

/// Markdown, with its columns lined up.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.rows.iter().chain([&self.head]).filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).fold(2, usize::max)
        };
        let widths: Vec<usize> = (0..self.head.len()).map(width).collect();
        let rule = widths
            .iter()
            .enumerate()
            .map(|(column, width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" });
        writeln!(f, "{}", self.caption)?;
        for row in [&self.head, &rule.collect()].into_iter().chain(&self.rows) {
            write!(f, "\n|")?;
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                match column {
                    0 => write!(f, " {cell:<width$} |")?,
                    _ => write!(f, " {cell:>width$} |")?,
                }
            }
        }
        Ok(())
    }
}
