//! The Landscape view: every design's true cost, over the floor that the cuts have built.

use crate::app::components::prelude::*;
use crate::app::components::study::{nothing_to_study, use_lasting, while_waiting};
use crate::app::worker::queries::study::SurveyLandscape;
use crate::present::playback::Preview;
use crate::solver::Method;

#[component]
pub fn LandscapeView() -> Html {
    let store = use_store();
    let state = &store.state;
    let problem = state.drawing().problem().filter(|_| !state.facts().is_dual());
    let asked = use_query(problem.map(|_| SurveyLandscape));
    let landscape = use_lasting(&asked);
    // Pointing changes the state too, and must not redraw the chart.
    let run =
        (Rc::as_ptr(&state.run) as usize, state.run.iterations.len(), Rc::clone(&state.settings));
    let place = (state.version, state.position, state.focus.reach_by_hand, state.focus.block);
    let drawn = use_memo((landscape.clone(), run, place), |_| {
        let (landscape, moment) = (landscape.as_ref()?, state.moment());
        let columns = landscape.columns(&moment);
        let chart = landscape.chart(problem?, &columns, moment.design());
        Some((columns, Rc::new(chart)))
    });
    let Some(problem) = problem.cloned() else { return nothing_to_study(state) };
    let Some((columns, chart)) = &*drawn else { return while_waiting(&asked, "Pricing designs") };
    if columns.is_empty() {
        return html! { <p class="hint">{"No feasible design with a finite cost was found."}</p> };
    }
    let on_point = store.callback({
        let drawn = Rc::clone(&drawn);
        move |place: Option<usize>| {
            let column = drawn.iter().flat_map(|drawn| drawn.0.get(place?)).next();
            Action::Preview(column.map(|column| Preview {
                design: column.design.clone(),
                caption: column.caption(&problem),
                marked: Vec::new(),
            }))
        }
    });
    let hint = match state.settings.method {
        Method::Classic => "The master picks the lowest bar. Point at any.",
        _ => "Point at a design to see it. Step by step, the cuts show here too.",
    };
    html! { <Plot chart={Rc::clone(chart)} name="landscape" height={170} {on_point} {hint} /> }
}
