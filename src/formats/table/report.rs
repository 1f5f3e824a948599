//! Which column was taken for what.

use serde::{Deserialize, Serialize};

use crate::formats::Topic;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableReport {
    /// The file, and the sheet if it has several.
    pub name: String,
    pub kind: TableKind,
    pub has_header: bool,
    pub columns: Vec<Column>,
    /// The first rows below the header, with a cell for each column.
    pub sample: Vec<Vec<String>>,
    pub row_count: usize,
    /// How each other topic that matters to this table was settled.
    pub taken: Vec<(Topic, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Empty where the table has no header.
    pub heading: String,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum TableKind {
    Nodes,
    Arcs,
    /// A row for each site and customer, with what it costs.
    Pairs,
    Distances,
    Flows,
    FlowMatrix,
    Ignored,
}

impl TableKind {
    pub const ALL: [Self; 7] = [
        Self::Nodes,
        Self::Arcs,
        Self::Flows,
        Self::Pairs,
        Self::Distances,
        Self::FlowMatrix,
        Self::Ignored,
    ];

    /// The answer to [`Topic::Table`] that chooses it.
    pub fn name(self) -> &'static str {
        Topic::Table.words().1[Self::ALL.iter().take_while(|&&kind| kind != self).count()]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Nodes => "Nodes",
            Self::Arcs => "Arcs",
            Self::Flows => "Flows",
            Self::Pairs => "Pairs of a site and a customer",
            Self::Distances => "A matrix of distances",
            Self::FlowMatrix => "A matrix of flows",
            Self::Ignored => "Nothing to use",
        }
    }

    pub fn is_matrix(self) -> bool {
        matches!(self, Self::Distances | Self::FlowMatrix)
    }

    /// Whether it relates nodes to each other.
    pub(super) fn has_links(self) -> bool {
        !matches!(self, Self::Nodes | Self::Ignored)
    }

    /// The roles that its columns can have.
    pub fn roles(self) -> &'static [Role] {
        use Role::*;
        match self {
            Self::Nodes => &[
                Name,
                X,
                Y,
                Latitude,
                Longitude,
                Demand,
                FixedCost,
                Capacity,
                Site,
                State,
                Group,
                MaxDistance,
                Zone,
                Ignored,
            ],
            Self::Arcs => &[
                From, To, Cost, FixedCost, Capacity, Lanes, B, Power, Directed, State, Name,
                Ignored,
            ],
            Self::Flows => &[From, To, Amount, Ignored],
            Self::Pairs => &[Site, Customer, Cost, Demand, FixedCost, Capacity, Ignored],
            Self::Distances => &[Name, Cost, Demand, FixedCost, Capacity, Ignored],
            Self::FlowMatrix => &[Name, Amount, Ignored],
            Self::Ignored => &[Ignored],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    Name,
    X,
    Y,
    Latitude,
    Longitude,
    Demand,
    FixedCost,
    Capacity,
    /// Whether a node is a site. In a list of pairs, the site's name.
    Site,
    Customer,
    State,
    Group,
    MaxDistance,
    /// The zone that stands for a node in a table of flows, as in GMNS.
    Zone,
    /// Multiplies a capacity that is given per lane.
    Lanes,
    /// With `Power`, the congestion: time = cost × (1 + B × (flow ÷ capacity)^power).
    B,
    Power,
    From,
    To,
    Cost,
    Directed,
    Amount,
    Ignored,
}

impl Role {
    /// The fields of a node that a matrix may give at its edge.
    pub(super) const MARGINS: [Self; 3] = [Self::Demand, Self::FixedCost, Self::Capacity];

    pub(super) fn is_angle(self) -> bool {
        matches!(self, Self::Latitude | Self::Longitude)
    }

    pub(super) fn is_coordinate(self) -> bool {
        self.is_angle() || matches!(self, Self::X | Self::Y)
    }

    /// Whether it is a distance or a time.
    pub(super) fn is_length(self) -> bool {
        matches!(self, Self::Cost | Self::MaxDistance)
    }

    pub(super) fn is_numeric(self) -> bool {
        use Role::*;
        self.is_coordinate()
            || matches!(self, Demand | FixedCost | Cost | Amount | Capacity | MaxDistance)
            || matches!(self, Lanes | B | Power)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::X => "x",
            Self::Y => "y",
            Self::Latitude => "latitude",
            Self::Longitude => "longitude",
            Self::Demand => "demand",
            Self::FixedCost => "fixed cost",
            Self::Site => "site",
            Self::State => "state",
            Self::Capacity => "capacity",
            Self::Customer => "customer",
            Self::Group => "group",
            Self::MaxDistance => "max distance",
            Self::Zone => "zone",
            Self::Lanes => "lanes",
            Self::B => "b",
            Self::Power => "power",
            Self::From => "from",
            Self::To => "to",
            Self::Cost => "cost",
            Self::Directed => "directed",
            Self::Amount => "amount",
            Self::Ignored => "ignored",
        }
    }
}
