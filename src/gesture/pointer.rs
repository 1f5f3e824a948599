//! Mouse, pen and touch.

use super::commands::{self, node};
use super::{Context, Hand, backdrop};
use crate::editor::{Edit, NodeField};
use crate::model::{Element, NodeIx};
use crate::playback::Pointed;
use crate::scene::Point;
use crate::scene::geometry::{Rect, between, direction, distance, minus, plus};
use crate::scene::picture::Target;
use crate::session::{Action, Tool};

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

pub struct Grip {
    start: Point,
    target: Option<Target>,
    /// `None` while it may still be a click.
    drag: Option<Drag>,
}

enum Drag {
    Pan,
    /// With where each was on screen.
    Nodes(Vec<(NodeIx, Point)>),
    Thread(NodeIx),
    Marquee,
    Reach,
    Core {
        variable: usize,
        slider: Rect,
        from: Vec<f64>,
    },
    Backdrop {
        frame: Rect,
        resizes: bool,
    },
}

impl Hand {
    pub fn press(&mut self, context: Context, pointer: Pointer) -> Vec<Action> {
        self.view.aids.cursor = None;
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
                None if state.tool == Tool::Arc && self.is_on_screen(pointer.at) => {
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
        (pointed != context.state.focus.pointed)
            .then_some(Action::Point(pointed))
            .into_iter()
            .collect()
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

    pub(super) fn is_on_screen(&self, point: Point) -> bool {
        Rect::new([0.0; 2], self.view.size).contains(point)
    }

    fn let_go(&mut self) -> Vec<Action> {
        let drag = self.grip.take().and_then(|grip| grip.drag);
        (self.view.aids.marquee, self.view.aids.steady) = (None, false);
        self.view.aids.thread.take_if(|_| self.anchor.is_none());
        let edits =
            matches!(drag, Some(Drag::Nodes(_) | Drag::Core { .. } | Drag::Backdrop { .. }));
        edits.then_some(Action::EndDrag).into_iter().collect()
    }

    fn drag_for(&mut self, context: Context, grip: &Grip, pointer: Pointer) -> Drag {
        let Context { state, picture, .. } = context;
        if let Some(image) = state.document().backdrop.as_ref().filter(|_| self.view.aids.backdrop)
        {
            let frame = backdrop::on_screen(&self.view.camera, image);
            return Drag::Backdrop { frame, resizes: grip.target == Some(Target::BackdropCorner) };
        }
        match (grip.target, state.tool) {
            (Some(Target::Reach), _) => Drag::Reach,
            (Some(target @ Target::Core(variable)), _) => {
                let slider = picture.area_of(target).unwrap_or_default();
                Drag::Core { variable, slider, from: commands::core_values(state) }
            }
            _ if state.focus.picking.is_some() => Drag::Pan,
            (Some(Target::Element(Element::Node(from))), Tool::Arc | Tool::Flow) => {
                self.anchor = None;
                Drag::Thread(from)
            }
            (Some(Target::Element(Element::Node(held))), Tool::Select | Tool::Node) => {
                let selected = commands::selected_nodes(state);
                let moved = if selected.contains(&held) { selected } else { vec![held] };
                Drag::Nodes(
                    moved
                        .into_iter()
                        .filter_map(|it| Some((it, picture.place_of(node(it))?)))
                        .collect(),
                )
            }
            _ if pointer.extends => Drag::Marquee,
            _ => Drag::Pan,
        }
    }

    fn pull(
        &mut self,
        context: Context,
        drag: &Drag,
        [start, before, now]: [Point; 3],
    ) -> Option<Action> {
        let (camera, moved) = (self.view.camera, minus(now, start));
        match drag {
            Drag::Pan => self.pan(minus(now, before)),
            Drag::Thread(from) => self.view.aids.thread = Some((*from, now)),
            Drag::Marquee => self.view.aids.marquee = Some(Rect::of([start, now])),
            Drag::Nodes(nodes) => {
                self.is_fitted = false;
                let edit = |&(node, from): &(NodeIx, Point)| {
                    Edit::SetNode(
                        node,
                        NodeField::Position(camera.round_world(plus(from, moved), 1.0)),
                    )
                };
                return Some(Action::Drag(Edit::Batch(nodes.iter().map(edit).collect())));
            }
            Drag::Reach => {
                let control = context.picture.reach.as_ref()?;
                self.view.aids.ruler = Some(direction(control.centre, now));
                self.measured = Some(control.customer());
                return Some(Action::DragReach(Some(control.reach_at(now))));
            }
            Drag::Core { variable, slider, from } => {
                let share = (now[0] - slider.min[0]) / slider.size()[0];
                return commands::move_core(context.state, from, *variable, share.clamp(0.0, 1.0));
            }
            Drag::Backdrop { frame, resizes } => {
                self.is_fitted = false;
                let growth = (1.0 + moved[0] / frame.size()[0]).max(0.05);
                let frame = match resizes {
                    true => Rect::new(frame.min, frame.size().map(|side| side * growth)),
                    false => Rect::new(plus(frame.min, moved), frame.size()),
                };
                let image = context.state.document().backdrop.as_ref()?.image.clone();
                return Some(Action::Drag(Edit::SetBackdrop(Some(backdrop::placed(
                    &camera, image, frame,
                )))));
            }
        }
        None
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
            (Target::Core(variable), ..) => {
                let slider = context.picture.area_of(target).unwrap_or_default();
                let drag = Drag::Core { variable, slider, from: commands::core_values(state) };
                self.pull(context, &drag, [pointer.at; 3]).into_iter().collect()
            }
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
    selection
        .extend(nodes.map(node).chain(arcs.map(|arc| Element::Arc(crate::model::ArcIx(arc.0)))));
    selection.sort_unstable();
    selection.dedup();
    Action::Select(selection)
}
