//! What branch and cut reports as it runs.

use crate::solver::cuts::CutRule;
use crate::solver::*;
use crate::testing::{example, problem, with_rule};

fn reports(id: &str, rule: CutRule) -> (Vec<Progress>, Outcome) {
    let settings = Settings { method: Method::BranchAndCut, rule, ..Settings::default() };
    let (events, outcome) = solve(&problem(&example(id)), &settings);
    let progress = events.into_iter().filter_map(|event| match event {
        Event::Progressed(progress) => Some(*progress),
        _ => None,
    });
    (progress.collect(), outcome)
}

#[test]
fn a_design_gives_the_cuts_of_the_chosen_rule() {
    let problem = problem(&example("example-3-2"));
    let at = vec![("1".to_string(), 1.0), ("5".to_string(), 1.0)];
    for rule in [CutRule::Standard, CutRule::B, CutRule::C, CutRule::Pareto] {
        let expected = cut_at(&problem, &with_rule(rule), &at).unwrap();
        let first = reports("example-3-2", rule).0.into_iter().flat_map(|it| it.rounds).next();
        let first = first.unwrap();
        assert_eq!(first.design_cost, Some(expected.cost));
        assert_eq!(first.sample, expected.separation.cuts[..first.sample.len()], "{rule:?}");
    }
}

#[test]
fn the_reports_add_up_to_the_whole_tree_and_every_round() {
    let (reports, outcome) = reports("example-3-3", CutRule::Standard);
    let nodes: Vec<_> = reports.iter().flat_map(|report| report.settled.clone()).collect();
    assert!(!nodes.is_empty() && nodes == outcome.tree.nodes);
    let numbers = reports.iter().flat_map(|report| &report.rounds).map(|round| round.number);
    assert!(numbers.eq(1..=outcome.iterations));
}
