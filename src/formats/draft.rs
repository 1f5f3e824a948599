//! A document on its way from a reader to the caller, and the options that override it.

use std::collections::HashMap;

use super::{ReadError, ReadOptions};
use crate::model::{Arc, Document, Kind, Lock, Network};

/// The number of sites to open where nothing says how many.
const DEFAULT_P: usize = 5;

pub struct Draft {
    pub document: Document,
    pub warnings: Vec<String>,
    /// Whether it is a p-median whose p is still to be chosen.
    pub lacks_p: bool,
    /// Whether its kind was inferred from tables.
    pub is_inferred: bool,
    pub rate: Rate,
}

/// Whether tables call for a rate that turns their distances into money.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rate {
    Moot,
    /// They give fixed costs and distances.
    Wanted,
    /// Their headings show that the units differ.
    Needed,
}

impl Draft {
    pub fn new(problem: Kind) -> Self {
        Document::new("", problem).into()
    }

    pub fn p_median_without_p() -> Self {
        Self { lacks_p: true, ..Self::new(Kind::PMedian { p: 1 }) }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn apply(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let own = &self.document.problem;
        let name = options.kind_name().unwrap_or(own.name());
        let refuse = |message: String| Err(ReadError::new(message));
        if own.is_mip() != (name == "mip") {
            return refuse(format!("A {} can't be read as a {name}.", own.name()));
        }
        if options.p.is_some() && name != "p-median" {
            return refuse(format!("Only a p-median has a p, and this is a {name}."));
        }
        if options.budget.is_some() && name != "optimal-network" {
            return refuse(format!("Only an optimal-network has a budget, and this is a {name}."));
        }
        self.lacks_p =
            name == "p-median" && options.p.is_none() && (self.lacks_p || own.name() != name);
        let kind = match (name, options.p, options.budget) {
            (_, Some(p), _) => Kind::PMedian { p },
            (_, _, Some(budget)) => Kind::OptimalNetwork { budget },
            _ if name == own.name() => own.clone(),
            ("p-median", ..) => Kind::PMedian { p: 1 },
            ("plant-location", ..) => Kind::PLANT_LOCATION,
            ("network-design", ..) => Kind::NetworkDesign,
            ("break-bulk", ..) => Kind::BREAK_BULK,
            ("optimal-network", ..) => return refuse("An optimal-network needs a budget.".into()),
            _ => return refuse(format!("There is no kind of problem called \"{name}\".")),
        };
        if kind.chooses_arcs() != own.chooses_arcs() {
            // The start names sites where arcs are now chosen, or the reverse.
            self.document.start = None;
        }
        self.document.problem = kind;
        for feature in &options.ignore {
            if !self.document.ignore.contains(feature) {
                self.document.ignore.push(*feature);
            }
        }
        options.overrides.apply(self)?;
        self.document.routing = options.routing.unwrap_or(self.document.routing);
        if options.routing.is_some() && !self.document.class().congestion {
            self.warn("The routing changes nothing: without congestion, both take shortest paths.");
        }
        if let Some(factor) = options.fixed_cost_factor {
            self.document.fixed_cost_factor = factor;
            if self.document.arcs.iter().all(|arc| arc.fixed_cost.is_some()) {
                self.warn("The fixed-cost factor changes nothing: no arc lacks a fixed cost.");
            }
        }
        Ok(())
    }

    /// Chooses p if nothing gave it, now that the sites are known.
    pub fn settle_p(&mut self, network: &Network) {
        if self.lacks_p {
            let locked = self.document.nodes.iter().filter(|node| node.state == Lock::Open).count();
            let p = DEFAULT_P.min(network.choices.len() / 2).max(locked).max(1);
            self.document.problem = Kind::PMedian { p };
            self.warn(format!("The number of sites to open is not given, so p is {p}."));
        }
    }
}

impl From<Document> for Draft {
    fn from(document: Document) -> Self {
        Self {
            document,
            warnings: Vec::new(),
            lacks_p: false,
            is_inferred: false,
            rate: Rate::Moot,
        }
    }
}

/// Gives ids of their own to arcs that would share one: `A-B`, `A-B#2`, …
pub fn name_parallel_arcs(arcs: &mut [Arc]) {
    let mut uses: HashMap<String, usize> =
        arcs.iter().filter_map(|arc| Some((arc.id.clone()?, 1))).collect();
    for arc in arcs.iter_mut().filter(|arc| arc.id.is_none()) {
        let name = arc.name();
        let mut count = uses.get(&name).map_or(1, |count| count + 1);
        if count > 1 {
            while uses.contains_key(&format!("{name}#{count}")) {
                count += 1;
            }
            arc.id = Some(format!("{name}#{count}"));
            uses.insert(arc.name(), 1);
        }
        uses.insert(name, count);
    }
}
