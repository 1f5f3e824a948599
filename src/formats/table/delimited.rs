//! Text to a grid: CSV with any separator, cells copied from a spreadsheet, and typed lines.

use std::borrow::Cow;

use super::grid::{Grid, Separator};
use super::{records, typed, words};
use crate::formats::cells::split_line;
use crate::formats::message::at_line;
use crate::model::InputError;
use crate::model::numeral::Numeral;

/// In order of trust: a comma may be part of a number, and a tab is never an accident.
const MARKS: [char; 4] = ['\t', ';', '|', ','];
const SAMPLE_LINES: usize = 200;

pub fn read(name: &str, text: &str, earlier: &[Grid]) -> Result<Grid, InputError> {
    if let Some(grid) = records::networkx(name, text, earlier)? {
        return Ok(grid);
    }
    let text = without_row_ends(text);
    let text = &*with_header_uncommented(&text);
    let stated = text.lines().find(|line| !is_skipped(line)).and_then(stated_separator);
    let separator = stated.map_or_else(|| separator(text), Separator::Mark);
    let mut grid = Grid::new(name.into(), separator, earlier);
    let Separator::Mark(mark) = separator else {
        typed::read(text, &mut grid)?;
        return Ok(grid);
    };
    let (mut rest, mut line) = (text, 1);
    while !rest.is_empty() {
        let first_line = rest.split_inclusive('\n').next().unwrap_or(rest);
        let mut length = first_line.len();
        if !is_skipped(first_line) && stated_separator(first_line).is_none() {
            let mut pushed = Ok(());
            let end = split_line(rest, mark, |cell| {
                if pushed.is_ok() {
                    pushed = grid.push(cell, false);
                }
            });
            length = end.ok_or_else(|| at_line(line, "a quotation mark is never closed."))?;
            pushed?;
            grid.end_row(line, false)?;
        }
        line += rest[..length].bytes().filter(|&byte| byte == b'\n').count();
        rest = &rest[length..];
    }
    Ok(grid)
}

/// Drops the `;` that ends each row in TNTP, where it parts nothing.
fn without_row_ends(text: &str) -> Cow<'_, str> {
    let is_end = |line: &str| line.trim_end().find(';') == Some(line.trim_end().len() - 1);
    let mut marked = text.lines().take(SAMPLE_LINES).filter(|line| line.contains(';')).peekable();
    if marked.peek().is_none()
        || !marked.all(|line| is_end(line) && stated_separator(line).is_none())
    {
        return text.into();
    }
    text.lines().flat_map(|line| [line.trim_end().trim_end_matches(';'), "\n"]).collect()
}

/// numpy and TNTP write the header as a comment, just above the numbers and as wide as they are.
fn with_header_uncommented(text: &str) -> Cow<'_, str> {
    let is_comment =
        |line: &str| line.starts_with(['#', '~', '%']) && !line[1..].starts_with(char::is_numeric);
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let comment = lines().take_while(|line| is_comment(line)).last();
    let (Some(comment), Some(data)) = (comment, lines().find(|line| !is_comment(line))) else {
        return text.into();
    };
    let mark =
        MARKS.into_iter().find(|&mark| comment[1..].trim().contains(mark) && data.contains(mark));
    let cells = |line: &str| -> Vec<String> {
        let line = without_quotations(line);
        match mark {
            Some(mark) => {
                line.trim_matches(['\t', ' ']).split(mark).map(|cell| cell.trim().into()).collect()
            }
            None => line
                .replace("fixed cost", "fixed_cost")
                .split_whitespace()
                .map(String::from)
                .collect(),
        }
    };
    let (headings, values) = (cells(comment), cells(data));
    let bare = cells(&comment[1..]);
    let known = bare.iter().filter(|cell| words::exact_meaning(cell).is_some()).count();
    let is_prose = mark.is_none() || comment.contains(", ");
    let fits = [headings.len(), bare.len()].contains(&values.len())
        && values.iter().any(|cell| Numeral::parse(cell).is_some())
        && (!is_prose || 2 * known > bare.len());
    if !fits {
        return text.into();
    }
    // In "# of people" and in a column headed "#", the mark stands for a word.
    let header = match comment[1..].trim_start_matches(' ') {
        rest if rest.starts_with("of ") => format!("Number {rest}"),
        rest if rest.starts_with([',', ';']) || bare.len() < values.len() => {
            format!("Nr{}", &comment[1..])
        }
        rest => rest.into(),
    };
    let start = comment.as_ptr().addr() - text.as_ptr().addr();
    [&text[..start], &header, &text[start + comment.len()..]].concat().into()
}

