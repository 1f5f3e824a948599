//! Bytes to text, in whatever encoding and with whatever line ends they were saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::model::InputError;

/// The text, with `\n` for every line end, and its encoding unless that is Unicode. `stated` is
/// the user's word on such an encoding.
pub fn decode<'a>(
    bytes: &'a [u8],
    stated: Option<&str>,
) -> Result<(Cow<'a, str>, Option<&'static str>), InputError> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let guess = detector.guess(None, Utf8Detection::Allow);
    let stated =
        stated.filter(|_| guess != UTF_8).and_then(|name| Encoding::for_label(name.as_bytes()));
    let (text, encoding, _) = stated.unwrap_or(guess).decode(bytes);
    // A fixed-width export leaves a few zero bytes, but no other control codes.
    if text.contains('\0') && text.contains(|letter| ('\u{1}'..='\u{8}').contains(&letter)) {
        let message = "This is not a workbook, or text in a known encoding. Save it as UTF-8.";
        return Err(InputError(message.into()));
    }
    Ok((tidy(text), (encoding.output_encoding() != UTF_8).then(|| encoding.name())))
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
