//! The analyst's questions, and the whole model for another solver.

use super::*;
use crate::formats::{geojson, mps};
use crate::model::mip::{Linking, Model};
use crate::present::analysis::forcing::{self, Forcings};
use crate::present::analysis::next_best::next_best;
use crate::present::analysis::scenarios::{self, Finding, Study};
use crate::present::analysis::summary::Summary;
use crate::present::analysis::sweep::{self, Parameter, Point};
use crate::present::analysis::{Solved, layers};
use crate::present::workbook;
use crate::solver::cuts::Formulation;

/// The optimum over a range of one parameter.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sweep(pub Parameter, pub [f64; 2]);

impl Query for Sweep {
    type Answer = Vec<Point>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        let (document, clock) = (context.document()?, || context.seconds());
        sweep::sweep(document, self.0, self.1, &clock, |it| context.report(it))
    }
}

/// This many of the best designs.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NextBest(pub usize);

impl Query for NextBest {
    type Answer = Vec<Solved>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        next_best(context.document()?, self.0, &|| context.seconds(), |it| context.report(it))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CompareScenarios;

impl Query for CompareScenarios {
    type Answer = Vec<Finding>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        Ok(scenarios::compare(context.document()?, &|| context.seconds(), |it| context.report(it)))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SolveStudy;

impl Query for SolveStudy {
    type Answer = Study;

    fn answer(self, context: &Context<Study>) -> Result<Study, InputError> {
        Ok(Study::solve(context.document()?, &|| context.seconds()))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteWorkbook;

impl Query for WriteWorkbook {
    type Answer = Vec<u8>;

    fn answer(self, context: &Context<Vec<u8>>) -> Result<Vec<u8>, InputError> {
        let document = context.document()?;
        workbook::write(&Study::solve(document, &|| context.seconds()).tables(document))
    }
}

/// The optimum, and then the optimum with each of these choices overruled.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Force(pub Vec<usize>);

impl Query for Force {
    type Answer = Forcings;

    fn answer(self, context: &Context<Forcings>) -> Result<Forcings, InputError> {
        forcing::force(context.document()?, &self.0, &|| context.seconds(), |it| context.report(it))
    }
}

/// What a design does.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Summarise(pub Vec<f64>);

impl Query for Summarise {
    type Answer = Summary;

    fn answer(self, context: &Context<Summary>) -> Result<Summary, InputError> {
        Summary::new(context.document()?, &*context.problem()?, &self.0)
    }
}

/// A design as GeoJSON, or without one the problem.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteGeoJson(pub Option<Vec<f64>>);

impl Query for WriteGeoJson {
    type Answer = String;

    fn answer(self, context: &Context<String>) -> Result<String, InputError> {
        let document = context.document()?;
        let Some(design) = self.0 else { return geojson::write(document) };
        Ok(layers::geojson(document, &Summary::new(document, &*context.problem()?, &design)?))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteModel {
    pub is_mps: bool,
    pub formulation: Formulation,
}

impl Query for WriteModel {
    type Answer = String;

    fn answer(self, context: &Context<String>) -> Result<String, InputError> {
        let is_aggregated = self.formulation == Formulation::Aggregated;
        let linking = if is_aggregated { Linking::Aggregated } else { Linking::Disaggregated };
        Model::check_size_of(context.document()?)?;
        let model = Model::of(&*context.problem()?, linking)?;
        Ok(if self.is_mps { mps::write(&model) } else { model.to_lp() })
    }
}
