//! A `mip`'s value function, and a network's two formulations.

use super::*;
use crate::solver::cuts::{Cut, CutRule};
use crate::solver::family::mip::{General, Slice, ValueFunction, steering, tight_cuts};
use crate::solver::formulations::{BOTH, Contrast, iterations};

/// The time that each counted run may take.
const SECONDS: f64 = 2.0;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SurveyValues(pub Slice);

impl Query for SurveyValues {
    type Answer = ValueFunction;

    fn answer(self, context: &Context<ValueFunction>) -> Result<ValueFunction, InputError> {
        ValueFunction::new(&context.problem()?, self.0)
    }
}

/// The steepest cuts that are tight at this design along one variable, on the total cost.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TightCuts(pub Vec<f64>, pub usize);

impl Query for TightCuts {
    type Answer = Vec<Cut>;

    fn answer(self, context: &Context<Vec<Cut>>) -> Result<Vec<Cut>, InputError> {
        let problem = context.problem()?;
        let Some(mip) = problem.mip() else { return Ok(Vec::new()) };
        let cuts = tight_cuts(&General::new(problem.space.clone(), &mip.blocks), &self.0, self.1);
        let cuts = cuts.map_err(|failure| InputError(failure.0))?;
        Ok(cuts.iter().map(|cut| cut.with_fixed_costs(&problem.space)).collect())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ContrastAt {
    pub design: Option<Vec<f64>>,
    pub rule: CutRule,
}

impl Query for ContrastAt {
    type Answer = Contrast;

    fn answer(self, context: &Context<Contrast>) -> Result<Contrast, InputError> {
        Contrast::new(&context.problem()?, self.design, self.rule)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CountIterations;

impl CountIterations {
    pub const RULES: [CutRule; 2] = [CutRule::Standard, CutRule::Pareto];
}

impl Query for CountIterations {
    /// For each formulation and then each rule, the iterations and whether the run finished.
    type Answer = Vec<(usize, bool)>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        let (problem, mut counts) = (context.problem()?, Vec::new());
        for (formulation, rule) in
            BOTH.into_iter().flat_map(|own| Self::RULES.map(|rule| (own, rule)))
        {
            let end = context.seconds() + SECONDS;
            counts.push(iterations(&problem, formulation, rule, || context.seconds() > end)?);
            context.report(&counts);
        }
        Ok(counts)
    }
}

/// The corners among the optimal duals of a `mip`'s block, which is worth `value` at the design.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct OptimalDuals {
    pub design: Vec<f64>,
    pub block: usize,
    pub value: f64,
}

impl Query for OptimalDuals {
    type Answer = Vec<Vec<f64>>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        let problem = context.problem()?;
        let block = problem.mip().and_then(|mip| mip.blocks.get(self.block));
        Ok(block
            .map_or(Vec::new(), |block| steering::optimal_duals(block, &self.design, self.value)))
    }
}
