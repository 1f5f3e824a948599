//! Every query that the page can ask. A new one is a type, and a line in [`answer`].

use super::query::{Call, Query};
use crate::model::InputError;

pub mod analysis;
pub mod formulations;
pub mod generate;
pub mod heuristic;
pub mod lesson;
pub mod read;
pub mod study;

pub(super) fn answer(name: &str, call: Call) -> Result<Vec<u8>, InputError> {
    match name {
        analysis::Force::NAME => call.answer::<analysis::Force>(),
        analysis::Summarise::NAME => call.answer::<analysis::Summarise>(),
        analysis::Sweep::NAME => call.answer::<analysis::Sweep>(),
        analysis::WriteModel::NAME => call.answer::<analysis::WriteModel>(),
        read::ReadFiles::NAME => call.answer::<read::ReadFiles>(),
        formulations::ContrastAt::NAME => call.answer::<formulations::ContrastAt>(),
        formulations::CountIterations::NAME => call.answer::<formulations::CountIterations>(),
        formulations::SurveyValues::NAME => call.answer::<formulations::SurveyValues>(),
        formulations::TightCuts::NAME => call.answer::<formulations::TightCuts>(),
        generate::Generate::NAME => call.answer::<generate::Generate>(),
        heuristic::TryHeuristic::NAME => call.answer::<heuristic::TryHeuristic>(),
        lesson::ReadLesson::NAME => call.answer::<lesson::ReadLesson>(),
        study::CheckCut::NAME => call.answer::<study::CheckCut>(),
        study::CompareCuts::NAME => call.answer::<study::CompareCuts>(),
        study::MarkHomework::NAME => call.answer::<study::MarkHomework>(),
        study::RunRace::NAME => call.answer::<study::RunRace>(),
        study::SetHomework::NAME => call.answer::<study::SetHomework>(),
        study::SurveyLandscape::NAME => call.answer::<study::SurveyLandscape>(),
        _ => Err(InputError("This page is out of date. Reload it.".into())),
    }
}
