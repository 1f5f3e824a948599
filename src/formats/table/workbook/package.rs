//! The XML parts of a workbook's archive, unpacked within a limit.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};
use zip::ZipArchive;

use crate::model::{InputError, limits};

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    unpacked: usize,
}

/// Names come without their namespace.
pub enum Piece<'a> {
    Open(&'a [u8], Tag<'a>),
    Close(&'a [u8]),
    Text(&'a str),
}

pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        // The check for repeated attributes takes quadratic time.
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|found| found.key.local_name().as_ref() == name.as_bytes())?;
        Some(escape::unescape(str::from_utf8(&found.value).ok()?).ok()?.into())
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.parse::<u32>().ok().filter(|&number| number < 1 << 30).map(|n| n as usize)
    }
}

pub fn damaged() -> InputError {
    InputError("The workbook is damaged. Save it again, or save it as CSV.".into())
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, InputError> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
        Ok(Self { archive, unpacked: 0 })
    }

    pub fn has(&self, path: &str) -> bool {
        self.archive.index_for_name(path).is_some()
    }

    /// Hands a part's pieces to `visit`. No more is unpacked than the part claims to hold.
    pub fn walk(
        &mut self,
        path: &str,
        mut visit: impl FnMut(Piece) -> Result<(), InputError>,
    ) -> Result<(), InputError> {
        let part = self.archive.by_name(path).map_err(|_| damaged())?;
        let size = part.size();
        self.unpacked = self.unpacked.saturating_add(size.try_into().unwrap_or(usize::MAX));
        limits::check("bytes in the unpacked workbook", self.unpacked, limits::WORKBOOK_BYTES)?;
        // One byte more, so that the end is reached and the checksum is compared.
        let mut reader = Reader::from_reader(BufReader::new(part.take(size + 1)));
        reader.config_mut().expand_empty_elements = true;
        let (mut buffer, mut depth) = (Vec::new(), 0usize);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|_| damaged())? {
                Event::Start(tag) => {
                    depth += 1;
                    limits::check("levels of nesting in the workbook", depth, limits::NESTING)?;
                    visit(Piece::Open(tag.local_name().as_ref(), Tag(&tag)))?;
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    visit(Piece::Close(tag.local_name().as_ref()))?;
                }
                Event::Text(text) => visit(Piece::Text(&String::from_utf8_lossy(&text)))?,
                Event::CData(text) => visit(Piece::Text(&String::from_utf8_lossy(&text)))?,
                Event::GeneralRef(name) => {
                    let entity = format!("&{};", String::from_utf8_lossy(&name));
                    visit(Piece::Text(&escape::unescape(&entity).map_err(|_| damaged())?))?;
                }
                Event::Eof if depth == 0 && reader.buffer_position() <= size => return Ok(()),
                Event::Eof => return Err(damaged()),
                _ => {}
            }
        }
    }
}
