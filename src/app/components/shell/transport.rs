//! Back, Step, Play and Solve, the method, the timeline and the result.

use gloo_timers::callback::Interval;

use super::timeline::Timeline;
use crate::app::components::prelude::*;
use crate::app::state::Standing;
use crate::present::playback::{Idea, Position};
use crate::present::views::Layout;
use crate::solver::Method;

const PLAY_MILLISECONDS: u32 = 1500;
pub const METHODS: [(Method, &str, &str); 3] = [
    (Method::Classic, "Classic", "The thesis's loop, step by step: a new master for each cut"),
    (
        Method::BranchAndCut,
        "Branch and cut",
        "One tree, with the chosen rule's cuts added inside it",
    ),
    (
        Method::Fast,
        "Fast",
        "The quickest proof: for a network, branch and bound on Lagrangian bounds",
    ),
];

#[component]
pub fn Transport() -> Html {
    let store = use_store();
    let state = &store.state;
    use_store_effect(&store, state.playing, |store, playing| {
        let tick = move || store.send(Action::Tick);
        let timer = playing.then(|| Interval::new(PLAY_MILLISECONDS, tick));
        move || drop(timer)
    });
    let has_choices = !super::is_embedded() && !state.is_folded && state.activity.is_none();
    let methods = METHODS.map(|(_, name, hint)| Choice::hinted(name, hint)).to_vec();
    let Standing { word, figures } = state.standing();
    let lit =
        [Idea::LowerBound, Idea::UpperBound].iter().position(|&it| Some(it) == state.focus.idea);
    let lit = lit.filter(|_| !state.moment().is_negated());
    let figure = |(place, (name, value)): (usize, (&'static str, String))| {
        let class = classes!(
            "figure",
            (lit == Some(place)).then_some("lit"),
            (value == "–").then_some("unknown")
        );
        html! { <span {class}><span>{name}</span>{" "}<b>{value}</b>{" "}</span> }
    };
    html! {
        <footer class="transport">
            if state.is_in_lesson() { {lesson_buttons(&store)} } else { {run_buttons(&store)} }
            if has_choices {
                <Segmented label="Method" choices={methods} chosen={METHODS.iter().position(|it| it.0 == state.settings.method)}
                    on_choose={store.configures(|settings, index: usize| settings.method = METHODS[index].0)} />
                <Timeline />
            }
            <div class="result" role="status" aria-busy={state.is_solving().to_string()}>
                {word.map(|word| html! { <strong class={word.to_lowercase()}>{word}{" "}</strong> })}
                {for figures.into_iter().enumerate().map(figure)}
            </div>
        </footer>
    }
}

/// Back and Play keep their places while the first screen hides them, so that Step doesn't move.
fn run_buttons(store: &Store) -> Html {
    let state = &store.state;
    let by_shift = |plain: Action, shifted: Action| {
        store.callback(move |event: MouseEvent| {
            if event.shift_key() { &shifted } else { &plain }.clone()
        })
    };
    let is_stepped = state.settings.method == Method::Classic && state.layout == Layout::Learn;
    let (play, on_play) =
        if state.playing { ("Pause", Action::Pause) } else { ("Play", Action::Play) };
    let (solve, on_solve) = match state.is_solving() {
        true => ("Stop", Action::Stop),
        false if super::is_embedded() => {
            let method = state.reconfigure(|it| it.method = state.finishing_method());
            ("Solve", Action::Batch(vec![method, Action::Solve]))
        }
        false => ("Solve", Action::Solve),
    };
    html! {
        <div class="buttons">
            <button class={classes!("back", (state.position == Position::Start).then_some("spent"))}
                title="One step back (←). With Shift, an iteration" onclick={by_shift(Action::Back, Action::BackIteration)}>
                {"Back"}
            </button>
            <button class={classes!("step", is_stepped.then_some("primary"))}
                title="One step on (→). With Shift, an iteration" onclick={by_shift(Action::Step, Action::StepIteration)}>
                {"Step"}
            </button>
            <button class={classes!("solve", (!is_stepped).then_some("primary"))} onclick={store.sends(on_solve)}>{solve}</button>
            <button class="play" onclick={store.sends(on_play)}>{play}</button>
        </div>
    }
}

/// A lesson has one way forward, where Step usually is.
fn lesson_buttons(store: &Store) -> Html {
    let Some((lesson, progress)) = store.state.lesson() else {
        return html! { <div class="buttons" /> };
    };
    let is_asking = progress.question(lesson).is_some();
    let onward = match store.state.activity.as_ref().and_then(Activity::next_lesson) {
        _ if is_asking => "Reveal",
        _ if !progress.is_at_end(lesson) => "Next",
        Some(_) => "Next lesson",
        None => "Finish",
    };
    let is_first = progress.page == 0 && !progress.is_revealed;
    html! {
        <div class="buttons turning">
            <button class={classes!(is_first.then_some("spent"))} title="Page Up" onclick={store.sends(Action::Back)}>{"Previous"}</button>
            <button class={classes!("step", (!is_asking).then_some("primary"))} title="Page Down" onclick={store.sends(Action::Step)}>{onward}</button>
        </div>
    }
}
