//! What each setting does to a run, and what is refused.

use std::rc::Rc;

use crate::model::{Comparison, Document, Kind, Lock, Rule};
use crate::solver::cuts::CutRule;
use crate::solver::*;
use crate::testing::{
    all_designs, close, design, example, is_interior, iterations, problem, with_rule,
};

fn line() -> Rc<Problem> {
    problem(&example("example-3-2"))
}

fn standard() -> Settings {
    with_rule(CutRule::Standard)
}

fn values(pairs: &[(&str, f64)]) -> NamedValues {
    pairs.iter().map(|&(name, value)| (name.into(), value)).collect()
}

#[test]
fn a_run_stops_at_its_gap_or_its_number_of_iterations() {
    let (_, outcome) = solve(&line(), &Settings { gap: 0.3, ..standard() });
    assert_eq!(
        (outcome.status, outcome.lower_bound, outcome.upper_bound),
        (Status::Limit, 5.0, 7.0)
    );
    let (_, outcome) = solve(&line(), &Settings { iteration_limit: Some(2), ..standard() });
    assert_eq!((outcome.status, outcome.iterations), (Status::Limit, 2));
    let (_, outcome) =
        solve(&line(), &Settings { iteration_limit: Some(1), ..Settings::default() });
    assert_eq!(outcome.status, Status::Optimal);
}

#[test]
fn designs_come_from_the_start_a_proposal_a_restart_and_the_master() {
    let proposals = vec![(1, values(&[("2", 1.0), ("4", 1.0)]))];
    let (run, _) =
        iterations(&line(), &Settings { proposals, restart_after: Some(3), ..standard() });
    let sources: Vec<Source> = run.iter().take(4).map(|iteration| iteration.source).collect();
    assert_eq!(sources, [Source::Given, Source::Proposed, Source::Master, Source::Restart]);
    assert_eq!(run[1].design, design(&line(), &["2", "4"]));
    assert_eq!(run[3].design, run[0].design);
    assert!(run[3].binding.iter().all(|&iteration| iteration == 3));
}

#[test]
fn pareto_cuts_alternate_and_the_core_point_moves() {
    let start = Some(values(&[("2", 1.0), ("1", 1.0)]));
    let core_strategy = CoreStrategy::Halfway;
    let settings = Settings { start, core_strategy, pareto_every: 2, ..Settings::default() };
    let (run, _) = iterations(&line(), &settings);
    assert_eq!([run[0].rule, run[1].rule], [CutRule::Pareto, CutRule::Standard]);
    let moved = &run[1].core_point.as_ref().unwrap().values;
    assert!(moved.iter().zip([0.7, 0.7, 0.2, 0.2, 0.2]).all(|(a, b)| close(*a, b)));
}

#[test]
fn initial_cuts_are_reported_and_raise_the_first_bound() {
    let settings = Settings { initial_cuts: 6, ..standard() };
    let Event::Prepared(setup) = &solve(&line(), &settings).0[0] else { panic!("no setup") };
    assert_eq!(setup.initial_cuts.len(), 6);
    let first_bound = |settings| iterations(&line(), settings).0[0].lower_bound;
    assert!(first_bound(&settings) > first_bound(&standard()));
}

#[test]
fn a_given_core_point_is_completed_and_judged() {
    let given = |pairs| {
        core_point(&line(), &Settings { core: Some(values(pairs)), ..Settings::default() }).unwrap()
    };
    let shared = given(&[("3", 0.8)]);
    assert!(shared.interior && close(shared.values[0], 0.3));
    assert!(!given(&[("3", 1.0)]).interior);
    assert!(!given(&[("1", 0.9), ("2", 0.9), ("3", 0.9)]).interior);
}

#[test]
fn a_hull_that_a_budget_or_bridges_flatten_has_a_core_point() {
    let bridged = (2..=6).map(crate::model::generate::section_5_2);
    for document in bridged.chain([example("communication-tree")]) {
        let problem = problem(&document);
        let core = core_point(&problem, &Settings::default()).unwrap();
        let is_right = is_interior(&core.values, &all_designs(&problem));
        assert!(core.interior && is_right, "{}", document.name);
    }
}

