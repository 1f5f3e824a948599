//! Runs, and one check of everything that a run on a network claims, whatever the method.

use std::rc::Rc;

use super::{at_most, close};
use crate::model::Problem;
use crate::solver::cuts::CutRule;
use crate::solver::tree::{Fate, Tree};
use crate::solver::{Event, Iteration, Method, Outcome, Settings, Solver, Status, solve};

pub fn with_rule(rule: CutRule) -> Settings {
    Settings { rule, ..Settings::default() }
}

pub fn with_method(method: Method) -> Settings {
    Settings { method, ..Settings::default() }
}

/// A classic run's iterations, and how it ended.
pub fn iterations(problem: &Rc<Problem>, settings: &Settings) -> (Vec<Iteration>, Outcome) {
    let (events, outcome) = solve(problem, settings);
    let iteration = |event| if let Event::Iterated(found) = event { Some(*found) } else { None };
    (events.into_iter().filter_map(iteration).collect(), outcome)
}

/// Runs to the end. It checks each report, and at every step what a stop there would give.
pub fn checked_run(
    problem: &Problem,
    solver: &mut dyn Solver,
    optimum: f64,
    case: &str,
) -> (Vec<Event>, Outcome) {
    let encloses = |lower, upper| at_most(lower, optimum) && at_most(optimum, upper);
    let is_priced = |design: &[f64], cost| {
        problem.space.allows(design) && close(problem.cost(design).unwrap(), cost)
    };
    let (mut events, mut now) = (Vec::new(), Outcome::unsolved());
    while !matches!(events.last(), Some(Event::Finished(_))) {
        solver.step(&mut events);
        let last = std::mem::replace(&mut now, solver.outcome());
        let Outcome { lower_bound: lower, upper_bound: upper, .. } = now;
        assert!(encloses(lower, upper) && lower <= upper, "{case}: {now:?} for {optimum}");
        assert!(at_most(last.lower_bound, lower) && upper <= last.upper_bound, "{case}");
        assert!(now.design.as_ref().map_or(upper.is_infinite(), |y| is_priced(y, upper)), "{case}");
    }
    assert!(now.lower_bound == now.upper_bound && close(now.upper_bound, optimum), "{case}");
    assert_eq!(now.status == Status::Optimal, optimum.is_finite(), "{case}: {:?}", now.status);
    assert_eq!(matches!(now.status, Status::Infeasible(_)), optimum.is_infinite(), "{case}");
    assert_parents_come_first(&now.tree);

    let (mut upper, mut shown, mut fixed) = (f64::INFINITY, None, Vec::new());
    for event in &events {
        let Event::Progressed(progress) = event else { continue };
        assert!(encloses(progress.lower_bound, progress.upper_bound), "{case}");
        assert_eq!(progress.design.is_some(), progress.upper_bound < upper, "{case}");
        (upper, shown) = (progress.upper_bound, progress.design.as_ref().or(shown));
        fixed.extend(&progress.fixed);
        let agrees = |y: &Vec<f64>| fixed.iter().all(|&(choice, value)| y[choice] == value);
        assert!(shown.is_none_or(|y| is_priced(y, upper) && agrees(y)), "{case}");
    }
    let has_reports = events.iter().any(|event| matches!(event, Event::Progressed(_)));
    assert!(!has_reports || shown == now.design.as_ref(), "{case}");
    (events, now)
}

pub fn assert_parents_come_first(tree: &Tree) {
    for (index, node) in tree.nodes.iter().enumerate().skip(1) {
        let parent = node.parent.filter(|&parent| parent < index).unwrap();
        assert_eq!(tree.nodes[parent].fate, Fate::Branched(node.branch.unwrap().choice));
    }
}
