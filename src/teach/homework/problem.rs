//! The problem that a homework number stands for.
//!
//! A number must give the same problem for ever, so this file uses whole numbers and a generator
//! of its own, and asks nothing of the solver. Change no constant in it, nor the order of draws.

use crate::model::{Arc, Document, Flow, Flows, Kind, Node};

/// Two rows of three towns, and a strip of three triangles.
const TOWNS: [[u64; 2]; 6] = [[0, 5], [5, 5], [10, 5], [0, 0], [5, 0], [10, 0]];
const ROADS: [[usize; 2]; 7] = [[0, 1], [1, 2], [0, 3], [1, 4], [2, 5], [3, 4], [4, 5]];
const DIAGONALS: [[usize; 2]; 4] = [[0, 4], [1, 3], [1, 5], [2, 4]];
const STRIP: [[u64; 2]; 5] = [[0, 0], [3, 6], [6, 0], [9, 6], [12, 0]];
const LINKS: [[usize; 2]; 7] = [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3], [2, 4], [3, 4]];
const FAR: u64 = 1_000_000;

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn roll(&mut self, least: u64, most: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        least + (mixed ^ (mixed >> 31)) % (most - least + 1)
    }

    fn below(&mut self, count: usize) -> usize {
        self.roll(0, count as u64 - 1) as usize
    }

    fn shake<const N: usize>(&mut self, points: [[u64; 2]; N]) -> [[u64; 2]; N] {
        points.map(|point| point.map(|coordinate| coordinate + self.roll(0, 2)))
    }
}

/// Odd numbers locate (1, 5, 9, … a p-median; 3, 7, 11, … plants), and even ones design.
pub fn document(number: u32) -> Document {
    let dice = &mut Dice(number.into());
    loop {
        let draft = match number % 4 {
            1 => location(dice, Kind::PMedian { p: 2 }),
            3 => location(dice, Kind::PLANT_LOCATION),
            _ => design(dice),
        };
        if let Some(document) = draft {
            return Document { name: format!("Homework {number}"), ..document };
        }
    }
}

fn length(points: &[[u64; 2]], [a, b]: [usize; 2]) -> u64 {
    let square = |axis: usize| points[a][axis].abs_diff(points[b][axis]).pow(2);
    (square(0) + square(1)).isqrt()
}

/// All shortest distances, by Floyd and Warshall.
fn distances(points: &[[u64; 2]], arcs: impl IntoIterator<Item = [usize; 2]>) -> Vec<Vec<u64>> {
    let nodes = || 0..points.len();
    let mut table: Vec<Vec<u64>> =
        nodes().map(|a| nodes().map(|b| if a == b { 0 } else { FAR }).collect()).collect();
    for [a, b] in arcs {
        (table[a][b], table[b][a]) = (length(points, [a, b]), length(points, [a, b]));
    }
    for via in nodes() {
        for (a, b) in nodes().flat_map(|a| nodes().map(move |b| (a, b))) {
            table[a][b] = table[a][b].min(table[a][via] + table[via][b]);
        }
    }
    table
}

fn network(kind: Kind, first_id: u8, points: &[[u64; 2]], arcs: &[[usize; 2]]) -> Document {
    let id = |node: usize| char::from(first_id + node as u8).to_string();
    let mut document = Document::new("", kind);
    let node = |(node, [x, y]): (usize, &[u64; 2])| Node::at(id(node), *x as f64, *y as f64);
    document.nodes = points.iter().enumerate().map(node).collect();
    let arc = |&[a, b]: &[usize; 2]| Arc {
        cost: Some(length(points, [a, b]) as f64),
        ..Arc::new(id(a), id(b))
    };
    document.arcs = arcs.iter().map(arc).collect();
    document
}

fn members(set: u32) -> impl Iterator<Item = usize> {
    (0..8).filter(move |member| set >> member & 1 == 1)
}

