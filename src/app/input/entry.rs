//! A name or a number that is typed where it stands in the picture.

use super::commands::{change_flows, flows, tool_for};
use super::{Context, Hand};
use crate::app::editor::{ArcField, Edit, NodeField};
use crate::app::state::{Action, Key, State, Tool};
use crate::model::number::{self, Beside, Expected};
use crate::model::{Data, Element};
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

/// Whether small letters name the selected node, which they do just after it is placed.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Naming {
    #[default]
    No,
    Placed,
    /// This letter left this tool for another. If a second follows, it was the start of a name.
    Initial(String, Tool),
}

impl Entry {
    pub(super) fn new(context: Context, target: Target) -> Option<Self> {
        let drawing = context.state.drawing();
        let (nodes, arcs) = (&drawing.document.nodes, &drawing.network.arcs);
        let target = match target {
            Target::Element(Element::Arc(arc)) => Target::Cost(arc),
            other => other,
        };
        let number = |what, value: f64| (what, number::exact(value));
        let (what, value) = match target {
            Target::Element(node) => ("Name", drawing.name(node).to_owned()),
            Target::Cost(arc) => number("Cost", arcs[arc.0].cost),
            Target::Demand(node) => number("Demand", nodes[node.0].demand),
            Target::FixedCost(Element::Arc(arc)) => number("Fixed cost", arcs[arc.0].fixed_cost),
            Target::FixedCost(Element::Node(node)) => {
                number("Fixed cost", nodes[node.0].fixed_cost)
            }
            Target::Capacity(element) => {
                let capacity = drawing.document.capacity(element);
                ("Capacity", capacity.map(number::exact).unwrap_or_default())
            }
            Target::Flow(flow) => number("Amount", flows(context.state).get(flow)?.amount),
            Target::Reach | Target::Core(_) | Target::BackdropCorner => return None,
        };
        let whose = target.element().map_or("the flow", |element| drawing.name(element));
        let at = context.picture.place_of_target(target)?;
        Some(Self { target, label: format!("{what} of {whose}"), value, typed: None, at })
    }

    pub fn is_number(&self) -> bool {
        !matches!(self.target, Target::Element(_))
    }

    /// The drawing's numbers of the same kind.
    fn others(&self, state: &State) -> Vec<f64> {
        let (nodes, arcs) = (state.document().nodes.iter(), state.document().arcs.iter());
        match self.target {
            Target::Cost(_) => arcs.filter_map(|arc| arc.cost).collect(),
            Target::FixedCost(Element::Arc(_)) => arcs.filter_map(|arc| arc.fixed_cost).collect(),
            Target::FixedCost(_) => nodes.map(|node| node.fixed_cost).collect(),
            Target::Demand(_) => nodes.map(|node| node.demand).collect(),
            _ => flows(state).iter().map(|flow| flow.amount).collect(),
        }
    }

    /// Text that is left as it was changes nothing, so an arc's cost goes on following its length.
    pub fn finish(&self, state: &State, text: &str) -> Option<Action> {
        if text == self.value && self.typed.is_none() {
            return None;
        }
        let beside = Beside {
            now: self.value.parse().ok(),
            among_thousands: number::are_in_thousands(self.others(state)),
            decimal_comma: None,
        };
        let amount = || number::typed_beside(&self.label, text, Expected::Amount, beside);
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
            Target::Capacity(Element::Arc(arc)) => {
                optional().map(|it| Edit::SetArc(arc, ArcField::Capacity(it)))
            }
            Target::Capacity(Element::Node(node)) => {
                optional().map(|it| Edit::SetNode(node, NodeField::Capacity(it)))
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
    /// What is selected has the first claim on a key that could begin its number or its name.
    pub(super) fn begin_typing(&mut self, context: Context, key: &Key) -> Option<Vec<Action>> {
        if key.name == "Shift" {
            return None;
        }
        let (state, naming) = (context.state, std::mem::take(&mut self.naming));
        let letter = key.name.chars().next().filter(|_| key.is_text() && context.can_edit)?;
        let begins_number = letter.is_ascii_digit() || ".,-−".contains(letter);
        let (mut text, mut actions) = (key.name.to_owned(), Vec::new());
        let target = match (self.current(state)?, naming) {
            (name @ Target::Element(Element::Node(_)), Naming::Initial(initial, tool))
                if letter.is_alphanumeric() =>
            {
                text.insert_str(0, &initial);
                actions.push(Action::UseTool(tool));
                name
            }
            (Target::Element(Element::Node(node)), _)
                if begins_number && state.reads(Data::Customers) =>
            {
                Target::Demand(node)
            }
            (name @ Target::Element(Element::Node(_)), naming) => {
                let is_new = naming == Naming::Placed;
                if is_new && letter.is_lowercase() && tool_for(state, key.name).is_some() {
                    self.naming = Naming::Initial(text, state.tool);
                    return None;
                }
                (letter.is_uppercase() || (is_new && letter.is_alphanumeric())).then_some(name)?
            }
            (other, _) => begins_number.then_some(other)?,
        };
        self.begin_entry(context, target);
        self.entry.as_mut()?.typed = Some(text);
        Some(actions)
    }

    /// A key that came before the field was on the page to take it.
    pub(super) fn type_ahead(&mut self, state: &State, key: &Key) -> Vec<Action> {
        let Some(mut entry) = self.entry.take().filter(|_| key.name != "Escape") else {
            return Vec::new();
        };
        if key.name == "Enter" {
            return entry.typed.iter().filter_map(|text| entry.finish(state, text)).collect();
        }
        if key.is_text() {
            entry.typed.get_or_insert_default().push_str(key.name);
        } else if key.name == "Backspace" {
            entry.typed.get_or_insert_default().pop();
        }
        self.entry = Some(entry);
        Vec::new()
    }
}
