//! Files or pasted text, read into a problem.

use super::*;
use crate::formats::{self, ReadError, ReadOptions, Reading, Source, TableReport, json};
use crate::model::layout;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadFiles {
    pub sources: Rc<Vec<Source>>,
    pub options: ReadOptions,
}

#[derive(Serialize, Deserialize)]
pub struct Opened {
    /// The problem file, with every node placed.
    pub file: String,
    /// What it holds, in a sentence.
    pub contents: String,
    pub warnings: Vec<String>,
    pub tables: Vec<TableReport>,
    pub wants_rate: bool,
}

impl Query for ReadFiles {
    const READS_DOCUMENT: bool = false;
    type Answer = Result<Opened, ReadError>;

    fn answer(self, _: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        Ok(formats::read(&self.sources, &self.options).map(|mut reading| {
            layout::place_missing(&mut reading.document);
            let (file, contents) =
                (json::write(&reading.document), formats::summary(&reading.document));
            let Reading { warnings, tables, wants_rate, .. } = reading;
            Opened { file, contents, warnings, tables, wants_rate }
        }))
    }
}
