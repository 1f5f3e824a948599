//! Lines as people type them: `A B 4`, `A-B: 4`, `A -> B 4`, `"New York" Boston 215`.

use std::collections::HashSet;

use super::delimited::is_skipped;
use super::grid::{Grid, Separator};
use crate::model::{InputError, limits};

/// Longest first. Each says whether the arc is one-way.
const JOINTS: [(&str, bool); 6] =
    [("<->", false), ("↔", false), ("-->", true), ("->", true), ("→", true), ("--", false)];
const DASHES: [char; 3] = ['-', '–', '—'];

pub fn read(text: &str, grid: &mut Grid) -> Result<(), InputError> {
    let dashes_join = dashes_join(text);
    for (index, line) in text.lines().enumerate().filter(|(_, line)| !is_comment(line)) {
        // Copied from a web page, a line may have no other blanks than no-break ones.
        let spaced = (!line.contains([' ', '\t'])).then(|| line.replace('\u{a0}', " "));
        let line = spaced.as_deref().unwrap_or(line);
        let joint = JOINTS.into_iter().find_map(|(joint, one_way)| {
            let (from, rest) = line.split_once(joint)?;
            (words(from).take(2).count() == 1).then_some((from, rest, one_way))
        });
        let joint = joint.or_else(|| {
            let (from, rest) = dashed(line)
                .filter(|_| dashes_join || is_spaced_dash(line) || is_lone_arc(line))?;
            Some((from, rest, false))
        });
        let (from, rest, one_way) = joint.unwrap_or(("", line, false));
        let cells: Vec<&str> = match grid.separator {
            Separator::WideBlanks if joint.is_none() => {
                let cells = rest.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
                cells.take(limits::TABLE_COLUMNS + 1).collect()
            }
            _ => words(from).chain(words(rest)).take(limits::TABLE_COLUMNS + 1).collect(),
        };
        let mut cells = cells.into_iter().filter(|cell| ![":", "="].contains(cell)).peekable();
        while let Some(cell) = cells.next() {
            // One heading in two words: "fixed cost", "length (km)".
            let continues = |next: &&str| {
                next.starts_with('(') && next.ends_with(')')
                    || next.eq_ignore_ascii_case("cost")
                        && ["fixed", "unit"].iter().any(|word| cell.eq_ignore_ascii_case(word))
            };
            match cells.next_if(continues) {
                Some(next) => grid.push(&format!("{cell} {next}"), false)?,
                None => grid.push(cell.trim_end_matches(':'), false)?,
            }
        }
        grid.end_row(index + 1, one_way)?;
    }
    Ok(())
}

fn is_comment(line: &str) -> bool {
    let after_hash = line.trim_start().strip_prefix('#');
    is_skipped(line) || after_hash.is_some_and(|rest| !rest.starts_with(char::is_numeric))
}

/// Words, of which a quoted one may hold blanks.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        // A no-break space stays: it parts thousands.
        let plain = || rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        let (word, after) = quoted.unwrap_or_else(plain);
        (!std::mem::replace(&mut rest, after).is_empty()).then_some(word)
    })
}

/// What stands before and after a dash in the first word, or just after it.
fn dashed(line: &str) -> Option<(&str, &str)> {
    let (from, rest) = line.trim().split_once(DASHES)?;
    let is_sign = from.ends_with(char::is_whitespace) && !rest.starts_with(char::is_whitespace);
    (words(from).take(2).count() == 1 && !from.contains('"') && !is_sign).then_some((from, rest))
}

/// `A - B 4`, but not a row of a matrix whose diagonal is a dash: `A - 4 7`.
fn is_spaced_dash(line: &str) -> bool {
    dashed(line).is_some_and(|(from, rest)| {
        from.ends_with(' ') && rest.trim_start().starts_with(char::is_alphabetic)
    })
}

/// `A-B: 4` among lines that are typed in other ways.
fn is_lone_arc(line: &str) -> bool {
    let Some((_, rest)) = dashed(line) else { return false };
    matches!(words(rest).take(3).collect::<Vec<_>>()[..], [end, _] if end.ends_with(':'))
}

/// Whether `A-B 4` is an arc and not a name: every line is like it, and some arcs meet end to start.
fn dashes_join(text: &str) -> bool {
    let (mut starts, mut ends) = (HashSet::new(), HashSet::new());
    for line in text.lines().filter(|line| !is_comment(line)).take(1000) {
        let Some((from, rest)) = dashed(line) else { return false };
        starts.insert(from.trim());
        ends.extend(words(rest).next().map(|end| end.trim_end_matches(':')));
    }
    !starts.is_disjoint(&ends)
}
