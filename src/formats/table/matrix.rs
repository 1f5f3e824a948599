//! Matrices of distances or flows: with or without labels, full or as one triangle.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::grid::Row;
use super::kind::is_staircase;
use super::layout::Table;
use super::merge::Merge;
use super::sides::{is_square, margin};
use super::words::{self, Meaning};
use super::{Role, TableKind};
use crate::formats::Topic;
use crate::formats::message::{at_line, excerpt};
use crate::model::{Arc, CostTable, Distance, InputError, limits};

type Values = Vec<Vec<Option<f64>>>;

impl Merge {
    pub fn add_matrix<'a>(&mut self, table: &Table<'a>) -> Result<(), InputError> {
        let role = if table.kind == TableKind::Distances { Role::Cost } else { Role::Amount };
        let mut columns = table.columns(role);
        let (margins, rows): (Vec<Row>, Vec<Row>) =
            table.frame.rows.iter().partition(|&&row| margin(table, row).is_some());
        if columns.is_empty() || rows.is_empty() {
            return Err(InputError("The matrix has no numbers.".into()));
        }
        limits::check("costs", rows.len() * columns.len(), limits::LISTED_COSTS)?;
        let known = self.draft.document.nodes.len();
        let (down, mut across) = self.labels(table, &rows, &columns)?;
        let places: HashMap<usize, usize> = across.iter().copied().zip(columns.clone()).collect();
        match down.iter().position(|node| !places.contains_key(node)) {
            // The same nodes, perhaps in another order.
            None if down.len() == across.len() => {
                (columns, across) = (down.iter().map(|node| places[node]).collect(), down.clone());
            }
            Some(odd) if table.frame.is_square && down.len() == across.len() => {
                let (line, name) = (rows[odd].line(), excerpt(&self.node(down[odd]).id));
                self.warn(format!(
                    "Line {line}: \"{name}\" names a row, but no column. Is it misspelt?"
                ));
            }
            _ => {}
        }
        let mut values = values(table, &rows, &columns, down == across)?;
        if role == Role::Amount {
            let amounts = pairs(&down, &across, &values).filter(|pair| pair.1 > 0.0);
            return amounts.into_iter().try_for_each(|(ends, amount)| self.add_flow(ends, amount));
        }
        self.complete(&mut values, &rows, &down, &across);
        if !self.is_location {
            return self.add_as_arcs(&down, &across, &values);
        }
        let (customers, sites) = match table.took(Topic::Rows, "sites") {
            true => {
                let column = |at: usize| values.iter().map(|row| row[at]).collect();
                values = (0..across.len()).map(column).collect();
                (&across, &down)
            }
            false => (&down, &across),
        };
        self.use_distances(customers, sites, values, known);
        for (&row, &node) in rows.iter().zip(&down) {
            for (role, meaning) in
                [(Role::Demand, Meaning::Demand), (Role::FixedCost, Meaning::FixedCost)]
            {
                if let Some(column) = table.column(role) {
                    self.set_field(table, row, column, node, meaning)?;
                }
            }
        }
        for row in margins {
            match margin(table, row) {
                Some(Meaning::Capacity) | None => self.warn("Capacities are ignored."),
                Some(field) => columns.iter().zip(&across).try_for_each(|(&column, &node)| {
                    self.set_field(table, row, column, node, field)
                })?,
            }
        }
        Ok(())
    }

    fn set_field<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        column: usize,
        node: usize,
        field: Meaning,
    ) -> Result<(), InputError> {
        let value =
            table.number(row, column)?.ok_or_else(|| table.expected(row, column, "a number"));
        let node = self.node(node);
        *(if field == Meaning::Demand { &mut node.demand } else { &mut node.fixed_cost }) = value?;
        Ok(())
    }

    /// The nodes of the rows and of the columns. Unlabelled ones are the known nodes, in order.
    fn labels<'a>(
        &mut self,
        table: &Table<'a>,
        rows: &[Row<'a>],
        columns: &[usize],
    ) -> Result<(Vec<usize>, Vec<usize>), InputError> {
        let known = self.draft.document.nodes.len();
        let may_add = known == 0 || !self.are_nodes_listed && table.kind == TableKind::Distances;
        let (label, square) = (table.column(Role::Name), is_square(table));
        let top = rows[0].line().saturating_sub(1).max(1);
        let mut across = Vec::new();
        if table.frame.has_header {
            for &column in columns {
                let heading = &table.frame.headings[column];
                if !(1..=limits::NAME_LETTERS).contains(&heading.chars().count()) {
                    return Err(at_line(
                        top,
                        format!("{} needs a short name.", table.title(column)),
                    ));
                }
                across.push(self.mention(heading, top, may_add)?);
            }
        }
        let numbered = |merge: &mut Self, prefix: &str, count: usize| match known {
            0 => {
                (1..=count).map(|number| merge.find_or_add(&format!("{prefix}{number}"))).collect()
            }
            _ if known == count => Ok((0..count).collect()),
            _ => Err(InputError(format!(
                "The matrix has no labels, and its size, {count}, is not the number of nodes, {known}."
            ))),
        };
        let are_sites = table.took(Topic::Rows, "sites");
        let down: Vec<usize> = match label {
            Some(column) => {
                let node =
                    |&row: &Row<'a>| self.mention(&table.name(row, column)?, row.line(), may_add);
                rows.iter().map(node).collect::<Result<_, _>>()?
            }
            None if across.len() == rows.len() => across.clone(),
            None => numbered(self, if square || are_sites { "" } else { "c" }, rows.len())?,
        };
        if across.is_empty() {
            let prefix = if are_sites {
                "c"
            } else if label.is_some() {
                "s"
            } else {
                ""
            };
            across = if square { down.clone() } else { numbered(self, prefix, columns.len())? };
        }
        for (nodes, side) in [(&down, "rows"), (&across, "columns")] {
            let mut seen = HashSet::new();
            if let Some(at) = nodes.iter().position(|node| !seen.insert(node)) {
                let line = if side == "rows" { rows[at].line() } else { top };
                let name = excerpt(&self.node(nodes[at]).id);
                return Err(at_line(line, format!("two {side} are named \"{name}\".")));
            }
        }
        Ok((down, across))
    }

    /// Fills in the diagonal and mirrors a triangle. Any other gap forbids its pair.
    fn complete(&mut self, values: &mut Values, rows: &[Row], down: &[usize], across: &[usize]) {
        let size = values.len();
        let upper = || (0..size).flat_map(|i| (i + 1..size).map(move |j| (i, j)));
        if down == across {
            if upper().all(|(i, j)| values[i][j].is_none())
                || upper().all(|(i, j)| values[j][i].is_none())
            {
                for (i, j) in upper() {
                    let value = values[i][j].or(values[j][i]);
                    (values[i][j], values[j][i]) = (value, value);
                }
            } else if self.is_location && upper().any(|(i, j)| values[i][j] != values[j][i]) {
                self.warn("The matrix is not symmetric, so it matters whether its rows are customers (the default) or sites.");
            }
        }
        let mut gaps = Vec::new();
        for ((row, values), from) in rows.iter().zip(values).zip(down) {
            for (value, to) in values.iter_mut().zip(across).filter(|(value, _)| value.is_none()) {
                *value = (from == to).then_some(0.0);
                gaps.extend((from != to && gaps.is_empty()).then_some(row.line()));
            }
        }
        if let Some(line) = gaps.first().filter(|_| self.is_location) {
            self.warn(format!("Line {line}: a pair that has no number is taken as forbidden."));
        }
    }

    /// The kinds that route flows have no table of distances, so each entry is an arc.
    fn add_as_arcs(
        &mut self,
        down: &[usize],
        across: &[usize],
        values: &Values,
    ) -> Result<(), InputError> {
        let is_symmetric = down == across
            && (0..values.len()).all(|i| (0..i).all(|j| values[i][j] == values[j][i]));
        let document = &mut self.draft.document;
        // As in a matrix of adjacency, 0 is no arc.
        let listed = pairs(down, across, values).filter(|pair| pair.1 > 0.0);
        for ([from, to], cost) in listed.filter(|([from, to], _)| !is_symmetric || from < to) {
            limits::check("arcs", document.arcs.len() + 1, limits::ARCS)?;
            let ends = Arc::new(&document.nodes[from].id, &document.nodes[to].id);
            document.arcs.push(Arc { cost: Some(cost), directed: !is_symmetric, ..ends });
        }
        self.warn(
            "Each positive entry of the matrix is taken as an arc, from its row to its column.",
        );
        Ok(())
    }

    fn use_distances(&mut self, customers: &[usize], sites: &[usize], costs: Values, known: usize) {
        let nodes = &mut self.draft.document.nodes;
        let [is_customer, is_site] =
            [customers, sites].map(|side| side.iter().collect::<HashSet<_>>());
        for (position, node) in nodes.iter_mut().enumerate().skip(known) {
            node.site = is_site.contains(&position);
            node.demand = f64::from(is_customer.contains(&position));
        }
        let is_listed = |position| is_customer.contains(&position) || is_site.contains(&position);
        let absent =
            (0..known).find(|&position| !is_listed(position)).map(|at| excerpt(&nodes[at].id));
        let ids = |side: &[usize]| side.iter().map(|&node| nodes[node].id.clone()).collect();
        let table = CostTable { customers: ids(customers), sites: ids(sites), costs };
        let old =
            std::mem::replace(&mut self.draft.document.distance, Distance::Table(Rc::new(table)));
        if matches!(old, Distance::Table(_)) {
            self.warn("This matrix replaces an earlier one.");
        }
        if let Some(name) = absent {
            self.warn(format!("Nodes that the matrix lacks, such as \"{name}\", take no part."));
        }
    }
}

