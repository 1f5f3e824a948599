//! Local search on the sorted lists: open a site, close one, or both. One pass values every move
//! (Whitaker's fast interchange, with Resende and Werneck's sparse corrections), and then makes
//! as many of the best as still pay.
//!
//! The thesis's interchange, in `heuristics`, makes one move at a time from the whole table. It adds
//! its costs in another order and so breaks ties differently, and classic runs start from its design.

use super::global::Global;
use super::neighbors::{Neighbor, location};
use crate::solver::family::location::heuristics::Breaches;
use crate::solver::tolerance;
use crate::solver::tree::states::State;

const NOBODY: u32 = u32::MAX;
const MOVES_PER_PASS: usize = 48;

pub struct Interchange {
    pub open: Vec<bool>,
    /// Each customer's two nearest open sites. One that is missing costs more than any design.
    served: Vec<[Neighbor; 2]>,
    breaches: Breaches,
    passes_left: usize,
}

#[derive(Clone, Copy)]
struct Move {
    opened: Option<usize>,
    closed: Option<usize>,
    /// The change in the breach of the rules, which comes first, and in the cost.
    effect: (i64, f64),
}

impl Interchange {
    pub fn new(global: &mut Global, open: Vec<bool>) -> Self {
        let design: Vec<f64> = open.iter().map(|&open| f64::from(open)).collect();
        Self {
            served: (0..global.order.len()).map(|each| two_nearest(global, each, &open)).collect(),
            breaches: Breaches::new(&global.problem.space, &design),
            passes_left: 50 + open.len(),
            open,
        }
    }

    /// Makes one pass. Returns false once the design can't be improved.
    pub fn advance(&mut self, global: &mut Global) -> bool {
        let mut moves = self.promising_moves(global);
        moves.sort_by(|a, b| a.effect.0.cmp(&b.effect.0).then(a.effect.1.total_cmp(&b.effect.1)));
        let mut moved = false;
        for &candidate in moves.iter().take(MOVES_PER_PASS) {
            moved |= self.make_if_better(global, candidate);
        }
        self.passes_left -= 1;
        moved && self.passes_left > 0
    }

    pub fn cost(&self, global: &Global) -> f64 {
        let sites = global.problem.space.variables.iter().zip(&self.open);
        let fixed: f64 = sites.filter(|site| *site.1).map(|site| site.0.cost).sum();
        self.served.iter().fold(fixed, |cost, served| cost + served[0].cost)
    }

    /// Each customer's site, if each has one.
    pub fn nearest(&self) -> Option<Vec<Neighbor>> {
        self.served.iter().map(|[first, _]| (first.site != NOBODY).then_some(*first)).collect()
    }

