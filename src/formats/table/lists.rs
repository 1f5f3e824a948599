//! Tables with a row for each node, arc or flow.

use std::collections::{HashMap, HashSet};

use super::Role;
use super::grid::Row;
use super::kind::pairs_sites_with_customers;
use super::layout::Table;
use super::merge::Merge;
use super::words::{self, Meaning};
use crate::formats::Topic;
use crate::formats::message::{at_line, excerpt};
use crate::model::{Arc, Distance, Flow, InputError, Lock, limits};

/// The value of the column with this role, if there is one.
fn flag<'a, T>(
    table: &Table<'a>,
    row: Row<'a>,
    role: Role,
    read: fn(&str) -> Option<T>,
) -> Result<Option<T>, InputError> {
    let what = if role == Role::State { "open, closed or free" } else { "yes or no" };
    let value =
        |at| read(table.frame.cell(row, at).text).ok_or_else(|| table.expected(row, at, what));
    table.column(role).map(value).transpose()
}

fn number<'a>(table: &Table<'a>, row: Row<'a>, role: Role) -> Result<Option<f64>, InputError> {
    table.column(role).map_or(Ok(None), |column| table.number(row, column))
}

/// The roles of the horizontal and the vertical coordinate, if the table has them.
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
        let others_have_demand = self.are_demands_listed;
        let (mut lines, mut blanks) = (HashMap::new(), Vec::new());
        for (index, &row) in table.frame.rows.iter().enumerate() {
            let name = match table.column(Role::Name) {
                Some(column) => table.name(row, column)?,
                None => (index + 1).to_string(),
            };
            let (is_new, position) = (self.find(&name).is_none(), self.find_or_add(&name)?);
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

    fn warn_of_blanks(&mut self, blanks: &[(Role, usize)], role: Role, value: &str) {
        let mut lines = blanks.iter().filter(|blank| blank.0 == role).map(|blank| blank.1);
        let Some(first) = lines.next() else { return };
        let more = match lines.count() {
            0 => String::new(),
            count => format!(", as on {count} more"),
        };
        self.warn(format!(
            "Line {first}: the {} is empty{more}. It is taken as {value}.",
            role.name()
        ));
    }

    fn ends<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        may_add: bool,
    ) -> Result<[usize; 2], InputError> {
        let mut end = |role: Role| {
            let missing = || InputError(format!("No column is taken as \"{}\".", role.name()));
            let name = table.name(row, table.column(role).ok_or_else(missing)?)?;
            self.mention(&name, row.line(), may_add)
        };
        Ok([end(Role::From)?, end(Role::To)?])
    }

    pub fn add_arcs(&mut self, table: &Table) -> Result<(), InputError> {
        let count = self.draft.document.arcs.len() + table.frame.rows.len();
        limits::check("arcs", count, limits::ARCS)?;
        let (may_add, known) = (!self.are_nodes_listed, self.draft.document.nodes.len());
        let mut old = self.old_arcs_by_ends();
        let mut listed: HashMap<[usize; 2], usize> = HashMap::new();
        let (mut blanks, mut returns) = (Vec::new(), Vec::new());
        for &row in &table.frame.rows {
            let [from, to] = self.ends(table, row, may_add)?;
            let arc = self.arc(table, row, [from, to])?;
            blanks.extend(
                (table.has(Role::Cost) && arc.cost.is_none()).then_some((Role::Cost, row.line())),
            );
            let arcs = &mut self.draft.document.arcs;
            let back = listed.get(&[to, from]).map(|&at| &arcs[at]).filter(|back| !back.directed);
            if let Some(back) = back.filter(|_| !arc.directed && from != to) {
                returns.push(row.line());
                if (Arc { from: arc.from.clone(), to: arc.to.clone(), ..back.clone() }) == arc {
                    continue;
                }
            }
            let reversed = old.get(&[to, from]).filter(|&&at| !arc.directed && !arcs[at].directed);
            let key = if reversed.is_some() { [to, from] } else { [from, to] };
            match old.remove(&key).filter(|&at| arc.id.is_none() || arc.id == arcs[at].id) {
                Some(at) => update(&mut arcs[at], arc, table),
                None => {
                    listed.insert([from, to], arcs.len());
                    arcs.push(arc);
                }
            }
        }
        self.describe_new_nodes(known, pairs_sites_with_customers(&table.frame).then_some(&listed));
        self.warn_of_blanks(&blanks, Role::Cost, "the arc's length");
        if let Some(line) = returns.first() {
            self.warn(format!(
                "Line {line}: this arc is listed both ways, but arcs are taken as two-way. For \
                 one-way arcs, add a column \"directed\"."
            ));
        }
        Ok(())
    }

    /// Sets up the nodes from `first` on, which only arcs name. `pairs` join sites to customers.
    fn describe_new_nodes(&mut self, first: usize, pairs: Option<&HashMap<[usize; 2], usize>>) {
        let nodes = &mut self.draft.document.nodes;
        if let Some(pairs) = pairs {
            let side = |end: usize| pairs.keys().map(|pair| pair[end]).collect::<HashSet<_>>();
            let (sites, customers) = (side(0), side(1));
            for (position, node) in nodes.iter_mut().enumerate().skip(self.old_nodes) {
                node.site &= sites.contains(&position);
                node.demand = match customers.contains(&position) {
                    true if position < first => node.demand,
                    is_customer => f64::from(is_customer),
                };
            }
        } else if let Some(node) = nodes.get(first).filter(|_| first > 0) {
            let (name, demand) = (excerpt(&node.id), f64::from(!self.are_demands_listed));
            nodes[first..].iter_mut().for_each(|node| node.demand = demand);
            self.warn(format!(
                "Nodes that only arcs name, such as \"{name}\", are added with demand {demand}."
            ));
        }
    }

    fn old_arcs_by_ends(&self) -> HashMap<[usize; 2], usize> {
        let end = |id: &str| self.find(&words::name(id));
        let arcs = self.draft.document.arcs[..self.old_arcs].iter().enumerate().rev();
        arcs.filter_map(|(at, arc)| Some(([end(&arc.from)?, end(&arc.to)?], at))).collect()
    }

    fn arc<'a>(
        &self,
        table: &Table<'a>,
        row: Row<'a>,
        ends: [usize; 2],
    ) -> Result<Arc, InputError> {
        let [from, to] = ends.map(|end| &self.draft.document.nodes[end]);
        let mut cost = number(table, row, Role::Cost)?;
        match from.position().zip(to.position()) {
            // Along arcs, nothing else would know that the positions are degrees.
            Some((a, b)) if self.is_on_globe && self.is_location => {
                cost = cost.or(Distance::GreatCircle.between(a, b));
            }
            None if cost.is_none() => {
                let (from, to) = (excerpt(&from.id), excerpt(&to.id));
                let message = format!(
                    "the arc from \"{from}\" to \"{to}\" needs a cost, or positions for its nodes."
                );
                return Err(at_line(row.line(), message));
            }
            _ => {}
        }
        let named =
            table.column(Role::Name).filter(|&at| !table.frame.cell(row, at).text.is_empty());
        let one_way = row.is_one_way() || table.took(Topic::Direction, "one-way");
        Ok(Arc {
            id: named.map(|column| table.name(row, column)).transpose()?,
            cost,
            fixed_cost: number(table, row, Role::FixedCost)?,
            directed: flag(table, row, Role::Directed, words::is_directed)?.unwrap_or(one_way),
            state: flag(table, row, Role::State, words::lock)?.unwrap_or_default(),
            ..Arc::new(&from.id, &to.id)
        })
    }

    pub fn add_flows(&mut self, table: &Table) -> Result<(), InputError> {
        let may_add = self.draft.document.nodes.is_empty();
        for &row in &table.frame.rows {
            let ends = self.ends(table, row, may_add)?;
            let amount =
                |at| table.number(row, at)?.ok_or_else(|| table.expected(row, at, "a number"));
            self.add_flow(ends, table.column(Role::Amount).map_or(Ok(1.0), amount)?)?;
        }
        Ok(())
    }

    pub fn add_flow(&mut self, ends: [usize; 2], amount: f64) -> Result<(), InputError> {
        limits::check("flows", self.flows.len() + 1, limits::FLOWS)?;
        let [from, to] = ends.map(|end| self.draft.document.nodes[end].id.clone());
        self.flows.push(Flow { from, to, amount });
        Ok(())
    }
}

/// An arc that is listed again keeps its id, and whatever the table has no column for.
fn update(old: &mut Arc, new: Arc, table: &Table) {
    (old.cost, old.fixed_cost) = (new.cost.or(old.cost), new.fixed_cost.or(old.fixed_cost));
    if table.has(Role::State) {
        old.state = new.state;
    }
    if table.has(Role::Directed) || new.directed {
        old.directed = new.directed;
    }
}
