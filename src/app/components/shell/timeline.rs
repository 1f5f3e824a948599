//! The run as a slider: a dot for each step, and a larger one for each cut.

use web_sys::HtmlInputElement;

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::model::number;
use crate::present::explain::names::count;
use crate::present::playback::{Position, Run};
use crate::solver::Method;

/// Past these many steps only the cuts have dots, and then none do.
const DOTTED_STEPS: usize = 40;
const DOTTED_CUTS: usize = 160;

#[component]
pub fn Timeline() -> Html {
    let store = use_store();
    let (state, slider) = (&store.state, use_node_ref());
    let known = state.run.iterations.len();
    let here = state.position.steps(known);
    // Set after `max`, which would otherwise clamp it.
    use_effect({
        let slider = slider.clone();
        move || {
            if let Some(slider) = slider.cast::<HtmlInputElement>() {
                slider.set_value(&here.to_string());
            }
        }
    });
    if state.settings.method != Method::Classic {
        return html! { <p class="timeline hint">{effort(&state.run)}</p> };
    }
    let last = (4 * known + 1).max(here);
    let is_complete = state.run.outcome.is_some();
    let oninput = store.callback(move |event: InputEvent| {
        let steps = value_of(&event).parse().unwrap_or(0);
        let is_end = steps == last && is_complete;
        Action::GoTo(if is_end { Position::End } else { Position::after(steps) })
    });
    let share = |steps: usize| format!("--at:{:.4}", steps as f64 / last as f64);
    let is_dotted = |steps: &usize| last <= DOTTED_STEPS || steps.is_multiple_of(4);
    let dots: Vec<usize> =
        (1..last).filter(is_dotted).take_while(|_| last <= DOTTED_CUTS).collect();
    let dot = |steps: usize| {
        let class =
            classes!(steps.is_multiple_of(4).then_some("cut"), (steps <= here).then_some("past"));
        html! { <i {class} style={share(steps)} /> }
    };
    let spoken = match state.position {
        Position::Start => "The start".into(),
        Position::At { iteration, step } => {
            format!("Iteration {}, step {} of 4", iteration + 1, step as usize + 1)
        }
        Position::End => "The result".into(),
    };
    html! {
        <div class="timeline" style={format!("--dots:{}", dots.len())}>
            <div class="track" style={share(here)} aria-hidden="true">
                {for dots.iter().copied().map(dot)}
            </div>
            <input ref={slider} type="range" aria-label="Timeline" aria-valuetext={spoken} min="0" max={last.to_string()}
                {oninput} />
        </div>
    }
}

fn effort(run: &Run) -> String {
    let nodes = run.outcome.as_ref().map(|it| it.tree.total).filter(|&nodes| nodes > 0);
    let Some(nodes) = nodes.or(run.samples.last().map(|sample| sample.nodes)) else {
        return String::new();
    };
    format!("{} s · {} of the tree", number::significant(run.seconds, 2), count(nodes, "node"))
}
