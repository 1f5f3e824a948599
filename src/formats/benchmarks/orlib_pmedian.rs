//! OR-Library's p-median files: `nodes edges p`, then `u v length` for each undirected edge.

use std::collections::HashMap;

use super::{Draft, Family, Scanner, numbered_nodes, opens_with_counts};
use crate::model::{Arc, InputError, Kind, limits};

pub const FAMILY: Family = Family {
    name: "an OR-Library p-median file",
    is_bare: true,
    recognises: |file| opens_with_counts(file, 3),
    read,
};

fn read(mut file: Scanner) -> Result<Draft, InputError> {
    let mut header = file.header()?;
    let node_count = header.count("nodes", limits::NODES)?;
    let edge_count = header.count("edges", limits::ARCS)?;
    let p = header.count("medians", u32::MAX as usize)?;
    let nodes = numbered_nodes(node_count);
    let mut arcs: Vec<Arc> = Vec::with_capacity(edge_count);
    let mut listed = HashMap::with_capacity(edge_count);
    for index in 0..edge_count {
        let mut line = file.record("edges", index, edge_count)?;
        let (from, to) = (line.node(node_count)?, line.node(node_count)?);
        let cost = Some(line.quantity("a length")?);
        line.end_of_line()?;
        // The published optima take the last length of an edge that is listed again.
        let position =
            *listed.entry(from.min(to) * node_count + from.max(to)).or_insert(arcs.len());
        match arcs.get_mut(position) {
            Some(arc) => arc.cost = cost,
            None => arcs.push(Arc { cost, ..Arc::new(&nodes[from].id, &nodes[to].id) }),
        }
    }
    file.end_of_file(format!("the {edge_count} edges"))?;
    let mut draft = Draft::new(Kind::PMedian { p });
    (draft.document.nodes, draft.document.arcs) = (nodes, arcs);
    Ok(draft)
}

/// A damaged file contradicts its header in one way. A typed list of arcs, whose first line is
/// only an arc, contradicts it in several.
pub fn must_be_table(mut file: Scanner) -> bool {
    let header = file.line().into_iter().flat_map(Scanner::words).take(4);
    let header: Vec<u64> = header.map_while(|word| word.parse().ok()).collect();
    let [nodes, edges, p] = header[..] else { return false };
    let (mut lines, mut strangers) = (0, false);
    for line in file.lines() {
        let words: Vec<&str> = line.words().take(5).collect();
        if words.len() != 3 && nodes > 1 {
            return false;
        }
        let known = |word: &&str| word.parse().is_ok_and(|node| (1..=nodes).contains(&node));
        strangers |= !words.iter().take(2).all(known);
        lines += 1;
    }
    let contradictions = [lines != edges, strangers, p > nodes];
    nodes <= 1 || contradictions.into_iter().filter(|&found| found).count() >= 2
}
