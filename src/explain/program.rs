//! The sentences for a `mip`.

use super::names::Names;
use super::{Prose, say};
use crate::benders::Iteration;
use crate::playback::{Moment, Step};

pub fn opening(moment: Moment) -> Prose {
    let integers = super::names::count(moment.space().variables.len(), "integer variable");
    say!("This model has {}. Once they are fixed, what is left is a linear program.", integers)
}

pub fn step(moment: Moment, iteration: &Iteration, step: Step) -> Vec<Prose> {
    let names = Names(moment);
    vec![match step {
        Step::Propose => say!("The design to try is {}.", names.design(&iteration.design)),
        Step::Price if iteration.cost.is_finite() => {
            say!(
                "With the [subproblem] solved, the objective is *{}*.",
                names.sign() * iteration.cost
            )
        }
        Step::Price => say!("At this design the [subproblem] has no optimum."),
        Step::Duals => say!("The subproblem's [dual] has the same constraints at every design."),
        Step::Cut => say!("So its answer gives a [cut] that holds for all of them."),
    }]
}
