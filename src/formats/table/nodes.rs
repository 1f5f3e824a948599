//! Tables with a row for each node.

use std::collections::HashMap;

use super::Role;
use super::grid::Row;
use super::layout::Table;
use super::lists::{flag, number};
use super::merge::Merge;
use super::words::{self, Meaning};
use crate::formats::message::{at_line, excerpt};
use crate::model::{InputError, Lock, limits};

/// The columns of the horizontal and the vertical coordinate, if the table has them.
fn axes(table: &Table) -> Result<Option<[usize; 2]>, InputError> {
    let pairs = [[Role::Longitude, Role::Latitude], [Role::X, Role::Y]];
    for [across, up] in pairs {
        let (has, lacks) = match (table.column(across), table.column(up)) {
            (Some(across), Some(up)) => return Ok(Some([across, up])),
            (None, None) => continue,
            (Some(_), None) => (across.name(), up.name()),
            (None, Some(_)) => (up.name(), across.name()),
        };
        return Err(InputError(format!("There is a column for {has}, but none for {lacks}.")));
    }
    Ok(None)
}

/// Whether it is a table of candidate sites, to go with one of customers.
fn lists_sites(table: &Table) -> bool {
    let says_sites = |text: &str| words::meaning(text) == Some(Meaning::Site);
    let heading = table.column(Role::Name).map_or("", |column| &table.frame.headings[column]);
    (table.has(Role::X) || table.has(Role::Latitude))
        && !table.has(Role::Demand)
        && !table.has(Role::State)
        && (table.has(Role::FixedCost) || says_sites(heading) || says_sites(&table.frame.title))
}

impl Merge {
    pub fn add_nodes(&mut self, table: &Table, all: &[&Table]) -> Result<(), InputError> {
        limits::check("nodes", table.frame.rows.len(), limits::NODES)?;
        let axes = axes(table)?;
        if axes.is_some() {
            self.check_plane_or_globe(table.has(Role::Latitude));
        }
        let with_sites = all.iter().any(|t| lists_sites(t)) && !all.iter().all(|t| lists_sites(t));
        let (others_have_demand, known) =
            (self.are_demands_listed, self.draft.document.nodes.len());
        let mut overlap = None;
        let (mut lines, mut blanks) = (HashMap::new(), Vec::new());
        for (index, &row) in table.frame.rows.iter().enumerate() {
            let name = match table.column(Role::Name) {
                Some(column) => table.name(row, column)?,
                None => (index + 1).to_string(),
            };
            // Within one table of nodes, each spelling is a node.
            let is_new = self.find(&name).is_none() && !self.respell(&name, row.line(), known);
            let position = self.find_or_add(&name)?;
            if (self.old_nodes..known).contains(&position) {
                overlap.get_or_insert_with(|| name.clone());
            }
            if let Some(first) = lines.insert(position, row.line()) {
                let message =
                    format!("\"{}\" is already the name on line {first}.", excerpt(&name));
                return Err(at_line(row.line(), message));
            }
            self.place(table, row, position, axes)?;
            let node = self.node(position);
            if is_new && (others_have_demand || with_sites && lists_sites(table)) {
                node.demand = 0.0;
            }
            if with_sites && (is_new || lists_sites(table)) {
                node.site = lists_sites(table);
            }
            let fields =
                [(Role::Demand, &mut node.demand), (Role::FixedCost, &mut node.fixed_cost)];
            for (role, field) in fields.into_iter().filter(|(role, _)| table.has(*role)) {
                let value = number(table, row, role)?;
                *field = value.unwrap_or(0.0);
                blanks.extend(value.is_none().then_some((role, row.line())));
            }
            node.site = flag(table, row, Role::Site, words::is_site)?.unwrap_or(node.site);
            node.state = flag(table, row, Role::State, words::lock)?.unwrap_or(node.state);
            if node.state == Lock::Open && !node.site {
                let message = format!("\"{}\" is locked open, but is not a site.", excerpt(&name));
                return Err(at_line(row.line(), message));
            }
        }
        for role in [Role::Demand, Role::FixedCost] {
            self.warn_of_blanks(&blanks, role, "0");
        }
        overlap.into_iter().for_each(|name| self.warn_of_overlap(table, all, &name));
        if !table.has(Role::Name) {
            self.warn("No column is taken as the name, so the nodes are numbered from 1.");
        }
        if with_sites && lists_sites(table) {
            self.warn("Only the nodes of this table are taken as sites.");
        }
        Ok(())
    }

    fn check_plane_or_globe(&mut self, is_on_globe: bool) {
        let has_positions = self.draft.document.nodes.iter().any(|node| node.position().is_some());
        if has_positions && is_on_globe != self.is_on_globe {
            self.warn("Latitude and longitude are mixed with x and y. All are taken as degrees.");
        }
        self.is_on_globe |= is_on_globe;
    }

    fn place<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        position: usize,
        axes: Option<[usize; 2]>,
    ) -> Result<(), InputError> {
        let Some([across, up]) = axes else { return Ok(()) };
        match (table.number(row, across)?, table.number(row, up)?) {
            (x @ Some(_), y @ Some(_)) => (self.node(position).x, self.node(position).y) = (x, y),
            (Some(_), None) => return Err(table.expected(row, up, "a number")),
            (None, Some(_)) => return Err(table.expected(row, across, "a number")),
            (None, None) if self.unplaced.is_none() && self.node(position).x.is_none() => {
                self.unplaced = Some(self.fault(table.expected(row, across, "a number")));
            }
            (None, None) => {}
        }
        Ok(())
    }

    /// Two tables that give one field of one node are more likely two scenarios than one problem.
    fn warn_of_overlap(&mut self, table: &Table, all: &[&Table], name: &str) {
        let earlier = || all.iter().filter(|other| other.index < table.index);
        let is_shared = |role: &Role| table.has(*role) && earlier().any(|other| other.has(*role));
        if let Some(role) = [Role::Demand, Role::FixedCost].into_iter().find(is_shared) {
            let (name, field) = (excerpt(name), role.name());
            self.warn(format!(
                "It replaces the {field} that an earlier table gave to nodes such as \"{name}\"."
            ));
        }
    }
}