/// Blank lines, comments, and the rules of a Markdown table.
pub fn is_skipped(line: &str) -> bool {
    let line = line.trim_matches([' ', '\n']);
    let is_rule = line.contains("---") && line.chars().all(|letter| "-|:+ ".contains(letter));
    line.trim().is_empty() || is_rule || ["# ", "//"].iter().any(|m| line.starts_with(m))
}

/// Excel's `sep=;`.
fn stated_separator(line: &str) -> Option<char> {
    let line = line.trim_start_matches('"');
    let rest = line.get(..4).filter(|start| start.eq_ignore_ascii_case("sep=")).map(|_| &line[4..]);
    rest?.chars().next().filter(|mark| mark.is_ascii_punctuation() || *mark == '\t')
}

fn separator(text: &str) -> Separator {
    let lines = text.lines().filter(|line| !is_skipped(line)).take(SAMPLE_LINES);
    let lines: Vec<String> = lines.map(without_quotations).collect();
    let holding = |mark: char| lines.iter().filter(|line| line.contains(mark)).count();
    let most = MARKS.into_iter().map(holding).max().unwrap_or(0);
    let mark = MARKS.into_iter().find(|&mark| 3 * holding(mark) > 2 * most);
    // Where commas part the header and every row alike, another mark is in a note.
    let is_in_notes = |mark: char| {
        let count = |line: &str, mark: char| line.matches(mark).count();
        let is_decimal = |cell: &str| !cell.contains(',') || Numeral::parse(cell.trim()).is_some();
        let known = |line: &str, mark: char| {
            line.split(mark).take(40).filter(|cell| words::exact_meaning(cell).is_some()).count()
        };
        let commas = lines.last().map_or(0, |line| count(line, ','));
        let rows = || lines.iter().skip_while(|line| count(line, ',') != commas);
        commas >= 2
            && rows().all(|line| count(line, ',') == commas)
            && rows().next().is_some_and(|header| {
                !header.contains(mark) || known(header, ',') > known(header, mark) + 1
            })
            && rows().any(|line| line.contains(mark))
            && !rows().skip(1).all(|line| line.split(mark).all(is_decimal))
            && lines.iter().take(lines.len() - rows().count()).all(|line| !line.contains(mark))
    };
    let mark = mark.map(|mark| if is_in_notes(mark) { ',' } else { mark });
    let steady = |count: &dyn Fn(&str) -> usize| {
        let first = lines.first().map(|line| count(line));
        first.filter(|&first| lines.iter().all(|line| count(line) == first))
    };
    let words = steady(&|line| line.split_whitespace().count());
    let is_list = |line: &&String| line.split_whitespace().count() > 1;
    let is_typed = match mark {
        None => true,
        // Only a title holds the mark.
        Some(mark) if 2 * most < lines.len() => {
            let below = || lines.iter().rev().take_while(|line| !line.contains(mark));
            2 * below().filter(is_list).count() > lines.len()
        }
        // Tabs typed to line things up.
        Some('\t') => words.is_some() && steady(&|line| line.matches('\t').count()).is_none(),
        Some(',') => {
            lines.iter().all(|line| has_only_decimal_commas(line))
                && lines.iter().all(|line| line.split_whitespace().count() >= 3)
        }
        Some(_) => false,
    };
    let wide = steady(&|line| line.trim().split("  ").filter(|cell| !cell.is_empty()).count());
    match mark {
        Some(mark) if !is_typed => Separator::Mark(mark),
        _ if wide.is_some_and(|cells| cells > 1) && words.is_none() => Separator::WideBlanks,
        _ => Separator::Blanks,
    }
}

/// The line with a letter in place of each quoted cell.
fn without_quotations(line: &str) -> String {
    let parts = line.split('"').enumerate();
    match line.matches('"').count() % 2 {
        0 => parts.map(|(index, part)| if index % 2 == 0 { part } else { "q" }).collect(),
        _ => line.into(),
    }
}

fn has_only_decimal_commas(line: &str) -> bool {
    let digit = |letter: char| letter.is_ascii_digit();
    let between_digits = |(at, _)| line[..at].ends_with(digit) && line[at + 1..].starts_with(digit);
    line.match_indices(',').all(between_digits)
        && line.split_whitespace().all(|word| word.matches(',').count() <= 1)
}
