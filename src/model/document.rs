//! The problem as it is saved and edited: ids are text, and nothing is checked yet.

mod class;
mod decode;
mod study;

use std::rc::Rc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

pub use class::{Class, Data, Feature, Form};
pub use study::{ALL_SITES, Scenario, SiteLimits, Units, group_term};

use super::{Congestion, RouteChoice};

/// The newest version of the problem file.
pub const FILE_VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    #[serde(deserialize_with = "decode::whole")]
    pub version: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    pub problem: Kind,
    #[serde(default, deserialize_with = "decode::nodes")]
    pub nodes: Vec<Node>,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::arcs")]
    pub arcs: Vec<Arc>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub flows: Flows,
    #[serde(default, skip_serializing_if = "is_default")]
    pub routing: RouteChoice,
    #[serde(default, skip_serializing_if = "is_default")]
    pub distance: Distance,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fixed_cost_factor: f64,
    /// Money for one unit of demand or flow over one unit of distance.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub rate: f64,
    /// Multiplies every distance that is worked out from coordinates.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub detour: f64,
    /// A site serves a customer only from this far or nearer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_distance: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub units: Units,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::scenarios")]
    pub scenarios: Vec<Scenario>,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::start")]
    pub start: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::rules")]
    pub rules: Vec<Rule>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub backdrop: Option<Backdrop>,
    /// What the user has set aside. Its numbers stay in the document.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ignore: Vec<Feature>,
}

impl Document {
    pub fn new(name: impl Into<String>, problem: Kind) -> Self {
        Self {
            version: FILE_VERSION,
            name: name.into(),
            problem,
            nodes: Vec::new(),
            arcs: Vec::new(),
            flows: Flows::AllPairs,
            routing: RouteChoice::System,
            distance: Distance::Network,
            fixed_cost_factor: 0.0,
            rate: 1.0,
            detour: 1.0,
            max_distance: None,
            units: Units::default(),
            scenarios: Vec::new(),
            start: None,
            rules: Vec::new(),
            backdrop: None,
            ignore: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", try_from = "decode::Problem")]
pub enum Kind {
    PMedian {
        p: usize,
    },
    PlantLocation(SiteLimits),
    NetworkDesign,
    OptimalNetwork {
        budget: f64,
    },
    BreakBulk(SiteLimits),
    Mip {
        model: String,
        /// Continuous variables that join the integers in the master. `*` stands for any letters.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        master: Vec<String>,
    },
}

impl Kind {
    /// The name in the file and on the command line.
    pub fn name(&self) -> &'static str {
        match self {
            Self::PMedian { .. } => "p-median",
            Self::PlantLocation(_) => "plant-location",
            Self::NetworkDesign => "network-design",
            Self::OptimalNetwork { .. } => "optimal-network",
            Self::BreakBulk(_) => "break-bulk",
            Self::Mip { .. } => "mip",
        }
    }

    /// The number of sites to open, in a p-median.
    pub fn p(&self) -> Option<usize> {
        if let Self::PMedian { p } = *self { Some(p) } else { None }
    }

    /// A `mip`'s text. It is empty for any other kind.
    pub fn model(&self) -> &str {
        if let Self::Mip { model, .. } = self { model } else { "" }
    }

    /// A `mip`'s continuous variables in the master, as they were given.
    pub fn master(&self) -> &[String] {
        if let Self::Mip { master, .. } = self { master } else { &[] }
    }

    /// Another text, with the same split.
    pub fn with_model(&self, model: String) -> Self {
        Self::Mip { model, master: self.master().into() }
    }

    /// A model in LP format, with only its integer variables in the master.
    pub fn mip(model: impl Into<String>) -> Self {
        Self::Mip { model: model.into(), master: Vec::new() }
    }

    pub fn is_location(&self) -> bool {
        matches!(self, Self::PMedian { .. } | Self::PlantLocation(_))
    }

    pub fn chooses_arcs(&self) -> bool {
        matches!(self, Self::NetworkDesign | Self::OptimalNetwork { .. })
    }

    pub fn has_flows(&self) -> bool {
        self.chooses_arcs() || matches!(self, Self::BreakBulk(_))
    }

    pub fn is_mip(&self) -> bool {
        matches!(self, Self::Mip { .. })
    }
}

/// A lock on a site or an arc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lock {
    #[default]
    Free,
    Open,
    Closed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Node {
    #[serde(deserialize_with = "decode::id")]
    pub id: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub x: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub y: Option<f64>,
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub demand: f64,
    /// Its own service distance, in place of the document's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_distance: Option<f64>,
    /// Such as a region, for rules and subtotals.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::id")]
    pub group: String,
    #[serde(default = "yes", skip_serializing_if = "Clone::clone")]
    pub site: bool,
    /// Whether a route may pass it, and not only start or end here.
    #[serde(default = "yes", skip_serializing_if = "Clone::clone")]
    pub through: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub state: Lock,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fixed_cost: f64,
    /// The most demand that it serves as a site, or in break-bulk the most that passes through.
    #[serde(default, skip_serializing_if = "is_default")]
    pub capacity: Option<f64>,
}

impl Node {
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            x: None,
            y: None,
            demand: 1.0,
            max_distance: None,
            group: String::new(),
            site: true,
            through: true,
            state: Lock::Free,
            fixed_cost: 0.0,
            capacity: None,
        }
    }

