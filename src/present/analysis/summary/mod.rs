//! What a design does: who is served by what, the loads, and where the cost comes from.

mod capacity;
mod congestion;
mod location;
mod program;
mod routing;

use serde::{Deserialize, Serialize};

use super::{Figure, Measure};
use crate::model::{Document, InputError, Problem, Structure};
use crate::present::table::{Table, Value};
use crate::solver::family::capacitated::Demands;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The objective. It is infinite if something is stranded.
    pub cost: f64,
    /// The headline figures. The first is the objective.
    pub figures: Vec<Figure>,
    /// The first is the main result.
    pub tables: Vec<Table>,
    /// For each table, what its columns measure.
    pub measures: Vec<Vec<Measure>>,
    /// For each customer, the sites that serve it.
    pub sites_of: Vec<Vec<String>>,
    /// What the design leaves unserved, in a sentence.
    pub stranded: Option<String>,
}

impl Summary {
    pub fn new(document: &Document, problem: &Problem, design: &[f64]) -> Result<Self, InputError> {
        if design.len() != problem.space.variables.len() {
            return Err(InputError("That design belongs to another problem.".into()));
        }
        match Demands::of(problem) {
            Some(demands) => capacity::summary(document, problem, demands, design),
            None => Self::of_structure(document, problem, design),
        }
    }

    fn of_structure(
        document: &Document,
        problem: &Problem,
        design: &[f64],
    ) -> Result<Self, InputError> {
        match &problem.structure {
            Structure::Location(location) => {
                Ok(location::summary(document, problem, location, design))
            }
            Structure::Routing(routing)
                if problem.class.congestion && routing.stranded(design).is_none() =>
            {
                congestion::summary(document, problem, routing, design)
            }
            Structure::Routing(routing) => routing::summary(document, problem, routing, design),
            Structure::Mip(program) => program::summary(document, problem, &program.model, design),
        }
    }

    /// Adds a table, with the document's units in its headings. Cells past the last column are dropped.
    fn add(
        &mut self,
        document: &Document,
        title: &str,
        columns: &[(&str, Measure)],
        rows: impl IntoIterator<Item = Vec<Value>>,
    ) {
        let headings = columns.iter().map(|(name, measure)| measure.heading(name, &document.units));
        let rows = rows.into_iter().map(|row| row.into_iter().take(columns.len()).collect());
        let (headings, rows) = (headings.collect(), rows.collect());
        self.tables.push(Table { title: title.into(), headings, rows });
        self.measures.push(columns.iter().map(|column| column.1).collect());
    }
}

/// Amounts that each travel some distance.
#[derive(Clone, Copy, Default)]
struct Haul {
    count: f64,
    amount: f64,
    cost: f64,
    /// The greatest cost of one unit.
    dearest: f64,
}

impl Haul {
    fn add(&mut self, amount: f64, cost: f64) {
        self.count += 1.0;
        self.amount += amount;
        self.cost += cost;
        self.dearest = self.dearest.max(cost / amount);
    }

    /// The mean distance, weighted by amount, and the greatest. A rate of 0 leaves them unknown.
    fn distances(self, document: &Document) -> [f64; 2] {
        [self.cost / self.amount, self.dearest].map(|cost| cost / document.rate)
    }

    /// `fixed` is `None` where fixed costs are no part of the objective.
    fn summary(self, document: &Document, fixed: Option<f64>, variable: &str) -> Summary {
        let cost = fixed.unwrap_or(0.0) + self.cost;
        let split = fixed.map(|fixed| [("Fixed cost", fixed), (variable, self.cost)]);
        let sums = [("Total cost", cost)].into_iter().chain(split.into_iter().flatten());
        let distances =
            ["Mean distance", "Greatest distance"].into_iter().zip(self.distances(document));
        let distances = distances.map(|(name, value)| Figure::new(name, value, Measure::Distance));
        let figures = sums.map(|(name, sum)| Figure::money(name, sum)).chain(distances).collect();
        Summary { cost, figures, ..Summary::default() }
    }
}
