//! Which flow goes in which lane, so that an origin's savings can be summed without shuffling.

use std::ops::Range;

use wide::f32x4;

use super::unsettled::Unsettled;

/// Vectors whose savings are summed before a two-way link's direction is chosen. Each of the four
/// lanes holds the flows of one origin, or all four share one.
pub struct Block {
    pub vectors: Range<usize>,
    pub is_shared: bool,
    /// The inverse of the weight of each lane's origin.
    pub inverse_weight: f32x4,
}

/// Each flow's place, counted in lanes, and the blocks. Origins are kept apart if `oriented`.
pub fn arrange(unsettled: &Unsettled, oriented: bool) -> (Vec<(usize, usize)>, Vec<Block>) {
    let everything: Vec<usize> = unsettled.flows().collect();
    let mut groups: Vec<&[usize]> = match oriented {
        true => unsettled.groups.iter().map(|group| group.flows.as_slice()).collect(),
        false => vec![&everything],
    };
    groups.sort_by_cached_key(|flows| std::cmp::Reverse(flows.len()));
    let (mut places, mut blocks, mut start) = (Vec::new(), Vec::new(), 0);
    let mut left = groups.as_slice();
    while let Some(largest) = left.first() {
        let four = &left[..left.len().min(4)];
        let apart: usize = four.iter().map(|flows| flows.len().div_ceil(4) + 1).sum();
        let is_shared = largest.len() > apart;
        let (taken, stride) = if is_shared { (&four[..1], 1) } else { (four, 4) };
        for (lane, flows) in taken.iter().enumerate() {
            places.extend(
                flows.iter().zip((4 * start + lane..).step_by(stride)).map(|(&f, at)| (f, at)),
            );
        }
        let end = start + (stride * largest.len()).div_ceil(4);
        blocks.push(Block { vectors: start..end, is_shared, inverse_weight: f32x4::ZERO });
        (start, left) = (end, &left[taken.len()..]);
    }
    (places, blocks)
}
