//! What a drag takes hold of, and what each of its moves does.

use super::{Context, Hand, Pointer, backdrop, commands};
use crate::app::editor::{Edit, NodeField};
use crate::app::state::{Action, Tool};
use crate::model::{Element, NodeIx};
use crate::present::scene::Point;
use crate::present::scene::geometry::{Rect, direction, minus, plus};
use crate::present::scene::picture::Target;

pub struct Grip {
    pub start: Point,
    pub target: Option<Target>,
    /// `None` while it may still be a click.
    pub drag: Option<Drag>,
}

pub enum Drag {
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

impl Drag {
    /// Of one of the core point's sliders.
    pub fn core(context: Context, variable: usize) -> Self {
        let slider = context.picture.area_of(Target::Core(variable)).unwrap_or_default();
        Self::Core { variable, slider, from: commands::core_values(context.state) }
    }
}

impl Hand {
    pub(super) fn drag_for(&mut self, context: Context, grip: &Grip, pointer: Pointer) -> Drag {
        let Context { state, picture, .. } = context;
        if let Some(image) = state.document().backdrop.as_ref().filter(|_| self.view.aids.backdrop)
        {
            let frame = backdrop::on_screen(&self.view.camera, image);
            return Drag::Backdrop { frame, resizes: grip.target == Some(Target::BackdropCorner) };
        }
        match (grip.target, state.tool) {
            (Some(Target::Reach), _) => Drag::Reach,
            (Some(Target::Core(variable)), _) => Drag::core(context, variable),
            _ if state.focus.picking.is_some() => Drag::Pan,
            (Some(Target::Element(Element::Node(from))), Tool::Arc | Tool::Flow) => {
                self.anchor = None;
                Drag::Thread(from)
            }
            (Some(Target::Element(Element::Node(held))), Tool::Select | Tool::Node) => {
                let selected = state.selected_nodes();
                let moved = if selected.contains(&held) { selected } else { vec![held] };
                let placed = |node| Some((node, picture.place_of(Element::Node(node))?));
                Drag::Nodes(moved.into_iter().filter_map(placed).collect())
            }
            _ if pointer.extends => Drag::Marquee,
            _ => Drag::Pan,
        }
    }

    pub(super) fn pull(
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
                    let to = camera.round_world(plus(from, moved), 1.0);
                    Edit::SetNode(node, NodeField::Position(to))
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
                let placed = backdrop::placed(&camera, image, frame);
                return Some(Action::Drag(Edit::SetBackdrop(Some(placed))));
            }
        }
        None
    }
}
