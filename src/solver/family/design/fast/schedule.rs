//! How long to climb at a node, and with how much blur. The numbers were fitted to a mix of design,
//! budget and break-bulk problems; they change only the speed.

use super::climb::{Climb, Load};
use super::instance::State;
use super::node::Stage;
use super::run::{Memory, Run, Visit};
use super::survey::Survey;

/// Steps between two looks at the bound, on a small network.
const ROUND: f64 = 14.0;
/// The climb ends after this many rounds in a row that gain too little.
const PATIENCE: usize = 2;
/// The share of the cost in play below which single precision sees no gap.
const FINEST: f64 = 1e-4;

/// The blur of each step. It falls slowly with time, and quickly once it is wide beside the gap.
struct Blur {
    first: f64,
    taken: f64,
}

impl Blur {
    fn next(&mut self, room: f64) -> f64 {
        let slow = self.first / (1.0 + 0.026 * self.taken);
        let quick = self.first * libm::exp(-0.185 * self.taken);
        self.taken += 1.0;
        slow.min(quick.max(6.0 * room))
    }
}

impl Run {
    /// How much a bound might yet rise. `known` is the part of it that is certain.
    fn room_above(&self, bound: f64, known: f64) -> f64 {
        let room = match self.cutoff() {
            cutoff if cutoff.is_finite() => cutoff - bound,
            _ => (0.3 * bound).max(FINEST * self.threshold()),
        };
        room.max(FINEST * (bound - known)).max(1e-200)
    }

    /// `paid` is the fixed cost of the links that are open.
    pub async fn climb(
        &self,
        visit: &mut Visit,
        survey: &Survey,
        paid: f64,
        memory: &mut Memory,
    ) -> Stage {
        let (instance, is_root, known) = (&self.instance, visit.depth == 0, paid + survey.rest);
        let room = self.room_above(visit.bound, known);
        let (unit, stake) =
            ((visit.bound - known).max(0.0) + room, visit.bound + room - survey.floor());
        let first = match visit.proved.is_finite() {
            true if instance.routes_are_free => 0.1 * room,
            false if is_root => 0.13 * room,
            // A branch moves the multipliers far, however small the gap is.
            _ => room.max(0.027 * stake.min(unit)).min(0.2 * stake).max(1e-6 * unit),
        };
        let mut blur = Blur { first, taken: 0.0 };
        let mut climb = Climb::new(instance, visit, survey, unit, memory.stride);
        self.pace.spend(2 * climb.work()).await;
        // A change of potential takes longer to cross a large network.
        let steps = (ROUND * (climb.vertex_count() as f64 / 100.0).sqrt().max(1.0)) as usize;
        let (free_at_first, mut stalls, mut latest) = (visit.free, 0, f64::NEG_INFINITY);
        loop {
            let (before, threshold) = (climb.value.max(visit.bound), self.threshold());
            let room = self.room_above(before, known);
            for _ in 0..steps {
                climb.step(&visit.states, blur.next(room));
                self.pace.spend(climb.work()).await;
                if climb.value >= threshold + 2e-7 * unit {
                    break;
                }
            }
            memory.stride = climb.stride;
            visit
                .guide
                .iter_mut()
                .zip(&climb.loads)
                .for_each(|(y, load)| *y = load.average.min(1.0));
            let (mut gain, gap) = (climb.value - before, threshold - climb.value);
            if is_root && climb.latest > latest {
                // From a good start the climb dips first, and the root can afford to see it recover.
                gain = gain.max(climb.latest - std::mem::replace(&mut latest, climb.latest));
            }
            let worthwhile = if is_root {
                (0.15 * gap.min(room)).min(0.002 * unit)
            } else {
                0.25 * gap.min(room)
            };
            stalls = if gain > worthwhile.max(1e-6 * unit) { 0 } else { stalls + 1 };
            let is_stalled = stalls >= PATIENCE || gap <= 0.0;
            if gap > 0.0 && (is_stalled || (is_root && gain < 0.3 * gap)) {
                let share = if is_root { 0.25 } else { 0.05 };
                self.round(&mut memory.primal, &visit.states, |link, _| visit.guide[link], share)
                    .await;
            }
            let gap = self.threshold() - climb.value;
            let is_decided = |&(state, load): &(&State, &Load)| {
                *state == State::Free && load.reduced.abs() >= gap
            };
            let decided = visit.states.iter().zip(&climb.loads).filter(is_decided).count();
            // A long root shows its bound as it goes.
            if is_stalled || 6 * decided > visit.free || (is_root && climb.work() > 50_000) {
                climb.store(&mut visit.multipliers);
                if !self.certify(visit, survey).await {
                    return Stage::Closed;
                }
                if 9 * visit.free < 4 * free_at_first {
                    return Stage::Shrunk;
                }
                if is_stalled {
                    return Stage::Stalled;
                }
                climb.restrict(&visit.states);
            }
        }
    }
}
