//! What it costs to overrule the optimum on one site or arc, with all else chosen afresh.

use serde::{Deserialize, Serialize};

use super::next_best::lock_of;
use super::{Clock, Solved};
use crate::model::{Document, InputError, Lock, Network};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forcings {
    pub optimum: Solved,
    pub forced: Vec<Forced>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forced {
    pub choice: usize,
    /// The opposite of what it is in the optimum.
    pub lock: Lock,
    pub solved: Solved,
}

/// Forces each of `choices` in turn, and reports what is known after each.
pub fn force(
    document: &Document,
    choices: &[usize],
    clock: Clock,
    report: impl Fn(&Forcings),
) -> Result<Forcings, InputError> {
    let network = Network::new(document)?;
    let optimum = Solved::of(document, &network.space, clock)?;
    let Some(design) = optimum.design.clone() else {
        return Ok(Forcings { optimum, forced: Vec::new() });
    };
    let mut forcings = Forcings { optimum, forced: Vec::new() };
    for &choice in choices.iter().filter(|&&choice| choice < design.len()) {
        report(&forcings);
        let lock = if design[choice] > 0.5 { Lock::Closed } else { Lock::Open };
        let mut variant = document.clone();
        *lock_of(&mut variant, network.choices[choice]) = lock;
        let solved = Solved::of(&variant, &network.space, clock)?;
        forcings.forced.push(Forced { choice, lock, solved });
    }
    Ok(forcings)
}
