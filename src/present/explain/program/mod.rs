//! A `mip` in words, and its working written out.

mod sentences;
#[cfg(test)]
mod tests;
mod working;

pub use sentences::{opening, step, tie};
pub use working::{Card, working};

use crate::model::Structure;
use crate::model::mip::Mip;
use crate::present::playback::Moment;
use crate::solver::cuts::Duals;
use crate::solver::family::mip::BlockDuals;

/// `None` while the model has errors.
fn mip<'a>(moment: Moment<'a>) -> Option<&'a Mip> {
    match &moment.drawing.problem()?.structure {
        Structure::Mip(mip) => Some(mip),
        _ => None,
    }
}

/// Every block's answer in this iteration.
fn answers<'a>(moment: Moment<'a>) -> &'a [BlockDuals] {
    match moment.separation().map(|separation| &separation.duals) {
        Some(Duals::Blocks(blocks)) => blocks,
        _ => &[],
    }
}
