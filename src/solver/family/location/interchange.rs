//! The interchange: open a site, close one, or both. One pass values every such move (Whitaker 1983,
//! with Resende and Werneck's sparse corrections). The thesis's heuristics make the best move of
//! each pass, and the fast method as many as still pay.

use std::rc::Rc;

use super::breaches::Breaches;
use super::table;
use crate::model::Problem;
use crate::solver::local_search::{Change, Kinds, Score};

const NOBODY: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
pub struct Neighbor {
    pub cost: f64,
    pub site: u32,
}

/// A way to find a customer's near sites: in the whole table, or in sorted lists.
pub trait Nearby {
    /// Those that cost less than `limit`, which is at most the cost at its second nearest open site.
    fn within(&self, customer: usize, limit: f64) -> impl Iterator<Item = Neighbor>;

    fn two_nearest(&mut self, customer: usize, open: &[bool]) -> [Option<Neighbor>; 2];
}

/// A change, with what it adds to the breach of the rules, which comes first, and to the cost.
pub type Valued = (Change, (i64, f64));

#[derive(Clone)]
pub struct Interchange {
    problem: Rc<Problem>,
    pub open: Vec<bool>,
    /// Each customer's two nearest open sites.
    served: Vec<[Neighbor; 2]>,
    /// Stands for one that is missing, and costs more than any design.
    nobody: Neighbor,
    breaches: Breaches,
    fixed_cost: f64,
    /// Its faults are the breach of the rules, and the number of stranded customers.
    pub score: Score,
}

impl Neighbor {
    fn true_cost(self) -> f64 {
        if self.site == NOBODY { f64::INFINITY } else { self.cost }
    }
}

fn finite(cost: f64) -> f64 {
    if cost < f64::INFINITY { cost } else { 0.0 }
}

/// The cost of the customers that are served, and the number of the others.
fn service(costs: impl Iterator<Item = f64>) -> (f64, f64) {
    costs.fold((0.0, 0.0), |(sum, count), cost| {
        (sum + finite(cost), count + f64::from(cost.is_infinite()))
    })
}

/// Quicker than `f64::min`, which minds NaN.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

impl Interchange {
    /// No design that serves everyone may cost more than `ceiling`.
    pub fn new(
        problem: &Rc<Problem>,
        nearby: &mut impl Nearby,
        open: Vec<bool>,
        ceiling: f64,
    ) -> Self {
        let nobody = Neighbor { cost: 2.0 * ceiling + 1.0, site: NOBODY };
        let serve = |each| nearby.two_nearest(each, &open).map(|near| near.unwrap_or(nobody));
        let design: Vec<f64> = open.iter().map(|&open| f64::from(open)).collect();
        let mut interchange = Self {
            served: (0..table(problem).customers.len()).map(serve).collect(),
            breaches: Breaches::new(&problem.space, &design),
            problem: Rc::clone(problem),
            fixed_cost: 0.0,
            score: Score { faults: [0.0; 2], cost: 0.0 },
            nobody,
            open,
        };
        interchange.add_up();
        interchange
    }

    pub fn design(&self) -> Vec<f64> {
        self.open.iter().map(|&open| f64::from(open)).collect()
    }

    /// Each customer's site, if each has one.
    pub fn nearest(&self) -> Option<Vec<Neighbor>> {
        self.served.iter().map(|[first, _]| (first.site != NOBODY).then_some(*first)).collect()
    }

    /// The size of the terms in the value of a move.
    pub fn size(&self) -> f64 {
        let fixed_costs = self.problem.space.variables.iter().map(|site| site.cost.abs());
        fixed_costs.chain(self.served.iter().map(|[_, second]| second.cost)).sum()
    }

    fn add_up(&mut self) {
        let (cost, stranded) = service(self.served.iter().map(|[first, _]| first.true_cost()));
        self.fixed_cost = self.problem.space.fixed_cost(&self.design());
        self.score = Score {
            faults: [self.breaches.total() as f64, stranded],
            cost: self.fixed_cost + cost,
        };
    }

