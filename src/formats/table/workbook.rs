//! The sheets of an `.xlsx`, `.xls` or `.ods` workbook, which calamine reads.

mod archive;

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{
    Data, Ods, Reader, SheetType, SheetVisible, Sheets, Style, Xls, XlsOptions, Xlsx, XlsxError,
};

use super::grid::{Grid, Separator};
use crate::formats::message::excerpt;
use crate::model::{InputError, limits};

type Bytes<'a> = Cursor<&'a [u8]>;
/// A row and a column, from 0.
type Place = (u32, u32);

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
    let mut book = open(bytes)?;
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    limits::check("sheets", sheets.len(), limits::TABLES)?;
    let before = grids.len();
    for sheet in &sheets {
        let title = excerpt(&sheet.name);
        let name = if sheets.len() > 1 { format!("{name} ({title})") } else { name.into() };
        let mut writer = Writer { grid: Grid::new(name, Separator::Sheet, grids), next: (0, 0) };
        writer.grid.is_hidden = sheet.visible != SheetVisible::Visible;
        if let Sheets::Xlsx(book) = &mut book {
            copy_xlsx(book, &sheet.name, &mut writer)?;
        } else {
            let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                writer.write((top + row as u32, left + column as u32), value, 0)?;
            }
        }
        writer.end_row()?;
        grids.extend((!writer.grid.rows().is_empty()).then_some(writer.grid));
    }
    if grids.len() == before {
        return Err(InputError("The workbook is empty.".into()));
    }
    Ok(())
}

fn open(bytes: &[u8]) -> Result<Sheets<Bytes<'_>>, InputError> {
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = limits::TABLE_CELLS;
        return Xls::new_with_options(Cursor::new(bytes), options)
            .map(Sheets::Xls)
            .map_err(damaged);
    }
    let mut archive = archive::Archive::open(bytes)?;
    if archive.has("content.xml") {
        archive.check_ods_cells()?;
        Ods::new(Cursor::new(bytes)).map(Sheets::Ods).map_err(damaged)
    } else if archive.has("_rels/.rels") {
        Xlsx::new(Cursor::new(bytes)).map(Sheets::Xlsx).map_err(damaged)
    } else {
        Err(InputError("This archive is not a workbook. Unpack it first.".into()))
    }
}

/// Cell by cell, so that a stray cell in a far corner takes no memory.
fn copy_xlsx(book: &mut Xlsx<Bytes>, sheet: &str, writer: &mut Writer) -> Result<(), InputError> {
    let uncalculated = uncalculated_formulas(book, sheet).map_err(damaged)?;
    let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let value = match uncalculated.contains(&cell.get_position()) {
            true => Data::String("a formula that was never calculated".into()),
            false => cell.get_value().clone().into(),
        };
        writer.write(cell.get_position(), &value, cells.styles().get(style).map_or(0, padding))?;
    }
    Ok(())
}

fn uncalculated_formulas(book: &mut Xlsx<Bytes>, sheet: &str) -> Result<HashSet<Place>, XlsxError> {
    let (mut cells, mut places) = (book.worksheet_cells_reader(sheet)?, HashSet::new());
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        if cell.formula.is_some() && cell.value == calamine::DataRef::Empty {
            places.insert(cell.pos);
        }
    }
    Ok(places)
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
            // A spreadsheet turns 1.5 into the first of May, and that must not pass as a number.
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
                format!("a date or a time ({value})")
            }
            _ => value.to_string(),
        };
        self.grid.push(&text, matches!(value, Data::Float(_) | Data::Int(_)))
    }

    fn end_row(&mut self) -> Result<(), InputError> {
        self.grid.end_row(self.next.0 as usize + 1, false)
    }
}
