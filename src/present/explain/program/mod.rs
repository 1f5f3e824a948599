//! A `mip` in words, and its working written out.

mod sentences;
#[cfg(test)]
mod tests;
mod working;

pub use sentences::{opening, step, tie};
pub use working::{Card, working};

use crate::present::playback::Moment;
use crate::solver::cuts::Duals;
use crate::solver::family::mip::BlockDuals;

/// Every block's answer in this iteration.
fn answers<'a>(moment: Moment<'a>) -> &'a [BlockDuals] {
    match moment.separation().map(|separation| &separation.duals) {
        Some(Duals::Blocks(blocks)) => blocks,
        _ => &[],
    }
}
