//! What the tables say about each other: which lists sites, and which side of a matrix they are on.

use std::collections::HashSet;

use super::layout::Table;
use super::words::{self, Meaning};
use super::{Role, TableKind, pairs};
use crate::formats::{ReadOptions, Topic};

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
            let side = if table.has_margin(Role::Demand) {
                &mut sides.customers
            } else {
                &mut sides.sites
            };
            side.extend(
                table
                    .columns(Role::Cost)
                    .into_iter()
                    .map(|at| words::loose(&table.frame.headings[at])),
            );
        }
        for table in tables.iter().filter(|table| table.kind == TableKind::Nodes) {
            let Some(column) = table.column(Role::Name) else { continue };
            for &row in &table.frame.rows {
                let cell = |role| table.column(role).map(|at| table.frame.cell(row, at));
                let is_given = |role| {
                    cell(role).is_some_and(|it| it.numeral().is_some_and(|n| n.value(false) > 0.0))
                };
                let is_site = cell(Role::Site).and_then(|cell| words::is_site(cell.text));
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
    fn are_customers(&self, first: &[String], second: &[String]) -> Option<bool> {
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
pub fn settle_site_lists(tables: &mut [Table], options: &ReadOptions) {
    let is_nodes =
        |table: &Table| table.kind == TableKind::Nodes && !table.frame.grid.are_junctions;
    let has_arcs = tables.iter().any(|table| table.kind == TableKind::Arcs);
    let with_demand = tables
        .iter()
        .filter(|table| is_nodes(table) && table.has(Role::Demand) && table.is_placed());
    let customers: HashSet<String> = with_demand.flat_map(Table::names).collect();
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
        let answer = options.answer(Some(table.index), Topic::Sites);
        table.lists_sites = answer
            .map_or(!table.has(Role::Demand) && (says_sites || is_priced), |word| word == "these");
        let is_apart = || {
            table.is_placed()
                && !table.has(Role::Demand)
                && !customers.is_empty()
                && (!table.has(Role::Name)
                    || table.names().iter().all(|name| !customers.contains(name)))
        };
        if table.lists_sites {
            table.taken.push((Topic::Sites, "these".into()));
        } else if answer.is_none() && !has_arcs && is_apart() {
            let choices =
                [("these", "Only these are sites"), ("all", "The customers are sites too")];
            table.ask(
                Topic::Sites,
                "These places have no demand. Are they the candidate sites?",
                &choices,
            );
        }
    }
}

/// Whether a list of arcs leads only from sites to customers, so that it may be a list of pairs.
/// `Some(true)` is sure, and `None` leaves both readings.
pub fn lists_pairs(table: &Table, sides: &Sides) -> Option<bool> {
    let frame = &table.frame;
    let (Some(from), Some(to)) = (table.column(Role::From), table.column(Role::To)) else {
        return Some(false);
    };
    let (starts, ends) = (frame.distinct(from), frame.distinct(to));
    if !frame.has_header
        || !table.has(Role::Cost)
        || !starts.is_disjoint(&ends)
        || frame.grid.kind.is_some()
    {
        return Some(false);
    }
    if sides.are_customers(&table.names_in(from), &table.names_in(to)).is_some() {
        return Some(true);
    }
    let is_dense =
        starts.len().min(ends.len()) > 1 && 3 * frame.rows.len() >= 2 * starts.len() * ends.len();
    (!is_dense).then_some(false)
}

/// Settles which of the two columns of names in a list of pairs holds the customers.
pub fn settle_pair_sides(table: &mut Table, sides: &Sides, options: &ReadOptions) {
    let frame = &table.frame;
    let (Some(site), Some(customer)) = (table.column(Role::Site), table.column(Role::Customer))
    else {
        return;
    };
    if table.choices(options).iter().any(|(_, role)| matches!(role, Role::Site | Role::Customer)) {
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
        None => table.ask_column(
            "Which column names the customers?",
            &[site, customer].map(|at| (at, Role::Customer)),
        ),
    }
}

/// Settles whether the rows of a matrix of distances are customers or sites.
pub fn settle_rows(table: &mut Table, sides: &Sides, options: &ReadOptions) {
    let frame = &table.frame;
    let side = |text: &str| match words::meaning(text) {
        Some(Meaning::Customer | Meaning::Demand) => Some(true),
        Some(Meaning::Site | Meaning::Capacity) => Some(false),
        _ => None,
    };
    let corner =
        table.column(Role::Name).and_then(|at| frame.headings[at].split(['/', '\\']).next());
    let rows = table.column(Role::Name).map_or(Vec::new(), |column| table.names_in(column));
    let first_row = table.column(Role::Name).and_then(|column| frame.sample(column).next());
    let headings: Vec<&String> =
        table.columns(Role::Cost).into_iter().map(|at| &frame.headings[at]).collect();
    let columns: Vec<String> = headings.iter().map(|heading| words::loose(heading)).collect();
    let of_sites = [Role::FixedCost, Role::Capacity];
    let are_customers =
        (options.answer(Some(table.index), Topic::Rows).map(|answer| answer == "customers"))
            .or((table.has(Role::Demand) || of_sites.iter().any(|&role| table.has_margin(role)))
                .then_some(true))
            .or((table.has_margin(Role::Demand) || of_sites.iter().any(|&role| table.has(role)))
                .then_some(false))
            .or(corner.and_then(side))
            .or(sides.are_customers(&rows, &columns))
            .or(first_row.and_then(|cell| side(cell.text)))
            .or(headings.first().and_then(|heading| side(heading)).map(|customers| !customers));
    match are_customers {
        Some(true) => table.taken.push((Topic::Rows, "customers".into())),
        Some(false) => table.taken.push((Topic::Rows, "sites".into())),
        // It is asked once the numbers are read, since a symmetric matrix needs no answer.
        None => {}
    }
}
