//! What the rows and the columns of a matrix stand for.

use super::grid::Row;
use super::layout::Table;
use super::words::{self, Meaning};
use super::{Role, TableKind};
use crate::formats::Topic;

/// What a row is, if it gives a field of each column's node, such as its fixed cost.
pub fn margin<'a>(table: &Table<'a>, row: Row<'a>) -> Option<Meaning> {
    let label = table.frame.cell(row, table.column(Role::Name)?).text;
    let fields = [Meaning::FixedCost, Meaning::Demand, Meaning::Capacity];
    words::exact_meaning(label).filter(|meaning| label.len() > 2 && fields.contains(meaning))
}

fn has_margin(table: &Table, meaning: Meaning) -> bool {
    table.frame.rows.iter().any(|&row| margin(table, row) == Some(meaning))
}

pub fn has_fixed_costs(table: &Table) -> bool {
    table.kind == TableKind::Distances
        && (table.has(Role::FixedCost) || has_margin(table, Meaning::FixedCost))
}

/// Whether the rows and the columns are the same nodes.
pub fn is_square(table: &Table) -> bool {
    let columns = table.columns(Role::Cost).len() + table.columns(Role::Amount).len();
    let lacks_labels = !table.frame.has_header || !table.has(Role::Name);
    table.frame.is_square || lacks_labels && columns == table.frame.rows.len()
}

/// Settles whether the rows are customers or sites.
pub fn settle_rows(table: &mut Table, answer: Option<&str>) {
    let frame = &table.frame;
    let side = |text: &str| match words::meaning(text) {
        Some(Meaning::Customer) => Some(true),
        Some(Meaning::Site) => Some(false),
        _ => None,
    };
    let corner = frame.headings.first().and_then(|corner| corner.split(['/', '\\']).next());
    let first_row = table.column(Role::Name).and_then(|column| frame.sample(column).next());
    let first_column = table.column(Role::Cost).map(|column| &frame.headings[column]);
    let are_customers = (answer.map(|answer| answer == "customers"))
        .or((table.has(Role::Demand) || has_margin(table, Meaning::FixedCost)).then_some(true))
        .or((table.has(Role::FixedCost) || has_margin(table, Meaning::Demand)).then_some(false))
        .or(corner.and_then(side))
        .or(first_row.and_then(|cell| side(cell.text)))
        .or(first_column.and_then(|heading| side(heading)).map(|customers| !customers));
    let columns = table.columns(Role::Cost).len();
    if are_customers.is_none() && !is_square(table) && !frame.rows.is_empty() {
        if table.frame.rows.len() <= columns {
            let choices = [("customers", "Rows are customers"), ("sites", "Rows are sites")];
            return table.ask(Topic::Rows, "Are the rows customers or sites?", &choices);
        }
        table
            .frame
            .warnings
            .push("The rows are taken as customers, and the columns as sites.".into());
    }
    let rows = if are_customers == Some(false) { "sites" } else { "customers" };
    table.taken.push((Topic::Rows, rows.into()));
}
