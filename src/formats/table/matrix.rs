//! Matrices of distances or flows: with or without labels, full or as one triangle.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::grid::Row;
use super::kind::is_staircase;
use super::layout::Table;
use super::merge::Merge;
use super::{Role, TableKind, words};
use crate::formats::message::at_line;
use crate::formats::{ReadError, Topic};
use crate::model::{Arc, CostTable, Distance, InputError, limits};

/// A value, or none, for each pair of a row's node and a column's.
pub struct Matrix {
    pub down: Vec<usize>,
    pub across: Vec<usize>,
    pub values: Vec<Vec<Option<f64>>>,
}

impl Matrix {
    pub fn transposed(self) -> Self {
        let column = |at: usize| self.values.iter().map(|row| row[at]).collect();
        let values = (0..self.across.len()).map(column).collect();
        Self { down: self.across, across: self.down, values }
    }

    /// Each value, with its two nodes.
    fn entries(&self) -> impl Iterator<Item = ([usize; 2], f64)> {
        self.down.iter().zip(&self.values).flat_map(move |(&from, values)| {
            let row = self.across.iter().zip(values);
            row.filter_map(move |(&to, value)| Some(([from, to], (*value)?)))
        })
    }

    fn above_diagonal(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = if self.down == self.across { self.down.len() } else { 0 };
        (0..size).flat_map(move |i| (i + 1..size).map(move |j| (i, j)))
    }

    fn is_symmetric(&self) -> bool {
        self.down == self.across
            && self.above_diagonal().all(|(i, j)| self.values[i][j] == self.values[j][i])
    }

    /// Whether a name on both sides is one place. Customer 1 and site 1 may well be two.
    fn has_same_places(&self) -> bool {
        self.entries().all(|([from, to], value)| from != to || value == 0.0)
    }

    /// Mirrors a triangle, whose other half may be written as zeros, and fills in the diagonal.
    fn complete(&mut self) {
        if !self.has_same_places() {
            return;
        }
        let is_blank =
            |value: Option<f64>| value.is_none() || value == Some(0.0) && self.down.len() > 2;
        let lacks_upper = self.above_diagonal().all(|(i, j)| is_blank(self.values[i][j]));
        let lacks_lower = self.above_diagonal().all(|(i, j)| is_blank(self.values[j][i]));
        for (i, j) in self.above_diagonal().filter(|_| lacks_upper || lacks_lower) {
            let (upper, lower) = (self.values[i][j], self.values[j][i]);
            let value = if lacks_upper { lower.or(upper.filter(|_| lacks_lower)) } else { upper };
            (self.values[i][j], self.values[j][i]) = (value, value);
        }
        for (values, from) in self.values.iter_mut().zip(&self.down) {
            let own = values.iter_mut().zip(&self.across).filter(|(_, to)| from == *to);
            own.for_each(|(value, _)| *value = Some(0.0));
        }
    }

    /// Two places with a zero between them, although they are not equally far from the others.
    fn suspect_zero(&self) -> Option<[usize; 2]> {
        let is_suspect = |&(i, j): &(usize, usize)| {
            [self.values[i][j], self.values[j][i]].contains(&Some(0.0))
                && self.values[i] != self.values[j]
        };
        let (i, j) = self.above_diagonal().find(is_suspect)?;
        self.has_same_places().then(|| [self.down[i], self.down[j]])
    }
}

