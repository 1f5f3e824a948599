//! One customer's step in the ascent. Its neighborhood grows or shrinks until it holds one whole
//! site, as for a Benders cut at y, but here each site's y is updated as it grows.

use wide::f64x2;

use super::neighbors::{Neighbor, Neighbors};
use super::reduced::{Customer, MORE, Reduced, WALL};

/// A site whose pull is less than this below 0 is expected to start opening within a step.
const NEARLY_ACTIVE: f64 = 0.1;

/// A free site, as the ascent sees it.
#[derive(Clone, Copy)]
pub struct Site {
    /// The last y, less `stiffness` × the reduced cost. Clipped to [0, 1], it is the next y.
    pub pull: f64,
    /// How far y moves for each unit of reduced cost.
    pub stiffness: f64,
}

pub fn clip(pull: f64) -> f64 {
    f64x2::splat(pull).fast_max(f64x2::ZERO).fast_min(f64x2::ONE).to_array()[0]
}

/// Sums over a neighborhood.
struct Cover {
    /// Σ y
    share: f64,
    /// The same without the limit of 1 on each y.
    unclipped: f64,
    /// How fast the share grows with λ.
    slope: f64,
    /// Added to the slope, so that a step has a length even where no site's y moves.
    stiffest: f64,
}

impl Cover {
    fn of(neighborhood: &[Neighbor], sites: &[Site]) -> Self {
        let [mut share, mut unclipped, mut slope, mut stiffest] = [f64x2::ZERO; 4];
        let mut add = |a: Site, b: Site| {
            let pull = f64x2::from_array([a.pull, b.pull]);
            let y = pull.fast_max(f64x2::ZERO);
            let stiffness = f64x2::from_array([a.stiffness, b.stiffness]);
            share += y.fast_min(f64x2::ONE);
            unclipped += y;
            slope += pull.simd_gt(f64x2::splat(-NEARLY_ACTIVE)) & stiffness;
            stiffest = stiffest.fast_max(stiffness);
        };
        let (pairs, odd) = neighborhood.as_chunks();
        for [a, b] in pairs {
            add(sites[a.site as usize], sites[b.site as usize]);
        }
        for a in odd {
            add(sites[a.site as usize], Site { pull: 0.0, stiffness: 0.0 });
        }
        let sum = |lanes: f64x2| lanes.to_array()[0] + lanes.to_array()[1];
        let [a, b] = stiffest.to_array();
        let stiffest = if a > b { a } else { b };
        Self { share: sum(share), unclipped: sum(unclipped), slope: sum(slope), stiffest }
    }
}

/// Moves every customer's multiplier in turn.
pub fn sweep(reduced: &mut Reduced, neighbors: &mut Neighbors, sites: &mut [Site]) {
    for index in 0..reduced.customers.len() {
        let cover = Cover::of(reduced.neighborhood(&reduced.customers[index]), sites);
        neighbors.work += reduced.customers[index].inside + 12;
        let mut cover = Some(cover);
        if let Some(short) = cover.take_if(|cover| cover.share < 1.0) {
            let (grown, stiffest) = grow(reduced, neighbors, index, sites, short);
            let rise = stiffest * (grown.0 - reduced.customers[index].multiplier);
            neighbors.work += shift(reduced, index, sites, grown);
            // A long step may start many sites opening at once. Uncorrected, they can oscillate.
            if rise > NEARLY_ACTIVE {
                cover = Some(Cover::of(reduced.neighborhood(&reduced.customers[index]), sites));
            }
        }
        if let Some(cover) = cover {
            let customer = &reduced.customers[index];
            let shrunk = shrink(reduced.neighborhood(customer), customer.multiplier, sites, cover);
            neighbors.work += shift(reduced, index, sites, shrunk);
        }
    }
}

/// Gives a customer a new λ and neighborhood, and tells the sites. Returns how many it told.
#[inline(always)]
fn shift(reduced: &mut Reduced, index: usize, sites: &mut [Site], to: (f64, usize)) -> usize {
    let customer = &mut reduced.customers[index];
    let (before, (multiplier, inside)) = (*customer, to);
    (customer.multiplier, customer.inside) = to;
    if multiplier == before.multiplier {
        return 0;
    }
    let list = &reduced.entries[before.start..][..inside.max(before.inside)];
    let (kept, crossed) = list.split_at(inside.min(before.inside));
    let change = multiplier - before.multiplier;
    for neighbor in kept {
        let site = &mut sites[neighbor.site as usize];
        site.pull += site.stiffness * change;
    }
    for &Neighbor { cost, site } in crossed {
        let site = &mut sites[site as usize];
        let gain = if change > 0.0 { multiplier - cost } else { cost - before.multiplier };
        site.pull += site.stiffness * gain;
    }
    list.len()
}

/// The new λ and size of a neighborhood that holds too little, and its stiffest site's stiffness.
fn grow(
    reduced: &mut Reduced,
    neighbors: &mut Neighbors,
    index: usize,
    sites: &[Site],
    mut cover: Cover,
) -> ((f64, usize), f64) {
    let Customer { mut multiplier, mut inside, .. } = reduced.customers[index];
    loop {
        let next = reduced.entries[reduced.customers[index].start + inside];
        let (slope, missing) = ((cover.slope + cover.stiffest), 1.0 - cover.share);
        let gain = slope * (next.cost - multiplier);
        if gain > missing {
            let grown = multiplier + missing / slope;
            multiplier = if grown < next.cost { grown } else { next.cost };
            break;
        }
        (cover.share, multiplier) = (cover.share + gain, next.cost);
        match next.site {
            WALL => break,
            MORE => reduced.lengthen(neighbors, index, inside),
            site => {
                let Site { pull, stiffness } = sites[site as usize];
                cover.share += clip(pull);
                if cover.share >= 1.0 {
                    break;
                }
                cover.slope += if pull > -NEARLY_ACTIVE { stiffness } else { 0.0 };
                cover.stiffest =
                    if stiffness > cover.stiffest { stiffness } else { cover.stiffest };
                inside += 1;
            }
        }
    }
    ((multiplier, inside), cover.stiffest)
}

fn shrink(neighborhood: &[Neighbor], from: f64, sites: &[Site], mut cover: Cover) -> (f64, usize) {
    // Sites far past 1 are not moved by a short step, so with two of them the step is longer.
    let caution = if cover.share >= 2.0 { cover.share / cover.unclipped } else { 1.0 };
    let (mut multiplier, mut inside) = (from, neighborhood.len());
    while inside > 0 && cover.share > 1.0 {
        let last = neighborhood[inside - 1];
        let (slope, excess) = (caution * (cover.slope + cover.stiffest), cover.share - 1.0);
        let loss = slope * (multiplier - last.cost);
        if loss > excess {
            let shrunk = multiplier - excess / slope;
            return (if shrunk > last.cost { shrunk } else { last.cost }, inside);
        }
        let Site { pull, stiffness } = sites[last.site as usize];
        multiplier = last.cost;
        cover.share -= loss + clip(pull + stiffness * (multiplier - from));
        cover.slope -= if pull > -NEARLY_ACTIVE { stiffness } else { 0.0 };
        inside -= 1;
    }
    (multiplier, inside)
}
