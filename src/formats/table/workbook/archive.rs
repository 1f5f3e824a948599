//! Checks the size of a zipped workbook, since calamine unpacks whatever it is given.

use std::io::{self, BufReader, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::{Bytes, damaged};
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

    pub fn has(&self, path: &str) -> bool {
        self.0.index_for_name(path).is_some()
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

    /// A few bytes of an `.ods` file can repeat a cell over a whole sheet.
    pub fn check_ods_cells(&mut self) -> Result<(), InputError> {
        let (mut rows, mut columns, mut extents) = (0u32, 0u32, Vec::new());
        self.walk("content.xml", |tag| {
            let count = |name| attribute(tag, name).and_then(|text| text.parse().ok()).unwrap_or(1);
            match tag.local_name().as_ref() {
                "table" => {
                    rows = 0;
                    extents.push((0, 0));
                }
                "table-row" => {
                    (rows, columns) = (rows.saturating_add(count("number-rows-repeated")), 0);
                }
                "table-cell" | "covered-table-cell" => {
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
        limits::check(
            "cells",
            extents.iter().map(area).fold(0, usize::saturating_add),
            limits::TABLE_CELLS,
        )
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    // The check for repeated attributes takes quadratic time.
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    Some(attributes.find(|found| found.key.local_name().as_ref() == name)?.value.into())
}
