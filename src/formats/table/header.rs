//! Which row is the header, among titles, notes and data.

use std::collections::HashSet;

use super::frame::SAMPLE;
use super::grid::{Cell, Row};
use super::words;
use crate::model::limits;

/// How far down a header is looked for.
const TITLE_ROWS: usize = 30;

pub fn has_number(row: Row) -> bool {
    row.filled().take(SAMPLE).any(Cell::is_number)
}

fn known_headings(row: Row<'_>) -> impl Iterator<Item = Cell<'_>> {
    row.filled().take(40).filter(|cell| words::meaning(cell.text).is_some())
}

pub fn is_plain_header(row: Row) -> bool {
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

pub fn is_same(a: Row, b: Row) -> bool {
    a.cells().map(|cell| cell.text).eq(b.cells().map(|cell| cell.text))
}

/// No numbers where the next row has them, and no name where it has one.
pub fn is_units(row: Row, next: Row) -> bool {
    let is_blank = |text: &str| words::is_no_value(text) || text.starts_with(['(', '[']);
    let pairs = || (0..next.width()).map(|place| (row.cell(place), next.cell(place)));
    !has_number(row)
        && has_number(next)
        && pairs().all(|(cell, below)| below.is_number() || is_blank(cell.text))
}

fn start(row: Row) -> Option<usize> {
    row.cells().position(|cell| !cell.text.is_empty())
}

/// The header of a matrix whose rows and columns have the same names, and the column of names.
pub fn find_square(rows: &[Row]) -> Option<(usize, usize)> {
    let last = *rows.last()?;
    let right = Some(last.width() - 1).filter(|&place| !last.cell(place).is_number());
    let labels = || start(last).into_iter().chain(right);
    let places = (0..rows.len().min(TITLE_ROWS)).flat_map(|at| labels().map(move |it| (at, it)));
    places.into_iter().find(|&(at, label)| heads_square(&rows[at..], label))
}

fn heads_square(rows: &[Row], label: usize) -> bool {
    let (header, body) = (rows[0], &rows[1..]);
    let count = header.filled().count();
    if count < 2 || body.len() < 2 || body.len() > 2 * count + 2 {
        return false;
    }
    let corner = header.cell(label);
    let lacks_corner = words::loose(corner.text) == words::loose(body[0].cell(label).text)
        && body.len() == count
        && body.iter().any(|row| row.width() > header.width() || !corner.is_number());
    let names: HashSet<String> =
        body.iter().map(|row| words::loose(row.cell(label).text)).collect();
    let columns = header.cells().enumerate().filter(|&(place, _)| lacks_corner || place != label);
    let named = columns.filter(|(_, cell)| names.contains(&words::loose(cell.text))).count();
    let values = body.iter().flat_map(|row| row.cells().enumerate()).filter(|it| it.0 != label);
    let is_value = |cell: Cell| cell.is_number() || words::is_no_value(cell.text);
    (lacks_corner || !corner.is_number())
        && named >= 2
        && 2 * named > count
        && values.take(SAMPLE).map(|(_, cell)| if is_value(cell) { 1 } else { -3 }).sum::<i32>() > 0
}

/// How many of a row's first cells are numbers, and how many are other text.
fn census(row: Row) -> (usize, usize) {
    let numbers = row.filled().take(SAMPLE).filter(|cell| cell.is_number()).count();
    (numbers, row.filled().take(SAMPLE).count() - numbers)
}

/// The first row that has a number and is about as full as most are.
pub fn first_data_row(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().take(SAMPLE).map(|row| row.filled().count()).collect();
    widths.sort_unstable();
    let usual = widths.get(widths.len() / 2).copied().unwrap_or(0);
    let is_data = |&row: &Row| {
        let ((numbers, texts), filled) = (census(row), row.filled().count());
        let is_full = texts == 0 || (usual.min(3)..=usual + 1).contains(&filled);
        let is_sentence = texts > 2 && numbers <= 2 && filled != usual;
        // A typed arc with no cost shares an end with another.
        let is_met = |other: &Row| {
            other.line() != row.line()
                && other.cells().take(2).any(|end| row.cells().any(|own| own.text == end.text))
        };
        let is_bare_arc =
            (numbers, row.width(), usual) == (0, 2, 3) && rows.iter().take(SAMPLE).any(is_met);
        numbers > 0 && is_full && !is_sentence || is_bare_arc && start(row) == Some(0)
    };
    rows.iter().take(TITLE_ROWS).position(is_data).unwrap_or(0)
}

pub fn find(rows: &[Row]) -> Option<usize> {
    let data = first_data_row(rows);
    let score = |(at, &row): (usize, &Row)| {
        let known = known_headings(row).count();
        let exact = |cell: &Cell| words::exact_meaning(cell.text).is_some();
        let words = known_headings(row).filter(exact).filter(|cell| cell.text.len() > 1).count();
        let is_year = |cell: Cell| cell.text.parse().is_ok_and(|year| (1900..2100).contains(&year));
        let fits = match has_number(row) {
            // Years may head columns, but `source sink 4` is an arc.
            true => {
                at <= data && words >= 2 && row.filled().filter(|it| it.is_number()).all(is_year)
            }
            false if at > data => is_plain_header(row),
            false if at < data => known > 0 && 2 * row.width() > rows[data].width(),
            false => words > 0,
        };
        fits.then_some((known, at))
    };
    let scores = rows.iter().take(TITLE_ROWS).enumerate().filter_map(score);
    match scores.max_by_key(|&(known, at)| (known, if at <= data { at + 1 } else { 0 })) {
        Some((known, at)) if known > 1 => Some(at),
        best => find_by_shape(rows, data).or(best.map(|(_, at)| at)),
    }
}

/// For headings that mean nothing to us, such as the labels of a matrix.
fn find_by_shape(rows: &[Row], data: usize) -> Option<usize> {
    let first = *rows.get(data)?;
    let (numbers, texts) = census(first);
    let is_labels = |&next: &Row| {
        let has_empty_corner = start(first) > start(next) && !next.cell(0).is_number();
        has_empty_corner || texts > numbers.max(2) && census(next).1 == 0
    };
    if rows.get(data + 1).map_or(texts > 2 && start(first) > Some(0), is_labels) {
        return Some(data);
    }
    let above = rows[data.checked_sub(1)?];
    let lacks_corner = above.width() + 1 == first.width()
        && above.line() + 1 == first.line()
        && first.cells().skip(1).all(Cell::is_number);
    (above.width() >= 2 && (above.width() == first.width() || lacks_corner)).then(|| data - 1)
}
