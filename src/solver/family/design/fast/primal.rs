//! Primal heuristics: a design is built near a fractional solution, and improved by local search.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hasher};

use super::bounder::Bounder;
use super::graph::Graph;
use super::instance::State;
use super::steiner;
use super::unsettled::links_where;
use crate::model::{Dijkstra, Link, Routing, Space, Variable};
use crate::solver::family::design::heuristics::Descent;

/// Origins × links past which setting up a local search would take too long for one step.
const SEARCHABLE: usize = 1_500_000;
/// Local search leaves a link alone if the estimate is within this of its value.
const DOUBT: f64 = 0.2;

#[derive(Default)]
pub struct LocalSearchLog {
    /// Fingerprints of the designs that searches have started from.
    tried: BTreeSet<u64>,
    pub work: u64,
}

impl Bounder {
    /// Prices a design, given by link, and offers it to the incumbent. Returns its cost.
    pub async fn offer(&self, built: &[bool]) -> f64 {
        let (instance, routing) = (&self.instance, &self.instance.routing);
        let design = instance.by_choice(|link| f64::from(built[link]));
        if !instance.space().allows(&design) {
            return f64::INFINITY;
        }
        let (graph, mut search) =
            (Graph::forward(routing, |link| built[link]), Dijkstra::default());
        let mut cost = instance.space().fixed_cost(&design);
        for (origin, sent) in &routing.by_origin {
            let distances = graph.distances(*origin, &mut search);
            let flows = sent.iter().map(|&flow| &routing.commodities[flow]);
            cost += flows.map(|flow| flow.amount * distances[flow.destination]).sum::<f64>();
            self.meter.spend(graph.work()).await;
        }
        self.incumbent.offer(&design, cost);
        cost
    }

    /// Builds a design near `estimate`, which values a link and whether it is travelled backward.
    /// While local search has had less than its `share` of the work, it goes on from there.
    pub async fn round(
        &self,
        log: &mut LocalSearchLog,
        states: &[State],
        estimate: impl Fn(usize, bool) -> f64,
        share: f64,
    ) {
        if !self.policy.rounds_designs {
            return;
        }
        let mut built = self.connect(states, &estimate).await;
        let estimate = |link: usize| estimate(link, false).max(estimate(link, true));
        let mut hasher = DefaultHasher::new();
        hasher.write(&built.iter().map(|&open| u8::from(open)).collect::<Vec<_>>());
        if log.tried.len() > 100_000 {
            log.tried.clear();
        }
        if log.tried.contains(&hasher.finish()) {
            return;
        }
        self.offer(&built).await;
        let before = self.meter.spent();
        let is_searchable = self.instance.routing.by_origin.len() * states.len() <= SEARCHABLE;
        let is_due = (log.work as f64) < share * before as f64;
        if is_searchable && (is_due || self.incumbent.cutoff().is_infinite()) {
            log.tried.insert(hasher.finish());
            let role = |link: usize| match (states[link], built[link]) {
                (State::Free, true) if estimate(link) > 1.0 - DOUBT => State::Open,
                (State::Free, false) if estimate(link) < DOUBT => State::Closed,
                (state, _) => state,
            };
            let effort = (20_000 + before / 5).min(30_000_000);
            if steiner::applies(&self.instance) {
                let usable =
                    |link: usize| states[link] != State::Closed && estimate(link) > 0.1 * DOUBT;
                let (instance, meter) = (&self.instance, &self.meter);
                steiner::improve(instance, states, usable, &mut built, 20 * effort, meter).await;
                self.offer(&built).await;
            } else {
                let roles: Vec<State> = (0..states.len()).map(role).collect();
                self.descend(&roles, &built, effort).await;
            }
            log.work += self.meter.spent() - before;
        }
    }

