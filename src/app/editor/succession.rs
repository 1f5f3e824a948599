//! What became of each thing from one version of the drawing to another. Things are known by their
//! names, since an edit or an undo may move them in their lists.

use std::collections::HashMap;

use super::listed_flows;
use crate::model::{ArcIx, Element, NodeIx};
use crate::present::playback::Drawing;

pub struct Succession<'a> {
    before: &'a Drawing,
    after: &'a Drawing,
    nodes: Vec<Option<usize>>,
    arcs: Vec<Option<usize>>,
}

/// The new place of each old name. A new name in the place of a lost one is a renaming.
fn places(before: &[&str], after: &[&str]) -> Vec<Option<usize>> {
    if before == after {
        return (0..after.len()).map(Some).collect();
    }
    let [was, now] =
        [before, after].map(|names| names.iter().zip(0..).collect::<HashMap<_, usize>>());
    let is_renamed = |at: usize| before.len() == after.len() && !was.contains_key(&after[at]);
    let place = |(at, name)| now.get(name).copied().or(is_renamed(at).then_some(at));
    before.iter().enumerate().map(place).collect()
}

fn names(drawing: &Drawing) -> [Vec<&str>; 2] {
    let nodes = drawing.document.nodes.iter().map(|node| node.id.as_str());
    [nodes.collect(), drawing.network.arcs.iter().map(|arc| arc.id.as_str()).collect()]
}

impl<'a> Succession<'a> {
    pub fn new(before: &'a Drawing, after: &'a Drawing) -> Self {
        let (old, new) = (names(before), names(after));
        Self { before, after, nodes: places(&old[0], &new[0]), arcs: places(&old[1], &new[1]) }
    }

    /// Whether every node and arc is still where it was in its list.
    pub fn keeps_places(&self) -> bool {
        [&self.nodes, &self.arcs]
            .iter()
            .all(|all| all.iter().zip(0..).all(|it| *it.0 == Some(it.1)))
    }

    /// `None` if it is gone. A place past the end was taken for something about to be added.
    pub fn element(&self, element: Element) -> Option<Element> {
        let moved = |places: &[Option<usize>], at: usize| *places.get(at).unwrap_or(&Some(at));
        let heir = match element {
            Element::Node(node) => Element::Node(NodeIx(moved(&self.nodes, node.0)?)),
            Element::Arc(arc) => Element::Arc(ArcIx(moved(&self.arcs, arc.0)?)),
        };
        self.after.contains(heir).then_some(heir)
    }

    /// The same for a listed flow.
    pub fn flow(&self, at: usize) -> Option<usize> {
        let Some(flow) = listed_flows(&self.before.document).get(at) else { return Some(at) };
        let heir = |id: &str| {
            Some(self.after.name(self.element(Element::Node(self.before.network.node(id)?))?))
        };
        let ends = (heir(&flow.from)?, heir(&flow.to)?);
        listed_flows(&self.after.document).iter().position(|flow| (&*flow.from, &*flow.to) == ends)
    }
}
