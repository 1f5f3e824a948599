//! The commands that change a document.

use std::rc::Rc;

use super::{connect, kinds, parts, references};
use crate::formats::name_parallel_arcs;
use crate::model::{
    Arc, ArcIx, Backdrop, Congestion, Data, Distance, Document, Element, Feature, Flow, Flows,
    InputError, Kind, Lock, Node, NodeIx, RouteChoice, Rule,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// The same problem with any changes at all, such as a paste into a table.
    Replace(Rc<Document>),
    Rename(String),
    /// A new p, budget or model text.
    SetKind(Kind),
    /// Another kind, by its name in the file, with what it needs filled in.
    SwitchKind(&'static str),
    SetDistance(Distance),
    /// `None` sets the congestion aside.
    SetRouting(Option<RouteChoice>),
    /// Whether it counts, or is set aside.
    Count(Feature, bool),
    SetBackdrop(Option<Backdrop>),
    /// It becomes the last node.
    AddNode([f64; 2]),
    SetNode(NodeIx, NodeField),
    /// It becomes the last arc.
    AddArc(NodeIx, NodeIx),
    SetArc(ArcIx, ArcField),
    /// Also removes the arcs, flows and terms of rules that name them.
    Delete(Vec<Element>),
    /// Nodes, arcs and flows that were copied. They become the last.
    Insert(Rc<Document>),
    /// One unit. The first of these replaces the flows between all pairs.
    AddFlow(NodeIx, NodeIx),
    SetFlows(Flows),
    SetRules(Vec<Rule>),
    /// Joins each of these nodes, or of all if there are none, to its k nearest among them.
    Connect {
        nodes: Vec<NodeIx>,
        nearest: usize,
    },
    /// Undone as one.
    Batch(Vec<Edit>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum NodeField {
    /// Whatever names the node follows.
    Id(String),
    Position([f64; 2]),
    Demand(f64),
    MaxDistance(Option<f64>),
    Group(String),
    FixedCost(f64),
    Capacity(Option<f64>),
    Site(bool),
    Through(bool),
    State(Lock),
}

#[derive(Clone, Debug, PartialEq)]
pub enum ArcField {
    Id(Option<String>),
    Ends(NodeIx, NodeIx),
    /// `None` makes it the arc's length.
    Cost(Option<f64>),
    FixedCost(Option<f64>),
    Congestion(Option<Congestion>),
    Capacity(Option<f64>),
    Directed(bool),
    State(Lock),
}

fn gone() -> InputError {
    InputError("That is no longer in the drawing.".into())
}

fn id_of(document: &Document, node: NodeIx) -> Result<String, InputError> {
    Ok(document.nodes.get(node.0).ok_or_else(gone)?.id.clone())
}

fn ends(document: &Document, from: NodeIx, to: NodeIx) -> Result<(String, String), InputError> {
    if from == to {
        return Err(InputError("The two ends must be different nodes.".into()));
    }
    Ok((id_of(document, from)?, id_of(document, to)?))
}

impl Edit {
    pub(super) fn apply(self, document: &mut Document) -> Result<Option<String>, InputError> {
        match self {
            Self::Replace(other) => *document = Rc::unwrap_or_clone(other),
            Self::Rename(name) => document.name = name,
            Self::SetKind(kind) => document.problem = kind,
            Self::SwitchKind(name) => return kinds::switch(document, name),
            Self::SetDistance(distance) => set_distance(document, distance),
            Self::SetRouting(routing) => {
                document.routing = routing.unwrap_or(document.routing);
                return Self::Count(Feature::Congestion, routing.is_some()).apply(document);
            }
            Self::Count(feature, counts) => {
                document.ignore.retain(|&other| other != feature);
                document.ignore.extend((!counts).then_some(feature));
            }
            Self::SetBackdrop(backdrop) => document.backdrop = backdrop,
            Self::AddNode(position) => add_node(document, new_node(document, position)),
            Self::SetNode(node, field) => set_node(document, node, field)?,
            Self::AddArc(from, to) => {
                let (from, to) = ends(document, from, to)?;
                let note = travel_along_arcs(document);
                document.arcs.push(Arc::new(from, to));
                name_parallel_arcs(&mut document.arcs);
                return Ok(note);
            }
            Self::SetArc(arc, field) => set_arc(document, arc, field)?,
            Self::Delete(elements) => references::delete(document, &elements),
            Self::AddFlow(from, to) => {
                let (from, to) = ends(document, from, to)?;
                add_flow(document, Flow { from, to, amount: 1.0 });
            }
            Self::Insert(part) => {
                let note = (!part.arcs.is_empty()).then(|| travel_along_arcs(document));
                parts::insert(document, &part)?;
                return Ok(note.flatten());
            }
            Self::SetFlows(flows) => document.flows = flows,
            Self::SetRules(rules) => document.rules = rules,
            Self::Connect { nodes, nearest } => {
                let note = travel_along_arcs(document);
                connect::nearest(document, &nodes, nearest)?;
                return Ok(note);
            }
            Self::Batch(edits) => {
                return edits
                    .into_iter()
                    .try_fold(None, |note, edit| Ok(edit.apply(document)?.or(note)));
            }
        }
        Ok(None)
    }
}

fn new_node(document: &Document, [x, y]: [f64; 2]) -> Node {
    let mut node = Node::at(references::fresh_node_id(document), x, y);
    // A site that costs nothing would always open, which is seldom what is meant.
    if let Some(last) = document.nodes.iter().rfind(|other| other.site) {
        (node.fixed_cost, node.capacity) = (last.fixed_cost, last.capacity);
    }
    node
}

pub(super) fn add_node(document: &mut Document, node: Node) {
    if let Distance::Table(table) = &mut document.distance {
        let table = Rc::make_mut(table);
        table.costs.iter_mut().for_each(|row| row.push(None));
        table.costs.push(table.sites.iter().map(|_| None).chain([Some(0.0)]).collect());
        table.customers.push(node.id.clone());
        table.sites.push(node.id.clone());
    }
    document.nodes.push(node);
}

fn set_node(document: &mut Document, index: NodeIx, field: NodeField) -> Result<(), InputError> {
    let node = document.nodes.get_mut(index.0).ok_or_else(gone)?;
    match field {
        NodeField::Id(id) => return references::rename_node(document, index, id.trim()),
        NodeField::Position([x, y]) => (node.x, node.y) = (Some(x), Some(y)),
        NodeField::Demand(demand) => node.demand = demand,
        NodeField::MaxDistance(limit) => node.max_distance = limit,
        NodeField::Group(group) => node.group = group.trim().into(),
        NodeField::Capacity(capacity) => node.capacity = capacity,
        NodeField::FixedCost(cost) => node.fixed_cost = cost,
        NodeField::Through(through) => node.through = through,
        NodeField::Site(site) => {
            node.site = site;
            node.state = if site { node.state } else { Lock::Free };
        }
        NodeField::State(state) => {
            node.state = state;
            node.site |= state == Lock::Open;
        }
    }
    Ok(())
}

fn set_arc(document: &mut Document, index: ArcIx, field: ArcField) -> Result<(), InputError> {
    let mut arc = document.arcs.get(index.0).ok_or_else(gone)?.clone();
    let names = references::arc_names(document);
    let moved = matches!(field, ArcField::Ends(..));
    match field {
        ArcField::Id(id) => arc.id = id.map(|id| id.trim().to_owned()).filter(|id| !id.is_empty()),
        ArcField::Ends(from, to) => (arc.from, arc.to) = ends(document, from, to)?,
        ArcField::Cost(cost) => arc.cost = cost,
        ArcField::Capacity(capacity) => arc.capacity = capacity,
        ArcField::FixedCost(cost) => arc.fixed_cost = cost,
        ArcField::Congestion(congestion) => arc.congestion = congestion,
        ArcField::Directed(directed) => arc.directed = directed,
        ArcField::State(state) => arc.state = state,
    }
    document.arcs[index.0] = arc;
    if moved {
        name_parallel_arcs(&mut document.arcs);
    }
    references::follow_arcs(document, &names);
    Ok(())
}

/// An arc's length in kilometres is written down before the globe is left, or it would be degrees.
fn set_distance(document: &mut Document, distance: Distance) {
    if (&document.distance, &distance) == (&Distance::GreatCircle, &Distance::Network) {
        let place = |id: &String| document.nodes.iter().find(|node| node.id == *id)?.position();
        for arc in &mut document.arcs {
            let ends = arc.cost.is_none().then(|| place(&arc.from).zip(place(&arc.to))).flatten();
            arc.cost = ends.map(|(a, b)| Distance::GreatCircle.arc_length(a, b)).or(arc.cost);
        }
    }
    document.distance = distance;
}

pub(super) fn measure_along_arcs(document: &mut Document) -> String {
    set_distance(document, Distance::Network);
    let menu = kinds::label(&document.problem);
    format!("Customers now travel along the arcs. The {menu} menu can go back to straight lines.")
}

/// The first arc drawn among straight-line distances would otherwise change nothing.
fn travel_along_arcs(document: &mut Document) -> Option<String> {
    let is_first = document.reads(Data::Customers) && document.arcs.is_empty();
    (is_first && document.distance == Distance::Euclidean).then(|| measure_along_arcs(document))
}

fn add_flow(document: &mut Document, flow: Flow) {
    match &mut document.flows {
        Flows::AllPairs => document.flows = Flows::Listed(vec![flow]),
        Flows::Listed(flows)
            if flows.iter().any(|it| (&it.from, &it.to) == (&flow.from, &flow.to)) => {}
        Flows::Listed(flows) => flows.push(flow),
    }
}
