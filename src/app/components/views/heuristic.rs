//! A heuristic, move by move, beside the optimum.

use super::stepper::stepper;
use crate::app::components::prelude::*;
use crate::app::worker::queries::heuristic::{Trial, TryHeuristic};
use crate::present::explain::captions::{heuristic_name, verdict};
use crate::present::scene::chart::views::heuristic;
use crate::solver::heuristics::Heuristic;

#[component]
pub fn HeuristicView() -> Html {
    let (store, wanted) = (use_store(), use_state(|| None));
    let all = store.state.facts().heuristics;
    let chosen = all.iter().position(|&each| Some(each) == *wanted).unwrap_or(0);
    let body = match use_query(Some(TryHeuristic(all[chosen]))) {
        Asked::Waiting => html! { <p class="hint">{"Trying it…"}</p> },
        Asked::Failed(reason) => html! { <p class="refused">{reason}</p> },
        Asked::Partial(trial) | Asked::Ready(trial) => {
            html! { <Moves heuristic={all[chosen]} {trial} /> }
        }
    };
    let options: Vec<AttrValue> = all.iter().map(|&each| heuristic_name(each).into()).collect();
    let on_choose = store.callback(move |place: usize| {
        wanted.set(Some(all[place]));
        Action::Preview(None)
    });
    html! {
        <div class="stack">
            <Select label="Heuristic" {options} {chosen} {on_choose} />
            {body}
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct MovesProps {
    heuristic: Heuristic,
    trial: Rc<Trial>,
}

#[component]
fn Moves(props: &MovesProps) -> Html {
    let (store, done) = (use_store(), use_state(|| None));
    let Trial { trace, bounds } = &*props.trial;
    let show = {
        let trial = Rc::clone(&props.trial);
        store.callback(move |done: Option<usize>| {
            Action::Preview(done.map(|done| heuristic::preview(&trial.trace, done)))
        })
    };
    let (selected, last) = (*done, trace.moves.len());
    let on_point = show.reform(move |place: Option<usize>| place.or(selected));
    let on_move = show.reform(move |place: usize| {
        done.set(Some(place));
        Some(place)
    });
    let optimum =
        bounds.filter(|(lower, upper)| lower >= upper && upper.is_finite()).map(|it| it.1);
    let chart = Rc::new(heuristic::chart(trace, optimum));
    html! {
        <>
            <p><Words prose={verdict(props.heuristic, trace, *bounds)} /></p>
            {stepper("move", 0..=last, selected.unwrap_or(0).min(last), &on_move)}
            <Plot {chart} name="heuristic" height={150} {selected} {on_point} on_pick={on_move}
                hint="Go through the moves to see each one in the picture." />
        </>
    }
}
