//! The work at one node: bound it, fix what the bound decides, and go round again while that pays.

use super::bounder::{ActiveNode, Bounder, History};
use super::dual_ascent::ascend;
use super::fixing;
use super::instance::State;
use super::multipliers::Multipliers;
use super::unsettled::{Unsettled, links_where};
use crate::solver::{Phase, tolerance};

/// The most flows × links, and the most free links, for which a linear program is tried.
const LINEAR_FLOW_LINK_PAIRS: usize = 150_000;
const LINEAR_LINKS: usize = 600;
/// At the root of a Steiner problem, dual ascent is repeated until this many have fixed little.
const STEINER_ASCENTS: usize = 5;

/// What the work on a node showed.
#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    Infeasible,
    /// No design in it beats the incumbent.
    NothingBetter,
    /// Its best design is known, and has been offered.
    Design,
    /// Its bound stays below the threshold, so it must be split.
    Gap,
}

/// How a stage of the work ended.
#[derive(PartialEq)]
pub enum Stage {
    /// The node holds nothing that beats the incumbent.
    Closed,
    /// The ascent should start afresh: so many links were fixed that more flows may now be settled,
    /// or the bound has outgrown its scale.
    Shrunk,
    /// The bound has stopped rising.
    Stalled,
}

impl Bounder {
    /// Raises the node's bound and fixes its links, for as long as that pays.
    pub async fn tighten(&self, node: &mut ActiveNode, history: &mut History) -> Finding {
        let (instance, is_root) = (&self.instance, node.depth == 0);
        if history.feasibility.as_ref().is_some_and(|search| search.is_refuted) {
            return Finding::Infeasible;
        }
        let mut ascents = match (is_root, instance.routes_are_free) {
            _ if self.budget.is_some() => 0,
            (true, true) => STEINER_ASCENTS,
            (false, false) => 0,
            _ => 1,
        };
        if is_root {
            self.round(&mut history.local_search, &node.states, |_, _| 0.0, 0.0).await;
        }
        let mut has_start = !node.multipliers.is_zero();
        loop {
            let unsettled = match self.propagate(node) {
                true => Unsettled::new(instance, &node.states, &self.meter).await,
                false => None,
            };
            let Some(unsettled) = unsettled else { return Finding::Infeasible };
            if let Some(finding) = self.settle(node, &unsettled).await {
                return finding;
            }
            let open = links_where(&node.states, |state| state == State::Open);
            let paid: f64 = open.iter().map(|&link| instance.fixed_costs[link]).sum();
            self.raise(node, (paid + unsettled.floor()) * (1.0 - tolerance::ROUNDING));
            if let Some(route) = self.dominant_route(node, &unsettled, paid) {
                if self.open_indispensable(node, &route).await {
                    continue;
                }
                node.urgent = route.links.first().copied();
                return Finding::Gap;
            }
            self.enter(node, Phase::Multipliers);
            let is_first = !std::mem::replace(&mut has_start, true);
            let stage = if node.bound >= self.threshold() {
                Stage::Closed
            } else if ascents > 0 && unsettled.groups.len() == 1 {
                let before = node.free;
                let is_open = self.ascend_dual(node, &unsettled, is_first, history).await;
                ascents -= usize::from(10 * node.free >= 9 * before);
                if is_open { Stage::Shrunk } else { Stage::Closed }
            } else {
                ascents = 0;
                if is_first {
                    node.multipliers =
                        Multipliers::of_distances(instance, &node.states, &unsettled, &self.meter)
                            .await;
                    for link in links_where(&node.states, |state| state == State::Free) {
                        node.estimate[link] = 0.1;
                    }
                }
                self.ascend_gradient(node, &unsettled, paid, history).await
            };
            if stage == Stage::Stalled && self.policy.rounds_designs && !self.incumbent.exists() {
                history.feasibility = history.feasibility.take().or_else(|| self.feasibility());
                if let Some(search) = &mut history.feasibility
                    && self.seek_design(search, node).await
                {
                    return Finding::Infeasible;
                }
                if self.incumbent.exists() {
                    continue;
                }
            }
            if stage == Stage::Stalled {
                self.try_master(node, &unsettled, history).await;
            }
            if stage == Stage::Closed || node.bound >= self.threshold() {
                return Finding::NothingBetter;
            }
            if stage == Stage::Stalled {
                return Finding::Gap;
            }
        }
    }

