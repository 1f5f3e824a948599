//! The sheets of an `.xlsx` workbook. Only values are read, with each part's size checked first.

mod package;

use std::collections::HashMap;

use package::{Package, Piece, damaged};

use super::grid::{Grid, Separator};
use crate::model::{InputError, limits};

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// How a cell's number is shown, where that changes what it is.
#[derive(Clone, Copy, PartialEq)]
enum Format {
    Number,
    /// With zeros in front, as in 007.
    Digits(usize),
    Date,
}

/// Adds a grid for each sheet that holds anything.
pub fn read(name: &str, bytes: &[u8], grids: &mut Vec<Grid>) -> Result<(), InputError> {
    let mut package = Package::open(bytes)?;
    let sheets = sheets(&mut package)?;
    let (strings, formats) = (shared_strings(&mut package)?, formats(&mut package)?);
    let before = grids.len();
    for (title, path, is_hidden) in &sheets {
        let name = if sheets.len() > 1 { format!("{name} ({title})") } else { name.into() };
        let mut grid = Grid::new(name, Separator::Sheet, grids);
        grid.is_hidden = *is_hidden;
        read_sheet(&mut package, path, &strings, &formats, &mut grid)?;
        if !grid.rows().is_empty() {
            grids.push(grid);
        }
    }
    if grids.len() == before {
        return Err(InputError("The workbook is empty.".into()));
    }
    Ok(())
}

/// Each sheet's title, its part, and whether it is hidden.
fn sheets(package: &mut Package) -> Result<Vec<(String, String, bool)>, InputError> {
    if !package.has("xl/workbook.xml") {
        let message =
            "This archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.";
        return Err(InputError(message.into()));
    }
    let mut parts = HashMap::new();
    package.walk("xl/_rels/workbook.xml.rels", |piece| {
        if let Piece::Open(b"Relationship", tag) = piece
            && let (Some(id), Some(target)) = (tag.get("Id"), tag.get("Target"))
        {
            let path = target.strip_prefix('/').map_or(format!("xl/{target}"), String::from);
            parts.insert(id, path);
        }
        limits::check("parts in the workbook", parts.len(), limits::TABLE_COLUMNS)
    })?;
    let mut sheets = Vec::new();
    package.walk("xl/workbook.xml", |piece| {
        if let Piece::Open(b"sheet", tag) = piece {
            let path = tag.get("id").and_then(|id| parts.remove(&id)).ok_or_else(damaged)?;
            let is_hidden = tag.get("state").is_some_and(|state| state != "visible");
            let title = crate::formats::message::excerpt(&tag.get("name").unwrap_or_default());
            sheets.push((title, path, is_hidden));
        }
        limits::check("sheets", sheets.len(), limits::TABLES)
    })?;
    Ok(sheets)
}

/// Gathers the text inside some elements, leaving out the phonetic guides of Japanese text.
#[derive(Default)]
struct Gatherer {
    text: String,
    is_inside: bool,
    in_guide: bool,
}

impl Gatherer {
    fn take_in(&mut self, piece: &Piece) {
        match piece {
            Piece::Open(b"t" | b"v", _) => self.is_inside = !self.in_guide,
            Piece::Close(b"t" | b"v") => self.is_inside = false,
            Piece::Open(b"rPh", _) => self.in_guide = true,
            Piece::Close(b"rPh") => self.in_guide = false,
            Piece::Text(text) if self.is_inside => self.text.push_str(text),
            _ => {}
        }
    }

    /// Excel writes a carriage return in a cell as `_x000D_`.
    fn finish(&mut self) -> String {
        std::mem::take(&mut self.text).replace("_x000D_", "")
    }
}

fn shared_strings(package: &mut Package) -> Result<Vec<Box<str>>, InputError> {
    let (mut strings, mut gatherer) = (Vec::new(), Gatherer::default());
    if package.has("xl/sharedStrings.xml") {
        package.walk("xl/sharedStrings.xml", |piece| {
            gatherer.take_in(&piece);
            if let Piece::Close(b"si") = piece {
                strings.push(gatherer.finish().into());
            }
            limits::check("texts in the workbook", strings.len(), 4 * limits::TABLE_ROWS)
        })?;
    }
    Ok(strings)
}

