//! SteinLib's STP files. A Steiner tree is a network design in which each edge's weight is its fixed
//! cost, routing is free, and one terminal sends a unit to each of the others.

use super::{Draft, Family, Scanner, numbered_nodes, opens_with, place};
use crate::formats::draft::name_parallel_arcs;
use crate::formats::message::excerpt;
use crate::model::{Arc, Flow, Flows, InputError, Kind, Node, limits};

pub const FAMILY: Family = Family {
    name: "a SteinLib file",
    is_bare: false,
    recognises: |file| {
        let titles = ["33D32945", "SECTION Graph", "SECTION Comment"];
        titles.iter().any(|title| opens_with(&mut file.clone(), title))
    },
    read,
};

fn read(mut file: Scanner) -> Result<Draft, InputError> {
    let mut draft = Draft::new(Kind::NetworkDesign);
    let mut flows = None;
    while let Some(mut line) = file.line() {
        match keyword(&mut line).as_str() {
            "section" => {}
            "33d32945" => continue,
            "eof" => break,
            word => return Err(line.expected("SECTION or EOF", Some(word))),
        }
        let (name, document) = (line.rest(), &mut draft.document);
        match keyword(&mut line).as_str() {
            "graph" if document.nodes.is_empty() => {
                (document.nodes, document.arcs) = graph(&mut file)?;
            }
            "terminals" => flows = Some(terminals(&mut file, &document.nodes)?),
            "coordinates" => section(&mut file, |word, mut line| {
                if word == "dd" {
                    let node = line.node(document.nodes.len())?;
                    place(&mut document.nodes[node], line.position()?);
                }
                Ok(())
            })?,
            other => {
                if !other.starts_with("comment") {
                    draft.warn(format!("The section {} is ignored.", excerpt(name)));
                }
                section(&mut file, |_, _| Ok(()))?;
            }
        }
    }
    let flows = flows.ok_or_else(|| file.error("the file has no Terminals section."))?;
    draft.document.flows = Flows::Listed(flows);
    Ok(draft)
}

fn keyword(line: &mut Scanner) -> String {
    line.word().unwrap_or_default().to_ascii_lowercase()
}

/// Hands each line up to `END` to `entry`, with its first word apart.
fn section(
    file: &mut Scanner,
    mut entry: impl FnMut(&str, Scanner) -> Result<(), InputError>,
) -> Result<(), InputError> {
    while let Some(mut line) = file.line() {
        match keyword(&mut line).as_str() {
            "end" => return Ok(()),
            word => entry(word, line)?,
        }
    }
    Err(file.expected("END", None))
}

fn graph(file: &mut Scanner) -> Result<(Vec<Node>, Vec<Arc>), InputError> {
    let (mut nodes, mut arcs, mut promised) = (Vec::new(), Vec::new(), 0);
    section(file, |word, mut line| {
        match word {
            "nodes" if nodes.is_empty() => {
                nodes = numbered_nodes(line.count("nodes", limits::NODES)?)
            }
            "edges" | "arcs" => {
                promised = line.count("edges", limits::ARCS)?.saturating_add(promised)
            }
            "e" | "a" => {
                limits::check("edges", arcs.len() + 1, limits::ARCS)?;
                let (from, to) = (line.node(nodes.len())?, line.node(nodes.len())?);
                let (fixed_cost, directed) = (Some(line.quantity("a weight")?), word == "a");
                let ends = Arc::new(&nodes[from].id, &nodes[to].id);
                arcs.push(Arc { cost: Some(0.0), fixed_cost, directed, ..ends });
            }
            _ => return Err(line.expected("Nodes, Edges, E or END", Some(word))),
        }
        line.end_of_line()
    })?;
    if arcs.len() != promised {
        return Err(file.error(format!("the graph has {} of its {promised} edges.", arcs.len())));
    }
    name_parallel_arcs(&mut arcs);
    Ok((nodes, arcs))
}

fn terminals(file: &mut Scanner, nodes: &[Node]) -> Result<Vec<Flow>, InputError> {
    let (mut terminals, mut root, mut promised) = (Vec::new(), None, 0);
    section(file, |word, mut line| {
        match word {
            "terminals" => promised = line.count("terminals", limits::NODES)?,
            "root" => root = Some(line.node(nodes.len())?),
            "t" => terminals.push(line.node(nodes.len())?),
            "tp" | "rootp" => return Err(line.error("prizes at terminals can't be represented.")),
            _ => return Err(line.expected("Terminals, Root, T or END", Some(word))),
        }
        line.end_of_line()
    })?;
    let count = terminals.len();
    if count != promised && count + usize::from(root.is_some()) != promised {
        return Err(file.error(format!("the section has {count} of its {promised} terminals.")));
    }
    let Some(root) = root.or(terminals.first().copied()) else { return Ok(Vec::new()) };
    let flow =
        |to: usize| Flow { from: nodes[root].id.clone(), to: nodes[to].id.clone(), amount: 1.0 };
    Ok(terminals.into_iter().filter(|&terminal| terminal != root).map(flow).collect())
}
