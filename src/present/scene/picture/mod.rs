//! The picture of a [`Moment`]: the network, the design, and the duals that make the cut.

mod arcs;
mod camera;
mod capacity;
mod clip;
mod family;
mod labels;
mod legend;
mod location;
mod map;
mod marks;
mod memo;
mod nodes;
mod placer;
mod routing;
mod sheet;
mod stage;
mod terms;
#[cfg(test)]
mod tests;
mod track;
mod usage;

pub use camera::Camera;
pub use location::gauge::ReachControl;
pub use map::Outlines;
pub use memo::Memo;
pub use terms::core_point;

use std::rc::Rc;

use self::location::gauge;
use self::sheet::Sheet;
use self::stage::{Stage, Wire};
use self::track::Track;
use super::geometry::{Rect, distance};
use super::{Point, Scene};
use crate::model::{ArcIx, Data, Document, Element, NodeIx};
use crate::present::playback::{Moment, Step};

/// How long a step's motion takes. It eases in and out.
pub fn motion_milliseconds(step: Step) -> f64 {
    if step == Step::Duals { 900.0 } else { 380.0 }
}

/// How far a motion has come after this share of its time.
pub fn ease(time: f64) -> f64 {
    time * time * (3.0 - 2.0 * time)
}

/// How the picture is looked at.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    pub camera: Camera,
    pub size: [f64; 2],
    /// 1 for type and lines of the usual size.
    pub unit: f64,
    /// How far the step's motion has come, from 0 to 1.
    pub progress: f64,
    /// What the page's controls cover.
    pub covered: Vec<Rect>,
    pub aids: Aids,
    /// Drawn under a problem that is on the globe.
    pub outlines: Option<Rc<Outlines>>,
}

/// What is drawn only to help with editing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Aids {
    /// Whether handles and the selection show. An exported picture has none.
    pub handles: bool,
    /// Whether listed flows show at every step.
    pub flows: bool,
    /// Whether the backdrop can be moved and resized.
    pub backdrop: bool,
    /// Whether something is being dragged, so that labels should not change sides.
    pub steady: bool,
    /// An arc or a flow that is being drawn.
    pub thread: Option<(NodeIx, Point)>,
    pub marquee: Option<Rect>,
    /// Where the keyboard is.
    pub cursor: Option<Element>,
    /// Where δ was last dragged to, as a direction from its customer.
    pub ruler: Option<Point>,
}

impl View {
    /// Everything in sight and at rest.
    pub fn fitting(document: &Document, size: [f64; 2], unit: f64, covered: Vec<Rect>) -> Self {
        // On a phone the network needs the room more than its margins do.
        let is_cramped = is_cramped(size, unit);
        let side = if is_cramped {
            34.0 * unit
        } else {
            (0.11 * size[0]).clamp(40.0 * unit, 130.0 * unit)
        };
        let bars = |is_upper: bool| {
            covered.iter().filter(move |bar| (bar.centre()[1] < size[1] / 2.0) == is_upper)
        };
        let top = bars(true).map(|bar| bar.max[1]).fold(0.0, f64::max).min(0.2 * size[1]);
        let bottom = bars(false)
            .map(|bar| size[1] - bar.min[1])
            .fold(if is_cramped { 10.0 } else { 24.0 }, f64::max)
            .min(0.25 * size[1]);
        // Discs need room round the outermost customers, and a narrow screen a line for the legend.
        let is_small = document.reads(Data::Customers) && document.nodes.len() <= 60;
        let is_round = is_small && !gauge::is_needed(document) && size[1] > 480.0;
        let air = if is_cramped { 32.0 * unit } else { (0.08 * size[1]).min(70.0 * unit) };
        let top = top + if is_round { 0.145 * size[1] } else { 0.0 };
        let bottom = bottom + if size[0] < 620.0 * unit { 18.0 * unit } else { 0.0 };
        let gauge = if is_small && !is_cramped && gauge::is_needed(document) {
            gauge::HEIGHT * unit
        } else {
            0.0
        };
        let frame =
            Rect { min: [side, top + air], max: [size[0] - side, size[1] - bottom - air - gauge] };
        let camera = Camera::fit(document, frame);
        Self { camera, size, unit, progress: 1.0, covered, aids: Aids::default(), outlines: None }
    }
}

/// Whether the picture is as small as a phone's.
fn is_cramped(size: [f64; 2], unit: f64) -> bool {
    size[0] < 520.0 * unit
}

/// Something that can be clicked or dragged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Element(Element),
    Cost(ArcIx),
    FixedCost(Element),
    Capacity(Element),
    Demand(NodeIx),
    /// A position in the document's list of flows.
    Flow(usize),
    /// The end of the followed customer's neighborhood.
    Reach,
    /// The slider of the core point, for a variable of the master.
    Core(usize),
    BackdropCorner,
}

