//! A zipped workbook: its size, since calamine unpacks whatever it is given, and two things that
//! calamine doesn't tell.

use std::io::{self, BufReader, Read};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::{Bytes, damaged};
use crate::formats::graphml::attribute;
use crate::model::{InputError, limits};

pub struct Archive<'a>(ZipArchive<Bytes<'a>>);

impl<'a> Archive<'a> {
    /// Refuses an archive whose parts claim too much, or hold more than they claim.
    pub fn open(bytes: &'a [u8]) -> Result<Self, InputError> {
        let mut archive = ZipArchive::new(Bytes::new(bytes)).map_err(damaged)?;
        let mut total = 0usize;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(damaged)?;
            let claim = part.size();
            total = total.saturating_add(claim.try_into().unwrap_or(usize::MAX));
            limits::check("bytes in the unpacked workbook", total, limits::WORKBOOK_BYTES)?;
            if io::copy(&mut part.take(claim + 1), &mut io::sink()).map_err(damaged)? > claim {
                return Err(damaged("a part is larger than it claims"));
            }
        }
        Ok(Self(archive))
    }

    /// The first part whose path ends so.
    pub fn find(&self, ending: &str) -> Option<String> {
        let names = (0..self.0.len()).filter_map(|index| self.0.name_for_index(index)?.ok());
        names
            .filter(|name| name.to_ascii_lowercase().ends_with(ending))
            .min_by_key(|name| name.len())
            .map(String::from)
    }

    /// Whether an `.xlsx` file asks for its formulas to be calculated when it is opened.
    pub fn awaits_calculation(&mut self) -> Result<bool, InputError> {
        let (Some(path), mut awaits) = (self.find("workbook.xml"), false) else { return Ok(false) };
        self.walk(&path, |tag| {
            awaits |= attribute(tag, "fullCalcOnLoad").is_some_and(|it| it == "1" || it == "true")
        })?;
        Ok(awaits)
    }

    /// Hands over each opening tag of a part.
    fn walk(&mut self, path: &str, mut visit: impl FnMut(&BytesStart)) -> Result<(), InputError> {
        let part = BufReader::new(self.0.by_name(path).map_err(damaged)?);
        let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(part), Vec::new());
        loop {
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) | Event::Empty(tag) => visit(&tag),
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }

    /// The merged cells of each sheet of an `.ods` file. It also counts the cells, since a few bytes
    /// can repeat one over a whole sheet.
    pub fn ods_merged_cells(&mut self) -> Result<Vec<Vec<Dimensions>>, InputError> {
        let mut merged: Vec<Vec<Dimensions>> = Vec::new();
        let (mut rows, mut columns, mut extents) = (0u32, 0u32, Vec::new());
        self.walk("content.xml", |tag| {
            let count = |name| attribute(tag, name).and_then(|text| text.parse().ok()).unwrap_or(1);
            match tag.local_name().as_ref() {
                "table" => {
                    rows = 0;
                    extents.push((0, 0));
                    merged.push(Vec::new());
                }
                "table-row" => {
                    (rows, columns) = (rows.saturating_add(count("number-rows-repeated")), 0);
                }
                "table-cell" | "covered-table-cell" => {
                    let start = (rows.saturating_sub(1), columns);
                    let spans = ["number-rows-spanned", "number-columns-spanned"].map(count);
                    if let Some(sheet) = merged.last_mut().filter(|_| spans[0].max(spans[1]) > 1) {
                        let last = |first: u32, span: u32| {
                            first.saturating_add(span.saturating_sub(1)).min(1 << 24)
                        };
                        let end = (last(start.0, spans[0]), last(start.1, spans[1]));
                        sheet.push(Dimensions { start, end });
                    }
                    columns = columns.saturating_add(count("number-columns-repeated"));
                    let is_filled =
                        ["value-type", "formula"].iter().any(|it| attribute(tag, it).is_some());
                    if let Some(extent) = extents.last_mut().filter(|_| is_filled) {
                        *extent = (rows, columns.max(extent.1));
                    }
                }
                _ => {}
            }
        })?;
        let area = |&(rows, columns): &(u32, u32)| (rows as usize).saturating_mul(columns as usize);
        let cells = extents.iter().map(area).fold(0, usize::saturating_add);
        limits::check("cells", cells, limits::TABLE_CELLS).map(|()| merged)
    }
}
