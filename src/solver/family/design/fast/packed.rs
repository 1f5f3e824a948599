//! The inner loops of the gradient ascent, on SIMD vectors of four single-precision numbers.
//!
//! Potentials are stored vertex by vertex, with one flow in each lane of a vector. A flow *wants* a
//! link if its potential rises along the link by more than the link costs.

use std::cell::Cell;
use std::ops::Range;

use wide::f32x4;

use super::gradient::{LinkIterate, NEAR_ZERO};
use super::instance::Instance;
use super::multipliers::Multipliers;
use super::packing::{Block, arrange};
use super::unsettled::Unsettled;

/// Scaled amounts, widths and costs are kept between these, within the range of single precision.
const SMALLEST: f64 = 1e-20;
const LARGEST: f64 = 1e30;
/// No flow is sent over a link whose y is below this.
const BARELY_BUILT: f64 = 1e-3;

/// A link, with its cost scaled and its ends as positions among the potentials.
struct PackedLink {
    link: usize,
    /// Where its ends' potentials start.
    tail: usize,
    head: usize,
    cost: f32,
    two_way: bool,
    /// Where its orientations start.
    orientations: usize,
}

/// Where a flow is stored.
struct Lane {
    flow: usize,
    vector: usize,
    lane: usize,
    origin: usize,
    destination: usize,
}

pub struct PackedFlows {
    /// Vectors for each vertex.
    pub width: usize,
    /// How much a flow wants a link on which it breaks even. Where routes are free that is most
    /// links, so it must be little.
    centre: f32x4,
    /// As shares of the largest. An empty lane has 0.
    amounts: Vec<f32x4>,
    /// Each flow's share of the smoothing and of a step. They add up to 1.
    pub weights: Vec<f32x4>,
    /// The inverse of its smoothing in this step.
    sharpness: Vec<f32x4>,
    /// The cost that 1 stands for.
    pub unit: f64,
    lanes: Vec<Lane>,
    blocks: Vec<Block>,
    /// The vertices that any link touches.
    vertices: Vec<usize>,
    links: Vec<PackedLink>,
    /// For each link and block, the share that goes from tail to head, and its running average.
    orientations: Vec<[f32x4; 2]>,
}

/// In a fixed order, which `reduce_add` doesn't promise across machines.
pub fn total(vector: f32x4) -> f32 {
    let [a, b, c, d] = vector.to_array();
    (a + b) + (c + d)
}

fn share(value: f32x4) -> f32x4 {
    value.fast_max(f32x4::ZERO).fast_min(f32x4::ONE)
}

impl PackedFlows {
    pub fn new(instance: &Instance, live: &[usize], unsettled: &Unsettled, unit: f64) -> Self {
        let (links, flows) = (&instance.routing.links, &instance.routing.commodities);
        let (places, mut blocks) = arrange(unsettled, live.iter().any(|&link| links[link].two_way));
        let width = blocks.last().map_or(0, |block| block.vectors.end);
        let (mut starts, mut vertices) =
            (vec![usize::MAX; instance.routing.vertex_count], Vec::new());
        let mut start_of = |vertex: usize| {
            if starts[vertex] == usize::MAX {
                starts[vertex] = vertices.len() * width;
                vertices.push(vertex);
            }
            starts[vertex]
        };
        let largest = unsettled.flows().map(|flow| flows[flow].amount).fold(0.0, f64::max);
        let packed = |(index, &link): (usize, &usize)| PackedLink {
            orientations: index * blocks.len(),
            link,
            tail: start_of(links[link].tail),
            head: start_of(links[link].head),
            cost: (links[link].cost * largest / unit).min(LARGEST) as f32,
            two_way: links[link].two_way,
        };
        let packed_links: Vec<PackedLink> = live.iter().enumerate().map(packed).collect();
        let mut amounts = vec![f32x4::ZERO; width];
        let lane = |(flow, place): (usize, usize)| {
            let (vector, lane) = (place / 4, place % 4);
            amounts[vector].as_mut_array()[lane] =
                (flows[flow].amount / largest).max(SMALLEST) as f32;
            let [origin, destination] =
                [flows[flow].origin, flows[flow].destination].map(|end| start_of(end) + vector);
            Lane { flow, vector, lane, origin, destination }
        };
        let lanes = places.into_iter().map(lane).collect();
        let mut weights: Vec<f32x4> =
            amounts.iter().map(|amount| amount.sqrt() * amount.sqrt().sqrt()).collect();
        let sum = f32x4::splat(weights.iter().copied().map(total).sum());
        weights.iter_mut().for_each(|weight| *weight /= sum);
        for block in &mut blocks {
            let sum =
                weights[block.vectors.clone()].iter().fold(NEAR_ZERO, |sum, &weight| sum + weight);
            block.inverse_weight =
                f32x4::ONE / if block.is_shared { f32x4::splat(total(sum)) } else { sum };
        }
        let centre = f32x4::splat(if instance.routes_are_free { 0.1 } else { 0.5 });
        let orientations = vec![[f32x4::HALF; 2]; packed_links.len() * blocks.len()];
        Self {
            centre,
            width,
            amounts,
            sharpness: weights.clone(),
            weights,
            unit,
            lanes,
            blocks,
            vertices,
            links: packed_links,
            orientations,
        }
    }