impl Target {
    pub fn element(self) -> Option<Element> {
        match self {
            Self::Element(element) | Self::FixedCost(element) | Self::Capacity(element) => {
                Some(element)
            }
            Self::Cost(arc) => Some(Element::Arc(arc)),
            Self::Demand(node) => Some(Element::Node(node)),
            Self::Flow(_) | Self::Reach | Self::Core(_) | Self::BackdropCorner => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub scene: Scene,
    /// Where each node is.
    pub points: Vec<Point>,
    pub reach: Option<ReachControl>,
    /// Handles and labels, with what they cover.
    pub targets: Vec<(Rect, Target)>,
    node_reach: f64,
    tracks: Vec<Track>,
    wires: Vec<Wire>,
    flows: Vec<(usize, Track)>,
}

impl Picture {
    pub fn new(moment: Moment, view: &View, memo: &mut Memo) -> Self {
        memo.follow(moment.drawing);
        let stage = Stage::new(moment, view, memo);
        let mut sheet = Sheet::default();
        nodes::draw(&stage, &mut sheet);
        arcs::draw(&stage, &mut sheet);
        family::draw_evidence(&stage, &mut sheet);
        terms::draw(&stage, &mut sheet);
        marks::draw(&stage, &mut sheet);
        map::draw(&stage, &mut sheet);
        let legend_top = legend::draw(&stage, &mut sheet);
        gauge::draw(&stage, &mut sheet, legend_top);
        labels::draw(&stage, &mut sheet, &mut memo.spots);

        let mut scene = Scene::new(view.size[0], view.size[1], title(&stage));
        scene.shapes = sheet.shapes().filter_map(|it| clip::to_screen(it, &stage.screen)).collect();
        let Sheet { reach, targets, wires, flows, .. } = sheet;
        let Stage { points, tracks, radius, split, .. } = stage;
        Self { scene, points, reach, targets, node_reach: radius + split, tracks, wires, flows }
    }

    pub fn place_of(&self, element: Element) -> Option<Point> {
        match element {
            Element::Node(node) => self.points.get(node.0).copied(),
            Element::Arc(arc) => self.tracks.get(arc.0).map(|track| track.at(0.5)),
        }
    }

    /// Where a label or a handle is, or else the thing that it would stand beside.
    pub fn place_of_target(&self, target: Target) -> Option<Point> {
        let shown = self.area_of(target).map(|area| area.centre());
        shown.or_else(|| match target {
            Target::Flow(flow) => Some(self.flows.iter().find(|it| it.0 == flow)?.1.at(0.5)),
            _ => self.place_of(target.element()?),
        })
    }

    pub fn area_of(&self, target: Target) -> Option<Rect> {
        self.targets.iter().find(|known| known.1 == target).map(|known| known.0)
    }

    /// The nearest node that is no more than `slack` pixels away.
    pub fn node_at(&self, point: Point, slack: f64) -> Option<NodeIx> {
        let gaps = self.points.iter().map(|&node| distance(node, point) - self.node_reach);
        nearest(gaps.enumerate(), slack).map(NodeIx)
    }

    pub fn target_at(&self, point: Point, slack: f64) -> Option<Target> {
        let node =
            |slack| self.node_at(point, slack).map(|node| Target::Element(Element::Node(node)));
        let areas = |of_handles: bool, slack| {
            let is_handle =
                |it: Target| matches!(it, Target::Reach | Target::Core(_) | Target::BackdropCorner);
            let areas = self.targets.iter().filter(|it| is_handle(it.1) == of_handles);
            nearest(areas.map(|it| (it.1, it.0.distance_to(point))), slack)
        };
        let lines = |slack| {
            let wires = self.wires.iter().map(|wire| (Target::Element(wire.element), wire.track));
            let flows = self.flows.iter().map(|flow| (Target::Flow(flow.0), flow.1));
            nearest(wires.chain(flows).map(|it| (it.0, it.1.distance_to(point))), slack)
        };
        // δ's knob often rests on the site that stopped it.
        let is_on_knob =
            self.area_of(Target::Reach).is_some_and(|knob| distance(knob.centre(), point) < 6.0);
        is_on_knob
            .then_some(Target::Reach)
            .or_else(|| node(0.0))
            .or_else(|| areas(true, slack / 2.0))
            .or_else(|| node(slack))
            .or_else(|| lines(1.5))
            .or_else(|| areas(false, 0.0))
            .or_else(|| lines(slack + 2.0))
    }
}

fn nearest<T>(gaps: impl Iterator<Item = (T, f64)>, slack: f64) -> Option<T> {
    gaps.filter(|gap| gap.1 <= slack).min_by(|a, b| a.1.total_cmp(&b.1)).map(|gap| gap.0)
}

fn title(stage: &Stage) -> String {
    let (document, space) = (stage.document, &stage.network.space);
    let name = if document.name.is_empty() { "A network" } else { &document.name };
    let mut title =
        format!("{name}. Nodes: {}. Arcs: {}.", document.nodes.len(), document.arcs.len());
    if let Some(open) = stage.design.map(|design| space.open_names(design)) {
        title += &match open.len() {
            1..=20 => format!(" Open: {}.", open.join(", ")),
            count => format!(" Open: {count}."),
        };
    }
    title
}
