//! The keyboard. It has a cursor on a node or an arc, and Enter does there what a click would.
//! Without the cursor, the arrow keys are left to step through the run.

use std::f64::consts::TAU;

use super::commands::{self, node};
use super::{Context, Frame, Hand};
use crate::editor::{Edit, NodeField};
use crate::explain::figure;
use crate::model::{ArcIx, Element, NodeIx};
use crate::playback::Pointed;
use crate::scene::Point;
use crate::scene::geometry::{Rect, across, distance, dot, heading, minus, toward};
use crate::scene::picture::Target;
use crate::session::{Action, Key, State, Tool};

/// How many pixels a key moves a node, and the view.
const NUDGE: f64 = 12.0;
const PAN: f64 = 60.0;

impl Hand {
    /// `None` for a key that means nothing here.
    pub fn key(
        &mut self,
        context: Context,
        frame: &Frame,
        key: &Key,
        alt: bool,
    ) -> Option<Vec<Action>> {
        let state = context.state;
        let middle = self.view.size.map(|side| side / 2.0);
        match (arrow(key.name), key.name) {
            (Some(way), _) if alt => self.pan(way.map(|part| -PAN * part)),
            (Some(way), _) => return self.go(context, way, key),
            (_, "a") if key.command && !alt => {
                return Some(vec![Action::Select(elements(state).collect())]);
            }
            // Ctrl with Alt is how some keyboards type brackets.
            _ if key.command != alt && !matches!(key.name, "[" | "]" | " ") => return None,
            (_, "+" | "=") => self.zoom(middle, 1.25),
            (_, "-") => self.zoom(middle, 0.8),
            (_, "0") => self.fit(state, frame),
            (_, "." | ",") => return Some(self.cycle(context, key.name == ".")),
            (_, "[" | "]") => return self.adjust(context, key.name == "]"),
            (_, "Enter") => return Some(self.enter(context)),
            (_, " ") if state.focus.picking.is_some() => {
                return Some(commands::toggle(state, self.view.aids.cursor?));
            }
            (_, " ") => return Some(self.select(state, self.view.aids.cursor?, true)),
            (_, "Escape") => return self.escape(state),
            _ if !context.can_edit || state.focus.picking.is_some() => return None,
            (_, "Delete" | "Backspace") => return Some(self.delete(state)),
            (_, "F2") => self.begin_entry(context, self.current(state)?),
            (_, "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9") => {
                self.type_number(context, key.name)?
            }
            (_, letter) => {
                let tools = [
                    ("v", Tool::Select),
                    ("n", Tool::Node),
                    ("a", Tool::Arc),
                    ("f", Tool::Flow),
                    ("e", Tool::Erase),
                ];
                let tool = tools.into_iter().find(|tool| tool.0.eq_ignore_ascii_case(letter))?.1;
                self.announcement = format!("{tool:?} tool");
                return commands::tools(&state.document().problem)
                    .contains(&tool)
                    .then(|| vec![Action::UseTool(tool)]);
            }
        }
        Some(Vec::new())
    }

    /// The picture was reached with Tab.
    pub fn arrive(&mut self, context: Context) -> Vec<Action> {
        let state = context.state;
        if let Some(first) = state.focus.selection.first().copied().or(elements(state).next()) {
            self.put_cursor(context, first);
        }
        Vec::new()
    }

    fn current(&self, state: &State) -> Option<Target> {
        let selected = match state.focus.selection[..] {
            [only] => Some(only),
            _ => None,
        };
        self.flow.map(Target::Flow).or(selected.or(self.view.aids.cursor).map(Target::Element))
    }

    fn put_cursor(&mut self, context: Context, element: Element) {
        let Some(place) = context.picture.place_of(element) else { return };
        let safe = Rect::new([0.0; 2], self.view.size).grown(-56.0);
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

    fn go(&mut self, context: Context, way: Point, key: &Key) -> Option<Vec<Action>> {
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
            _ => commands::selected_nodes(context.state),
        };
        let edit = |moved: NodeIx| {
            let to = toward(context.picture.points[moved.0], way, NUDGE);
            Edit::SetNode(moved, NodeField::Position(self.view.camera.round_world(to, 1.0)))
        };
        vec![Action::Edit(Edit::Batch(moved.into_iter().map(edit).collect()))]
    }

    /// Through every node and then every arc, so that none is out of reach.
    fn cycle(&mut self, context: Context, forward: bool) -> Vec<Action> {
        let all: Vec<Element> = elements(context.state).collect();
        let place = all.iter().position(|&it| Some(it) == self.view.aids.cursor);
        let next =
            place.map_or(0, |place| (place + if forward { 1 } else { all.len() - 1 }) % all.len());
        all.get(next).map_or(Vec::new(), |&element| self.visit(context, element, true))
    }

