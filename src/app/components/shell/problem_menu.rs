//! The kind of problem, and the numbers that belong to it as a whole.

use crate::app::components::assumptions::{Assumptions, changes};
use crate::app::components::prelude::*;
use crate::app::editor::KINDS;
use crate::formats::examples::Family;
use crate::model::number::Expected;
use crate::model::{Data, Distance, Flows, Kind, limits};

#[component]
pub fn ProblemControls() -> Html {
    let store = use_store();
    let kind = &store.state.document().problem;
    let Some(current) = KINDS.iter().find(|it| it.0 == kind.name()) else {
        return html! { <div class="problem"><span class="tag">{"Mixed-integer program"}</span></div> };
    };
    let item = |&(name, label, question): &(&'static str, &'static str, &'static str)| {
        html! {
            <button class="item" aria-current={(name == current.0).then_some("true")}
                onclick={store.sends(Action::Edit(Edit::SwitchKind(name)))}>
                {label}<small>{question}</small>
            </button>
        }
    };
    html! {
        <div class="problem" role="group" aria-label="Problem">
            <Menu label={current.1}>
                {for KINDS.iter().map(item)}
                <button class="item" onclick={crate::app::components::program::open_as_mip(&store)}>
                    {"Mixed-integer program"}<small>{"Open this network's whole model, as text to edit"}</small>
                </button>
                <hr />
                <div class="form">{details(&store)}<Assumptions /></div>
            </Menu>
            {parameter(&store)}
            if store.state.document().has_capacities() {
                <Checkbox label="Capacities" checked={store.state.document().class().capacities}
                    on_change={store.edits(|counts| Edit::Count(crate::model::Feature::Capacities, counts))} />
            }
            {family_size(&store).unwrap_or_default()}
        </div>
    }
}

fn parameter(store: &Store) -> Html {
    let document = store.state.document();
    match document.problem {
        Kind::PMedian { p } => html! {
            <NumberField class="chip" label="p =" value={p as f64} expected={Expected::Count(1, limits::NODES as u32)}
                on_change={store.edits(|p: f64| Edit::SetKind(Kind::PMedian { p: p as usize }))} />
        },
        Kind::OptimalNetwork { budget } => html! {
            <NumberField class="chip long" label="Budget" value={budget}
                on_change={store.edits(|budget| Edit::SetKind(Kind::OptimalNetwork { budget }))} />
        },
        _ => html! {},
    }
}

/// The thesis's examples that come in every size have a control for it, until they are edited.
fn family_size(store: &Store) -> Option<Html> {
    let (family, size) = Family::of(store.state.document())?;
    let resize = move |size: f64| Edit::Replace(Rc::new((family.make)(size as usize)));
    Some(html! {
        <NumberField class="chip" label={family.label} value={size as f64} expected={family.sizes}
            on_change={store.edits(resize)} />
    })
}

fn details(store: &Store) -> Html {
    let document = store.state.document();
    if store.state.reads(Data::Customers) {
        return distance(store);
    }
    let set_all_pairs =
        |all| Edit::SetFlows(if all { Flows::AllPairs } else { Flows::Listed(Vec::new()) });
    html! {
        <>
            <Checkbox label="One unit flows between every pair of nodes"
                checked={document.flows == Flows::AllPairs} on_change={store.edits(set_all_pairs)} />
            if store.state.reads(Data::ArcCosts) {
                <NumberField label="Fixed cost ÷ cost, for arcs without their own"
                    value={document.fixed_cost_factor} on_change={changes(store, |it, factor| it.fixed_cost_factor = factor)} />
            }
        </>
    }
}

fn distance(store: &Store) -> Html {
    let current = &store.state.document().distance;
    let mut offered = vec![Distance::Network, Distance::Euclidean, Distance::GreatCircle];
    let chosen = offered.iter().position(|it| it == current).unwrap_or_else(|| {
        offered.push(current.clone());
        offered.len() - 1
    });
    let name = |distance: &Distance| {
        AttrValue::Static(match distance {
            Distance::Network => "Along the arcs",
            Distance::Euclidean => "In a straight line",
            Distance::GreatCircle => "Over the globe",
            Distance::EuclideanFloor => "In a straight line, rounded down",
            Distance::PseudoEuclidean => "TSPLIB's ATT",
            Distance::Table(_) => "From the cost table",
        })
    };
    let options: Vec<_> = offered.iter().map(name).collect();
    let on_choose = store.edits(move |index: usize| Edit::SetDistance(offered[index].clone()));
    html! { <Select label="Distance" {options} {chosen} {on_choose} /> }
}
