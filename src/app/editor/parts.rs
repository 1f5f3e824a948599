//! A part of a drawing, taken out as a document and put into another.

use std::collections::{HashMap, HashSet};

use super::edit::add_node;
use super::references::fresh_node_id;
use crate::formats::name_parallel_arcs;
use crate::model::{Document, Element, Flow, Flows, InputError, Network};
use crate::present::playback::Drawing;
use crate::present::scene::geometry::Rect;

/// How far a copy is put from its original, as a share of the drawing's size.
const OFFSET: f64 = 0.06;

/// The selected nodes and the ends of the selected arcs, with the arcs and flows among them.
pub fn part_of(drawing: &Drawing, selection: &[Element]) -> Option<Document> {
    let whole = &drawing.document;
    let ends = |element: &Element| match element {
        Element::Node(node) => [whole.nodes[node.0].id.as_str(); 2],
        Element::Arc(arc) => [&*whole.arcs[arc.0].from, &*whole.arcs[arc.0].to],
    };
    let ids: HashSet<&str> = selection.iter().flat_map(ends).collect();
    let has = |from: &str, to: &str| ids.contains(from) && ids.contains(to);
    // The part only carries them, so its kind is one that takes any nodes and arcs.
    let mut part = Document::new("", crate::model::Kind::NetworkDesign);
    part.nodes = whole.nodes.iter().filter(|node| ids.contains(&*node.id)).cloned().collect();
    part.arcs = whole.arcs.iter().filter(|arc| has(&arc.from, &arc.to)).cloned().collect();
    if let Flows::Listed(flows) = &whole.flows {
        part.flows =
            Flows::Listed(flows.iter().filter(|it| has(&it.from, &it.to)).cloned().collect());
    }
    (!ids.is_empty()).then_some(part)
}

/// Adds the part after all that is there. A name that is taken gets another.
pub fn insert(document: &mut Document, part: &Document) -> Result<(), InputError> {
    Network::new(part)?;
    let shift = free_shift(document, part);
    let mut taken: HashSet<String> = document.nodes.iter().map(|node| node.id.clone()).collect();
    let mut names = HashMap::new();
    for node in &part.nodes {
        let is_given = node.id.chars().count() > 1 && node.id.parse::<u64>().is_err();
        let mut numbered = (2..).map(|count| format!("{} {count}", node.id));
        let id = match taken.contains(&node.id) {
            false => node.id.clone(),
            true if is_given => numbered.find(|id| !taken.contains(id)).unwrap_or_default(),
            true => fresh_node_id(document),
        };
        let mut copy = node.clone();
        (copy.id, copy.x, copy.y) =
            (id.clone(), node.x.map(|x| x + shift), node.y.map(|y| y - shift));
        add_node(document, copy);
        taken.insert(id.clone());
        names.insert(&node.id, id);
    }
    let arc_names: HashSet<String> = document.arcs.iter().map(|arc| arc.name()).collect();
    for arc in &part.arcs {
        let mut copy = arc.clone();
        (copy.from, copy.to) = (names[&arc.from].clone(), names[&arc.to].clone());
        copy.id.take_if(|id| arc_names.contains(id));
        document.arcs.push(copy);
    }
    name_parallel_arcs(&mut document.arcs);
    if let (Flows::Listed(flows), Flows::Listed(copied)) = (&mut document.flows, &part.flows) {
        let renamed = |flow: &Flow| {
            let (from, to) = (names.get(&flow.from)?.clone(), names.get(&flow.to)?.clone());
            Some(Flow { from, to, ..flow.clone() })
        };
        flows.extend(copied.iter().filter_map(renamed));
    }
    Ok(())
}

/// The least shift to the lower right at which the part's first node hides no other.
fn free_shift(document: &Document, part: &Document) -> f64 {
    let places: Vec<[f64; 2]> = document.nodes.iter().filter_map(|node| node.position()).collect();
    let Some([x, y]) = part.nodes.first().and_then(|node| node.position()) else { return 0.0 };
    let [width, height] = Rect::of(places.iter().copied()).size();
    let size = Some(width.max(height)).filter(|&size| size > 0.0).unwrap_or(100.0);
    // Two digits, so that round positions stay round.
    let step = super::kinds::round(OFFSET * size);
    let is_free = |shift: &f64| {
        places
            .iter()
            .all(|at| (at[0] - x - shift).abs().max((at[1] - y + shift).abs()) > step / 8.0)
    };
    (0..=places.len()).map(|count| count as f64 * step).find(is_free).unwrap_or(step)
}
