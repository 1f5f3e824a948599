//! The table of distances: a row for each customer, and a column for each site.

use std::rc::Rc;

use super::{Block, Cell, Input, Table};
use crate::app::editor::Edit;
use crate::model::{CostTable, Distance, Element, InputError};
use crate::present::playback::Drawing;

pub struct Costs<'a>(pub &'a Drawing);

const FORBIDDEN: &str = "–";

impl Costs<'_> {
    fn table(&self) -> &CostTable {
        static NONE: CostTable =
            CostTable { customers: Vec::new(), sites: Vec::new(), costs: Vec::new() };
        if let Distance::Table(table) = &self.0.document.distance { table } else { &NONE }
    }
}

impl Table for Costs<'_> {
    fn width(&self) -> usize {
        1 + self.table().sites.len()
    }

    fn key_width(&self) -> usize {
        1
    }

    fn height(&self) -> usize {
        self.table().customers.len()
    }

    fn column(&self, column: usize) -> (String, Input) {
        match column.checked_sub(1) {
            None => ("Customer".into(), Input::ReadOnly),
            Some(site) => (self.table().sites[site].clone(), Input::Number),
        }
    }

    fn cell(&self, row: usize, column: usize) -> Cell {
        match column.checked_sub(1).map(|site| self.table().costs[row][site]) {
            None => Cell::Given(self.table().customers[row].clone()),
            Some(cost) => cost.map_or_else(|| Cell::Implied(FORBIDDEN.into()), Cell::number),
        }
    }

    fn fill(&self, block: &Block) -> Result<Edit, InputError> {
        let mut table = self.table().clone();
        for entry in block.changes(self)?.iter().flat_map(|(_, entries)| entries) {
            let row = table.costs.get_mut(entry.row);
            let row = row.ok_or_else(|| entry.fault("there is no such customer."))?;
            let is_forbidden = [FORBIDDEN, "-"].contains(&entry.text);
            row[entry.column - 1] = if is_forbidden { None } else { entry.optional_amount()? };
        }
        Ok(Edit::SetDistance(Distance::Table(Rc::new(table))))
    }

    fn element(&self, row: usize) -> Option<Element> {
        self.0.network.node(self.table().customers.get(row)?).map(Element::Node)
    }

    fn remark(&self) -> Option<&'static str> {
        Some(
            "The cost for each unit of demand, from the column's site. An empty cell forbids the pair.",
        )
    }
}
