//! What every layer of the picture needs to know: where things are, and which design is shown.

use std::rc::Rc;

use super::family;
use super::track::Track;
use super::usage::Usage;
use super::{Memo, View};
use crate::model::{ArcIx, Document, Element, Link, Network, NetworkArc, NodeIx};
use crate::present::playback::{Moment, Pointed, Position, Role, Step};
use crate::present::scene::Point;
use crate::present::scene::geometry::{Rect, across, direction, distance, dot, minus, plus};
use crate::present::tolerance::LOOKS_WHOLE;
use crate::solver::cuts::{Duals, Formulation};
use crate::solver::family::dantzig_wolfe::LagrangianDuals;

/// The most arcs × nodes for which arcs bend round the nodes in their way.
const DODGING_PAIRS: usize = 6000;

/// An arc on screen. The split network has one for each direction, and one inside each site.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wire {
    pub element: Element,
    pub track: Track,
    pub directed: bool,
}

pub struct Stage<'a> {
    pub moment: Moment<'a>,
    pub document: &'a Document,
    pub network: &'a Network,
    pub view: &'a View,
    pub screen: Rect,
    /// By node.
    pub points: Vec<Point>,
    pub radius: f64,
    /// About how many pixels apart the nodes are, at the usual size of type.
    pub spacing: f64,
    /// The size of lines and marks: the view's, or less in a crowd.
    pub unit: f64,
    /// The same for what must stand out, which shrinks less.
    pub bold: f64,
    /// How far each half of a split node stands from its middle, or 0.
    pub split: f64,
    /// By arc. In the split network, these are the arcs' own directions.
    pub tracks: Vec<Track>,
    /// A value for each site or arc that can be chosen.
    pub design: Option<&'a [f64]>,
    /// `None` unless the picture is of an iteration.
    pub step: Option<Step>,
    /// Known once the design has been priced.
    pub usage: Option<Rc<Usage>>,
    /// The study's baseline, except during an iteration.
    pub today: Option<Rc<super::memo::Today>>,
    /// By choice: the value that the solver has settled for good.
    pub fixed: Vec<Option<bool>>,
    /// Whether the arcs that are locked open are drawn as plain roads.
    pub extends_roads: bool,
}

impl<'a> Stage<'a> {
    pub fn new(moment: Moment<'a>, view: &'a View, memo: &mut Memo) -> Self {
        let (drawing, focus) = (moment.drawing, moment.focus);
        let nodes = (0..drawing.document.nodes.len()).map(NodeIx);
        let points: Vec<Point> = nodes.map(|n| view.camera.screen(drawing.position(n))).collect();
        let spacing = spacing(&points) / view.unit;
        let unit = view.unit * (spacing / 70.0).clamp(0.3, 1.0);
        let is_split = focus.shows_split && family::can_split(&drawing.document);
        let mut stage = Self {
            moment,
            document: &drawing.document,
            network: &drawing.network,
            view,
            screen: Rect::new([0.0; 2], view.size),
            points,
            radius: 9.0 * unit,
            spacing,
            unit,
            bold: unit.max(0.7),
            split: if is_split { 26.0 * unit } else { 0.0 },
            tracks: Vec::new(),
            design: None,
            step: moment.step().filter(|_| focus.preview.is_none() && focus.picking.is_none()),
            usage: None,
            today: memo.today.clone().filter(|_| moment.step().is_none()),
            fixed: fixed(moment),
            extends_roads: drawing.document.extends_roads(),
        };
        stage.tracks = stage.lay_tracks(&memo.lanes);
        stage.design = stage.shown_design().filter(|it| it.len() == drawing.network.choices.len());
        let is_whole = |design: &&[f64]| design.iter().all(|&y| is_whole(y));
        let is_posed = moment.shown().is_some_and(|shown| shown.role == Role::Posed);
        let is_priced =
            stage.step != Some(Step::Propose) && !is_posed && !stage.shows_multipliers();
        stage.usage =
            stage.design.filter(is_whole).filter(|_| is_priced).map(|y| memo.usage(drawing, y));
        stage
    }

