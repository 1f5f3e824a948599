//! What the subproblem does with a design, or why it can't.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Demands, multicommodity};
use crate::model::number::result;
use crate::model::{Element, Location, Transport, wording};
use crate::solver::lp::Failure;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Without the fixed costs. With a shortage it is only a guide.
    pub cost: f64,
    /// In the order of the customers or flows. With a shortage, they overload something.
    pub shares: Vec<Share>,
    /// The full sites and arcs, each with what one more unit of its capacity would save.
    pub worth: BTreeMap<Element, f64>,
    pub shortage: Option<Shortage>,
}

/// A part of one customer's demand, or of one flow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Share {
    pub block: usize,
    pub amount: f64,
    /// The site that serves it, or the links that it takes from its origin.
    pub path: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortage {
    /// The customers or flows that together need more than there is.
    pub blocks: Vec<usize>,
    pub need: f64,
    pub capacity: f64,
    pub bottleneck: Bottleneck,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Bottleneck {
    /// The open sites that can serve the customers.
    Sites,
    /// The arcs that leave these vertices, or with `both_ways` that leave or enter them.
    CutSet { inside: Vec<usize>, both_ways: bool },
    /// No cut through the network was found, but flows must cross the full arcs more than once.
    /// Need and capacity are weighted by the tolls: a metric inequality.
    Metric,
}

impl Demands<'_> {
    /// The cheapest plan at a point, and the prices that prove it, or that prove its shortage.
    pub fn solve(self, point: &[f64]) -> Result<(Plan, Vec<f64>), Failure> {
        match self {
            Self::Customers(location) => Ok(Plan::of_sites(location, point)),
            Self::Flows(routing) => multicommodity::solve(routing, point),
        }
    }

    /// What each site or arc carries, for those that carry anything.
    pub fn loads(self, plan: &Plan) -> BTreeMap<Element, f64> {
        let mut loads = BTreeMap::new();
        for share in &plan.shares {
            for &part in &share.path {
                let element = match self {
                    Self::Customers(location) => Element::Node(location.sites[part]),
                    Self::Flows(routing) => routing.links[part].element,
                };
                *loads.entry(element).or_default() += share.amount;
            }
        }
        loads
    }

    /// "A, B and C need 140, and their open sites hold 100: 40 too little".
    pub fn describe(self, shortage: &Shortage) -> String {
        let Shortage { blocks, need, capacity, bottleneck } = shortage;
        let [need, capacity, lack] = [*need, *capacity, need - capacity].map(result);
        match (self, bottleneck) {
            (Self::Customers(location), _) => {
                let names: Vec<String> =
                    blocks.iter().map(|&block| location.customers[block].name.clone()).collect();
                let (who, whose) = match names.len() {
                    1 => (format!("{} needs", names[0]), "its"),
                    count if count == self.count() => {
                        (format!("The {count} customers need"), "their")
                    }
                    _ => (format!("{} need", wording::list(&names)), "their"),
                };
                format!("{who} {need}, and {whose} open sites hold {capacity}: {lack} too little")
            }
            (Self::Flows(routing), Bottleneck::CutSet { inside, both_ways }) => {
                let is_few = 2 * inside.len() <= routing.vertex_count;
                let side =
                    (0..routing.vertex_count).filter(|vertex| inside.contains(vertex) == is_few);
                let mut names: Vec<String> =
                    side.map(|vertex| routing.name_of(vertex).into()).collect();
                names.dedup();
                let verb = match (both_ways, is_few) {
                    (true, _) => "enter or leave",
                    (false, true) => "leave",
                    (false, false) => "reach",
                };
                let ways = if routing.split { "open sites and arcs" } else { "built arcs" };
                format!(
                    "A flow of {need} must {verb} {}, and the {ways} on the way carry {capacity}: {lack} too little",
                    wording::list(&names)
                )
            }
            (Self::Flows(_), _) => format!(
                "Every route is through a bottleneck. Weighing each by its toll, the flows need {need} \
                 and the bottlenecks carry {capacity}: {lack} too little"
            ),
        }
    }
}

impl Plan {
    /// It needs no linear program, so the page may work it out for itself.
    pub fn of_sites(location: &Location, point: &[f64]) -> (Self, Vec<f64>) {
        let Transport { shares, cost, tolls, mut prices, short, .. } =
            Transport::new(location, point);
        let share = |(block, site, amount)| Share { block, amount, path: vec![site] };
        let mut plan =
            Self { cost, shares: shares.into_iter().map(share).collect(), ..Self::default() };
        if short.is_empty() {
            let tolls = location.sites.iter().zip(tolls).filter(|toll| toll.1 > 0.0);
            plan.worth = tolls.map(|(&node, toll)| (Element::Node(node), toll)).collect();
            return (plan, prices);
        }
        prices.fill(0.0);
        short.iter().for_each(|&customer| prices[customer] = 1.0);
        let demand = |&customer: &usize| location.customers[customer].demand;
        let held = |site: usize| {
            let served =
                short.iter().filter(|&&customer| location.costs(customer)[site].is_finite());
            point[site] * location.capacities[site].min(served.map(demand).sum())
        };
        let capacity = (0..point.len())
            .filter(|&site| point[site] > 0.0)
            .fold(0.0, |sum, site| sum + held(site));
        let need = short.iter().map(demand).sum();
        plan.shortage =
            Some(Shortage { blocks: short, need, capacity, bottleneck: Bottleneck::Sites });
        (plan, prices)
    }

    /// The subproblem's value.
    pub fn value(&self) -> f64 {
        if self.shortage.is_some() { f64::INFINITY } else { self.cost }
    }
}
