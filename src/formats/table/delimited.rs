//! Text to a grid: CSV with any separator, cells copied from a spreadsheet, and typed lines.

use super::grid::{Grid, Separator};
use super::typed;
use crate::formats::cells::split_line;
use crate::formats::message::at_line;
use crate::model::InputError;

/// In order of trust: a comma may be part of a number, and a tab is never an accident.
const MARKS: [char; 4] = ['\t', ';', '|', ','];
const SAMPLE_LINES: usize = 200;

pub fn read(name: &str, text: &str, earlier: &[Grid]) -> Result<Grid, InputError> {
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