    pub fn at(id: impl Into<String>, x: f64, y: f64) -> Self {
        Self { x: Some(x), y: Some(y), ..Self::new(id) }
    }

    pub fn position(&self) -> Option<[f64; 2]> {
        Some([self.x?, self.y?])
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arc {
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "decode::optional_id")]
    pub id: Option<String>,
    #[serde(deserialize_with = "decode::id")]
    pub from: String,
    #[serde(deserialize_with = "decode::id")]
    pub to: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub cost: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub congestion: Option<Congestion>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fixed_cost: Option<f64>,
    /// The most flow on it, both directions together.
    #[serde(default, skip_serializing_if = "is_default")]
    pub capacity: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub directed: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub state: Lock,
}

impl Arc {
    pub fn new(from: impl Into<String>, to: impl Into<String>) -> Self {
        Self {
            id: None,
            from: from.into(),
            to: to.into(),
            cost: None,
            congestion: None,
            fixed_cost: None,
            capacity: None,
            directed: false,
            state: Lock::Free,
        }
    }

    /// Its own id, or else `FROM-TO`.
    pub fn name(&self) -> String {
        self.id.clone().unwrap_or_else(|| format!("{}-{}", self.from, self.to))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Flows {
    #[default]
    AllPairs,
    #[serde(untagged)]
    Listed(Vec<Flow>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Flow {
    #[serde(deserialize_with = "decode::id")]
    pub from: String,
    #[serde(deserialize_with = "decode::id")]
    pub to: String,
    #[serde(default = "one")]
    pub amount: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Distance {
    #[default]
    Network,
    Euclidean,
    GreatCircle,
    /// The Euclidean distance rounded down, as the p-median literature reads TSPLIB's `EUC_2D`.
    EuclideanFloor,
    /// TSPLIB's `ATT`: the Euclidean distance ÷ √10, rounded up.
    PseudoEuclidean,
    #[serde(untagged)]
    Table(Rc<CostTable>),
}

/// A row for each customer, per unit of demand. `None` forbids the pair.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CostTable {
    #[serde(deserialize_with = "decode::ids")]
    pub customers: Vec<String>,
    #[serde(deserialize_with = "decode::ids")]
    pub sites: Vec<String>,
    #[serde(deserialize_with = "decode::costs")]
    pub costs: Vec<Vec<Option<f64>>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    #[serde(deserialize_with = "decode::terms")]
    pub terms: IndexMap<String, f64>,
    pub op: Comparison,
    pub rhs: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Comparison {
    #[serde(rename = "<=")]
    AtMost,
    #[serde(rename = ">=")]
    AtLeast,
    #[serde(rename = "=")]
    Equal,
}

/// A picture behind the drawing. `x` and `y` are its lower left corner.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Backdrop {
    /// A `data:image/…` address, so that the file is complete and nothing is fetched.
    pub image: Rc<str>,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(super) fn one() -> f64 {
    1.0
}

fn is_one(value: &f64) -> bool {
    *value == 1.0
}

fn yes() -> bool {
    true
}
