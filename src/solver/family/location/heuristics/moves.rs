//! Prices every way to open one site, close one, or do both, in O(customers × sites) altogether
//! (Whitaker 1983).

use super::Breaches;
use crate::model::{Location, Space};

/// How bad a design is. Rules come first, then stranded customers, then cost.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    pub breach: i64,
    pub stranded: i32,
    /// Fixed costs, and the service of the customers that are not stranded.
    pub cost: f64,
}

impl Score {
    pub fn total_cost(self) -> f64 {
        if self.stranded > 0 { f64::INFINITY } else { self.cost }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    pub open: Option<usize>,
    pub close: Option<usize>,
}

/// The kinds of change to consider.
#[derive(Clone, Copy)]
pub struct Kinds {
    pub add: bool,
    pub drop: bool,
    pub swap: bool,
}

/// A design with each customer's two cheapest open sites.
#[derive(Clone)]
pub struct Priced<'a> {
    space: &'a Space,
    location: &'a Location,
    pub design: Vec<f64>,
    pub score: Score,
    service: Vec<Service>,
}

#[derive(Clone, Copy)]
struct Service {
    site: Option<usize>,
    first: f64,
    second: f64,
}

impl<'a> Priced<'a> {
    pub fn new(space: &'a Space, location: &'a Location, design: Vec<f64>) -> Self {
        let open: Vec<usize> = (0..design.len()).filter(|&site| design[site] > 0.5).collect();
        let serve = |customer| {
            let costs = location.costs(customer);
            let mut best = Service { site: None, first: f64::INFINITY, second: f64::INFINITY };
            for &site in &open {
                best.second = best.second.min(costs[site].max(best.first));
                if costs[site] < best.first {
                    (best.site, best.first) = (Some(site), costs[site]);
                }
            }
            best
        };
        let service: Vec<Service> = (0..location.customers.len()).map(serve).collect();
        let served = service.iter().fold(0.0, |sum, service| sum + finite(service.first));
        let score = Score {
            breach: Breaches::new(space, &design).total(),
            stranded: service.iter().filter(|service| service.site.is_none()).count() as i32,
            cost: space.fixed_cost(&design) + served,
        };
        Self { space, location, design, score, service }
    }

    pub fn open_count(&self) -> usize {
        self.design.iter().filter(|&&y| y > 0.5).count()
    }

    pub fn after(&self, change: Change) -> Self {
        let mut design = self.design.clone();
        for (site, value) in [(change.open, 1.0), (change.close, 0.0)] {
            if let Some(site) = site {
                design[site] = value;
            }
        }
        Self::new(self.space, self.location, design)
    }

    /// The change that leaves the best score, even if that is worse than now. The first wins a tie.
    pub fn best_change(&self, kinds: Kinds) -> Option<Change> {
        let sites = self.design.len();
        let variables = &self.space.variables;
        let closed = || (0..sites).filter(|&site| self.design[site] < variables[site].upper);
        let mut rules = Breaches::new(self.space, &self.design);
        let mut best: Option<(Score, Change)> = None;
        let mut consider = |score: Score, open, close| {
            if best.is_none_or(|(known, _)| score < known) {
                best = Some((score, Change { open, close }));
            }
        };

        let mut added = Column { stranded: vec![0; sites], cost: vec![0.0; sites] };
        let mut customers_of = vec![Vec::new(); sites];
        for (customer, service) in self.service.iter().enumerate() {
            added.count(self.location.costs(customer), service.first, 0.0);
            if let Some(site) = service.site {
                customers_of[site].push(customer);
            }
        }
        let fixed_cost = self.space.fixed_cost(&self.design);
        if kinds.add {
            for site in closed() {
                let breach = self.score.breach + rules.effect(site, 1.0);
                let score = added.score(site, breach, fixed_cost + variables[site].cost);
                consider(score, Some(site), None);
            }
        }
        let closable = |&site: &usize| self.design[site] > variables[site].lower;
        for old in (0..sites).filter(closable).filter(|_| kinds.drop || kinds.swap) {
            rules.shift(old, -1.0);
            let breach = rules.total();
            let mut dropped =
                Score { breach, cost: self.score.cost - variables[old].cost, ..self.score };
            let mut swapped = added.clone();
            for &customer in &customers_of[old] {
                let Service { first, second, .. } = self.service[customer];
                dropped.stranded += i32::from(second.is_infinite());
                dropped.cost += finite(second) - first;
                swapped.count(self.location.costs(customer), second, first);
            }
            if kinds.drop {
                consider(dropped, None, Some(old));
            }
            for new in closed().filter(|_| kinds.swap) {
                let fixed_cost = fixed_cost - variables[old].cost + variables[new].cost;
                let score = swapped.score(new, breach + rules.effect(new, 1.0), fixed_cost);
                consider(score, Some(new), Some(old));
            }
            rules.shift(old, 1.0);
        }
        best.map(|(_, change)| change)
    }
}

fn finite(cost: f64) -> f64 {
    if cost < f64::INFINITY { cost } else { 0.0 }
}

/// For each site, what service would be like if it were opened.
#[derive(Clone)]
struct Column {
    stranded: Vec<i32>,
    cost: Vec<f64>,
}

impl Column {
    /// Counts a customer who can fall back on a cost of `fallback`, in place of one of `former`.
    fn count(&mut self, costs: &[f64], fallback: f64, former: f64) {
        let lesser = |a: f64, b: f64| if a < b { a } else { b };
        for (sum, &cost) in self.cost.iter_mut().zip(costs) {
            *sum += finite(lesser(cost, fallback)) - lesser(cost, former);
        }
        if fallback.is_infinite() {
            for (count, cost) in self.stranded.iter_mut().zip(costs) {
                *count += i32::from(cost.is_infinite());
            }
        }
    }

    fn score(&self, site: usize, breach: i64, fixed_cost: f64) -> Score {
        Score { breach, stranded: self.stranded[site], cost: fixed_cost + self.cost[site] }
    }
}
