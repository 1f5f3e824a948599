//! Mouse, pen and touch.

use super::drag::{Drag, Grip};
use super::entry::Naming;
use super::{Context, Hand, commands};
use crate::app::state::{Action, Tool};
use crate::model::{Element, NodeIx};
use crate::present::playback::Pointed;
use crate::present::scene::Point;
use crate::present::scene::geometry::{Rect, between, distance, minus};
use crate::present::scene::picture::Target;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pointer {
    pub id: i32,
    pub at: Point,
    pub is_touch: bool,
    /// Shift, Ctrl or ⌘: it adds to the selection.
    pub extends: bool,
    /// The middle button, which always pans.
    pub pans: bool,
}

impl Pointer {
    /// How many pixels it may miss by, or wander during a click.
    fn slack(&self) -> f64 {
        if self.is_touch { 12.0 } else { 4.0 }
    }
}

impl Hand {
    pub fn press(&mut self, context: Context, pointer: Pointer) -> Vec<Action> {
        (self.view.aids.cursor, self.naming) = (None, Naming::No);
        self.pointers.retain(|known| known.id != pointer.id);
        self.pointers.push(pointer);
        if self.pointers.len() > 1 {
            return self.let_go();
        }
        let target = context.picture.target_at(pointer.at, pointer.slack());
        self.grip =
            Some(Grip { start: pointer.at, target, drag: pointer.pans.then_some(Drag::Pan) });
        Vec::new()
    }

    pub fn shift(&mut self, context: Context, pointer: Pointer) -> Vec<Action> {
        let Some(index) = self.pointers.iter().position(|known| known.id == pointer.id) else {
            return self.hover(context, Some(pointer));
        };
        let before = std::mem::replace(&mut self.pointers[index], pointer).at;
        if let [first, second] = self.pointers[..] {
            let other = if index == 0 { second.at } else { first.at };
            self.pan(minus(pointer.at, before).map(|part| part / 2.0));
            let spread = distance(pointer.at, other).max(1.0) / distance(before, other).max(1.0);
            self.zoom(between(pointer.at, other, 0.5), spread);
        }
        let Some(mut grip) = self.grip.take() else { return Vec::new() };
        let (mut actions, mut before) = (Vec::new(), before);
        if grip.drag.is_none() && distance(grip.start, pointer.at) > pointer.slack() {
            (grip.drag, before) = (Some(self.drag_for(context, &grip, pointer)), grip.start);
            if matches!(grip.drag, Some(Drag::Nodes(_) | Drag::Reach | Drag::Core { .. })) {
                actions.push(Action::Point(None));
                actions.extend(commands::keep_following(context.state));
            }
            self.view.aids.steady = true;
        }
        if let Some(drag) = &grip.drag {
            actions.extend(self.pull(context, drag, [grip.start, before, pointer.at]));
        }
        self.grip = Some(grip);
        actions
    }

    pub fn release(&mut self, context: Context, pointer: Pointer) -> Vec<Action> {
        self.pointers.retain(|known| known.id != pointer.id);
        let Some(grip) = &self.grip else { return Vec::new() };
        let (state, picture) = (context.state, context.picture);
        let mut actions = match (&grip.drag, grip.target) {
            (None, target) => self.click(context, target, pointer),
            (&Some(Drag::Thread(from)), _) => match picture.node_at(pointer.at, 14.0) {
                Some(to) if to != from => self.connect(state, from, to),
                None if state.tool == Tool::Arc && self.screen().contains(pointer.at) => {
                    self.connect_to_new_node(state, from, pointer.at)
                }
                _ => Vec::new(),
            },
            (Some(Drag::Marquee), _) => vec![enclose(context, Rect::of([grip.start, pointer.at]))],
            _ => Vec::new(),
        };
        actions.extend(self.let_go());
        actions
    }

    /// The browser took the pointer away.
    pub fn cancel(&mut self, pointer: Pointer) -> Vec<Action> {
        self.pointers.retain(|known| known.id != pointer.id);
        self.let_go()
    }

    pub fn double_click(&mut self, context: Context, at: Point) -> Vec<Action> {
        let is_free = context.state.focus.picking.is_none() && !self.view.aids.backdrop;
        match (context.picture.target_at(at, 4.0), context.state.tool) {
            (None, Tool::Select) if context.can_edit && is_free => {
                return self.add_node(context.state, at);
            }
            (Some(target), Tool::Select | Tool::Node) if self.entry.is_none() => {
                self.begin_entry(context, target)
            }
            (
                Some(target @ (Target::Element(Element::Arc(_)) | Target::Flow(_))),
                Tool::Arc | Tool::Flow,
            ) => {
                self.begin_entry(context, target);
            }
            _ => {}
        }
        Vec::new()
    }

