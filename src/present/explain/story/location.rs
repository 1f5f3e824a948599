//! Location problems and their δ-neighborhoods in words (§3.4.1–3.4.3).

use super::Turn;
use crate::model::Sort;
use crate::present::explain::names::{Names, apart, count, rest_as_shown, signed};
use crate::present::explain::{Prose, say};
use crate::present::playback::Step;
use crate::present::tolerance::ON_EDGE;
use crate::solver::cuts::{CutRule, Duals};
use crate::solver::family::location::cuts::{Neighborhood, Stop};

/// A p-median, or without `p` a plant location problem.
pub fn problem(names: Names, p: Option<usize>) -> (String, Prose) {
    let (document, network) = (&names.0.drawing.document, &names.0.drawing.network);
    let sites = count(network.choices.len(), "site");
    let is_weighted = network.customers.iter().any(|node| document.nodes[node.0].demand != 1.0);
    let served = say!(
        "With {} to serve, {}, the aim is the least total {}",
        count(network.customers.len(), "customer"),
        match document.class().capacities {
            true => say!("within the open sites' [capacities]"),
            false => say!("each from the nearest open site"),
        },
        if document.rate != 1.0 {
            "of demand × distance × the rate"
        } else if is_weighted {
            "of demand × distance"
        } else {
            "distance"
        }
    );
    let question = match p {
        Some(1) => "Where should the one site open?".into(),
        Some(p) => format!("Which {p} sites should open?"),
        None => "Which sites are worth opening?".into(),
    };
    let design = match p {
        Some(p) => say!("A [design] opens {} of {}. {}.", p, sites, served),
        None => {
            say!("A [design] opens any of {}. {}, plus the open sites' fixed costs.", sites, served)
        }
    };
    (question, design)
}

pub fn priced(turn: Turn) -> Prose {
    match turn.iteration.cost.is_finite() {
        true => say!(
            "With the design fixed, the [subproblem] is easy: each customer goes to its nearest open site."
        ),
        false => say!("The [subproblem] can't serve every customer."),
    }
}

pub fn rule(turn: Turn) -> Prose {
    let definition = match turn.is_first_priced() {
        true => say!(
            r"Each customer's [dual] price $λ$ is what it pays now, $\bar λ$, plus a growth $δ$. Its [neighborhood] holds the sites that could serve it for $λ$ or less."
        ),
        false => Prose::default(),
    };
    definition.and(match turn.iteration.rule {
        CutRule::Standard | CutRule::Strong => say!("The standard rule lets no [neighborhood] grow: $δ = 0$."),
        CutRule::B => say!("Type B grows a [neighborhood] until it meets another site, open or not."),
        CutRule::C => say!("Type C starts from type B, and then grows the open sites' own [neighborhoods] together."),
        CutRule::Pareto => say!("The Pareto rule grows each neighborhood while that raises the cut at the [core point]."),
    })
}

pub fn followed(turn: Turn, customer: usize, own: &Neighborhood, step: Step) -> Option<Prose> {
    let (names, costs) = (turn.names, turn.moment.drawing.location()?.costs(customer));
    let name = names.customer(customer).subject();
    let Some(site) = own.served_by else {
        let usable =
            |last| names.choices((0..costs.len()).filter(|&it| costs[it].is_finite()), last);
        return Some(match step {
            Step::Cut => say!("{} can be served only if {} is open.", name, usable("or")),
            Step::Duals => say!(
                "{} can be served only by {}, and this design opens no such site.",
                name,
                usable("and")
            ),
            _ => say!("{} can't be reached from any open site.", name),
        });
    };
    let is_own = turn.moment.drawing.location()?.customers[customer].own_site == Some(site);
    let pays = match is_own {
        true => say!("{} pays {} at its own site.", name.clone(), own.service_cost),
        false => say!("{} pays {} at {}.", name.clone(), own.service_cost, names.choice(site)),
    };
    let by_hand = turn.moment.cut_by_hand().map(|cut| cut.constant);
    Some(match (step, by_hand) {
        (Step::Propose | Step::Price, _) => pays,
        (_, Some(reach)) => pays.and(dragged(turn, own, costs, reach)),
        (Step::Duals, None) => pays.and(growth(turn, own, costs)),
        (Step::Cut, None) => {
            let reach = Prose::accent(own.reach);
            say!("{} pays {}, and its neighborhood reaches {}.", name, own.service_cost, reach)
                .and(promise(turn, costs, own.reach))
        }
    })
}

