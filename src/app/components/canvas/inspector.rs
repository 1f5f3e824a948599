//! The properties of what is selected.

use crate::app::components::prelude::*;
use crate::app::editor::{ArcField, NodeField};
use crate::app::input::change_flows;
use crate::app::input::clipboard::duplicate;
use crate::model::number;
use crate::model::{ArcIx, Data, Element, Flows, Lock, NodeIx};

const LOCKS: [Lock; 3] = [Lock::Free, Lock::Open, Lock::Closed];

/// A handler that sets one field of every selected node, or arc, as one edit.
fn for_each<I: Copy + 'static, F: Clone + 'static, E: 'static>(
    store: &Store,
    items: &[I],
    set: fn(I, F) -> Edit,
    field: impl Fn(E) -> F + 'static,
) -> Callback<E> {
    let items = items.to_vec();
    store.edits(move |event| {
        let field = field(event);
        Edit::Batch(items.iter().map(|&item| set(item, field.clone())).collect())
    })
}

/// The value that they all have, if they do.
pub fn shared<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    values.next().filter(|first| values.all(|value| value == *first))
}

fn lock(state: Option<Lock>, on_change: Callback<Lock>) -> Html {
    let mut options: Vec<AttrValue> = ["Free", "Open", "Closed"].map(Into::into).to_vec();
    options.extend(state.is_none().then(|| "Mixed".into()));
    let chosen = LOCKS.iter().position(|&lock| Some(lock) == state).unwrap_or(LOCKS.len());
    let on_choose =
        move |index: usize| LOCKS.get(index).into_iter().for_each(|&it| on_change.emit(it));
    html! { <Select label="Lock" {options} {chosen} {on_choose} /> }
}

pub fn selection(store: &Store) -> Option<Html> {
    let selection = &store.state.focus.selection;
    let (nodes, arcs) = (store.state.selected_nodes(), store.state.selected_arcs());
    let fields = match (nodes.is_empty(), arcs.is_empty()) {
        (true, true) => return None,
        (false, true) => node_fields(store, &nodes),
        (true, false) => arc_fields(store, &arcs),
        (false, false) => html! {
            <>
                <div class="part" role="group" aria-label="Nodes"><p>{"Nodes"}</p>{node_fields(store, &nodes)}</div>
                <div class="part" role="group" aria-label="Arcs"><p>{"Arcs"}</p>{arc_fields(store, &arcs)}</div>
            </>
        },
    };
    let state = Rc::clone(&store.state);
    let copy = store.callback(move |_| duplicate(&state));
    Some(html! {
        <div key={format!("{:?}", selection.first())} class="inspector" role="group" aria-label="Selection">
            if selection.len() > 1 { <p>{format!("{} selected", selection.len())}</p> }
            {fields}
            if nodes.len() > 1 {
                <button class="small" title="A copy, with its arcs (Ctrl+D)" onclick={copy}>{"Duplicate"}</button>
            }
            <button class="small" onclick={store.sends(Action::Edit(Edit::Delete(selection.clone())))}>{"Delete"}</button>
        </div>
    })
}

fn node_fields(store: &Store, nodes: &[NodeIx]) -> Html {
    let (document, set) = (store.state.document(), Edit::SetNode);
    let (state, each) = (&store.state, || nodes.iter().map(|node| &document.nodes[node.0]));
    let connect = Edit::Connect { nodes: nodes.to_vec(), nearest: nodes.len() - 1 };
    html! {
        <>
            if nodes.len() == 1 {
                <TextField label="Name" value={document.nodes[nodes[0].0].id.clone()} on_change={for_each(store, nodes, set, NodeField::Id)} />
            }
            if state.reads(Data::Customers) {
                <NumberField label="Demand" value={shared(each().map(|node| node.demand))}
                    among_thousands={number::are_in_thousands(document.nodes.iter().map(|node| node.demand))}
                    on_change={for_each(store, nodes, set, NodeField::Demand)} />
                if document.max_distance.is_some() || document.nodes.iter().any(|node| node.max_distance.is_some()) {
                    <NumberField label="Served within" value={shared(each().map(|node| node.max_distance)).flatten()}
                        placeholder={document.max_distance.map(|limit| AttrValue::from(number::short(limit)))}
                        on_change={for_each(store, nodes, set, |limit| NodeField::MaxDistance(Some(limit)))}
                        on_clear={for_each(store, nodes, set, |()| NodeField::MaxDistance(None))} />
                }
            }
            if state.reads(Data::SiteCosts) {
                <NumberField label="Fixed cost" value={shared(each().map(|node| node.fixed_cost))}
                    among_thousands={number::are_in_thousands(document.nodes.iter().map(|node| node.fixed_cost))}
                    on_change={for_each(store, nodes, set, NodeField::FixedCost)} />
            }
            if state.reads(Data::Sites) && each().any(|node| node.site) {
                <NumberField label="Capacity" value={shared(each().map(|node| node.capacity)).flatten()} placeholder={AttrValue::Static("none")}
                    on_change={for_each(store, nodes, set, |capacity| NodeField::Capacity(Some(capacity)))}
                    on_clear={for_each(store, nodes, set, |()| NodeField::Capacity(None))} />
            }
            if state.reads(Data::Sites) {
                {lock(shared(each().map(|node| node.state)), for_each(store, nodes, set, NodeField::State))}
                <Checkbox label="Site" checked={each().all(|node| node.site)} on_change={for_each(store, nodes, set, NodeField::Site)} />
            }
            if nodes.len() > 1 || !document.groups().is_empty() {
                <TextField label="Group" value={shared(each().map(|node| node.group.clone())).unwrap_or_default()}
                    on_change={for_each(store, nodes, set, NodeField::Group)} />
            }
            if state.reads(Data::Flows) || each().any(|node| !node.through) {
                <Checkbox label="Through" checked={each().all(|node| node.through)} on_change={for_each(store, nodes, set, NodeField::Through)} />
            }
            if nodes.len() > 1 {
                <button class="small" title="An arc between each two of these nodes" onclick={store.sends(Action::Edit(connect))}>{"Join"}</button>
            }
        </>
    }
}

