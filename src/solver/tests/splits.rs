//! Masters with continuous variables.

use crate::model::{Document, Kind, Problem};
use crate::solver::cuts::{CutKind, CutRule};
use crate::solver::family::mip::steering::optimal_duals;
use crate::solver::{self, Floor, Iteration, Method, Settings, Source, Status};
use crate::testing::{self, close, problem, with_method, with_rule};

/// The expected distance from x to 1, 2 or 4, each as likely.
const MEDIAN: &str = "Minimize\n 0 x + a1 + b1 + a2 + b2 + a3 + b3\nSubject To\n\
    s1: x + 3 a1 - 3 b1 = 1\n s2: x + 3 a2 - 3 b2 = 2\n s3: x + 3 a3 - 3 b3 = 4\nBounds\n x <= 10\nEnd";

fn split(model: &str, master: &str) -> std::rc::Rc<Problem> {
    let master = crate::formats::lp::listed_names(master);
    problem(&Document::new("", Kind::Mip { model: model.into(), master }))
}

fn iterations(problem: &std::rc::Rc<Problem>, settings: &Settings) -> Vec<Iteration> {
    let (run, outcome) = testing::iterations(problem, settings);
    assert_eq!(outcome.status, Status::Optimal);
    run
}

fn standard() -> Settings {
    with_rule(CutRule::Standard)
}

#[test]
fn the_l_shaped_method_takes_the_steps_that_are_worked_by_hand() {
    let problem = split(MEDIAN, "x");
    let run = iterations(&problem, &standard());
    let designs = [0.0, 10.0, 7.0 / 3.0, 1.5, 2.0];
    assert!(run.iter().zip(designs).all(|(it, x)| close(it.design[0], x)) && run.len() == 5);
    assert!(close(run[0].lower_bound, -23.0 / 3.0) && close(run[4].upper_bound, 1.0));
    assert_eq!(iterations(&problem, &Settings { multi_cut: true, ..standard() }).len(), 3);
}

#[test]
fn a_floor_is_used_only_if_it_is_true() {
    let from = |floor| Settings { floor: Floor::At(floor), ..standard() };
    assert_eq!(iterations(&split(MEDIAN, "x"), &from(0.0))[0].lower_bound, 0.0);
    assert!(solver::solver(&split(MEDIAN, "x"), &from(2.0), false).is_err());
}

#[test]
fn a_person_may_take_either_dual_at_a_kink() {
    let problem = split(MEDIAN, "x");
    let corners = optimal_duals(&problem.mip().unwrap().blocks[1], &[2.0], 0.0);
    assert_eq!(corners.len(), 2);
    // The last is not feasible in the dual, so the rule's own is kept.
    for (u, is_taken) in [(corners[0][0], true), (corners[1][0], true), (5.0, false)] {
        let (start, duals) = (Some(vec![("x".into(), 2.0)]), vec![(0, vec![("s2".into(), u)])]);
        let run = iterations(&problem, &Settings { start, duals, ..standard() });
        assert_eq!(close(run[0].cuts[0].coefficient(0), -u), is_taken);
    }
}

#[test]
fn an_unbounded_master_is_solved_in_a_box_until_a_cut_bounds_it() {
    let problem =
        split("Minimize\n - x + 2 y\nSubject To\n y - x >= -100\n y + x >= 3\n y <= 900\nEnd", "x");
    let run = iterations(&problem, &standard());
    assert_eq!((run[0].source, run[0].lower_bound), (Source::Boxed, f64::NEG_INFINITY));
    for method in [Method::Classic, Method::Fast, Method::BranchAndCut] {
        let (_, outcome) = solver::solve(&problem, &with_method(method));
        assert!(outcome.status == Status::Optimal && close(outcome.upper_bound, -100.0));
    }
}

#[test]
fn the_core_point_is_inside_a_set_that_only_the_subproblem_flattens() {
    let model = "Minimize\n x1 + 2 x2 + y\nSubject To\n x1 + x2 + y <= 4\n x1 + x2 - y >= 4\nEnd";
    let problem = split(model, "x*");
    let core = solver::core_point(&problem, &Settings::default()).unwrap();
    assert!(
        core.interior
            && core.values.iter().all(|&x| x > 0.1)
            && close(core.values.iter().sum(), 4.0)
    );
    assert_eq!(iterations(&problem, &Settings::default())[0].cuts[0].kind, CutKind::Feasibility);
}

#[test]
fn a_name_that_fits_nothing_is_refused() {
    let kind = Kind::Mip { model: MEDIAN.into(), master: vec!["a*".into(), "q*".into()] };
    assert!(crate::formats::problem(&Document::new("", kind)).unwrap_err().0.contains("\"q*\""));
}