/// Kept if the start is fair but not optimal. Its standard cut is always dominated: an open site's
/// own town has λ̄ = 0, and its neighborhood can grow to the next town.
fn location(dice: &mut Dice, kind: Kind) -> Option<Document> {
    let (points, mut roads) = (dice.shake(TOWNS), ROADS);
    let replaced = dice.below(roads.len());
    roads[replaced] = DIAGONALS[dice.below(DIAGONALS.len())];
    roads.sort_unstable();
    let pays = matches!(kind, Kind::PlantLocation(_));
    let demands = points.map(|_| dice.roll(1, 3));
    let fixed_costs = points.map(|_| if pays { dice.roll(8, 20) } else { 0 });
    let start: u32 = 1 << dice.below(6) | 1 << dice.below(6);

    let table = distances(&points, roads);
    let cost = |open: u32| {
        let nearest =
            |town: usize| members(open).map(|site| table[site][town]).min().unwrap_or(FAR);
        let service: u64 = (0..6).map(|town| demands[town] * nearest(town)).sum();
        service + members(open).map(|site| fixed_costs[site]).sum::<u64>()
    };
    let best = (1..64u32).filter(|open| pays || open.count_ones() == 2).map(cost).min()?;
    if start.count_ones() != 2 || !(best + 1..=best + best / 2).contains(&cost(start)) {
        return None;
    }
    let mut document = network(kind, b'A', &points, &roads);
    for (town, node) in document.nodes.iter_mut().enumerate() {
        (node.demand, node.fixed_cost) = (demands[town] as f64, fixed_costs[town] as f64);
    }
    document.start = Some(members(start).map(|site| document.nodes[site].id.clone()).collect());
    Some(document)
}

/// Kept if the start is a spanning tree that is not optimal, and the first flow's strong cut has
/// a term, yet differs from its standard cut.
fn design(dice: &mut Dice) -> Option<Document> {
    let points = dice.shake(STRIP);
    let fixed_costs = LINKS.map(|_| dice.roll(2, 9));
    let flows = [[0, 3 + dice.below(2)], [1, [2, 4][dice.below(2)]]];
    let amounts = [dice.roll(2, 4), dice.roll(1, 3)];
    let mut start = 0u32;
    while start.count_ones() < 4 {
        start |= 1 << dice.below(LINKS.len());
    }

    let over = |built: u32| distances(&points, members(built).map(|arc| LINKS[arc]));
    let cost = |built: u32| {
        let table = over(built);
        let routing =
            flows.iter().zip(amounts).map(|([from, to], amount)| amount * table[*from][*to]);
        routing.sum::<u64>() + members(built).map(|arc| fixed_costs[arc]).sum::<u64>()
    };
    let ([origin, destination], full) = (flows[0], over(127));
    let standard = &over(start)[origin];
    let look_ahead = |node: usize| standard[destination].saturating_sub(full[node][destination]);
    let strong: Vec<u64> = (0..5).map(|node| standard[node].min(look_ahead(node))).collect();
    let savings = |potentials: &[u64]| -> u64 {
        let rise = |[a, b]: [usize; 2]| potentials[a].abs_diff(potentials[b]);
        LINKS.iter().map(|&arc| rise(arc).saturating_sub(length(&points, arc))).sum()
    };
    let is_instructive = (1..savings(standard)).contains(&savings(&strong));
    if standard.contains(&FAR)
        || !is_instructive
        || (0..128).all(|built| cost(built) >= cost(start))
    {
        return None;
    }
    let mut document = network(Kind::NetworkDesign, b'1', &points, &LINKS);
    for (arc, fixed_cost) in document.arcs.iter_mut().zip(fixed_costs) {
        arc.fixed_cost = Some(fixed_cost as f64);
    }
    let id = |node: usize| document.nodes[node].id.clone();
    let flow = |([from, to], amount): ([usize; 2], u64)| Flow {
        from: id(from),
        to: id(to),
        amount: amount as f64,
    };
    document.flows = Flows::Listed(flows.into_iter().zip(amounts).map(flow).collect());
    document.start = Some(members(start).map(|arc| document.arcs[arc].name()).collect());
    Some(document)
}
