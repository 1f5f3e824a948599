//! Capacities in words: who is split, what is full, and how the tolls enter the cut.

use super::Turn;
use crate::model::wording;
use crate::present::explain::{Prose, figure, say};
use crate::present::playback::Step;
use crate::solver::cuts::CutRule;
use crate::solver::family::capacitated::{Bottleneck, Demands, Share};

pub fn priced(turn: Turn) -> Prose {
    let Some((demands, tolls)) = turn.moment.tolls() else { return Prose::default() };
    if let Some(shortage) = &tolls.plan.shortage {
        return say!("This design lacks [capacity]. {}.", demands.describe(shortage));
    }
    let method = match demands {
        Demands::Customers(_) => say!(
            "The [subproblem] serves everyone as cheaply as the [capacities] allow, and may split a customer between sites."
        ),
        Demands::Flows(_) => say!(
            "The [subproblem] routes all the flows as cheaply as the [capacities] allow, and may split a flow between paths."
        ),
    };
    let names: Vec<String> =
        tolls.plan.worth.keys().map(|&it| turn.moment.drawing.name(it).into()).collect();
    let dearest = tolls.plan.worth.iter().max_by(|a, b| a.1.total_cmp(b.1));
    let full = match dearest {
        None => say!("Here no capacity is in the way."),
        Some((&element, &worth)) => say!(
            "{} full. One more unit of capacity at {} would save {}: that is its [toll].",
            wording::subjects(&names),
            turn.moment.drawing.name(element),
            worth
        ),
    };
    if turn.is_first_priced() { method.and(full) } else { full }
}

/// What the feasibility cut says. `None` unless the design lacks capacity.
pub fn shortage(turn: Turn, step: Step) -> Option<Prose> {
    let (demands, tolls) = turn.moment.tolls()?;
    let (shortage, noun) = (tolls.plan.shortage.as_ref()?, turn.names.choice_noun());
    Some(match (step, &shortage.bottleneck) {
        (Step::Propose | Step::Price, _) => Prose::default(),
        (Step::Duals, _) => say!("{}.", demands.describe(shortage)),
        (Step::Cut, Bottleneck::Sites) => say!(
            "The open sites must hold the {} that the marked customers need. Each counts for its capacity, or for as much of that demand as it can reach.",
            shortage.need
        ),
        (Step::Cut, Bottleneck::CutSet { .. }) => say!(
            "The {}s across the marked cut must carry {} between them. Each counts for its capacity, or for all of that if it could carry more.",
            noun,
            shortage.need
        ),
        (Step::Cut, Bottleneck::Metric) => say!(
            "Each marked {} counts for its capacity times its toll, and together they must reach {}.",
            noun,
            shortage.need
        ),
    })
}

pub fn rule(turn: Turn) -> Prose {
    let prices = match turn.moment.tolls() {
        Some((Demands::Flows(_), _)) => say!(
            "Each flow gets a [potential] at every node. An arc's [toll] counts as extra length, so a full arc is no shortcut."
        ),
        _ => say!(
            "Each customer gets a price $λ$, which its neighborhood shows. A site that more demand would choose than it can hold charges a [toll], and so stands that much farther from everyone."
        ),
    };
    let choice = match turn.iteration.rule {
        CutRule::Pareto => say!(
            "Of the prices whose cut is [tight], the Pareto rule takes those that are highest at the [core point]."
        ),
        _ => say!("The standard rule takes the lowest: what one more unit would cost now."),
    };
    prices.and(choice)
}

fn way(turn: Turn, demands: Demands, share: &Share) -> String {
    let drawing = turn.moment.drawing;
    let way = match demands {
        Demands::Customers(_) => {
            format!("from {}", drawing.name(drawing.network.choices[share.path[0]]))
        }
        Demands::Flows(routing) => {
            let arcs = share.path.iter().map(|&link| routing.links[link].element);
            let arcs = arcs.filter(|element| matches!(element, crate::model::Element::Arc(_)));
            format!("by {}", arcs.map(|arc| drawing.name(arc)).collect::<Vec<_>>().join(", "))
        }
    };
    format!("{} {way}", figure(share.amount))
}

pub fn followed(turn: Turn, block: usize, step: Step) -> Option<Prose> {
    let (demands, tolls) = turn.moment.tolls().filter(|it| block < it.0.count())?;
    let (name, amount) = (turn.names.block(block), demands.amount(block));
    match step {
        Step::Propose => None,
        Step::Price => {
            let shares = tolls.plan.shares.iter().filter(|share| share.block == block);
            let ways: Vec<String> = shares.map(|share| way(turn, demands, share)).collect();
            let verb = if matches!(demands, Demands::Flows(_)) { "sends" } else { "gets" };
            Some(say!("The plan for {} {} {}.", name, verb, wording::list(&ways)))
        }
        Step::Duals => {
            let price = demands.price(&tolls.prices, block);
            let cuts = turn.moment.block_cuts();
            let pays = say!(
                "The price for {} is {} a unit, or {} in all.",
                name,
                price,
                Prose::accent(price * amount)
            );
            Some(pays.and(match cuts[block].terms.iter().min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some(&(choice, term)) => say!(
                    "With any toll paid, {} would still save it {}.",
                    turn.names.choice(choice),
                    -term
                ),
                None => say!(
                    "With the tolls paid, no {} would save it anything.",
                    turn.names.choice_noun()
                ),
            }))
        }
        Step::Cut => {
            let rents = tolls.rents(demands).into_iter();
            let rents = rents.filter_map(|(own, toll)| Some((own.choice?, own.capacity, toll)));
            let Some((choice, capacity, toll)) =
                rents.max_by(|a, b| (a.1 * a.2).total_cmp(&(b.1 * b.2)))
            else {
                return Some(say!(
                    "No capacity is in the way of a saving, so each term is what the {}s would save there.",
                    turn.names.block_noun()
                ));
            };
            let earned = -turn.moment.separation()?.cuts.first()?.coefficient(choice);
            let rest: f64 =
                turn.moment.block_cuts().iter().map(|cut| -cut.coefficient(choice)).sum();
            let even_so =
                say!(", and {} that the {}s would save even so", rest, turn.names.block_noun());
            Some(say!(
                "{} is credited with {}: its capacity of {} times its toll of {}{}.",
                turn.names.choice(choice).subject(),
                Prose::accent(earned),
                capacity,
                toll,
                Prose::when(rest > 0.0, even_so)
            ))
        }
    }
}
