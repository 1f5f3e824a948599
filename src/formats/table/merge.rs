//! The document that the tables add to, and what its kind and distance then are.

use std::collections::{HashMap, HashSet};

use super::gaps::Listing;
use super::layout::Table;
use super::{Grid, Role, TableKind, units, words};
use crate::formats::draft::{Draft, name_parallel_arcs};
use crate::formats::message::quoted;
use crate::formats::{ReadError, ReadOptions, Topic};
use crate::model::{Distance, Flow, Flows, Kind, Node};

pub struct Merge<'a> {
    pub draft: Draft,
    pub options: &'a ReadOptions,
    /// The grid being read, for its warnings.
    pub grid: Option<&'a Grid>,
    pub positions: HashMap<String, usize>,
    /// The first node with each [loose](words::loose) spelling.
    pub spellings: HashMap<String, usize>,
    /// Names that several nodes had, and that so stand for none.
    pub namesakes: HashSet<String>,
    /// The node of each zone, or `None` if it has several.
    pub zones: HashMap<String, Option<usize>>,
    pub listings: Vec<Listing>,
    /// The value that a table gave to a node's field, and where.
    pub given: HashMap<(usize, Role), (String, Option<&'a Grid>)>,
    /// The table and the line where a node's field was empty.
    pub blanks: HashMap<(usize, Role), (usize, usize)>,
    /// The customers and the sites of the matrix, once one is read.
    pub matrix: Option<[HashSet<usize>; 2]>,
    /// How many nodes and arcs there were before the tables.
    pub old_nodes: usize,
    pub old_arcs: usize,
    /// Whether a table lists the nodes, so that any other name is a slip.
    pub are_nodes_listed: bool,
    /// Whether any table refers to nodes by name.
    pub has_links: bool,
    /// Whether the problem will be one of the location kinds.
    pub is_location: bool,
    pub is_on_globe: bool,
    /// An encoding that some text was only taken to have.
    pub encoding: Option<&'static str>,
    pub flows: Vec<Flow>,
    /// The fault to report if it turns out that every node needs a position.
    pub unplaced: Option<ReadError>,
}

/// Adds the tables to a draft.
pub fn merge(
    tables: &[Table],
    draft: Draft,
    is_location: bool,
    options: &ReadOptions,
) -> Result<Draft, ReadError> {
    let document = &draft.document;
    let ids = document.nodes.iter().enumerate();
    let (namesakes, zones, given, blanks) = Default::default();
    let mut merge = Merge {
        options,
        grid: None,
        namesakes,
        zones,
        given,
        blanks,
        is_location,
        spellings: ids.clone().rev().map(|(at, node)| (words::loose(&node.id), at)).collect(),
        positions: ids.map(|(position, node)| (words::name(&node.id), position)).collect(),
        listings: vec![Listing::default(); document.nodes.len()],
        matrix: None,
        old_nodes: document.nodes.len(),
        old_arcs: document.arcs.len(),
        are_nodes_listed: false,
        has_links: tables.iter().any(|table| table.kind.has_links()),
        is_on_globe: document.distance == Distance::GreatCircle && !document.nodes.is_empty(),
        encoding: tables.iter().find_map(|table| table.frame.grid.encoding),
        flows: Vec::new(),
        unplaced: None,
        draft,
    };
    let mut order: Vec<&Table> = tables.iter().collect();
    order.sort_by_key(|table| (table.kind, !table.is_placed(), !table.has(Role::Cost)));
    for table in order {
        merge.grid = Some(table.frame.grid);
        merge.add(table).map_err(|error| table.frame.grid.fault(error))?;
    }
    merge.grid = None;
    if tables.iter().any(|table| matches!(table.kind, TableKind::Flows | TableKind::FlowMatrix)) {
        merge.keep_flows();
    }
    name_parallel_arcs(&mut merge.draft.document.arcs);
    if merge.matrix.is_none() {
        merge.choose_distance()?;
    }
    merge.settle_nodes(tables)?;
    units::label(&mut merge.draft, tables);
    Ok(merge.draft)
}

