//! Congestion in words: routes, marginal costs, and why a cut falls short of an equilibrium.

use super::{Turn, cut, proposal};
use crate::model::{Element, RouteChoice};
use crate::present::explain::names::{apart, count};
use crate::present::explain::{Prose, figure, say};
use crate::present::playback::{Moment, Step};
use crate::present::traffic::{Journey, curve_of};
use crate::solver::cuts::{Cut, CutRule, Duals, Separation};
use crate::solver::family::congestion::cuts::{CongestionDuals, Exclusion};

/// The most routes of one flow that are spelt out.
const ROUTES: usize = 3;

fn is_selfish(moment: Moment) -> bool {
    moment.drawing.document.routing == RouteChoice::Equilibrium
}

/// Who chooses the routes, if the problem is congested.
pub fn opening(moment: Moment) -> Prose {
    match moment.drawing.document.class().congestion {
        false => Prose::default(),
        true if is_selfish(moment) => say!(
            "Arcs are [congested]: the more flow, the slower. Each driver takes the quickest route, until the traffic is in [equilibrium]."
        ),
        true => say!(
            "Arcs are [congested]: the more flow, the slower. A planner spreads the flows over their routes, to the [system optimum]."
        ),
    }
}

/// The choice that does the drivers most harm beside a design, if the page can find one at once.
pub fn paradox(moment: Moment, design: &[f64]) -> Prose {
    let found = is_selfish(moment).then(|| moment.drawing.paradox(design)).flatten();
    found.map_or_else(Prose::default, |paradox| paradox.sentence(moment.drawing.space()))
}

/// `None` unless the step is told here: it is of a congested design that carries every flow.
pub fn step(turn: Turn, step: Step) -> Option<Vec<Prose>> {
    let separation = turn.moment.separation()?;
    let Duals::Congestion(duals) = &separation.duals else { return None };
    Some(match step {
        Step::Propose => return None,
        Step::Price => {
            let paradox = paradox(turn.moment, &turn.iteration.design);
            vec![priced(turn).and(routes(turn)), proposal::judged(turn), paradox]
        }
        Step::Duals => vec![prices(turn, duals), earnings(turn, duals, &separation.cuts)],
        Step::Cut => match &duals.exclusion {
            Some(exclusion) => {
                vec![shortfall(turn, duals), struck(turn, exclusion).and(cut::effect(turn))]
            }
            None => vec![tight(turn, separation).and(cut::effect(turn))],
        },
    })
}

fn priced(turn: Turn) -> Prose {
    match is_selfish(turn.moment) {
        true => say!(
            "The [subproblem] lets drivers change route until none can gain: an [equilibrium]."
        ),
        false => {
            say!("The [subproblem] spreads the flows for the least total: the [system optimum].")
        }
    }
}

/// The followed flow's routes.
fn routes(turn: Turn) -> Prose {
    let (moment, names) = (turn.moment, turn.names);
    let traffic = moment.drawing.traffic(&turn.iteration.design, moment.drawing.document.routing);
    let Some((traffic, block)) = traffic.zip(moment.block()) else { return Prose::default() };
    let Some(journeys) = traffic.routes.get(block) else { return Prose::default() };
    let way = |journey: &Journey| {
        let stops = journey.stops(&moment.drawing.document);
        match stops.get(1..stops.len().saturating_sub(1)).unwrap_or_default() {
            [] => say!("direct"),
            between => say!("by {}", Prose::list(between.iter().copied(), "then", 4)),
        }
    };
    let subject = say!("The flow *{}*", names.block(block));
    match &journeys[..] {
        [] => Prose::default(),
        [only] => say!("{} goes {}, which takes {}.", subject, way(only), only.time),
        [first, ..] if is_selfish(moment) => {
            let shares = journeys.iter().map(|journey| say!("{} {}", journey.flow, way(journey)));
            let shares = Prose::list(shares, "and", ROUTES);
            say!("{} divides: {}. Every one of them takes *{}*.", subject, shares, first.time)
        }
        _ => {
            let share = |it: &Journey| say!("{} {} (taking {})", it.flow, way(it), it.time);
            say!("{} divides: {}.", subject, Prose::list(journeys.iter().map(share), "and", ROUTES))
        }
    }
}

