//! Finds the tables in a grid: each one's header and rows, without titles, totals and notes.

use std::collections::HashSet;

use super::grid::{Cell, Grid, Row};
use super::words;
use crate::formats::message::{at_line, excerpt};
use crate::formats::numeral::Numeral;
use crate::model::{InputError, limits};

/// How far down a header is looked for.
const TITLE_ROWS: usize = 30;
/// How many rows or cells are looked at to tell what something is.
pub const SAMPLE: usize = 200;

pub struct Frame<'a> {
    pub grid: &'a Grid,
    /// The file's or sheet's name and the lines above the header, which may say what it lists.
    pub title: String,
    pub has_header: bool,
    /// Whether the header names the same things as the first column.
    pub is_square: bool,
    /// One for each column, empty where there is none.
    pub headings: Vec<String>,
    pub rows: Vec<Row<'a>>,
    /// Where the columns stand in the grid. Empty ones are left out.
    places: Vec<usize>,
    pub warnings: Vec<String>,
}

impl Cell<'_> {
    pub fn numeral(self) -> Option<Numeral> {
        match self.is_stored_number {
            true => self.text.parse().ok().filter(|x: &f64| x.is_finite()).map(Numeral::certain),
            false => Numeral::parse(self.text),
        }
    }

    pub fn is_number(self) -> bool {
        self.numeral().is_some()
    }
}

fn has_number(row: Row) -> bool {
    row.filled().take(SAMPLE).any(Cell::is_number)
}

fn known_headings(row: Row<'_>) -> impl Iterator<Item = Cell<'_>> {
    row.filled().take(40).filter(|cell| words::meaning(cell.text).is_some())
}

fn is_plain_header(row: Row) -> bool {
    let exact = row.filled().take(40).filter(|cell| words::exact_meaning(cell.text).is_some());
    !has_number(row) && exact.filter(|cell| cell.text.len() > 1).count() >= 2
        || !has_number(row) && known_headings(row).count() >= 3
}

/// Splits the rows where, after an empty line, another table's header follows rows of data.
pub fn blocks<'a, 'r>(rows: &'r [Row<'a>]) -> Vec<&'r [Row<'a>]> {
    let (mut blocks, mut start, mut header, mut has_data) = (Vec::new(), 0, None, false);
    for (index, &row) in rows.iter().enumerate() {
        let follows_gap = index > 0 && row.line() > rows[index - 1].line() + 1;
        let may_head = follows_gap && blocks.len() < limits::TABLES || index < TITLE_ROWS;
        if may_head && is_plain_header(row) {
            if follows_gap && has_data && header.is_some_and(|first| !is_same(first, row)) {
                blocks.push(&rows[start..index]);
                (start, has_data) = (index, false);
            }
            header = Some(row);
        } else {
            has_data |= header.is_some();
        }
    }
    blocks.push(&rows[start..]);
    blocks
}

fn is_same(a: Row, b: Row) -> bool {
    a.cells().map(|cell| cell.text).eq(b.cells().map(|cell| cell.text))
}

