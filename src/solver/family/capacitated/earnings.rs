//! Cuts from prices (Wentges 1996).
//!
//! Put any prices on the demands: λ on each customer, or potentials on the nodes for each flow. Let
//! K be the most that a site or an arc could earn at those prices. Then
//!
//!   v ≥ Σ amount × price − Σ K·y
//!
//! is valid whatever the prices. K is a continuous knapsack: take the best margins until the
//! capacity is used up. The last margin taken is the toll, and
//! K = capacity × toll + Σ amount × max(0, margin − toll). With every cost left out, the same sum
//! is a feasibility cut.

use std::ops::Range;

use crate::model::{Element, Link, Location, Problem, Routing};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::tolerance::{CANCELLED, ROUNDING};

/// What is to be served. Prices are per unit: one for each customer, or a row of potentials for
/// each flow.
#[derive(Clone, Copy)]
pub enum Demands<'a> {
    Customers(&'a Location),
    Flows(&'a Routing),
}

/// A site or an arc.
pub struct Facility {
    pub element: Element,
    pub choice: Option<usize>,
    /// Infinite if it has none.
    pub capacity: f64,
    /// Its links in the routing graph, or for a location problem its site.
    pub parts: Range<usize>,
}

/// What one customer or flow would pay a facility for each unit, over the cost.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    pub block: usize,
    pub margin: f64,
    pub amount: f64,
}

impl<'a> Demands<'a> {
    /// `None` unless the problem has capacities.
    pub fn of(problem: &'a Problem) -> Option<Self> {
        let demands =
            problem.location().map(Self::Customers).or(problem.routing().map(Self::Flows));
        demands.filter(|_| problem.class.capacities)
    }

    pub fn count(self) -> usize {
        match self {
            Self::Customers(location) => location.customers.len(),
            Self::Flows(routing) => routing.commodities.len(),
        }
    }

    pub fn amount(self, block: usize) -> f64 {
        match self {
            Self::Customers(location) => location.customers[block].demand,
            Self::Flows(routing) => routing.commodities[block].amount,
        }
    }

    pub fn total(self) -> f64 {
        (0..self.count()).map(|block| self.amount(block)).sum()
    }

    /// What one unit of a customer's demand, or of a flow, pays.
    pub fn price(self, prices: &[f64], block: usize) -> f64 {
        match self {
            Self::Customers(_) => prices[block],
            Self::Flows(routing) => {
                let (flow, row) = (&routing.commodities[block], block * routing.vertex_count);
                prices[row + flow.destination] - prices[row + flow.origin]
            }
        }
    }

    pub fn revenue(self, prices: &[f64]) -> f64 {
        (0..self.count())
            .fold(0.0, |sum, block| sum + self.amount(block) * self.price(prices, block))
    }

    pub fn facilities(self) -> Vec<Facility> {
        match self {
            Self::Customers(location) => {
                let sites = location.sites.iter().zip(&location.capacities).enumerate();
                let facility = |(site, (&node, &capacity))| Facility {
                    element: Element::Node(node),
                    choice: Some(site),
                    capacity,
                    parts: site..site + 1,
                };
                sites.map(facility).collect()
            }
            Self::Flows(routing) => {
                let mut end = 0;
                let groups = routing.links.chunk_by(is_one_arc).map(|links| {
                    let (parts, first) = (end..end + links.len(), &links[0]);
                    end = parts.end;
                    let capacity = routing.capacities[parts.start];
                    Facility { element: first.element, choice: first.choice, capacity, parts }
                });
                groups.collect()
            }
        }
    }

    /// The positive margins at a facility.
    pub fn offers(self, prices: &[f64], facility: &Facility, kind: CutKind) -> Vec<Offer> {
        let mut offers = Vec::new();
        let mut add = |block: usize, price: f64, cost: f64| {
            let margin = if kind == CutKind::Optimality { price - cost } else { price };
            if cost.is_finite() && margin > 4.0 * f64::EPSILON * price {
                offers.push(Offer { block, margin, amount: self.amount(block) });
            }
        };
        for part in facility.parts.clone() {
            for block in 0..self.count() {
                match self {
                    Self::Customers(location) => {
                        add(block, prices[block], location.costs(block)[part] / self.amount(block));
                    }
                    Self::Flows(routing) => {
                        let (link, row) = (&routing.links[part], block * routing.vertex_count);
                        let rise = prices[row + link.head] - prices[row + link.tail];
                        add(block, if link.two_way { rise.abs() } else { rise }, link.cost);
                    }
                }
            }
        }
        offers
    }

    /// The cut of these prices, and each facility's toll in it.
    pub fn cut(self, prices: &[f64], kind: CutKind) -> (Cut, Vec<f64>) {
        let (revenue, mut tolls) = (self.revenue(prices), Vec::new());
        let mut cut = Cut { kind, block: Some(0), constant: revenue, terms: Vec::new() };
        for facility in self.facilities() {
            let (earned, toll) = fill(&mut self.offers(prices, &facility, kind), facility.capacity);
            tolls.push(toll);
            match facility.choice {
                Some(choice) if earned > ROUNDING * revenue.abs() => {
                    cut.terms.push((choice, -earned))
                }
                _ => cut.constant -= earned,
            }
        }
        if cut.constant.abs() <= CANCELLED * revenue.abs() {
            cut.constant = cut.constant.min(0.0);
        }
        (cut, tolls)
    }
}

/// In break-bulk, the two directions of an arc are two links that share its capacity.
pub fn is_one_arc(a: &Link, b: &Link) -> bool {
    a.element == b.element && matches!(a.element, Element::Arc(_))
}

/// Fills a capacity with the best offers, and returns what they earn and the toll. Afterwards
/// `offers` holds those that were taken, with the amounts taken. It takes linear time on average.
pub fn fill(offers: &mut Vec<Offer>, capacity: f64) -> (f64, f64) {
    let mut toll = 0.0;
    if offers.iter().map(|offer| offer.amount).sum::<f64>() > capacity {
        // All before `low` are taken, and none from `high` on.
        let (mut low, mut high, mut room) = (0, offers.len(), capacity);
        while high - low > 1 {
            offers.swap(low.midpoint(high), high - 1);
            let (pivot, mut split, mut better) = (offers[high - 1].margin, low, 0.0);
            for index in low..high - 1 {
                // Ties go to either side in turn, so that many equal margins still halve the range.
                let margin = offers[index].margin;
                if margin > pivot || (margin == pivot && index % 2 == 0) {
                    better += offers[index].amount;
                    offers.swap(index, split);
                    split += 1;
                }
            }
            offers.swap(split, high - 1);
            if better >= room && split > low {
                high = split;
            } else if better + offers[split].amount >= room || split + 1 == high {
                (low, high, room) = (split, split + 1, room - better);
            } else {
                (low, room) = (split + 1, room - better - offers[split].amount);
            }
        }
        offers.truncate(high);
        (toll, offers[low].amount) = (offers[low].margin, room.min(offers[low].amount));
    }
    (offers.iter().fold(0.0, |sum, offer| sum + offer.margin * offer.amount), toll)
}