    /// Grows a tree from each origin, to the nearest destination first (Takahashi and Matsuyama
    /// 1980). A link's price falls as the estimate rises, and is nothing once it is built.
    async fn connect(&self, states: &[State], estimate: impl Fn(usize, bool) -> f64) -> Vec<bool> {
        let (instance, routing) = (&self.instance, &self.instance.routing);
        let is_sure = |link: usize| !instance.routes_are_free && estimate(link, false) > 0.5;
        let starts_built = |link: usize| {
            states[link] == State::Open || (states[link] == State::Free && is_sure(link))
        };
        let mut built: Vec<bool> = (0..states.len()).map(starts_built).collect();
        // Under a budget, connecting cheaply comes before routing well.
        let prices = self.prices();
        let graph = Graph::forward(routing, |link| states[link] != State::Closed);
        let (mut search, mut path) = (Dijkstra::default(), Vec::new());
        let mut parents = vec![(0, 0); routing.vertex_count];
        let mut is_waiting = vec![false; routing.vertex_count];
        for (origin, sent) in &routing.by_origin {
            let flows = || sent.iter().map(|&flow| &routing.commodities[flow]);
            let mean = flows().map(|flow| flow.amount).sum::<f64>() / sent.len() as f64;
            let amount = if self.budget.is_some() { 0.0 } else { mean };
            flows().for_each(|flow| is_waiting[flow.destination] = true);
            search.reset(routing.vertex_count);
            search.lower(*origin, 0.0);
            let (mut waiting, mut work) = (sent.len(), 0);
            while let Some((vertex, _)) = search.nearest().filter(|_| waiting > 0) {
                if std::mem::take(&mut is_waiting[vertex]) {
                    waiting -= 1;
                    let climb = |&at: &usize| (at != *origin).then(|| parents[at].1);
                    path.extend(std::iter::successors(Some(vertex), climb));
                    work += 4 * path.len();
                    for next in path.drain(..).rev().skip(1) {
                        let (link, from) = parents[next];
                        built[link] = true;
                        let length = amount * routing.links[link].cost;
                        search.lower(next, search.distances[from] + length);
                    }
                }
                for step in graph.steps(vertex) {
                    let doubt =
                        || 1.001 - estimate(step.link, routing.links[step.link].tail != vertex);
                    let price = if built[step.link] { 0.0 } else { prices[step.link] * doubt() };
                    let through = search.distances[vertex] + amount * step.cost + price;
                    if search.lower(step.next, through) {
                        parents[step.next] = (step.link, vertex);
                    }
                }
                work += 30 + 4 * graph.steps(vertex).len();
                if work > 100_000 {
                    self.meter.spend(std::mem::take(&mut work)).await;
                }
            }
            flows().for_each(|flow| is_waiting[flow.destination] = false);
            self.meter.spend(work + routing.vertex_count).await;
        }
        built
    }

    /// Local search over the links that are free in `roles`, on a network without the closed ones.
    pub async fn descend(&self, roles: &[State], start: &[bool], effort: u64) {
        let live = links_where(roles, |role| role != State::Closed);
        let (space, routing, links) = self.restriction(roles, &live);
        let design: Vec<f64> = links.iter().map(|&link| f64::from(start[link])).collect();
        self.meter
            .spend(routing.by_origin.len() * (30 * routing.vertex_count + 5 * live.len()) + 3000)
            .await;
        let Some(mut descent) = Descent::new(&space, &routing, &design, effort) else { return };
        let mut counted = 0;
        while descent.advance() {
            self.meter.spend(2 * (descent.work() - counted) as usize).await;
            counted = descent.work();
        }
        if let Some((design, _)) = descent.design().filter(|found| found.1 < self.threshold()) {
            let mut built = start.to_vec();
            links.iter().zip(design).for_each(|(&link, &y)| built[link] = y > 0.5);
            self.offer(&built).await;
        }
    }

    /// The problem over the `live` links alone, with the link of each of its choices.
    fn restriction(&self, roles: &[State], live: &[usize]) -> (Space, Routing, Vec<usize>) {
        let (whole, all) = (self.instance.space(), &self.instance.routing.links);
        let chosen: Vec<usize> =
            live.iter().copied().filter(|&link| all[link].choice.is_some()).collect();
        let mut renamed = vec![None; whole.variables.len()];
        for (new, old) in chosen.iter().filter_map(|&link| all[link].choice).enumerate() {
            renamed[old] = Some(new);
        }
        let variable = |&link: &usize| Variable {
            name: String::new(),
            lower: f64::from(roles[link] == State::Open),
            upper: 1.0,
            integer: true,
            cost: self.instance.fixed_costs[link],
        };
        let mut constraints = whole.constraints.clone();
        for row in &mut constraints {
            row.terms.retain_mut(|term| renamed[term.0].map(|new| term.0 = new).is_some());
        }
        let variables = chosen.iter().map(variable).collect();
        let space = Space { variables, constraints, offset: whole.offset };
        let link = |&link: &usize| Link {
            choice: all[link].choice.and_then(|old| renamed[old]),
            ..all[link]
        };
        (space, self.instance.routing.over(live.iter().map(link).collect()), chosen)
    }
}