fn arc_fields(store: &Store, arcs: &[ArcIx]) -> Html {
    let (drawing, set) = (store.state.drawing(), Edit::SetArc);
    let each = || arcs.iter().map(|arc| &drawing.document.arcs[arc.0]);
    let first = &drawing.network.arcs[arcs[0].0];
    // An empty field means the default, which shows faintly in it.
    let default = |value: f64| (arcs.len() == 1).then(|| AttrValue::from(number::short(value)));
    let (from, to) = (first.from, first.to);
    let parallel = vec![
        Action::Edit(Edit::AddArc(from, to)),
        Action::Select(vec![Element::Arc(ArcIx(drawing.network.arcs.len()))]),
    ];
    html! {
        <>
            <NumberField label="Cost" value={shared(each().map(|arc| arc.cost)).flatten()} placeholder={default(first.cost)}
                on_change={for_each(store, arcs, set, |cost| ArcField::Cost(Some(cost)))}
                on_clear={for_each(store, arcs, set, |()| ArcField::Cost(None))} />
            if drawing.document.reads(Data::Flows) { {super::delay::fields(store, arcs)} }
            if drawing.document.reads(Data::ArcCosts) {
                <NumberField label="Fixed cost" value={shared(each().map(|arc| arc.fixed_cost)).flatten()} placeholder={default(first.fixed_cost)}
                    on_change={for_each(store, arcs, set, |cost| ArcField::FixedCost(Some(cost)))}
                    on_clear={for_each(store, arcs, set, |()| ArcField::FixedCost(None))} />
            }
            if drawing.document.reads(Data::Flows) {
                <NumberField label="Capacity" value={shared(each().map(|arc| arc.capacity)).flatten()} placeholder={AttrValue::Static("none")}
                    on_change={for_each(store, arcs, set, |capacity| ArcField::Capacity(Some(capacity)))}
                    on_clear={for_each(store, arcs, set, |()| ArcField::Capacity(None))} />
            }
            {lock(shared(each().map(|arc| arc.state)), for_each(store, arcs, set, ArcField::State))}
            <Checkbox label="One-way" checked={each().all(|arc| arc.directed)} on_change={for_each(store, arcs, set, ArcField::Directed)} />
            if arcs.len() == 1 && first.directed {
                <button class="small" onclick={store.sends(Action::Edit(set(arcs[0], ArcField::Ends(to, from))))}>{"Reverse"}</button>
            }
            if arcs.len() == 1 {
                <button class="small" title="Add another arc with the same ends" onclick={store.sends(Action::Batch(parallel))}>{"Parallel"}</button>
            }
        </>
    }
}

pub fn flow(store: &Store, index: usize) -> Option<Html> {
    let Flows::Listed(flows) = &store.state.document().flows else { return None };
    let (flow, state) = (flows.get(index)?, store.state.clone());
    let removal = change_flows(&state, |flows| flows.retain(|other| other != flow));
    let on_change =
        store.edits(move |amount| change_flows(&state, |flows| flows[index].amount = amount));
    Some(html! {
        <div class="inspector" role="group" aria-label="Selected flow">
            <p>{format!("{} → {}", flow.from, flow.to)}</p>
            <NumberField label="Amount" value={flow.amount} {on_change}
                among_thousands={number::are_in_thousands(flows.iter().map(|flow| flow.amount))} />
            <button class="small" onclick={store.sends(Action::Edit(removal))}>{"Delete"}</button>
        </div>
    })
}