#[test]
fn settings_that_do_not_fit_are_refused_with_the_reason() {
    let start = |pairs| Settings { start: Some(values(pairs)), ..standard() };
    for (settings, reason) in [
        (Settings { rule: CutRule::Strong, ..standard() }, "are standard, b, c and pareto"),
        (start(&[("1", 1.0)]), "The start opens 1 site, but p is 2."),
        (start(&[("1", 1.0), ("Z", 1.0)]), "\"Z\", but there is no such site"),
        (start(&[("1", 1.0), ("1", 1.0)]), "\"1\" twice"),
        (start(&[("1", 0.5)]), "0.5, which is not a whole number"),
        (Settings { core: Some(values(&[("1", 1.5)])), ..standard() }, "not between 0 and 1"),
        (Settings { gap: f64::NAN, ..standard() }, "The gap must be"),
        (Settings { pareto_every: 0, ..standard() }, "not every 0"),
    ] {
        let error = solver(&line(), &settings, true).err().unwrap();
        assert!(error.0.contains(reason), "{error}");
    }
}

#[test]
fn an_infeasible_problem_names_its_cause() {
    fn rule(ids: &[&str], op: Comparison, rhs: f64) -> Rule {
        Rule { terms: ids.iter().map(|id| (id.to_string(), 1.0)).collect(), op, rhs }
    }
    fn lock(document: &mut Document, count: usize) {
        document.nodes.iter_mut().take(count).for_each(|node| node.state = Lock::Open);
    }
    let assert_cause = |edit: fn(&mut Document), expected: &str| {
        let mut document = example("example-3-2");
        edit(&mut document);
        let (_, outcome) = solve(&problem(&document), &standard());
        assert_eq!(outcome.status, Status::Infeasible(expected.into()));
    };
    assert_cause(
        |d| d.problem = Kind::PMedian { p: 6 },
        "p = 6 exceeds the sites: only 5 can be opened.",
    );
    assert_cause(|d| lock(d, 3), "These locks conflict with p = 2: 2, 1 and 3 are locked open.");
    assert_cause(
        |d| (_, d.nodes[4].site) = (d.arcs.pop(), false),
        "Customer 4 can't be reached from any site that may be opened.",
    );
    assert_cause(
        |d| d.arcs.clear(),
        "With p = 2 some customer can't be reached: 2, 1, 3, 5 and 4 are so cut off from each other that they need 5 sites.",
    );
    assert_cause(
        |d| {
            lock(d, 2);
            d.rules.push(rule(&["1", "2"], Comparison::AtMost, 1.0));
        },
        "These locks conflict with rule 1: 2 and 1 are locked open.",
    );
    assert_cause(
        |d| {
            d.rules.push(rule(&["1", "2"], Comparison::AtLeast, 2.0));
            d.rules.push(rule(&["4"], Comparison::AtMost, 0.0));
            d.rules.push(rule(&["2", "3"], Comparison::AtMost, 0.0));
        },
        "No design can satisfy rule 1 and rule 3.",
    );
}

#[test]
fn the_fast_method_begins_from_a_given_start_and_counts_no_multipliers_as_cuts() {
    for id in ["example-3-2", "example-3-3", "braess"] {
        let problem = problem(&example(id));
        let mut designs = all_designs(&problem);
        designs.retain(|design| design.1.is_finite());
        let optimum = designs.iter().map(|design| design.1).fold(f64::INFINITY, f64::min);
        for (start, cost) in designs {
            let start = Some(named_values(&problem.space, &start));
            let (events, outcome) =
                solve(&problem, &Settings { method: Method::Fast, start, ..standard() });
            let mut reports = events.iter().filter_map(|event| match event {
                Event::Progressed(progress) => Some(progress),
                _ => None,
            });
            let first = reports.clone().find(|it| it.upper_bound.is_finite()).unwrap().upper_bound;
            assert!(
                (first < cost || close(first, cost)) && close(outcome.upper_bound, optimum),
                "{id}"
            );
            assert!(id == "braess" || reports.all(|it| it.cuts == 0), "{id}");
        }
    }
}
