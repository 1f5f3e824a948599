//! The best of two designs. On a large map they differ in many places that share no customer, and
//! each design is better in some of them.

use petgraph::unionfind::UnionFind;

use super::neighbors::Neighbor;
use crate::model::Variable;

/// How far the count of sites may stray from p while places are being chosen.
const SWING: usize = 8;

/// A design, with each customer's nearest site in it.
pub struct Served<'a> {
    pub open: &'a [bool],
    pub nearest: &'a [Neighbor],
}

/// `base`, changed to `other` wherever that saves the most. `None` if nothing is saved.
pub fn cross(
    sites: &[Variable],
    keep_count: bool,
    base: &Served,
    other: &Served,
) -> Option<Vec<bool>> {
    let differs = |site: usize| base.open[site] != other.open[site];
    let pairs = || base.nearest.iter().zip(other.nearest);
    let mut places = UnionFind::<usize>::new(sites.len());
    for (old, new) in pairs().map(|(old, new)| (old.site as usize, new.site as usize)) {
        if differs(old) && differs(new) {
            places.union(old, new);
        }
    }
    // What changing each place adds to the count of sites, and at most to the cost.
    let mut effects = vec![(0isize, 0.0); sites.len()];
    for site in (0..sites.len()).filter(|&site| differs(site)) {
        let (effect, sign) =
            (&mut effects[places.find_mut(site)], if other.open[site] { 1 } else { -1 });
        effect.0 += if keep_count { sign } else { 0 };
        effect.1 += sign as f64 * sites[site].cost;
    }
    for (old, new) in pairs() {
        let site = if differs(old.site as usize) { old.site } else { new.site };
        effects[places.find_mut(site as usize)].1 += new.cost - old.cost;
    }
    // For each change in the count, the cheapest set of places so far.
    let mut cheapest = vec![(f64::INFINITY, Vec::new()); 2 * SWING + 1];
    cheapest[SWING].0 = 0.0;
    let mut changed: Vec<bool> =
        effects.iter().map(|effect| effect.0 == 0 && effect.1 < 0.0).collect();
    for (place, &(count, cost)) in effects.iter().enumerate().filter(|place| place.1.0 != 0) {
        for (swing, (so_far, chosen)) in cheapest.clone().into_iter().enumerate() {
            let next = swing.checked_add_signed(count).and_then(|swing| cheapest.get_mut(swing));
            if let Some(next) = next.filter(|next| so_far + cost < next.0) {
                *next = (so_far + cost, chosen);
                next.1.push(place);
            }
        }
    }
    cheapest[SWING].1.iter().for_each(|&place| changed[place] = true);
    let choose = |site| if changed[places.find(site)] { other.open[site] } else { base.open[site] };
    changed.contains(&true).then(|| (0..sites.len()).map(choose).collect())
}
