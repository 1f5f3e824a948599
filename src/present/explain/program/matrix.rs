//! A model's matrix, sorted so that its blocks show: the master's columns and rows come first.

use crate::model::Kind;
use crate::model::mip::{Mip, Place};
use crate::present::explain::{Atom, figure};

/// The most columns or rows that are drawn.
const MOST: usize = 48;

pub struct Matrix {
    pub columns: Vec<Column>,
    /// The objective, and then the constraints.
    pub rows: Vec<Row>,
}

pub struct Column {
    pub name: String,
    pub is_integer: bool,
    /// `None` for the master's.
    pub block: Option<usize>,
}

pub struct Row {
    pub name: String,
    pub block: Option<usize>,
    /// By column. A zero is blank.
    pub cells: Vec<String>,
    /// Such as `≤ 4`.
    pub side: String,
}

impl Matrix {
    pub fn of(mip: &Mip) -> Option<Self> {
        let model =
            Some(&mip.model).filter(|model| model.variables.len().max(model.rows.len()) <= MOST)?;
        let block_of = |variable: usize| match mip.places[variable] {
            Place::Master { .. } => None,
            Place::Block { block, .. } => Some(block),
        };
        let mut order: Vec<usize> = (0..model.variables.len()).collect();
        order.sort_by_cached_key(|&variable| block_of(variable));
        let cells = |terms: &[(usize, f64)]| {
            let cell = |&at: &usize| match terms.iter().find(|term| term.0 == at) {
                Some(&(_, weight)) if weight != 0.0 => figure(weight),
                _ => String::new(),
            };
            order.iter().map(cell).collect()
        };
        let name = if mip.maximise { "max" } else { "min" }.into();
        let costs: Vec<_> = model.variables.iter().map(|x| x.cost).enumerate().collect();
        let mut rows = vec![Row { name, block: None, cells: cells(&costs), side: String::new() }];
        rows.extend(model.rows.iter().map(|row| Row {
            name: row.name.clone(),
            block: row.terms.iter().find_map(|term| block_of(term.0)),
            cells: cells(&row.terms),
            side: format!("{}{}", Atom::from(row.op), figure(row.rhs)).trim_start().into(),
        }));
        rows.sort_by_cached_key(|row| row.block);
        let column = |&at: &usize| Column {
            name: model.variables[at].name.clone(),
            is_integer: model.variables[at].integer,
            block: block_of(at),
        };
        Some(Self { columns: order.iter().map(column).collect(), rows })
    }

    /// The model with one continuous variable moved into the master, or out of it.
    pub fn toggled(&self, model: &str, name: &str) -> Kind {
        let continuous = self.columns.iter().filter(|column| !column.is_integer);
        let chosen = continuous.filter(|column| column.block.is_none() != (column.name == name));
        let master = chosen.map(|column| column.name.clone()).collect();
        Kind::Mip { model: model.into(), master }
    }
}
