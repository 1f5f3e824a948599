//! How long the gradient ascent runs at a node, and how much it smooths. The numbers were fitted to
//! a mix of design, budget and break-bulk problems. They change the speed, and never the answer.

use super::bounder::{ActiveNode, Bounder, History};
use super::gradient::{GradientAscent, LinkIterate};
use super::instance::State;
use super::node::Stage;
use super::unsettled::Unsettled;
use crate::solver::tolerance;

/// Steps between two looks at the bound, on a small network.
const ROUND: f64 = 14.0;
/// The ascent ends after this many rounds in a row that gain too little.
const PATIENCE: usize = 2;
/// The share of the cost in play below which single precision sees no gap.
const FINEST: f64 = 1e-4;
/// A gain below this share of it counts for nothing, and the smoothing starts no narrower.
const LEAST_GAIN: f64 = 1e-6;
/// The room above a bound is taken to be at least this, since it is divided by.
const LEAST_ROOM: f64 = 1e-200;

/// While no design is known, a round must raise the bound by this share.
const BLIND_GAIN: f64 = 0.02;

/// The smoothing's width. It falls slowly step by step, and quickly while it is wide beside the gap.
struct Smoothing {
    first: f64,
    taken: f64,
}

impl Smoothing {
    fn next(&mut self, room: f64) -> f64 {
        let slow = self.first / (1.0 + 0.026 * self.taken);
        let quick = self.first * libm::exp(-0.185 * self.taken);
        self.taken += 1.0;
        slow.min(quick.max(6.0 * room))
    }
}

impl Bounder {
    /// How much a bound might yet rise. `known` is the part of it that is certain.
    fn room_above(&self, bound: f64, known: f64) -> f64 {
        let room = match self.incumbent.cutoff() {
            cutoff if cutoff.is_finite() => cutoff - bound,
            _ => (0.3 * bound).max(FINEST * self.threshold()),
        };
        room.max(FINEST * (bound - known)).max(LEAST_ROOM)
    }

    /// `paid` is the fixed cost of the links that are open.
    pub async fn ascend_gradient(
        &self,
        node: &mut ActiveNode,
        unsettled: &Unsettled,
        paid: f64,
        history: &mut History,
    ) -> Stage {
        let (instance, is_root, known) =
            (&self.instance, node.depth == 0, paid + unsettled.other_cost);
        let room = self.room_above(node.bound, known);
        let (unit, stake) =
            ((node.bound - known).max(0.0) + room, node.bound + room - unsettled.floor());
        let first = match node.proved.is_finite() {
            true if instance.routes_are_free => 0.1 * room,
            false if is_root => 0.13 * room,
            // A branch moves the multipliers far, however small the gap is.
            _ => room.max(0.027 * stake.min(unit)).min(0.2 * stake).max(LEAST_GAIN * unit),
        };
        let mut smoothing = Smoothing { first, taken: 0.0 };
        let mut ascent = GradientAscent::new(instance, node, unsettled, unit, history.step_size);
        self.meter.spend(2 * ascent.work()).await;
        // A change of potential takes longer to cross a large network.
        let steps = (ROUND * (ascent.vertex_count() as f64 / 100.0).sqrt().max(1.0)) as usize;
        let (free_at_first, mut stalls, mut latest) = (node.free, 0, f64::NEG_INFINITY);
        loop {
            let (before, threshold) = (ascent.value.max(node.bound), self.threshold());
            let room = self.room_above(before, known);
            for _ in 0..steps {
                ascent.step(&node.states, smoothing.next(room));
                self.meter.spend(ascent.work()).await;
                if ascent.value >= threshold + tolerance::SINGLE_PRECISION * unit {
                    break;
                }
            }
            history.step_size = ascent.step_size;
            for (y, iterate) in node.estimate.iter_mut().zip(&ascent.iterates) {
                *y = iterate.average.min(1.0);
            }
            let (mut gain, gap) = (ascent.value - before, threshold - ascent.value);
            if is_root && ascent.latest > latest {
                // From a good start the bound dips first, and the root can afford to see it recover.
                gain = gain.max(ascent.latest - std::mem::replace(&mut latest, ascent.latest));
            }
            // With no design to aim at, the room was only a guess, and the bound may rise for ever.
            let is_blind = !self.incumbent.exists();
            let worthwhile = match (is_blind, is_root) {
                (true, _) => BLIND_GAIN * (before - known),
                (false, true) => (0.15 * gap.min(room)).min(0.002 * unit),
                (false, false) => 0.25 * gap.min(room),
            };
            let has_outgrown = is_blind && ascent.value - known > 2.0 * unit;
            stalls = if gain > worthwhile.max(LEAST_GAIN * unit) { 0 } else { stalls + 1 };
            let is_stalled = stalls >= PATIENCE || gap <= 0.0;
            if gap > 0.0 && (is_stalled || (is_root && gain < 0.3 * gap)) {
                let share = if is_root { 0.25 } else { 0.05 };
                let estimate = |link: usize, _| node.estimate[link];
                self.round(&mut history.local_search, &node.states, estimate, share).await;
            }
            let gap = self.threshold() - ascent.value;
            let is_decided = |&(state, iterate): &(&State, &LinkIterate)| {
                *state == State::Free && iterate.reduced.abs() >= gap
            };
            let decided = node.states.iter().zip(&ascent.iterates).filter(is_decided).count();
            // A long root shows its bound as it goes.
            if is_stalled
                || has_outgrown
                || 6 * decided > node.free
                || (is_root && ascent.work() > 50_000)
            {
                ascent.store(&mut node.multipliers);
                if !self.certify(node, unsettled).await {
                    return Stage::Closed;
                }
                if 9 * node.free < 4 * free_at_first
                    || (has_outgrown && node.bound - known > 1.5 * unit)
                {
                    return Stage::Shrunk;
                }
                if is_stalled {
                    return Stage::Stalled;
                }
                ascent.restrict(&node.states);
            }
        }
    }
}
