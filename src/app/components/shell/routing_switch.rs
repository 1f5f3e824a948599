//! Who chooses the routes of a congested network, or that its congestion is set aside.

use crate::app::components::prelude::*;
use crate::model::{Feature, RouteChoice};

const ROUTINGS: [Option<RouteChoice>; 3] =
    [Some(RouteChoice::Equilibrium), Some(RouteChoice::System), None];

pub fn routing_switch(store: &Store) -> Html {
    let document = store.state.document();
    if !document.has_congestion() {
        return Html::default();
    }
    let choices = vec![
        Choice::hinted("Drivers", "Each takes the quickest route: user equilibrium"),
        Choice::hinted("System", "A planner routes for the least total cost"),
        Choice::hinted("Free flow", "Congestion is set aside"),
    ];
    let now = (!document.ignore.contains(&Feature::Congestion)).then_some(document.routing);
    let chosen = ROUTINGS.iter().position(|&routing| routing == now);
    let on_choose = store.edits(|index: usize| Edit::SetRouting(ROUTINGS[index]));
    html! { <Segmented label="Routing" {choices} {chosen} {on_choose} /> }
}
