//! The node that a name stands for, however it is spelt.

use std::collections::HashSet;

use super::grid::Row;
use super::layout::Table;
use super::merge::Merge;
use super::{Role, words};
use crate::formats::message::{at_line, nearest, quoted};
use crate::formats::{ReadError, Topic};
use crate::model::{InputError, Node, limits};

const RESPELLINGS_SHOWN: usize = 5;
/// How many unknown names are compared with the known ones, which takes quadratic time.
const NAMES_COMPARED: usize = 50;

impl Merge<'_> {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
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
        self.listings.push(Default::default());
        Ok(nodes.len() - 1)
    }

    /// Takes an unknown name for one of the first `among` nodes, if only case and stops differ.
    pub fn respell(&mut self, name: &str, line: usize, among: usize) -> bool {
        let known = self.spellings.get(&words::loose(name)).copied().filter(|&at| at < among);
        known.inspect(|&node| self.alias(name, node, line)).is_some()
    }

    fn alias(&mut self, name: &str, node: usize, line: usize) {
        self.positions.insert(name.into(), node);
        if self.positions.len() <= self.draft.document.nodes.len() + RESPELLINGS_SHOWN {
            self.warn(format!("Line {line}: {} is taken as {}.", quoted(name), self.quoted(node)));
        }
    }

    /// Asks whether an unknown name is this node's.
    pub fn offer_name(
        &mut self,
        table: &Table,
        name: &str,
        node: usize,
        line: usize,
    ) -> Result<(), ReadError> {
        let (shown, known) = (quoted(name), self.quoted(node));
        let text = format!("Line {line}: {shown} is not one of the nodes. Did you mean {known}?");
        let same = format!("Yes, take it as {known}");
        let choices = [("nearest", &*same), ("new", "No, it is another node")];
        let answer = table.require_answer(Topic::Names, &text, &choices);
        if answer.map_err(|error| self.with_encodings(error, &known))? == "nearest" {
            self.alias(name, node, line);
        }
        Ok(())
    }

    /// Asks about each name of a table that is almost that of a known node which the table lacks.
    pub fn match_names(&mut self, table: &Table) -> Result<(), ReadError> {
        if self.draft.document.nodes.is_empty() {
            return Ok(());
        }
        let (mut met, mut unknown) = (HashSet::new(), indexmap::IndexMap::new());
        for (name, line) in table.mentions() {
            match self.find(&name).or_else(|| self.spellings.get(&words::loose(&name)).copied()) {
                Some(node) => drop(met.insert(node)),
                None if unknown.len() < NAMES_COMPARED => drop(unknown.entry(name).or_insert(line)),
                None => {}
            }
        }
        // Depot 2 is no slip for Depot 1.
        let digits = |name: &str| name.chars().filter(char::is_ascii_digit).collect::<String>();
        for (name, line) in unknown {
            let nodes = self.draft.document.nodes.iter().enumerate();
            let own = digits(&name);
            let is_marked = |id: &str| {
                id.rsplit_once(' ')
                    .is_some_and(|(stem, mark)| mark.len() == 1 && name.starts_with(stem))
            };
            let lacking = nodes.filter(|(at, node)| {
                !met.contains(at) && digits(&node.id) == own && !is_marked(&node.id)
            });
            if let Some(node) = nearest(&name, lacking.map(|(at, node)| (at, node.id.as_str()))) {
                self.offer_name(table, &name, node, line)?;
                met.insert(node);
            }
        }
        Ok(())
    }

    /// The node that an arc, a flow or a matrix names on `line`.
    pub fn mention(
        &mut self,
        table: &Table,
        name: &str,
        line: usize,
        may_add: bool,
    ) -> Result<usize, ReadError> {
        if self.namesakes.contains(name) {
            let name = quoted(name);
            let message = format!("several nodes are named {name}. Give each a name of its own.");
            return Err(at_line(line, message).into());
        }
        let is_new = table.answer(Topic::Names) == Some("new");
        if !(self.find(name).is_some() || self.respell(name, line, usize::MAX) || may_add || is_new)
        {
            let nodes = self.draft.document.nodes.iter().enumerate();
            if let Some(node) = nearest(name, nodes.map(|(at, node)| (at, node.id.as_str()))) {
                self.offer_name(table, name, node, line)?;
            } else {
                let text = format!("Line {line}: {} is not one of the nodes.", quoted(name));
                let question =
                    Topic::Names.ask(Some(table.index), &text, &[("new", "Add such nodes")]);
                return Err(self.with_encodings(question, name));
            }
        }
        Ok(self.find_or_add(name)?)
    }

    /// The two nodes of a row.
    pub fn ends<'a>(
        &mut self,
        table: &Table<'a>,
        row: Row<'a>,
        roles: [Role; 2],
        may_add: bool,
    ) -> Result<[usize; 2], ReadError> {
        let mut end = |role: Role| {
            let name = table.name(row, table.require(role)?)?;
            match self.zones.get(&name).filter(|_| table.names_zones()) {
                Some(Some(node)) => Ok(*node),
                Some(None) => {
                    Err(row.error(format!("the zone {} has several nodes.", quoted(&name))))
                }
                None => self.mention(table, &name, row.line(), may_add),
            }
        };
        Ok([end(roles[0])?, end(roles[1])?])
    }

    /// A short file gives little to tell its encoding by, so a name that matches nothing may be garbled.
    pub fn with_encodings(&self, mut error: ReadError, name: &str) -> ReadError {
        if let (Some(encoding), Some(question), false) =
            (self.encoding, &mut error.question, name.is_ascii())
        {
            error.message +=
                &format!(" The name may be garbled: a file's encoding was taken to be {encoding}.");
            let usual = [
                ("windows-1250", "Central European"),
                ("windows-1251", "Cyrillic"),
                ("windows-1252", "Western"),
            ];
            for (value, label) in usual.iter().filter(|it| !it.0.eq_ignore_ascii_case(encoding)) {
                let remedy = Topic::Encoding.remedy(None, value);
                question.choices.push((remedy, format!("Read it as {label}")));
            }
        }
        error
    }
}
