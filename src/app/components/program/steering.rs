//! Steering a `mip`'s run to match a worked example: its designs, its floor and its duals.

use crate::app::components::prelude::*;
use crate::app::worker::queries::formulations::OptimalDuals;
use crate::model::InputError;
use crate::model::number::Expected;
use crate::present::explain::names::Names;
use crate::present::explain::program::Part;
use crate::present::explain::{Prose, figure, say};
use crate::present::playback::{Position, Step};
use crate::present::scene::chart::views::dual::polyhedron;
use crate::solver::family::mip::Statement;
use crate::solver::{Floor, Method, NamedValues, Settings, design_from};
use crate::teach::lessons::named_values;

#[component]
pub fn Steering() -> Html {
    let store = use_store();
    let (state, settings) = (&store.state, &store.state.settings);
    let Some(problem) = state.drawing().problem().filter(|it| !it.space.variables.is_empty())
    else {
        return html! {};
    };
    let iteration = state.next_iteration();
    let given = settings.proposals.iter().find(|it| it.0 == iteration).map(|it| &it.1);
    let written = |values: &NamedValues| {
        let terms = values.iter().map(|it| format!("{} = {}", it.0, figure(it.1)));
        terms.collect::<Vec<_>>().join(", ")
    };
    let propose = {
        let (problem, settings) = (Rc::clone(problem), Rc::clone(settings));
        store.callback(move |text: String| {
            let mut settings = Settings { method: Method::Classic, ..Settings::clone(&settings) };
            settings.proposals.retain(|earlier| earlier.0 < iteration);
            settings.duals.retain(|earlier| earlier.0 < iteration);
            let values = named_values(&text).map_err(InputError);
            let allowed = |values: NamedValues| {
                design_from(&problem, &problem.space, &values, "That design").map(|_| values)
            };
            match values.and_then(allowed) {
                _ if text.trim().is_empty() => {}
                Ok(values) => settings.proposals.push((iteration, values)),
                Err(error) => return Action::Alert(error.0),
            }
            let there = Action::GoTo(Position::At { iteration, step: Step::Propose });
            Action::Batch(vec![Action::Dismiss, Action::Configure(settings.into()), there])
        })
    };
    let sign = Names(state.moment()).sign();
    let floors = [
        "The usual".into(),
        "Nothing".into(),
        if sign > 0.0 { "A lower limit" } else { "An upper limit" }.into(),
    ];
    let (chosen, limit) = match settings.floor {
        Floor::Usual => (0, None),
        Floor::None => (1, None),
        Floor::At(floor) => (2, Some(sign * floor + 0.0)),
    };
    html! {
        <details class="steering">
            <summary>{"Steer the run, or be the master"}</summary>
            <div class="form">
                <TextField label={if iteration == 0 { "First design".into() } else { format!("Design of iteration {}", iteration + 1) }}
                    value={given.map(written).unwrap_or_default()} placeholder={format!("{} = 1, …", problem.space.variables[0].name)} on_change={propose} />
                <Select label="Known of θ before any cut" options={Vec::from(floors)} {chosen}
                    on_choose={store.configures(|it, at: usize| it.floor = [Floor::Usual, Floor::None, Floor::At(0.0)][at])} />
                if limit.is_some() {
                    <NumberField label="The limit" value={limit} expected={Expected::Signed}
                        on_change={store.configures(move |it, limit: f64| it.floor = Floor::At(sign * limit))} />
                }
                if state.drawing().block_count() > 1 {
                    <Checkbox label="One cut for each block" checked={settings.multi_cut} on_change={store.configures(|it, many| it.multi_cut = many)} />
                }
            </div>
        </details>
    }
}

/// The followed block's optimal duals to choose from, and its dual polyhedron if that is flat.
#[component]
pub fn DualChoice() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    let part = moment.block().and_then(|block| Part::of(moment, block));
    let is_priced = moment.iteration().is_some_and(|it| it.cost.is_finite());
    let query = part.as_ref().zip(moment.design()).filter(|_| is_priced);
    let asked = use_query(query.map(|(part, design)| OptimalDuals {
        design: design.to_vec(),
        block: part.index,
        value: part.answer.value,
    }));
    let (Some(part), Some(iteration)) = (part, moment.position.iteration()) else {
        return html! {};
    };
    let rows: Vec<String> =
        Statement::new(&part.block).block().rows.iter().map(|row| row.name.clone()).collect();
    let take = store.configures({
        let rows = rows.clone();
        move |settings, multipliers: Vec<f64>| {
            settings.proposals.retain(|earlier| earlier.0 <= iteration);
            settings.duals.retain(|(at, named)| {
                *at < iteration
                    || (*at == iteration && !named.iter().any(|it| rows.contains(&it.0)))
            });
            settings.duals.push((iteration, rows.iter().cloned().zip(multipliers).collect()));
        }
    });
    let sign = Names(moment).sign();
    let offer = |corner: &Vec<f64>| {
        let used = rows.iter().zip(corner).filter(|it| *it.1 != 0.0 || rows.len() <= 2);
        let words = Prose::list(
            used.map(|(row, u)| say!("{} = {}", part.multiplier(row), sign * u + 0.0)),
            "and",
            8,
        );
        let is_taken =
            corner.iter().zip(&part.answer.multipliers).all(|(a, b)| figure(*a) == figure(*b));
        let corner = corner.clone();
        html! {
            <button class="small" aria-pressed={is_taken.to_string()} onclick={take.reform(move |_| corner.clone())}>
                <Words prose={if words.is_empty() { say!("all 0") } else { words }} />
            </button>
        }
    };
    let drawn = polyhedron(moment).map(|(chart, corners)| {
        let on_pick = sometimes(&take, move |place: usize| corners[place].map(Vec::from));
        html! { <Plot chart={Rc::new(chart)} name="dual" height={200} {on_pick} hint="The dual's feasible set. Point at a corner." /> }
    });
    html! {
        <>
            if let Some(corners) = asked.so_far().filter(|corners| corners.len() > 1) {
                <div class="row duals" role="group" aria-label="Optimal duals">
                    <span class="card-title">{"Take another optimal dual:"}</span>
                    {for corners.iter().map(offer)}
                </div>
            }
            <div class="polyhedron">{drawn}</div>
        </>
    }
}
