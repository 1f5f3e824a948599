//! Where things are on the canvas, as JSON, for scripts and tests that drive the page by pointer.

use serde_json::{Map, Value, json};

use crate::app::state::State;
use crate::model::{ArcIx, Element, NodeIx};
use crate::present::scene::picture::{Picture, Target};

/// The most nodes, and the most arcs, that are listed.
const LISTED: usize = 300;

pub fn json(state: &State, picture: &Picture) -> String {
    let (drawing, document) = (state.drawing(), state.document());
    let named = |count: usize, element: fn(usize) -> Element| -> Map<String, Value> {
        let elements = (0..count.min(LISTED)).map(element);
        elements.map(|it| (drawing.name(it).to_owned(), json!(picture.place_of(it)))).collect()
    };
    let variables = &state.moment().space().variables;
    let slider = |(area, target): &(crate::present::scene::geometry::Rect, Target)| match target {
        Target::Core(variable) => {
            Some((variables.get(*variable)?.name.clone(), json!([area.min, area.max])))
        }
        _ => None,
    };
    json!({
        "nodes": named(document.nodes.len(), |index| Element::Node(NodeIx(index))),
        "arcs": named(document.arcs.len(), |index| Element::Arc(ArcIx(index))),
        "sliders": picture.targets.iter().filter_map(slider).collect::<Map<_, _>>(),
        "reach": picture.place_of_target(Target::Reach),
        "texts": picture.scene.texts().map(|text| text.content.as_str()).collect::<Vec<_>>(),
    })
    .to_string()
}
