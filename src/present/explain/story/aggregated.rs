//! The aggregated formulation's duals in words (§4.2).

use super::Turn;
use crate::present::explain::names::count;
use crate::present::explain::{Prose, say};
use crate::present::playback::Step;
use crate::solver::cuts::CutRule;
use crate::solver::family::aggregated::AggregatedDuals;

pub fn rule(turn: Turn) -> Prose {
    let (choice, block) = (turn.names.choice_noun(), turn.names.block_noun());
    let shared = say!(
        "The [aggregated formulation] has one row for each {}, so all {}s share one [dual] price for it. That must cover the most that any one of them could save there.",
        choice,
        block
    );
    match turn.iteration.rule {
        CutRule::Pareto => shared.and(say!(
            "The Pareto rule picks the prices whose cut is highest at the [core point]."
        )),
        _ => shared,
    }
}

pub fn followed(turn: Turn, duals: &AggregatedDuals, step: Step) -> Option<Prose> {
    let names = turn.names;
    if turn.iteration.cost.is_infinite() {
        let needed = &turn.iteration.cuts.first().filter(|cut| !cut.terms.is_empty())?.terms;
        let needed = names.choices(needed.iter().map(|term| term.0), "or");
        return (step >= Step::Duals).then(|| {
            say!("One {} is stranded unless {} is {}.", names.block_noun(), needed, names.chosen())
        });
    }
    let (choice, &price) = duals.prices.iter().enumerate().min_by(|a, b| b.1.total_cmp(a.1))?;
    let (name, users) = (names.choice(choice).subject(), count(duals.users, names.block_noun()));
    let saving = Prose::accent(price * duals.users as f64);
    match step {
        Step::Propose | Step::Price => None,
        _ if price <= 0.0 => Some(say!("Here every such price is 0.")),
        Step::Duals => Some(say!("{} has the highest price, {}.", name, Prose::accent(price))),
        Step::Cut => Some(say!(
            "{} is credited with saving {}, as if it saved {} for each of {}.",
            name,
            saving,
            price,
            users
        )),
    }
}