fn prices(turn: Turn, duals: &CongestionDuals) -> Prose {
    let source = match is_selfish(turn.moment) {
        true => say!(
            "An equilibrium gives no valid cut, since a new arc can raise its cost. So the [duals] come from the [system optimum], which routes the same flows for {}.",
            duals.system_cost
        ),
        false => Prose::default(),
    };
    source.and(match turn.iteration.rule {
        CutRule::Strong => say!(
            "Each node's [potential] $π$ is its distance from the origin at [marginal costs], lowered by a [look-ahead]."
        ),
        CutRule::Pareto => say!(
            "Among the [potentials] $π$ that fit the [marginal costs], the Pareto rule seeks those whose cut is highest at the [core point]."
        ),
        _ => say!("Each node's [potential] $π$ is its distance from the origin at [marginal costs]."),
    })
}

/// Where the largest coefficient comes from.
fn earnings(turn: Turn, duals: &CongestionDuals, cuts: &[Cut]) -> Prose {
    let (names, drawing) = (turn.names, turn.moment.drawing);
    let terms = cuts.iter().flat_map(|cut| &cut.terms);
    let Some(&(choice, coefficient)) = terms.min_by(|a, b| a.1.total_cmp(&b.1)) else {
        return say!(
            "At these potentials no {} could earn anything, so the cut has no terms.",
            names.choice_noun()
        );
    };
    let rule = say!(
        "An arc *earns* the rise in potential along it, for each unit that it carries, less what those units cost."
    );
    let largest = say!(
        "At best {} earns {}, which is its term in the cut.",
        names.choice(choice),
        Prose::accent(-coefficient)
    );
    let sum = || {
        let routing = drawing.routing()?;
        let link = routing.links.iter().find(|link| link.choice == Some(choice))?;
        let (Element::Arc(arc), [potentials], [flow]) =
            (link.element, &duals.potentials[..], &routing.commodities[..])
        else {
            return None;
        };
        let curve = curve_of(&drawing.document, &drawing.network, arc);
        let rise = (potentials[link.head] - potentials[link.tail]).abs();
        let best = (!curve.is_flat() && link.congestion.is_some())
            .then(|| curve.marginal().load_at(rise - curve.free));
        let load = best?.min(flow.amount);
        Some(say!("That is {}\u{a0}×\u{a0}({}\u{a0}−\u{a0}{}).", load, rise, curve.unit_cost(load)))
    };
    rule.and(largest).and(sum().unwrap_or_default())
}

fn tight(turn: Turn, separation: &Separation) -> Prose {
    let is_interior = turn.iteration.core_point.as_ref().is_some_and(|core| core.interior);
    let quality = match turn.iteration.rule {
        CutRule::Pareto if separation.falls_short || !is_interior => {
            say!(
                "It is not known to be [Pareto-optimal]: that needs a [core point], and no congested arc left unbuilt."
            )
        }
        CutRule::Pareto => say!("No other cut of the system's [dominates] it."),
        _ => Prose::default(),
    };
    let here = match is_selfish(turn.moment) {
        true => say!("Here the drivers do as well as a planner, so the system's [cut] is [tight]."),
        false => say!(
            "That gives a [cut] that is [tight] here: what the flows pay at these potentials, less what each {} that is {} earns.",
            turn.names.choice_noun(),
            turn.names.chosen()
        ),
    };
    here.and(quality)
}

fn shortfall(turn: Turn, duals: &CongestionDuals) -> Prose {
    let fixed = turn.moment.space().fixed_cost(&turn.iteration.design);
    let (cut, cost) = apart(fixed + duals.system_cost, turn.iteration.cost);
    say!(
        "The [cut] is worth *{}* at this design, below its true cost of *{}*. It is the system's cut: valid, since no routing beats the planner's, but blind to the {} that selfish routes add.",
        cut,
        cost,
        figure(turn.iteration.cost - fixed - duals.system_cost)
    )
}

fn struck(turn: Turn, exclusion: &Exclusion) -> Prose {
    let Exclusion { kept, left_out, .. } = exclusion;
    let variables = &turn.moment.space().variables;
    let idle = variables.iter().filter(|y| y.lower < y.upper).count() - kept.len() - left_out.len();
    if idle == 0 {
        return say!("So this design is *struck out*, or the master would propose it again.");
    }
    let with = turn.names.choices(kept.iter().copied(), "and");
    let without = turn.names.choices(left_out.iter().copied(), "or");
    let class = match (&kept[..], &left_out[..]) {
        ([], []) => say!("every design"),
        (_, []) => say!("every design with {}", with),
        ([], _) => say!("every design without {}", without),
        _ => say!("every design with {} and without {}", with, without),
    };
    say!(
        "So the master is told the true routing cost of {}, which is then *struck out*. The other {} would change no driver's route.",
        class,
        count(idle, turn.names.choice_noun())
    )
}
