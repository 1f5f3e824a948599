//! Tables with a row for each node, and the fields that any table gives to a node.

use std::collections::{HashMap, HashSet};

use super::Role;
use super::grid::Row;
use super::layout::Table;
use super::merge::Merge;
use super::words::{self, Meaning};
use crate::formats::message::quoted;
use crate::formats::{ReadError, Topic};
use crate::model::{InputError, Lock, limits, wording};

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

impl Merge<'_> {
    pub fn add_nodes(&mut self, table: &Table) -> Result<(), ReadError> {
        limits::check("nodes", table.frame.rows.len(), limits::NODES)?;
        let axes = axes(table)?;
        if axes.is_some() {
            self.check_plane_or_globe(table)?;
        } else {
            self.match_names(table)?;
        }
        let known = self.draft.document.nodes.len();
        let mut lines = HashMap::new();
        for (&row, mut name) in table.frame.rows.iter().zip(self.own_names(table, axes)?) {
            let point = self.point(table, row, axes)?;
            // Within one table of nodes, each spelling is a node.
            if self.find(&name).is_none() {
                self.respell(&name, row.line(), known);
            }
            // Sites and customers are often numbered each from 1.
            let is_elsewhere = |node: usize| {
                let (old, listing) =
                    (self.draft.document.nodes[node].position(), &self.listings[node]);
                listing.is_listed
                    && listing.in_site_list != table.lists_sites
                    && old.zip(point).is_some_and(|(a, b)| a != b)
            };
            let is_namesake = self.find(&name).is_some_and(is_elsewhere);
            if is_namesake && !self.has_links {
                name += if table.lists_sites { " (site)" } else { " (customer)" };
            }
            let node = self.find_or_add(&name)?;
            if let Some(first) = lines.insert(node, row.line()) {
                let name = quoted(&name);
                return Err(row.error(format!("{name} is already the name on line {first}.")));
            }
            if let Some([x, y]) = point
                && self.counts(row, node, Role::X, format!("{x}, {y}"))?
            {
                (self.node(node).x, self.node(node).y) = (Some(x), Some(y));
            }
            self.describe(table, row, node)?;
        }
        if !table.has(Role::Name) {
            self.warn("No column is taken as the name, so the nodes are numbered from 1.");
        }
        Ok(())
    }

    /// The name of each row. Two places with one name are told apart by their group, or by a number.
    fn own_names(
        &mut self,
        table: &Table,
        axes: Option<[usize; 2]>,
    ) -> Result<Vec<String>, ReadError> {
        let frame = &table.frame;
        let Some(column) = table.column(Role::Name) else {
            return Ok((1..=frame.rows.len()).map(|number| number.to_string()).collect());
        };
        let mut names =
            frame.rows.iter().map(|&row| table.name(row, column)).collect::<Result<Vec<_>, _>>()?;
        let mut rows_of = indexmap::IndexMap::<String, Vec<usize>>::new();
        for (at, name) in names.iter().enumerate() {
            if self.namesakes.contains(name) {
                self.mention(table, name, frame.rows[at].line(), false)?;
            }
            rows_of.entry(name.clone()).or_default().push(at);
        }
        let Some(axes) = axes else { return Ok(names) };
        let mut renamed = Vec::new();
        for (name, rows) in rows_of.into_iter().filter(|(_, rows)| rows.len() > 1) {
            let differ = |columns: &[usize]| {
                let text = |at: usize, column| frame.cell(frame.rows[at], column).text;
                let cells = |&at: &usize| Vec::from_iter(columns.iter().map(|&it| text(at, it)));
                rows.iter().map(cells).collect::<HashSet<_>>().len() == rows.len()
            };
            if differ(&axes) {
                let group = table.column(Role::Group).filter(|&column| differ(&[column]));
                for (count, &at) in (1..).zip(&rows) {
                    let mark = group.map_or(format!("{count}"), |column| {
                        words::name(frame.cell(frame.rows[at], column).text)
                    });
                    names[at] = format!("{name} ({mark})");
                    renamed.push(quoted(&names[at]));
                }
                self.namesakes.insert(name);
            }
        }
        if !renamed.is_empty() {
            let names = wording::list(&renamed);
            self.warn(format!("Places that share a name are told apart: {names}."));
        }
        Ok(names)
    }

    /// Takes the cells of a node's row, other than its name and position.
    fn describe<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        node: usize,
    ) -> Result<(), ReadError> {
        for role in [Role::Demand, Role::FixedCost, Role::Capacity, Role::MaxDistance] {
            self.take_field(table, row, table.column(role), node, role)?;
        }
        let text = |role| table.cell(row, role).text;
        let listing = &mut self.listings[node];
        listing.is_listed = true;
        listing.in_site_list |= table.lists_sites;
        listing.is_junction |= table.frame.grid.are_junctions;
        // A row of the type "depot" is no customer, but one that says "yes" to being a site may be.
        let is_depot = words::exact_meaning(text(Role::Site)) == Some(Meaning::Site);
        listing.may_be_customer |= !table.lists_sites && !is_depot;
        if let Some(is_site) = table.flag(row, Role::Site, words::is_site)?
            && self.counts(row, node, Role::Site, is_site.to_string())?
        {
            self.node(node).site = is_site;
        }
        if let Some(state) = table.flag(row, Role::State, words::lock)?
            && (state != Lock::Free || node < self.old_nodes)
            && self.counts(row, node, Role::State, format!("{state:?}").to_lowercase())?
        {
            self.node(node).state = state;
        }
        if !text(Role::Group).is_empty() {
            self.node(node).group = table.name(row, table.require(Role::Group)?)?;
        }
        if !text(Role::Zone).is_empty() {
            let zone = self.zones.entry(words::name(text(Role::Zone)));
            zone.and_modify(|only| *only = None).or_insert(Some(node));
        }
        if self.node(node).state == Lock::Open && !self.node(node).site {
            let name = self.quoted(node);
            return Err(row.error(format!("{name} is locked open, but is not a site.")));
        }
        Ok(())
    }

    /// Gives a node the number in a cell. What an empty one means is settled at the end.
    pub fn take_field<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        column: Option<usize>,
        node: usize,
        role: Role,
    ) -> Result<(), ReadError> {
        let Some(column) = column else { return Ok(()) };
        let is_dash = ["-", "–", "—"].contains(&table.frame.cell(row, column).text);
        let value = if role == Role::Demand && !is_dash {
            table.number(row, column)?
        } else {
            table.number_or_gap(row, column)?
        };
        let Some(value) = value else {
            self.blanks.entry((node, role)).or_insert((table.index, row.line()));
            return Ok(());
        };
        if self.counts(row, node, role, value.to_string())? {
            let node = self.node(node);
            match role {
                Role::Demand => node.demand = value,
                Role::FixedCost => node.fixed_cost = value,
                Role::Capacity => node.capacity = Some(value),
                _ => node.max_distance = Some(value),
            }
        }
        Ok(())
    }

    /// Whether a value for a node's field is to be used. It asks if another one was given before.
    fn counts(
        &mut self,
        row: Row,
        node: usize,
        role: Role,
        value: String,
    ) -> Result<bool, ReadError> {
        let Some((old, source)) = self.given.get(&(node, role)).filter(|(old, _)| *old != value)
        else {
            self.given.insert((node, role), (value, self.grid));
            return Ok(true);
        };
        let field = if role == Role::X { "position" } else { role.name() };
        let (line, name) = (row.line(), self.quoted(node));
        let place = source.filter(|source| Some(source.index) != self.grid.map(|grid| grid.index));
        let place = place.map_or("above".into(), |grid| format!("in {}", grid.name));
        let text =
            format!("Line {line}: the {field} of {name} is {value} here, but {old} {place}.");
        self.later_counts(&text)
    }

    fn check_plane_or_globe(&mut self, table: &Table) -> Result<(), ReadError> {
        let is_on_globe = table.has(Role::Latitude);
        let has_positions = self.draft.document.nodes.iter().any(|node| node.position().is_some());
        // A drawing whose distances run along arcs doesn't say what its positions are.
        let is_known = self.is_on_globe || self.any_given(Role::X) || self.old_arcs == 0;
        self.is_on_globe = if has_positions && is_known && is_on_globe != self.is_on_globe {
            let text = "Latitude and longitude are mixed with x and y. Are all of them degrees?";
            let choices = [("degrees", "All are degrees"), ("plane", "All are in the plane")];
            self.options.require(None, Topic::Positions, text, &choices)? == "degrees"
        } else {
            is_on_globe
        };
        Ok(())
    }

    fn point<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        axes: Option<[usize; 2]>,
    ) -> Result<Option<[f64; 2]>, InputError> {
        let Some([across, up]) = axes else { return Ok(None) };
        match (table.number(row, across)?, table.number(row, up)?) {
            (Some(x), Some(y)) => return Ok(Some([x, y])),
            (Some(_), None) => return Err(table.expected(row, up, "a number")),
            (None, Some(_)) => return Err(table.expected(row, across, "a number")),
            (None, None) => self.unplaced.get_or_insert_with(|| {
                table.frame.grid.fault(table.expected(row, across, "a number"))
            }),
        };
        Ok(None)
    }
}
