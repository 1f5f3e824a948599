//! The first two steps: where a design came from, and what it costs.

use super::{Turn, family};
use crate::present::explain::names::{addends_as_shown, apart, count};
use crate::present::explain::{Prose, master, say};
use crate::present::playback::Moment;
use crate::solver::{self, Source};

pub fn proposed(turn: Turn) -> Vec<Prose> {
    let Turn { moment, names, iteration, .. } = turn;
    let design = say!("*{}*", names.design(&iteration.design));
    let estimate = master::estimate(moment, &iteration.design);
    let initial = moment.run.setup.as_ref().map_or(0, |setup| setup.initial_cuts.len());
    let knowledge = match initial {
        0 => say!(
            "The [master] knows the rules and any fixed costs, but nothing yet of what {} will cost.",
            family::service(turn)
        ),
        _ => say!(
            "The [master] already holds {}, from designs drawn at random.",
            count(initial, "initial cut")
        ),
    };
    match iteration.source {
        Source::Given => vec![
            say!("The loop starts from the [design] that it was given: {}.", design),
            knowledge,
        ],
        Source::Heuristic => vec![
            say!(
                "A [heuristic] suggests a [design] to start from: {}. It may be good, but nothing proves that yet.",
                design
            ),
            knowledge,
        ],
        Source::Master if turn.index == 0 => {
            vec![knowledge.and(say!("So far the [design] that looks cheapest has {}.", design))]
        }
        Source::Master | Source::Boxed => vec![
            match iteration.design.iter().any(|&y| y != 0.0) {
                true => say!("Under the cuts so far, no design looks cheaper than {}.", design),
                false => say!("Under the cuts so far, it looks cheapest to have {}.", design),
            }
            .and(change(turn)),
            say!(
                "The master's estimate for it is *{}*. Cuts never overstate a cost, so the truth can only be that or more.",
                estimate
            ),
        ],
        Source::Rounded => vec![
            say!(
                "The master solves only its [relaxation], and rounds up each value above {} as far as the constraints allow. That gives {}.",
                moment.settings.rounding_threshold,
                design
            ),
            say!(
                "The cuts so far put it at {}. Rounding is quick, but another design may look cheaper.",
                estimate
            ),
        ],
        Source::Restart => vec![
            say!(
                "After {} the master forgets its cuts, and goes back to the best design so far: {}.",
                count(turn.index, "iteration"),
                design
            ),
            say!(
                "Both bounds were proved, so they still stand. The new cuts will begin at a good design."
            ),
        ],
        Source::Proposed => {
            let rival = turn.before().and_then(|before| before.next_design.as_ref());
            let rival = match rival.filter(|_| master::restart(moment) != Some(turn.index)) {
                Some(rival) if *rival == iteration.design => say!("The master chose the same."),
                Some(rival) => say!(
                    "The master would have tried {}, which they put at {}.",
                    names.design(rival),
                    master::estimate(moment, rival)
                ),
                None => Prose::default(),
            };
            vec![
                say!("You are the master, and you chose {}. Any design gives a valid cut.", design),
                say!("The cuts so far put it at *{}*.", estimate).and(rival),
            ]
        }
    }
}

/// Why the run doesn't begin where the file says, if it doesn't.
pub fn unused_start(moment: Moment) -> Option<Prose> {
    moment.drawing.document.start.as_ref()?;
    let fault = solver::unused_start(moment.drawing.problem()?, moment.settings);
    fault.unwrap_or_else(|error| Some(error.0)).map(Prose::from)
}

/// How the design differs from the last one, where it has much in common with it.
fn change(turn: Turn) -> Prose {
    let Some(before) = turn.before() else { return Prose::default() };
    let now = &turn.iteration.design;
    let moved =
        |by: f64| (0..now.len()).filter(move |&choice| now[choice] - before.design[choice] == by);
    let kept = now.iter().zip(&before.design).filter(|pair| *pair.0 + *pair.1 > 1.5).count();
    let list = |by| turn.names.choices(moved(by), "and");
    match (moved(1.0).count(), moved(-1.0).count()) {
        (0, 0) => Prose::default(),
        (added, dropped) if added + dropped > kept => Prose::default(),
        (_, 0) => say!("That adds {} to the last one.", list(1.0)),
        (0, _) => say!("That drops {} from the last one.", list(-1.0)),
        _ => say!("That swaps {} for {}.", list(-1.0), list(1.0)),
    }
}

/// The design's cost, beside what was expected and the best so far.
pub fn judged(turn: Turn) -> Prose {
    let Turn { moment, iteration, .. } = turn;
    let (cost, best) = (iteration.cost, turn.upper_before());
    if cost.is_infinite() {
        return match best.is_finite() {
            true => say!("So this design is infeasible, and the [upper bound] stays at {}.", best),
            false => say!("So this design is infeasible, and there is still no [upper bound]."),
        };
    }
    let (shown, shown_best) = apart(cost, best);
    let fixed = moment.space().fixed_cost(&iteration.design);
    let mut total = say!("In all it costs *{}*", &shown);
    let (_, expected) = apart(cost, master::estimate(moment, &iteration.design));
    if fixed > 0.0 {
        let parts = addends_as_shown(&[fixed, cost - fixed]);
        let service = family::service(turn);
        total = say!("{} ({} fixed, and {} for {})", total, &parts[0], &parts[1], service);
    }
    if matches!(iteration.source, Source::Master | Source::Rounded) && turn.index > 0 {
        total = match expected == crate::present::explain::figure(cost) {
            true => say!("{}, just as the master expected", total),
            false => say!("{}, where the master expected {}", total, expected),
        };
    }
    let verdict = match () {
        () if best.is_infinite() => {
            say!("The optimum can't cost more, so that is an [upper bound].")
        }
        () if shown == shown_best => say!("That ties with the best so far."),
        () if cost < best => {
            say!("That is the best so far, so the [upper bound] falls from {}.", shown_best)
        }
        () => say!("The [upper bound] stays at {}.", shown_best),
    };
    say!("{}. {}", total, verdict)
}
