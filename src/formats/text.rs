//! Bytes to text, in whatever encoding and with whatever line ends they were saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use crate::model::InputError;

/// The text, with `\n` for every line end.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    let refusal = match bytes {
        [0x1f, 0x8b, ..] => "This file is compressed with gzip. Unpack it first.",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => {
            "This is a picture. On the page, choose it under Backdrop to trace it."
        }
        [b'%', b'P', b'D', b'F', ..] => "This is a PDF. Copy the table from it, and paste that.",
        _ => {
            let text = to_unicode(bytes);
            // A fixed-width export leaves a few zero bytes, but no other control codes.
            if !text.contains('\0')
                || !text.contains(|letter| ('\u{1}'..='\u{8}').contains(&letter))
            {
                return Ok(tidy(text));
            }
            "This is not a workbook, or text in a known encoding. Save it as UTF-8."
        }
    };
    Err(InputError(refusal.into()))
}

fn to_unicode(bytes: &[u8]) -> Cow<'_, str> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Allow).decode(bytes).0
}

fn tidy(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.contains('\0') {
        text = text.replace('\0', "").into();
    }
    // The colours of a terminal.
    if text.contains("\u{1b}[") {
        let is_parameter = |letter: char| letter.is_ascii_digit() || letter == ';';
        let mut parts = text.split("\u{1b}[");
        let first = parts.next().unwrap_or_default().to_string();
        let after_code =
            |part| str::trim_start_matches(part, is_parameter).strip_prefix('m').unwrap_or(part);
        text = parts.map(after_code).fold(first, |text, part| text + part).into();
    }
    // The code fence of a chat or a README. Its lines stay, empty, so that line numbers hold.
    if text.trim_start().starts_with("```") {
        let unfenced = |line: &'_ str| !line.trim_start().starts_with("```");
        let lines = text.split_inclusive('\n').map(|line| if unfenced(line) { line } else { "\n" });
        text = lines.collect::<String>().into();
    }
    // A second byte-order mark, and the end-of-file mark of DOS.
    if text.starts_with('\u{feff}') || text.trim_ascii_end().ends_with('\u{1a}') {
        let inner = text.trim_start_matches('\u{feff}').trim_ascii_end().trim_end_matches('\u{1a}');
        text = inner.to_string().into();
    }
    text
}
