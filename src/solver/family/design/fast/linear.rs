//! A node's master as a linear program, for what the multipliers can't close: ties, and gaps too fine
//! for single precision.
//!
//! It has a θ for each origin and starts from the multipliers' cuts. A fractional solution is cut
//! off by minimum-cost flows and cut sets, and a whole one by the run's own rule.

use std::rc::Rc;

use super::bounder::{ActiveNode, Bounder};
use super::instance::State;
use super::unsettled::{Unsettled, links_where};
use crate::model::{Problem, Structure};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::family::design::cuts;
use crate::solver::master::{CutPool, Domain, Purpose, Relaxed};
use crate::solver::tolerance;

const ROUNDS: usize = 40;
/// Rounds in a row that may close less than a tenth of the gap.
const PATIENCE: usize = 4;

/// A node's cuts, and the origin of each of its flows.
struct Master {
    pool: CutPool,
    origins: Vec<usize>,
}

impl Master {
    /// Adds the cut sets, or else each origin's sum, where they cut off a solution. Returns how many.
    fn add(&mut self, cuts: Vec<Cut>, point: &[f64], thetas: &[f64]) -> usize {
        let origin = |cut: &Cut| cut.block.map(|flow| self.origins[flow]);
        let cuts = match cuts.first().map(|cut| cut.kind) {
            Some(CutKind::Optimality) => {
                let sum = |cuts: &[Cut]| Cut { block: origin(&cuts[0]), ..Cut::sum(cuts) };
                cuts.chunk_by(|a, b| origin(a) == origin(b)).map(sum).collect()
            }
            _ => cuts,
        };
        let is_violated = |cut: &Cut| match (cut.kind, cut.block) {
            (CutKind::Optimality, Some(theta)) => {
                cut.value_at(point) > thetas[theta] + tolerance::CANCELLED * cut.size_at(point)
            }
            _ => cut.excludes(point),
        };
        cuts.into_iter().filter(is_violated).map(|cut| usize::from(self.pool.add(cut, 0))).sum()
    }
}

impl Bounder {
    /// Raises the node's bound, to ∞ if it holds no better design, and leaves the solution as its estimate.
    pub async fn solve_master(&self, node: &mut ActiveNode, unsettled: &Unsettled) {
        let instance = &self.instance;
        let flows =
            unsettled.flows().map(|flow| instance.routing.commodities[flow].clone()).collect();
        let structure = Structure::Routing(instance.routing.carrying(flows));
        let problem = Rc::new(Problem { structure, ..Problem::clone(&instance.problem) });
        let Ok(subproblem) = cuts::subproblem(&problem) else { return };
        let mut master = self.seeded_master(node, unsettled);
        let is_open = |link: usize| f64::from(node.states[link] != State::Closed);
        let mut core = instance.by_choice(|link| 0.9 * node.estimate[link] + 0.1 * is_open(link));
        let separation = master.origins.len() * (200 + 40 * node.states.len());
        let (mut domain, mut stalls) = (Domain::default(), 0);
        for _ in 0..ROUNDS {
            let optimum =
                match master.pool.relax(Purpose::Bound, &mut domain, self.incumbent.cutoff()) {
                    Ok(Relaxed::Solved(optimum)) => optimum,
                    Ok(Relaxed::Infeasible) => {
                        node.bound = f64::INFINITY;
                        return;
                    }
                    // Branching needs no linear program.
                    Ok(Relaxed::Unbounded) | Err(_) => return,
                };
            let size = master.pool.cut_count() + master.origins.len().min(node.free);
            if optimum.bound >= self.threshold() {
                node.bound = node.bound.max(optimum.bound);
                return;
            }
            let gain = optimum.lasting_bound - node.bound;
            stalls = if gain > 0.1 * (self.threshold() - node.bound) { 0 } else { stalls + 1 };
            self.raise(node, optimum.lasting_bound);
            self.meter.spend(20_000 + 100 * size * node.free + separation).await;
            let point = &optimum.point;
            instance.links.iter().zip(point).for_each(|(&link, &y)| node.estimate[link] = y);
            if stalls > PATIENCE {
                return;
            }
            let mut added = 0;
            if point.iter().all(|y| (y - y.round()).abs() < tolerance::INTEGRALITY) {
                self.offer(&node.estimate.iter().map(|&y| y > 0.5).collect::<Vec<_>>()).await;
                let design: Vec<f64> = point.iter().map(|y| y.round()).collect();
                let Ok(separation) = subproblem.separate(&design, self.rule, &core) else {
                    return;
                };
                added = master.add(separation.cuts, point, &optimum.thetas);
            }
            // In-out: half way from the core point first, and then at the solution itself.
            core.iter_mut().zip(point).for_each(|(inner, y)| *inner = 0.5 * (*inner + y));
            for at in [&core, point] {
                if added == 0 {
                    added = master.add(subproblem.separate_fractional(at), point, &optimum.thetas);
                }
            }
            self.count_round(added);
            if added == 0 {
                return;
            }
        }
    }

    fn seeded_master(&self, node: &ActiveNode, unsettled: &Unsettled) -> Master {
        let (instance, states) = (&self.instance, &node.states);
        let mut space = instance.space().clone();
        space.offset += unsettled.other_cost;
        for (variable, &link) in space.variables.iter_mut().zip(&instance.links) {
            variable.lower = f64::from(states[link] == State::Open);
            variable.upper = f64::from(states[link] != State::Closed);
        }
        let mut pool =
            CutPool::new(space, unsettled.groups.iter().map(|group| group.floor).collect());
        let (live, mut origins) = (links_where(states, |state| state != State::Closed), Vec::new());
        for (theta, group) in unsettled.groups.iter().enumerate() {
            let seed = node.multipliers.cut(instance, group, &live);
            let mut cut = Cut::optimality(theta, seed.constant, Vec::new());
            for (&link, [along, against]) in live.iter().zip(seed.savings) {
                let saving = along.max(against);
                match instance.routing.links[link].choice {
                    Some(choice) if saving > 0.0 => cut.terms.push((choice, -saving)),
                    _ => cut.constant -= saving,
                }
            }
            cut.constant -= tolerance::ROUNDING * seed.constant.abs();
            pool.add(cut, 0);
            origins.extend(group.flows.iter().map(|_| theta));
        }
        Master { pool, origins }
    }
}
