//! How a run ended, or how far a solve has come.

use super::{Story, opening};
use crate::model::number;
use crate::present::explain::names::{Names, apart, count};
use crate::present::explain::{Prose, say, search};
use crate::present::playback::Moment;
use crate::solver::{Method, Outcome, Phase, Status};

pub fn story(moment: Moment) -> Story {
    let Some(outcome) = moment.outcome() else { return progress(moment) };
    let (heading, paragraphs) = match &outcome.status {
        Status::Optimal if Names(moment).is_dual() => {
            let bound = say!(
                "No prices give a higher bound than *{}*. That is the value of the linear [relaxation], and no design costs less.",
                exact(-outcome.upper_bound)
            );
            let took = say!("It took {}.", count(outcome.iterations, "iteration"));
            ("The best bound is found", vec![bound, took])
        }
        Status::Optimal => {
            let design = outcome.design.as_deref().unwrap_or_default();
            let paradox = super::congestion::paradox(moment, design);
            let paragraphs = vec![optimum(moment, outcome), paradox, effort(moment, outcome)];
            ("The optimum is proved", paragraphs)
        }
        Status::Infeasible(cause) => ("No design works", vec![cause.into()]),
        Status::Unbounded => (
            "There is no optimum",
            vec![say!("The model is feasible, and its objective can be improved without limit.")],
        ),
        Status::Limit => (
            "Stopped short of a proof",
            vec![why_stopped(moment, outcome), search::long_loop(moment), standing(moment)],
        ),
        Status::Failed(reason) => ("The run broke down", vec![reason.into(), standing(moment)]),
    };
    Story::new("The result", heading, paragraphs)
}

fn exact(value: f64) -> String {
    number::result(value).replace('-', "−")
}

fn optimum(moment: Moment, outcome: &Outcome) -> Prose {
    let names = Names(moment);
    let design = names.design(outcome.design.as_deref().unwrap_or_default());
    let (value, units) =
        (exact(names.sign() * outcome.upper_bound), &moment.drawing.document.units);
    let value =
        if units.money.is_empty() { value } else { units.with_money(&number::grouped(&value)) };
    match design.is_empty() {
        true => say!("The bounds have met at *{}*.", value),
        false => {
            say!("The bounds have met at *{}*, so no design does better than *{}*.", value, design)
        }
    }
}

fn effort(moment: Moment, outcome: &Outcome) -> Prose {
    if moment.settings.method != Method::Classic {
        let time = match moment.run.seconds {
            seconds if seconds < 0.01 => "less than 0.01".into(),
            seconds => number::significant(seconds, 2),
        };
        let tree = match outcome.tree.total {
            0 | 1 => say!("It never had to branch."),
            nodes => say!("Its one tree had {}.", count(nodes, "node")),
        };
        let is_fast = moment.settings.method == Method::Fast;
        let name = if is_fast { "The fast method" } else { "Branch and cut" };
        let took = say!("{} took {} s.", name, time);
        return took.and(search::evidence(moment)).and(tree).and(fixed(moment));
    }
    let iterations = &moment.run.iterations;
    let took = say!("It took {}.", count(outcome.iterations, "iteration"));
    let found = match iterations.iter().position(|each| each.cost == outcome.upper_bound) {
        Some(index) if index + 1 < iterations.len() => {
            say!("That design was in hand from iteration {}, and the rest was proof.", index + 1)
        }
        _ => Prose::default(),
    };
    let spared = match opening::design_count(moment) {
        Some(designs) if designs > (iterations.len() + moment.settings.initial_cuts) as u64 => {
            say!(
                "There are {} designs, and the cuts ruled out all that were not tried.",
                designs.to_string()
            )
        }
        _ => Prose::default(),
    };
    took.and(found).and(spared)
}

fn why_stopped(moment: Moment, outcome: &Outcome) -> Prose {
    let (settings, gap) = (moment.settings, outcome.upper_bound - outcome.lower_bound);
    if settings.gap > 0.0 && gap.is_finite() && gap <= settings.gap * outcome.upper_bound.abs() {
        say!("The [gap] is within the {}% that the options ask for.", 100.0 * settings.gap)
    } else if settings.iteration_limit.is_some_and(|limit| outcome.iterations >= limit) {
        say!("The run reached its limit of {}.", count(outcome.iterations, "iteration"))
    } else {
        say!("The run was stopped. Press *Solve* to go on.")
    }
}

/// What is known so far.
fn standing(moment: Moment) -> Prose {
    let (names, run) = (Names(moment), moment.run);
    let (proved, best) = apart(names.sign() * run.lower_bound, names.sign() * run.upper_bound);
    let found = match &run.best {
        None if names.is_dual() => Prose::default(),
        None => say!("No feasible design is known yet."),
        Some(_) if names.is_dual() => say!("The best bound so far is *{}*.", best),
        Some(design) => say!("The best design so far has {}, at *{}*.", names.design(design), best),
    };
    found.and(match run.lower_bound.is_finite() {
        true if names.is_dual() => say!("No prices can give more than *{}*.", proved),
        true => say!("No design can do better than *{}*.", proved),
        false => Prose::default(),
    })
}

fn fixed(moment: Moment) -> Prose {
    let (noun, all) = (Names(moment).choice_noun(), moment.space().variables.len());
    match moment.run.fixed.len() {
        0 => Prose::default(),
        fixed => say!("Bounds alone settled {} of {}.", fixed, count(all, noun)),
    }
}

fn progress(moment: Moment) -> Story {
    let (heading, doing) = match moment.run.samples.last() {
        None if moment.settings.method == Method::Classic => (
            "The loop is running",
            say!("It has finished {}.", count(moment.run.iterations.len(), "iteration")),
        ),
        None => ("Getting ready", say!("The solver is working out the costs.")),
        Some(sample) => match sample.phase {
            Phase::Heuristic => (
                "Looking for a good design",
                say!(
                    "A [heuristic] comes first: the better its design, the more of the search can be skipped."
                ),
            ),
            Phase::Multipliers => (
                "Raising the lower bound",
                say!(
                    "The solver adjusts [multipliers], with no linear program to solve. Any multipliers give a bound."
                ),
            ),
            Phase::Root if search::is_whole_model(moment) => (
                "Cutting at the root",
                say!(
                    "Rounding sums of the model's rows has given {} so far.",
                    count(sample.cuts, "cutting plane")
                ),
            ),
            Phase::Root => (
                "Cutting at the root",
                say!(
                    "The master's [relaxation] is solved, and the cuts that it breaks are added: {} so far.",
                    sample.cuts
                ),
            ),
            Phase::Branching => ("Searching the tree", search::branching(moment, sample.nodes)),
        },
    };
    let known = standing(moment).and(fixed(moment));
    Story::new("Solving", heading, vec![doing, search::long_loop(moment), known])
}
