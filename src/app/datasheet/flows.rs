//! A row for each flow. One unit between all pairs is shown row by row, and listed once it is edited.

use std::collections::HashSet;
use std::ops::Range;

use super::{Block, Cell, Input, Table, free_pair};
use crate::app::editor::Edit;
use crate::model::number::Expected;
use crate::model::{Flow, Flows, InputError};
use crate::present::playback::Drawing;

pub struct FlowList<'a>(pub &'a Drawing);

impl FlowList<'_> {
    fn flow(&self, row: usize) -> Flow {
        let nodes = &self.0.document.nodes;
        if let Flows::Listed(flows) = &self.0.document.flows {
            return flows[row].clone();
        }
        let (from, other) = (row / (nodes.len() - 1), row % (nodes.len() - 1));
        let to = other + usize::from(other >= from);
        Flow { from: nodes[from].id.clone(), to: nodes[to].id.clone(), amount: 1.0 }
    }

    fn listed(&self) -> Vec<Flow> {
        (0..self.height()).map(|row| self.flow(row)).collect()
    }
}

impl Table for FlowList<'_> {
    fn width(&self) -> usize {
        3
    }

    fn key_width(&self) -> usize {
        2
    }

    fn height(&self) -> usize {
        let nodes = self.0.document.nodes.len();
        match &self.0.document.flows {
            Flows::Listed(flows) => flows.len(),
            Flows::AllPairs => nodes * nodes.saturating_sub(1),
        }
    }

    fn column(&self, column: usize) -> (String, Input) {
        let input = if column < 2 { Input::Text } else { Input::Number };
        (["From", "To", "Amount"][column].into(), input)
    }

    fn cell(&self, row: usize, column: usize) -> Cell {
        let Flow { from, to, amount } = self.flow(row);
        match column {
            0 => Cell::Given(from),
            1 => Cell::Given(to),
            _ => Cell::number(amount),
        }
    }

    fn fill(&self, block: &Block) -> Result<Edit, InputError> {
        let (mut flows, changes) = (self.listed(), block.changes(self)?);
        if changes.is_empty() {
            return Ok(Edit::Batch(Vec::new()));
        }
        for (row, entries) in changes {
            if row >= self.height() {
                flows.push(Flow { from: String::new(), to: String::new(), amount: 1.0 });
            }
            let last = flows.len() - 1;
            let flow = &mut flows[row.min(last)];
            for entry in &entries {
                match entry.column {
                    0 => flow.from = entry.node(self.0).map(|_| entry.text.into())?,
                    1 => flow.to = entry.node(self.0).map(|_| entry.text.into())?,
                    _ => flow.amount = entry.number(Expected::Amount)?,
                }
            }
            if flow.from.is_empty() || flow.to.is_empty() {
                return Err(entries[0].fault("a new flow needs both of its nodes."));
            }
        }
        Ok(Edit::SetFlows(Flows::Listed(flows)))
    }

    fn can_add(&self) -> bool {
        self.0.document.nodes.len() > 1 && self.0.document.flows != Flows::AllPairs
    }

    fn add(&self) -> Option<Edit> {
        let flows = self.listed();
        let pairs: HashSet<(&str, &str)> = flows.iter().map(|it| (&*it.from, &*it.to)).collect();
        let (from, to) = free_pair(self.0, |from, to| pairs.contains(&(from, to)))?;
        let [from, to] = [from, to].map(|end| self.0.document.nodes[end.0].id.clone());
        let flows = flows.iter().cloned().chain([Flow { from, to, amount: 1.0 }]);
        Some(Edit::SetFlows(Flows::Listed(flows.collect())))
    }

    fn delete(&self, rows: Range<usize>) -> Edit {
        let kept = (0..self.height()).filter(|row| !rows.contains(row));
        Edit::SetFlows(Flows::Listed(kept.map(|row| self.flow(row)).collect()))
    }
}
