//! What is said of a point on a chart, a node of a tree, or a heuristic's result.

use super::names::{Names, apart, count};
use super::{Prose, figure, say};
use crate::present::playback::{Moment, Step};
use crate::present::tolerance::{LOOKS_WHOLE, UNSEEN};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::master::{Fate, Tree};

/// Which design gave the upper bound after an iteration, and which cuts the lower.
pub fn bounds(moment: Moment, index: usize) -> String {
    let (names, iterations) = (Names(moment), &moment.run.iterations);
    let now = &iterations[index];
    let (lower, upper) = apart(names.sign() * now.lower_bound, names.sign() * now.upper_bound);
    let [.., proved, best] = super::iterations::headings(moment);
    // The upper bound never rises, so it was set by the first iteration that has it.
    let source =
        iterations[..index].partition_point(|earlier| earlier.upper_bound > now.upper_bound);
    let found = match now.upper_bound.is_finite() {
        true if names.is_dual() => say!("{} {}, from iteration {}.", best, upper, source + 1),
        true => {
            let design = names.design(&iterations[source].design);
            say!("{} {}, from iteration {}: {}.", best, upper, source + 1, design)
        }
        false => say!("No feasible design yet."),
    };
    let cuts = Prose::list(now.binding.iter().map(|index| index + 1), "and", 6);
    let held = match now.binding.len() {
        _ if index >= moment.cuts_added() || !now.lower_bound.is_finite() => Prose::default(),
        0 => say!("{} {}.", proved, lower),
        1 => say!("{} {}; cut {} binds.", proved, lower, cuts),
        _ => say!("{} {}; cuts {} bind.", proved, lower, cuts),
    };
    say!("Iteration {}.", index + 1).and(found).and(held).to_string()
}

/// The search to show and what it was, or else why there is none.
pub fn search<'a>(moment: Moment<'a>) -> Result<(&'a Tree, String), &'static str> {
    use crate::solver::{MasterKind, Method};
    if moment.settings.method != Method::Classic {
        let tree = moment.outcome().map_or(&*moment.run.tree, |outcome| &outcome.tree);
        return match (tree.nodes.is_empty(), moment.outcome()) {
            (false, _) => Ok((tree, "The one tree".into())),
            (true, Some(_)) => Err("The run ended before it had a tree to show."),
            (true, None) if moment.run.samples.is_empty() => {
                Err("Press Solve to watch the tree grow.")
            }
            (true, None) => Err("The tree will grow here once its root is done."),
        };
    }
    if moment.settings.master == MasterKind::Enumerate {
        return Err(
            "This master tries every design, so it has no tree. Options has the other masters.",
        );
    }
    let latest = moment.cuts_added().checked_sub(1);
    let latest = latest
        .ok_or("The master is searched each time that a cut is added. Step to the first cut.")?;
    let tree = moment.run.iterations[latest].detail.as_ref().map(|detail| &detail.tree);
    let tree = tree.filter(|tree| !tree.nodes.is_empty());
    let tree =
        tree.ok_or("This search was not kept. A long run keeps only its first and latest ones.")?;
    Ok((tree, format!("The master after cut {}", latest + 1)))
}

/// What a node of a tree restricts, what its relaxation gave, and what became of it.
pub fn node(moment: Moment, tree: &Tree, index: usize) -> String {
    let (names, node) = (Names(moment), &tree.nodes[index]);
    let place = match node.branch {
        None => say!("The root"),
        Some(branch) => {
            let name = names.choice(branch.choice);
            let restriction = match (names.has_values(), branch.up) {
                (true, up) => say!("{} {} {}", name, if up { "≥" } else { "≤" }, branch.value),
                (false, true) => say!("{} {}", name, names.chosen()),
                (false, false) => say!("{} left out", name),
            };
            say!("Node {}, with {},", index + 1, restriction)
        }
    };
    let bound = match node.bound.is_finite() {
        true => say!("has the bound {}", names.sign() * node.bound),
        false => say!("has no bound"),
    };
    let fate = match node.fate {
        Fate::Infeasible => {
            return say!("{} is closed: nothing there satisfies the constraints and cuts.", place)
                .to_string();
        }
        Fate::Whole if names.is_dual() => {
            say!("Prices may be fractions, so there is nothing to split.")
        }
        Fate::Whole => say!("Its solution is a whole design, so it is closed."),
        Fate::Pruned(best) => {
            say!("That can't beat {}, the best value known, so it is closed.", names.sign() * best)
        }
        Fate::Rounded => say!("Its solution is rounded, and not split."),
        Fate::Branched(choice) => {
            let value = node.point.iter().find(|each| each.0 == choice).map_or(0.0, |each| each.1);
            match (value - value.round()).abs() > LOOKS_WHOLE {
                true => say!(
                    "It gives {} the value {}, so it is split there.",
                    names.choice(choice),
                    value
                ),
                false => say!("It is split on {}.", names.choice(choice)),
            }
        }
    };
    let bound = match moment.run.cuts_by_node.get(index) {
        None | Some(0) => bound,
        Some(&cuts) => say!("gets {} and {}", super::names::count(cuts, "cut"), bound),
    };
    say!("{} {}. {}", place, bound, fate).to_string()
}

/// What the Slope view says of its curve.
pub fn slope(moment: Moment, customer: usize) -> Prose {
    let lead = say!(
        "Every $λ$ along this curve gives {} a [tight] cut. Its height is that cut's value at the [core point].",
        Names(moment).customer(customer)
    );
    match moment.step() {
        Some(Step::Duals | Step::Cut) => lead,
        _ => lead.and(say!("Step on to see where the rule stops.")),
    }
}

pub fn heuristic_name(heuristic: Heuristic) -> &'static str {
    match heuristic {
        Heuristic::Greedy => "Greedy",
        Heuristic::Interchange => "Interchange",
        Heuristic::AddDrop => "Add and drop",
        Heuristic::H1 => "H1: cheapest tree, then cheapest arcs",
        Heuristic::H2 => "H2: drop the least useful arcs",
        Heuristic::H3 => "H3: the best star",
        Heuristic::H3Greedy => "H3, then the best additions",
    }
}

