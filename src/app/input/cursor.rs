//! The keyboard's place among the nodes and arcs.

use super::{Context, Hand};
use crate::app::editor::{Edit, NodeField};
use crate::app::state::{Action, Key, State, Tool};
use crate::model::{ArcIx, Element, NodeIx};
use crate::present::explain::figure;
use crate::present::playback::Pointed;
use crate::present::scene::Point;
use crate::present::scene::geometry::{across, dot, minus, toward};
use crate::present::scene::picture::Target;

/// How many pixels a key moves a node.
pub const NUDGE: f64 = 12.0;

impl Hand {
    /// The picture was reached with Tab.
    pub fn arrive(&mut self, context: Context) -> Vec<Action> {
        let state = context.state;
        if let Some(first) = state.focus.selection.first().copied().or(elements(state).next()) {
            self.put_cursor(context, first);
        }
        Vec::new()
    }

    pub(super) fn current(&self, state: &State) -> Option<Target> {
        let selected = match state.focus.selection[..] {
            [only] => Some(only),
            _ => None,
        };
        self.flow.map(Target::Flow).or(selected.or(self.view.aids.cursor).map(Target::Element))
    }

    fn put_cursor(&mut self, context: Context, element: Element) {
        let Some(place) = context.picture.place_of(element) else { return };
        let safe = self.screen().grown(-56.0);
        let inside = [0, 1].map(|axis| place[axis].min(safe.max[axis]).max(safe.min[axis]));
        if inside != place {
            self.pan(minus(inside, place));
        }
        self.view.aids.cursor = Some(element);
        self.view.aids.thread = self.anchor.map(|anchor| (anchor, inside));
        self.announcement = describe(context.state, element);
    }

    fn visit(&mut self, context: Context, element: Element, selects: bool) -> Vec<Action> {
        self.put_cursor(context, element);
        let mut actions = vec![Action::Point(Some(Pointed::Element(element)))];
        if selects && context.state.focus.picking.is_none() {
            actions.extend(self.select(context.state, element, false));
        }
        actions
    }

    pub(super) fn go(&mut self, context: Context, way: Point, key: &Key) -> Option<Vec<Action>> {
        let (state, picture, cursor) = (context.state, context.picture, self.view.aids.cursor?);
        if key.shift {
            return Some(self.nudge(context, cursor, way));
        }
        let from = picture.place_of(cursor)?;
        let wants_nodes = matches!(state.tool, Tool::Node | Tool::Arc | Tool::Flow);
        let offered = elements(state).filter(|it| !wants_nodes || matches!(it, Element::Node(_)));
        let ahead = offered.filter_map(|element| {
            let offset = minus(picture.place_of(element)?, from);
            let (along, aside) = (dot(offset, way), dot(offset, across(way)).abs());
            (along > 1.0).then_some((element, along + 2.5 * aside))
        });
        let next = ahead.min_by(|a, b| a.1.total_cmp(&b.1));
        Some(next.map_or(Vec::new(), |next| self.visit(context, next.0, !key.command)))
    }

    fn nudge(&mut self, context: Context, cursor: Element, way: Point) -> Vec<Action> {
        self.is_fitted = false;
        let moved = match cursor {
            Element::Node(only) if !context.state.focus.selection.contains(&cursor) => vec![only],
            _ => context.state.selected_nodes(),
        };
        let edit = |moved: NodeIx| {
            let to = toward(context.picture.points[moved.0], way, NUDGE);
            Edit::SetNode(moved, NodeField::Position(self.view.camera.round_world(to, 1.0)))
        };
        vec![Action::Edit(Edit::Batch(moved.into_iter().map(edit).collect()))]
    }

    /// Through every node and then every arc, so that none is out of reach.
    pub(super) fn cycle(&mut self, context: Context, forward: bool) -> Vec<Action> {
        let all: Vec<Element> = elements(context.state).collect();
        let place = all.iter().position(|&it| Some(it) == self.view.aids.cursor);
        let next =
            place.map_or(0, |place| (place + if forward { 1 } else { all.len() - 1 }) % all.len());
        all.get(next).map_or(Vec::new(), |&element| self.visit(context, element, true))
    }
}

pub fn elements(state: &State) -> impl Iterator<Item = Element> + use<> {
    let nodes = (0..state.document().nodes.len()).map(|index| Element::Node(NodeIx(index)));
    nodes.chain((0..state.document().arcs.len()).map(|index| Element::Arc(ArcIx(index))))
}

fn describe(state: &State, element: Element) -> String {
    let (drawing, name) = (state.drawing(), state.drawing().name(element));
    let mut words = match element {
        Element::Node(_) => format!("Node {name}"),
        Element::Arc(arc) => {
            format!("Arc {name}, cost {}", figure(drawing.network.arcs[arc.0].cost))
        }
    };
    let picked = state.focus.picking.as_ref().map(|picking| picking.design.as_slice());
    let design = picked.or(state.moment().design()).filter(|_| state.can_pick());
    if let Some(value) =
        design.zip(drawing.network.choice_of(element)).and_then(|it| it.0.get(it.1))
    {
        words += if *value > 0.5 { ", open" } else { ", closed" };
    }
    words
}
