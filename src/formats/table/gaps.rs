//! What the tables leave unsaid about each node. It is settled once all are read, so that their
//! order doesn't matter.

use std::collections::HashSet;

use super::Role;
use super::layout::Table;
use super::merge::Merge;
use crate::formats::{ReadError, Topic};
use crate::model::{Data, Distance, Lock, wording};

/// Where a node has been listed.
#[derive(Clone, Default)]
pub struct Listing {
    /// In any table of nodes.
    pub is_listed: bool,
    pub in_site_list: bool,
    /// In a table of nodes, as something other than a site alone.
    pub may_be_customer: bool,
    pub is_junction: bool,
}

impl Merge<'_> {
    fn is_given(&self, node: usize, role: Role) -> bool {
        self.given.contains_key(&(node, role))
    }

    pub fn any_given(&self, role: Role) -> bool {
        self.given.keys().any(|key| key.1 == role)
    }

    fn list(&self, nodes: &[usize]) -> String {
        wording::list(&nodes.iter().map(|&node| self.quoted(node)).collect::<Vec<_>>())
    }

    /// Whether the matrix has a node as a customer and as a site, if there is a matrix.
    fn sides(&self, node: usize) -> Option<[bool; 2]> {
        Some(self.matrix.as_ref()?.each_ref().map(|side| side.contains(&node)))
    }

    /// Settles which of the new nodes are sites, and which are customers.
    pub fn settle_nodes(&mut self, tables: &[Table]) -> Result<(), ReadError> {
        let new = self.old_nodes..self.listings.len();
        let has_site_list = self.listings.iter().any(|listing| listing.in_site_list);
        let has_customer_list = self.listings.iter().any(|listing| listing.may_be_customer);
        let has_demands = self.any_given(Role::Demand);
        let mut without_demand = Vec::new();
        for node in new {
            let listing = self.listings[node].clone();
            let (is_customer, is_site) = match self.sides(node) {
                // A site that only the matrix has may lack its fixed cost, which is asked about below.
                Some([is_row, is_column]) => {
                    (is_row, listing.in_site_list || is_column && !(is_row && has_site_list))
                }
                None if listing.is_junction => (false, false),
                None => (
                    listing.may_be_customer || !has_customer_list || !listing.is_listed,
                    listing.in_site_list || !has_site_list,
                ),
            };
            if !self.is_given(node, Role::Site) {
                self.node(node).site = is_site || self.node(node).state == Lock::Open;
            }
            if !self.is_given(node, Role::Demand) {
                self.node(node).demand = f64::from(is_customer && !has_demands);
                let is_expected = listing.is_junction || !is_customer || listing.in_site_list;
                without_demand.extend((has_demands && !is_expected).then_some(node));
            }
        }
        let old_blanks =
            (0..self.old_nodes).filter(|&node| self.blanks.contains_key(&(node, Role::Demand)));
        for node in old_blanks.collect::<Vec<_>>() {
            self.node(node).demand = 0.0;
            without_demand.push(node);
        }
        if self.is_location {
            self.settle_missing(&without_demand)?;
        }
        if !without_demand.is_empty() {
            let names = self.list(&without_demand);
            self.warn(format!("No demand is given for {names}. It is taken as 0."));
        }
        self.settle_fixed_costs(tables)
    }

    /// Asks about the customers and sites that the distances or the arcs leave out, and the reverse.
    fn settle_missing(&mut self, without_demand: &[usize]) -> Result<(), ReadError> {
        let document = &self.draft.document;
        let all = 0..document.nodes.len();
        let is_customer = |node: usize| document.nodes[node].demand > 0.0;
        let choices = [("leave-out", "Leave them out"), ("keep", "Keep them, to serve themselves")];
        if let Some([customers, sites]) = &self.matrix {
            let has_no_demands = without_demand.is_empty() && !self.any_given(Role::Demand);
            let is_absent = |&node: &usize| {
                let (listing, own) = (&self.listings[node], &document.nodes[node]);
                let is_unused = !customers.contains(&node) && !sites.contains(&node);
                let needs_row =
                    is_customer(node) && (self.is_given(node, Role::Demand) || is_unused);
                let needs_column = listing.in_site_list && own.site || own.state == Lock::Open;
                needs_row && !customers.contains(&node)
                    || needs_column && !sites.contains(&node)
                    || is_unused && listing.may_be_customer && has_no_demands
            };
            let absent: Vec<usize> = all.filter(is_absent).collect();
            if !absent.is_empty() {
                return self.ask_missing("The distances leave out", absent, &choices[..1]);
            }
            let is_only_a_row = |node: &usize| {
                !sites.contains(node)
                    && !self.listings[*node].is_listed
                    && !self.blanks.contains_key(&(*node, Role::Demand))
            };
            let rows = without_demand.iter().copied().filter(is_only_a_row).collect();
            self.ask_missing("No table gives a demand for", rows, &choices[..1])
        } else if document.distance == Distance::Network && document.arcs.len() > self.old_arcs {
            let ends: HashSet<&str> =
                document.arcs.iter().flat_map(|arc| [&*arc.from, &*arc.to]).collect();
            let is_cut_off = |&node: &usize| {
                node >= self.old_nodes && is_customer(node) && !ends.contains(self.id(node))
            };
            self.ask_missing("No arc reaches", all.filter(is_cut_off).collect(), &choices)
        } else {
            Ok(())
        }
    }

    /// `lack` opens the question.
    fn ask_missing(
        &mut self,
        lack: &str,
        missing: Vec<usize>,
        choices: &[(&str, &str)],
    ) -> Result<(), ReadError> {
        let Some(&first) = missing.first() else { return Ok(()) };
        let text = format!("{lack} {}.", self.list(&missing));
        let answer = self.options.require(None, Topic::Missing, &text, choices);
        if answer.map_err(|error| self.with_encodings(error, self.id(first)))? == "leave-out" {
            for node in missing {
                let [is_customer, is_site] = self.sides(node).unwrap_or_default();
                let node = self.node(node);
                node.demand *= f64::from(is_customer);
                if !is_site {
                    (node.site, node.state) = (false, Lock::Free);
                }
            }
        }
        Ok(())
    }

    /// Asks about the sites that have no fixed cost where others have one, since they would be free.
    fn settle_fixed_costs(&mut self, tables: &[Table]) -> Result<(), ReadError> {
        let lacks = |&node: &usize| {
            let own = &self.draft.document.nodes[node];
            let is_read =
                node >= self.old_nodes || self.blanks.contains_key(&(node, Role::FixedCost));
            is_read && own.site && own.state == Lock::Free && !self.is_given(node, Role::FixedCost)
        };
        let free: Vec<usize> = (0..self.listings.len()).filter(lacks).collect();
        let has_sites = self.draft.document.reads(Data::Sites);
        if free.is_empty() || !self.any_given(Role::FixedCost) || !has_sites {
            return Ok(());
        }
        let blank = self.blanks.get(&(free[0], Role::FixedCost)).copied();
        let start = blank.map_or("There".into(), |(_, line)| format!("Line {line}: there"));
        let text =
            format!("{start} is no fixed cost for {}. Can a site stand there?", self.list(&free));
        let choices = [("excluded", "No, they are not sites"), ("zero", "Yes, at no cost")];
        let answer = match blank.map(|(table, _)| &tables[table]) {
            Some(table) => table
                .require_answer(Topic::EmptyFixedCost, &text, &choices)
                .map_err(|error| table.frame.grid.fault(error))?,
            None => self.options.require(None, Topic::EmptyFixedCost, &text, &choices)?,
        };
        for node in free {
            (self.node(node).site, self.node(node).fixed_cost) = (answer == "zero", 0.0);
        }
        Ok(())
    }
}
