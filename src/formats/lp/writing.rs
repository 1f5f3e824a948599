//! What the LP and MPS writers share: legal names, and numbers that read back exactly.

use super::names;
use crate::model::mip::Model;
use crate::model::mip::names::Names;

/// A model's names as a file has them.
pub struct Written {
    pub variables: Vec<String>,
    pub rows: Vec<String>,
    pub objective: String,
}

impl Written {
    pub fn new(model: &Model, is_legal: fn(&str) -> bool) -> Self {
        let variables: Vec<&str> = model.variables.iter().map(|variable| &*variable.name).collect();
        let rows: Vec<&str> = model.rows.iter().map(|row| &*row.name).collect();
        let mut row_names = Names::default();
        Self {
            variables: Names::default().legalise(&variables, is_legal),
            rows: row_names.legalise(&rows, is_legal),
            objective: row_names.distinct("obj"),
        }
    }

    /// The model's comments, then one for each name that had to change.
    pub fn heading(&self, model: &Model, mark: char) -> Vec<String> {
        let variables = model.variables.iter().zip(&self.variables);
        let variables = variables.map(|(variable, written)| ("Variable", written, &variable.name));
        let rows =
            model.rows.iter().zip(&self.rows).map(|(row, written)| ("Row", written, &row.name));
        let changed = variables.chain(rows).filter(|(_, written, original)| written != original);
        let aliases =
            changed.map(|(what, written, original)| names::alias(what, written, original));
        model.comments.iter().cloned().chain(aliases).map(|text| format!("{mark} {text}")).collect()
    }
}

pub fn number(value: f64) -> String {
    let is_moderate = value == 0.0 || (1e-4..1e12).contains(&value.abs());
    if is_moderate { format!("{}", value + 0.0) } else { format!("{value:e}") }
}
