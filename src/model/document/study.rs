//! What makes a problem a real study: its limits on sites, its units, and its scenarios.

use serde::{Deserialize, Serialize};

use super::{Document, Kind, Lock, Node, Rule, decode, is_default, is_one, one};
use crate::model::{limits, number};

/// In a rule, this term stands for the number of open sites.
pub const ALL_SITES: &str = "all sites";
/// A distance that passes its limit by no more than this share only seems to, through rounding.
const ROUNDING: f64 = 1e-12;

/// The least and the most sites that may open. Those locked open count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SiteLimits {
    #[serde(skip_serializing_if = "is_default")]
    pub min_sites: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_sites: Option<usize>,
}

impl SiteLimits {
    pub const NONE: Self = Self { min_sites: None, max_sites: None };
}

impl Kind {
    pub const PLANT_LOCATION: Self = Self::PlantLocation(SiteLimits::NONE);
    pub const BREAK_BULK: Self = Self::BreakBulk(SiteLimits::NONE);

    /// `None` for a kind that can have none.
    pub fn site_limits(&self) -> Option<SiteLimits> {
        match self {
            Self::PlantLocation(limits) | Self::BreakBulk(limits) => Some(*limits),
            _ => None,
        }
    }

    /// The same kind with other limits, if it can have any.
    pub fn with_site_limits(&self, limits: SiteLimits) -> Self {
        match self {
            Self::PlantLocation(_) => Self::PlantLocation(limits),
            Self::BreakBulk(_) => Self::BreakBulk(limits),
            other => other.clone(),
        }
    }
}

/// Labels for figures. They change no number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    #[serde(skip_serializing_if = "is_default")]
    pub distance: String,
    #[serde(skip_serializing_if = "is_default")]
    pub demand: String,
    #[serde(skip_serializing_if = "is_default")]
    pub money: String,
}

impl Units {
    /// A sum as people say it: `£6.35M`, or `6.35M EUR`.
    pub fn money(&self, value: f64) -> String {
        self.with_money(&number::spoken(value))
    }

    /// Puts the unit of money on a number that is already written: a symbol before, a word after.
    pub fn with_money(&self, number: &str) -> String {
        match self.money.ends_with(char::is_alphabetic) {
            true => labelled(number, &self.money),
            false => match number.strip_prefix(['-', '−']) {
                Some(size) => format!("−{}{size}", self.money),
                None => format!("{}{number}", self.money),
            },
        }
    }

    pub fn distance(&self, value: f64) -> String {
        labelled(&number::grouped(&number::significant(value, 3)), &self.distance)
    }

    pub fn demand(&self, value: f64) -> String {
        labelled(&number::grouped(&number::short(value)), &self.demand)
    }
}

fn labelled(number: &str, unit: &str) -> String {
    format!("{number} {unit}").trim_end().into()
}

/// A named set of assumptions. It shares the document's nodes, arcs, demands and costs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    /// Today's network, which is priced and not optimised: only `open` is open.
    #[serde(default, skip_serializing_if = "is_default")]
    pub baseline: bool,
    pub problem: Kind,
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub rate: f64,
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub detour: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_distance: Option<f64>,
    /// The sites or arcs that are locked open, and those that are locked closed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub open: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub closed: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::rules")]
    pub rules: Vec<Rule>,
}

impl Scenario {
    /// The assumptions that a document makes now.
    pub fn of(document: &Document, name: &str) -> Self {
        let locked = |lock: Lock| -> Vec<String> {
            if document.problem.chooses_arcs() {
                let arcs = document.arcs.iter().filter(|arc| arc.state == lock);
                return arcs.map(|arc| arc.name()).collect();
            }
            let nodes = document.nodes.iter().filter(|node| node.state == lock);
            nodes.map(|node| node.id.clone()).collect()
        };
        Self {
            name: name.into(),
            baseline: false,
            problem: document.problem.clone(),
            rate: document.rate,
            detour: document.detour,
            max_distance: document.max_distance,
            open: locked(Lock::Open),
            closed: locked(Lock::Closed),
            rules: document.rules.clone(),
        }
    }

