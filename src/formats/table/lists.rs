//! Tables with a row for each arc or flow.

use std::collections::HashMap;

use super::grid::Row;
use super::layout::Table;
use super::merge::Merge;
use super::{Role, words};
use crate::formats::message::quoted;
use crate::formats::{ReadError, Topic};
use crate::model::{Arc, Congestion, Distance, Flow, InputError, Lock, limits};

const ENDS: [Role; 2] = [Role::From, Role::To];

impl Merge<'_> {
    pub fn add_arcs(&mut self, table: &Table) -> Result<(), ReadError> {
        let first = self.draft.document.arcs.len();
        limits::check("arcs", first + table.frame.rows.len(), limits::ARCS)?;
        self.match_names(table)?;
        let mut old = self.arcs_by_ends();
        let mut listed: HashMap<[usize; 2], usize> = HashMap::new();
        let mut returns = Vec::new();
        for &row in &table.frame.rows {
            let [from, to] = self.ends(table, row, ENDS, !self.are_nodes_listed)?;
            let mut arc = self.arc(table, row, [from, to])?;
            let arcs = &self.draft.document.arcs;
            let reversed = old.get(&[to, from]).filter(|&&at| !arc.directed && !arcs[at].directed);
            let key = if reversed.is_some() { [to, from] } else { [from, to] };
            if let Some(at) =
                old.remove(&key).filter(|&at| arc.id.is_none() || arc.id == arcs[at].id)
                && self.update(table, row, at, &arc)?
            {
                continue;
            }
            if !self.fill_gaps(table, row, [from, to], &mut arc)? {
                continue;
            }
            let arcs = &mut self.draft.document.arcs;
            let back = listed.get(&[to, from]).map(|&at| &arcs[at]).filter(|back| !back.directed);
            if let Some(back) = back.filter(|_| !arc.directed && from != to) {
                let (id, from, to) = (arc.id.clone(), arc.from.clone(), arc.to.clone());
                let is_same = Arc { id, from, to, ..*back } == arc;
                returns.push((row.line(), is_same));
                if is_same {
                    continue;
                }
            }
            listed.insert([from, to], arcs.len());
            arcs.push(arc);
        }
        // If every arc has its like in return, distances are the same either way.
        let is_moot = self.is_location
            && returns.iter().all(|it| it.1)
            && returns.len() == self.draft.document.arcs.len() - first;
        if let Some((line, _)) = returns.first().filter(|_| !is_moot && !table.has(Role::Directed))
        {
            let text =
                format!("Line {line}: this arc is listed both ways. Is each row a one-way arc?");
            let choices = [("one-way", "Each row is one-way"), ("two-way", "Each row is two-way")];
            table.require_answer(Topic::Direction, &text, &choices)?;
        }
        if table.took(Topic::Capacity, "congestion") {
            self.warn(
                "The capacity is no hard limit: it is the flow at which an arc costs B times more.",
            );
        } else if table.has(Role::Capacity) {
            self.warn("The capacity is taken as a hard limit on the flow.");
        }
        Ok(())
    }

    fn arcs_by_ends(&self) -> HashMap<[usize; 2], usize> {
        let end = |id: &str| self.find(&words::name(id));
        let arcs = self.draft.document.arcs.iter().enumerate().rev();
        arcs.filter_map(|(at, arc)| Some(([end(&arc.from)?, end(&arc.to)?], at))).collect()
    }

    /// The arc as its row gives it.
    fn arc<'a>(
        &self,
        table: &Table<'a>,
        row: Row<'a>,
        [from, to]: [usize; 2],
    ) -> Result<Arc, InputError> {
        let number = |role| table.column(role).map_or(Ok(None), |column| table.number(row, column));
        let gap =
            |role| table.column(role).map_or(Ok(None), |column| table.number_or_gap(row, column));
        let named =
            table.column(Role::Name).filter(|&at| !table.frame.cell(row, at).text.is_empty());
        let one_way = row.is_one_way() || table.took(Topic::Direction, "one-way");
        let (cost, lanes) = (number(Role::Cost)?, number(Role::Lanes)?.unwrap_or(1.0));
        let mut arc = Arc {
            id: named.map(|column| table.name(row, column)).transpose()?,
            cost,
            fixed_cost: gap(Role::FixedCost)?,
            capacity: gap(Role::Capacity)?.map(|capacity| capacity * lanes),
            directed: table.flag(row, Role::Directed, words::is_directed)?.unwrap_or(one_way),
            state: table.flag(row, Role::State, words::lock)?.unwrap_or_default(),
            ..Arc::new(self.id(from), self.id(to))
        };
        if table.took(Topic::Capacity, "congestion") {
            let (at, b) = (arc.capacity.take(), number(Role::B)?.unwrap_or(0.0));
            let lacks = |role, what| match table.require(role) {
                Ok(column) => table.expected(row, column, what),
                Err(error) => error,
            };
            if b > 0.0 {
                let time = cost.ok_or_else(|| lacks(Role::Cost, "a free-flow time"))?;
                let at = at.filter(|&at| at > 0.0);
                let at = at.ok_or_else(|| lacks(Role::Capacity, "a capacity above 0"))?;
                let power = number(Role::Power)?.filter(|&power| power >= 1.0);
                let power = power.ok_or_else(|| lacks(Role::Power, "a power of 1 or more"))?;
                arc.congestion = Some(Congestion { delay: b * time, at, power });
            }
        }
        Ok(arc)
    }

    /// Settles a new arc's empty cost and fixed cost. Returns whether the arc is kept.
    fn fill_gaps<'a>(
        &self,
        table: &Table<'a>,
        row: Row<'a>,
        ends: [usize; 2],
        arc: &mut Arc,
    ) -> Result<bool, ReadError> {
        let [from, to] = ends.map(|end| &self.draft.document.nodes[end]);
        let points = from.position().zip(to.position());
        let subject = || {
            format!("Line {}: the arc from {} to {}", row.line(), quoted(&from.id), quoted(&to.id))
        };
        let leave_out = ("excluded", "Leave such arcs out");
        if arc.cost.is_none() && (table.has(Role::Cost) || points.is_none()) {
            let choices = [("length", "Its length is its cost"), ("one", "It costs 1"), leave_out];
            let (other, choices) = match points {
                Some(_) => ("", &choices[..]),
                None => (", or positions for its nodes", &choices[1..]),
            };
            let text = format!("{} needs a cost{other}.", subject());
            match table.require_answer(Topic::EmptyCost, &text, choices)? {
                "excluded" => return Ok(false),
                "one" => arc.cost = Some(1.0),
                _ => {}
            }
        }
        // Along arcs, nothing else would know that the positions are degrees.
        if let Some((a, b)) = points.filter(|_| self.is_on_globe && self.is_location) {
            arc.cost = arc.cost.or(Distance::GreatCircle.between(a, b));
        }
        let has_factor =
            self.options.fixed_cost_factor.is_some() || self.draft.document.fixed_cost_factor > 0.0;
        if table.has(Role::FixedCost)
            && arc.fixed_cost.is_none()
            && arc.state == Lock::Free
            && !has_factor
            && !self.is_location
        {
            let text = format!("{} has no fixed cost.", subject());
            let choices = [("zero", "It is there already, at no cost"), leave_out];
            return Ok(table.require_answer(Topic::EmptyFixedCost, &text, &choices)? == "zero");
        }
        Ok(true)
    }

    /// An arc that is listed again keeps its id, and whatever the table has no column for. Returns
    /// `false` if the row is another arc after all.
    fn update<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        at: usize,
        new: &Arc,
    ) -> Result<bool, ReadError> {
        let old = &self.draft.document.arcs[at];
        let fields =
            [(old.cost, new.cost), (old.fixed_cost, new.fixed_cost), (old.capacity, new.capacity)];
        let difference =
            fields.into_iter().filter_map(|(old, new)| old.zip(new)).find(|(old, new)| old != new);
        if let Some((was, is)) = difference.filter(|_| at >= self.old_arcs) {
            let (line, name) = (row.line(), quoted(&old.name()));
            let text = format!(
                "Line {line}: the arc {name} has {is} here, but {was} in an earlier table."
            );
            let choices = [
                ("first", "The earlier counts"),
                ("last", "The later counts"),
                ("both", "They are two arcs"),
            ];
            match table.require_answer(Topic::Conflict, &text, &choices)? {
                "last" => {}
                answer => return Ok(answer == "first"),
            }
        }
        let old = &mut self.draft.document.arcs[at];
        (old.cost, old.fixed_cost) = (new.cost.or(old.cost), new.fixed_cost.or(old.fixed_cost));
        (old.capacity, old.congestion) =
            (new.capacity.or(old.capacity), new.congestion.or(old.congestion));
        if table.has(Role::State) {
            old.state = new.state;
        }
        if table.has(Role::Directed) || new.directed {
            old.directed = new.directed;
        }
        Ok(true)
    }

    pub fn add_flows(&mut self, table: &Table) -> Result<(), ReadError> {
        let may_add = self.draft.document.nodes.is_empty();
        for &row in &table.frame.rows {
            let ends = self.ends(table, row, ENDS, may_add)?;
            let amount =
                |at| table.number(row, at)?.ok_or_else(|| table.expected(row, at, "a number"));
            self.add_flow(ends, table.column(Role::Amount).map_or(Ok(1.0), amount)?)?;
        }
        Ok(())
    }

    pub fn add_flow(&mut self, ends: [usize; 2], amount: f64) -> Result<(), InputError> {
        limits::check("flows", self.flows.len() + 1, limits::FLOWS)?;
        let [from, to] = ends.map(|end| self.id(end).to_string());
        self.flows.push(Flow { from, to, amount });
        Ok(())
    }
}
