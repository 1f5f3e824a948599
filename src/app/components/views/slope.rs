//! The curve that a customer's neighborhood climbs.

use crate::app::components::prelude::*;
use crate::present::explain::captions;
use crate::present::playback::{Position, Step};
use crate::present::scene::chart::views::slope;
use crate::present::scene::picture::{ease, motion_milliseconds};
use crate::solver::cuts::CutRule;

#[component]
pub fn SlopeView() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    let grown = use_growth(moment.position, moment.settings.rule, moment.step());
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

/// The share of its reach that the picture's neighborhood has grown to.
#[hook]
fn use_growth(position: Position, rule: CutRule, step: Option<Step>) -> f64 {
    let (motion, redraw) =
        (use_mut_ref(|| ((position, rule), f64::NEG_INFINITY)), use_force_update());
    let (now, (before, _)) = (js_sys::Date::now(), *motion.borrow());
    if before != (position, rule) {
        let moves =
            position >= before.0 && !browser::matches_media("(prefers-reduced-motion: reduce)");
        motion.replace(((position, rule), if moves { now } else { f64::NEG_INFINITY }));
    }
    let time = match step {
        Some(Step::Duals) => {
            ((now - motion.borrow().1) / motion_milliseconds(Step::Duals)).clamp(0.0, 1.0)
        }
        _ => 1.0,
    };
    use_effect(move || {
        let frame = (time < 1.0)
            .then(|| gloo_render::request_animation_frame(move |_| redraw.force_update()));
        move || drop(frame)
    });
    ease(time)
}
