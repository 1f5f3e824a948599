//! The document that the tables add to, and what its kind and distance then are.

use std::collections::{HashMap, HashSet};

use super::layout::Table;
use super::words::{self, Meaning};
use super::{Role, TableKind};
use crate::formats::draft::{Draft, name_parallel_arcs};
use crate::formats::message::{at_line, excerpt, suggestion};
use crate::formats::{ReadError, ReadOptions};
use crate::model::{Distance, Flow, Flows, InputError, Kind, Node, limits};

const RESPELLINGS_SHOWN: usize = 5;

pub struct Merge {
    pub draft: Draft,
    positions: HashMap<String, usize>,
    /// The first node with each [loose](words::loose) spelling.
    spellings: HashMap<String, usize>,
    /// How many nodes and arcs there were before the tables.
    pub old_nodes: usize,
    pub old_arcs: usize,
    /// Whether a table lists the nodes, so that any other name is a slip.
    pub are_nodes_listed: bool,
    /// Whether a table gives demands, so that a node without one has none.
    pub are_demands_listed: bool,
    /// Whether the problem will be one of the location kinds.
    pub is_location: bool,
    pub is_on_globe: bool,
    pub flows: Vec<Flow>,
    /// The fault to report if it turns out that every node needs a position.
    pub unplaced: Option<ReadError>,
    /// The table being read, for its warnings.
    source: String,
}

/// Adds the tables to `base`, or makes a problem of them alone.
pub fn merge(
    tables: &[Table],
    base: Option<Draft>,
    options: &ReadOptions,
) -> Result<Draft, ReadError> {
    let mut tables: Vec<&Table> = tables.iter().collect();
    tables.sort_by_key(|table| table.kind);
    let of_kind = |kind| tables.iter().copied().filter(move |table| table.kind == kind);
    let draft = base.unwrap_or_else(|| fresh(&tables));
    let document = &draft.document;
    let kind = options.kind_name().unwrap_or(document.problem.name());
    let ids = document.nodes.iter().enumerate();
    let mut merge = Merge {
        spellings: ids.clone().rev().map(|(at, node)| (words::loose(&node.id), at)).collect(),
        positions: ids.map(|(position, node)| (words::name(&node.id), position)).collect(),
        old_nodes: document.nodes.len(),
        old_arcs: document.arcs.len(),
        are_nodes_listed: false,
        are_demands_listed: of_kind(TableKind::Nodes).any(|table| table.has(Role::Demand)),
        is_location: ["p-median", "plant-location"].contains(&kind),
        is_on_globe: document.distance == Distance::GreatCircle && !document.nodes.is_empty(),
        flows: Vec::new(),
        unplaced: None,
        source: String::new(),
        draft,
    };
    let node_tables: Vec<&Table> = of_kind(TableKind::Nodes).collect();
    for table in &tables {
        merge.source.clone_from(&table.frame.grid.name);
        merge.add(table, &node_tables).map_err(|e| ReadError::from(e).in_file(&merge.source))?;
    }
    merge.source.clear();
    merge.keep_flows(of_kind(TableKind::Flows).chain(of_kind(TableKind::FlowMatrix)).count() > 0);
    name_parallel_arcs(&mut merge.draft.document.arcs);
    if of_kind(TableKind::Distances).count() == 0 || !merge.is_location {
        merge.choose_distance()?;
    }
    Ok(merge.draft)
}

/// The kind of problem that has a use for what the tables give.
fn fresh(tables: &[&Table]) -> Draft {
    let any = |kind, role| tables.iter().any(|table| table.kind == kind && table.has(role));
    let has_flows = any(TableKind::Flows, Role::From) || any(TableKind::FlowMatrix, Role::Amount);
    let sites_cost = any(TableKind::Nodes, Role::FixedCost)
        || tables.iter().any(|table| super::sides::has_fixed_costs(table));
    match (any(TableKind::Arcs, Role::FixedCost), has_flows, sites_cost) {
        (false, true, true) => Draft::new(Kind::BREAK_BULK),
        (true, ..) | (_, true, _) => Draft::new(Kind::NetworkDesign),
        (_, _, true) => Draft::new(Kind::PLANT_LOCATION),
        _ => Draft::p_median_without_p(),
    }
}

impl Merge {
    fn add(&mut self, table: &Table, node_tables: &[&Table]) -> Result<(), InputError> {
        if table.kind == TableKind::Ignored {
            self.warn("This table is not used.");
            return Ok(());
        }
        if table.frame.rows.is_empty() {
            return Err(InputError("The table has a header, but no rows.".into()));
        }
        table.check_units()?;
        table.frame.warnings.iter().for_each(|warning| self.warn(warning));
        self.name_columns(table);
        match table.kind {
            TableKind::Nodes => self.add_nodes(table, node_tables)?,
            TableKind::Arcs => self.add_arcs(table)?,
            TableKind::Flows => self.add_flows(table)?,
            _ => self.add_matrix(table)?,
        }
        // A table that only adds a field to some nodes doesn't list them all.
        let places = table.has(Role::X) || table.has(Role::Latitude);
        self.are_nodes_listed |= table.kind == TableKind::Nodes && places;
        Ok(())
    }