    /// `None` when the pointer has left the picture.
    pub fn hover(&mut self, context: Context, pointer: Option<Pointer>) -> Vec<Action> {
        if let Some((anchor, pointer)) = self.anchor.zip(pointer) {
            self.view.aids.thread = Some((anchor, pointer.at));
        }
        let target = pointer.and_then(|it| context.picture.target_at(it.at, it.slack()));
        let pointed = target.and_then(Target::element).map(Pointed::Element);
        if pointed == context.state.focus.pointed {
            Vec::new()
        } else {
            vec![Action::Point(pointed)]
        }
    }

    /// The CSS cursor that says what a press would do.
    pub fn cursor_at(&self, context: Context, at: Point) -> &'static str {
        match (context.picture.target_at(at, 4.0), context.state.tool) {
            _ if self.grip.as_ref().is_some_and(|grip| matches!(grip.drag, Some(Drag::Pan))) => {
                "grabbing"
            }
            (Some(Target::BackdropCorner), _) => "nwse-resize",
            _ if self.view.aids.backdrop => "move",
            (Some(Target::Reach | Target::Core(_)), _) => "ew-resize",
            (Some(Target::Element(_)), _) | (Some(_), Tool::Erase) => "pointer",
            (Some(_), _) => "text",
            (None, Tool::Select | Tool::Erase) => "default",
            (None, _) => "crosshair",
        }
    }

    fn let_go(&mut self) -> Vec<Action> {
        let drag = self.grip.take().and_then(|grip| grip.drag);
        (self.view.aids.marquee, self.view.aids.steady) = (None, false);
        self.view.aids.thread.take_if(|_| self.anchor.is_none());
        let edits =
            matches!(drag, Some(Drag::Nodes(_) | Drag::Core { .. } | Drag::Backdrop { .. }));
        edits.then_some(Action::EndDrag).into_iter().collect()
    }

    fn click(&mut self, context: Context, target: Option<Target>, pointer: Pointer) -> Vec<Action> {
        let state = context.state;
        let Some(target) = target else {
            (self.anchor, self.flow) = (None, None);
            return match state.tool {
                _ if self.view.aids.backdrop || state.focus.picking.is_some() => Vec::new(),
                Tool::Node => self.add_node(state, pointer.at),
                _ if pointer.extends => Vec::new(),
                _ => vec![Action::Select(Vec::new())],
            };
        };
        match (target, target.element(), state.tool) {
            (Target::Core(variable), ..) => self
                .pull(context, &Drag::core(context, variable), [pointer.at; 3])
                .into_iter()
                .collect(),
            (_, Some(element), _) if state.focus.picking.is_some() => {
                commands::toggle(state, element)
            }
            (.., Tool::Erase) => self.erase(state, target),
            (_, Some(Element::Node(end)), Tool::Arc | Tool::Flow) => self.give_end(context, end),
            (.., Tool::Node) if context.picture.node_at(pointer.at, pointer.slack()).is_none() => {
                self.add_node(state, pointer.at)
            }
            (Target::Flow(flow), ..) => self.select_flow(state, flow),
            (_, Some(element), _) => {
                if target != Target::Element(element) && !pointer.extends {
                    self.begin_entry(context, target);
                }
                // A finger can't hover, so a tap also points.
                let points =
                    pointer.is_touch.then_some(Action::Point(Some(Pointed::Element(element))));
                self.select(state, element, pointer.extends).into_iter().chain(points).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// Adds the nodes in an area to the selection, with the arcs between them.
fn enclose(context: Context, area: Rect) -> Action {
    let is_inside = |node: NodeIx| area.contains(context.picture.points[node.0]);
    let nodes = (0..context.picture.points.len()).map(NodeIx).filter(|&it| is_inside(it));
    let arcs = context.state.drawing().network.arcs.iter().enumerate();
    let arcs = arcs.filter(|(_, arc)| is_inside(arc.from) && is_inside(arc.to));
    let mut selection = context.state.focus.selection.clone();
    selection.extend(
        nodes.map(Element::Node).chain(arcs.map(|arc| Element::Arc(crate::model::ArcIx(arc.0)))),
    );
    selection.sort_unstable();
    selection.dedup();
    Action::Select(selection)
}