/// The kind of problem that has a use for what the tables give.
pub fn infer_kind(tables: &[Table]) -> Draft {
    let any = |kind, role| {
        tables.iter().any(|table| table.kind == kind && (table.has(role) || table.has_margin(role)))
    };
    let has_flows = any(TableKind::Flows, Role::From) || any(TableKind::FlowMatrix, Role::Amount);
    let sites_cost = [TableKind::Nodes, TableKind::Pairs, TableKind::Distances]
        .into_iter()
        .any(|kind| any(kind, Role::FixedCost));
    // In the transportation tableau, every plant may be used.
    let is_tableau = any(TableKind::Distances, Role::Capacity);
    let draft = match (any(TableKind::Arcs, Role::FixedCost), has_flows, sites_cost) {
        (false, true, true) => Draft::new(Kind::BREAK_BULK),
        (true, ..) | (_, true, _) => Draft::new(Kind::NetworkDesign),
        _ if sites_cost || is_tableau => Draft::new(Kind::PLANT_LOCATION),
        _ => Draft::p_median_without_p(),
    };
    Draft { is_inferred: true, ..draft }
}

impl Merge<'_> {
    fn add(&mut self, table: &Table) -> Result<(), ReadError> {
        if table.kind == TableKind::Ignored {
            self.warn("This table is not used.");
            return Ok(());
        }
        if table.frame.rows.is_empty() {
            return Err(ReadError::new("The table has a header, but no rows."));
        }
        table.check_units()?;
        table.frame.warnings.iter().for_each(|warning| self.warn(warning));
        self.name_columns(table);
        match table.kind {
            TableKind::Nodes => self.add_nodes(table)?,
            TableKind::Pairs => self.add_pairs(table)?,
            TableKind::Arcs => self.add_arcs(table)?,
            TableKind::Flows => self.add_flows(table)?,
            _ => self.add_matrix(table)?,
        }
        // A table that only adds a field to some nodes doesn't list them all.
        self.are_nodes_listed |= table.kind == TableKind::Nodes && table.is_placed();
        Ok(())
    }

    /// Says which columns are not used, and how they were taken where no heading said so.
    fn name_columns(&mut self, table: &Table) {
        let headings = &table.frame.headings;
        let others = table.columns(Role::Ignored);
        if !others.is_empty() {
            let titles: Vec<String> = others.iter().take(8).map(|&at| table.title(at)).collect();
            let more = if others.len() > titles.len() { " and more" } else { "" };
            self.warn(format!("Nothing is taken from {}{more}.", titles.join(", ")));
        }
        let is_guess = |(meaning, role): (&Option<_>, &Role)| {
            role.is_numeric() && meaning.is_none() && !matches!(role, Role::B | Role::Power)
        };
        let is_typed_list = !table.frame.has_header && table.kind == TableKind::Arcs;
        if table.frame.meanings.iter().zip(&table.roles).any(is_guess)
            && table.choices().is_empty()
            && !table.kind.is_matrix()
            && !(is_typed_list && headings.len() <= 3)
        {
            let roles: Vec<&str> = table.roles.iter().take(12).map(|role| role.name()).collect();
            let under = if table.frame.has_header { ", below a row of headings" } else { "" };
            self.warn(format!("The columns are taken as {}{under}.", roles.join(", ")));
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        self.draft.warn(match self.grid {
            Some(grid) => grid.fault(ReadError::new(warning)).message,
            None => warning,
        });
    }

    /// Whether the later of two values for one thing counts.
    pub fn later_counts(&self, conflict: &str) -> Result<bool, ReadError> {
        let choices = [("first", "The earlier counts"), ("last", "The later counts")];
        let text = format!("{conflict} Which counts?");
        Ok(self.options.require(None, Topic::Conflict, &text, &choices)? == "last")
    }

    pub fn node(&mut self, position: usize) -> &mut Node {
        &mut self.draft.document.nodes[position]
    }

    pub fn id(&self, position: usize) -> &str {
        &self.draft.document.nodes[position].id
    }

    /// A node's id as a message names it.
    pub fn quoted(&self, position: usize) -> String {
        quoted(self.id(position))
    }

    /// New flows replace the old ones between the same nodes, and all pairs.
    fn keep_flows(&mut self) {
        let mut flows = match std::mem::take(&mut self.draft.document.flows) {
            Flows::AllPairs => Vec::new(),
            Flows::Listed(flows) => flows,
        };
        let pairs: HashSet<_> = self.flows.iter().map(|flow| (&flow.from, &flow.to)).collect();
        flows.retain(|flow| !pairs.contains(&(&flow.from, &flow.to)));
        flows.append(&mut self.flows);
        self.draft.document.flows = Flows::Listed(flows);
        if self.is_location && !self.draft.is_inferred {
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
            return Err(ReadError::new(message));
        }
        match self.unplaced.take() {
            Some(fault) if needs_positions && self.is_location => Err(fault),
            _ => Ok(()),
        }
    }
}
