//! The last step: what kind of cut was added, and what it did to the lower bound.

use super::Turn;
use crate::present::explain::names::{apart, count};
use crate::present::explain::{Prose, master, say};
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::{MasterKind, Status};

pub fn added(turn: Turn) -> Prose {
    if turn.moment.has_cut_by_hand() {
        return match turn.moment.focus.reach_by_hand {
            Some(_) => say!(
                "The bounds are still those of the rule's cut. The master gets yours when you step on."
            ),
            None => say!("The master gets your cut in place of the rule's.").and(effect(turn)),
        };
    }
    what(turn).and(effect(turn))
}

fn what(turn: Turn) -> Prose {
    let Turn { moment, names, iteration, .. } = turn;
    let cuts = iteration.cuts.len();
    if iteration.cost.is_infinite() {
        return match cuts {
            1 => say!(
                "This [feasibility cut] rules out the design, and every other with the same fault."
            ),
            _ => say!(
                "This is one of {} [feasibility cuts], which rule out the design and all with the same faults.",
                cuts
            ),
        };
    }
    let (noun, blocks) = (names.block_noun(), turn.moment.drawing.block_count());
    let is_aggregated = moment.settings.formulation == Formulation::Aggregated;
    let quality = match guarantee(turn) {
        Some(Guarantee::Holds) if is_aggregated => {
            say!("that no other of this formulation [dominates]")
        }
        Some(Guarantee::Holds) => say!("that no other [dominates]"),
        _ => say!("that is [tight] at this design"),
    };
    let source = match blocks {
        _ if cuts > 1 => say!(
            "Each of the {} gives the master its own [cut], one {}. Their sum is below.",
            count(cuts, noun),
            quality
        ),
        _ if is_aggregated || blocks < 2 => say!("That gives a [cut] {}.", quality),
        2 => say!("Summed over both {}s, that gives a [cut] {}.", noun, quality),
        _ => say!("Summed over all {}, that gives a [cut] {}.", count(blocks, noun), quality),
    };
    let legend = match turn.is_first_priced() {
        true => say!(
            "In it {} is {}, and $y$ is 1 if its {} is {}, else 0.",
            names.cost(None),
            if moment.bounds_theta() { "the subproblem's cost" } else { "the total cost" },
            names.choice_noun(),
            names.chosen()
        ),
        false => Prose::default(),
    };
    let has_fixed_costs = moment.space().variables.iter().any(|choice| choice.cost != 0.0);
    let includes_them = has_fixed_costs && !moment.bounds_theta() && turn.is_first_priced();
    let fixed = Prose::when(includes_them, say!("Each coefficient includes the fixed cost."));
    source.and(lost_guarantee(turn)).and(legend).and(fixed)
}

/// Whether Theorem 3.1 applies to a cut of the Pareto rule, or why not.
enum Guarantee {
    Holds,
    NotInterior,
    NotHighest,
}

/// `None` under another rule, and while the duals are being worked out again.
fn guarantee(turn: Turn) -> Option<Guarantee> {
    let is_pareto = turn.iteration.rule == CutRule::Pareto;
    if !turn.iteration.core_point.as_ref().filter(|_| is_pareto)?.interior {
        return Some(Guarantee::NotInterior);
    }
    let falls_short = turn.moment.separation()?.falls_short;
    Some(if falls_short { Guarantee::NotHighest } else { Guarantee::Holds })
}

pub fn lost_guarantee(turn: Turn) -> Prose {
    match guarantee(turn) {
        Some(Guarantee::NotInterior) => say!(
            "It is valid, but $y^0$ could not be shown to be a [core point], so another cut may [dominate] it."
        ),
        Some(Guarantee::NotHighest) => say!(
            "It is valid, but rounding kept the rule from finding the best cut at the [core point], so another may [dominate] it."
        ),
        _ => Prose::default(),
    }
}

pub fn effect(turn: Turn) -> Prose {
    let Turn { moment, iteration, .. } = turn;
    let after = iteration.lower_bound;
    let before = turn.lower_before();
    let (from, to) = apart(before, after);
    let is_exact = moment.settings.master != MasterKind::Round;
    match moment.outcome().map(|outcome| &outcome.status) {
        Some(Status::Optimal) => {
            say!(
                "The [lower bound] now meets the upper at *{}*, so the best design is optimal.",
                after
            )
        }
        Some(Status::Infeasible(_)) => {
            say!("No design satisfies all the cuts, so the problem is infeasible.")
        }
        Some(Status::Failed(_)) => say!("The run could not go on from here."),
        _ if !after.is_finite() => Prose::default(),
        _ if before.is_infinite() && after == 0.0 => {
            say!(
                "So far the master can only say that no design costs less than *0*: the [lower bound]."
            )
        }
        _ if before.is_infinite() => {
            say!(
                "The master can now say that no design costs less than *{}*: the [lower bound].",
                after
            )
        }
        _ if from != to => say!("It lifts the [lower bound] from {} to *{}*.", from, to),
        _ if master::restart(moment).is_some() => {
            say!("The [lower bound] stays at *{}*, which was proved before.", to)
        }
        _ if is_exact => say!(
            "The [lower bound] stays at *{}*, since another design still looks that cheap.",
            to
        ),
        _ => say!("The [lower bound] stays at *{}*.", to),
    }
}
