//! Which row is the header, among titles, notes and data.

use std::collections::HashSet;

use super::frame::SAMPLE;
use super::grid::{Cell, Row};
use super::words::{self, Meaning};
use crate::model::limits;

/// How far down a header is looked for.
const TITLE_ROWS: usize = 30;

pub fn has_number(row: Row) -> bool {
    row.filled().take(SAMPLE).any(Cell::is_number)
}

fn known_headings(row: Row<'_>) -> impl Iterator<Item = Cell<'_>> {
    row.filled().take(40).filter(|cell| words::meaning(cell.text).is_some())
}

/// How many of a row's first cells are synonyms as a whole, and longer than a letter.
fn whole_synonyms(row: Row) -> usize {
    let is_synonym = |cell: &Cell| cell.text.len() > 1 && words::exact_meaning(cell.text).is_some();
    row.filled().take(40).filter(is_synonym).count()
}

pub fn is_plain_header(row: Row) -> bool {
    !has_number(row) && (whole_synonyms(row) >= 2 || known_headings(row).count() >= 3)
}

/// Splits the rows where another table's header or title follows data.
pub fn blocks<'a, 'r>(rows: &'r [Row<'a>]) -> Vec<&'r [Row<'a>]> {
    let (mut blocks, mut start, mut header, mut has_data) = (Vec::new(), 0, None, false);
    for (index, &row) in rows.iter().enumerate() {
        let follows_gap = index > 0 && row.line() > rows[index - 1].line() + 1;
        let is_new = has_data && header.is_some_and(|first| !is_same(first, row));
        let may_split = is_new && blocks.len() < limits::TABLES;
        let rest = &rows[index..];
        let opens = match follows_gap {
            true => may_split && (is_header(rest) || is_title(rest)),
            false => {
                may_split && has_number(rows[index - 1]) && !has_number(row) && is_clear_start(rest)
            }
        };
        if opens {
            blocks.push(&rows[start..index]);
            (start, has_data) = (index, false);
        }
        if opens || (follows_gap || !has_data && index < start + TITLE_ROWS) && is_header(rest) {
            header = Some(row);
        } else {
            has_data |= header.is_some();
        }
    }
    blocks.push(&rows[start..]);
    blocks
}

/// Whether the first row names the numbers just below it: by a word for each, or by one title.
fn heads_numbers(rows: &[Row]) -> bool {
    let [row, next, ..] = *rows else { return false };
    let names_numbers = |at| !next.cell(at).is_number() || at == 0 || !row.cell(at).text.is_empty();
    let is_labels = !has_number(row) && row.width() + 1 >= next.width() && row.width() > 1;
    let is_header = is_labels && (0..next.width() - 1).all(names_numbers)
        || has_numbered_columns(row, next) == Some(true);
    let is_field = next.width() == 2 && title_of_field(row).is_some();
    next.line() == row.line() + 1
        && has_number(next)
        && (is_header && next.width() > 2
            || is_field
            || is_header && known_headings(row).next().is_some())
}

fn is_header(rows: &[Row]) -> bool {
    rows.first().is_some_and(|&row| is_plain_header(row)) || heads_numbers(rows)
}

/// Whether the first row is a title above a header, or above a row of names and a row of numbers.
fn is_title(rows: &[Row]) -> bool {
    let is_strip = matches!(*rows, [title, names, numbers, ..]
        if title_of_field(title).is_some() && !has_number(names) && has_number(numbers));
    rows[0].filled().count() == 1 && is_header(&rows[1..]) || is_strip
}

/// With no empty line before it, a table must open with known headings or an empty corner.
fn is_clear_start(rows: &[Row]) -> bool {
    let rows = &rows[usize::from(rows[0].filled().count() == 1)..];
    let [row, next, ..] = *rows else { return false };
    let has_corner = start(row) == Some(1) && start(next) == Some(0) && heads_numbers(rows);
    has_number(next) && (is_plain_header(row) || has_corner)
}

/// The text of a row such as "Demand per week", which may stand above a list of names and numbers.
pub fn title_of_field(row: Row<'_>) -> Option<&str> {
    let title = row.filled().next().filter(|_| row.filled().count() == 1)?.text;
    words::meaning(title).is_some_and(Meaning::is_measure).then_some(title)
}

fn heads_names(meaning: Meaning) -> bool {
    meaning.is_site_or_customer() || matches!(meaning, Meaning::Name | Meaning::Id)
}

/// For a row like `customer,1,2,3`: whether it is sure to be a header. `None` for any other row.
pub fn has_numbered_columns(row: Row, next: Row) -> Option<bool> {
    let corner = row.cell(0);
    let is_margin =
        |&at: &usize| words::meaning(row.cell(at).text).is_some_and(Meaning::is_measure);
    let margins = (1..row.width()).rev().take(3).take_while(is_margin).count();
    let labels = (1..row.width() - margins).map(|at| row.cell(at).text.parse::<u32>().ok());
    let labels: Vec<u32> = labels.take(SAMPLE).collect::<Option<_>>()?;
    let counts = labels.first()? <= &1 && labels.windows(2).all(|pair| pair[1] == pair[0] + 1);
    let names_side = corner.text.contains(['/', '\\']) && known_headings(row).next().is_some()
        || corner.text.len() > 1 && words::exact_meaning(corner.text).is_some_and(heads_names);
    match labels.len() {
        _ if corner.is_number() || next.width() > row.width() => None,
        2.. if names_side || counts && margins > 0 || counts && corner.text.is_empty() => {
            Some(true)
        }
        3.. if counts => Some(false),
        _ => None,
    }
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
    let full = rows.iter().take(TITLE_ROWS).position(is_data).unwrap_or(0);
    // Rows with empty cells may stand between a header and the first full row.
    let is_alike = |row: &&Row| {
        let fits = |(at, cell): (usize, Cell)| {
            words::is_no_value(cell.text) || cell.is_number() == rows[full].cell(at).is_number()
        };
        has_number(**row) && start(**row) == start(rows[full]) && row.cells().enumerate().all(fits)
    };
    let first = full - rows[..full].iter().rev().take_while(is_alike).count();
    if first > 0 && rows[first - 1].width() + 1 >= usual { first } else { full }
}

pub fn find(rows: &[Row]) -> Option<usize> {
    let data = first_data_row(rows);
    let is_numbered = |&at: &usize| {
        rows.get(at + 1).is_some_and(|&next| has_numbered_columns(rows[at], next) == Some(true))
    };
    if let Some(at) = (0..=data).find(is_numbered) {
        return Some(at);
    }
    let score = |(at, &row): (usize, &Row)| {
        let (known, words) = (known_headings(row).count(), whole_synonyms(row));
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

/// An empty column with a header on each side of it, and names to its right, parts two tables.
pub fn gutter(rows: &[Row]) -> Option<usize> {
    let at = rows.iter().take(TITLE_ROWS).position(|&row| is_plain_header(row))?;
    let (header, first) = (rows[at], *rows.get(at + 1)?);
    let is_gutter = |&column: &usize| {
        let known = |columns: std::ops::Range<usize>| {
            columns.filter(|&at| words::meaning(header.cell(at).text).is_some()).count()
        };
        let names = words::meaning(header.cell(column + 1).text);
        header.cell(column).text.is_empty()
            && names.is_some_and(|it| heads_names(it) || it == Meaning::From)
            && (0..column).any(|at| first.cell(at).is_number())
            && known(0..column) >= 2
            && known(column..header.width().min(column + 40)) >= 2
            && rows[at..].iter().all(|row| row.cell(column).text.is_empty())
    };
    (2..header.width().min(40)).find(is_gutter)
}
