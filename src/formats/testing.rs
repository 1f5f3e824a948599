//! What the readers' tests share.

use super::{ReadError, ReadOptions, Reading, Source, problem, read};
use crate::model::Document;

pub fn sources(texts: &[&str]) -> Vec<Source> {
    let source = |(index, text): (usize, &&str)| Source {
        name: format!("file{}.txt", index + 1),
        bytes: text.as_bytes().to_vec(),
    };
    texts.iter().enumerate().map(source).collect()
}

pub fn with(texts: &[&str], options: &ReadOptions) -> Result<Reading, ReadError> {
    read(&sources(texts), options)
}

pub fn opened(texts: &[&str]) -> Reading {
    with(texts, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn document(texts: &[&str]) -> Document {
    opened(texts).document
}

pub fn refused(texts: &[&str]) -> ReadError {
    with(texts, &ReadOptions::default()).unwrap_err()
}

pub fn assert_refused(texts: &[&str], message: &str) {
    let error = refused(texts).message;
    assert!(error.contains(message), "{error}\nis not\n{message}");
}

/// Reads one file, which need not be text.
pub fn read_bytes(bytes: impl Into<Vec<u8>>) -> Result<Reading, ReadError> {
    read(&[Source { name: "file1.txt".into(), bytes: bytes.into() }], &ReadOptions::default())
}

/// The optimum by enumeration.
pub fn optimum(reading: &Reading) -> f64 {
    crate::testing::optimum(&problem(&reading.document).unwrap())
}

pub fn warns(reading: &Reading, words: &str) -> bool {
    reading.warnings.iter().any(|warning| warning.contains(words))
}

/// A workbook of these parts, each with its path.
pub fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (path, text) in parts {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook with a sheet for each title and XML of rows. Style 1 pads to three digits, and
/// style 2 is a date. Shared text 0 is `Zürich & Co`.
pub fn workbook(sheets: &[(&str, &str)]) -> Source {
    let each = |write: &dyn Fn(usize, &str) -> String| -> String {
        sheets.iter().enumerate().map(|(at, (title, _))| write(at, title)).collect()
    };
    let listed = each(&|at, title| format!(r#"<sheet name="{title}" r:id="r{at}"/>"#));
    let related = each(&|at, _| {
        format!(r#"<Relationship Id="r{at}" Type="/worksheet" Target="s{at}.xml"/>"#)
    });
    let root = r#"<Relationship Type="/relationships/officeDocument" Target="xl/workbook.xml"/>"#;
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="16"/></cellXfs></styleSheet>"#;
    let strings = "<sst><si><r><t>Z&#252;rich</t></r><r><t xml:space=\"preserve\"> &amp; Co</t></r><rPh><t>z</t></rPh></si></sst>";
    let mut parts = vec![
        ("xl/workbook.xml".to_string(), format!("<workbook>{listed}</workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{related}</Relationships>")),
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/styles.xml".into(), styles.into()),
        ("xl/sharedStrings.xml".into(), strings.into()),
    ];
    for (at, (_, rows)) in sheets.iter().enumerate() {
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/s{at}.xml"), sheet));
    }
    let parts: Vec<(&str, &str)> = parts.iter().map(|(path, text)| (&**path, &**text)).collect();
    Source { name: "book.xlsx".into(), bytes: archive(&parts) }
}

/// The XML of rows given as CSV. A cell that starts with `<` is XML already.
pub fn sheet_rows(csv: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.starts_with('<') => text.into(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    csv.lines().map(row).collect()
}

/// A file of `tests/fixtures`.
pub fn file(name: &str) -> Source {
    let path = format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
    Source { name: name.into(), bytes: std::fs::read(path).unwrap() }
}

pub fn fixture(name: &str) -> String {
    String::from_utf8(file(name).bytes).unwrap()
}
