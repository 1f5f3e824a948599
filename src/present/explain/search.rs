//! The methods that search one tree, in words: what each is, and the rounds of cuts of branch and cut.

use super::master::cut_line;
use super::names::{Names, count};
use super::{Formula, Prose, say};
use crate::present::playback::Moment;
use crate::solver::family::FastMethod;
use crate::solver::{CutRound, Method, will_be_long};

/// Whether the run is bounded by multipliers, and not by cuts in a linear program.
pub fn is_lagrangian(moment: Moment) -> bool {
    let facts = moment.facts();
    let uses_multipliers =
        matches!(facts.fast, FastMethod::Lagrangian | FastMethod::MostlyLagrangian);
    moment.settings.method == Method::Fast && uses_multipliers
}

/// Whether the run is bounded by the system's routing of a congested network.
fn is_bounded_by_system(moment: Moment) -> bool {
    moment.settings.method == Method::Fast && moment.facts().fast == FastMethod::SystemBound
}

/// Whether the run bounds a typed model by its whole linear relaxation, with no Benders cuts.
pub fn is_whole_model(moment: Moment) -> bool {
    let is_offered = moment.facts().fast == FastMethod::WholeModel;
    moment.settings.method == Method::Fast && is_offered && moment.run.rounds.is_empty()
}

/// Says so once a classic loop looks set to be long.
pub fn long_loop(moment: Moment) -> Prose {
    let gaps = moment.run.iterations.iter().map(|now| now.upper_bound - now.lower_bound);
    match will_be_long(&gaps.collect::<Vec<_>>()) && !moment.facts().is_dual() {
        true => say!(
            "*This loop will be long:* the bounds are closing slowly, and each master is harder than the last. Choose *Branch and cut* to add the same cuts inside one tree, or *Fast* for the quickest proof."
        ),
        false => Prose::default(),
    }
}

/// What the method does, before it has begun.
pub fn introduction(moment: Moment) -> Prose {
    let method = match moment.settings.method {
        _ if is_lagrangian(moment) => say!(
            "The fast method is [branch and bound], with bounds from Lagrange [multipliers] in place of a master problem."
        ),
        _ if is_bounded_by_system(moment) => say!(
            "The fast method is [branch and bound]. It bounds each node by the [system optimum] with every arc that is left, and prices the designs that survive."
        ),
        _ if is_whole_model(moment) => say!(
            "The fast method tightens the model, and runs [branch and bound] on its whole [relaxation]. Only a large model is decomposed."
        ),
        Method::Fast => say!(
            "For this model the fast method is [branch and cut]: one tree, with [cuts] added inside it."
        ),
        _ => say!(
            "[Branch and cut] searches one tree on the master's [relaxation], and adds [cuts] inside it, so no master is solved twice."
        ),
    };
    method.and(say!("Press *Solve*, or *Step* to follow the classic loop instead."))
}

/// What the search has done so far.
pub fn branching(moment: Moment, nodes: usize) -> Prose {
    say!("[Branch and bound] has settled {}.", count(nodes, "node")).and(
        match is_lagrangian(moment) {
            true => say!("The [multipliers] are adjusted again in each."),
            false if is_bounded_by_system(moment) => {
                say!("Each is bounded by the [system optimum].")
            }
            false if is_whole_model(moment) => say!("The whole model's [relaxation] bounds each."),
            false => say!("Cuts are added inside the tree, so it is never begun again."),
        },
    )
}

/// Where a finished search's bounds came from.
pub fn evidence(moment: Moment) -> Prose {
    match moment.run.rounds.last() {
        Some(last) => say!("It added [cuts] in {}.", count(last.number, "round")),
        None if is_lagrangian(moment) => say!("It bounded the cost with Lagrange [multipliers]."),
        None if is_bounded_by_system(moment) => {
            say!("It bounded the cost by the [system optimum].")
        }
        None if is_whole_model(moment) => say!("It solved the model whole, with no decomposition."),
        None => Prose::default(),
    }
}

/// Where a round's cuts came from, and the first of them.
pub fn round(moment: Moment, round: &CutRound) -> (Prose, Formula) {
    let place = match round.node {
        0 => "at the root".into(),
        node => format!("at node {}", node + 1),
    };
    let source = match round.design_cost {
        None => say!("a fractional solution"),
        Some(cost) if cost.is_finite() => say!("a design worth {}", Names(moment).sign() * cost),
        Some(_) => say!("a design that has no finite cost"),
    };
    let mut words = say!("{} {}, from {}.", count(round.count, "cut"), place, source);
    if round.count > round.sample.len() {
        words = words.and(say!("The first {}:", round.sample.len()));
    }
    (words, Formula { lines: round.sample.iter().map(|cut| cut_line(moment, cut)).collect() })
}

/// What a search in one tree did next.
#[derive(Clone, Copy)]
pub enum Move<'a> {
    Cuts(&'a CutRound),
    /// The node at this place in the tree was split or closed.
    Settled(usize),
}

/// The moves that settled the first `nodes`, in order. A node's cuts come before its end.
pub fn moves(moment: Moment<'_>, nodes: usize) -> Vec<Move<'_>> {
    let rounds = moment.run.first_rounds.iter().filter(|round| round.node < nodes);
    let mut moves: Vec<Move> =
        rounds.map(|round| Move::Cuts(round)).chain((0..nodes).map(Move::Settled)).collect();
    moves.sort_by_key(|each| match each {
        Move::Cuts(round) => round.node,
        Move::Settled(node) => *node,
    });
    moves
}