    fn enter(&self, node: &ActiveNode, phase: Phase) {
        if node.depth == 0 {
            self.report.borrow_mut().phase = phase;
        }
    }

    /// With no link free, or no flow that another link could help, the open links are the answer.
    async fn settle(&self, node: &mut ActiveNode, unsettled: &Unsettled) -> Option<Finding> {
        if node.free > 0 && !(unsettled.groups.is_empty() && unsettled.is_complete) {
            return None;
        }
        let built: Vec<bool> = node.states.iter().map(|&state| state == State::Open).collect();
        let cost = self.offer(&built).await;
        if cost.is_infinite() {
            return (node.free == 0).then_some(Finding::Infeasible);
        }
        (node.bound, node.estimate) = (cost, built.into_iter().map(f64::from).collect());
        Some(Finding::Design)
    }

    /// Follows up the links that have been fixed. Returns false if a row can't be met.
    fn propagate(&self, node: &mut ActiveNode) -> bool {
        if !self.instance.rows.propagate(&mut node.states) {
            return false;
        }
        node.free = 0;
        for (y, &state) in node.estimate.iter_mut().zip(&node.states) {
            match state {
                State::Free => node.free += 1,
                _ => *y = f64::from(state == State::Open),
            }
        }
        if node.depth == 0 {
            self.list_fixed(&node.states);
        }
        true
    }

    /// Proves the multipliers' bound and fixes links by it. Returns false if that closes the node.
    pub async fn certify(&self, node: &mut ActiveNode, unsettled: &Unsettled) -> bool {
        let certificate =
            node.multipliers.certify(&self.instance, &node.states, unsettled, &self.meter).await;
        self.count_round(0);
        self.raise(node, certificate.bound);
        let threshold = self.threshold();
        if node.bound >= threshold {
            return false;
        }
        let states = &mut node.states;
        fixing::by_reduced_cost(&self.instance, states, unsettled, &certificate, threshold);
        (node.proved, node.reduced) = (certificate.bound, certificate.reduced);
        self.propagate(node)
    }

    /// One dual ascent, with a design from its tight links. Returns false if that closes the node.
    async fn ascend_dual(
        &self,
        node: &mut ActiveNode,
        unsettled: &Unsettled,
        is_first: bool,
        history: &mut History,
    ) -> bool {
        let (multipliers, tight) =
            ascend(&self.instance, &node.states, unsettled, &self.meter).await;
        let estimate = |link: usize, against: bool| f64::from(tight[link][usize::from(against)]);
        self.round(&mut history.local_search, &node.states, estimate, 0.5).await;
        if node.depth == 0 {
            node.estimate =
                tight.iter().map(|ways| if ways[0] || ways[1] { 0.5 } else { 0.0 }).collect();
        }
        let (before, earlier) = (node.bound, std::mem::replace(&mut node.multipliers, multipliers));
        let is_open = self.certify(node, unsettled).await;
        if !is_first && node.proved < before * (1.0 - tolerance::CLEAR_MARGIN) {
            node.multipliers = earlier;
        }
        is_open
    }

    /// A linear program is dear. It is worth it where the gap is very small, under rules, or while
    /// there is no design, and for as long as it keeps closing nodes.
    async fn try_master(
        &self,
        node: &mut ActiveNode,
        unsettled: &Unsettled,
        history: &mut History,
    ) {
        let (gap, before) = (self.incumbent.cutoff() - node.bound, self.meter.spent());
        let has_rules =
            self.instance.space().constraints.len() > usize::from(self.budget.is_some());
        if (has_rules
            || gap.is_infinite()
            || gap < self.policy.linear_gap * self.incumbent.cutoff())
            && unsettled.flows().count() * node.states.len() <= LINEAR_FLOW_LINK_PAIRS
            && node.free <= LINEAR_LINKS
            && history.linear_debt <= before
        {
            self.enter(node, Phase::Root);
            self.solve_master(node, unsettled).await;
            let penalty = if node.bound >= self.threshold() { 1 } else { 8 };
            history.linear_debt += penalty * (self.meter.spent() - before);
        }
    }
}
