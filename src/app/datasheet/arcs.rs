//! A row for each arc.

use std::collections::HashSet;

use super::{Block, Cell, Input, LOCKS, Table, YES_OR_NO, free_pair};
use crate::app::editor::{ArcField, Edit};
use crate::formats::name_parallel_arcs;
use crate::model::{Arc, ArcIx, Congestion, Data, Distance, Document, Element, InputError, number};
use crate::present::playback::Drawing;

#[derive(Clone, Copy, PartialEq)]
enum Field {
    /// 0 for the tail, and 1 for the head.
    End(usize),
    Cost,
    /// The three numbers of its congestion.
    Delay,
    At,
    Power,
    FixedCost,
    Capacity,
    Directed,
    Lock,
    Id,
    Now,
}

pub struct Arcs<'a> {
    drawing: &'a Drawing,
    design: Option<&'a [f64]>,
    fields: Vec<Field>,
}

impl<'a> Arcs<'a> {
    pub fn new(drawing: &'a Drawing, design: Option<&'a [f64]>) -> Self {
        use Field::*;
        let fields: &[Field] = match drawing.document.reads(Data::ArcCosts) {
            true => &[End(0), End(1), Cost, FixedCost, Directed, Lock, Id, Capacity, Now],
            false if drawing.document.reads(Data::Flows) => {
                &[End(0), End(1), Cost, Directed, Lock, Capacity]
            }
            false => &[End(0), End(1), Cost, Directed, Lock],
        };
        let mut fields = fields.to_vec();
        if drawing.document.has_congestion() {
            fields.splice(3..3, [Delay, At, Power]);
        }
        Self { drawing, design, fields }
    }
}

impl Table for Arcs<'_> {
    fn width(&self) -> usize {
        self.fields.len()
    }

    fn key_width(&self) -> usize {
        2
    }

    fn height(&self) -> usize {
        self.drawing.document.arcs.len()
    }

    fn column(&self, column: usize) -> (String, Input) {
        let (heading, input) = match self.fields[column] {
            Field::End(end) => (["From", "To"][end], Input::Text),
            Field::Cost => ("Cost", Input::Number),
            Field::Delay => ("Delay", Input::Number),
            Field::At => ("At", Input::Number),
            Field::Power => ("Power", Input::Number),
            Field::FixedCost => ("Fixed cost", Input::Number),
            Field::Capacity => ("Capacity", Input::Number),
            Field::Directed => ("One-way", Input::OneOf(YES_OR_NO)),
            Field::Lock => ("Lock", Input::OneOf(LOCKS)),
            Field::Id => ("Id", Input::Text),
            Field::Now => ("Now", Input::ReadOnly),
        };
        (heading.into(), input)
    }

    fn cell(&self, row: usize, column: usize) -> Cell {
        let (arc, full) = (&self.drawing.document.arcs[row], &self.drawing.network.arcs[row]);
        let or_implied = |given: Option<f64>, implied| {
            given.map_or_else(|| Cell::Implied(number::significant(implied, 6)), Cell::number)
        };
        match self.fields[column] {
            Field::End(end) => Cell::Given([&arc.from, &arc.to][end].clone()),
            Field::Cost => or_implied(arc.cost, full.cost),
            Field::Delay => or_implied(arc.congestion.map(|own| own.delay), 0.0),
            Field::At => or_implied(arc.congestion.map(|own| own.at), 1.0),
            Field::Power => or_implied(arc.congestion.map(|own| own.power), 1.0),
            Field::FixedCost => or_implied(arc.fixed_cost, full.fixed_cost),
            Field::Capacity => Cell::optional(arc.capacity),
            Field::Directed => Cell::yes_or_no(arc.directed),
            Field::Lock => Cell::lock(arc.state),
            Field::Id => arc.id.clone().map_or_else(|| Cell::Implied(full.id.clone()), Cell::Given),
            Field::Now => Cell::in_design(self.drawing, self.design, Element::Arc(ArcIx(row))),
        }
    }

    /// Rules name arcs, so a new name or new ends for an old arc go through the editor's own edits.
    fn fill(&self, block: &Block) -> Result<Edit, InputError> {
        let (mut document, mut renames) = (Document::clone(&self.drawing.document), Vec::new());
        for (row, entries) in block.changes(self)? {
            let old = self.drawing.network.arcs.get(row);
            let mut arc = old.map_or_else(|| Arc::new("", ""), |_| document.arcs[row].clone());
            let mut ends = [old.map(|old| old.from), old.map(|old| old.to)];
            let mut rename = |field| renames.push(Edit::SetArc(ArcIx(row), field));
            for entry in &entries {
                let id = || Some(entry.text.to_string()).filter(|id| !id.is_empty());
                match self.fields[entry.column] {
                    Field::End(end) => ends[end] = Some(entry.node(self.drawing)?),
                    Field::Cost => arc.cost = entry.optional_amount()?,
                    field @ (Field::Delay | Field::At | Field::Power) => {
                        let given = entry.optional_amount()?;
                        let own = arc.congestion.get_or_insert(Congestion::NONE);
                        match field {
                            Field::Delay => own.delay = given.unwrap_or(0.0),
                            Field::At => own.at = given.unwrap_or(1.0),
                            _ => own.power = given.unwrap_or(1.0),
                        }
                        arc.congestion.take_if(|own| *own == Congestion::NONE);
                    }
                    Field::FixedCost => arc.fixed_cost = entry.optional_amount()?,
                    Field::Capacity => arc.capacity = entry.optional_amount()?,
                    Field::Directed => arc.directed = entry.yes_or_no()?,
                    Field::Lock => arc.state = entry.lock()?,
                    Field::Id if old.is_some() => rename(ArcField::Id(id())),
                    Field::Id | Field::Now => arc.id = id(),
                }
            }
            let (from, to) = match ends {
                [Some(from), Some(to)] if from != to || old.is_some() => (from, to),
                _ => return Err(entries[0].fault("a new arc needs two different nodes.")),
            };
            if let Some(old) = old {
                document.arcs[row] = arc;
                if (old.from, old.to) != (from, to) {
                    rename(ArcField::Ends(from, to));
                }
            } else {
                [arc.from, arc.to] = [from, to].map(|end| document.nodes[end.0].id.clone());
                document.arcs.push(arc);
            }
        }
        name_parallel_arcs(&mut document.arcs);
        Ok(Edit::Batch([Edit::Replace(document.into())].into_iter().chain(renames).collect()))
    }

    fn can_add(&self) -> bool {
        self.drawing.document.nodes.len() > 1
    }

    fn add(&self) -> Option<Edit> {
        let arcs = self.drawing.document.arcs.iter();
        let joined: HashSet<(&str, &str)> = arcs.map(|arc| (&*arc.from, &*arc.to)).collect();
        let is_taken = |a: &str, b: &str| joined.contains(&(a, b)) || joined.contains(&(b, a));
        free_pair(self.drawing, is_taken).map(|(from, to)| Edit::AddArc(from, to))
    }

    fn element(&self, row: usize) -> Option<Element> {
        Some(Element::Arc(ArcIx(row)))
    }

    fn remark(&self) -> Option<&'static str> {
        let document = &self.drawing.document;
        Some(match document.reads(Data::Customers) && document.distance != Distance::Network {
            true => "Arcs count only when distance is measured along them, and here it is not.",
            false => "A cost in italics follows the arc's length. Empty a cell to have that again.",
        })
    }
}
