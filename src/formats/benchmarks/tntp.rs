//! TNTP road networks: a `_net` file of one-way links, with `_trips` and `_node` files beside it.

use super::{Draft, Scanner, numbered_nodes, place, starts_with_word};
use crate::formats::draft::name_parallel_arcs;
use crate::model::number;
use crate::model::{Arc, Document, Flow, Flows, InputError, Kind, limits};

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Network,
    Trips,
    Positions,
}

impl Part {
    pub fn of(text: &str) -> Option<Self> {
        let mut file = scanner(text);
        let metadata = Metadata::read(&mut file);
        if metadata.get("NUMBER OF NODES").or(metadata.get("NUMBER OF LINKS")).is_some() {
            return Some(Self::Network);
        }
        if metadata.get("NUMBER OF ZONES").or(metadata.get("TOTAL OD FLOW")).is_some() {
            return Some(Self::Trips);
        }
        let header = file.line()?;
        let words: Vec<String> = header.words().take(4).map(str::to_ascii_lowercase).collect();
        (words == ["node", "x", "y"] && file.line()?.rest().ends_with(';'))
            .then_some(Self::Positions)
    }
}

fn scanner(text: &str) -> Scanner<'_> {
    Scanner::new(text).splitting_at(b";:>")
}

/// The `<KEY> value` lines at the top.
struct Metadata<'a>(Vec<Scanner<'a>>);

impl<'a> Metadata<'a> {
    fn read(file: &mut Scanner<'a>) -> Self {
        let mut lines = Vec::new();
        while lines.len() < 100
            && let Some(line) = file.clone().line().filter(|line| line.rest().starts_with('<'))
        {
            file.line();
            lines.push(line);
        }
        Self(lines)
    }

    fn get(&self, key: &str) -> Option<Scanner<'a>> {
        let mut line = self.0.iter().find(|line| starts_with_word(&line.rest()[1..], key))?.clone();
        for _ in key.split(' ') {
            line.word();
        }
        Some(line)
    }

    fn count(&self, key: &str, things: &str, limit: usize) -> Result<usize, InputError> {
        let missing = || InputError(format!("The line <{key}> is missing."));
        self.get(key).ok_or_else(missing)?.count(things, limit)
    }
}

pub fn read_network(text: &str) -> Result<Draft, InputError> {
    let mut file = scanner(text);
    let metadata = Metadata::read(&mut file);
    let nodes = numbered_nodes(metadata.count("NUMBER OF NODES", "nodes", limits::NODES)?);
    let link_count = metadata.count("NUMBER OF LINKS", "links", limits::ARCS)?;
    let (mut arcs, mut tolled) = (Vec::new(), false);
    for index in 0..link_count {
        let mut line = file.record("links", index, link_count)?;
        let (from, to) = (line.node(nodes.len())?, line.node(nodes.len())?);
        line.signed("a capacity")?;
        line.signed("a length")?;
        let cost = Some(line.quantity("a free-flow time")?);
        tolled |= line.words().nth(3).is_some_and(|toll| toll.parse().is_ok_and(|t: f64| t != 0.0));
        arcs.push(Arc { cost, directed: true, ..Arc::new(&nodes[from].id, &nodes[to].id) });
    }
    file.end_of_file(format!("the {link_count} links"))?;
    name_parallel_arcs(&mut arcs);
    let mut draft = Draft::new(Kind::NetworkDesign);
    (draft.document.nodes, draft.document.arcs) = (nodes, arcs);
    draft.warn("Capacities and congestion are ignored: each link costs its free-flow time.");
    if tolled {
        draft.warn("Tolls are ignored.");
    }
    if let Ok(first @ 2..) = metadata.count("FIRST THRU NODE", "nodes", usize::MAX) {
        draft.warn(format!(
            "Nodes below {first} are closed to through traffic (FIRST THRU NODE). That is ignored: \
             routes may pass through them."
        ));
    }
    Ok(draft)
}

pub fn add_trips(text: &str, draft: &mut Draft) -> Result<(), InputError> {
    let mut file = scanner(text);
    let metadata = Metadata::read(&mut file);
    let nodes = &draft.document.nodes;
    let (mut flows, mut origin, mut total) = (Vec::new(), None, 0.0);
    for mut line in file.lines() {
        while let Some(word) = line.peek() {
            if word.eq_ignore_ascii_case("Origin") {
                line.word();
                origin = Some(line.node(nodes.len())?);
                continue;
            }
            let from = origin.ok_or_else(|| line.expected("Origin", Some(word)))?;
            let (to, amount) = (line.node(nodes.len())?, line.quantity("a demand")?);
            total += amount;
            if amount > 0.0 && from != to {
                limits::check("flows", flows.len() + 1, limits::FLOWS)?;
                flows.push(Flow { from: nodes[from].id.clone(), to: nodes[to].id.clone(), amount });
            }
        }
    }
    draft.document.flows = Flows::Listed(flows);
    if let Some(Ok(stated)) = metadata.get("TOTAL OD FLOW").map(|mut line| line.quantity("a total"))
        && (stated - total).abs() > 1e-4 * stated
    {
        let (total, stated) = (number::exact(total), number::exact(stated));
        draft.warn(format!("The trips add up to {total}, but TOTAL OD FLOW is {stated}."));
    }
    Ok(())
}

pub fn add_positions(text: &str, document: &mut Document) -> Result<(), InputError> {
    for mut line in scanner(text).lines().skip(1) {
        let node = line.node(document.nodes.len())?;
        place(&mut document.nodes[node], line.position()?);
    }
    Ok(())
}