impl Merge<'_> {
    pub fn add_matrix<'a>(&mut self, table: &Table<'a>) -> Result<(), ReadError> {
        let role = if table.kind == TableKind::Distances { Role::Cost } else { Role::Amount };
        let mut columns = table.columns(role);
        let rows = table.body();
        if rows.is_empty() && !table.margins.is_empty() {
            self.match_names(table)?;
            let top = table.frame.rows[0].line().saturating_sub(1);
            let node =
                |&column: &usize| self.mention(table, &table.frame.headings[column], top, true);
            let across = columns.iter().map(node).collect::<Result<Vec<_>, _>>()?;
            return self.take_margins(table, &columns, &across);
        }
        if columns.is_empty() || rows.is_empty() {
            return Err(ReadError::new("The matrix has no numbers."));
        }
        limits::check("costs", rows.len().saturating_mul(columns.len()), limits::LISTED_COSTS)?;
        self.match_names(table)?;
        let (down, mut across) = self.labels(table, &rows, &columns)?;
        let places: HashMap<usize, usize> = across.iter().copied().zip(columns.clone()).collect();
        // The same nodes, perhaps in another order.
        if down.len() == across.len() && down.iter().all(|node| places.contains_key(node)) {
            (columns, across) = (down.iter().map(|node| places[node]).collect(), down.clone());
        }
        let values = values(table, &rows, &columns, down == across)?;
        for role in Role::MARGINS {
            for (&row, &node) in rows.iter().zip(&down) {
                self.take_field(table, row, table.column(role), node, role)?;
            }
        }
        self.take_margins(table, &columns, &across)?;
        let matrix = Matrix { down, across, values };
        if role == Role::Cost {
            return self.add_costs(table, matrix);
        }
        let mut amounts =
            matrix.entries().filter(|&([from, to], amount)| from != to && amount > 0.0);
        Ok(amounts.try_for_each(|(ends, amount)| self.add_flow(ends, amount))?)
    }

    fn take_margins(
        &mut self,
        table: &Table,
        columns: &[usize],
        across: &[usize],
    ) -> Result<(), ReadError> {
        for &(at, role) in &table.margins {
            for (&column, &node) in columns.iter().zip(across) {
                self.take_field(table, table.frame.rows[at], Some(column), node, role)?;
            }
        }
        Ok(())
    }

    /// The nodes of the rows and of the columns. Unlabelled ones are the known nodes, in order.
    fn labels<'a>(
        &mut self,
        table: &Table<'a>,
        rows: &[Row<'a>],
        columns: &[usize],
    ) -> Result<(Vec<usize>, Vec<usize>), ReadError> {
        let known = self.draft.document.nodes.len();
        let may_add = known == 0 || table.kind == TableKind::Distances;
        let label = table.column(Role::Name);
        let top = rows[0].line().saturating_sub(1).max(1);
        let mut across = Vec::new();
        for &column in columns.iter().filter(|_| table.frame.has_header) {
            let heading = &table.frame.headings[column];
            if !(1..=limits::NAME_LETTERS).contains(&heading.chars().count()) {
                let message = format!("{} needs a short name.", table.title(column));
                return Err(at_line(top, message).into());
            }
            across.push(self.mention(table, heading, top, may_add)?);
        }
        let numbered = |merge: &mut Self, prefix: &str, count: usize, others: &[usize]| {
            let rest: Vec<usize> = (0..known).filter(|node| !others.contains(node)).collect();
            match rest.len() {
                _ if known == count => Ok((0..count).collect()),
                0 => (1..=count)
                    .map(|number| merge.find_or_add(&format!("{prefix}{number}")))
                    .collect(),
                left if left == count => Ok(rest),
                _ => Err(InputError(format!(
                    "The matrix has no labels, and its size, {count}, is not the number of nodes, {known}."
                ))),
            }
        };
        let are_sites = table.took(Topic::Rows, "sites");
        // Without labels on both sides, only zeros on the diagonal show that the places are the same.
        let is_zero = |(&row, &column): (&Row<'a>, &usize)| {
            table.number_or_gap(row, column).is_ok_and(|it| it.unwrap_or(0.0) == 0.0)
        };
        let is_square = rows.len() == columns.len()
            && (table.kind == TableKind::FlowMatrix
                || is_staircase(&table.frame)
                || rows.iter().zip(columns).all(is_zero));
        let down: Vec<usize> = match label {
            Some(column) => {
                if table.frame.is_square && rows.len() == across.len() {
                    self.match_odd_row(table, rows, column, &across)?;
                }
                let node = |&row: &Row<'a>| {
                    self.mention(table, &table.name(row, column)?, row.line(), may_add)
                };
                rows.iter().map(node).collect::<Result<_, _>>()?
            }
            None if is_square && !across.is_empty() => across.clone(),
            None => {
                numbered(self, if is_square || are_sites { "" } else { "c" }, rows.len(), &across)?
            }
        };
        if across.is_empty() {
            let prefix = match label {
                _ if are_sites => "c",
                Some(_) => "s",
                None => "",
            };
            across = match is_square {
                true => down.clone(),
                false => numbered(self, prefix, columns.len(), &down)?,
            };
        }
        for (nodes, side) in [(&down, "rows"), (&across, "columns")] {
            let mut seen = HashSet::new();
            if let Some(at) = nodes.iter().position(|node| !seen.insert(node)) {
                let line = if side == "rows" { rows[at].line() } else { top };
                let name = self.quoted(nodes[at]);
                return Err(at_line(line, format!("two {side} are named {name}.")).into());
            }
        }
        Ok((down, across))
    }

    /// In a square, a row that names no column is likely the column in its place, misspelt.
    fn match_odd_row<'a>(
        &mut self,
        table: &Table<'a>,
        rows: &[Row<'a>],
        label: usize,
        across: &[usize],
    ) -> Result<(), ReadError> {
        let names: HashSet<String> = table.names_in(label).into_iter().collect();
        let headings: HashSet<String> =
            across.iter().map(|&at| words::loose(self.id(at))).collect();
        for (&row, &node) in rows.iter().zip(across) {
            let name = table.name(row, label)?;
            if self.find(&name).is_none()
                && !headings.contains(&words::loose(&name))
                && !names.contains(&words::loose(self.id(node)))
            {
                self.offer_name(table, &name, node, row.line())?;
            }
        }
        Ok(())
    }

    /// Takes a matrix as the problem's distances, or as arcs where that is what it lists.
    pub fn add_costs(&mut self, table: &Table, mut matrix: Matrix) -> Result<(), ReadError> {
        matrix.complete();
        if !self.is_location {
            return Ok(self.add_as_arcs(&matrix)?);
        }
        if let Some(ends) = matrix.suspect_zero().filter(|_| table.kind.is_matrix()) {
            let [from, to] = ends.map(|node| self.quoted(node));
            let text = format!(
                "The matrix has a zero between {from} and {to}. Is it an adjacency matrix, where \
                 zero is no road?"
            );
            let choices = [("no-road", "Zero is no road"), ("free", "Zero is a free trip")];
            if table.require_answer(Topic::Zeros, &text, &choices)? == "no-road" {
                return Ok(self.add_as_arcs(&matrix)?);
            }
        }
        if table.took(Topic::Rows, "sites") {
            matrix = matrix.transposed();
        } else if table.kind.is_matrix()
            && !table.took(Topic::Rows, "customers")
            && !(matrix.is_symmetric() && matrix.has_same_places())
        {
            let why =
                if matrix.down == matrix.across { "The matrix is not symmetric. " } else { "" };
            let choices = [("customers", "Rows are customers"), ("sites", "Rows are sites")];
            let text = format!("{why}Are the rows customers or sites?");
            table.require_answer(Topic::Rows, &text, &choices)?;
        }
        if self.matrix.is_some()
            && !self.later_counts("An earlier table gives the distances too.")?
        {
            return Ok(());
        }
        let gaps = matrix.values.iter().flatten().filter(|value| value.is_none()).count();
        if gaps > 0 {
            self.warn(format!(
                "A site can't serve a customer where no number is given: {gaps} of {} pairs.",
                matrix.down.len() * matrix.across.len()
            ));
        }
        let ids = |side: &[usize]| side.iter().map(|&node| self.id(node).to_string()).collect();
        let (customers, sites) = (ids(&matrix.down), ids(&matrix.across));
        let costs = CostTable { customers, sites, costs: matrix.values };
        self.draft.document.distance = Distance::Table(Rc::new(costs));
        self.matrix = Some([matrix.down, matrix.across].map(HashSet::from_iter));
        Ok(())
    }

    /// Each positive entry is an arc, as in a matrix of adjacency.
    fn add_as_arcs(&mut self, matrix: &Matrix) -> Result<(), InputError> {
        let is_symmetric = matrix.is_symmetric();
        let document = &mut self.draft.document;
        let is_arc = |&([from, to], cost): &([usize; 2], f64)| {
            cost > 0.0 && from != to && (!is_symmetric || from < to)
        };
        for ([from, to], cost) in matrix.entries().filter(is_arc) {
            limits::check("arcs", document.arcs.len() + 1, limits::ARCS)?;
            let ends = Arc::new(&document.nodes[from].id, &document.nodes[to].id);
            document.arcs.push(Arc { cost: Some(cost), directed: !is_symmetric, ..ends });
        }
        self.warn("Each positive entry is taken as an arc, from its row to its column.");
        Ok(())
    }
}

fn values<'a>(
    table: &Table<'a>,
    rows: &[Row<'a>],
    columns: &[usize],
    is_square: bool,
) -> Result<Vec<Vec<Option<f64>>>, InputError> {
    // A typed upper triangle starts each row at the left, so its rows end together.
    let is_shifted = is_square && is_staircase(&table.frame);
    let read = |&row: &Row<'a>| {
        let values = columns.iter().map(|&column| table.number_or_gap(row, column));
        let mut values = values.collect::<Result<Vec<_>, _>>()?;
        if is_shifted {
            let is_empty = |&&column: &&usize| table.frame.cell(row, column).text.is_empty();
            values.rotate_right(columns.iter().rev().take_while(is_empty).count());
        }
        Ok(values)
    };
    rows.iter().map(read).collect()
}