/// How far the neighborhood grew, and why no farther.
fn growth(turn: Turn, own: &Neighborhood, costs: &[f64]) -> Prose {
    let site = |site| turn.names.choice(site);
    let delta = own.reach - own.service_cost;
    let shown = rest_as_shown(own.reach, own.service_cost);
    let is_passed = |&site: &usize| own.service_cost < costs[site] && costs[site] < own.reach;
    let mut passed: Vec<usize> = (0..costs.len()).filter(is_passed).collect();
    passed.sort_rising(|&it| costs[it]);
    let grew = say!("Its neighborhood grew by $δ$ = {}", Prose::accent(&shown));
    let grew = match passed.is_empty() {
        true => grew,
        false => say!("{}, past {},", grew, turn.names.choices(passed, "and")),
    };
    match own.stop {
        Stop::NotGrown | Stop::Unserved => {
            say!("Its neighborhood ends there, at $λ$ = {}.", Prose::accent(own.reach))
        }
        Stop::NextSite(next) => say!("{} and stopped at the next nearest, {}.", grew, site(next)),
        Stop::NearerSite(near) => {
            say!(
                "Its neighborhood already holds {}, as near or nearer, so it can't grow.",
                site(near)
            )
        }
        Stop::Together { site: None, .. } => say!(
            "Not every open site is a customer that serves itself, so nothing grows beyond type B: $δ$ = {}.",
            Prose::accent(&shown)
        ),
        Stop::Together { extra, site: Some(limit) } => {
            let why = say!("Any more would take one past {}", site(limit));
            let why = match turn.iteration.design[limit] > 0.5 {
                true => say!("{}, which is open.", why),
                false if is_shared(turn, limit) => {
                    say!("Any more would put {} inside two of them.", site(limit))
                }
                false => say!("{}, its farthest site.", why),
            };
            say!(
                "The common growth is {}, which makes its $δ$ = {}. {}",
                extra,
                Prose::accent(&shown),
                why
            )
        }
        Stop::SlopeTurned { before: None, after, .. } => {
            say!(
                "The [slope] is already {} there, so growing would gain nothing: $δ = 0$.",
                signed(after)
            )
        }
        Stop::SlopeTurned { site: last, before: Some(before), after } => say!(
            "{} and stopped at {}, where the [slope] turned from {} to {}.",
            grew,
            site(last),
            signed(before),
            signed(after)
        ),
        Stop::SecondOpenSite(second) if delta == 0.0 => {
            say!(
                "It would pay the same at {}, which is open too, so its neighborhood can't grow.",
                site(second)
            )
        }
        Stop::SecondOpenSite(second) => say!(
            "{} and stopped at {}, a second open site. Past that, the cut would not be [tight].",
            grew,
            site(second)
        ),
        Stop::LastSite(_) if delta == 0.0 => {
            say!("No site lies farther out, so its neighborhood can't grow.")
        }
        Stop::LastSite(last) => {
            say!("{} and stopped at {}, the farthest site that can serve it.", grew, site(last))
        }
    }
}

/// Whether two of type C's growing neighborhoods have reached a site.
fn is_shared(turn: Turn, site: usize) -> bool {
    let Some(Duals::Location(all)) = turn.moment.duals() else { return false };
    let Some(location) = turn.moment.drawing.location() else { return false };
    let reaches = |(customer, own): &(usize, &Neighborhood)| {
        matches!(own.stop, Stop::Together { .. })
            && location.costs(*customer)[site] <= own.reach * (1.0 + ON_EDGE)
    };
    all.iter().enumerate().filter(reaches).count() > 1
}

/// What a customer's cut says.
pub fn promise(turn: Turn, costs: &[f64], reach: f64) -> Prose {
    let mut inside: Vec<usize> = (0..costs.len()).filter(|&site| costs[site] < reach).collect();
    inside.sort_rising(|&it| costs[it]);
    let sites = turn.names.choices(inside.iter().copied(), "or");
    match inside[..] {
        [] if reach == 0.0 => say!("So it adds nothing to the cut."),
        [] => say!("No site is nearer, so it pays at least that in every design."),
        [only] => say!(
            "So in any design it pays at least {}, less {} if {} is open.",
            reach,
            reach - costs[only],
            sites
        ),
        _ => say!(
            "So it pays at least {} unless {} is open, and each gets a term for what it would save.",
            reach,
            sites
        ),
    }
}

fn dragged(turn: Turn, own: &Neighborhood, costs: &[f64], reach: f64) -> Prose {
    let set =
        say!("You have set its $δ$ to {}.", Prose::accent(rest_as_shown(reach, own.service_cost)));
    let value = turn.moment.cut().map_or(0.0, |cut| cut.value_at(&turn.iteration.design));
    let (value, cost) = apart(value, turn.iteration.cost);
    let is_second = |&site: &usize| {
        turn.iteration.design[site] > 0.5
            && Some(site) != own.served_by
            && costs[site] == own.second_cost
    };
    let fault = match (0..costs.len()).find(is_second) {
        _ if reach < own.service_cost => say!("That is less than it pays"),
        Some(second) if reach > own.second_cost => {
            say!(
                "That passes {}, a second open site, whose saving is counted as well",
                turn.names.choice(second)
            )
        }
        _ => {
            return set.and(say!(
                "The cut is still [tight]: it gives this design its true cost, {}.",
                cost
            ));
        }
    };
    set.and(say!(
        "{}. The cut stays valid, but is *no longer tight*: it gives this design {}, not {}.",
        fault,
        value,
        cost
    ))
}
