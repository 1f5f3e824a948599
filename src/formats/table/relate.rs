//! What the tables say about each other: which lists sites, and which side of a matrix they are on.

use std::collections::HashSet;

use super::layout::Table;
use super::words::{self, Meaning};
use super::{Role, TableKind, pairs};
use crate::formats::Topic;

/// The names that tables of nodes give as sites, and as customers.
#[derive(Default)]
pub struct Sides {
    sites: HashSet<String>,
    customers: HashSet<String>,
}

impl Sides {
    pub fn of(tables: &[Table]) -> Self {
        let mut sides = Self::default();
        for table in tables.iter().filter(|table| !table.margins.is_empty()) {
            let are_customers = table.has_margin(Role::Demand);
            let side = if are_customers { &mut sides.customers } else { &mut sides.sites };
            side.extend(table.column_names());
        }
        for table in tables.iter().filter(|table| table.kind == TableKind::Nodes) {
            let Some(column) = table.column(Role::Name) else { continue };
            for &row in &table.frame.rows {
                let is_given = |role| table.cell(row, role).value() > Some(0.0);
                let flag = table.has(Role::Site).then(|| table.cell(row, Role::Site).text);
                let is_site = flag.and_then(words::is_site);
                let name = words::loose(table.frame.cell(row, column).text);
                if is_site.unwrap_or(table.lists_sites || is_given(Role::FixedCost)) {
                    sides.sites.insert(name.clone());
                }
                if is_given(Role::Demand) || table.frame.meanings[column] == Some(Meaning::Customer)
                {
                    sides.customers.insert(name);
                }
            }
        }
        sides
    }

    /// Whether the first names are the customers and the second the sites, if the tables tell.
    pub fn are_customers(&self, first: &[String], second: &[String]) -> Option<bool> {
        let share = |names: &[String], side: &HashSet<String>| {
            names.iter().filter(|name| side.contains(*name)).count() as f64
                / names.len().max(1) as f64
        };
        let lean = |names| share(names, &self.customers) - share(names, &self.sites);
        let difference = lean(first) - lean(second);
        (difference.abs() >= 0.5).then_some(difference > 0.0)
    }
}

/// Settles which tables of nodes list the candidate sites, to go with customers listed elsewhere.
pub fn settle_site_lists(tables: &mut [Table]) {
    let is_nodes =
        |table: &Table| table.kind == TableKind::Nodes && !table.frame.grid.are_junctions;
    let has_arcs = tables.iter().any(|table| table.kind == TableKind::Arcs);
    let has_demands = |it: &&Table| is_nodes(it) && it.has(Role::Demand) && it.is_placed();
    let customers: HashSet<String> =
        tables.iter().filter(has_demands).flat_map(Table::names).collect();
    let is_alone = tables.iter().filter(|table| table.kind != TableKind::Ignored).count() < 2;
    for table in
        tables.iter_mut().filter(|table| is_nodes(table) && !is_alone && !table.has(Role::Site))
    {
        let frame = &table.frame;
        let names_sites = |column: usize| {
            frame.meanings[column] == Some(Meaning::Site)
                && (table.roles[column] == Role::Name || frame.is_unique(column))
        };
        let says_sites = (0..frame.width()).any(names_sites)
            || words::meaning(&frame.title) == Some(Meaning::Site);
        let is_priced = table.has(Role::FixedCost) || table.has(Role::Capacity);
        let answer = table.answer(Topic::Sites);
        table.lists_sites = answer
            .map_or(!table.has(Role::Demand) && (says_sites || is_priced), |word| word == "these");
        let is_apart = || {
            table.is_placed()
                && !table.has(Role::Demand)
                && !customers.is_empty()
                && table.names().iter().all(|name| !customers.contains(name))
        };
        if table.lists_sites {
            table.take(Topic::Sites, "these");
        } else if answer.is_none() && !has_arcs && is_apart() {
            let choices =
                [("these", "Only these are sites"), ("all", "The customers are sites too")];
            let text = "These places have no demand. Are they the candidate sites?";
            table.ask(Topic::Sites, text, &choices);
        }
    }
}

/// Settles which of the two columns of names in a list of pairs holds the customers.
pub fn settle_pair_sides(table: &mut Table, sides: &Sides) {
    let frame = &table.frame;
    let (Some(site), Some(customer)) = (table.column(Role::Site), table.column(Role::Customer))
    else {
        return;
    };
    if table.choices().iter().any(|(_, role)| matches!(role, Role::Site | Role::Customer)) {
        return;
    }
    let says = |column: usize, meaning| frame.meanings[column] == Some(meaning);
    let owner = |role| {
        let column = table.column(role)?;
        let [first, second] = [site, customer].map(|key| pairs::depends_on(frame, column, key));
        (first != second).then_some(first)
    };
    // Among the same places, distance runs from the site to the customer.
    let is_square = says(site, Meaning::From) && frame.distinct(site) == frame.distinct(customer);
    let is_swapped = (says(site, Meaning::Site) || says(customer, Meaning::Customer))
        .then_some(false)
        .or((says(site, Meaning::Customer) || says(customer, Meaning::Site)).then_some(true))
        .or(owner(Role::Demand))
        .or(owner(Role::FixedCost).or(owner(Role::Capacity)).map(|is_site| !is_site))
        .or(sides.are_customers(&table.names_in(site), &table.names_in(customer)))
        .or(is_square.then_some(false));
    match is_swapped {
        Some(true) => table.roles.swap(site, customer),
        Some(false) => {}
        None => {
            let choices = [site, customer].map(|at| (at, Role::Customer));
            table.ask_column("Which column names the customers?", &choices);
        }
    }
}

/// Settles whether the rows of a matrix of distances are customers or sites.
pub fn settle_rows(table: &mut Table, sides: &Sides) {
    let frame = &table.frame;
    let side = |text: &str| match words::meaning(text) {
        Some(Meaning::Customer | Meaning::Demand) => Some(true),
        Some(Meaning::Site | Meaning::Capacity) => Some(false),
        _ => None,
    };
    let label = table.column(Role::Name);
    let corner = label.and_then(|at| frame.headings[at].split(['/', '\\']).next());
    let first_row = label.and_then(|column| frame.sample(column).next());
    let first_heading = table.column(Role::Cost).map(|at| &*frame.headings[at]);
    let of_sites = [Role::FixedCost, Role::Capacity];
    let has_customer_rows =
        table.has(Role::Demand) || of_sites.iter().any(|&it| table.has_margin(it));
    let has_site_rows = table.has_margin(Role::Demand) || of_sites.iter().any(|&it| table.has(it));
    let are_customers = (table.answer(Topic::Rows).map(|answer| answer == "customers"))
        .or(has_customer_rows.then_some(true))
        .or(has_site_rows.then_some(false))
        .or(corner.and_then(side))
        .or(sides.are_customers(&table.names(), &table.column_names()))
        .or(first_row.and_then(|cell| side(cell.text)))
        .or(first_heading.and_then(side).map(|customers| !customers));
    // Otherwise it is asked once the numbers are read, since a symmetric matrix needs no answer.
    if let Some(are_customers) = are_customers {
        table.take(Topic::Rows, if are_customers { "customers" } else { "sites" });
    }
}
