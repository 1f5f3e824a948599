//! The optimum against one parameter.

use serde::{Deserialize, Serialize};

use super::{Clock, Measure, SECONDS_EACH, Solved, figure, spell};
use crate::formats;
use crate::model::{
    Data, Document, Flow, Flows, InputError, Kind, Network, SiteLimits, Space, number, wording,
};
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::present::table::{Table, cells};
use crate::solver::{SiteCounts, Status};

const MOST_POINTS: usize = 60;
const USUAL_STEPS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Parameter {
    P,
    /// Exactly this many sites, with their fixed costs.
    Sites,
    MaxDistance,
    Budget,
    FixedCostFactor,
    /// Multiplies fixed costs that are given one by one.
    FixedCostScale,
    /// Multiplies every flow. Without congestion that would only scale the routing cost.
    DemandScale,
    /// Multiplies every capacity.
    CapacityScale,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub value: f64,
    pub solved: Solved,
}

impl Parameter {
    /// Those that a problem has, the most telling first.
    pub fn all(document: &Document) -> Vec<Self> {
        let own: &[Self] = match document.problem {
            Kind::PMedian { .. } => &[Self::P],
            Kind::OptimalNetwork { .. } => &[Self::Budget],
            Kind::PlantLocation(_) | Kind::BreakBulk(_) => &[Self::Sites, Self::FixedCostScale],
            _ if document.arcs.iter().any(|arc| arc.fixed_cost.is_none()) => {
                &[Self::FixedCostFactor]
            }
            _ => &[Self::FixedCostScale],
        };
        let mut all = own.to_vec();
        all.extend(document.class().congestion.then_some(Self::DemandScale));
        all.splice(..0, document.class().capacities.then_some(Self::CapacityScale));
        all.extend(document.reads(Data::Customers).then_some(Self::MaxDistance));
        all
    }

