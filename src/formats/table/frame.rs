//! One table of a grid: its header and rows, without titles, totals and notes.

use std::collections::HashSet;

use super::grid::{Cell, Grid, Row, Separator};
use super::header::{self, has_number, is_plain_header, is_same, is_units};
use super::words::{self, Meaning};
use super::workbook::UNCALCULATED;
use crate::formats::message::{at_line, quoted};
use crate::model::numeral::{Numeral, clock_minutes};
use crate::model::{InputError, limits};

/// How many rows or cells are looked at to tell what something is.
pub const SAMPLE: usize = 200;

pub struct Frame<'a> {
    pub grid: &'a Grid,
    /// The file's or sheet's name and the lines above the header, which may say what it lists.
    pub title: String,
    /// The line just above it, where that names a field: "Demand per week".
    pub caption: Option<&'a str>,
    pub has_header: bool,
    /// Whether the header names the same things as the first column.
    pub is_square: bool,
    /// One for each column, empty where there is none.
    pub headings: Vec<String>,
    /// What each heading says.
    pub meanings: Vec<Option<Meaning>>,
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

    /// Its number, with a decimal point if it can be read so.
    pub fn value(self) -> Option<f64> {
        Some(self.numeral()?.value(false))
    }

    /// Whether it is meant as a number, which a time and a formula are too.
    pub fn is_number(self) -> bool {
        self.numeral().is_some() || clock_minutes(self.text).is_some() || self.text == UNCALCULATED
    }
}

impl<'a> Frame<'a> {
    /// `has_header` is the user's word on it, if there is one.
    pub fn new(
        grid: &'a Grid,
        rows: &[Row<'a>],
        has_header: Option<bool>,
    ) -> Result<Self, InputError> {
        let is_records = matches!(grid.separator, Separator::Records(_));
        let square = (!is_records).then(|| header::find_square(rows)).flatten();
        let found =
            square.map(|(at, _)| at).or(is_records.then_some(0)).or_else(|| header::find(rows));
        let top = found.unwrap_or_else(|| header::first_data_row(rows));
        let has_header = has_header.unwrap_or(found.is_some()) && !rows.is_empty();
        let header = has_header.then(|| rows[top]);
        let above = rows[..top].iter().flat_map(|row| row.filled().take(4)).map(|cell| cell.text);
        let file = grid.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let mut frame = Self {
            grid,
            title: above.fold(file.replace(['(', ')'], " "), |title, text| title + " " + text),
            caption: top.checked_sub(1).and_then(|above| header::title_of_field(rows[above])),
            has_header,
            is_square: has_header && square.is_some(),
            headings: Vec::new(),
            meanings: Vec::new(),
            rows: rows[top + usize::from(has_header)..].to_vec(),
            places: Vec::new(),
            warnings: Vec::new(),
        };
        let may_be_data = |row: Row| row.width() > 1 && (has_number(row) || !has_header);
        for &row in rows[..top].iter().filter(|row| may_be_data(**row)) {
            frame.leave_out(row, "part of the title");
        }
        frame.rows.retain(|&row| header.is_none_or(|header| !is_same(header, row)));
        if !is_records {
            frame.trim();
        }
        frame.place_columns(header, square.map(|(_, label)| label))?;
        // A list of names and numbers takes its heading from its title, its sheet or its file.
        if let [_, heading] = &mut frame.headings[..]
            && !has_header
        {
            let sheet = file.rsplit_once(" (").map_or(file, |parts| parts.1);
            let stem = sheet.split(['.', ')']).next().unwrap_or_default();
            let fields = [Meaning::Demand, Meaning::FixedCost, Meaning::Capacity];
            let names_field =
                |text: &&str| words::meaning(text).is_some_and(|it| fields.contains(&it));
            *heading = frame.caption.or(Some(stem).filter(names_field)).unwrap_or_default().into();
        }
        frame.meanings = frame.headings.iter().map(|heading| words::meaning(heading)).collect();
        frame.withdraw_claims();
        Ok(frame)
    }

    /// Some words mean a field only beside their partner: "d" beside "o", and "east" beside "north"
    /// but not "west".
    fn withdraw_claims(&mut self) {
        let any =
            |list| self.headings.iter().take(100).any(|heading| words::mentions(heading, list));
        let (has_compass, has_ends) = (any("west south"), any("o") && any("d"));
        for (heading, meaning) in self.headings.iter().zip(&mut self.meanings) {
            let names_axis =
                || words::mentions(heading, "x y lat lon latitude longitude coord coordinate");
            let is_region = meaning.is_some_and(Meaning::is_coordinate)
                && words::mentions(heading, "north east")
                && (has_compass || words::words(heading).len() > 1 && !names_axis());
            if is_region || !has_ends && words::is_one_of(heading, "o d") {
                *meaning = None;
            }
        }
    }

    pub fn has(&self, meaning: Meaning) -> bool {
        self.meanings.contains(&Some(meaning))
    }

    pub fn has_any(&self, fits: fn(Meaning) -> bool) -> bool {
        self.meanings.iter().flatten().copied().any(fits)
    }

    /// The columns whose headings have this meaning.
    pub fn headed(&self, meaning: Meaning) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(move |&column| self.meanings[column] == Some(meaning))
    }