    fn shown_design(&self) -> Option<&'a [f64]> {
        match self.shows_multipliers() {
            true => Some(&self.lagrangian()?.open),
            false => Some(self.moment.shown()?.values),
        }
    }

    /// Whether the master's variables are Dantzig-Wolfe's multipliers, and not sites.
    pub fn shows_multipliers(&self) -> bool {
        self.moment.settings.formulation == Formulation::Lagrangian
    }

    pub fn lagrangian(&self) -> Option<&'a LagrangianDuals> {
        match self.moment.duals().filter(|_| self.step > Some(Step::Propose))? {
            Duals::Lagrangian(duals) => Some(duals),
            _ => None,
        }
    }

    /// How far this step's motion has come. What earlier steps brought is at rest.
    pub fn progress(&self, step: Step) -> f64 {
        super::ease(if self.step == Some(step) { self.view.progress } else { 1.0 })
    }

    /// Whether the problem's own numbers are what matters, since nothing has been priced.
    pub fn shows_data(&self) -> bool {
        let is_iteration = self.step.is_some_and(|step| step > Step::Propose);
        let is_unpriced = self.usage.is_none() || self.moment.focus.picking.is_some();
        self.moment.focus.shows_costs || (!is_iteration && is_unpriced)
    }

    /// The design's value for a site or an arc.
    pub fn value(&self, element: Element) -> Option<f64> {
        Some(self.design?[self.network.choice_of(element)?])
    }

    pub fn is_open(&self, element: Element) -> bool {
        self.value(element).is_some_and(|y| y > 0.5)
    }

    /// Whether every node has room for a figure under its name.
    pub fn is_roomy(&self) -> bool {
        self.spacing >= 45.0
    }

    /// The followed customer or flow. Outside an iteration there is none unless the person chose it.
    pub fn followed(&self) -> Option<usize> {
        self.step.and(self.moment.block()).or(self.moment.focus.block)
    }

    /// Whether the master has just changed its mind about it.
    pub fn has_changed(&self, element: Element) -> bool {
        let changed = || {
            let earlier = self.moment.position.iteration()?.checked_sub(1)?;
            let choice = self.network.choice_of(element)?;
            Some(*self.moment.run.iterations[earlier].design.get(choice)? != self.design?[choice])
        };
        self.step == Some(Step::Propose) && changed() == Some(true)
    }

    pub fn fixed_value(&self, element: Element) -> Option<bool> {
        *self.fixed.get(self.network.choice_of(element)?)?
    }

    /// Where a variable of the master is in the picture.
    pub fn element_of(&self, variable: usize) -> Option<Element> {
        match self.shows_multipliers() {
            true => self.network.customers.get(variable).copied().map(Element::Node),
            false => self.network.choices.get(variable).copied(),
        }
    }

    pub fn pointed(&self) -> Option<Element> {
        match self.moment.focus.pointed? {
            Pointed::Term(variable) => self.element_of(variable),
            Pointed::Element(element) => Some(element),
            Pointed::Constant => None,
        }
    }

    /// Whether it is pointed at or selected.
    pub fn is_chosen(&self, element: Element) -> bool {
        self.pointed() == Some(element) || self.moment.focus.selection.contains(&element)
    }

    pub fn place_of(&self, element: Element) -> Point {
        match element {
            Element::Node(node) => self.points[node.0],
            Element::Arc(arc) => self.tracks[arc.0].at(0.5),
        }
    }

    /// The receiving and the sending half of a node. They differ only in the split network.
    pub fn halves(&self, node: NodeIx) -> [Point; 2] {
        [-self.split, self.split].map(|shift| plus(self.points[node.0], [shift, 0.0]))
    }

    /// An arc, travelled from `from`.
    pub fn track_from(&self, arc: ArcIx, from: NodeIx) -> Track {
        let (ends, track) = (&self.network.arcs[arc.0], self.tracks[arc.0]);
        match (from == ends.from, self.split > 0.0) {
            (true, _) => track,
            (false, false) => track.reversed(),
            (false, true) => {
                Track { from: self.halves(from)[1], to: self.halves(ends.from)[0], ..track }
            }
        }
    }

    /// A link of the routing graph, travelled from the node `from`.
    pub fn track_of(&self, link: &Link, from: NodeIx) -> Track {
        match link.element {
            Element::Arc(arc) => self.track_from(arc, from),
            Element::Node(node) => Track::straight(self.halves(node)[0], self.halves(node)[1]),
        }
    }

    fn lay_tracks(&self, lanes: &[f64]) -> Vec<Track> {
        let arcs = &self.network.arcs;
        let dodges = arcs.len() * self.points.len() <= DODGING_PAIRS;
        let lay = |(arc, lane): (&NetworkArc, &f64)| {
            let mut track = Track::straight(self.halves(arc.from)[1], self.halves(arc.to)[0]);
            track.bow = self.unit * lane * if self.extends_roads { 14.0 } else { 30.0 };
            if self.split > 0.0 {
                track.bow = self.unit * (14.0 + 20.0 * lane);
            } else if dodges && *lane == 0.0 {
                track.bow = self.dodge(&track);
            }
            track
        };
        arcs.iter().zip(lanes).map(lay).collect()
    }

    /// The bow that keeps an arc from seeming to stop at a node that it only passes.
    fn dodge(&self, track: &Track) -> f64 {
        let (forward, length) = (direction(track.from, track.to), distance(track.from, track.to));
        let bows = self.points.iter().filter_map(|&point| {
            let offset = minus(point, track.from);
            let (share, aside) = (dot(offset, forward) / length, dot(offset, across(forward)));
            let lack = 2.0 * self.radius - aside.abs();
            let bow = (1.5 * lack / (4.0 * share * (1.0 - share))).min(0.25 * length);
            let away = if aside > 0.5 { -bow } else { bow };
            (lack > 0.0 && share > 0.05 && share < 0.95).then_some(away)
        });
        bows.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
    }
}

pub fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() < LOOKS_WHOLE
}

fn spacing(points: &[Point]) -> f64 {
    let ([width, height], count) = (Rect::of(points.iter().copied()).size(), points.len() as f64);
    let spacing = (width * height / count).sqrt().max(width.max(height) / count);
    // A handful of nodes is never a crowd, however close they stand.
    if points.len() <= 16 { spacing.max(56.0) } else { spacing }
}

fn fixed(moment: Moment) -> Vec<Option<bool>> {
    let before = moment.run.setup.iter().flat_map(|setup| &setup.fixed_arcs);
    let before = before.map(|arc| (arc.choice, arc.open));
    // Once the optimum is proved, what was fixed on the way is only clutter.
    let is_searching = moment.position == Position::End
        && moment.run.outcome.as_ref().is_none_or(|it| it.status != crate::solver::Status::Optimal);
    let during = moment.run.fixed.iter().filter(|_| is_searching).map(|it| (it.0, it.1 > 0.5));
    let mut fixed = Vec::new();
    for (choice, open) in before.chain(during) {
        fixed.resize(moment.drawing.network.choices.len().max(choice + 1), None);
        fixed[choice] = Some(open);
    }
    fixed
}
