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
mod result;
mod slope;
mod stepper;
mod tree;

use super::prelude::*;
use crate::app::state::View;

pub fn show(view: View) -> Html {
    match view {
        View::Cut => html! { <cut::CutView /> },
        View::Bounds => html! { <bounds::BoundsView /> },
        View::Slope => html! { <slope::SlopeView /> },
        View::Landscape => html! { <landscape::LandscapeView /> },
        View::Tree => html! { <tree::TreeView /> },
        View::Compare => html! { <compare::CompareView /> },
        View::Data => html! { <data::DataView /> },
        View::Result => html! { <result::ResultView /> },
        View::Ask => html! { <ask::AskView /> },
        View::Check => html! { <check::CheckView /> },
        View::Heuristics => html! { <heuristic::HeuristicView /> },
        View::Formulations => html! { <formulations::FormulationsView /> },
    }
}
