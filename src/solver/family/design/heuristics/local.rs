//! Greedy, add-drop (after Billheimer and Gray) and interchange, for arcs and for sites alike.

use super::construct::route_in_turn;
use super::search::{Score, Search, least};
use crate::model::number::short;
use crate::solver::tolerance;

/// Routes the flows in turn, and then adds what saves most.
pub fn greedy(search: &mut Search) {
    for (choice, flow) in route_in_turn(search.space, search.routing) {
        search.apply(&[choice], |search, _| {
            let flow = &search.routing.commodities[flow];
            let [from, to] = [flow.origin, flow.destination].map(|end| search.routing.name_of(end));
            format!(
                "The cheapest way from {from} to {to}, counting what it must open, needs {}.",
                search.name(choice)
            )
        });
    }
    repair(search);
    add_greedily(search);
}

/// From everything open, makes the best drop or addition while one pays.
pub fn add_drop(search: &mut Search) {
    repair(search);
    while best_flip(search) {}
}

/// From the greedy design, makes the best drop or addition, or failing that the best swap.
pub fn interchange(search: &mut Search) {
    greedy(search);
    while best_flip(search) || best_swap(search) {}
}

/// Adds what saves most while anything does: under a budget, for each unit that it takes.
pub fn add_greedily(search: &mut Search) {
    let budget = search.routing.budget(search.space);
    loop {
        let savings = search.free(false).into_iter().filter_map(|choice| {
            let trial = search.trial_within(choice, 0.0);
            let price = budget.as_ref().map_or(1.0, |budget| budget.0[search.links[choice]]);
            trial.beats(search.score).then_some((choice, (trial.cost - search.score.cost) / price))
        });
        let Some((choice, _)) = least(savings) else { return };
        search.apply(&[choice], |search, saving| {
            let (name, saving) = (search.name(choice), short(saving));
            match &budget {
                Some((prices, _)) => format!(
                    "Adding {name} saves {saving} and takes {} of the budget: the best rate of any that still fits.",
                    short(prices[search.links[choice]])
                ),
                None => format!("Adding {name} saves {saving} after its fixed cost, the most of any addition."),
            }
        });
    }
}

fn best_flip(search: &mut Search) -> bool {
    let trials = search.flips().into_iter().filter_map(|choice| {
        let trial = search.trial_within(choice, 0.0);
        trial.beats(search.score).then_some((choice, trial.cost))
    });
    let Some((choice, _)) = least(trials) else { return false };
    search.apply(&[choice], |search, saving| {
        let (name, fixed) = (search.name(choice), search.space.variables[choice].cost);
        let effect = if !saving.is_finite() {
            format!("Adding {name} gives every flow a route")
        } else if !search.is_open(choice) {
            let detours = if fixed - saving > tolerance::CLEAR_MARGIN * fixed {
                short(fixed - saving)
            } else {
                "nothing".into()
            };
            format!(
                "Dropping {name} saves its fixed cost of {} and adds {detours} to the routing",
                short(fixed)
            )
        } else if fixed > 0.0 {
            format!(
                "Adding {name} costs {} and saves {} in routing",
                short(fixed),
                short(saving + fixed)
            )
        } else {
            format!("Adding {name} saves {} in routing", short(saving))
        };
        format!("{effect}. No single change does better.")
    });
    true
}

fn best_swap(search: &mut Search) -> bool {
    let now = search.score;
    let Some(pair) = least_swap(search, 0.0, |trial| trial.beats(now).then_some(trial.cost)) else {
        return false;
    };
    search.apply(&pair, |search, saving| {
        let [out, new] = pair.map(|choice| search.name(choice));
        format!(
            "No single change pays, but swapping {out} for {new} saves {}, the most of any swap.",
            short(saving)
        )
    });
    true
}

fn least_swap(
    search: &mut Search,
    tolerated: f64,
    key: impl Fn(Score) -> Option<f64>,
) -> Option<[usize; 2]> {
    let closed = search.free(false);
    let swaps = search.free(true).into_iter().filter_map(|out| {
        if search.is_out_of_effort() {
            return None;
        }
        search.supposing(out, |search| {
            let swap = |&new: &usize| Some(([out, new], key(search.trial_within(new, tolerated))?));
            least(closed.iter().filter_map(swap))
        })
    });
    least(swaps).map(|best| best.0)
}

/// Meets the budget and the rules if it can, at the least cost for each step towards them.
pub fn repair(search: &mut Search) {
    while search.score.violation > 0.0 && search.score.cost.is_finite() {
        let now = search.score;
        let tolerated = now.violation * (1.0 - tolerance::CANCELLED);
        let rate = |trial: Score| {
            (trial.violation <= tolerated)
                .then(|| (trial.cost - now.cost) / (now.violation - trial.violation))
        };
        let choices = search.flips();
        let rated = |choice| Some((choice, rate(search.trial_within(choice, tolerated))?));
        let flip = least(choices.into_iter().filter_map(rated)).map(|best| vec![best.0]);
        let Some(change) = flip.or_else(|| least_swap(search, tolerated, rate).map(Vec::from))
        else {
            return;
        };
        search.apply(&change, |search, _| {
            let name = search.name(change[0]);
            let action = match change.get(1) {
                Some(&new) => format!("Swapping {name} for {}", search.name(new)),
                None if search.is_open(change[0]) => format!("Adding {name}"),
                None => format!("Dropping {name}"),
            };
            let fault = match (search.routing.budget(search.space), search.space.constraints.len())
            {
                (Some(_), 1) => "is over the budget",
                (Some(_), _) => "breaks the budget or a rule",
                (None, _) => "breaks a rule",
            };
            format!("The design {fault}. {action} costs least for how much of that it mends.")
        });
    }
}
