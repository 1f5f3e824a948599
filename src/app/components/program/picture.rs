//! The value function of one integer variable, or the lattice of two, and the core point's sliders.

use crate::app::components::prelude::*;
use crate::app::worker::queries::formulations::{SurveyValues, TightCuts};
use crate::present::explain::{figure, program};
use crate::present::playback::Step;
use crate::present::scene::chart::views::lattice::lattice;
use crate::present::scene::chart::views::program::{Subject, value_function};
use crate::solver::cuts::{CutRule, move_core_point};
use crate::solver::formulations::ValueFunction;
use crate::solver::{Method, named_values};

#[component]
pub fn Picture() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let is_sound = state.drawing().problem().is_some();
    let function = use_query(is_sound.then_some(SurveyValues));
    let is_choosing = moment.step() == Some(Step::Duals) && moment.space().variables.len() == 1;
    let tight = use_query(moment.design().filter(|_| is_choosing).map(|y| TightCuts(y.to_vec())));
    let function = match function {
        Asked::Ready(function) => function,
        Asked::Failed(reason) => {
            return html! { <div class="picture"><p class="hint">{reason}</p></div> };
        }
        _ => return html! { <div class="picture" /> },
    };
    let tight = tight.so_far().map_or(&[][..], |cuts| cuts);
    let is_pareto =
        state.settings.rule == CutRule::Pareto && state.settings.method == Method::Classic;
    let first = first_core_point(&store, &function);
    let current = moment.iteration().and_then(|now| now.core_point.as_ref());
    let core_point = current.map_or(&first[..], |core| &core.values);
    let subject =
        Subject { moment, function: &function, core_point: is_pareto.then_some(core_point) };
    let (name, chart) = match function.window.len() {
        1 => ("value-function", value_function(subject, tight)),
        _ => ("lattice", lattice(subject)),
    };
    let tie = program::tie(moment, tight, core_point);
    html! {
        <div class="picture" role="group" aria-label="The designs and the cuts" tabindex="0">
            <Plot chart={Rc::new(chart)} {name} height={380} hint="Point at a design to see its value." />
            if is_pareto { {for (0..first.len()).map(|choice| slider(&store, &function, &first, choice))} }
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
    let point = point.to_vec();
    let oninput = store.callback(move |event: InputEvent| {
        let target = browser::value_of(&event).parse().unwrap_or(value);
        Action::DragCorePoint(named_values(
            &space,
            &move_core_point(&space, &point, choice, target),
        ))
    });
    html! {
        if low < high {
            <label class="slider">
                <span>{label}</span>
                <input type="range" min={low.to_string()} max={high.to_string()} step="0.1"
                    value={value.to_string()} {oninput} />
                <span aria-hidden="true">{figure(value)}</span>
            </label>
        }
    }
}