    fn promising_moves(&mut self, global: &mut Global) -> Vec<Move> {
        let (sites, table) = (&global.problem.space.variables, location(&global.problem));
        let has_rules = global.problem.space.constraints.len() > usize::from(table.p.is_some());
        let free = global.states().enumerate().filter(|site| site.1 == Some(State::Free));
        let (open, closed): (Vec<_>, Vec<_>) = free.map(|s| s.0).partition(|&s| self.open[s]);
        // What opening each site adds to the cost, if nothing is closed.
        let mut opening = vec![f64::INFINITY; sites.len()];
        closed.iter().for_each(|&site| opening[site] = sites[site].cost);
        let mut clients = vec![Vec::new(); sites.len()];
        let mut work = 16 * sites.len();
        for (customer, [first, _]) in self.served.iter().enumerate() {
            for neighbor in
                global.neighbors.list(customer).iter().take_while(|n| n.cost < first.cost)
            {
                opening[neighbor.site as usize] -= first.cost - neighbor.cost;
                work += 4;
            }
            if first.site != NOBODY {
                clients[first.site as usize].push(customer);
            }
        }
        let mut moves = Vec::new();
        if table.p.is_none() {
            moves.extend(closed.iter().map(|&site| {
                let effect = (self.breaches.effect(site, 1.0), opening[site]);
                Move { opened: Some(site), closed: None, effect }
            }));
        }
        let cheapest = closed.iter().copied().min_by(|&a, &b| opening[a].total_cmp(&opening[b]));
        let (mut relief, mut touched) = (vec![0.0; sites.len()], Vec::new());
        for site in open {
            let mut closing = -sites[site].cost;
            for &customer in &clients[site] {
                let [first, second] = self.served[customer].map(|served| served.cost);
                closing += second - first;
                for neighbor in
                    global.neighbors.list(customer).iter().take_while(|n| n.cost < second)
                {
                    let relief = &mut relief[neighbor.site as usize];
                    if *relief == 0.0 {
                        touched.push(neighbor.site as usize);
                    }
                    *relief += second - if neighbor.cost > first { neighbor.cost } else { first };
                    work += 2;
                }
            }
            let breach = self.breaches.effect(site, -1.0);
            self.breaches.shift(site, -1.0);
            let alone = if table.p.is_none() { (breach, closing) } else { (i64::MAX, 0.0) };
            let mut best = Move { opened: None, closed: Some(site), effect: alone };
            let partners = if has_rules { &closed } else { &touched };
            for &other in partners.iter().chain(&cheapest) {
                let cost = closing + opening[other] - relief[other];
                let effect = (breach + self.breaches.effect(other, 1.0), cost);
                if effect < best.effect {
                    best = Move { opened: Some(other), effect, ..best };
                }
            }
            work += 4 * partners.len();
            self.breaches.shift(site, 1.0);
            touched.drain(..).for_each(|other| relief[other] = 0.0);
            moves.push(best);
        }
        global.neighbors.work += work;
        moves.retain(|candidate| candidate.effect < (0, 0.0));
        moves
    }

    /// Values a move again, since others have been made after it was found.
    fn make_if_better(&mut self, global: &mut Global, Move { opened, closed, .. }: Move) -> bool {
        if opened.is_some_and(|site| self.open[site]) {
            return false;
        }
        let problem = global.problem.clone();
        let (table, gone) = (location(&problem), closed.map(|site| site as u32));
        let offered = |customer| opened.map_or(f64::INFINITY, |site| table.costs(customer)[site]);
        let changes =
            || opened.map(|site| (site, 1.0)).into_iter().chain(closed.map(|s| (s, -1.0)));
        let (mut breach, mut cost, mut size) = (0, 0.0, 0.0);
        for (site, change) in changes() {
            breach += self.breaches.effect(site, change);
            self.breaches.shift(site, change);
            cost += change * problem.space.variables[site].cost;
        }
        for (customer, &[first, second]) in self.served.iter().enumerate() {
            let kept = if Some(first.site) == gone { second.cost } else { first.cost };
            cost += if offered(customer) < kept { offered(customer) } else { kept } - first.cost;
            size += first.cost;
        }
        global.neighbors.work += 6 * self.served.len();
        if (breach, cost) >= (0, -tolerance::ROUNDING * size) {
            changes().for_each(|(site, change)| self.breaches.shift(site, -change));
            return false;
        }
        changes().for_each(|(site, change)| self.open[site] = change > 0.0);
        for (customer, served) in self.served.iter_mut().enumerate() {
            if served.iter().any(|near| Some(near.site) == gone)
                || offered(customer) < served[1].cost
            {
                *served = two_nearest(global, customer, &self.open);
            }
        }
        true
    }
}

fn two_nearest(global: &mut Global, customer: usize, open: &[bool]) -> [Neighbor; 2] {
    let (nobody, mut position) = (Neighbor { cost: 2.0 * global.ceiling + 1.0, site: NOBODY }, 0);
    [(); 2].map(|()| global.neighbors.find(customer, &mut position, open).unwrap_or(nobody))
}