    pub fn is_count(self) -> bool {
        matches!(self, Self::P | Self::Sites)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::P => "p",
            Self::Sites => "number of sites",
            Self::MaxDistance => "service distance",
            Self::Budget => "budget",
            Self::FixedCostFactor => "fixed-cost factor",
            Self::FixedCostScale => "factor on fixed costs",
            Self::DemandScale => "factor on demand",
            Self::CapacityScale => "factor on capacities",
        }
    }

    /// Its value in the document, if it has just one.
    pub fn current(self, document: &Document) -> Option<f64> {
        match (self, &document.problem) {
            (Self::P, Kind::PMedian { p }) => Some(*p as f64),
            (Self::Budget, Kind::OptimalNetwork { budget }) => Some(*budget),
            (Self::MaxDistance, _) => document.max_distance,
            (Self::FixedCostFactor, _) => Some(document.fixed_cost_factor),
            (Self::FixedCostScale | Self::CapacityScale | Self::DemandScale, _) => Some(1.0),
            (_, kind) => {
                let SiteLimits { min_sites, max_sites } = kind.site_limits()?;
                max_sites.filter(|_| min_sites == max_sites).map(|count| count as f64)
            }
        }
    }

    /// A range around the current value.
    pub fn usual_range(self, document: &Document, network: &Network) -> [f64; 2] {
        let current = self.current(document).unwrap_or(0.0);
        let choices = network.choices.len().max(1) as f64;
        match self {
            Self::P => {
                let last = (current + 5.0).max(12.0).min(choices);
                [(last - 11.0).max(1.0), last]
            }
            Self::Sites => {
                let locked: f64 = network.space.variables.iter().map(|site| site.lower).sum();
                [locked.max(1.0), (locked.max(1.0) + 19.0).min(choices)]
            }
            Self::MaxDistance => {
                let usual = if current > 0.0 { current } else { extent(document, network) / 5.0 };
                // Twelve steps of a round size, from half the usual distance to twice it.
                let step: f64 = format!("{:.0e}", usual / 8.0).parse().unwrap_or(1.0);
                [4.0 * step, 16.0 * step]
            }
            Self::CapacityScale => [0.6, 1.8],
            Self::Budget => {
                let all: f64 = network.arcs.iter().map(|arc| arc.fixed_cost).sum();
                [current / 2.0, if current > 0.0 { 2.0 * current } else { all }]
            }
            Self::DemandScale => [0.2, 2.6],
            _ => [0.0, if current > 0.0 { 3.0 * current } else { 12.0 }],
        }
    }

    /// Evenly spaced values from one end of the range to the other.
    pub fn values(self, [a, b]: [f64; 2]) -> Vec<f64> {
        let (low, span) = (a.min(b), (a - b).abs());
        let steps =
            if self.is_count() { (span as usize).min(MOST_POINTS - 1) } else { USUAL_STEPS };
        let value = |step| low + span * step as f64 / steps.max(1) as f64;
        let tidy = |value: f64| match self {
            Self::P | Self::Sites => value.round(),
            _ => number::exact(value).parse().unwrap_or(value),
        };
        let mut values: Vec<f64> = (0..=steps).map(value).map(tidy).collect();
        values.dedup();
        values
    }

    pub fn set(self, document: &Document, value: f64) -> Document {
        let mut document = document.clone();
        match self {
            Self::P => document.problem = Kind::PMedian { p: value as usize },
            Self::Sites => {
                let (min_sites, max_sites) = (Some(value as usize), Some(value as usize));
                document.problem =
                    document.problem.with_site_limits(SiteLimits { min_sites, max_sites });
            }
            Self::MaxDistance => document.max_distance = Some(value),
            Self::Budget => document.problem = Kind::OptimalNetwork { budget: value },
            Self::DemandScale => {
                let mut flows = listed_flows(&document);
                flows.iter_mut().for_each(|flow| flow.amount *= value);
                document.flows = Flows::Listed(flows);
            }
            Self::FixedCostFactor => document.fixed_cost_factor = value,
            Self::CapacityScale => {
                let of_nodes = document.nodes.iter_mut().map(|node| &mut node.capacity);
                let of_arcs = document.arcs.iter_mut().map(|arc| &mut arc.capacity);
                of_nodes.chain(of_arcs).flatten().for_each(|capacity| *capacity *= value);
            }
            Self::FixedCostScale if document.problem.chooses_arcs() => {
                let costs = document.arcs.iter_mut().filter_map(|arc| arc.fixed_cost.as_mut());
                costs.for_each(|cost| *cost *= value);
            }
            Self::FixedCostScale => {
                document.nodes.iter_mut().for_each(|node| node.fixed_cost *= value)
            }
        }
        document
    }

    /// `p = 5`
    pub fn at(self, value: f64) -> String {
        format!("{} = {}", self.name(), figure(value))
    }

    /// Its places are the points that have a design, in order.
    pub fn chart(
        self,
        document: &Document,
        space: &Space,
        range: [f64; 2],
        points: &[Point],
    ) -> Chart {
        let (low, high, units) = (range[0].min(range[1]), range[0].max(range[1]), &document.units);
        let measure = if self == Self::MaxDistance { Measure::Distance } else { Measure::Plain };
        let axis = Axis::new(measure.heading(self.name(), units)).from(low).to(high);
        let axis = if self.is_count() { axis.whole() } else { axis };
        let cost = Axis::new(Measure::Money.heading("cost", units));
        let is_split = document.reads(Data::SiteCosts) && self != Self::FixedCostScale;
        let cost = if is_split { cost.from(0.0) } else { cost };
        let mut chart = Chart::new(format!("Cost against {}", self.name()), axis, cost);
        let placed = || points.iter().filter(|point| point.solved.design.is_some());
        if is_split {
            let fixed = placed().map(|point| [point.value, point.solved.fixed_cost]);
            let transport = placed().map(|it| [it.value, it.solved.cost - it.solved.fixed_cost]);
            chart.add(Style::Line, "fixed", Tone::Green, fixed).marked(Marker::Square).width(1.4);
            chart
                .add(Style::Line, "transport", Tone::Gold, transport)
                .marked(Marker::Diamond)
                .width(1.4);
        }
        let at = |point: &Point| [point.value, point.solved.cost];
        let proved = placed().filter(|point| point.solved.is_proved()).map(at);
        chart
            .add(Style::Line, if is_split { "total" } else { "optimum" }, Tone::Blue, proved)
            .marked(Marker::Dot);
        let unproved = placed().filter(|point| !point.solved.is_proved()).map(at);
        chart
            .add(Style::Points, "best found in time", Tone::Orange, unproved)
            .marked(Marker::Triangle);
        if let Some(current) = self.current(document).filter(|it| (low..=high).contains(it)) {
            chart.mark_x(current, "now", Tone::Muted);
        }
        for Point { value, solved } in placed() {
            let open = wording::list(&solved.open(space));
            let caption = format!("{}: {}, with {open}", self.at(*value), solved.verdict(units));
            chart.place([*value, solved.cost], caption);
        }
        chart
    }
}

