//! For tests: engines that give wrong answers on purpose.

use std::cell::RefCell;

use super::backend::{ScaledColumn, Stop};
use crate::testing::Random;

thread_local! {
    /// The share of answers that are wrong, and how many have been.
    static LIAR: RefCell<Option<(Random, f64, usize)>> = const { RefCell::new(None) };
}

/// Runs `work` while the engines lie in about this share of their answers, and counts the lies.
pub fn while_lying<T>(seed: u64, share: f64, work: impl FnOnce() -> T) -> (T, usize) {
    LIAR.set(Some((Random::new(seed), share, 0)));
    let result = work();
    (result, LIAR.take().map_or(0, |liar| liar.2))
}

fn lie<T>(tell: impl FnOnce(&mut Random) -> T) -> Option<T> {
    LIAR.with_borrow_mut(|liar| {
        let (random, share, count) = liar.as_mut()?;
        random.chance(*share).then(|| *count += 1).map(|()| tell(random))
    })
}

/// A false verdict, or a solution of some other program: one with a bounded variable's cost turned
/// round or with a variable stuck at a bound. That solution is feasible, so only a bound exposes it.
pub fn about_costs(columns: &[ScaledColumn]) -> Result<Vec<ScaledColumn>, Stop> {
    let mut columns = columns.to_vec();
    let stop = lie(|random| {
        let kind = random.below(6);
        for (cost, (lower, upper)) in columns.iter_mut().filter(|_| random.chance(0.4)) {
            match (kind % 2, lower.is_finite(), upper.is_finite()) {
                (0, true, true) => *cost = -*cost,
                (1, true, _) => *upper = *lower,
                _ => {}
            }
        }
        [Stop::Infeasible, Stop::Unbounded].get(kind).copied()
    });
    stop.flatten().map_or(Ok(columns), Err)
}

/// Values or multipliers, of which one is off by a little or by a lot.
pub fn about_numbers(mut numbers: Vec<f64>) -> Vec<f64> {
    lie(|random| {
        let error = [1e-4, -0.5, 3.0, f64::NAN][random.below(4)];
        let place = random.below(numbers.len().max(1));
        numbers.get_mut(place).into_iter().for_each(|it| *it += error * (1.0 + it.abs()));
    });
    numbers
}
