//! Copying, pasting and duplicating a part of the drawing.

use std::rc::Rc;

use crate::app::editor::{Edit, part_of};
use crate::app::state::{Action, State};
use crate::model::{ArcIx, Data, Document, Element, NodeIx};

/// What tells a copied part from a problem file, which is opened and not added.
const HEADING: &str = "Part of a Corepoint drawing\n";

pub fn copy(state: &State) -> Option<String> {
    let part = part_of(state.drawing(), &state.focus.selection)?;
    Some(format!("{HEADING}{}", serde_json::to_string(&part).ok()?))
}

/// `None` for any text that [`copy`] did not write.
pub fn paste(state: &State, text: &str) -> Option<Action> {
    let part = serde_json::from_str(text.strip_prefix(HEADING.trim_end())?);
    Some(match part {
        _ if !state.reads(Data::Network) => {
            Action::Alert("Nodes and arcs can only be pasted into a drawing.".into())
        }
        Ok(part) => insert(state, part),
        Err(_) => Action::Alert("The copied nodes are incomplete. Copy them again.".into()),
    })
}

pub fn duplicate(state: &State) -> Action {
    let part = part_of(state.drawing(), &state.focus.selection);
    part.map_or(Action::Batch(Vec::new()), |part| insert(state, part))
}

/// The copy is left selected, ready to be dragged.
fn insert(state: &State, part: Document) -> Action {
    let nodes = (state.document().nodes.len()..).take(part.nodes.len());
    let arcs = (state.document().arcs.len()..).take(part.arcs.len());
    let nodes = nodes.map(|it| Element::Node(NodeIx(it)));
    let added = nodes.chain(arcs.map(|it| Element::Arc(ArcIx(it)))).collect();
    Action::Batch(vec![Action::Edit(Edit::Insert(Rc::new(part))), Action::Select(added)])
}
