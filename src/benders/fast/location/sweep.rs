//! One customer's step in the ascent. Its neighborhood grows or shrinks until it holds one whole
//! site, as for a Benders cut at y, but here each site's y answers to the growth as it happens.

use wide::f64x2;

use super::neighbors::{Neighbor, Neighbors};
use super::reduced::{Customer, MORE, Reduced, WALL};

/// A free site, as the ascent sees it.
#[derive(Clone, Copy)]
pub struct Site {
    /// The last y, less `stiffness` × the reduced cost. Clipped to [0, 1], it is the next y.
    pub pull: f64,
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
    /// Added to the slope, for the sites that a step may wake.
    stiffest: f64,
}

impl Cover {
    fn of(neighborhood: &[Neighbor], sites: &[Site]) -> Self {
        let [mut share, mut unclipped, mut slope, mut stiffest] = [f64x2::ZERO; 4];
        let mut add = |a: Site, b: Site| {
            let pull = f64x2::from_array([a.pull, b.pull]).fast_max(f64x2::ZERO);
            let stiffness = f64x2::from_array([a.stiffness, b.stiffness]);
            share += pull.fast_min(f64x2::ONE);
            unclipped += pull;
            slope += pull.simd_gt(f64x2::ZERO) & stiffness;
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
        let before = reduced.customers[index];
        let cover = Cover::of(reduced.neighborhood(&before), sites);
        let (multiplier, inside) = if cover.share < 1.0 {
            grow(reduced, neighbors, index, sites, cover)
        } else {
            shrink(reduced.neighborhood(&before), before.multiplier, sites, cover)
        };
        let customer = &mut reduced.customers[index];
        (customer.multiplier, customer.inside) = (multiplier, inside);
        neighbors.work += inside + 12;
        if multiplier != before.multiplier {
            let list = &reduced.entries[customer.start..][..inside.max(before.inside)];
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
            neighbors.work += list.len();
        }
    }
}

fn grow(
    reduced: &mut Reduced,
    neighbors: &mut Neighbors,
    index: usize,
    sites: &[Site],
    mut cover: Cover,
) -> (f64, usize) {
    let Customer { mut multiplier, mut inside, .. } = reduced.customers[index];
    loop {
        let next = reduced.entries[reduced.customers[index].start + inside];
        let (slope, missing) = ((cover.slope + cover.stiffest), 1.0 - cover.share);
        let gain = slope * (next.cost - multiplier);
        if gain > missing {
            let grown = multiplier + missing / slope;
            return (if grown < next.cost { grown } else { next.cost }, inside);
        }
        (cover.share, multiplier) = (cover.share + gain, next.cost);
        match next.site {
            WALL => return (multiplier, inside),
            MORE => reduced.lengthen(neighbors, index, inside),
            site => {
                let Site { pull, stiffness } = sites[site as usize];
                cover.share += clip(pull);
                if cover.share >= 1.0 {
                    return (multiplier, inside);
                }
                cover.slope += if pull > 0.0 { stiffness } else { 0.0 };
                cover.stiffest =
                    if stiffness > cover.stiffest { stiffness } else { cover.stiffest };
                inside += 1;
            }
        }
    }
}

fn shrink(neighborhood: &[Neighbor], from: f64, sites: &[Site], mut cover: Cover) -> (f64, usize) {
    // Sites far past 1 don't answer to a short step, so with two of them the step is longer.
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
        cover.slope -= if pull > 0.0 { stiffness } else { 0.0 };
        inside -= 1;
    }
    (multiplier, inside)
}
