//! Arcs by the handful.

use std::collections::BTreeSet;

use crate::formats::name_parallel_arcs;
use crate::model::{Arc, Document, InputError, NodeIx, Sort, limits};

/// Joins each node to its `count` nearest, where they are not joined yet. O(n² log n).
pub fn nearest(document: &mut Document, among: &[NodeIx], count: usize) -> Result<(), InputError> {
    let chosen: BTreeSet<usize> = among.iter().map(|node| node.0).collect();
    let nodes = document.nodes.iter().enumerate();
    let nodes: Vec<(&str, [f64; 2])> = nodes
        .filter(|(index, _)| chosen.is_empty() || chosen.contains(index))
        .map(|(_, node)| (node.id.as_str(), node.position().unwrap_or_default()))
        .collect();
    let count = count.min(nodes.len().saturating_sub(1));
    limits::check("arcs", nodes.len() * count / 2, limits::ARCS)?;
    let mut joined: BTreeSet<(&str, &str)> =
        document.arcs.iter().map(|arc| (arc.from.as_str(), arc.to.as_str())).collect();
    let mut added = Vec::new();
    for &(from, here) in &nodes {
        let others = nodes.iter().filter(|other| other.0 != from);
        let mut others: Vec<(f64, &str)> =
            others.map(|&(id, there)| (document.distance.arc_length(here, there), id)).collect();
        others.sort_rising(|it| it.0);
        for &(_, to) in &others[..count] {
            if !joined.contains(&(to, from)) && joined.insert((from, to)) {
                added.push(Arc::new(from, to));
            }
        }
    }
    document.arcs.extend(added);
    name_parallel_arcs(&mut document.arcs);
    Ok(())
}
