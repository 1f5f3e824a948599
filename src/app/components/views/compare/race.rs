//! A race from one start, as a chart and as the thesis's table of ratios.

use crate::app::components::prelude::*;
use crate::app::components::study::{Figures, nothing_to_study, use_lasting, while_waiting};
use crate::app::worker::queries::study::RunRace;
use crate::present::explain::names::Names;
use crate::solver::Settings;
use crate::teach::race::Contest;

/// The iterations that the table lists one by one, as the thesis does.
const LISTED: usize = 10;
const INTERVALS: [usize; 4] = [2, 3, 5, 10];

#[component]
pub fn Lanes() -> Html {
    let state = use_store().state;
    let (chosen, interval) = (use_state(|| 0), use_state(|| 1));
    let multi_cut = use_state(|| state.settings.multi_cut);
    let contest =
        [Contest::Rules, Contest::CorePoints { every: INTERVALS[*interval] }, Contest::Eras]
            [*chosen];
    let settings = &state.settings;
    let proposed = settings.proposals.iter().find(|proposal| proposal.0 == 0);
    let start = proposed.map(|proposal| proposal.1.clone()).or(settings.start.clone());
    let base = Settings {
        formulation: settings.formulation,
        multi_cut: *multi_cut,
        start,
        core: settings.core.clone(),
        ..Settings::default()
    };
    let is_dual = state.facts().is_dual();
    let asked = use_query((!is_dual).then_some(RunRace(contest, base)));
    let race = use_lasting(&asked);
    if is_dual {
        return nothing_to_study(&state);
    }
    let contests =
        ["The cut rules", "Core point strategies", "1978 and today"].map(AttrValue::from).to_vec();
    let intervals: Vec<AttrValue> =
        INTERVALS.iter().map(|every| format!("1 in {every}").into()).collect();
    let label = format!("A cut for each {}", Names(state.moment()).block_noun());
    let limits = format!(
        "A run stops after {} iterations or {} seconds.",
        RunRace::ITERATIONS,
        RunRace::SECONDS
    );
    let is_running = matches!(asked, Asked::Waiting | Asked::Partial(_));
    html! {
        <>
            <div class="row race-options">
                <Select label="Race" options={contests} chosen={*chosen} on_choose={sets(&chosen)} />
                if contest != Contest::Eras {
                    <Checkbox {label} checked={*multi_cut} on_change={sets(&multi_cut)} />
                }
                if matches!(contest, Contest::CorePoints { .. }) {
                    <Select label="Pareto cuts in the last lane" options={intervals} chosen={*interval} on_choose={sets(&interval)} />
                }
            </div>
            if let Some(race) = race {
                <div class="stack" aria-busy={is_running.to_string()}>
                    <Plot chart={Rc::new(race.chart())} name="race"
                        hint={if is_running { "Racing…" } else { "Lower bound ÷ upper bound: at 1, the design is proved." }} />
                    <Figures table={race.timed_table(LISTED)} />
                    <p class="hint">{contest.description()}{" "}{limits}</p>
                </div>
            } else {
                {while_waiting(&asked, "Racing")}
            }
        </>
    }
}