    pub fn flow_count(&self) -> usize {
        self.lanes.len()
    }

    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        self.links.retain(|packed| keep(packed.link));
    }

    pub fn pack(&self, multipliers: &Multipliers) -> Vec<f32x4> {
        let mut potentials = vec![f32x4::ZERO; self.vertices.len() * self.width];
        let scale = 1.0 / self.unit;
        for lane in &self.lanes {
            let own = multipliers.of(lane.flow);
            for (row, &vertex) in potentials.chunks_exact_mut(self.width).zip(&self.vertices) {
                row[lane.vector].as_mut_array()[lane.lane % 4] = (own[vertex] * scale) as f32;
            }
        }
        potentials
    }

    pub fn store(&self, potentials: &[f32x4], multipliers: &mut Multipliers) {
        for lane in &self.lanes {
            let own = multipliers.of_mut(lane.flow);
            for (row, &vertex) in potentials.chunks_exact(self.width).zip(&self.vertices) {
                let potential = f64::from(row[lane.vector].as_array()[lane.lane % 4]) * self.unit;
                own[vertex] = if potential.is_finite() { potential } else { 0.0 };
            }
        }
    }

    /// For each vertex, the sum of a weight over its links.
    pub fn degrees(&self, weight: impl Fn(usize) -> f64) -> Vec<f32> {
        let mut degrees = vec![0.0; self.vertices.len()];
        for packed in self.links.iter().filter(|_| self.width > 0) {
            for end in [packed.tail, packed.head] {
                degrees[end / self.width] += weight(packed.link) as f32;
            }
        }
        degrees
    }

    /// The work of a step of the ascent.
    pub fn work(&self) -> usize {
        (3 * self.links.len() / 2 + self.vertices.len()) * (self.width + 3 * self.blocks.len() + 6)
    }

    /// Σ (π_t − π_s), whose slope is added to `gradient`.
    pub fn constant(&self, potentials: &[f32x4], gradient: &mut [f32x4]) -> f64 {
        let mut sum = 0.0;
        for &Lane { lane, origin, destination, .. } in &self.lanes {
            let at = |end: usize| potentials[end].as_array()[lane % 4];
            sum += f64::from(at(destination) - at(origin));
            gradient[destination].as_mut_array()[lane % 4] += 1.0;
            gradient[origin].as_mut_array()[lane % 4] -= 1.0;
        }
        sum * self.unit
    }

    /// Takes each link's γ off its reduced cost, and turns each origin toward the way that saves more.
    /// `pull` is the weight of this step in the orientations' averages.
    pub fn reduce(
        &mut self,
        potentials: &[f32x4],
        smoothing: f64,
        pull: f32,
        iterates: &mut [LinkIterate],
    ) {
        let (width, amounts) = (self.width, &self.amounts);
        let turn = f32x4::splat((2.7 * self.unit / smoothing) as f32);
        let (pull, one_flow) = (f32x4::splat(pull), 1.0 / self.lanes.len() as f64);
        for packed in &self.links {
            let (tail, head) =
                (&potentials[packed.tail..][..width], &potentials[packed.head..][..width]);
            let (cost, mut saving) = (f32x4::splat(packed.cost), f32x4::ZERO);
            let iterate = &mut iterates[packed.link];
            if packed.two_way {
                let least_turn =
                    f32x4::splat((self.unit / (smoothing * (iterate.traffic + one_flow))) as f32);
                for (block, [orientation, average]) in
                    self.blocks.iter().zip(&mut self.orientations[packed.orientations..])
                {
                    let (mut along, mut back) = (f32x4::ZERO, f32x4::ZERO);
                    let part = || block.vectors.clone();
                    for ((&from, &to), &amount) in
                        tail[part()].iter().zip(&head[part()]).zip(&amounts[part()])
                    {
                        let (rise, paid) = (to - from, amount * cost);
                        along += (rise - paid).fast_max(f32x4::ZERO);
                        back -= (rise + paid).fast_min(f32x4::ZERO);
                    }
                    let mut larger = along.fast_max(back);
                    if block.is_shared {
                        [along, back] = [along, back].map(|sum| f32x4::splat(total(sum)));
                        larger = along.fast_max(back) * f32x4::splat(0.25);
                    }
                    saving += larger;
                    *orientation = share(
                        *average
                            + (along - back) * least_turn.fast_max(turn * block.inverse_weight),
                    );
                    *average += pull * (*orientation + NEAR_ZERO - *average);
                }
            } else {
                for ((&from, &to), &amount) in tail.iter().zip(head).zip(amounts) {
                    saving += (to - from - amount * cost).fast_max(f32x4::ZERO);
                }
            }
            iterate.reduced -= f64::from(total(saving)) * self.unit;
        }
    }

    /// Sends each flow over the built links that it wants, and adds the imbalance to `gradient`.
    pub fn send(
        &mut self,
        potentials: &[f32x4],
        smoothing: f64,
        iterates: &mut [LinkIterate],
        gradient: &mut [f32x4],
    ) {
        let width = f32x4::splat((smoothing / self.unit) as f32);
        for (sharpness, &weight) in self.sharpness.iter_mut().zip(&self.weights) {
            *sharpness = f32x4::ONE / (weight * width).fast_max(f32x4::splat(SMALLEST as f32));
        }
        let centre = self.centre;
        let gradient = Cell::from_mut(gradient).as_slice_of_cells();
        for packed in &self.links {
            let iterate = &mut iterates[packed.link];
            if iterate.built < BARELY_BUILT {
                continue;
            }
            let (cost, built) = (f32x4::splat(packed.cost), f32x4::splat(iterate.built as f32));
            let cells = |vectors: Range<usize>| {
                let at = |start: usize| start + vectors.start..start + vectors.end;
                let ends = potentials[at(packed.tail)].iter().zip(&potentials[at(packed.head)]);
                let slopes = gradient[at(packed.tail)].iter().zip(&gradient[at(packed.head)]);
                let flows = self.amounts[at(0)]
                    .iter()
                    .zip(&self.sharpness[at(0)])
                    .zip(&self.weights[at(0)]);
                ends.map(|(&from, &to)| to - from).zip(slopes).zip(flows)
            };
            let mut traffic = f32x4::ZERO;
            if packed.two_way {
                for (block, &[orientation, _]) in
                    self.blocks.iter().zip(&self.orientations[packed.orientations..])
                {
                    let (along, back) = (built * orientation, built - built * orientation);
                    for ((rise, (leaving, entering)), ((&amount, &sharpness), &weight)) in
                        cells(block.vectors.clone())
                    {
                        let (lean, level) = (rise * sharpness, centre - amount * cost * sharpness);
                        let (forth, home) =
                            (along * share(level + lean), back * share(level - lean));
                        let sent = forth - home;
                        traffic += weight * (forth + home);
                        leaving.set(leaving.get() + sent);
                        entering.set(entering.get() - sent);
                    }
                }
            } else {
                for ((rise, (leaving, entering)), ((&amount, &sharpness), &weight)) in
                    cells(0..self.width)
                {
                    let sent = built * share(centre + (rise - amount * cost) * sharpness);
                    traffic += weight * sent;
                    leaving.set(leaving.get() + sent);
                    entering.set(entering.get() - sent);
                }
            }
            iterate.traffic = f64::from(total(traffic)) / iterate.built;
        }
    }
}
