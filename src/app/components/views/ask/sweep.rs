//! The optimum against one parameter. A point loads its design.

use crate::app::components::downloads::save_table;
use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::Sweep;
use crate::model::Data;
use crate::model::number::Expected;
use crate::present::analysis::sweep::{self, Parameter, Point};
use crate::present::analysis::{Measure, exactly, figure};

#[component]
pub fn CostChart() -> Html {
    let (store, chosen) = (use_store(), use_state_eq(|| 0));
    let all = Parameter::all(store.state.document());
    let place = (*chosen).min(all.len() - 1);
    let options: Vec<AttrValue> = all.iter().map(|parameter| parameter.name().into()).collect();
    html! {
        <>
        <Against key={all[place].name()} parameter={all[place]}>
            if all.len() > 1 { <Select label="Against" {options} chosen={place} on_choose={sets(&chosen)} /> }
        </Against>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    parameter: Parameter,
    /// The choice of another parameter.
    children: Html,
}

#[component]
fn Against(props: &Props) -> Html {
    let store = use_store();
    let (drawing, document) = (store.state.drawing(), store.state.document());
    let (parameter, units, state) =
        (props.parameter, document.units.clone(), Rc::clone(&store.state));
    let range = use_state_eq(|| parameter.usual_range(document, &drawing.network));
    let picked = use_state_eq(|| None::<f64>);
    let asked = use_query(Some(Sweep(parameter, *range)));
    let points = asked.so_far().cloned().unwrap_or_default();
    let placed: Vec<Point> =
        points.iter().filter(|it| it.solved.design.is_some()).cloned().collect();
    let selected = placed.iter().position(|point| Some(point.value) == *picked);
    let selected = selected.filter(|_| store.state.focus.preview.is_some());
    let pick = store.callback(move |point: Point| {
        picked.set(Some(point.value));
        super::preview(&point.solved, &units, &parameter.at(point.value), Vec::new())
    });
    let end = |label: &'static str, end: usize| {
        let most = drawing.network.choices.len().max(1) as u32;
        let expected =
            if parameter.is_count() { Expected::Count(1, most) } else { Expected::Amount };
        let on_change = updates(&range, move |range, value| range[end] = value);
        html! { <NumberField {label} value={range[end]} {expected} {on_change} /> }
    };
    let hint = match &asked {
        Asked::Failed(message) => message.clone(),
        Asked::Ready(_) if placed.is_empty() => "No value in this range has a design.".into(),
        Asked::Ready(_) => "Choose a point to see its design.".into(),
        _ => format!("Solved {} of {}…", points.len(), parameter.values(*range).len()),
    };
    let save = {
        let (state, points) = (Rc::clone(&store.state), Rc::clone(&points));
        move |_| {
            save_table(&state, &sweep::table(parameter, &state.drawing().network.space, &points))
        }
    };
    let adopt = selected.map(|place| {
        let (document, value) = (Rc::clone(document), placed[place].value);
        let onclick = store.edits(move |_| Edit::Replace(parameter.set(&document, value).into()));
        html! {
            <div class="row">
                <button class="small" {onclick}>{format!("Use {}", parameter.at(value))}</button>
                <button class="small" onclick={store.sends(Action::Preview(None))}>{"Back to the run"}</button>
            </div>
        }
    });
    let chart = Rc::new(parameter.chart(document, &drawing.network.space, *range, &points));
    html! {
        <>
            <div class="row">{props.children.clone()}{end("From", 0)}{end("to", 1)}</div>
            <Plot {chart} name="cost" {selected} {hint} on_pick={pick.reform(move |place: usize| placed[place].clone())} />
            {adopt}
            {table(&state, parameter, &points, &pick)}
            if matches!(asked, Asked::Ready(_)) {
                <div><button class="link" onclick={save}>{"Download as CSV"}</button></div>
            }
        </>
    }
}

fn table(state: &State, parameter: Parameter, points: &[Point], pick: &Callback<Point>) -> Html {
    let (units, space) = (&state.document().units, &state.drawing().network.space);
    let row = |(index, point): (usize, &Point)| {
        let before = index.checked_sub(1).map_or(f64::INFINITY, |it| points[it].solved.cost);
        let (label, picked) = (format!("Show {}", parameter.at(point.value)), point.clone());
        html! {
            <tr key={index}>
                <th scope="row">{figure(point.value)}if state.reads(Data::Sites) { <small>{point.solved.open(space).join(", ")}</small> }</th>
                <td class="numeric" title={exactly(point.solved.cost)}>{point.solved.verdict(units)}</td>
                <td class="numeric">{Measure::Money.excess(point.solved.cost, before, units)}</td>
                <td class="numeric">
                    if point.solved.design.is_some() {
                        <button class="link" aria-label={label} onclick={pick.reform(move |_| picked.clone())}>{"Show"}</button>
                    }
                </td>
            </tr>
        }
    };
    html! {
        <table class="plain" aria-label={format!("Cost against {}", parameter.name())}>
            {super::head(parameter.name(), "Change")}
            <tbody>{for points.iter().enumerate().map(row)}</tbody>
        </table>
    }
}
