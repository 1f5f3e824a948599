//! Back, Step, Play and Solve, the method, the timeline and the result.

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::timeline::Timeline;
use crate::app::components::store::use_store;
use crate::app::components::widgets::{Choice, Segmented};
use crate::app::state::{Action, Standing};
use crate::present::playback::Position;
use crate::solver::Method;

const PLAY_MILLISECONDS: u32 = 1500;
const METHODS: [Method; 3] = [Method::Classic, Method::BranchAndCut, Method::Fast];

#[component]
pub fn Transport() -> Html {
    let store = use_store();
    let state = &store.state;
    use_effect_with(state.playing, {
        let tick = store.sends(Action::Tick);
        move |&playing| {
            let timer = playing.then(|| Interval::new(PLAY_MILLISECONDS, move || tick.emit(())));
            move || drop(timer)
        }
    });
    let by_shift = |plain: Action, shifted: Action| {
        store.callback(move |event: MouseEvent| {
            if event.shift_key() { &shifted } else { &plain }.clone()
        })
    };
    let is_classic = state.settings.method == Method::Classic;
    let (play, on_play) =
        if state.playing { ("Pause", Action::Pause) } else { ("Play", Action::Play) };
    let (solve, on_solve) =
        if state.is_solving() { ("Stop", Action::Stop) } else { ("Solve", Action::Solve) };
    let methods = vec![
        Choice::hinted("Classic", "The thesis's loop, step by step: a new master for each cut"),
        Choice::hinted("Branch and cut", "One tree, with the chosen rule's cuts added inside it"),
        Choice::hinted(
            "Fast",
            "The quickest proof: for a network, branch and bound on Lagrangian bounds",
        ),
    ];
    let Standing { word, figures } = state.standing();
    let figure = |(name, value): (&'static str, String)| {
        html! { <span class="figure"><span>{name}</span>{" "}<b>{value}</b>{" "}</span> }
    };
    html! {
        <footer class="transport">
            <div class="buttons">
                <button class={classes!((state.position == Position::Start).then_some("spent"))}
                    title="One step back (←). With Shift, an iteration" onclick={by_shift(Action::Back, Action::BackIteration)}>
                    {"Back"}
                </button>
                <button class={classes!("step", is_classic.then_some("primary"))}
                    title="One step on (→). With Shift, an iteration" onclick={by_shift(Action::Step, Action::StepIteration)}>
                    {"Step"}
                </button>
                <button onclick={store.sends(on_play)}>{play}</button>
                <button class={classes!((!is_classic).then_some("primary"))} onclick={store.sends(on_solve)}>{solve}</button>
            </div>
            if !super::is_embedded() {
                <Segmented label="Method" choices={methods} chosen={METHODS.iter().position(|&it| it == state.settings.method)}
                    on_choose={store.configures(|settings, index: usize| settings.method = METHODS[index])} />
                <Timeline />
            }
            <div class="result" role="status" aria-busy={state.is_solving().to_string()}>
                {word.map(|word| html! { <strong class={word.to_lowercase()}>{word}{" "}</strong> })}
                {for figures.into_iter().map(figure)}
            </div>
        </footer>
    }
}
