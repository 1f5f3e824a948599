//! Every query that the page can ask. A new one is a type, and its name in [`answer`].

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::query::{Call, Context, Query};
use crate::model::InputError;

pub mod analysis;
pub mod class;
pub mod formulations;
pub mod generate;
pub mod heuristic;
pub mod lesson;
pub mod read;
pub mod study;
pub mod traffic;

pub(super) fn answer(name: &str, call: Call) -> Result<Vec<u8>, InputError> {
    macro_rules! try_each {
        ($($query:ty),* $(,)?) => {
            $(if name == <$query>::name() { return call.answer::<$query>(); })*
        };
    }
    try_each!(analysis::Force, analysis::Summarise, analysis::Sweep);
    try_each!(analysis::CompareScenarios, analysis::NextBest, analysis::SolveStudy);
    try_each!(analysis::WriteGeoJson, analysis::WriteModel, analysis::WriteWorkbook);
    try_each!(formulations::ContrastAt, formulations::CountIterations, formulations::SurveyValues);
    try_each!(formulations::OptimalDuals, formulations::TightCuts);
    try_each!(class::MarkAnswer, class::MarkClass, class::SetExercise, class::WriteSlides);
    try_each!(generate::Generate);
    try_each!(heuristic::TryHeuristic);
    try_each!(traffic::CompareRoutings, traffic::SeekParadox);
    try_each!(lesson::ReadLesson);
    try_each!(read::ReadFiles);
    try_each!(study::CheckCut, study::CompareCuts, study::MarkHomework);
    try_each!(study::RunRace, study::SetHomework, study::SurveyLandscape);
    Err(InputError("This page is out of date. Reload it.".into()))
}
