//! The sheets of an `.xlsx`, `.xls` or `.ods` workbook, which calamine reads.

mod archive;

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{
    Data, DataRef, Dimensions, Ods, Reader, SheetType, SheetVisible, Sheets, Style, Xls,
    XlsOptions, Xlsx, XlsxError,
};

use super::grid::{Grid, Patches, Separator};
use crate::formats::foreign;
use crate::formats::message::excerpt;
use crate::model::{InputError, limits};

type Bytes<'a> = Cursor<&'a [u8]>;
/// A row and a column, from 0.
type Place = (u32, u32);

/// What stands in a cell whose formula has no value.
pub const UNCALCULATED: &str = "a formula that was never calculated";
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged(cause: impl ToString) -> InputError {
    InputError(format!(
        "The workbook is damaged or has a password ({}). Save it again, or save it as CSV.",
        excerpt(&cause.to_string())
    ))
}

/// Adds a grid for each sheet that holds anything.
pub fn read(name: &str, bytes: &[u8], grids: &mut Vec<Grid>) -> Result<(), InputError> {
    let (mut book, extras) = open(bytes)?;
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    limits::check("sheets", sheets.len(), limits::TABLES)?;
    let before = grids.len();
    for (index, sheet) in sheets.iter().enumerate() {
        let title = excerpt(&sheet.name);
        let name = if sheets.len() > 1 { format!("{name} ({title})") } else { name.into() };
        let mut writer = Writer { grid: Grid::new(name, Separator::Sheet, grids), next: (0, 0) };
        writer.grid.is_hidden = sheet.visible != SheetVisible::Visible;
        if let Sheets::Xlsx(book) = &mut book {
            copy_xlsx(book, &sheet.name, extras.is_stale, &mut writer)?;
        } else {
            let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                writer.write((top + row as u32, left + column as u32), value, 0)?;
            }
        }
        writer.end_row()?;
        let merged = match &mut book {
            Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?,
            Sheets::Xls(book) => book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?,
            _ => extras.merged.get(index).cloned().unwrap_or_default(),
        };
        let grid = fill_merged(writer.grid, &merged)?;
        grids.extend((!grid.rows().is_empty()).then_some(grid));
    }
    if grids.len() == before {
        return Err(InputError("The workbook is empty.".into()));
    }
    Ok(())
}

/// What calamine doesn't tell of a workbook.
#[derive(Default)]
struct Extras {
    /// Whether a program wrote it without calculating, and left 0 as each formula's value.
    is_stale: bool,
    /// The merged cells of each sheet of an `.ods` file.
    merged: Vec<Vec<Dimensions>>,
}

fn open(bytes: &[u8]) -> Result<(Sheets<Bytes<'_>>, Extras), InputError> {
    let (file, mut extras) = (Cursor::new(bytes), Extras::default());
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = limits::TABLE_CELLS;
        return Ok((Sheets::Xls(Xls::new_with_options(file, options).map_err(damaged)?), extras));
    }
    let mut archive = archive::Archive::open(bytes)?;
    if archive.find("content.xml").is_some() {
        extras.merged = archive.ods_merged_cells()?;
        Ok((Sheets::Ods(Ods::new(file).map_err(damaged)?), extras))
    } else if archive.find("workbook.bin").is_some() {
        Err(InputError(
            "This is an .xlsb workbook, which Corepoint doesn't read. Save it as .xlsx.".into(),
        ))
    } else if archive.find("_rels/.rels").is_some() {
        extras.is_stale = archive.awaits_calculation()?;
        Ok((Sheets::Xlsx(Xlsx::new(file).map_err(damaged)?), extras))
    } else if archive.find(".shp").is_some() {
        Err(foreign::layer(foreign::SHAPEFILE))
    } else {
        Err(InputError("This archive is not a workbook. Unpack it first.".into()))
    }
}