fn values<'a>(
    table: &Table<'a>,
    rows: &[Row<'a>],
    columns: &[usize],
    is_square: bool,
) -> Result<Values, InputError> {
    // A typed upper triangle starts each row at the left, so its rows end together.
    let is_shifted = is_square && is_staircase(&table.frame);
    let read = |&row: &Row<'a>| {
        let value = |&column: &usize| match words::is_no_value(table.frame.cell(row, column).text) {
            true => Ok(None),
            false => table.number(row, column),
        };
        let mut values = columns.iter().map(value).collect::<Result<Vec<_>, _>>()?;
        if is_shifted {
            let is_empty = |&&column: &&usize| table.frame.cell(row, column).text.is_empty();
            values.rotate_right(columns.iter().rev().take_while(is_empty).count());
        }
        Ok(values)
    };
    rows.iter().map(read).collect()
}

/// Each entry between two different nodes.
fn pairs(
    down: &[usize],
    across: &[usize],
    values: &Values,
) -> impl Iterator<Item = ([usize; 2], f64)> {
    let row = move |(&from, values): (&usize, &'_ Vec<Option<f64>>)| {
        let entries = across.iter().zip(values).filter(|(to, _)| **to != from);
        entries.filter_map(|(&to, value)| Some(([from, to], (*value)?))).collect::<Vec<_>>()
    };
    down.iter().zip(values).flat_map(row)
}
