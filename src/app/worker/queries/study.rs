//! What the teaching views ask.

use super::*;
use crate::solver::cuts::Formulation;
use crate::solver::{NamedValues, Settings, design_from};
use crate::teach::homework::{Homework, Reply, Sheet};
use crate::teach::race::{Contest, Race, entrants};
use crate::teach::{self, Comparison, Feedback, Landscape};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CheckCut {
    pub at: NamedValues,
    pub text: String,
    pub formulation: Formulation,
}

impl Query for CheckCut {
    type Answer = Feedback;

    fn answer(self, context: &Context<Feedback>) -> Result<Feedback, InputError> {
        let problem = context.problem()?;
        let design = design_from(&problem, &problem.space, &self.at, "The design")?;
        Ok(teach::judge(context.document()?, &problem, self.formulation, &design, &self.text)?
            .feedback(&problem))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CompareCuts {
    pub at: NamedValues,
    pub core: Option<NamedValues>,
    pub formulation: Formulation,
}

impl Query for CompareCuts {
    type Answer = Comparison;

    fn answer(self, context: &Context<Comparison>) -> Result<Comparison, InputError> {
        let problem = context.problem()?;
        let design = design_from(&problem, &problem.space, &self.at, "The design")?;
        teach::compare(&problem, &design, self.core.as_ref(), self.formulation)
    }
}

/// A contest, and the settings that all its lanes start from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RunRace(pub Contest, pub Settings);

impl RunRace {
    /// What each lane may take.
    pub const ITERATIONS: usize = 100;
    pub const SECONDS: f64 = 5.0;
}

impl Query for RunRace {
    type Answer = Race;

    fn answer(self, context: &Context<Race>) -> Result<Race, InputError> {
        let problem = context.problem()?;
        let base = Settings { iteration_limit: Some(Self::ITERATIONS), ..self.1 };
        let (clock, report) = (|| context.seconds(), |race: &Race| context.report(race));
        Race::run(&problem, &entrants(&problem, self.0, &base)?, Self::SECONDS, &clock, &report)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SurveyLandscape;

impl Query for SurveyLandscape {
    type Answer = Landscape;

    fn answer(self, context: &Context<Landscape>) -> Result<Landscape, InputError> {
        Ok(Landscape::survey(&*context.problem()?))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SetHomework(pub u32);

impl Query for SetHomework {
    const READS_DOCUMENT: bool = false;
    type Answer = Sheet;

    fn answer(self, _: &Context<Sheet>) -> Result<Sheet, InputError> {
        Ok(Homework::new(self.0)?.sheet())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MarkHomework(pub u32, pub Reply);

impl Query for MarkHomework {
    const READS_DOCUMENT: bool = false;
    type Answer = Feedback;

    fn answer(self, _: &Context<Feedback>) -> Result<Feedback, InputError> {
        Homework::new(self.0)?.mark(&self.1)
    }
}
