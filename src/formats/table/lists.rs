//! Tables with a row for each arc or flow.

use std::collections::{HashMap, HashSet};

use super::Role;
use super::grid::Row;
use super::kind::pairs_sites_with_customers;
use super::layout::Table;
use super::merge::Merge;
use super::words;
use crate::formats::Topic;
use crate::formats::message::{at_line, excerpt};
use crate::model::{Arc, Distance, Flow, InputError, limits};

/// The value of the column with this role, if there is one.
pub fn flag<'a, T>(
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

pub fn number<'a>(table: &Table<'a>, row: Row<'a>, role: Role) -> Result<Option<f64>, InputError> {
    table.column(role).map_or(Ok(None), |column| table.number(row, column))
}

impl Merge {
    pub fn warn_of_blanks(&mut self, blanks: &[(Role, usize)], role: Role, value: &str) {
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
            capacity: None,
            congestion: None,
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
