//! The analyst's questions, and the whole model for another solver.

use super::*;
use crate::formats::mps;
use crate::model::mip::{Linking, Model};
use crate::present::analysis::forcing::{self, Forcings};
use crate::present::analysis::summary::Summary;
use crate::present::analysis::sweep::{self, Point};

/// The optimum over a range of the problem's parameter.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sweep(pub [f64; 2]);

impl Query for Sweep {
    type Answer = Vec<Point>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        sweep::sweep(context.document()?, self.0, &|| context.seconds(), |it| context.report(it))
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

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteModel {
    pub is_mps: bool,
    pub is_aggregated: bool,
}

impl Query for WriteModel {
    type Answer = String;

    fn answer(self, context: &Context<String>) -> Result<String, InputError> {
        let linking = if self.is_aggregated { Linking::Aggregated } else { Linking::Disaggregated };
        let model = Model::of(&*context.problem()?, linking)?;
        Ok(if self.is_mps { mps::write(&model) } else { model.to_lp() })
    }
}