/// A merged cell shows its value in each of its rows. A number does so in each column too, while
/// text across columns is a title.
fn fill_merged(grid: Grid, merged: &[Dimensions]) -> Result<Grid, InputError> {
    let (mut patches, mut count) = (Patches::new(), 0usize);
    for Dimensions { start, end } in merged {
        let Some(first) = grid.row_on(start.0 as usize + 1) else { continue };
        let cell = first.cell(start.1 as usize);
        let columns =
            start.1 as usize..1 + if cell.is_stored_number { end.1 } else { start.1 } as usize;
        let lines = start.0 as usize + 1..end.0 as usize + 2;
        let cells = lines.len().saturating_mul(columns.len());
        count = count.saturating_add(cells.saturating_mul(1 + cell.text.len() / 32));
        limits::check("merged cells", count, limits::TABLE_ROWS)?;
        for line in lines.filter(|&line| grid.row_on(line).is_some()) {
            for column in columns.clone() {
                patches.insert((line, column), (cell.text.into(), cell.is_stored_number));
            }
        }
    }
    if patches.is_empty() { Ok(grid) } else { grid.patched(0..usize::MAX, &patches) }
}

/// Cell by cell, so that a stray cell in a far corner takes no memory.
fn copy_xlsx(
    book: &mut Xlsx<Bytes>,
    sheet: &str,
    is_stale: bool,
    writer: &mut Writer,
) -> Result<(), InputError> {
    let uncalculated = uncalculated_formulas(book, sheet, is_stale).map_err(damaged)?;
    let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let value = match uncalculated.contains(&cell.get_position()) {
            true => Data::String(UNCALCULATED.into()),
            false => cell.get_value().clone().into(),
        };
        writer.write(cell.get_position(), &value, cells.styles().get(style).map_or(0, padding))?;
    }
    Ok(())
}

fn uncalculated_formulas(
    book: &mut Xlsx<Bytes>,
    sheet: &str,
    is_stale: bool,
) -> Result<HashSet<Place>, XlsxError> {
    let (mut cells, mut places) = (book.worksheet_cells_reader(sheet)?, HashSet::new());
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        if cell.formula.is_some()
            && (cell.value == DataRef::Empty || is_stale && is_zero(&cell.value))
        {
            places.insert(cell.pos);
        }
    }
    Ok(places)
}

fn is_zero(value: &DataRef) -> bool {
    *value == DataRef::Float(0.0)
        || matches!(value, DataRef::DateTime(time) if time.as_f64() == 0.0)
}

/// How many digits a style shows at least: the format `000` shows 7 as the id 007.
fn padding(style: &Style) -> usize {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    if code.len() < 20 && code.bytes().all(|byte| byte == b'0') { code.len() } else { 0 }
}

/// Fills a grid from cells that come row by row.
struct Writer {
    grid: Grid,
    next: Place,
}

impl Writer {
    fn write(&mut self, place: Place, value: &Data, digits: usize) -> Result<(), InputError> {
        if place < self.next {
            return Err(damaged("its cells are out of order"));
        }
        if place.0 > self.next.0 {
            self.end_row()?;
            self.next = (place.0, 0);
        }
        self.grid.skip((place.1 - self.next.1) as usize);
        self.next.1 = place.1 + 1;
        let text = match value {
            Data::Float(value) if value.abs() >= 1e18 => format!("{value:e}"),
            Data::Float(value) => format!("{value:0digits$}"),
            Data::Bool(value) => if *value { "yes" } else { "no" }.into(),
            Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
                let seconds = (time.as_f64() * 86_400.0).round() as i64;
                format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
            Data::DurationIso(time) => time.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], ""),
            // A spreadsheet turns 1.5 into the first of May, and that must not pass as a number.
            Data::DateTime(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                format!("a date ({year}-{month:02}-{day:02})")
            }
            Data::DateTimeIso(date) => format!("a date ({date})"),
            _ => value.to_string(),
        };
        self.grid.push(&text, matches!(value, Data::Float(_) | Data::Int(_)))
    }

    fn end_row(&mut self) -> Result<(), InputError> {
        self.grid.end_row(self.next.0 as usize + 1, false)
    }
}