    /// Values the moves among the `free` sites, and returns its work. Unless it is `thorough`, it
    /// skips the swaps that another is sure to equal.
    pub fn value_moves(
        &self,
        nearby: &impl Nearby,
        free: impl Iterator<Item = usize>,
        kinds: Kinds,
        thorough: bool,
        mut visit: impl FnMut(Valued),
    ) -> usize {
        let (sites, mut breaches) = (&self.problem.space.variables, self.breaches.clone());
        let (open, closed): (Vec<_>, Vec<_>) = free.partition(|&site| self.open[site]);
        // What opening each site adds to the cost, if nothing is closed.
        let mut opening = vec![f64::INFINITY; sites.len()];
        closed.iter().for_each(|&site| opening[site] = sites[site].cost);
        let (mut clients, mut work) = (vec![Vec::new(); sites.len()], 16 * sites.len());
        for (customer, &[first, _]) in self.served.iter().enumerate() {
            nearby.within(customer, first.cost).for_each(|neighbor| {
                opening[neighbor.site as usize] -= first.cost - neighbor.cost;
                work += 4;
            });
            if first.site != NOBODY && (kinds.drop || kinds.swap) {
                clients[first.site as usize].push(customer);
            }
        }
        for &site in closed.iter().filter(|_| kinds.add) {
            let effect = (breaches.effect(site, 1.0), opening[site]);
            visit((Change { open: Some(site), close: None }, effect));
        }
        let cheapest = closed.iter().copied().min_by(|&a, &b| opening[a].total_cmp(&opening[b]));
        // What each other site wins back of the cost of closing this one.
        let (mut relief, mut touched) = (vec![0.0; sites.len()], Vec::new());
        for site in open.into_iter().filter(|_| kinds.drop || kinds.swap) {
            let (close, mut closing) = (Some(site), -sites[site].cost);
            for &customer in &clients[site] {
                let [first, second] = self.served[customer].map(|served| served.cost);
                closing += second - first;
                nearby.within(customer, second).for_each(|neighbor| {
                    let relief = &mut relief[neighbor.site as usize];
                    if *relief == 0.0 {
                        touched.push(neighbor.site as usize);
                    }
                    *relief += second - if neighbor.cost > first { neighbor.cost } else { first };
                    work += 2;
                });
            }
            let breach = breaches.effect(site, -1.0);
            if kinds.drop {
                visit((Change { open: None, close }, (breach, closing)));
            }
            breaches.shift(site, -1.0);
            let partners = if thorough || breaches.has_rules() { &closed } else { &touched };
            for &other in partners.iter().chain(&cheapest).filter(|_| kinds.swap) {
                let cost = closing + opening[other] - relief[other];
                let effect = (breach + breaches.effect(other, 1.0), cost);
                visit((Change { open: Some(other), close }, effect));
            }
            work += 4 * partners.len();
            breaches.shift(site, 1.0);
            touched.drain(..).for_each(|other| relief[other] = 0.0);
        }
        work
    }

    /// The score that one change leaves, from the table of costs.
    pub fn score_after(&self, change: Change) -> Score {
        let (table, mut breaches) = (table(&self.problem), self.breaches.clone());
        change.steps().for_each(|(site, step)| breaches.shift(site, step));
        let [opened, closed] = [change.open, change.close]
            .map(|site| site.map_or(0.0, |site| self.problem.space.variables[site].cost));
        let offered =
            |customer| change.open.map_or(f64::INFINITY, |site| table.costs(customer)[site]);
        // An opening may change any customer's site, so service is added up afresh. A closing alone
        // changes the total that is known.
        let (fixed_cost, mut cost, mut stranded) = if change.open.is_some() {
            let served = self.served.iter().enumerate();
            let costs =
                served.map(|(customer, [first, _])| lesser(offered(customer), first.true_cost()));
            let (cost, stranded) = service(costs);
            (self.fixed_cost - closed + opened, cost, stranded)
        } else {
            (0.0, self.score.cost - closed, self.score.faults[1])
        };
        for (customer, &[first, second]) in self.served.iter().enumerate() {
            if change.close == Some(first.site as usize) {
                let least = lesser(offered(customer), second.true_cost());
                cost += finite(least) - lesser(offered(customer), first.cost);
                stranded += f64::from(least.is_infinite());
            }
        }
        Score { faults: [breaches.total() as f64, stranded], cost: fixed_cost + cost }
    }

    pub fn make(&mut self, nearby: &mut impl Nearby, change: Change) {
        for (site, step) in change.steps() {
            self.open[site] = step > 0.0;
            self.breaches.shift(site, step);
        }
        let table = table(&self.problem);
        for (customer, served) in self.served.iter_mut().enumerate() {
            if served.iter().any(|near| change.close == Some(near.site as usize))
                || change.open.is_some_and(|site| table.costs(customer)[site] < served[1].cost)
            {
                *served =
                    nearby.two_nearest(customer, &self.open).map(|it| it.unwrap_or(self.nobody));
            }
        }
        self.add_up();
    }
}
