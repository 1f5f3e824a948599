//! Rows of cells, from text or from a sheet, packed so that a large matrix stays small.

use std::collections::BTreeMap;
use std::ops::Range;

use super::TableKind;
use crate::formats::message::{at_line, quoted};
use crate::formats::{ReadError, RowText};
use crate::model::{InputError, limits};

/// How many rows show the width of a table.
const SAMPLE_ROWS: usize = 30;

/// What parted the cells. It hints at how numbers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Separator {
    Mark(char),
    /// Typed lines.
    #[default]
    Blanks,
    /// Columns lined up with two blanks or more, so that a name may hold one.
    WideBlanks,
    Sheet,
    /// A format that names its fields. Its header is line 0, and a row is known by this noun.
    Records(&'static str),
}

/// Text for some cells, by line and column, with whether it is a stored number.
pub type Patches = BTreeMap<(usize, usize), (String, bool)>;

#[derive(Default)]
pub struct Grid {
    pub name: String,
    pub separator: Separator,
    /// A sheet that its workbook doesn't show.
    pub is_hidden: bool,
    /// Its position among all the grids.
    pub index: usize,
    /// What it lists, where its format says.
    pub kind: Option<TableKind>,
    /// Whether its nodes only join lines, and so are neither customers nor sites.
    pub are_junctions: bool,
    /// The encoding that its text was taken to have, unless that was Unicode.
    pub encoding: Option<&'static str>,
    text: String,
    /// Where each cell ends in `text`, and whether a workbook stored it as a number.
    cells: Vec<(u32, bool)>,
    rows: Vec<Span>,
    /// Empty cells are stored only once something follows them in their row.
    waiting: usize,
    size: Size,
}

/// How much all the grids of one reading hold so far.
#[derive(Clone, Copy, Default)]
struct Size {
    rows: usize,
    cells: usize,
    bytes: usize,
}

struct Span {
    cells: Range<usize>,
    line: usize,
    one_way: bool,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    span: &'a Span,
}

#[derive(Clone, Copy, Default)]
pub struct Cell<'a> {
    pub text: &'a str,
    /// Whether it is known to be a number with a decimal point.
    pub is_stored_number: bool,
}

impl Grid {
    pub fn new(name: String, separator: Separator, earlier: &[Self]) -> Self {
        let size = earlier.last().map(|grid| grid.size).unwrap_or_default();
        Self { name, separator, index: earlier.len(), size, ..Self::default() }
    }

    /// A copy of some columns, with some cells replaced.
    pub fn patched(&self, columns: Range<usize>, patches: &Patches) -> Result<Self, InputError> {
        let (text, cells, rows) = Default::default();
        let size = Size {
            rows: self.size.rows - self.rows.len(),
            cells: self.size.cells - self.cells.len(),
            bytes: self.size.bytes - self.text.len(),
        };
        let mut copy = Self { name: self.name.clone(), text, cells, rows, size, ..*self };
        for row in self.rows() {
            let line = row.line();
            let last = patches.range((line, 0)..(line + 1, 0)).next_back();
            let width = last.map_or(0, |((_, column), _)| column + 1).max(row.width());
            for column in columns.start..width.min(columns.end) {
                match patches.get(&(line, column)) {
                    Some((text, is_number)) => copy.push(text, *is_number)?,
                    None => copy.push(row.cell(column).text, row.cell(column).is_stored_number)?,
                }
            }
            copy.end_row(line, row.is_one_way())?;
        }
        Ok(copy)
    }

    /// Puts the user's rows in place of its own.
    pub fn correct(&mut self, corrections: &[RowText]) -> Result<(), InputError> {
        let mut patches = Patches::new();
        for correction in corrections.iter().filter(|correction| correction.grid == self.index) {
            let Some(row) = self.row_on(correction.line) else { continue };
            for column in 0..row.width().max(correction.cells.len()) {
                let (old, text) = (row.cell(column), correction.cells.get(column).cloned());
                let text = text.unwrap_or_default();
                let is_number = old.is_stored_number && old.text == text;
                patches.insert((row.line(), column), (text, is_number));
            }
        }
        if !patches.is_empty() {
            *self = self.patched(0..usize::MAX, &patches)?;
        }
        Ok(())
    }