/// The flows one by one, even where they are given as all pairs.
fn listed_flows(document: &Document) -> Vec<Flow> {
    let ids = || document.nodes.iter().map(|node| &node.id);
    let unit =
        |(from, to): (&String, &String)| Flow { from: from.clone(), to: to.clone(), amount: 1.0 };
    let pairs = ids().flat_map(|from| ids().map(move |to| (from, to)));
    match &document.flows {
        Flows::Listed(flows) => flows.clone(),
        Flows::AllPairs => pairs.filter(|pair| pair.0 != pair.1).map(unit).collect(),
    }
}

/// About how far apart the farthest nodes are.
fn extent(document: &Document, network: &Network) -> f64 {
    let positions = || document.nodes.iter().filter_map(|node| node.position());
    let distances: Vec<f64> = match (&document.distance, network.customers.first()) {
        (crate::model::Distance::Table(table), _) => {
            table.costs.iter().flatten().flatten().copied().collect()
        }
        (crate::model::Distance::Network, Some(&first)) => network.distances_to(first),
        _ => positions().filter_map(|far| document.between(positions().next()?, far)).collect(),
    };
    distances.into_iter().filter(|distance| distance.is_finite()).fold(0.0, f64::max)
}

/// Solves the problem at each value in `range`, and reports the points so far after each. Each
/// solve starts from the last one's design.
pub fn sweep(
    document: &Document,
    parameter: Parameter,
    range: [f64; 2],
    clock: Clock,
    report: impl Fn(&Vec<Point>),
) -> Result<Vec<Point>, InputError> {
    let space = Network::new(document)?.space;
    let counts = parameter.is_count().then(|| formats::problem(document).map(SiteCounts::new));
    let (mut counts, mut points) = (counts.transpose()?, Vec::<Point>::new());
    for value in parameter.values(range) {
        let solved = match &mut counts {
            Some(counts) => {
                let deadline = clock() + SECONDS_EACH;
                let outcome = counts.solve(value as usize, || clock() >= deadline)?;
                Solved::new(outcome, &counts.problem().space, &space)
            }
            None => {
                let last = points.last().map_or(Vec::new(), |point| point.solved.open(&space));
                Solved::starting_from(&last, &parameter.set(document, value), &space, clock)?
            }
        };
        points.push(Point { value, solved });
        report(&points);
    }
    Ok(points)
}

/// The cost and the design at each point of a sweep.
pub fn table(parameter: Parameter, space: &Space, points: &[Point]) -> Table {
    let rows = points.iter().map(|Point { value, solved }| {
        let status = match solved.status {
            Status::Optimal => "optimal",
            Status::Infeasible(_) => "infeasible",
            _ => "not proved",
        };
        let design = solved.design.as_ref().map_or("".into(), |design| spell(space, design));
        let mut row = cells(&[], &[*value, solved.cost, solved.lower_bound]);
        row.extend([status.into(), design, solved.fixed_cost.into()]);
        row
    });
    let headings = [parameter.name(), "Cost", "Lower bound", "Status", "Open", "Fixed cost"];
    Table::new("Costs", &headings, rows)
}
