//! A start for the simplex method, by a change of variables, since neither engine takes a basis.
//!
//! A master's θ lies above its cuts, and ends on one of them. From the usual start that costs a pivot
//! and a row of the basis for every θ. So θ is written as its newest cut plus a slack, and that row goes.
//!
//! A floor under θ would then become a row in its place, though few floors bind. So a master that uses
//! this keeps its floors among its cuts, and loads one only when it is violated.

use std::rc::Rc;

use super::{Program, Row};
use crate::model::{Comparison, Sort};

#[derive(Default)]
pub struct Substitution {
    /// By variable, the row Σ a·y − θ ≤ b that defines it, with its place. Empty if there is no θ.
    definitions: Vec<Option<(usize, Rc<Row>)>>,
    /// An equation's place, and the multiple of it that was taken from the costs.
    multiplier: Option<(usize, f64)>,
}

impl Substitution {
    /// With the program in the new variables, in which each θ's slack takes its place.
    pub fn of(program: &Program) -> Option<(Self, Program)> {
        program.columns.iter().any(|column| column.is_substitutable).then_some(())?;
        let mut change = Self { definitions: vec![None; program.columns.len()], multiplier: None };
        for (index, row) in program.rows.iter().enumerate() {
            if let Some(&(theta, _)) =
                row.terms.last().filter(|t| program.columns[t.0].is_substitutable)
            {
                change.definitions[theta] = Some((index, Rc::clone(row)));
            }
        }
        let mut changed = Program { columns: program.columns.clone(), rows: Vec::new() };
        changed.extend(program.rows.iter().map(|row| change.row(row)));
        for (theta, _, row) in change.defined() {
            let cost = changed.columns[theta].cost;
            let choices = row.terms.iter().filter(|term| term.0 != theta);
            choices.for_each(|&(choice, weight)| changed.columns[choice].cost += cost * weight);
            changed.columns[theta].lower = 0.0;
        }
        change.multiplier = changed.dualise_an_equation();
        Some((change, changed))
    }

    fn defined(&self) -> impl Iterator<Item = (usize, usize, &Row)> {
        let each = self.definitions.iter().enumerate();
        each.filter_map(|(theta, found)| found.as_ref().map(|(index, row)| (theta, *index, &**row)))
    }

    /// A row in the new variables. One that defines a θ comes out empty.
    pub fn row(&self, row: &Row) -> Row {
        let last = row.terms.last();
        let Some((_, base)) = last.and_then(|term| self.definitions.get(term.0)?.as_ref()) else {
            return row.clone();
        };
        let choices = &base.terms[..base.terms.len() - 1];
        match std::ptr::eq(row, &**base) {
            true => Row::new([], row.op, 0.0),
            false => {
                let terms = choices.iter().map(|term| (term.0, -term.1));
                Row::new(terms.chain(row.terms.iter().copied()), row.op, row.rhs - base.rhs)
            }
        }
    }

    /// Turns each slack back into its θ.
    pub fn restore_values(&self, values: &mut [f64]) {
        for (theta, _, row) in self.defined() {
            let slack = std::mem::take(&mut values[theta]);
            values[theta] = slack + row.violation(values).0;
        }
    }

    /// A θ's multipliers add up to its cost, which gives that of the row that went.
    pub fn restore_multipliers(&self, program: &Program, multipliers: &mut [f64]) {
        let mut rest: Vec<f64> = program.columns.iter().map(|column| -column.cost).collect();
        for (row, w) in program.rows.iter().zip(&*multipliers) {
            row.terms.last().into_iter().for_each(|term| rest[term.0] -= w);
        }
        self.defined().for_each(|(theta, index, _)| multipliers[index] = rest[theta]);
        self.multiplier
            .into_iter()
            .for_each(|(index, multiplier)| multipliers[index] += multiplier);
    }
}

impl Program {
    /// The cuts now reward every choice, so an engine would start with all of them open and close them
    /// one pivot at a time. Taking a multiple of a row like Σy = p from the costs leaves p rewarded.
    fn dualise_an_equation(&mut self) -> Option<(usize, f64)> {
        let index = self.rows.iter().position(|row| {
            row.op == Comparison::Equal && row.terms.iter().all(|term| term.1 == 1.0)
        })?;
        let row = &self.rows[index];
        let mut members: Vec<_> = row.terms.iter().map(|term| self.columns[term.0]).collect();
        members.sort_rising(|it| it.cost);
        let mut room = row.rhs - members.iter().map(|column| column.lower).sum::<f64>();
        let is_last = |column: &&super::Column| {
            room -= column.upper - column.lower;
            room < 0.0
        };
        let multiplier = members.iter().find(is_last)?.cost;
        row.terms.iter().for_each(|term| self.columns[term.0].cost -= multiplier);
        Some((index, multiplier))
    }
}
