//! What the Traffic view asks about a congested design.

use super::*;
use crate::model::Network;
use crate::present::traffic::{Comparison, Paradox};

/// The work that may go to trying each choice in turn: about a second.
const PARADOX_EFFORT: u64 = 400_000_000;

/// The drivers' routing beside the system's.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CompareRoutings(pub Vec<f64>);

impl Query for CompareRoutings {
    type Answer = Comparison;

    fn answer(self, context: &Context<Comparison>) -> Result<Comparison, InputError> {
        let (problem, network) = (context.problem()?, Network::new(context.document()?)?);
        let refuse = |message: &str| InputError(message.into());
        let routing = problem.routing().filter(|_| self.0.len() == network.choices.len());
        let routing = routing.ok_or(refuse("That design belongs to another problem."))?;
        if routing.stranded(&self.0).is_some() {
            return Err(refuse("This design leaves a flow without a path, so it has no traffic."));
        }
        Comparison::new(&network, routing, &self.0).ok_or(refuse("The traffic does not settle."))
    }
}

/// The choice that does the drivers most harm.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SeekParadox(pub Vec<f64>);

impl Query for SeekParadox {
    type Answer = Option<Paradox>;

    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError> {
        let problem = context.problem()?;
        let routing = problem.routing().filter(|_| self.0.len() == problem.space.variables.len());
        Ok(routing.and_then(|it| Paradox::worst(&problem.space, it, &self.0, PARADOX_EFFORT)))
    }
}
