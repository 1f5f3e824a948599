//! Files or pasted text, read into a problem.

use super::*;
use crate::formats::{self, ReadError, ReadOptions, Source, TableReport, json};
use crate::model::{Data, Distance, Document, Flows};
use crate::model::{layout, wording};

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
}

impl Query for ReadFiles {
    const READS_DOCUMENT: bool = false;
    type Answer = Result<Opened, ReadError>;

    fn answer(self, _: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        Ok(formats::read(&self.sources, &self.options).map(|mut reading| {
            layout::place_missing(&mut reading.document);
            let (file, contents) = (json::write(&reading.document), contents(&reading.document));
            Opened { file, contents, warnings: reading.warnings, tables: reading.tables }
        }))
    }
}

fn contents(document: &Document) -> String {
    let flows = if let Flows::Listed(flows) = &document.flows { flows.len() } else { 0 };
    let counts = [(document.nodes.len(), "node"), (document.arcs.len(), "arc"), (flows, "flow")];
    let counted = |(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let parts: Vec<String> = counts.into_iter().filter(|it| it.0 > 0).map(counted).collect();
    let distance = match document.distance {
        _ if !document.reads(Data::Customers) => "",
        Distance::Network => ", with distances along the arcs",
        Distance::GreatCircle => ", with great-circle distances in kilometres",
        Distance::Table(_) => ", with distances from the matrix",
        _ => ", with straight-line distances",
    };
    format!("{}{distance}.", wording::list(&parts))
}