    /// The text of a column in each row.
    pub fn texts(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |&row| self.cell(row, column).text)
    }

    pub fn distinct(&self, column: usize) -> HashSet<&'a str> {
        self.texts(column).collect()
    }

    /// How many different pairs of texts two columns hold.
    pub fn distinct_pairs(&self, a: usize, b: usize) -> usize {
        self.texts(a).zip(self.texts(b)).collect::<HashSet<_>>().len()
    }

    pub fn is_unique(&self, column: usize) -> bool {
        self.distinct(column).len() == self.rows.len()
    }

    /// The first numbers of a column.
    pub fn values(&self, column: usize) -> impl Iterator<Item = f64> {
        self.sample(column).filter_map(Cell::value)
    }

    /// Whether a column only counts the rows, from 0 or 1.
    pub fn is_serial(&self, column: usize) -> bool {
        let counts = |first| {
            self.sample(column).zip(first..).all(|(cell, n): (_, u32)| cell.text.parse() == Ok(n))
        };
        self.sample(column).next().is_some() && (counts(0) || counts(1))
    }

    /// Whether a column holds numbers, and is not just empty.
    pub fn has_numbers(&self, column: usize) -> bool {
        self.is_numeric(column) && self.sample(column).any(Cell::is_number)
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
        let (line, start) = (row.line(), row.opening(4));
        self.warnings.push(format!("Line {line} ({start}) is left out, as {what}."));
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

    /// `label` is where a square matrix has its column of names, which is put first.
    fn place_columns(
        &mut self,
        header: Option<Row>,
        label: Option<usize>,
    ) -> Result<(), InputError> {
        let widest = self.rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let mut headings: Vec<&str> =
            header.iter().flat_map(|h| h.cells()).map(|c| c.text).collect();
        // A typed matrix has nothing in its corner.
        let lacks_corner = match (header, self.rows.first()) {
            (Some(header), Some(first)) if self.is_square => {
                let corner = header.cell(0).text;
                label == Some(0)
                    && !corner.is_empty()
                    && words::loose(corner) == words::loose(first.cell(0).text)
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
        headings.resize(headings.len().max(label.map_or(0, |label| label + 1)), "");
        let width = widest.max(headings.len());
        limits::check("cells", width.saturating_mul(self.rows.len()), 2 * limits::TABLE_CELLS)?;
        let is_sheet = self.grid.separator == Separator::Sheet;
        if let Some(row) = self.rows.iter().find(|row| row.width() > headings.len())
            && self.has_header
            && !is_sheet
        {
            let (extra, count) = (quoted(row.cell(row.width() - 1).text), headings.len());
            let message = format!(
                "{extra} stands beyond the header's {count} columns. If a name or a number \
                 holds the separator, put it in quotation marks."
            );
            return Err(at_line(row.line(), message));
        }
        headings.resize(width, "");
        let is_used = |&place: &usize| {
            !headings[place].is_empty() || self.rows.iter().any(|r| !r.cell(place).text.is_empty())
        };
        self.places = (0..width).filter(is_used).collect();
        self.places.sort_by_key(|&place| Some(place) != label);
        self.headings = self.places.iter().map(|&place| words::name(headings[place])).collect();
        Ok(())
    }
}
