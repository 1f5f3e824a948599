//! What the tools do, whether a pointer or a key asks for it.

use super::entry::Naming;
use super::{Context, Entry, Hand};
use crate::app::editor::{Edit, listed_flows};
use crate::app::state::{Action, State, Tool};
use crate::model::{ArcIx, Data, Element, Flow, Flows, NodeIx, Space};
use crate::present::scene::Point;
use crate::present::scene::picture::{Target, core_point};
use crate::solver::cuts::move_core_point;
use crate::solver::named_values;

/// A new node's position is rounded by up to this many pixels.
const ROUNDING: f64 = 4.0;

pub fn tools(state: &State) -> Vec<Tool> {
    let all = [Tool::Select, Tool::Node, Tool::Arc, Tool::Flow, Tool::Erase];
    all.into_iter().filter(|&tool| tool != Tool::Flow || state.reads(Data::Flows)).collect()
}

pub fn tool_for(state: &State, letter: &str) -> Option<Tool> {
    let initial = |tool: &Tool| match tool {
        Tool::Select => "v",
        Tool::Node => "n",
        Tool::Arc => "a",
        Tool::Flow => "f",
        Tool::Erase => "e",
    };
    tools(state).into_iter().find(|tool| initial(tool).eq_ignore_ascii_case(letter))
}

pub fn flows(state: &State) -> &[Flow] {
    if state.reads(Data::Flows) { listed_flows(state.document()) } else { &[] }
}

pub fn change_flows(state: &State, change: impl FnOnce(&mut Vec<Flow>)) -> Edit {
    let mut flows = flows(state).to_vec();
    change(&mut flows);
    Edit::SetFlows(Flows::Listed(flows))
}

/// The first routed flow with these ends, where `None` is any node.
fn flow_between(state: &State, from: Option<NodeIx>, to: Option<NodeIx>) -> Option<usize> {
    let routing = state.drawing().routing()?;
    let is = |wanted: Option<NodeIx>, end| wanted.is_none_or(|it| it == routing.node_of(end));
    routing.commodities.iter().position(|flow| is(from, flow.origin) && is(to, flow.destination))
}

/// A flow that a node is an end of: from the followed flow's origin, if there is such a flow.
fn flow_for(state: &State, node: NodeIx) -> Option<usize> {
    if !state.reads(Data::Flows) {
        return None;
    }
    let routing = state.drawing().routing()?;
    let origin = routing.node_of(routing.commodities.get(state.moment().block()?)?.origin);
    flow_between(state, Some(origin), Some(node))
        .or_else(|| flow_between(state, Some(node), None))
        .or_else(|| flow_between(state, None, Some(node)))
}

/// Keeps the story on the same customer or flow while its numbers change under the hand.
pub fn keep_following(state: &State) -> Option<Action> {
    let is_by_block = state.settings.formulation == crate::solver::cuts::Formulation::Disaggregated;
    let block = state.moment().block().filter(|_| state.focus.block.is_none() && is_by_block);
    block.map(|block| Action::Follow(Some(block)))
}

/// Moves one value of a core point to a share of its range.
pub fn move_core(state: &State, from: &[f64], variable: usize, share: f64) -> Option<Action> {
    let space = state.moment().space();
    let range = space.variables.get(variable).filter(|_| from.len() == space.variables.len())?;
    let target = range.lower + (100.0 * share).round() / 100.0 * (range.upper - range.lower);
    Some(drag_core(space, from, variable, target))
}

/// Moves one value of a core point to `target`, or as near to it as a core point can be.
pub fn drag_core(space: &Space, from: &[f64], variable: usize, target: f64) -> Action {
    Action::DragCorePoint(named_values(space, &move_core_point(space, from, variable, target)))
}

pub fn core_values(state: &State) -> Vec<f64> {
    core_point(state.moment()).map_or(Vec::new(), |core| core.values.clone())
}

impl Hand {
    pub(super) fn select(&mut self, state: &State, element: Element, extends: bool) -> Vec<Action> {
        (self.flow, self.naming) = (None, Naming::No);
        let mut selection = if extends { state.focus.selection.clone() } else { Vec::new() };
        match selection.iter().position(|&it| it == element) {
            Some(place) => drop(selection.remove(place)),
            None => selection.push(element),
        }
        let flow = match selection[..] {
            [Element::Node(node)] => flow_for(state, node),
            _ => None,
        };
        let follow = flow.map(|it| Action::Follow(Some(it)));
        [Action::Select(selection)].into_iter().chain(follow).collect()
    }

