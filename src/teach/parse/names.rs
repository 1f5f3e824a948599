//! The ways in which people write a site, an arc or an integer variable.

use std::collections::BTreeMap;

use crate::model::{Document, Problem, Space, Structure};
use crate::solver::cuts::Formulation;
use crate::solver::family::{Designs, Facts};

/// What a name stands for. A site or arc that is no choice has y = 0 in every design.
pub type Target = Option<usize>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    exact: BTreeMap<String, Target>,
    /// Looser spellings, each with its rank (lower wins) and the ids that share that rank.
    loose: BTreeMap<String, (u8, Vec<String>)>,
    pub(super) choices: Vec<String>,
    /// "site", "arc" or "master variable".
    pub(super) noun: &'static str,
    /// A mip's variables go by their own names, not as subscripts of y.
    pub(super) own_names: bool,
    /// The length of the longest of them.
    pub(super) longest: usize,
    /// The subscripts of the subproblem's parts.
    pub(super) blocks: Vec<String>,
    /// Its costs are what a cut on θ leaves out.
    pub(super) space: Space,
}

pub enum Lookup<'a> {
    Found(Target),
    Ambiguous(&'a [String]),
    Unknown,
}

impl Names {
    pub fn of(document: &Document, problem: &Problem) -> Self {
        let space = problem.space.clone();
        let choices: Vec<String> = space.variables.iter().map(|y| y.name.clone()).collect();
        let facts = Facts::of(document.class(), Formulation::Disaggregated);
        let own_names = facts.designs == Designs::Values;
        let mut names = Self { own_names, noun: facts.choice, ..Self::default() };
        if document.problem.chooses_arcs() {
            for arc in &document.arcs {
                let id = arc.name();
                names.add(&id);
                names.spell(&format!("{}-{}", arc.from, arc.to), 2, &id);
                if !arc.directed {
                    names.spell(&format!("{}-{}", arc.to, arc.from), 4, &id);
                }
            }
        } else if own_names {
            choices.iter().for_each(|name| names.add(name));
        } else {
            document.nodes.iter().for_each(|node| names.add(&node.id));
        }
        for (choice, name) in choices.iter().enumerate() {
            names.exact.insert(name.clone(), Some(choice));
        }
        let longest = choices.iter().map(String::len).max().unwrap_or(0);
        Self { choices, longest, blocks: block_labels(problem), space, ..names }
    }

    pub(super) fn block(&self, label: &str) -> Option<usize> {
        let loosely = || self.blocks.iter().position(|own| dashed(own) == dashed(label));
        self.blocks.iter().position(|own| own == label).or_else(loosely)
    }

    /// Whether a word that could name a cost is rather one of the model's variables, or begins one.
    pub(super) fn has_own(&self, stem: &str, head: &str, next: Option<char>) -> bool {
        let begins = |name: &String| name.to_lowercase().starts_with(head);
        self.own_names
            && (self.exactly(stem).is_some()
                || (next == Some('_') && self.choices.iter().any(begins)))
    }

    fn add(&mut self, id: &str) {
        self.exact.insert(id.into(), None);
        self.spell(id, 0, id);
    }

    fn spell(&mut self, spelling: &str, rank: u8, id: &str) {
        let dashed = dashed(spelling);
        for (key, rank) in [(dashed.replace('-', ""), rank + 1), (dashed, rank)] {
            let (best, ids) = self.loose.entry(key).or_insert((rank, Vec::new()));
            if rank < *best {
                (*best, *ids) = (rank, Vec::new());
            }
            if rank == *best && ids.last().is_none_or(|last| last != id) {
                ids.push(id.into());
            }
        }
    }

    pub(super) fn exactly(&self, text: &str) -> Option<Target> {
        self.exact.get(text).copied()
    }

    pub(super) fn find(&self, text: &str) -> Lookup<'_> {
        if let Some(target) = self.exactly(text).or_else(|| self.exactly(text.trim())) {
            return Lookup::Found(target);
        }
        let key = dashed(text);
        match self.loose.get(&key).filter(|_| !key.is_empty()).map(|entry| &entry.1[..]) {
            Some([id]) => Lookup::Found(self.exact[id]),
            Some(ids) => Lookup::Ambiguous(ids),
            None => Lookup::Unknown,
        }
    }

    /// How to type a choice so that it is read back, whatever its name.
    pub fn typed(&self, choice: usize) -> String {
        let name = &self.choices[choice];
        if self.own_names { name.clone() } else { format!("y[{name}]") }
    }

    /// The first few choices, for a message.
    pub(super) fn examples(&self) -> String {
        let shown: Vec<String> = (0..self.choices.len().min(3)).map(|k| self.typed(k)).collect();
        shown.join(", ") + if self.choices.len() > 3 { ", …" } else { "" }
    }
}

/// Each customer's name, each flow's ends, or each block's number.
pub fn block_labels(problem: &Problem) -> Vec<String> {
    match &problem.structure {
        Structure::Location(location) => {
            location.customers.iter().map(|customer| customer.name.clone()).collect()
        }
        Structure::Routing(routing) => {
            let ends = routing.commodities.iter().map(|flow| [flow.origin, flow.destination]);
            ends.map(|ends| ends.map(|end| routing.name_of(end)).join("→")).collect()
        }
        Structure::Mip(mip) => (1..=mip.blocks.len()).map(|block| block.to_string()).collect(),
    }
}

/// In lower case, with one dash for each run of anything but letters and digits.
fn dashed(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}