/// A heuristic's result beside the bounds on the optimum, which are equal if it was proved.
pub fn verdict(heuristic: Heuristic, trace: &Trace, bounds: Option<(f64, f64)>) -> Prose {
    let Some((_, cost)) = trace.result else {
        return match bounds {
            Some((f64::INFINITY, _)) => say!("It finds no feasible design, and there is none."),
            Some((_, best)) if best.is_finite() => {
                say!("It finds no feasible design, though one costs {}.", best)
            }
            _ => say!("It finds no feasible design."),
        };
    };
    let ends =
        |cost: String| say!("After {} it ends at *{}*.", count(trace.moves.len(), "move"), cost);
    let comparison = match bounds {
        None => ends(figure(cost)).and(say!("The optimum is being worked out.")),
        Some((lower, upper)) if lower >= upper => match apart(cost, upper) {
            (cost, best) if cost == best => {
                ends(cost).and(say!("That is the proved optimum: a ratio of *1*."))
            }
            (shown, best) if upper > 0.0 => {
                let ratio = apart(cost / upper, 1.0).0;
                ends(shown).and(say!("The proved optimum is *{}*: a ratio of *{}*.", best, ratio))
            }
            (shown, best) => ends(shown).and(say!("The proved optimum is *{}*.", best)),
        },
        Some((lower, _)) if lower > 0.0 => ends(figure(cost)).and(say!(
            "The optimum was not proved in time, but is at least {}: a ratio of at most {}.",
            lower,
            cost / lower
        )),
        Some(_) => ends(figure(cost)).and(say!("The optimum was not proved in time.")),
    };
    let undercuts = |lower: f64| trace.moves.iter().any(|each| each.cost < lower * (1.0 - UNSEEN));
    let caveat = match bounds {
        Some((lower, _)) if undercuts(lower) => {
            say!("The cheaper designs on the way break a constraint.")
        }
        _ => Prose::default(),
    };
    comparison.and(caveat).and(match (trace.worst_ratio, heuristic) {
        (Some(worst), _) => {
            say!("Theorem 5.3 of the thesis promises at most $2 − 2/N$ = {}.", worst)
        }
        (None, Heuristic::H1 | Heuristic::H2) => {
            say!("The thesis shows that no constant bounds this ratio (§5.2).")
        }
        (None, _) => Prose::default(),
    })
}
