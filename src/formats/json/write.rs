//! Writes a problem file as a person would: a node, an arc or a row of costs a line.

use std::io::{Result, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

use crate::model::Document;

/// The text of a problem file, which [`read`](super::read) turns back into the same document.
pub fn write(document: &Document) -> String {
    let mut bytes = Vec::new();
    let mut output = serde_json::Serializer::with_formatter(&mut bytes, Tidy::default());
    document.serialize(&mut output).expect("a document has only text keys");
    bytes.push(b'\n');
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

#[derive(Default)]
struct Tidy {
    /// For each open bracket, whether its items stand on lines of their own, and whether it has any.
    open: Vec<(bool, bool)>,
    /// The last key, or `None` once a value has begun.
    key: Option<String>,
}

impl Tidy {
    fn begin<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> Result<()> {
        const SPREAD: [&str; 6] = ["nodes", "arcs", "flows", "rules", "distance", "costs"];
        let listed = self.key.take().is_some_and(|key| SPREAD.contains(&key.as_str()));
        self.open.push((listed || self.open.is_empty(), false));
        out.write_all(bracket)
    }

    fn item<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        let depth = self.open.len();
        let Some((spread, filled)) = self.open.last_mut() else { return Ok(()) };
        *filled = true;
        let comma = if first { "" } else { "," };
        match *spread {
            true => write!(out, "{comma}\n{:1$}", "", 2 * depth),
            false if first => Ok(()),
            false => out.write_all(b", "),
        }
    }

    fn end<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> Result<()> {
        self.key = None;
        if self.open.pop() == Some((true, true)) {
            write!(out, "\n{:1$}", "", 2 * self.open.len())?;
        }
        out.write_all(bracket)
    }
}

impl Formatter for Tidy {
    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> Result<()> {
        match value as i64 {
            whole if whole as f64 == value && value.abs() < 1e16 => self.write_i64(out, whole),
            _ => serde_json::ser::CompactFormatter.write_f64(out, value),
        }
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        if let Some(key) = self.key.as_mut().filter(|key| key.is_empty()) {
            key.push_str(text);
        }
        out.write_all(text.as_bytes())
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.item(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.key = (self.open.len() <= 2).then(String::new);
        self.item(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, b"}")
    }
}
