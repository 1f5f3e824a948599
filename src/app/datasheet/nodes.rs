//! A row for each node, with the columns that the kind of problem reads.

use super::{Block, Cell, Entry, Input, LOCKS, Table, YES_OR_NO};
use crate::app::editor::{Edit, NodeField};
use crate::model::number::{self, Expected};
use crate::model::{Data, Distance, Element, InputError, Node, NodeIx};
use crate::present::playback::Drawing;

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Name,
    /// 0 for x, and 1 for y.
    Axis(usize),
    Demand,
    MaxDistance,
    Group,
    Through,
    FixedCost,
    Capacity,
    Site,
    Lock,
    Now,
}

pub struct Nodes<'a> {
    drawing: &'a Drawing,
    design: Option<&'a [f64]>,
    fields: Vec<Field>,
}

impl<'a> Nodes<'a> {
    pub fn new(drawing: &'a Drawing, design: Option<&'a [f64]>) -> Self {
        // People write latitude first.
        let first = usize::from(drawing.document.distance == Distance::GreatCircle);
        let mut fields = vec![Field::Name, Field::Axis(first), Field::Axis(1 - first)];
        fields.extend(drawing.document.reads(Data::Customers).then_some(Field::Demand));
        fields.extend(drawing.document.reads(Data::SiteCosts).then_some(Field::FixedCost));
        if drawing.document.reads(Data::Sites) {
            fields.extend([Field::Site, Field::Lock, Field::Capacity, Field::Now]);
        }
        let has = |field: fn(&Node) -> bool| drawing.document.nodes.iter().any(field);
        fields.extend(has(|node| !node.group.is_empty()).then_some(Field::Group));
        fields.extend(has(|node| node.max_distance.is_some()).then_some(Field::MaxDistance));
        fields.extend(has(|node| !node.through).then_some(Field::Through));
        Self { drawing, design, fields }
    }

    /// Beside the drawing, in a column, so that new nodes don't hide one another.
    fn spare_position(&self, row: usize) -> [f64; 2] {
        let positions = || self.drawing.document.nodes.iter().filter_map(|node| node.position());
        let extent = |axis: usize| {
            let ends = positions().map(|at| (at[axis], at[axis]));
            ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
        };
        let (across, up) = (extent(0), extent(1));
        let span = (across.1 - across.0).max(up.1 - up.0);
        let step = if span > 0.0 { span / 10.0 } else { 10.0 };
        [across.1 + step, up.0 + (up.1 - up.0) * (row as f64 * 0.618).fract()]
    }

    fn field(&self, entry: &Entry, position: &mut [f64; 2]) -> Result<NodeField, InputError> {
        Ok(match self.fields[entry.column] {
            Field::Name | Field::Now => NodeField::Id(entry.text.into()),
            Field::Axis(axis) => {
                let is_on_globe = self.drawing.document.distance == Distance::GreatCircle;
                let degrees = crate::model::numeral::degrees(entry.text).filter(|_| is_on_globe);
                position[axis] = degrees.map_or_else(|| entry.number(Expected::Signed), Ok)?;
                NodeField::Position(*position)
            }
            Field::Demand => NodeField::Demand(entry.optional_amount()?.unwrap_or(0.0)),
            Field::FixedCost => NodeField::FixedCost(entry.optional_amount()?.unwrap_or(0.0)),
            Field::Capacity => NodeField::Capacity(entry.optional_amount()?),
            Field::MaxDistance => NodeField::MaxDistance(entry.optional_amount()?),
            Field::Group => NodeField::Group(entry.text.into()),
            Field::Site => NodeField::Site(entry.yes_or_no()?),
            Field::Through => NodeField::Through(entry.yes_or_no()?),
            Field::Lock => NodeField::State(entry.lock()?),
        })
    }
}

impl Table for Nodes<'_> {
    fn width(&self) -> usize {
        self.fields.len()
    }

    fn key_width(&self) -> usize {
        1
    }

    fn height(&self) -> usize {
        self.drawing.document.nodes.len()
    }

    fn column(&self, column: usize) -> (String, Input) {
        let is_on_globe = self.drawing.document.distance == Distance::GreatCircle;
        let (heading, input) = match self.fields[column] {
            Field::Name => ("Name", Input::Text),
            Field::Axis(axis) if is_on_globe => (["Longitude", "Latitude"][axis], Input::Number),
            Field::Axis(axis) => (["x", "y"][axis], Input::Number),
            Field::Demand => ("Demand", Input::Number),
            Field::FixedCost => ("Fixed cost", Input::Number),
            Field::MaxDistance => ("Service distance", Input::Number),
            Field::Capacity => ("Capacity", Input::Number),
            Field::Group => ("Group", Input::Text),
            Field::Site => ("Site", Input::OneOf(YES_OR_NO)),
            Field::Through => ("Through", Input::OneOf(YES_OR_NO)),
            Field::Lock => ("Lock", Input::OneOf(LOCKS)),
            Field::Now => ("Now", Input::ReadOnly),
        };
        (heading.into(), input)
    }

    fn cell(&self, row: usize, column: usize) -> Cell {
        let (node, position) =
            (&self.drawing.document.nodes[row], self.drawing.position(NodeIx(row)));
        match self.fields[column] {
            Field::Name => Cell::Given(node.id.clone()),
            Field::Axis(axis) => Cell::Given(number::significant(position[axis], 8)),
            Field::Demand => Cell::number(node.demand),
            Field::FixedCost => Cell::number(node.fixed_cost),
            Field::MaxDistance => Cell::optional(node.max_distance),
            Field::Capacity => Cell::optional(node.capacity),
            Field::Group => Cell::Given(node.group.clone()),
            Field::Site => Cell::yes_or_no(node.site),
            Field::Through => Cell::yes_or_no(node.through),
            Field::Lock => Cell::lock(node.state),
            Field::Now => Cell::in_design(self.drawing, self.design, Element::Node(NodeIx(row))),
        }
    }

    fn fill(&self, block: &Block) -> Result<Edit, InputError> {
        let (mut edits, mut count) = (Vec::new(), self.height());
        for (row, entries) in block.changes(self)? {
            let is_new = row >= self.height();
            let node = NodeIx(if is_new { count } else { row });
            let mut position =
                if is_new { self.spare_position(row) } else { self.drawing.position(node) };
            edits.extend(is_new.then_some(Edit::AddNode(position)));
            count += usize::from(is_new);
            for entry in &entries {
                edits.push(Edit::SetNode(node, self.field(entry, &mut position)?));
            }
        }
        Ok(Edit::Batch(edits))
    }

    fn can_add(&self) -> bool {
        true
    }

    fn add(&self) -> Option<Edit> {
        Some(Edit::AddNode(self.spare_position(self.height())))
    }

    fn element(&self, row: usize) -> Option<Element> {
        Some(Element::Node(NodeIx(row)))
    }
}
