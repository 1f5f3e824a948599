//! A name or a number that is typed where it stands in the picture.

use super::commands::{change_flows, flows};
use super::{Context, Hand};
use crate::app::editor::{ArcField, Edit, NodeField};
use crate::app::state::{Action, Key, State};
use crate::model::Element;
use crate::model::number::{self, Expected};
use crate::present::scene::Point;
use crate::present::scene::picture::Target;

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    target: Target,
    pub label: String,
    /// What it is now.
    pub value: String,
    /// The key that began it, which replaces the value.
    pub typed: Option<String>,
    pub at: Point,
}

impl Entry {
    pub(super) fn new(context: Context, target: Target) -> Option<Self> {
        let drawing = context.state.drawing();
        let (nodes, arcs) = (&drawing.document.nodes, &drawing.network.arcs);
        let target = match target {
            Target::Element(Element::Arc(arc)) => Target::Cost(arc),
            other => other,
        };
        let (what, value) = match target {
            Target::Element(node) => ("Name", drawing.name(node).to_owned()),
            Target::Cost(arc) => ("Cost", number::exact(arcs[arc.0].cost)),
            Target::Demand(node) => ("Demand", number::exact(nodes[node.0].demand)),
            Target::FixedCost(Element::Arc(arc)) => {
                ("Fixed cost", number::exact(arcs[arc.0].fixed_cost))
            }
            Target::FixedCost(Element::Node(node)) => {
                ("Fixed cost", number::exact(nodes[node.0].fixed_cost))
            }
            Target::Flow(flow) => ("Amount", number::exact(flows(context.state).get(flow)?.amount)),
            Target::Reach | Target::Core(_) | Target::BackdropCorner => return None,
        };
        let whose = target.element().map_or("the flow", |element| drawing.name(element));
        let at = context.picture.place_of_target(target)?;
        Some(Self { target, label: format!("{what} of {whose}"), value, typed: None, at })
    }

    pub fn is_number(&self) -> bool {
        !matches!(self.target, Target::Element(_))
    }

    /// Text that is left as it was changes nothing, so an arc's cost goes on following its length.
    pub fn finish(&self, state: &State, text: &str) -> Option<Action> {
        if text == self.value && self.typed.is_none() {
            return None;
        }
        let amount = || number::typed(&self.label, text, Expected::Amount);
        let optional = || if text.trim().is_empty() { Ok(None) } else { amount().map(Some) };
        let edit = match self.target {
            Target::Element(Element::Node(node)) => {
                Ok(Edit::SetNode(node, NodeField::Id(text.into())))
            }
            Target::Cost(arc) => optional().map(|cost| Edit::SetArc(arc, ArcField::Cost(cost))),
            Target::Demand(node) => amount().map(|it| Edit::SetNode(node, NodeField::Demand(it))),
            Target::FixedCost(Element::Arc(arc)) => {
                optional().map(|it| Edit::SetArc(arc, ArcField::FixedCost(it)))
            }
            Target::FixedCost(Element::Node(node)) => {
                amount().map(|it| Edit::SetNode(node, NodeField::FixedCost(it)))
            }
            Target::Flow(flow) if flow < flows(state).len() => {
                amount().map(|amount| change_flows(state, |flows| flows[flow].amount = amount))
            }
            _ => return None,
        };
        Some(edit.map_or_else(Action::Alert, Action::Edit))
    }
}

impl Hand {
    /// A key that came before the field was on the page to take it.
    pub(super) fn type_ahead(&mut self, state: &State, key: &Key) -> Vec<Action> {
        let Some(mut entry) = self.entry.take().filter(|_| key.name != "Escape") else {
            return Vec::new();
        };
        if key.name == "Enter" {
            return entry.typed.iter().filter_map(|text| entry.finish(state, text)).collect();
        }
        if key.name.chars().count() == 1 && !key.command {
            entry.typed.get_or_insert_default().push_str(key.name);
        }
        self.entry = Some(entry);
        Vec::new()
    }
}
