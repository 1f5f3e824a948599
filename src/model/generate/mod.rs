//! Seeded networks, and the thesis's families of examples.
//!
//! Lessons, links and benchmarks name a network by its seed, so the same arguments must give the
//! same document on every machine and in every release.

mod families;
mod layout;
#[cfg(test)]
mod tests;

use oorandom::Rand32;

pub use families::{section_4_2, section_5_2};

use crate::model::{Arc, Distance, Document, Flow, Flows, InputError, Kind, Node, limits};

/// Larger networks get `LISTED_FLOWS` flows in place of all pairs.
const ALL_PAIRS_NODES: usize = 100;
const LISTED_FLOWS: usize = 100;

/// A connected network of well-spaced nodes and short two-way arcs, which cost their length.
///
/// Coordinates are whole numbers from 0 to 100, or further past 150 nodes. An arc's fixed cost is
/// `fixed_cost_factor` × its length, and a site's is about that factor × the distance between
/// neighbours. A location problem with no arcs has Euclidean distances. `arcs` is brought within
/// what a connected network without parallel arcs can have.
pub fn network(
    kind: Kind,
    nodes: usize,
    arcs: usize,
    fixed_cost_factor: f64,
    seed: u64,
) -> Result<Document, InputError> {
    check(&kind, nodes, arcs, fixed_cost_factor)?;
    let random = &mut Rand32::new(seed);
    let points = layout::scatter(random, nodes);
    let mut document = Document::new("", kind);
    let name = |index: usize| match nodes {
        ..=26 => char::from(b'A' + index as u8).to_string(),
        _ => (index + 1).to_string(),
    };
    let placed = points.iter().enumerate();
    document.nodes =
        placed.map(|(index, point)| Node::at(name(index), point[0], point[1])).collect();
    if arcs == 0 && document.problem.is_location() {
        document.distance = Distance::Euclidean;
        document.name = format!("{nodes} points, seed {seed}");
    } else {
        let pairs = layout::connect(&points, arcs.clamp(nodes - 1, nodes * (nodes - 1) / 2));
        document.arcs =
            pairs.into_iter().map(|(from, to)| Arc::new(name(from), name(to))).collect();
        document.name = format!("{nodes} nodes, {} arcs, seed {seed}", document.arcs.len());
    }
    if document.problem.chooses_arcs() {
        document.fixed_cost_factor = fixed_cost_factor;
    } else if document.problem.site_limits().is_some() {
        let typical = fixed_cost_factor * layout::spacing(nodes);
        for node in &mut document.nodes {
            node.fixed_cost = (typical * f64::from(random.rand_range(75..126)) / 100.0).round();
        }
    }
    if document.problem.has_flows() && nodes > ALL_PAIRS_NODES {
        let mut below = |count: usize| random.rand_range(0..count as u32) as usize;
        let flow = |_| {
            let from = below(nodes);
            let to = (from + 1 + below(nodes - 1)) % nodes;
            Flow { from: name(from), to: name(to), amount: (1 + below(20)) as f64 }
        };
        document.flows = Flows::Listed((0..LISTED_FLOWS).map(flow).collect());
    }
    Ok(document)
}

fn check(kind: &Kind, nodes: usize, arcs: usize, fixed_cost_factor: f64) -> Result<(), InputError> {
    limits::check("nodes", nodes, limits::NODES)?;
    limits::check("arcs", arcs, limits::ARCS)?;
    if kind.is_mip() {
        return Err(InputError("Only networks can be generated, not a mip.".into()));
    }
    if nodes < 2 {
        return Err(InputError(format!("A network needs at least 2 nodes, not {nodes}.")));
    }
    if !(0.0..=1e9).contains(&fixed_cost_factor) {
        return Err(InputError(format!(
            "The fixed-cost factor must be from 0 to 1e9, not {fixed_cost_factor}."
        )));
    }
    Ok(())
}