    pub(super) fn select_flow(&mut self, state: &State, index: usize) -> Vec<Action> {
        let Some(flow) = flows(state).get(index) else { return Vec::new() };
        let [from, to] = [&flow.from, &flow.to].map(|id| state.drawing().network.node(id));
        self.flow = Some(index);
        vec![Action::Select(Vec::new()), Action::Follow(flow_between(state, from, to))]
    }

    pub(super) fn add_node(&mut self, state: &State, at: Point) -> Vec<Action> {
        (self.is_fitted, self.naming) = (false, Naming::Placed);
        let edit = Edit::AddNode(self.view.camera.round_world(at, ROUNDING));
        let added = Element::Node(NodeIx(state.document().nodes.len()));
        vec![Action::Batch(vec![Action::Edit(edit), Action::Select(vec![added])])]
    }

    /// Adds an arc or a flow, as the tool has it. One that is there already is selected.
    pub(super) fn connect(&mut self, state: &State, from: NodeIx, to: NodeIx) -> Vec<Action> {
        (self.anchor, self.view.aids.thread, self.is_fitted) = (None, None, false);
        if state.tool == Tool::Flow {
            let ends = [from, to].map(|end| state.drawing().name(Element::Node(end)));
            let same = flows(state).iter().position(|flow| [flow.from.as_str(), &flow.to] == ends);
            self.flow = Some(same.unwrap_or(flows(state).len()));
            let note = format!("{} is there already. Type its amount.", ends.join(" → "));
            let edit = match same {
                Some(_) => Action::Note(vec![note]),
                None => Action::Edit(Edit::AddFlow(from, to)),
            };
            return vec![Action::Batch(vec![Action::Select(Vec::new()), edit])];
        }
        let joins = |arc: &crate::model::NetworkArc| {
            (arc.from, arc.to) == (from, to) || (!arc.directed && (arc.to, arc.from) == (from, to))
        };
        if let Some(same) = state.drawing().network.arcs.iter().position(joins) {
            let same = Element::Arc(ArcIx(same));
            let name = state.drawing().name(same);
            let note =
                format!("{name} is there already. Type its cost, or press Parallel for another.");
            return vec![Action::Select(vec![same]), Action::Note(vec![note])];
        }
        let added = Element::Arc(ArcIx(state.document().arcs.len()));
        vec![Action::Batch(vec![Action::Edit(Edit::AddArc(from, to)), Action::Select(vec![added])])]
    }

    pub(super) fn connect_to_new_node(
        &mut self,
        state: &State,
        from: NodeIx,
        at: Point,
    ) -> Vec<Action> {
        self.is_fitted = false;
        let (document, position) = (state.document(), self.view.camera.round_world(at, ROUNDING));
        let edits = vec![Edit::AddNode(position), Edit::AddArc(from, NodeIx(document.nodes.len()))];
        let added = Element::Arc(ArcIx(document.arcs.len()));
        vec![Action::Batch(vec![Action::Edit(Edit::Batch(edits)), Action::Select(vec![added])])]
    }

    /// A node is given as one end of an arc or a flow. The second end completes it.
    pub(super) fn give_end(&mut self, context: Context, end: NodeIx) -> Vec<Action> {
        match self.anchor.take() {
            Some(first) if first != end => return self.connect(context.state, first, end),
            Some(_) => {}
            None => self.anchor = Some(end),
        }
        self.view.aids.thread = self.anchor.zip(context.picture.place_of(Element::Node(end)));
        Vec::new()
    }

    pub(super) fn erase(&mut self, state: &State, target: Target) -> Vec<Action> {
        (self.is_fitted, self.flow) = (false, None);
        let edit = match target {
            Target::Flow(index) if index < flows(state).len() => {
                Some(change_flows(state, |flows| drop(flows.remove(index))))
            }
            _ => target.element().map(|element| Edit::Delete(vec![element])),
        };
        edit.map(Action::Edit).into_iter().collect()
    }

    pub(super) fn begin_entry(&mut self, context: Context, target: Target) {
        if context.can_edit && context.state.focus.picking.is_none() {
            self.entry = Entry::new(context, target);
        }
    }
}

pub fn toggle(state: &State, element: Element) -> Vec<Action> {
    state.drawing().network.choice_of(element).map(Action::Toggle).into_iter().collect()
}
