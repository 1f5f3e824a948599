//! The problem as tables of text: what each cell shows, and the edit that typing in it makes.

mod arcs;
mod costs;
mod cursor;
mod flows;
mod nodes;
mod pasted;
pub mod rules;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use cursor::{Cursor, Move};
pub use pasted::Pasted;

use crate::app::editor::Edit;
use crate::model::number::{self, Beside, Expected};
use crate::model::{Data, Distance, Element, InputError, Lock, NodeIx};
use crate::present::playback::Drawing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Nodes,
    Arcs,
    Flows,
    Rules,
    Costs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Text,
    Number,
    OneOf(&'static [&'static str]),
    ReadOnly,
}

/// What a cell shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Given(String),
    /// What holds while the cell is empty.
    Implied(String),
}

/// Rows of text to be put into a table, from one cell on.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub row: usize,
    pub column: usize,
    pub cells: Vec<Vec<String>>,
}

pub trait Table {
    fn width(&self) -> usize;
    fn height(&self) -> usize;
    fn column(&self, column: usize) -> (String, Input);
    fn cell(&self, row: usize, column: usize) -> Cell;

    /// Rows past the end are added.
    fn fill(&self, block: &Block) -> Result<Edit, InputError>;

    /// How many of the first columns say which row is which.
    fn key_width(&self) -> usize {
        0
    }

    fn can_add(&self) -> bool {
        false
    }

    /// The edit that adds a row, where one can be made up.
    fn add(&self) -> Option<Edit> {
        None
    }

    /// By default, the rows' elements go. The table of costs offers no deletion.
    fn delete(&self, rows: Range<usize>) -> Edit {
        Edit::Delete(rows.filter_map(|row| self.element(row)).collect())
    }

    /// What a row is in the picture.
    fn element(&self, _row: usize) -> Option<Element> {
        None
    }

    /// What to know about the table, in a sentence.
    fn remark(&self) -> Option<&'static str> {
        None
    }
}

impl Tab {
    pub fn offered(drawing: &Drawing) -> Vec<Self> {
        let document = &drawing.document;
        let has_table = matches!(document.distance, Distance::Table(_));
        let mut tabs = vec![Self::Nodes, Self::Arcs];
        tabs.extend(document.reads(Data::Flows).then_some(Self::Flows));
        tabs.extend((document.reads(Data::Customers) && has_table).then_some(Self::Costs));
        tabs.push(Self::Rules);
        tabs
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Nodes => "Nodes",
            Self::Arcs => "Arcs",
            Self::Flows => "Flows",
            Self::Rules => "Rules",
            Self::Costs => "Costs",
        }
    }

    /// `design` is the one in the picture, which the tables of nodes and arcs put into words.
    pub fn table<'a>(self, drawing: &'a Drawing, design: Option<&'a [f64]>) -> Box<dyn Table + 'a> {
        let design = design.filter(|design| design.len() == drawing.network.choices.len());
        match self {
            Self::Nodes => Box::new(nodes::Nodes::new(drawing, design)),
            Self::Arcs => Box::new(arcs::Arcs::new(drawing, design)),
            Self::Flows => Box::new(flows::FlowList(drawing)),
            Self::Rules => Box::new(rules::Rules(drawing)),
            Self::Costs => Box::new(costs::Costs(drawing)),
        }
    }
}

impl Cell {
    pub fn text(&self) -> &str {
        let (Self::Given(text) | Self::Implied(text)) = self;
        text
    }

    /// What an editor starts with.
    pub fn given(&self) -> &str {
        if let Self::Given(text) = self { text } else { "" }
    }

    fn number(value: f64) -> Self {
        Self::Given(number::exact(value))
    }

    fn optional(value: Option<f64>) -> Self {
        Self::Given(value.map(number::exact).unwrap_or_default())
    }

    fn yes_or_no(value: bool) -> Self {
        Self::Given(YES_OR_NO[usize::from(!value)].into())
    }

    fn lock(lock: Lock) -> Self {
        Self::Given(LOCKS[lock as usize].into())
    }

