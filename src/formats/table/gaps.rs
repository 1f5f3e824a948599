//! What the tables leave unsaid about each node. It is settled once all are read, so that their
//! order doesn't matter.

use std::collections::HashSet;

use super::Role;
use super::layout::Table;
use super::merge::Merge;
use crate::formats::message::excerpt;
use crate::formats::{ReadError, Topic};
use crate::model::{Distance, Lock, wording};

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

    fn any_given(&self, role: Role) -> bool {
        self.given.keys().any(|key| key.1 == role)
    }

    fn quoted(&self, nodes: &[usize]) -> String {
        wording::list(
            &nodes
                .iter()
                .map(|&node| format!("\"{}\"", excerpt(self.id(node))))
                .collect::<Vec<_>>(),
        )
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
            let sides =
                self.matrix.as_ref().map(|sides| sides.each_ref().map(|side| side.contains(&node)));
            let is_site = match sides {
                // A site that only the matrix has may lack its fixed cost, which is asked about below.
                Some([is_customer, true]) => !is_customer || !has_site_list || listing.in_site_list,
                Some(_) => listing.in_site_list,
                None => !listing.is_junction && (listing.in_site_list || !has_site_list),
            };
            let is_customer = match sides {
                Some([is_customer, _]) => is_customer,
                None => {
                    !listing.is_junction
                        && (listing.may_be_customer || !has_customer_list || !listing.is_listed)
                }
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
            self.warn(format!(
                "No demand is given for {}. It is taken as 0.",
                self.quoted(&without_demand)
            ));
        }
        self.settle_fixed_costs(tables)
    }

    /// Asks about the customers and sites that the distances or the arcs leave out, and the reverse.
    fn settle_missing(&mut self, without_demand: &[usize]) -> Result<(), ReadError> {
        let document = &self.draft.document;
        let all = 0..document.nodes.len();
        let is_customer = |node: usize| document.nodes[node].demand > 0.0;
        let leave_out = ("leave-out", "Leave them out");
        let (missing, lacks, choices): (Vec<usize>, _, &[_]) = if let Some([customers, sites]) =
            &self.matrix
        {
            let is_absent = |&node: &usize| {
                let (listing, is_site) = (&self.listings[node], document.nodes[node].site);
                let is_unused = !customers.contains(&node) && !sites.contains(&node);
                let is_wanted =
                    listing.in_site_list && is_site || document.nodes[node].state == Lock::Open;
                (is_customer(node)
                    && (self.is_given(node, Role::Demand) || is_unused)
                    && !customers.contains(&node))
                    || is_wanted && !sites.contains(&node)
                    || is_unused
                        && listing.may_be_customer
                        && !self.is_given(node, Role::Demand)
                        && without_demand.is_empty()
                        && !self.any_given(Role::Demand)
            };
            let absent: Vec<usize> = all.filter(is_absent).collect();
            let is_only_a_row = |node: &usize| {
                !sites.contains(node)
                    && !self.listings[*node].is_listed
                    && !self.blanks.contains_key(&(*node, Role::Demand))
            };
            match absent.is_empty() {
                true => (
                    without_demand.iter().copied().filter(is_only_a_row).collect(),
                    "No table gives a demand for",
                    &[leave_out],
                ),
                false => (absent, "The distances leave out", &[leave_out]),
            }
        } else if document.distance == Distance::Network && document.arcs.len() > self.old_arcs {
            let ends: HashSet<&str> =
                document.arcs.iter().flat_map(|arc| [&*arc.from, &*arc.to]).collect();
            let is_cut_off = |&node: &usize| {
                node >= self.old_nodes && is_customer(node) && !ends.contains(self.id(node))
            };
            (
                all.filter(is_cut_off).collect(),
                "No arc reaches",
                &[leave_out, ("keep", "Keep them, to serve themselves")],
            )
        } else {
            return Ok(());
        };
        let Some(&first) = missing.first() else { return Ok(()) };
        let text = format!("{lacks} {}.", self.quoted(&missing));
        let answer = self.answer(None, Topic::Missing, text, choices);
        if answer.map_err(|error| self.with_encodings(error, self.id(first)))? == "leave-out" {
            for node in missing {
                let [is_customer, is_site] = self
                    .matrix
                    .as_ref()
                    .map_or([false; 2], |sides| sides.each_ref().map(|side| side.contains(&node)));
                let node = self.node(node);
                node.demand *= f64::from(is_customer);
                (node.site, node.state) =
                    if is_site { (node.site, node.state) } else { (false, Lock::Free) };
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
        if free.is_empty()
            || !self.any_given(Role::FixedCost)
            || !self.draft.document.reads(crate::model::Data::Sites)
        {
            return Ok(());
        }
        let blank = self.blanks.get(&(free[0], Role::FixedCost)).copied();
        let start = blank.map_or("There".into(), |(_, line)| format!("Line {line}: there"));
        let text =
            format!("{start} is no fixed cost for {}. Can a site stand there?", self.quoted(&free));
        let choices = [("excluded", "No, they are not sites"), ("zero", "Yes, at no cost")];
        let answer = self.answer(blank.map(|blank| blank.0), Topic::EmptyFixedCost, text, &choices);
        let answer = answer.map_err(|error| match blank {
            Some((table, _)) => tables[table].frame.grid.fault(error),
            None => error,
        })?;
        for node in free {
            (self.node(node).site, self.node(node).fixed_cost) = (answer == "zero", 0.0);
        }
        Ok(())
    }
}