/// The format of each style.
fn formats(package: &mut Package) -> Result<Vec<Format>, InputError> {
    let (mut custom, mut formats, mut in_styles) = (HashMap::new(), Vec::new(), false);
    if package.has("xl/styles.xml") {
        package.walk("xl/styles.xml", |piece| {
            match piece {
                Piece::Open(b"numFmt", tag) => {
                    let code = tag.get("formatCode").unwrap_or_default();
                    custom.entry(tag.number("numFmtId")).or_insert(format_of(&code));
                }
                Piece::Open(b"cellXfs", _) => in_styles = true,
                Piece::Close(b"cellXfs") => in_styles = false,
                Piece::Open(b"xf", tag) if in_styles => {
                    formats.push(match tag.number("numFmtId") {
                        Some(14..=17 | 22) => Format::Date,
                        id => custom.get(&id).copied().unwrap_or(Format::Number),
                    })
                }
                _ => {}
            }
            Ok(())
        })?;
    }
    Ok(formats)
}

fn format_of(code: &str) -> Format {
    let unquoted = code.split(['"', '[', ']']).step_by(2).collect::<String>().to_lowercase();
    if (2..20).contains(&code.len()) && code.bytes().all(|byte| byte == b'0') {
        Format::Digits(code.len())
    } else if !unquoted.contains(['0', '#']) && unquoted.contains(['d', 'y']) {
        Format::Date
    } else {
        Format::Number
    }
}

/// The column, from 0, of a reference such as `AB12`.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0usize, |column, letter| 26 * column + usize::from(letter - b'@')).checked_sub(1)
}

fn read_sheet(
    package: &mut Package,
    path: &str,
    strings: &[Box<str>],
    formats: &[Format],
    grid: &mut Grid,
) -> Result<(), InputError> {
    let (mut line, mut next_column) = (0usize, 0);
    let (mut kind, mut format, mut has_formula) = (None, Format::Number, false);
    let mut gatherer = Gatherer::default();
    package.walk(path, |piece| {
        gatherer.take_in(&piece);
        match piece {
            Piece::Open(b"row", tag) => {
                (line, next_column) = (tag.number("r").unwrap_or(line + 1), 0)
            }
            Piece::Close(b"row") => grid.end_row(line, false)?,
            Piece::Open(b"c", tag) => {
                let column = tag.get("r").and_then(|at| column_of(&at)).unwrap_or(next_column);
                grid.skip(column.checked_sub(next_column).ok_or_else(damaged)?);
                let style = tag.number("s").and_then(|style| formats.get(style).copied());
                (kind, format) = (tag.get("t"), style.unwrap_or(Format::Number));
                (next_column, has_formula) = (column + 1, false);
            }
            Piece::Open(b"f", _) => has_formula = true,
            Piece::Close(b"c") => {
                let text = gatherer.finish();
                match (kind.as_deref().unwrap_or("n"), text.trim().parse::<f64>(), format) {
                    ("n", ..) if text.is_empty() && has_formula => {
                        grid.push("a formula that was never calculated", false)?;
                    }
                    ("s", Ok(at), _) => {
                        grid.push(strings.get(at as usize).ok_or_else(damaged)?, false)?
                    }
                    ("b", Ok(value), _) => {
                        grid.push(if value == 0.0 { "no" } else { "yes" }, false)?
                    }
                    // A spreadsheet turns 1.5 into the first of May, and that must not pass.
                    ("n", Ok(_), Format::Date) => grid.push(&format!("a date ({text})"), false)?,
                    ("n", Ok(value), Format::Digits(width)) => {
                        grid.push(&format!("{value:0width$}"), true)?
                    }
                    ("n", Ok(value), _) if value.abs() < 1e18 && value.fract() == 0.0 => {
                        grid.push(&value.to_string(), true)?;
                    }
                    ("n", Ok(value), _) => grid.push(&format!("{value:?}"), true)?,
                    _ => grid.push(&text, false)?,
                }
            }
            _ => {}
        }
        Ok(())
    })
}
