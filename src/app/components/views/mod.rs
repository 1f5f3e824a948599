//! The views beside the picture.

mod ask;
mod bounds;
mod check;
mod compare;
mod cut;
mod data;
mod formulations;
mod heuristic;
mod landscape;
mod prices;
mod printed;
mod result;
pub mod scenarios;
mod slope;
mod stepper;
mod traffic;
mod tree;

use super::prelude::*;
use crate::present::views::View;

pub fn show(view: View) -> Html {
    match view {
        View::Cut => html! { <cut::CutView is_whole=false /> },
        View::Master => html! { <cut::CutView is_whole=true /> },
        View::Bounds => html! { <bounds::BoundsView /> },
        View::Slope => html! { <slope::SlopeView /> },
        View::Landscape => html! { <landscape::LandscapeView /> },
        View::Traffic => html! { <traffic::TrafficView /> },
        View::Tree => html! { <tree::TreeView /> },
        View::Compare => html! { <div class="stack study compare"><compare::Cuts /></div> },
        View::Race => html! { <div class="stack study compare"><compare::Lanes /></div> },
        View::Data => html! { <><data::DataView /><printed::PrintedData /></> },
        View::Result => html! { <prices::PricesOrResult /> },
        View::Scenarios => html! { <scenarios::ScenariosView /> },
        View::Ask => html! { <ask::AskView /> },
        View::Check => html! { <check::CheckView /> },
        View::Heuristics => html! { <heuristic::HeuristicView /> },
        View::Formulations => html! { <formulations::FormulationsView /> },
    }
}
