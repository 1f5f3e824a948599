//! Small problems that once stalled. Each must now end within a bound on its work.

use std::rc::Rc;

use crate::formats::ReadOptions;
use crate::model::Problem;
use crate::solver::*;
use crate::testing::{close, iterations, problem, read_files, with_method};

fn read(name: &str) -> Rc<Problem> {
    let path = format!("{}/tests/fixtures/stalls/{name}", env!("CARGO_MANIFEST_DIR"));
    problem(&read_files(&[path], &ReadOptions::default()))
}

/// A step is a few milliseconds of work.
fn after_steps(name: &str, method: Method, steps: usize) -> Outcome {
    let (settings, mut taken) = (with_method(method), 0..);
    let outcome = solve_until(&read(name), &settings, || taken.next() == Some(steps)).unwrap();
    println!(
        "{name}: {taken:?} steps, {} rounds, {} nodes",
        outcome.iterations, outcome.tree.total
    );
    outcome
}

fn assert_optimal(name: &str, method: Method, steps: usize, optimum: f64) {
    let Outcome { status, lower_bound, upper_bound, .. } = after_steps(name, method, steps);
    assert_eq!(status, Status::Optimal, "{name}: between {lower_bound} and {upper_bound}");
    assert!(close(upper_bound, optimum), "{name}: {upper_bound}");
}

#[test]
fn too_few_hubs_are_refuted() {
    let outcome = after_steps("too-few-hubs.json", Method::Fast, 150);
    assert!(matches!(outcome.status, Status::Infeasible(_)), "{:?}", outcome.status);
}

#[test]
fn tight_rules_that_hide_every_design_do_not_hold_up_the_root() {
    assert_optimal("steiner-with-rules.json", Method::Fast, 600, 589.0);
}

#[test]
fn the_classic_loop_starts_within_a_tight_budget() {
    assert!(after_steps("tight-budget.json", Method::Classic, 3).design.is_some());
}

#[test]
fn huge_flows_do_not_hide_the_small_ones() {
    assert_optimal("huge-flows.json", Method::Fast, 30, 1_270_002_485.118);
    assert_optimal("huge-flows-small.json", Method::Fast, 200, 904_894_169.131_897);
}

#[test]
fn a_huge_flow_does_not_stall_the_classic_master() {
    assert_optimal("huge-flows-pareto.json", Method::Classic, 600, 360_002_167.136_586);
}

#[test]
fn a_knapsack_with_many_equal_columns_is_proved() {
    assert_optimal("patterns.lp", Method::Fast, 30, -1255.0);
}

#[test]
fn a_long_classic_loop_is_recognised_early() {
    let settings = Settings { iteration_limit: Some(30), ..Settings::default() };
    let (run, _) = iterations(&read("grid.json"), &settings);
    let gaps: Vec<f64> = run.iter().map(|now| now.upper_bound - now.lower_bound).collect();
    assert!(will_be_long(&gaps) && !will_be_long(&gaps[..5]), "{gaps:?}");
    assert!(!will_be_long(&Vec::from_iter((1..=30).rev().map(f64::from))));
    assert_optimal("grid.json", Method::Fast, 200, 1040.0);
}
