//! Theorem 4.1's verdict on a network's two formulations.

use super::names::{apart, count};
use super::{Prose, say};
use crate::solver::formulations::Verdict;

pub fn verdict(verdict: &Verdict) -> Prose {
    match verdict {
        Verdict::Superior(witness) => {
            let (high, low) = apart(witness.disaggregated, witness.aggregated);
            say!(
                "*The disaggregated formulation is superior* (Theorem 4.1). Its [subproblem] is worth no less anywhere, and at one fractional point it is worth {}, against {} when [aggregated].",
                high,
                low
            )
        }
        Verdict::Equivalent => say!(
            "*Neither formulation is superior* (Theorem 4.1). With at most one customer, flow or feasible design, their values agree everywhere."
        ),
        Verdict::NoWitness { points } => say!(
            "*No difference was found.* The disaggregated [subproblem] is never worth less, but the two agreed at {} tried, so Theorem 4.1 has no witness here.",
            count(*points, "point")
        ),
    }
}
