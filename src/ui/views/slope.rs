//! The curve that a customer's neighborhood climbs.

use std::rc::Rc;

use yew::prelude::*;

use crate::explain::captions;
use crate::playback::Step;
use crate::scene::chart::views::slope;
use crate::session::Action;
use crate::ui::chart::Plot;
use crate::ui::math::Words;
use crate::ui::store::use_store;

#[component]
pub fn SlopeView() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    let grown = 1.0;
    let (customer, own) = match slope::followed(moment) {
        Ok(followed) => followed,
        Err(reason) => return html! { <p class="hint">{reason}</p> },
    };
    let chart = Rc::new(slope::chart(moment, customer, own, grown));
    let reaches: Vec<f64> = own.corners.iter().map(|corner| corner.reach).collect();
    let on_pick = (moment.step() >= Some(Step::Duals))
        .then(|| store.callback(move |place: usize| Action::DragReach(Some(reaches[place]))));
    let hint = if on_pick.is_some() {
        "Click a corner to stop the neighborhood there instead."
    } else {
        ""
    };
    html! {
        <div class="stack">
            <Plot {chart} name="slope" {on_pick} {hint} />
            <p class="hint"><Words prose={captions::slope(moment, customer)} /></p>
        </div>
    }
}