    /// Says which columns are not used, and how they were taken where no heading said so.
    fn name_columns(&mut self, table: &Table) {
        let headings = &table.frame.headings;
        let is_capacity =
            |&column: &usize| words::meaning(&headings[column]) == Some(Meaning::Capacity);
        let (capacities, others): (Vec<_>, Vec<_>) =
            table.columns(Role::Ignored).into_iter().partition(is_capacity);
        if !capacities.is_empty() {
            self.warn("Capacities are ignored: this is the uncapacitated problem.");
        }
        if !others.is_empty() {
            let titles: Vec<String> = others.iter().take(8).map(|&at| table.title(at)).collect();
            let more = if others.len() > titles.len() { " and more" } else { "" };
            self.warn(format!("Nothing is taken from {}{more}.", titles.join(", ")));
        }
        let is_guess = |(heading, role): (&String, &Role)| {
            role.is_numeric() && words::meaning(heading).is_none()
        };
        let is_typed_list = !table.frame.has_header && table.kind == TableKind::Arcs;
        if headings.iter().zip(&table.roles).any(is_guess)
            && !table.kind.is_matrix()
            && !(is_typed_list && headings.len() <= 3)
        {
            let roles: Vec<&str> = table.roles.iter().take(12).map(|role| role.name()).collect();
            let under = if table.frame.has_header { ", below a row of headings" } else { "" };
            self.warn(format!("The columns are taken as {}{under}.", roles.join(", ")));
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = ReadError::from(InputError(warning.into())).in_file(&self.source);
        self.draft.warn(warning.message);
    }

    pub fn fault(&self, error: InputError) -> ReadError {
        ReadError::from(error).in_file(&self.source)
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub fn node(&mut self, position: usize) -> &mut Node {
        &mut self.draft.document.nodes[position]
    }

    /// The node of this name, which is added if it is new.
    pub fn find_or_add(&mut self, name: &str) -> Result<usize, InputError> {
        let nodes = &mut self.draft.document.nodes;
        if let Some(&position) = self.positions.get(name) {
            return Ok(position);
        }
        limits::check("nodes", nodes.len() + 1, limits::NODES)?;
        self.positions.insert(name.into(), nodes.len());
        self.spellings.entry(words::loose(name)).or_insert(nodes.len());
        nodes.push(Node::new(name));
        Ok(nodes.len() - 1)
    }

    /// Takes an unknown name for one of the first `among` nodes, if one is spelt almost like it.
    pub fn respell(&mut self, name: &str, line: usize, among: usize) -> bool {
        let Some(&position) = self.spellings.get(&words::loose(name)).filter(|&&at| at < among)
        else {
            return false;
        };
        self.positions.insert(name.into(), position);
        if self.positions.len() <= self.draft.document.nodes.len() + RESPELLINGS_SHOWN {
            let (name, known) = (excerpt(name), excerpt(&self.node(position).id));
            self.warn(format!("Line {line}: \"{name}\" is taken as \"{known}\"."));
        }
        true
    }

    /// The node that an arc, a flow or a matrix names on `line`.
    pub fn mention(&mut self, name: &str, line: usize, may_add: bool) -> Result<usize, InputError> {
        if self.find(name).is_some() || self.respell(name, line, usize::MAX) || may_add {
            return self.find_or_add(name);
        }
        let hint = suggestion(name, self.draft.document.nodes.iter().map(|node| node.id.as_str()));
        Err(at_line(line, format!("\"{}\" is not one of the nodes.{hint}", excerpt(name))))
    }

    /// New flows replace the old ones between the same nodes, and all pairs.
    fn keep_flows(&mut self, were_read: bool) {
        if !were_read {
            return;
        }
        let mut flows = match std::mem::take(&mut self.draft.document.flows) {
            Flows::AllPairs => Vec::new(),
            Flows::Listed(flows) => flows,
        };
        let pairs: HashSet<_> = self.flows.iter().map(|flow| (&flow.from, &flow.to)).collect();
        flows.retain(|flow| !pairs.contains(&(&flow.from, &flow.to)));
        flows.append(&mut self.flows);
        self.draft.document.flows = Flows::Listed(flows);
        if self.is_location {
            self.warn("The flows are kept, but a location problem doesn't use them.");
        }
    }

    fn choose_distance(&mut self) -> Result<(), ReadError> {
        let document = &mut self.draft.document;
        let gains_arcs = self.old_arcs == 0 && !document.arcs.is_empty();
        let was = document.distance.clone();
        if gains_arcs && self.is_location {
            document.distance = Distance::Network;
        } else if self.is_on_globe && (document.arcs.is_empty() || !self.is_location) {
            document.distance = Distance::GreatCircle;
        } else if self.old_nodes == 0 && document.arcs.is_empty() {
            document.distance = Distance::Euclidean;
        }
        if document.distance != was && self.old_nodes > 0 && self.is_location {
            let how = if gains_arcs { "along the arcs" } else { "on the globe" };
            self.warn(format!("Distances are now measured {how}."));
        }
        let document = &self.draft.document;
        let needs_positions = !matches!(document.distance, Distance::Network | Distance::Table(_));
        if needs_positions && document.nodes.iter().all(|node| node.position().is_none()) {
            let message = "Nothing says how far apart the nodes are. Give columns x and y, or \
                           latitude and longitude, or add a table of arcs or distances.";
            return Err(InputError(message.into()).into());
        }
        match self.unplaced.take() {
            Some(fault) if needs_positions && self.is_location => Err(fault),
            _ => Ok(()),
        }
    }
}
