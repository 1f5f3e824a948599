//! Goes through a search or a heuristic one move at a time.

use std::ops::RangeInclusive;

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::app::components::widgets::events::walk;

/// `noun` is what is counted: "node", "move".
pub fn stepper(
    noun: &str,
    range: RangeInclusive<usize>,
    at: usize,
    on_move: &Callback<usize>,
) -> Html {
    let (first, last) = range.into_inner();
    let to = |place: usize| on_move.reform(move |_| place.clamp(first, last));
    let oninput = on_move.reform(move |event: InputEvent| value_of(&event).parse().unwrap_or(at));
    // The page's own shortcuts would take these keys from the slider.
    let onkeydown = sometimes(on_move, move |event: KeyboardEvent| {
        Some(first + walk(&event, Some(at - first), last + 1 - first)?)
    });
    html! {
        <div class="stepper">
            <button type="button" class="small" aria-label={format!("Previous {noun}")} onclick={to(at.saturating_sub(1))}>{"‹"}</button>
            <input type="range" min={first.to_string()} max={last.to_string()} value={at.to_string()}
                aria-label={format!("Latest {noun} shown")} {oninput} {onkeydown} />
            <button type="button" class="small" aria-label={format!("Next {noun}")} onclick={to(at + 1)}>{"›"}</button>
            <span class="hint">{format!("{noun} {at} of {last}")}</span>
        </div>
    }
}
