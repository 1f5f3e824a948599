//! A run in plain words, with one new idea to a step: a guess, its true cost, what that teaches
//! about every other guess, and the cut that says so.

use super::{Turn, cut, family, location, proposal};
use crate::present::explain::{Prose, master, say};
use crate::present::playback::Step;
use crate::solver::cuts::Duals;
use crate::solver::{Source, Status};

/// A heading and its paragraphs, or `None` where the usual telling serves.
pub fn step(turn: Turn, step: Step) -> Option<(&'static str, Vec<Prose>)> {
    let is_priced = step == Step::Propose || turn.iteration.cost.is_finite();
    if !turn.moment.is_plain() || !is_priced {
        return None;
    }
    Some(match step {
        Step::Propose => guess(turn)?,
        Step::Price => ("Its true cost", vec![priced(turn), proposal::judged(turn)]),
        Step::Duals => ("What that teaches", taught(turn)?),
        Step::Cut => ("A cut: a floor under every design", vec![floor(turn), bound(turn)]),
    })
}

fn guess(turn: Turn) -> Option<(&'static str, Vec<Prose>)> {
    let design = turn.names.design(&turn.iteration.design);
    match turn.iteration.source {
        Source::Given | Source::Heuristic => {
            let first = say!("We start with one [design]: *{}*.", design);
            let doubt = say!("It may be good, but nothing proves that yet.");
            Some(("A first guess", vec![first.and(doubt)]))
        }
        Source::Master if turn.index > 0 => {
            let next = say!(
                "The next guess is the design that the cuts so far rate cheapest: *{}*. Finding it is called the [master problem].",
                design
            );
            let estimate = master::estimate(turn.moment, &turn.iteration.design);
            let hope = say!("They say that it might cost as little as *{}*.", estimate);
            Some(("The next guess", vec![next, hope]))
        }
        _ => None,
    }
}

fn priced(turn: Turn) -> Prose {
    family::priced(turn).and(turn.followed(Step::Price))
}

/// The followed customer's or flow's own cut, in words.
fn promise(turn: Turn) -> Option<Prose> {
    let block = turn.moment.block()?;
    let Duals::Location(customers) = turn.moment.duals()? else {
        return Some(turn.followed(Step::Cut));
    };
    let (own, costs) = (customers.get(block)?, turn.moment.drawing.location()?.costs(block));
    let name = turn.names.customer(block).subject();
    let inside = (0..costs.len()).filter(|&site| costs[site] < own.reach);
    Some(match inside.clone().next() {
        None => say!("{} pays {}.", name, own.service_cost)
            .and(location::promise(turn, costs, own.reach)),
        Some(_) => say!(
            "In *any* design, {} pays at least {}, unless {} is open. Each of those could save it a known amount.",
            name,
            Prose::accent(own.reach),
            turn.names.choices(inside, "or")
        ),
    })
}

fn taught(turn: Turn) -> Option<Vec<Prose>> {
    let lesson = say!("Pricing one design tells us about all the others.");
    let all = say!("Every {} gives a promise like that.", turn.names.block_noun());
    Some(vec![lesson.and(promise(turn)?), all])
}

fn floor(turn: Turn) -> Prose {
    let sum = say!(
        "Added up, the promises give a [cut]: no design costs less than it says, and for this one it is exact."
    );
    match turn.is_first_priced() {
        true => sum.and(say!(
            "$v$ is the cost, and $y$ is 1 if its {} is {}, else 0.",
            turn.names.choice_noun(),
            turn.names.chosen()
        )),
        false => sum,
    }
}

fn bound(turn: Turn) -> Prose {
    match turn.is_first_priced() && turn.moment.outcome().is_none() {
        true => say!(
            "Even the design that it rates cheapest comes to *{}*: a [lower bound]. When that rises to the best cost found, we can stop.",
            turn.iteration.lower_bound
        ),
        false => cut::effect(turn),
    }
}

/// Any step of any kind of problem, in one sentence.
pub fn gist(turn: Turn, step: Step) -> Prose {
    let Turn { moment, names, iteration, .. } = turn;
    let (design, is_feasible) = (names.design(&iteration.design), iteration.cost < f64::INFINITY);
    let is_proved = moment.outcome().is_some_and(|outcome| outcome.status == Status::Optimal);
    let bound = if moment.is_negated() { "upper" } else { "lower" };
    match step {
        Step::Propose => say!("We try *{}*.", design),
        Step::Price if !is_feasible => say!("The subproblem has no solution for {}.", design),
        Step::Price => {
            say!("With {}, the true value is *{}*.", design, names.sign() * iteration.cost)
        }
        Step::Duals | Step::Cut if !is_feasible => {
            say!("A feasibility cut rules out every design with the same fault.")
        }
        Step::Duals => {
            let is_told = !names.has_values() && !names.is_dual() && !moment.has_cut_by_hand();
            let own = is_told.then(|| promise(turn)).flatten().filter(|own| !own.is_empty());
            let general = say!("The duals give a bound that holds everywhere.");
            own.as_ref().map_or(general, Prose::first_sentence)
        }
        Step::Cut if moment.focus.reach_by_hand.is_some() => say!("This is the cut with your $δ$."),
        Step::Cut if is_proved => {
            say!("The bounds meet at *{}*.", names.sign() * iteration.upper_bound)
        }
        Step::Cut if iteration.lower_bound.is_finite() => {
            let value = names.sign() * iteration.lower_bound;
            say!("With this cut, the {} bound is *{}*.", bound, value)
        }
        Step::Cut => say!("The master adds this cut."),
    }
}