    pub fn row_on(&self, line: usize) -> Option<Row<'_>> {
        let at = self.rows.binary_search_by_key(&line, |span| span.line).ok()?;
        Some(Row { grid: self, span: &self.rows[at] })
    }

    /// Says where a fault is, and attaches the row that its message opens with.
    pub fn fault(&self, error: impl Into<ReadError>) -> ReadError {
        let mut error: ReadError = error.into();
        let line =
            error.message.strip_prefix("Line ").and_then(|rest| rest.split([':', ' ']).next());
        if let Some(row) = line.and_then(|line| self.row_on(line.parse().ok()?)) {
            let rows = self.rows.iter().take(SAMPLE_ROWS);
            let width = rows.map(|span| span.cells.len()).fold(row.width().max(3), usize::max);
            let cells = (0..width).map(|column| row.cell(column).text.into()).collect();
            error.row = Some(Box::new(RowText { grid: self.index, line: row.line(), cells }));
        }
        error = error.in_file(&self.name);
        if let Separator::Records(noun) = self.separator {
            error.message = error.message.replacen(", line ", &format!(", {noun} "), 1);
        }
        error
    }

    pub fn push(&mut self, text: &str, is_stored_number: bool) -> Result<(), InputError> {
        let is_padding = |letter: char| letter <= ' ' || "\u{a0}\u{200b}\u{feff}".contains(letter);
        let text = text.trim_matches(is_padding).trim();
        if text.is_empty() {
            self.skip(1);
            return Ok(());
        }
        let column = self.cells.len() - self.row_start() + self.waiting;
        self.size.cells += self.waiting + 1;
        self.size.bytes += text.len();
        limits::check("columns", column + 1, limits::TABLE_COLUMNS)?;
        limits::check("cells", self.size.cells, limits::TABLE_CELLS)?;
        limits::check("bytes of text in cells", self.size.bytes, limits::WORKBOOK_BYTES)?;
        let empty = (self.text.len() as u32, false);
        self.cells.extend(std::iter::repeat_n(empty, std::mem::take(&mut self.waiting)));
        self.text.push_str(text);
        self.cells.push((self.text.len() as u32, is_stored_number));
        Ok(())
    }

    pub fn skip(&mut self, empty_cells: usize) {
        self.waiting += empty_cells;
    }

    /// Ends the row that began on `line`. One with nothing in it is left out.
    pub fn end_row(&mut self, line: usize, one_way: bool) -> Result<(), InputError> {
        let cells = self.row_start()..self.cells.len();
        self.waiting = 0;
        if !cells.is_empty() {
            self.size.rows += 1;
            self.rows.push(Span { cells, line, one_way });
        }
        limits::check("rows", self.size.rows, limits::TABLE_ROWS)
    }

    fn row_start(&self) -> usize {
        self.rows.last().map_or(0, |row| row.cells.end)
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        self.rows.iter().map(|span| Row { grid: self, span }).collect()
    }
}

impl<'a> Row<'a> {
    pub fn line(self) -> usize {
        self.span.line
    }

    /// Whether it was typed with an arrow: `A -> B 4`.
    pub fn is_one_way(self) -> bool {
        self.span.one_way
    }

    /// Up to its last cell that is not empty.
    pub fn width(self) -> usize {
        self.span.cells.len()
    }

    pub fn cell(self, column: usize) -> Cell<'a> {
        if column >= self.width() {
            return Cell::default();
        }
        let (at, cells) = (self.span.cells.start + column, &self.grid.cells);
        let start = at.checked_sub(1).map_or(0, |before| cells[before].0);
        let (end, is_stored_number) = cells[at];
        Cell { text: &self.grid.text[start as usize..end as usize], is_stored_number }
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The first cells that are not empty, short enough to quote.
    pub fn opening(self, cells: usize) -> String {
        quoted(&self.filled().take(cells).map(|cell| cell.text).collect::<Vec<_>>().join(" "))
    }

    /// A fault in this row.
    pub fn error(self, message: String) -> ReadError {
        at_line(self.line(), message).into()
    }

    /// The cells that are not empty.
    pub fn filled(self) -> impl Iterator<Item = Cell<'a>> {
        self.cells().filter(|cell| !cell.text.is_empty())
    }
}
