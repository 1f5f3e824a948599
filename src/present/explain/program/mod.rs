//! The working of a step, written out: the subproblem, its dual, and the cut.

pub mod matrix;
mod part;
#[cfg(test)]
mod tests;
mod working;

pub use part::Part;
pub use working::{Card, algebra, working};

use super::names::{Names, apart};
use super::{Prose, Span, master, say};
use crate::present::playback::Moment;
use crate::solver::cuts::{Cut, Duals};
use crate::solver::family::mip::BlockDuals;

/// Every block's answer in this iteration.
pub fn answers<'a>(moment: Moment<'a>) -> &'a [BlockDuals] {
    match moment.duals() {
        Some(Duals::Blocks(blocks)) => blocks,
        _ => &[],
    }
}

/// Which of the cuts that are tight at this design the core point prefers. Both are total cuts.
pub fn tie(moment: Moment, tight: &[Cut], core_point: &[f64]) -> Prose {
    let names = Names(moment);
    let written = |cut: &Cut| {
        let line = master::cut_line(moment, cut);
        Prose(vec![Span::Math(line.pieces.into_iter().flat_map(|piece| piece.atoms).collect())])
    };
    let [first, second] = tight else { return Prose::default() };
    let [one, other] = [first, second].map(|cut| cut.value_at(core_point));
    let (shown_one, shown_other) = apart(names.sign() * one, names.sign() * other);
    let verdict = match shown_one == shown_other {
        true => say!("the Pareto rule may take either"),
        false => say!("the Pareto rule takes the {}", if one > other { "first" } else { "second" }),
    };
    say!(
        "Both {} and {} are [tight] here. At the [core point] they are worth {} and {}, so {}.",
        written(first),
        written(second),
        shown_one,
        shown_other,
        verdict
    )
}
