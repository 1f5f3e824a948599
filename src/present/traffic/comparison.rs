//! The system's routing of a design beside the drivers', and the roads that make the drivers slower.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Loaded, curve_of};
use crate::model::{
    ArcIx, Assignment, Document, Network, Roads, RouteChoice, Routing, Sort, Space,
};
use crate::present::explain::{Prose, say};
use crate::present::table::{Table, cells};

/// A road does harm only if it raises the cost by this share: the accuracy of an equilibrium.
const LEAST_HARM: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub drivers: Loaded,
    pub system: Loaded,
}

impl Comparison {
    /// `None` if a flow is stranded, or if the traffic doesn't settle.
    pub fn new(network: &Network, routing: &Routing, design: &[f64]) -> Option<Self> {
        let load = |choice| Loaded::new(network, routing, choice, design, u64::MAX);
        Some(Self { drivers: load(RouteChoice::Equilibrium)?, system: load(RouteChoice::System)? })
    }

    pub fn under(&self, route_choice: RouteChoice) -> &Loaded {
        if route_choice == RouteChoice::System { &self.system } else { &self.drivers }
    }

    pub fn price_of_anarchy(&self) -> f64 {
        if self.system.cost > 0.0 { (self.drivers.cost / self.system.cost).max(1.0) } else { 1.0 }
    }

    /// A row for each direction of an arc that either routing uses, the highest toll first.
    pub fn tolls(&self, document: &Document, network: &Network) -> Table {
        let mut rows = Vec::new();
        for (index, arc) in network.arcs.iter().enumerate() {
            let curve = curve_of(document, network, ArcIx(index));
            for (side, to) in [arc.to, arc.from].into_iter().enumerate() {
                let [drivers, system] =
                    [&self.drivers, &self.system].map(|it| it.loads[index][side]);
                let name = match arc.directed {
                    true => arc.id.clone(),
                    false => format!("{}, to {}", arc.id, document.nodes[to.0].id),
                };
                if drivers + system > 0.0 {
                    rows.push((name, [drivers, system, curve.toll(system)]));
                }
            }
        }
        rows.sort_falling(|it| it.1[2]);
        let rows = rows.iter().map(|(name, numbers)| cells(&[name], numbers));
        Table::new("Tolls", &["Arc", "Drivers' load", "System's load", "Toll"], rows)
    }
}

/// A choice that raises the equilibrium's cost when it is added to the rest of a design.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Paradox {
    pub choice: usize,
    /// The routing costs.
    pub with: f64,
    pub without: f64,
    /// Whether no flow at all is quicker for it.
    pub harms_all: bool,
}

impl Paradox {
    /// Tries each choice that isn't locked, while `effort` lasts. Returns the worst.
    pub fn worst(space: &Space, routing: &Routing, design: &[f64], effort: u64) -> Option<Self> {
        let roads = Rc::new(Roads::new(routing));
        if roads.search_work() > effort / 16 {
            return None;
        }
        let mut assignment = Assignment::new(Rc::clone(&roads), RouteChoice::Equilibrium);
        let price = |assignment: &mut Assignment, design: &[f64]| {
            (assignment.solve(design) && assignment.is_settled()).then(|| {
                let flows = roads.commodities.iter();
                let times =
                    flows.map(|flow| assignment.distances_from(flow.origin)[flow.destination]);
                (assignment.cost(), times.collect::<Vec<f64>>())
            })
        };
        let own = price(&mut assignment, design)?;
        let (mut worst, mut flipped) = (None::<Self>, design.to_vec());
        for (choice, _) in space.variables.iter().enumerate().filter(|y| y.1.lower < y.1.upper) {
            if assignment.work > effort {
                break;
            }
            flipped[choice] = 1.0 - design[choice];
            let other = price(&mut assignment, &flipped);
            flipped[choice] = design[choice];
            let Some(other) = &other else { continue };
            let (with, without) = if design[choice] > 0.5 { (&own, other) } else { (other, &own) };
            let known = worst.as_ref().map_or(0.0, |worst| worst.with - worst.without);
            if with.0 - without.0 > known.max(LEAST_HARM * without.0) {
                let harms_all = with.1.iter().zip(&without.1).all(|(with, without)| with > without);
                worst = Some(Self { choice, with: with.0, without: without.0, harms_all });
            }
        }
        worst
    }

    pub fn sentence(&self, space: &Space) -> Prose {
        let who = if self.harms_all { "every driver" } else { "the drivers, taken together," };
        say!(
            "*{} makes {} slower:* their total is {} with it, and {} without. That is [Braess's paradox].",
            space.variables[self.choice].name.as_str(),
            who,
            self.with,
            self.without
        )
    }
}
