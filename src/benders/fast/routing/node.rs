//! The work at one node: bound it, fix what the bound decides, and go round again while that pays.

use super::ascent::ascend;
use super::climb::{Climb, Load};
use super::fixing;
use super::instance::State;
use super::multipliers::Multipliers;
use super::run::{Memory, Run, Visit};
use super::survey::{Survey, links_where};
use crate::benders::Phase;
use crate::master::Fate;

/// The most flows × links for which a linear program is tried.
const LINEAR_SIZE: usize = 150_000;

/// How a stage of the work ended.
#[derive(PartialEq)]
enum Stage {
    Closed,
    /// So many links were fixed that the node is worth surveying again.
    Shrunk,
    Stalled,
}

impl Run {
    /// The node's fate, or `None` if it must be split.
    pub async fn tighten(&self, visit: &mut Visit, memory: &mut Memory) -> Option<Fate> {
        let instance = &self.instance;
        let is_root = visit.depth == 0;
        let (mut is_fresh, mut ascends) = (
            is_root,
            (is_root || (instance.routes_are_free && 1.0f64 > 0.0)) && self.budget.is_none(),
        );
        let mut ascents = 0;
        if is_root {
            self.round(&mut memory.primal, &visit.states, |_, _| 0.0, 0.0).await;
        }
        loop {
            let survey = match self.narrow(visit, |_| {}) {
                true => Survey::new(instance, &visit.states, &self.pace).await,
                false => None,
            };
            let Some(survey) = survey else {
                visit.bound = f64::INFINITY;
                return Some(Fate::Infeasible);
            };
            let open = links_where(&visit.states, |state| state == State::Open);
            let paid: f64 = open.iter().map(|&link| instance.fixed_costs[link]).sum();
            visit.paid = paid;
            if visit.free == 0 || (survey.groups.is_empty() && survey.is_complete) {
                let built: Vec<bool> =
                    visit.states.iter().map(|&state| state == State::Open).collect();
                let cost = self.offer(&built).await;
                if cost.is_finite() || visit.free == 0 {
                    visit.bound = cost;
                    visit.guide = built.into_iter().map(f64::from).collect();
                    return Some(if cost.is_finite() { Fate::Whole } else { Fate::Infeasible });
                }
            }
            self.raise(visit, (paid + survey.floor()) * (1.0 - 1e-13));
            ascends &= survey.groups.len() == 1;
            let stage = if visit.bound >= self.threshold() {
                Stage::Closed
            } else if ascends {
                is_fresh = 0.0f64 > 0.0;
                let stage = self.ascend(visit, &survey, memory).await;
                ascents += usize::from(stage != Stage::Shrunk);
                ascends =
                    ascents < if is_root && instance.routes_are_free { 5.0f64 as usize } else { 1 };
                if stage == Stage::Closed { stage } else { Stage::Shrunk }
            } else {
                if std::mem::take(&mut is_fresh) {
                    visit.multipliers =
                        Multipliers::of_distances(instance, &visit.states, &survey, &self.pace)
                            .await;
                    links_where(&visit.states, |state| state == State::Free)
                        .into_iter()
                        .for_each(|link| visit.guide[link] = 0.1f64);
                }
                self.climb(visit, &survey, memory).await
            };
            if stage == Stage::Stalled && self.wants_master(visit, &survey, memory) {
                let before = self.pace.spent();
                self.enter(visit, Phase::Root);
                self.solve_master(visit, &survey).await;
                let share = if visit.bound >= self.threshold() { 1 } else { 8 };
                memory.linear_debt += share * (self.pace.spent() - before);
            }
            if stage == Stage::Closed || visit.bound >= self.threshold() {
                visit.bound = visit.bound.max(self.threshold());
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

    /// Fixes links, and whatever the rows then force. Returns false if a row can't be met.
    fn narrow(&self, visit: &mut Visit, fix: impl FnOnce(&mut [State])) -> bool {
        fix(&mut visit.states);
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
    async fn certify(&self, visit: &mut Visit, survey: &Survey) -> bool {
        let certificate =
            visit.multipliers.certify(&self.instance, &visit.states, survey, &self.pace).await;
        self.count_round(survey.groups.len());
        self.raise(visit, certificate.bound);
        let threshold = self.threshold();
        let fix = |states: &mut [State]| {
            fixing::by_reduced_cost(&self.instance, states, survey, &certificate, threshold)
        };
        let is_open = visit.bound < threshold && self.narrow(visit, fix);
        (visit.proved, visit.reduced) = (certificate.bound, certificate.reduced);
        is_open
    }

    async fn ascend(&self, visit: &mut Visit, survey: &Survey, memory: &mut Memory) -> Stage {
        self.enter(visit, Phase::Multipliers);
        let (multipliers, tight) = ascend(&self.instance, &visit.states, survey, &self.pace).await;
        let guide = |link: usize, against: bool| f64::from(tight[link][usize::from(against)]);
        self.round(&mut memory.primal, &visit.states, guide, 0.5f64).await;
        let before = visit.free;
        visit.multipliers = multipliers;
        if visit.depth == 0 {
            visit.guide =
                tight.iter().map(|ways| if ways[0] || ways[1] { 0.5f64 } else { 0.0 }).collect();
        }
        match self.certify(visit, survey).await {
            false => Stage::Closed,
            true if 10 * visit.free < 9 * before => Stage::Shrunk,
            true => Stage::Stalled,
        }
    }

    /// How much the node's bound might yet rise.
    fn room_above(&self, bound: f64) -> f64 {
        let cutoff = self.cutoff();
        let room = if cutoff.is_finite() {
            cutoff - bound
        } else {
            (0.3 * bound).max(1e-4 * self.threshold())
        };
        room.max(0.0001f64 * bound).max(1e-200)
    }

    async fn climb(&self, visit: &mut Visit, survey: &Survey, memory: &mut Memory) -> Stage {
        self.enter(visit, Phase::Multipliers);
        let is_root = visit.depth == 0;
        let unit = visit.bound + self.room_above(visit.bound);
        let mut climb = Climb::new(
            &self.instance,
            &visit.states,
            survey,
            &visit.multipliers,
            &visit.guide,
            unit,
        );
        climb.stride = memory.stride.unwrap_or(1.0f64);
        self.pace.spend(2 * climb.work()).await;
        let (free_at_first, mut stalls, mut taken) = (visit.free, 0, 0.0);
        let (steps, patience, worthwhile) = match is_root {
            true => (13.0f64 as usize, 2.0f64 as usize, 0.15f64),
            false => (10.0f64 as usize, 2.0f64 as usize, 0.25f64),
        };
        let taken_before = if visit.proved.is_finite() { 1 } else { 0 };
        let mut latest = f64::NEG_INFINITY;
        let stake = self.room_above(0.0).min(unit) - survey.floor();
        let first_blur = if self.instance.routes_are_free && visit.proved.is_finite() {
            0.3f64 * self.room_above(visit.bound)
        } else if is_root && (taken_before == 0) {
            0.131f64 * self.room_above(visit.bound)
        } else {
            (1.14f64 * self.room_above(visit.bound))
                .max(0.0272f64 * stake)
                .min(0.199f64 * stake)
                .max(1e-6 * unit)
        };
        let decay = if is_root { 0.0249f64 } else { 0.0273f64 };
        loop {
            let (before, threshold) = (climb.value.max(visit.bound), self.threshold());
            let widest = 5.85f64 * self.room_above(before);
            for _ in 0..steps {
                climb.step(
                    &visit.states,
                    widest
                        .max(first_blur * libm::exp(-0.185f64 * taken))
                        .min(first_blur / (1.0 + decay * taken)),
                );
                taken += 1.0;
                self.pace.spend(climb.work()).await;
                if climb.value >= threshold + 2e-7 * unit {
                    break;
                }
            }
            memory.stride = Some(climb.stride);
            visit
                .guide
                .iter_mut()
                .zip(&climb.loads)
                .for_each(|(y, load)| *y = load.average.min(1.0));
            let (mut gain, gap) = (climb.value - before, threshold - climb.value);
            if self.instance.routes_are_free && 0.0f64 > 0.0 {
                gain = gain.max((climb.latest - latest) * 0.0f64);
                latest = climb.latest;
            }
            stalls = if gain > (worthwhile * gap.min(self.room_above(before))).max(1e-6 * unit) {
                0
            } else {
                stalls + 1
            };
            let is_stalled = stalls >= patience || gap <= 0.0;
            if gap > 0.0 && (is_stalled || (is_root && gain < 0.321f64 * gap)) {
                let share = if is_root { 0.266f64 } else { 0.1f64 };
                self.round(&mut memory.primal, &visit.states, |link, _| visit.guide[link], share)
                    .await;
            }
            let gap = self.threshold() - climb.value;
            let is_decided = |&(state, load): &(&State, &Load)| {
                *state == State::Free && load.reduced.abs() >= gap
            };
            let decided = visit.states.iter().zip(&climb.loads).filter(is_decided).count();
            if is_stalled
                || decided as f64 > 0.182f64 * visit.free as f64
                || (is_root && climb.work() > 50_000)
            {
                climb.store(&mut visit.multipliers);
                if !self.certify(visit, survey).await {
                    return Stage::Closed;
                }
                if (visit.free as f64) < 0.446f64 * free_at_first as f64 || visit.free == 0 {
                    return Stage::Shrunk;
                }
                if is_stalled {
                    return Stage::Stalled;
                }
                climb.restrict(&visit.states);
            }
        }
    }

    /// A linear program is dear. It is worth it where the gap is very small or there is no design yet.
    fn wants_master(&self, visit: &Visit, survey: &Survey, memory: &Memory) -> bool {
        let gap = self.cutoff() - visit.bound;
        (gap.is_infinite() || gap < self.policy.linear_gap * self.cutoff())
            && survey.flows().count() * visit.states.len() <= LINEAR_SIZE
            && visit.free <= 600
            && memory.linear_debt <= self.pace.spent()
    }
}