impl<'a> Frame<'a> {
    /// `has_header` is the user's word on it, if there is one.
    pub fn new(
        grid: &'a Grid,
        rows: &[Row<'a>],
        has_header: Option<bool>,
    ) -> Result<Self, InputError> {
        let square = (0..rows.len().min(TITLE_ROWS)).find(|&at| heads_square(&rows[at..]));
        let found = square.or_else(|| find_header(rows));
        let top = found.unwrap_or_else(|| first_data_row(rows));
        let has_header = has_header.unwrap_or(found.is_some()) && !rows.is_empty();
        let header = has_header.then(|| rows[top]);
        let above = rows[..top].iter().flat_map(|row| row.filled().take(4)).map(|cell| cell.text);
        let file = grid.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let mut frame = Self {
            grid,
            title: above.fold(file.replace(['(', ')'], " "), |title, text| title + " " + text),
            has_header,
            is_square: has_header && square.is_some(),
            headings: Vec::new(),
            rows: rows[top + usize::from(has_header)..].to_vec(),
            places: Vec::new(),
            warnings: Vec::new(),
        };
        for &row in rows[..top].iter().filter(|row| row.width() > 1 && has_number(**row)) {
            frame.leave_out(row, "part of the title");
        }
        frame.rows.retain(|&row| header.is_none_or(|header| !is_same(header, row)));
        frame.trim();
        frame.place_columns(header)?;
        Ok(frame)
    }

    pub fn cell(&self, row: Row<'a>, column: usize) -> Cell<'a> {
        self.places.get(column).map(|&place| row.cell(place)).unwrap_or_default()
    }

    pub fn width(&self) -> usize {
        self.places.len()
    }

    /// The first cells of a column that are not empty.
    pub fn sample(&self, column: usize) -> impl Iterator<Item = Cell<'a>> {
        let cells = self.rows.iter().map(move |&row| self.cell(row, column));
        cells.filter(|cell| !cell.text.is_empty()).take(SAMPLE)
    }

    /// Whether most of a column is numbers, so that a slip in one cell changes nothing.
    pub fn is_numeric(&self, column: usize) -> bool {
        let cells = self.sample(column).filter(|cell| !words::is_no_value(cell.text));
        cells.map(|cell| if cell.is_number() { 1 } else { -1 }).sum::<i32>() >= 0
    }

    fn leave_out(&mut self, row: Row, what: &str) {
        let cells: Vec<&str> = row.filled().take(4).map(|cell| cell.text).collect();
        let (line, start) = (row.line(), excerpt(&cells.join(" ")));
        self.warnings.push(format!("Line {line} (\"{start}\") is left out, as {what}."));
    }

    /// Drops a row of units under the header, and totals and notes at the foot.
    fn trim(&mut self) {
        if let [first, second, ..] = self.rows[..]
            && self.has_header
            && is_units(first, second)
        {
            self.rows.remove(0);
            self.leave_out(first, "a row of units");
        }
        let is_note = |row: &&Row| row.filled().count() == 1 && !has_number(**row);
        let end = self.rows.len() - self.rows.iter().rev().take(10).take_while(is_note).count();
        if let (Some(last), Some(&note)) = (self.rows[..end].last(), self.rows.get(end))
            && (note.line() > last.line() + 1 || note.cells().any(|cell| cell.text.contains(": ")))
        {
            self.rows.truncate(end);
            self.leave_out(note, "the start of a note");
        }
        if let [_, .., last] = self.rows[..]
            && last.filled().any(|cell| words::is_total(cell.text))
        {
            self.rows.pop();
            self.leave_out(last, "a total");
        }
    }

    fn place_columns(&mut self, header: Option<Row>) -> Result<(), InputError> {
        let widest = self.rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let mut headings: Vec<&str> =
            header.iter().flat_map(|h| h.cells()).map(|c| c.text).collect();
        // A typed matrix has nothing in its corner.
        let lacks_corner = match (header, self.rows.first()) {
            (Some(header), Some(first)) if self.is_square => {
                header.cell(0).text == first.cell(0).text && !header.cell(0).text.is_empty()
            }
            (Some(header), _) => {
                widest == header.width() + 1
                    && !is_plain_header(header)
                    && self.rows.iter().all(|row| row.width() == widest)
                    && header.filled().all(|cell| words::exact_meaning(cell.text).is_none())
            }
            _ => false,
        };
        if lacks_corner {
            headings.insert(0, "");
        }
        let width = widest.max(headings.len());
        limits::check("cells", width.saturating_mul(self.rows.len()), 2 * limits::TABLE_CELLS)?;
        let is_sheet = self.grid.separator == super::grid::Separator::Sheet;
        if let Some(row) = self.rows.iter().find(|row| row.width() > headings.len())
            && self.has_header
            && !is_sheet
        {
            let (extra, count) = (excerpt(row.cell(row.width() - 1).text), headings.len());
            let message = format!(
                "\"{extra}\" stands beyond the header's {count} columns. If a name or a number \
                 holds the separator, put it in quotation marks."
            );
            return Err(at_line(row.line(), message));
        }
        headings.resize(width, "");
        let is_used = |&place: &usize| {
            !headings[place].is_empty() || self.rows.iter().any(|r| !r.cell(place).text.is_empty())
        };
        self.places = (0..width).filter(is_used).collect();
        self.headings = self.places.iter().map(|&place| words::name(headings[place])).collect();
        Ok(())
    }
}

/// No numbers where the next row has them, and no name where it has one.
fn is_units(row: Row, next: Row) -> bool {
    let is_blank = |text: &str| words::is_no_value(text) || text.starts_with(['(', '[']);
    let pairs = || (0..next.width()).map(|place| (row.cell(place), next.cell(place)));
    !has_number(row)
        && has_number(next)
        && pairs().all(|(cell, below)| below.is_number() || is_blank(cell.text))
}

/// Whether the first row names the rows below it, as in a matrix of distances.
fn heads_square(rows: &[Row]) -> bool {
    let (header, body) = (rows[0], &rows[1..]);
    let Some(label) = body.last().and_then(|row| row.cells().position(|c| !c.text.is_empty()))
    else {
        return false;
    };
    let count = header.filled().count();
    if count < 2 || body.len() < 2 || body.len() > 2 * count + 2 {
        return false;
    }
    let corner = header.cell(label);
    let lacks_corner = corner.text == body[0].cell(label).text
        && body.len() == count
        && body.iter().any(|row| row.width() > header.width() || !corner.is_number());
    let names: HashSet<String> = body.iter().map(|row| words::name(row.cell(label).text)).collect();
    let columns = header.cells().skip(label + usize::from(!lacks_corner));
    let named = columns.filter(|cell| names.contains(&words::name(cell.text))).count();
    let values = body.iter().flat_map(|row| row.cells().skip(label + 1)).take(SAMPLE);
    let is_value = |cell: Cell| cell.is_number() || words::is_no_value(cell.text);
    (lacks_corner || !corner.is_number())
        && named >= 2
        && 2 * named > count
        && values.map(|cell| if is_value(cell) { 1 } else { -3 }).sum::<i32>() > 0
}

/// The first row that has a number and is about as full as most are.
fn first_data_row(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().take(SAMPLE).map(|row| row.filled().count()).collect();
    widths.sort_unstable();
    let usual = widths.get(widths.len() / 2).copied().unwrap_or(0);
    let is_data = |row: &Row| {
        let numbers = row.filled().take(SAMPLE).filter(|cell| cell.is_number()).count();
        let filled = row.filled().count();
        numbers > 0
            && (numbers == filled.min(SAMPLE) || (usual.min(3)..=usual + 1).contains(&filled))
            && (filled - numbers <= 2 || filled == usual || numbers > 2)
            || filled == 2
                && usual == 3
                && row.line() + 1 == rows.get(1).map_or(0, |r| r.line())
                && rows[1].filled().take(2).any(|c| row.filled().any(|own| own.text == c.text))
    };
    rows.iter().take(TITLE_ROWS).position(is_data).unwrap_or(0)
}

fn find_header(rows: &[Row]) -> Option<usize> {
    let data = first_data_row(rows);
    let score = |(at, &row): (usize, &Row)| {
        let known = known_headings(row).count();
        let exact = |cell: &Cell| words::exact_meaning(cell.text).is_some();
        let words = known_headings(row).filter(exact).filter(|cell| cell.text.len() > 1).count();
        let fits = match has_number(row) {
            // Years may head columns, but `X Y 4` is an arc.
            true => at <= data && words >= 2 && rows.get(at + 1).is_some_and(|r| r.width() > 2),
            false if at > data => is_plain_header(row),
            false if at < data => known > 0 && 2 * row.width() > rows[data].width(),
            false => words > 0,
        };
        fits.then_some((known, at))
    };
    let scores = rows.iter().take(TITLE_ROWS).enumerate().filter_map(score);
    let best = scores.max_by_key(|&(known, at)| (known, if at <= data { at + 1 } else { 0 }));
    // Headings that mean nothing to us, or an empty corner above a column of names.
    let unknown = || {
        let (first, next) = (rows.get(data)?, rows.get(data + 1).copied());
        let starts = |row: Row| row.cells().position(|cell| !cell.text.is_empty());
        if next.is_some_and(|next| starts(*first) > starts(next) && !next.cell(0).is_number()) {
            return Some(data);
        }
        data.checked_sub(1).filter(|&above| {
            let (width, is_adjacent) =
                (rows[above].width(), rows[above].line() + 1 == first.line());
            width >= 2
                && (width == first.width()
                    || width + 1 == first.width()
                        && is_adjacent
                        && first.cells().skip(1).all(Cell::is_number))
        })
    };
    match best {
        Some((known, at)) if known > 1 => Some(at),
        _ => unknown().or(best.map(|(_, at)| at)),
    }
}
