//! The picture while it is being drawn.

use std::collections::{BTreeMap, BTreeSet};

use super::legend::{Key, Sign};
use super::stage::Wire;
use super::track::Track;
use super::{ReachControl, Target};
use crate::model::Element;
use crate::present::explain::figure;
use crate::present::scene::geometry::Rect;
use crate::present::scene::{Face, Point, Shape, Tone};

/// From back to front.
#[derive(Clone, Copy)]
pub enum Layer {
    Map,
    Backdrop,
    Areas,
    /// Over the areas, which would hide them.
    Outlines,
    Bands,
    Arcs,
    Paths,
    Nodes,
    Labels,
    Front,
}

/// One line of a label.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub text: String,
    pub face: Face,
    pub size: f64,
    pub tone: Tone,
    /// What a click on it means, other than its node or arc.
    pub target: Option<Target>,
    /// A slider before the text, with its knob this far along.
    pub slider: Option<f64>,
}

impl Row {
    fn new(text: impl Into<String>, face: Face, size: f64, tone: Tone) -> Self {
        Self { text: text.into(), face, size, tone, target: None, slider: None }
    }

    pub fn name(name: &str) -> Self {
        Self::new(shortened(name), Face::Bold, 15.0, Tone::Ink)
    }

    /// A number that also stands in a formula.
    pub fn math(text: impl Into<String>, tone: Tone) -> Self {
        Self::new(text, Face::Math, 17.0, tone)
    }

    /// `λ = 2.5`
    pub fn equation(symbol: &str, value: f64, tone: Tone) -> Self {
        Self::math(format!("{symbol} = {}", figure(value)), tone)
    }

    pub fn note(text: impl Into<String>, tone: Tone) -> Self {
        Self::new(text, Face::Plain, 13.0, tone)
    }

    pub fn width(&self, unit: f64) -> f64 {
        self.face.width(&self.text, self.size * unit)
    }

    pub fn target(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }
}

pub fn shortened(name: &str) -> String {
    match name.char_indices().nth(24) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.into(),
    }
}

/// A label that belongs to no node or arc.
pub struct Caption {
    pub row: Row,
    /// It stands beside this, as near the middle as it can.
    pub along: Track,
}

#[derive(Default)]
pub struct Sheet {
    layers: [Vec<Shape>; Layer::Front as usize + 1],
    /// What stands under a node's name, or beside an arc.
    pub rows: BTreeMap<Element, Vec<Row>>,
    /// Those whose labels come first, and show even in a crowd.
    pub prominent: BTreeSet<Element>,
    /// How far what is drawn on a node or an arc reaches from its middle.
    pub girths: BTreeMap<Element, f64>,
    pub captions: Vec<Caption>,
    /// What labels should stay off, if they can.
    pub lines: Vec<[Point; 2]>,
    pub rims: Vec<(Point, f64)>,
    /// What labels must stay off.
    pub taken: Vec<Rect>,
    pub keys: Vec<Key>,
    pub wires: Vec<Wire>,
    pub flows: Vec<(usize, Track)>,
    pub targets: Vec<(Rect, Target)>,
    pub reach: Option<ReachControl>,
}

impl Sheet {
    pub fn add(&mut self, layer: Layer, shape: Shape) {
        self.layers[layer as usize].push(shape);
    }

    pub fn extend(&mut self, layer: Layer, shapes: impl IntoIterator<Item = Shape>) {
        self.layers[layer as usize].extend(shapes);
    }

    pub fn say(&mut self, element: Element, row: Row) {
        self.rows.entry(element).or_default().push(row);
    }

    /// Says something that must be seen.
    pub fn stress(&mut self, element: Element, row: Row) {
        self.prominent.insert(element);
        self.say(element, row);
    }

    /// Adds a key to the legend, once.
    pub fn explain(&mut self, sign: Sign, tone: Tone, text: &str) {
        if !self.keys.iter().any(|known| known.text == text) {
            self.keys.push(Key::new(sign, tone, text));
        }
    }

    pub fn widen(&mut self, element: Element, girth: f64) {
        let known = self.girths.entry(element).or_default();
        *known = known.max(girth);
    }

    pub fn avoid(&mut self, track: &Track) {
        self.lines.extend(track.segments());
    }

    pub fn shapes(&mut self) -> impl Iterator<Item = Shape> + use<> {
        std::mem::take(&mut self.layers).into_iter().flatten()
    }
}
