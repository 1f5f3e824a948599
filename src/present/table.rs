//! A table of results, written as CSV, LaTeX or Markdown.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::analysis::figure;
use super::explain::latex;
use crate::model::number;

/// The rows that fit a page, since a `tabular` can't be broken.
const ROWS_PER_PAGE: usize = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Text(String),
    /// One that is not finite is shown as a gap.
    Number(f64),
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Number(number) if number.is_finite() => f.write_str(&figure(*number)),
            Self::Number(_) => f.write_str("–"),
        }
    }
}

/// A row of some words and then some numbers.
pub fn cells(words: &[&str], numbers: &[f64]) -> Vec<Value> {
    let words = words.iter().map(|&word| Value::from(word));
    words.chain(numbers.iter().map(|&number| Value::from(number))).collect()
}

/// Text that a spreadsheet will not take for a formula.
pub fn inert(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula || text.starts_with(['\t', '\r']) { format!("'{text}") } else { text.into() }
}

impl Table {
    pub fn new(title: &str, headings: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Self {
        let headings = headings.iter().map(|&heading| heading.into()).collect();
        Self { title: title.into(), headings, rows: rows.into_iter().collect() }
    }

    /// An empty table whose rows will have headings too, under `corner`.
    pub fn crossed(title: &str, corner: &str, columns: impl IntoIterator<Item = String>) -> Self {
        let headings = [corner.into()].into_iter().chain(columns).collect();
        Self { title: title.into(), headings, rows: Vec::new() }
    }

    pub fn add(&mut self, heading: &str, cells: impl IntoIterator<Item = String>) {
        self.rows.push([heading.into()].into_iter().chain(cells).map(Value::Text).collect());
    }

    /// A row as people read it.
    pub fn row(&self, index: usize) -> Vec<String> {
        self.rows[index].iter().map(Value::to_string).collect()
    }

    /// With the mark that makes Excel read UTF-8. Text is always quoted, so that no other
    /// separator can start a cell inside it.
    pub fn csv(&self) -> String {
        let quoted = |text: &String| format!("\"{}\"", inert(text).replace('"', "\"\""));
        let field = |value: &Value| match value {
            Value::Text(text) => quoted(text),
            Value::Number(number) if number.is_finite() => number::exact(*number),
            Value::Number(_) => String::new(),
        };
        let rows = self.rows.iter().map(|row| row.iter().map(field).collect::<Vec<_>>());
        let lines = std::iter::once(self.headings.iter().map(quoted).collect()).chain(rows);
        lines.fold("\u{feff}".into(), |text, cells| text + &cells.join(",") + "\r\n")
    }

    /// One `tabular` for each page. `columns` is its specification, such as `l r r`.
    pub fn latex(&self, columns: &str) -> String {
        let line = |cells: &[String]| {
            let cells: Vec<String> = cells.iter().map(|cell| latex::text(cell)).collect();
            format!("  {} \\\\\n", cells.join(" & "))
        };
        let rows: Vec<String> = (0..self.rows.len()).map(|index| line(&self.row(index))).collect();
        let (head, rule) = (line(&self.headings), "  \\hline\n");
        let page = |rows: &[String]| {
            let body = format!("{rule}{head}{rule}{}{rule}", rows.concat());
            format!("\\begin{{tabular}}{{{columns}}}\n{body}\\end{{tabular}}\n")
        };
        rows.chunks(ROWS_PER_PAGE).map(page).collect::<Vec<_>>().join("\n")
    }
}

/// Markdown, with its columns lined up.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows: Vec<Vec<String>> = (0..self.rows.len()).map(|index| self.row(index)).collect();
        let width = |column: usize| {
            let cells = rows.iter().chain([&self.headings]).filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).fold(2, usize::max)
        };
        let widths: Vec<usize> = (0..self.headings.len()).map(width).collect();
        let rule = widths
            .iter()
            .enumerate()
            .map(|(column, width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" });
        writeln!(f, "{}", self.title)?;
        for row in [&self.headings, &rule.collect()].into_iter().chain(&rows) {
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
