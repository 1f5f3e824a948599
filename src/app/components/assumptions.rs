//! The fields that turn distances into money and put limits on a design.

use super::prelude::*;
use crate::model::number::Expected;
use crate::model::{Data, Distance, Document, SiteLimits, Units, limits};
use crate::present::analysis::Measure;

/// A handler that changes the document as it is when the event comes.
pub fn changes<E: 'static>(
    store: &Store,
    change: impl Fn(&mut Document, E) + 'static,
) -> Callback<E> {
    store.on(move |store, event| {
        let mut document = Document::clone(store.latest().document());
        change(&mut document, event);
        store.send(Action::Edit(Edit::Replace(Rc::new(document))));
    })
}

#[component]
pub fn Assumptions() -> Html {
    let store = use_store();
    let (document, units) = (store.state.document(), &store.state.document().units);
    let has_detour = match document.distance {
        Distance::Network | Distance::Table(_) => {
            document.arcs.iter().any(|arc| arc.cost.is_none())
        }
        _ => true,
    };
    let sites = |label: &'static str, limit: fn(&mut SiteLimits) -> &mut Option<usize>| {
        let set = changes(&store, move |document, count: Option<f64>| {
            let mut limits = document.problem.site_limits().unwrap_or_default();
            *limit(&mut limits) = count.map(|count| count as usize);
            document.problem = document.problem.with_site_limits(limits);
        });
        document.problem.site_limits().map(|mut limits| html! {
            <NumberField {label} value={limit(&mut limits).map(|count| count as f64)} placeholder="any"
                expected={Expected::Count(0, limits::NODES as u32)} on_change={set.reform(Some)} on_clear={set.reform(|()| None)} />
        })
    };
    let reach = changes(&store, |document, limit| document.max_distance = limit);
    html! {
        <div class="assumptions" role="group" aria-label="Assumptions">
            <NumberField label={rate_label(units)} value={document.rate} on_change={changes(&store, |it, rate| it.rate = rate)} />
            if has_detour {
                <NumberField label="Road ÷ straight line" value={document.detour}
                    on_change={changes(&store, |it, detour| it.detour = detour)} />
            }
            if document.reads(Data::Customers) {
                <NumberField label={Measure::Distance.heading("Serve within", units)} value={document.max_distance} placeholder="any"
                    on_change={reach.reform(Some)} on_clear={reach.reform(|()| None)} />
            }
            {sites("Least sites", |limits| &mut limits.min_sites)}
            {sites("Most sites", |limits| &mut limits.max_sites)}
        </div>
    }
}

fn rate_label(units: &Units) -> String {
    match [&units.money, &units.distance] {
        [money, distance] if !money.is_empty() && !distance.is_empty() => {
            format!("Rate, {money} per unit-{distance}")
        }
        _ => "Transport rate".into(),
    }
}

#[component]
pub fn UnitFields() -> Html {
    let store = use_store();
    let field =
        |label: &'static str, placeholder: &'static str, unit: fn(&mut Units) -> &mut String| {
            let value = unit(&mut store.state.document().units.clone()).clone();
            let on_change =
                changes(&store, move |it, text: String| *unit(&mut it.units) = text.trim().into());
            html! { <TextField {label} {placeholder} {value} {on_change} /> }
        };
    html! {
        <div class="assumptions" role="group" aria-label="Units">
            {field("Money in", "such as £", |units| &mut units.money)}
            {field("Demand in", "such as t", |units| &mut units.demand)}
            {field("Distance in", "such as km", |units| &mut units.distance)}
        </div>
    }
}