    /// The core point at the cursor if it is showing, and else the followed customer's δ.
    fn adjust(&mut self, context: Context, upward: bool) -> Option<Vec<Action>> {
        let state = context.state;
        let mut actions: Vec<Action> = commands::keep_following(state).into_iter().collect();
        if state.focus.shows_core_point
            && let Some(element) = self.current(state).and_then(Target::element)
        {
            let (values, variables) =
                (commands::core_values(state), &state.moment().space().variables);
            let variable =
                variables.iter().position(|it| it.name == state.drawing().name(element))?;
            let range = &variables[variable];
            let share = (values.get(variable)? - range.lower) / (range.upper - range.lower);
            actions.extend(commands::move_core(
                state,
                &values,
                variable,
                share + if upward { 0.05 } else { -0.05 },
            ));
        } else {
            let reach = context.picture.reach.as_ref()?.next_stop(upward)?;
            self.announcement = format!("λ = {}", figure(reach));
            actions.push(Action::DragReach(Some(reach)));
        }
        Some(actions)
    }

    fn enter(&mut self, context: Context) -> Vec<Action> {
        let state = context.state;
        match (self.view.aids.cursor, state.tool) {
            (Some(cursor), _) if state.focus.picking.is_some() => commands::toggle(state, cursor),
            (cursor, Tool::Node) => {
                let near = cursor.and_then(|it| context.picture.place_of(it));
                let actions = self.add_node(state, self.free_spot(context, near));
                self.view.aids.cursor = Some(node(NodeIx(state.document().nodes.len())));
                self.announcement = format!("Added node {}", state.document().nodes.len() + 1);
                actions
            }
            (Some(Element::Node(end)), Tool::Arc | Tool::Flow) => {
                let (name, is_first) = (state.drawing().name(node(end)), self.anchor.is_none());
                self.announcement =
                    format!("{} {name}", if is_first { "From" } else { "Joined to" });
                self.give_end(context, end)
            }
            (Some(cursor), Tool::Erase) => {
                self.announcement = format!("Deleted {}", state.drawing().name(cursor));
                self.erase(state, Target::Element(cursor))
            }
            (Some(cursor), _) => {
                self.begin_entry(context, Target::Element(cursor));
                Vec::new()
            }
            (None, _) => self.arrive(context),
        }
    }

    /// The first place round a point that is on screen and well away from every node.
    fn free_spot(&self, context: Context, near: Option<Point>) -> Point {
        let (screen, step) = (Rect::new([0.0; 2], self.view.size), 130.0 * self.view.unit);
        let home = near.unwrap_or(screen.centre());
        let ring = |index: i32| {
            toward(home, heading(TAU * f64::from(index) / 6.0), step * f64::from(1 + index / 6))
        };
        let is_free = |spot: &Point| {
            screen.grown(-70.0).contains(*spot)
                && context.picture.points.iter().all(|&it| distance(it, *spot) > 0.7 * step)
        };
        [home].into_iter().chain((0..36).map(ring)).find(is_free).unwrap_or(toward(
            home,
            [1.0, 1.0],
            2.0 * NUDGE,
        ))
    }

    fn type_number(&mut self, context: Context, digit: &str) -> Option<()> {
        let target = match self.current(context.state)? {
            Target::Element(Element::Node(node))
                if context.state.document().problem.is_location() =>
            {
                Target::Demand(node)
            }
            Target::Element(Element::Node(_)) => return None,
            other => other,
        };
        self.begin_entry(context, target);
        self.entry.as_mut()?.typed = Some(digit.into());
        Some(())
    }

    fn delete(&mut self, state: &State) -> Vec<Action> {
        self.announcement = "Deleted".into();
        match self.current(state) {
            Some(target) if state.focus.selection.len() < 2 => self.erase(state, target),
            _ => {
                self.is_fitted = false;
                vec![Action::Edit(Edit::Delete(state.focus.selection.clone()))]
            }
        }
    }

    fn escape(&mut self, state: &State) -> Option<Vec<Action>> {
        let aids = &mut self.view.aids;
        if state.is_solving() {
            return None;
        }
        if self.anchor.take().is_some() || std::mem::take(&mut aids.backdrop) {
            aids.thread = None;
            return Some(Vec::new());
        }
        if state.focus.reach_by_hand.is_some() {
            return Some(vec![Action::DragReach(None)]);
        }
        let had_place = aids.cursor.take().is_some() | self.flow.take().is_some();
        (had_place || !state.focus.selection.is_empty() || state.tool != Tool::Select).then(|| {
            vec![Action::Select(Vec::new()), Action::Point(None), Action::UseTool(Tool::Select)]
        })
    }
}

fn arrow(name: &str) -> Option<Point> {
    match name {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}

fn elements(state: &State) -> impl Iterator<Item = Element> + use<> {
    let nodes = (0..state.document().nodes.len()).map(|index| node(NodeIx(index)));
    nodes.chain((0..state.document().arcs.len()).map(|index| Element::Arc(ArcIx(index))))
}

fn describe(state: &State, element: Element) -> String {
    let drawing = state.drawing();
    let mut words = match element {
        Element::Node(_) => format!("Node {}", drawing.name(element)),
        Element::Arc(arc) => format!(
            "Arc {}, cost {}",
            drawing.name(element),
            figure(drawing.network.arcs[arc.0].cost)
        ),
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
