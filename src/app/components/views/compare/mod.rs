//! The Compare view: every rule's cut at one design, or a race of whole runs.

mod cuts;
mod race;

use crate::app::components::prelude::*;

#[component]
pub fn CompareView() -> Html {
    let chosen = use_state(|| 0);
    let choices = vec![
        Choice::hinted("One design", "Every rule's cut at the design on screen"),
        Choice::hinted("Race", "Whole runs from one start"),
    ];
    html! {
        <div class="stack study compare">
            <div class="row"><Segmented label="What to compare" {choices} chosen={*chosen} on_choose={sets(&chosen)} /></div>
            if *chosen == 0 { <cuts::Cuts /> } else { <race::Lanes /> }
        </div>
    }
}
