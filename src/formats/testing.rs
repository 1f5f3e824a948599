//! What the readers' tests share.

use super::{ReadError, ReadOptions, Reading, Source, read};
use crate::model::Problem;

pub fn sources(texts: &[&str]) -> Vec<Source> {
    let source = |(index, text): (usize, &&str)| Source {
        name: format!("file{}.txt", index + 1),
        bytes: text.as_bytes().to_vec(),
    };
    texts.iter().enumerate().map(source).collect()
}

pub fn opened(texts: &[&str]) -> Reading {
    read(&sources(texts), &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn refused(texts: &[&str]) -> ReadError {
    read(&sources(texts), &ReadOptions::default()).unwrap_err()
}

/// The optimum by enumeration.
pub fn optimum(reading: &Reading) -> f64 {
    crate::testing::optimum(&Problem::new(&reading.document).unwrap())
}

pub fn warns(reading: &Reading, words: &str) -> bool {
    reading.warnings.iter().any(|warning| warning.contains(words))
}

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}
