//! The work at one node: bound it, fix what the bound decides, and go round again while that pays.

use super::ascent::ascend;
use super::fixing;
use super::instance::State;
use super::multipliers::Multipliers;
use super::run::{Memory, Run, Visit};
use super::survey::{Survey, links_where};
use crate::solver::Phase;
use crate::solver::master::Fate;

/// The most flows × links, and the most free links, for which a linear program is tried.
const LINEAR_CROSSINGS: usize = 150_000;
const LINEAR_LINKS: usize = 600;
/// Dual ascents at the root of a Steiner problem that may fix little.
const STEINER_ASCENTS: usize = 5;

/// How a stage of the work ended.
#[derive(PartialEq)]
pub enum Stage {
    Closed,
    /// So many links were fixed that the node is worth surveying again.
    Shrunk,
    Stalled,
}

impl Run {
    /// The node's fate, or `None` if it must be split.
    pub async fn tighten(&self, visit: &mut Visit, memory: &mut Memory) -> Option<Fate> {
        let (instance, is_root) = (&self.instance, visit.depth == 0);
        let mut ascents = match (is_root, instance.routes_are_free) {
            _ if self.budget.is_some() => 0,
            (true, true) => STEINER_ASCENTS,
            (false, false) => 0,
            _ => 1,
        };
        if is_root {
            self.round(&mut memory.primal, &visit.states, |_, _| 0.0, 0.0).await;
        }
        let mut has_start = !is_root;
        loop {
            let survey = match self.propagate(visit) {
                true => Survey::new(instance, &visit.states, &self.pace).await,
                false => None,
            };
            let Some(survey) = survey else { return Some(Fate::Infeasible) };
            if let Some(fate) = self.settle(visit, &survey).await {
                return Some(fate);
            }
            let open = links_where(&visit.states, |state| state == State::Open);
            let paid: f64 = open.iter().map(|&link| instance.fixed_costs[link]).sum();
            self.raise(visit, (paid + survey.floor()) * (1.0 - 1e-13));
            self.enter(visit, Phase::Multipliers);
            let is_first = !std::mem::replace(&mut has_start, true);
            let stage = if visit.bound >= self.threshold() {
                Stage::Closed
            } else if ascents > 0 && survey.groups.len() == 1 {
                let before = visit.free;
                let is_open = self.ascend(visit, &survey, is_first, memory).await;
                ascents -= usize::from(10 * visit.free >= 9 * before);
                if is_open { Stage::Shrunk } else { Stage::Closed }
            } else {
                ascents = 0;
                if is_first {
                    visit.multipliers =
                        Multipliers::of_distances(instance, &visit.states, &survey, &self.pace)
                            .await;
                    visit
                        .guide
                        .iter_mut()
                        .zip(&visit.states)
                        .filter(|link| *link.1 == State::Free)
                        .for_each(|link| *link.0 = 0.1);
                }
                self.climb(visit, &survey, paid, memory).await
            };
            if stage == Stage::Stalled {
                self.try_master(visit, &survey, memory).await;
            }
            if stage == Stage::Closed || visit.bound >= self.threshold() {
                return Some(self.hopeless());
            }
            if stage == Stage::Stalled {
                return None;
            }
        }
    }

    fn enter(&self, visit: &Visit, phase: Phase) {
        if visit.depth == 0 {
            self.record.borrow_mut().phase = phase;
        }
    }

    /// With no link free, or no flow that another link could help, the open links are the answer.
    async fn settle(&self, visit: &mut Visit, survey: &Survey) -> Option<Fate> {
        if visit.free > 0 && !(survey.groups.is_empty() && survey.is_complete) {
            return None;
        }
        let built: Vec<bool> = visit.states.iter().map(|&state| state == State::Open).collect();
        let cost = self.offer(&built).await;
        if cost.is_infinite() {
            return (visit.free == 0).then_some(Fate::Infeasible);
        }
        (visit.bound, visit.guide) = (cost, built.into_iter().map(f64::from).collect());
        Some(Fate::Whole)
    }

    /// Follows up the links that have been fixed. Returns false if a row can't be met.
    fn propagate(&self, visit: &mut Visit) -> bool {
        if !self.instance.rows.propagate(&mut visit.states) {
            return false;
        }
        visit.free = 0;
        for (y, &state) in visit.guide.iter_mut().zip(&visit.states) {
            match state {
                State::Free => visit.free += 1,
                _ => *y = f64::from(state == State::Open),
            }
        }
        if visit.depth == 0 {
            self.record.borrow_mut().note_fixed(&self.instance, &visit.states);
        }
        true
    }

    /// Proves the multipliers' bound and fixes links by it. Returns false if that closes the node.
    pub async fn certify(&self, visit: &mut Visit, survey: &Survey) -> bool {
        let certificate =
            visit.multipliers.certify(&self.instance, &visit.states, survey, &self.pace).await;
        self.count_round(survey.groups.len());
        self.raise(visit, certificate.bound);
        let threshold = self.threshold();
        if visit.bound >= threshold {
            return false;
        }
        fixing::by_reduced_cost(&self.instance, &mut visit.states, survey, &certificate, threshold);
        (visit.proved, visit.reduced) = (certificate.bound, certificate.reduced);
        self.propagate(visit)
    }

    /// One dual ascent, with a design from its tight links. Returns false if that closes the node.
    async fn ascend(
        &self,
        visit: &mut Visit,
        survey: &Survey,
        is_first: bool,
        memory: &mut Memory,
    ) -> bool {
        let (multipliers, tight) = ascend(&self.instance, &visit.states, survey, &self.pace).await;
        let guide = |link: usize, against: bool| f64::from(tight[link][usize::from(against)]);
        self.round(&mut memory.primal, &visit.states, guide, 0.5).await;
        if visit.depth == 0 {
            visit.guide =
                tight.iter().map(|ways| if ways[0] || ways[1] { 0.5 } else { 0.0 }).collect();
        }
        let (before, earlier) =
            (visit.bound, std::mem::replace(&mut visit.multipliers, multipliers));
        let is_open = self.certify(visit, survey).await;
        if !is_first && visit.proved < before * (1.0 - 1e-9) {
            visit.multipliers = earlier;
        }
        is_open
    }

    /// A linear program is dear. It is worth it where the gap is very small or there is no design
    /// yet, and for as long as it keeps closing nodes.
    async fn try_master(&self, visit: &mut Visit, survey: &Survey, memory: &mut Memory) {
        let (gap, before) = (self.cutoff() - visit.bound, self.pace.spent());
        if (gap.is_infinite() || gap < self.policy.linear_gap * self.cutoff())
            && survey.flows().count() * visit.states.len() <= LINEAR_CROSSINGS
            && visit.free <= LINEAR_LINKS
            && memory.linear_debt <= before
        {
            self.enter(visit, Phase::Root);
            self.solve_master(visit, survey).await;
            let penalty = if visit.bound >= self.threshold() { 1 } else { 8 };
            memory.linear_debt += penalty * (self.pace.spent() - before);
        }
    }
}
