//! Dantzig-Wolfe decomposition in words. The loop minimises −L, so every sign is turned back here.

use super::{Turn, cut};
use crate::present::explain::names::{apart, count};
use crate::present::explain::{Prose, say};
use crate::present::playback::Step;
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{CutRule, Duals};
use crate::solver::family::dantzig_wolfe::LagrangianDuals;
use crate::solver::{Source, Status};

pub fn step(turn: Turn, step: Step) -> Vec<Prose> {
    let customer = turn.moment.block().filter(|&customer| customer < turn.iteration.design.len());
    match (step, turn.moment.duals()) {
        (Step::Propose, _) => proposed(turn, customer),
        (Step::Price, Some(Duals::Lagrangian(duals))) => answered(turn, duals),
        (Step::Duals, Some(Duals::Lagrangian(duals))) => weighed(turn, duals),
        (Step::Cut, _) => added(turn),
        _ => vec![say!("The solver is working this plan out again.")],
    }
}

fn proposed(turn: Turn, customer: Option<usize>) -> Vec<Prose> {
    let source = match turn.iteration.source {
        Source::Heuristic => say!("At first each offers only what its nearest site would cost."),
        Source::Master | Source::Boxed | Source::Rounded => say!(
            "The [master], a linear program, picks the prices that look best under the cuts so far."
        ),
        Source::Restart => {
            say!("The master forgets its cuts, and goes back to the best prices so far.")
        }
        Source::Given | Source::Proposed => say!("These prices were given."),
    };
    let definition = match turn.index {
        0 => say!(
            "Each customer offers a price $λ$ for being served: its [multiplier], drawn as its [neighborhood]."
        ),
        _ => Prose::default(),
    };
    let offer = customer.map(|customer| {
        let (name, now) =
            (turn.names.customer(customer).subject(), turn.iteration.design[customer]);
        match turn.before().map(|before| apart(before.design[customer], now)) {
            Some((from, to)) if from != to => {
                say!("{} now offers {} instead of {}.", name, Prose::accent(to), from)
            }
            _ => say!("{} offers {}.", name, Prose::accent(now)),
        }
    });
    vec![definition.and(source), offer.unwrap_or_default()]
}

fn answered(turn: Turn, duals: &LagrangianDuals) -> Vec<Prose> {
    let open: Vec<usize> = (0..duals.open.len()).filter(|&site| duals.open[site] > 0.0).collect();
    let opened = if open.is_empty() { say!("no site") } else { turn.names.choices(open, "and") };
    let plan = say!(
        "Each site may serve anyone who offers more than it would cost, and keep the difference. The most profitable plan opens *{}*.",
        opened
    );
    let (value, best) = apart(-turn.iteration.cost, -turn.upper_before());
    let bound = say!(
        "The offers less that profit come to $L$ = *{}*, and no real design costs less.",
        &value
    );
    let verdict = match () {
        () if turn.index == 0 => Prose::default(),
        () if value == best => say!("That ties with the best bound so far."),
        () if turn.iteration.cost < turn.upper_before() => {
            say!("The best bound rises from {}.", best)
        }
        () => say!("The best bound stays at {}.", best),
    };
    vec![plan, bound.and(verdict)]
}

fn weighed(turn: Turn, duals: &LagrangianDuals) -> Vec<Prose> {
    let served = |sites: &Vec<usize>| sites.iter().map(|&site| duals.open[site]).sum::<f64>();
    let those =
        |is: fn(f64) -> bool| duals.served_by.iter().filter(|sites| is(served(sites))).count();
    let (under, over) = (those(|times| times < 1.0 - UNSEEN), those(|times| times > 1.0 + UNSEEN));
    let short = (under > 0).then(|| {
        say!(
            "It leaves {} short of service, where a higher price would lift the cut.",
            count(under, "customer")
        )
    });
    let long = (over > 0).then(|| {
        say!(
            "It serves {} more than once, where a lower price would lift the cut.",
            count(over, "customer")
        )
    });
    let fault = match (short, long) {
        (None, None) => {
            say!("This plan serves everyone exactly once, so no other prices give a higher bound.")
        }
        (short, long) => say!("This plan is not a real solution.")
            .and(short.unwrap_or_default())
            .and(long.unwrap_or_default()),
    };
    let ties = match turn.iteration.rule {
        CutRule::Pareto => say!(
            "Among equally profitable plans, the Pareto rule takes the one whose cut is lowest at the [core point]."
        ),
        _ => say!("Among equally profitable plans, the standard rule takes any one."),
    };
    vec![fault, ties]
}

fn added(turn: Turn) -> Vec<Prose> {
    let what = say!(
        "The same plan is available at any prices, so its value caps $L$ everywhere. That is the [cut]. In the master's dual it is a new column."
    );
    let before = turn.lower_before();
    let (from, to) = apart(-before, -turn.iteration.lower_bound);
    let effect = match turn.moment.outcome().map(|outcome| &outcome.status) {
        Some(Status::Optimal) => say!(
            "The cap now meets the best bound at *{}*, the value of the linear [relaxation].",
            to
        ),
        _ if turn.iteration.lower_bound.is_infinite() => Prose::default(),
        _ if before.is_infinite() => say!("No prices can give a bound above *{}*.", to),
        _ if from == to => say!("The most that any prices could give stays at *{}*.", to),
        _ => say!("The most that any prices could give falls from {} to *{}*.", from, to),
    };
    vec![what.and(cut::lost_guarantee(turn)), effect]
}
