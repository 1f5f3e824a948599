//! The value function along one or two of the master's variables, and the core point's sliders.

use crate::app::components::prelude::*;
use crate::app::components::study::use_lasting;
use crate::app::input::drag_core;
use crate::app::worker::queries::formulations::{SurveyValues, TightCuts};
use crate::present::explain::{figure, program};
use crate::present::playback::Step;
use crate::present::scene::chart::views::program::Subject;
use crate::solver::Method;
use crate::solver::cuts::CutRule;
use crate::solver::family::mip::{Slice, ValueFunction};
use crate::teach::design_in_hand;

#[component]
pub fn Picture() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let (variables, picked) = (&moment.space().variables, use_state_eq(Vec::<usize>::new));
    let mut slice = Slice::usual(variables.len(), design_in_hand(&moment));
    if variables.len() > 2 && !picked.is_empty() && picked.iter().all(|&it| it < variables.len()) {
        slice.axes.clone_from(&picked);
    }
    let asked = use_query(state.drawing().problem().map(|_| SurveyValues(slice.clone())));
    let function = use_lasting(&asked).filter(|it| it.slice.through.len() == variables.len());
    let is_choosing = moment.step() == Some(Step::Duals) && slice.axes.len() == 1;
    let tight = use_query(
        moment.design().filter(|_| is_choosing).map(|y| TightCuts(y.to_vec(), slice.axes[0])),
    );
    let function = match (function, asked) {
        (_, Asked::Failed(reason)) => {
            return html! { <div class="picture"><p class="hint">{reason}</p></div> };
        }
        (Some(function), _) => function,
        _ => return html! { <div class="picture" /> },
    };
    let tight = tight.so_far().map_or(&[][..], |cuts| cuts);
    let is_pareto = state.settings.rule == CutRule::Pareto
        && state.settings.method == Method::Classic
        && variables.len() <= 2;
    let first = first_core_point(&store, &function);
    let current = moment.iteration().and_then(|now| now.core_point.as_ref());
    let core_point = current.map_or(&first[..], |core| &core.values);
    let (name, chart) =
        Subject { moment, function: &function, core_point: is_pareto.then_some(core_point) }
            .chart(tight);
    let tie = program::tie(moment, if is_pareto { tight } else { &[] }, core_point);
    let names: Vec<AttrValue> = variables.iter().map(|y| y.name.clone().into()).collect();
    let (across, up) = (slice.axes.first().copied().unwrap_or(0), slice.axes.get(1).copied());
    let axes = |across: usize, up: Option<usize>| {
        [across].into_iter().chain(up.filter(|&up| up != across)).collect::<Vec<_>>()
    };
    html! {
        <div class="picture" role="group" aria-label="The designs and the cuts" tabindex="0">
            <Plot chart={Rc::new(chart)} {name} height={if state.presenting { 270 } else { 380 }} hint="Point at a design to see its value." />
            if is_pareto { {for (0..first.len()).map(|choice| slider(&store, &function, &first, choice))} }
            if variables.len() > 2 {
                <div class="row slice">
                    <Select label="A slice through this design, along" options={names.clone()} chosen={across}
                        on_choose={sets(&picked).reform(move |across| axes(across, up))} />
                    <Select label="and" options={["nothing else".into()].into_iter().chain(names).collect::<Vec<_>>()} chosen={up.map_or(0, |up| up + 1)}
                        on_choose={sets(&picked).reform(move |at: usize| axes(across, at.checked_sub(1)))} />
                </div>
            }
            if !tie.is_empty() { <p class="tie"><Words prose={tie} /></p> }
        </div>
    }
}

/// The settings' core point, with the default's values for what it leaves out.
fn first_core_point(store: &Store, function: &ValueFunction) -> Vec<f64> {
    let mut point = function.core_point.clone();
    for (name, value) in store.state.settings.core.iter().flatten() {
        if let Some(choice) = store.state.moment().space().choice_named(name) {
            point[choice] = *value;
        }
    }
    point
}

fn slider(store: &Store, function: &ValueFunction, point: &[f64], choice: usize) -> Html {
    let (space, [low, high]) = (store.state.moment().space().clone(), function.window[choice]);
    let (label, value) = (format!("Core point, {}", space.variables[choice].name), point[choice]);
    let (point, is_continuous) = (point.to_vec(), !space.variables[choice].integer);
    let oninput = store.callback(move |event: InputEvent| {
        let target = browser::value_of(&event).parse().unwrap_or(value);
        drag_core(&space, &point, choice, target)
    });
    html! {
        if low < high {
            <label class="slider">
                <span>{label}</span>
                <input type="range" min={low.to_string()} max={high.to_string()} step={if is_continuous { "any" } else { "0.1" }}
                    value={value.to_string()} {oninput} />
                <span aria-hidden="true">{figure(value)}</span>
            </label>
        }
    }
}