    fn in_design(drawing: &Drawing, design: Option<&[f64]>, element: Element) -> Self {
        let value = design.zip(drawing.network.choice_of(element)).map(|(design, at)| design[at]);
        Self::Implied(value.map_or("", |y| if y > 0.5 { "open" } else { "closed" }).into())
    }
}

const YES_OR_NO: &[&str] = &["yes", "no"];
const LOCKS: &[&str] = &["free", "open", "closed"];

/// Text on its way into a cell.
struct Entry<'a> {
    row: usize,
    column: usize,
    heading: String,
    text: &'a str,
    beside: Beside,
}

impl Block {
    /// The entries that would change something, row by row.
    fn changes<'a>(
        &'a self,
        table: &dyn Table,
    ) -> Result<Vec<(usize, Vec<Entry<'a>>)>, InputError> {
        let (mut rows, places) = (Vec::new(), self.rows_in(table));
        let beside = self.besides(table, &places);
        for (&row, cells) in places.iter().zip(&self.cells) {
            let mut entries = Vec::new();
            for (column, text) in (self.column..).zip(cells) {
                let text = pasted::unguarded(text);
                if column >= table.width() && !text.is_empty() {
                    let message = format!("Row {}: there is no column for \"{text}\".", row + 1);
                    return Err(InputError(message));
                }
                let is_same = || match row < table.height() {
                    true => table.cell(row, column).text() == text,
                    false => text.is_empty(),
                };
                if column < table.width() && table.column(column).1 != Input::ReadOnly && !is_same()
                {
                    let (heading, beside) = (table.column(column).0, beside(row, column));
                    entries.push(Entry { row, column, heading, text, beside });
                }
            }
            rows.push((row, entries));
        }
        rows.retain(|(_, entries)| !entries.is_empty());
        Ok(rows)
    }
}

impl Entry<'_> {
    fn fault(&self, message: impl std::fmt::Display) -> InputError {
        InputError(format!("Row {}: {message}", self.row + 1))
    }

    fn number(&self, expected: Expected) -> Result<f64, InputError> {
        number::typed_beside(&self.heading, self.text, expected, self.beside)
            .map_err(|message| self.fault(message))
    }

    fn optional_amount(&self) -> Result<Option<f64>, InputError> {
        (!self.text.is_empty()).then(|| self.number(Expected::Amount)).transpose()
    }

    fn yes_or_no(&self) -> Result<bool, InputError> {
        match self.text.to_lowercase().as_str() {
            "yes" | "y" | "true" | "1" | "x" => Ok(true),
            "no" | "n" | "false" | "0" | "" => Ok(false),
            _ => Err(self.fault(format!("{} is yes or no, not \"{}\".", self.heading, self.text))),
        }
    }

    fn lock(&self) -> Result<Lock, InputError> {
        match self.text.to_lowercase().as_str() {
            "free" | "" => Ok(Lock::Free),
            "open" => Ok(Lock::Open),
            "closed" => Ok(Lock::Closed),
            _ => Err(self.fault(format!("a lock is free, open or closed, not \"{}\".", self.text))),
        }
    }

    fn node(&self, drawing: &Drawing) -> Result<NodeIx, InputError> {
        let unknown = || self.fault(format!("\"{}\" is not a node.", self.text));
        drawing.network.node(self.text).ok_or_else(unknown)
    }
}

/// The ends of a new arc or flow: the first pair of nodes that `is_taken` leaves free.
fn free_pair(drawing: &Drawing, is_taken: impl Fn(&str, &str) -> bool) -> Option<(NodeIx, NodeIx)> {
    let nodes = &drawing.document.nodes;
    let mut pairs = (1..nodes.len()).flat_map(|to| (0..to).map(move |from| (from, to)));
    let pair = pairs.find(|&(from, to)| !is_taken(&nodes[from].id, &nodes[to].id));
    pair.or((nodes.len() > 1).then_some((0, 1))).map(|(from, to)| (NodeIx(from), NodeIx(to)))
}
