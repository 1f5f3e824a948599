//! TNTP road networks: a `_net` file of one-way links, with `_trips` and `_node` files beside it.
//!
//! A link's time is its free-flow time × (1 + B × (flow ÷ capacity)^power). A design file has
//! `<NUMBER OF NEW LINKS>`: that many more links follow, each with its cost in a last column.

use std::collections::BTreeSet;

use super::{Draft, Scanner, place, starts_with_word};
use crate::formats::draft::name_parallel_arcs;
use crate::model::{
    Arc, Congestion, Document, Flow, Flows, InputError, Kind, Lock, Node, RouteChoice, limits,
    number,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Network,
    Trips,
    Positions,
    /// A `_flow` file: the volumes and times that some assignment gave.
    Volumes,
}

impl Part {
    pub fn of(text: &str) -> Option<Self> {
        let is_volume_header = |line: &str| {
            let words = line.trim_start().trim_start_matches('~');
            let words: Vec<String> =
                scanner(words).words().take(5).map(str::to_ascii_lowercase).collect();
            let has = |name: &str| words.iter().any(|word| word == name);
            (has("from") || has("tail"))
                && words.get(2).is_some_and(|word| word == "volume")
                && has("cost")
        };
        if text.lines().take(12).any(is_volume_header) {
            return Some(Self::Volumes);
        }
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

    fn count(&self, key: &str, things: &str, limit: usize) -> Result<Option<usize>, InputError> {
        self.get(key).map(|mut line| line.count(things, limit)).transpose()
    }

    fn required(&self, key: &str, things: &str, limit: usize) -> Result<usize, InputError> {
        let missing = || InputError(format!("The line <{key}> is missing."));
        self.count(key, things, limit)?.ok_or_else(missing)
    }

    fn weight(&self, key: &str) -> Result<Option<f64>, InputError> {
        self.get(key).map(|mut line| line.quantity("a weight")).transpose()
    }
}

pub fn read_network(text: &str) -> Result<Draft, InputError> {
    let mut file = scanner(text);
    let metadata = Metadata::read(&mut file);
    let node_count = metadata.required("NUMBER OF NODES", "nodes", limits::NODES)?;
    let new_count = metadata.count("NUMBER OF NEW LINKS", "links", limits::ARCS)?;
    let link_count =
        metadata.required("NUMBER OF LINKS", "links", limits::ARCS)? + new_count.unwrap_or(0);
    limits::check("links", link_count, limits::ARCS)?;
    let mut draft = Draft::new(Kind::NetworkDesign);
    let numbers = node_numbers(file.clone(), node_count);
    let first_through = metadata.count("FIRST THRU NODE", "nodes", usize::MAX)?;
    let node = |number: &usize| Node {
        through: first_through.is_none_or(|first| *number >= first),
        ..Node::new(number.to_string())
    };
    let nodes: Vec<Node> = numbers.iter().map(node).collect();
    let (length_weight, toll_weight) =
        (metadata.weight("DISTANCE FACTOR")?, metadata.weight("TOLL FACTOR")?);
    let (mut arcs, mut has_idle_tolls) = (Vec::new(), false);
    for index in 0..link_count {
        let mut line = file.record("links", index, link_count)?;
        let (from, to) = (read_node(&mut line, &numbers)?, read_node(&mut line, &numbers)?);
        let (at, length) = (line.signed("a capacity")?, line.signed("a length")?);
        let mut time = line.quantity("a free-flow time")?;
        let columns = line.clone().words().count();
        let last = line.clone();
        let mut next = |what| if line.peek().is_some() { line.quantity(what) } else { Ok(0.0) };
        let (delay, power) = (time * next("a B")?, next("a power")?);
        // To the power of 0, a delay is the same at any flow.
        time += if power == 0.0 && columns > 1 { delay } else { 0.0 };
        line.word();
        let toll = if line.peek().is_some() { line.signed("a toll")? } else { 0.0 };
        has_idle_tolls |= toll != 0.0 && toll_weight.is_none();
        let cost = time + length_weight.unwrap_or(0.0) * length + toll_weight.unwrap_or(0.0) * toll;
        let mut arc = Arc {
            cost: Some(cost),
            congestion: (delay > 0.0 && power > 0.0).then_some(Congestion { delay, at, power }),
            directed: true,
            ..Arc::new(&nodes[from].id, &nodes[to].id)
        };
        match new_count {
            Some(new) if index + new >= link_count => {
                arc.fixed_cost = Some(build_cost(last, columns)?)
            }
            Some(_) => (arc.fixed_cost, arc.state) = (Some(0.0), Lock::Open),
            None => {}
        }
        arcs.push(arc);
    }
    file.end_of_file(format!("the {link_count} links"))?;
    name_parallel_arcs(&mut arcs);
    (draft.document.nodes, draft.document.arcs) = (nodes, arcs);
    draft.document.routing = RouteChoice::Equilibrium;
    if has_idle_tolls {
        draft.warn("Tolls are left out of the costs, since the file has no <TOLL FACTOR>.");
    }
    Ok(draft)
}

/// A new link's last column, of the `columns` after its free-flow time. It follows the link's type.
fn build_cost(mut line: Scanner, columns: usize) -> Result<f64, InputError> {
    (1..columns.max(6)).for_each(|_| _ = line.word());
    line.quantity("the cost of a new link")
}

/// The nodes' numbers in order: 1 to `count`, or else those that the links use, if they are no more.
fn node_numbers(links: Scanner, count: usize) -> Vec<usize> {
    let ends = links.lines().take(limits::ARCS).flat_map(|line| line.words().take(2));
    let used: BTreeSet<usize> = ends.filter_map(|word| word.parse().ok()).collect();
    let is_sparse = used.len() <= count && used.iter().any(|number| !(1..=count).contains(number));
    if is_sparse { used.into_iter().collect() } else { (1..=count).collect() }
}

fn numbers_of(document: &Document) -> Vec<usize> {
    document.nodes.iter().filter_map(|node| node.id.parse().ok()).collect()
}

/// A node's position among the `numbers`.
fn read_node(line: &mut Scanner, numbers: &[usize]) -> Result<usize, InputError> {
    if numbers.first() == Some(&1) && numbers.last() == Some(&numbers.len()) {
        return line.node(numbers.len());
    }
    let word = line.word();
    let found = word.and_then(|word| numbers.binary_search(&word.parse().ok()?).ok());
    found.ok_or_else(|| line.expected("a node that some link has", word))
}

pub fn add_trips(text: &str, draft: &mut Draft) -> Result<(), InputError> {
    let mut file = scanner(text);
    let metadata = Metadata::read(&mut file);
    let (nodes, numbers) = (&draft.document.nodes, numbers_of(&draft.document));
    let (mut flows, mut origin, mut total) = (Vec::new(), None, 0.0);
    for mut line in file.lines() {
        while let Some(word) = line.peek() {
            if word.eq_ignore_ascii_case("Origin") {
                line.word();
                origin = Some(read_node(&mut line, &numbers)?);
                continue;
            }
            let from = origin.ok_or_else(|| line.expected("Origin", Some(word)))?;
            let (to, amount) = (read_node(&mut line, &numbers)?, line.quantity("a demand")?);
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
    let numbers = numbers_of(document);
    for mut line in scanner(text).lines().skip(1) {
        let node = read_node(&mut line, &numbers)?;
        place(&mut document.nodes[node], line.position()?);
    }
    Ok(())
}
