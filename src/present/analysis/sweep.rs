//! The optimum against one parameter.

use serde::{Deserialize, Serialize};

use super::spell;
use super::{Clock, Solved, figure};
use crate::model::Space;
use crate::model::number;
use crate::model::{Document, InputError, Kind, Network};
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::present::table::Table;
use crate::solver::Status;

const MOST_POINTS: usize = 60;
const USUAL_STEPS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    P,
    Budget,
    FixedCostFactor,
    /// Multiplies fixed costs that are given one by one.
    FixedCostScale,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub value: f64,
    pub solved: Solved,
}

impl Parameter {
    /// The one that a kind of problem has.
    pub fn of(document: &Document) -> Self {
        match document.problem {
            Kind::PMedian { .. } => Self::P,
            Kind::OptimalNetwork { .. } => Self::Budget,
            Kind::NetworkDesign if document.arcs.iter().any(|arc| arc.fixed_cost.is_none()) => {
                Self::FixedCostFactor
            }
            _ => Self::FixedCostScale,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::P => "p",
            Self::Budget => "budget",
            Self::FixedCostFactor => "fixed-cost factor",
            Self::FixedCostScale => "factor on fixed costs",
        }
    }

    pub fn current(self, document: &Document) -> f64 {
        match document.problem {
            Kind::PMedian { p } => p as f64,
            Kind::OptimalNetwork { budget } => budget,
            _ if self == Self::FixedCostFactor => document.fixed_cost_factor,
            _ => 1.0,
        }
    }

    /// A range around the current value.
    pub fn usual_range(self, document: &Document, network: &Network) -> [f64; 2] {
        let current = self.current(document);
        match self {
            Self::P => {
                let last = (current + 5.0).max(12.0).min(network.choices.len().max(1) as f64);
                [(last - 11.0).max(1.0), last]
            }
            Self::Budget => {
                let all: f64 = network.arcs.iter().map(|arc| arc.fixed_cost).sum();
                [current / 2.0, if current > 0.0 { 2.0 * current } else { all }]
            }
            _ => [0.0, if current > 0.0 { 3.0 * current } else { 12.0 }],
        }
    }

    /// Evenly spaced values from one end of the range to the other.
    pub fn values(self, [a, b]: [f64; 2]) -> Vec<f64> {
        let (low, span) = (a.min(b), (a - b).abs());
        let steps =
            if self == Self::P { (span as usize).min(MOST_POINTS - 1) } else { USUAL_STEPS };
        let value = |step| low + span * step as f64 / steps.max(1) as f64;
        let tidy = |value: f64| match self {
            Self::P => value.round(),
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
            Self::Budget => document.problem = Kind::OptimalNetwork { budget: value },
            Self::FixedCostFactor => document.fixed_cost_factor = value,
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
    pub fn chart(self, range: [f64; 2], current: f64, points: &[Point]) -> Chart {
        let (low, high) = (range[0].min(range[1]), range[0].max(range[1]));
        let axis = Axis::new(self.name()).from(low).to(high);
        let axis = if self == Self::P { axis.whole() } else { axis };
        let mut chart =
            Chart::new(format!("Cost against {}", self.name()), axis, Axis::new("cost"));
        let placed = || points.iter().filter(|point| point.solved.design.is_some());
        let at = |point: &Point| [point.value, point.solved.cost];
        let proved = placed().filter(|point| point.solved.is_proved()).map(at);
        chart.add(Style::Line, "optimum", Tone::Blue, proved).marked(Marker::Dot);
        let unproved = placed().filter(|point| !point.solved.is_proved()).map(at);
        chart
            .add(Style::Points, "best found in time", Tone::Orange, unproved)
            .marked(Marker::Triangle);
        if (low..=high).contains(&current) {
            chart.mark_x(current, "now", Tone::Muted);
        }
        for point in placed() {
            chart.place(at(point), format!("{}: {}", self.at(point.value), point.solved.verdict()));
        }
        chart
    }
}

/// Solves the problem at each value in `range`, and reports the points so far after each.
pub fn sweep(
    document: &Document,
    range: [f64; 2],
    clock: Clock,
    report: impl Fn(&Vec<Point>),
) -> Result<Vec<Point>, InputError> {
    let (parameter, space) = (Parameter::of(document), Network::new(document)?.space);
    let mut points = Vec::new();
    for value in parameter.values(range) {
        let solved = Solved::of(&parameter.set(document, value), &space, clock)?;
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
        vec![(*value).into(), solved.cost.into(), solved.lower_bound.into(), status.into(), design]
    });
    Table::new("Costs", &[parameter.name(), "Cost", "Lower bound", "Status", "Open"], rows)
}
