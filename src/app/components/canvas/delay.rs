//! The inspector's fields for an arc's congestion, with its curve.

use super::inspector::shared;
use crate::app::components::prelude::*;
use crate::app::editor::ArcField;
use crate::model::{ArcIx, Congestion, Curve};
use crate::present::traffic::formula;

/// The sketch's size, and how many straight pieces make its curve.
const SIZE: [f64; 2] = [64.0, 30.0];
const PIECES: usize = 16;

pub fn fields(store: &Store, arcs: &[ArcIx]) -> Html {
    let drawing = store.state.drawing();
    let own: Vec<(ArcIx, Option<Congestion>)> =
        arcs.iter().map(|&arc| (arc, drawing.document.arcs[arc.0].congestion)).collect();
    let shared =
        |field: fn(Congestion) -> f64| shared(own.iter().map(|it| it.1.map(field))).flatten();
    // Each arc keeps its other two numbers. A delay of 0 is no congestion at all.
    let sets = |set: fn(&mut Congestion, f64)| {
        let own = own.clone();
        store.edits(move |value: f64| {
            let edit = |&(arc, congestion): &(ArcIx, Option<Congestion>)| {
                let mut congestion = congestion.unwrap_or(Congestion::NONE);
                set(&mut congestion, value);
                let congestion = (congestion.delay > 0.0).then_some(congestion);
                Edit::SetArc(arc, ArcField::Congestion(congestion))
            };
            Edit::Batch(own.iter().map(edit).collect())
        })
    };
    let set_delay = sets(|own, delay| own.delay = delay);
    html! {
        <>
            <NumberField label="Delay" value={shared(|own| own.delay)} placeholder="none"
                on_clear={set_delay.reform(|()| 0.0)} on_change={set_delay.clone()} />
            if own.iter().any(|arc| arc.1.is_some()) {
                <NumberField label="At a flow of" value={shared(|own| own.at)} on_change={sets(|own, at| own.at = at)} />
                <NumberField label="Power" value={shared(|own| own.power)} on_change={sets(|own, power| own.power = power)} />
            }
            if let [(arc, congestion @ Some(_))] = own[..] {
                {sketch(Curve::new(drawing.network.arcs[arc.0].cost, congestion))}
            }
        </>
    }
}

/// The cost of a unit of flow, up to half again the flow at which the delay is given.
fn sketch(curve: Curve) -> Html {
    let ([width, height], end) = (SIZE, 1.5 * curve.congestion.at);
    let point = |piece: usize| {
        let share = piece as f64 / PIECES as f64;
        let rise = curve.unit_cost(share * end) / curve.unit_cost(end);
        format!("{:.1},{:.1} ", share * width, height - rise * (height - 1.0))
    };
    let text = formula(curve.free, Some(curve.congestion));
    html! {
        <span class="delay-curve">
            <svg width={width.to_string()} height={height.to_string()} role="img" aria-label="The cost against the flow">
                <polyline points={(0..=PIECES).map(point).collect::<String>()} />
            </svg>
            {text}
        </span>
    }
}
