//! Before the first step: what the problem is, and what was settled without a search.

use super::{Story, family};
use crate::model::Origin;
use crate::present::explain::names::{Names, capitalised, count};
use crate::present::explain::{Prose, say};
use crate::present::playback::Moment;
use crate::solver::Method;
use crate::solver::cuts::Formulation;
use crate::solver::family::design::heuristics::FixedArc;

pub fn story(moment: Moment) -> Story {
    let names = Names(moment);
    if moment.drawing.document.nodes.is_empty() && !names.has_values() {
        let help = say!(
            "Choose *Node* and click to place nodes, then *Arc* to join them. Or open an example or a file."
        );
        return Story::new("The problem", "Draw a network", vec![help]);
    }
    let (heading, problem) = family::problem(names);
    let paragraphs = vec![problem, super::congestion::opening(moment), method(moment)];
    Story { details: fixed_arcs(moment), ..Story::new("The problem", heading, paragraphs) }
}

fn method(moment: Moment) -> Prose {
    if moment.settings.method != Method::Classic {
        return crate::present::explain::search::introduction(moment);
    }
    let method = match moment.settings.formulation {
        Formulation::Lagrangian => say!(
            "[Dantzig-Wolfe decomposition] looks for a bound, not a design. It drops the rule that each customer is served once, puts a price on it instead, and searches for the prices that give the highest bound."
        ),
        formulation => {
            let designs = design_count(moment).filter(|&designs| designs > 2);
            let goal = match designs {
                Some(designs) => say!("There are {} designs.", designs.to_string()),
                None => Prose::default(),
            };
            if moment.is_plain() {
                return goal.and(say!("Benders decomposition finds the best design without trying each. It makes a guess, works out its true cost, and learns from that about every other guess."))
                    .and(say!("Press *Step* to watch."));
            }
            let written = Prose::when(
                formulation == Formulation::Aggregated,
                say!("Here the model is written in its [aggregated] form."),
            );
            goal.and(say!(
                "In Benders decomposition a [master problem] proposes one design at a time, a [subproblem] prices it, and each price teaches the master about the other designs too."
            ))
            .and(written)
        }
    };
    method.and(say!("Press *Step* to begin."))
}

/// How many designs a p-median without rules has, if that can be counted exactly.
pub fn design_count(moment: Moment) -> Option<u64> {
    let space = &moment.drawing.network.space;
    let [row] = &space.constraints[..] else { return None };
    let p = (row.origin == Origin::SiteCount).then_some(row.rhs as usize)?;
    let locked = space.variables.iter().filter(|site| site.lower > 0.0).count();
    let (free, chosen) = ((space.variables.len() - locked) as u64, p.checked_sub(locked)? as u64);
    let mut steps = 0..chosen.min(free.checked_sub(chosen)?);
    steps.try_fold(1u64, |ways, k| Some(ways.checked_mul(free - k)? / (k + 1)))
}

/// The arcs that Billheimer and Gray's tests settled, each with its reason.
pub fn fixed_arcs(moment: Moment) -> Option<(String, Vec<Prose>)> {
    let fixed = &moment.run.setup.as_ref().filter(|_| moment.settings.fix_arcs)?.fixed_arcs;
    if fixed.is_empty() {
        let why = say!(
            "No free arc is sure to be worth more than its fixed cost, or sure to be worth less."
        );
        return Some(("Arc fixing settled no arc".into(), vec![why]));
    }
    let (names, chosen) = (Names(moment), Names(moment).chosen());
    let reason = |arc: &FixedArc| {
        let (worth, price) = crate::present::explain::names::apart(arc.worth, arc.fixed_cost);
        let name = names.choice(arc.choice).subject();
        match arc.open {
            true if arc.worth.is_infinite() => {
                say!("{} is {}: a flow between its own ends has no other path.", name, chosen)
            }
            true => say!(
                "{} is {}: without it the flows between its own ends lose at least {}, and it costs only {}.",
                name,
                chosen,
                worth,
                price
            ),
            false => {
                say!("{} is left out: it can save at most {}, and it costs {}.", name, worth, price)
            }
        }
    };
    let settled = capitalised(&count(fixed.len(), names.choice_noun()));
    Some((format!("{settled} fixed before the loop, and why"), fixed.iter().map(reason).collect()))
}
