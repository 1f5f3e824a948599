//! The thesis's worked examples.

use std::rc::Rc;

use crate::model::generate;
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::*;
use crate::testing::{close, design, example, mip_file, problem, with_method, with_rule};

fn open(ids: &[&str]) -> NamedValues {
    ids.iter().map(|id| (id.to_string(), 1.0)).collect()
}

fn assert_cut(
    problem: &Rc<Problem>,
    settings: &Settings,
    at: &NamedValues,
    constant: f64,
    terms: &[(&str, f64)],
) {
    let cut = cut_at(problem, settings, at).unwrap().separation.single_cut().unwrap();
    let cut = cut.with_fixed_costs(&problem.space);
    assert!(close(cut.constant, constant), "{cut:?}");
    for (choice, variable) in problem.space.variables.iter().enumerate() {
        let expected = terms.iter().find(|term| term.0 == variable.name).map_or(0.0, |term| term.1);
        assert!(close(cut.coefficient(choice), expected), "{}: {cut:?}", variable.name);
    }
}

fn numbered(weights: &[f64]) -> Vec<(&'static str, f64)> {
    ["1", "2", "3", "4", "5"].into_iter().zip(weights.iter().copied()).collect()
}

#[test]
fn example_3_1() {
    let problem = mip_file("www/examples/example-3-1");
    assert_cut(&problem, &Settings::default(), &Vec::new(), 4.0, &[("y", -1.0)]);
    for method in [Method::Classic, Method::Fast] {
        let (_, outcome) = solve(&problem, &with_method(method));
        assert_eq!((outcome.status, outcome.design), (Status::Optimal, Some(vec![2.0])));
        assert!(close(outcome.upper_bound, 2.0));
    }
}

#[test]
fn example_3_2() {
    let problem = problem(&example("example-3-2"));
    for (rule, constant, weights) in [
        (CutRule::Standard, 7.0, [0.0, -1.0, -5.0, -1.0, 0.0]),
        (CutRule::B, 9.0, [-1.0, -1.0, -5.0, -1.0, -1.0]),
        (CutRule::C, 17.0, [-5.0; 5]),
        (CutRule::Pareto, 27.0, [-10.0, -10.0, -5.0, -10.0, -10.0]),
    ] {
        assert_cut(&problem, &with_rule(rule), &open(&["1", "5"]), constant, &numbered(&weights));
        let (_, outcome) = solve(&problem, &with_rule(rule));
        assert_eq!((outcome.status, outcome.upper_bound), (Status::Optimal, 7.0));
    }
    let pareto = cut_at(&problem, &Settings::default(), &open(&["1", "5"])).unwrap();
    assert_eq!(pareto.core_point.unwrap().values, [0.4; 5]);
    assert!(close(pareto.separation.single_cut().unwrap().value_at(&[0.4; 5]), 9.0));
}

#[test]
fn example_3_3() {
    let problem = problem(&example("example-3-3"));
    let mut at = named_values(&problem.space, &vec![1.0; problem.space.variables.len()]);
    at.retain(|arc| arc.0 != "2-3");
    let routing_cut = |settings: &Settings| {
        cut_at(&problem, settings, &at).unwrap().separation.single_cut().unwrap()
    };
    let standard = routing_cut(&with_rule(CutRule::Standard));
    let shortcut = problem.space.choice_named("2-3").unwrap();
    assert_eq!((standard.constant, standard.terms), (100.0, vec![(shortcut, -30.0)]));
    let strong = routing_cut(&with_rule(CutRule::Strong));
    assert_eq!((strong.constant, strong.terms), (100.0, vec![]));
    let core = vec![0.75; problem.space.variables.len()];
    let settings =
        Settings { core: Some(named_values(&problem.space, &core)), ..Settings::default() };
    let (pareto, design) =
        (routing_cut(&settings), design(&problem, &["1-2", "1-3", "1-4", "3-4"]));
    assert_eq!((pareto.value_at(&design), pareto.value_at(&core)), (100.0, 105.0));
}

#[test]
fn section_4_2_cuts() {
    let (problem, at) = (problem(&example("section-4-2")), open(&["1", "2"]));
    let aggregated =
        Settings { formulation: Formulation::Aggregated, ..with_rule(CutRule::Standard) };
    assert_cut(&problem, &aggregated, &at, 200.0, &numbered(&[0.0, 0.0, -400.0, -400.0]));
    let type_a = numbered(&[0.0, 0.0, -100.0, -100.0]);
    assert_cut(&problem, &with_rule(CutRule::Standard), &at, 200.0, &type_a);
    for rule in [CutRule::B, CutRule::Pareto] {
        assert_cut(&problem, &with_rule(rule), &at, 400.0, &numbered(&[-100.0; 4]));
    }
}

#[test]
fn section_4_2_iterations() {
    for (count, every_design) in [(4, 6), (6, 20), (8, 70)] {
        let document = generate::section_4_2(count);
        for (formulation, rule, iterations) in [
            (Formulation::Aggregated, CutRule::Standard, every_design),
            (Formulation::Disaggregated, CutRule::Standard, every_design),
            (Formulation::Disaggregated, CutRule::B, 1),
            (Formulation::Disaggregated, CutRule::Pareto, 1),
        ] {
            let (_, outcome) =
                solve(&problem(&document), &Settings { formulation, ..with_rule(rule) });
            assert_eq!((outcome.status, outcome.iterations), (Status::Optimal, iterations));
        }
    }
}

#[test]
fn section_5_2() {
    let problem = problem(&example("section-5-2"));
    for method in [Method::Classic, Method::Fast] {
        let (_, outcome) = solve(&problem, &with_method(method));
        assert_eq!((outcome.status, outcome.upper_bound), (Status::Optimal, 690.0));
    }
}
