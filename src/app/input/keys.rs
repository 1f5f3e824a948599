//! The keyboard. It has a cursor on a node or an arc, and Enter does there what a click would.
//! Without the cursor, the arrow keys are left to step through the run.

use std::f64::consts::TAU;

use super::cursor::{NUDGE, elements};
use super::{Context, Frame, Hand, clipboard, commands};
use crate::app::editor::Edit;
use crate::app::state::{Action, Key, State, Tool};
use crate::model::{Element, NodeIx};
use crate::present::explain::figure;
use crate::present::scene::Point;
use crate::present::scene::geometry::{distance, heading, toward};
use crate::present::scene::picture::Target;

/// How many pixels a key moves the view.
const PAN: f64 = 60.0;

impl Hand {
    /// `None` for a key that means nothing here.
    pub fn key(&mut self, context: Context, frame: &Frame, key: &Key) -> Option<Vec<Action>> {
        let (state, alt) = (context.state, key.alt);
        if self.entry.is_some() {
            return Some(self.type_ahead(state, key));
        }
        if let Some(actions) = self.begin_typing(context, key) {
            return Some(actions);
        }
        let middle = self.view.size.map(|side| side / 2.0);
        match (arrow(key.name), key.name) {
            (Some(way), _) if alt => self.pan(way.map(|part| -PAN * part)),
            (Some(way), _) => return self.go(context, way, key),
            (_, "a") if key.command && !alt => {
                return Some(vec![Action::Select(elements(state).collect())]);
            }
            (_, "d") if key.command && !alt && context.can_edit => {
                return Some(vec![clipboard::duplicate(state)]);
            }
            // Ctrl with Alt is how some keyboards type brackets.
            _ if key.command != alt && !matches!(key.name, "[" | "]" | " ") => return None,
            (_, "+" | "=") => self.zoom(middle, 1.25),
            (_, "-") => self.zoom(middle, 0.8),
            (_, "0") => self.fit(state, frame),
            (_, ">" | "<") => return Some(self.cycle(context, key.name == ">")),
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
            (_, letter) => {
                let tool = commands::tool_for(state, letter)?;
                self.announcement = format!("{tool:?} tool");
                return Some(vec![Action::UseTool(tool)]);
            }
        }
        Some(Vec::new())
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
            let step = if upward { 0.05 } else { -0.05 };
            actions.extend(commands::move_core(state, &values, variable, share + step));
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
                self.view.aids.cursor = Some(Element::Node(NodeIx(state.document().nodes.len())));
                self.announcement = format!("Added node {}", state.document().nodes.len() + 1);
                actions
            }
            (Some(Element::Node(end)), Tool::Arc | Tool::Flow) => {
                let (name, is_first) =
                    (state.drawing().name(Element::Node(end)), self.anchor.is_none());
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
        let (screen, step) = (self.screen(), 130.0 * self.view.unit);
        let home = near.unwrap_or(screen.centre());
        let ring = |index: i32| {
            toward(home, heading(TAU * f64::from(index) / 6.0), step * f64::from(1 + index / 6))
        };
        let is_free = |spot: &Point| {
            screen.grown(-70.0).contains(*spot)
                && context.picture.points.iter().all(|&it| distance(it, *spot) > 0.7 * step)
        };
        let beside = toward(home, [1.0, 1.0], 2.0 * NUDGE);
        [home].into_iter().chain((0..36).map(ring)).find(is_free).unwrap_or(beside)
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