    /// Today's network. It exists already, so it is held to no limit and no rule.
    pub fn baseline(document: &Document, name: &str, open: Vec<String>) -> Self {
        let problem = match &document.problem {
            Kind::PMedian { .. } => Kind::PMedian { p: open.len() },
            Kind::OptimalNetwork { .. } => Kind::OptimalNetwork { budget: limits::MAGNITUDE },
            kind => kind.with_site_limits(SiteLimits::NONE),
        };
        let (closed, rules) = (Vec::new(), Vec::new());
        let assumed = Self::of(document, name);
        Self { baseline: true, problem, max_distance: None, open, closed, rules, ..assumed }
    }

    /// The document under these assumptions.
    pub fn applied_to(&self, document: &Document) -> Document {
        let mut variant = Document {
            problem: self.problem.clone(),
            rate: self.rate,
            detour: self.detour,
            max_distance: self.max_distance,
            rules: self.rules.clone(),
            start: None,
            ..document.clone()
        };
        let lock = |id: &String| match self.open.contains(id) {
            true => Lock::Open,
            false if self.baseline || self.closed.contains(id) => Lock::Closed,
            false => Lock::Free,
        };
        if self.problem.chooses_arcs() {
            variant.arcs.iter_mut().for_each(|arc| arc.state = lock(&arc.name()));
        } else {
            variant.nodes.iter_mut().for_each(|node| node.state = lock(&node.id));
        }
        if self.baseline {
            variant.nodes.iter_mut().for_each(|node| node.max_distance = None);
            if let Kind::PMedian { p } = &mut variant.problem {
                *p = self.open.len();
            }
        }
        variant
    }
}

/// The term that stands, in a rule, for the number of open sites in a group.
pub fn group_term(group: &str) -> String {
    format!("in {group}")
}

impl Node {
    /// Whether a rule's term for all sites, or for a group, takes in this node.
    pub fn is_counted_by(&self, term: &str) -> bool {
        term == ALL_SITES
            || (!self.group.is_empty() && term.strip_prefix("in ") == Some(&self.group))
    }
}

impl Document {
    /// The distance between two positions, with the detour. `None` where it doesn't come from them.
    pub fn between(&self, a: [f64; 2], b: [f64; 2]) -> Option<f64> {
        Some(self.detour * self.distance.between(a, b)?)
    }

    /// What it costs to serve a customer from this far away: infinite beyond its service distance.
    pub fn service_cost(&self, customer: &Node, distance: f64) -> f64 {
        let limit = customer.max_distance.or(self.max_distance).unwrap_or(f64::MAX / 2.0);
        if distance <= limit * (1.0 + ROUNDING) {
            customer.demand * self.rate * distance
        } else {
            f64::INFINITY
        }
    }

    /// How far a customer's demand can be carried for this cost, within its service distance.
    pub fn reach(&self, customer: &Node, cost: f64) -> f64 {
        let limit = customer.max_distance.or(self.max_distance);
        match customer.demand * self.rate {
            0.0 => limit.unwrap_or(0.0),
            per_distance => (cost / per_distance).min(limit.unwrap_or(f64::INFINITY)),
        }
    }

    /// The groups, in the order of their first nodes.
    pub fn groups(&self) -> Vec<&str> {
        let groups = self.nodes.iter().map(|node| node.group.as_str());
        let groups: indexmap::IndexSet<&str> = groups.filter(|group| !group.is_empty()).collect();
        groups.into_iter().collect()
    }

    /// All that a rule on sites can name: the nodes, their groups, and all sites together.
    pub fn site_terms(&self) -> impl Iterator<Item = String> {
        let all = self.nodes.first().map(|_| ALL_SITES.to_owned());
        let groups = self.groups().into_iter().map(group_term);
        self.nodes.iter().map(|node| node.id.clone()).chain(groups).chain(all)
    }

    pub fn baseline(&self) -> Option<&Scenario> {
        self.scenarios.iter().find(|scenario| scenario.baseline)
    }
}
