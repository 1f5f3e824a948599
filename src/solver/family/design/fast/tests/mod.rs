mod cases;

use std::task::{Context, Waker};

use super::bounder::Policy;
use super::instance::State;
use super::multipliers::Multipliers;
use super::unsettled::Unsettled;
use super::*;
use crate::formats::ReadOptions;
use crate::model::generate;
use crate::model::{Document, Flow, Flows, Kind};
use crate::solver::cuts::CutRule;
use crate::solver::{Outcome, Status};
use crate::testing::{
    Random, benchmark_file, cheapest, checked_run, close, feasible_designs, optimum, problem,
    read_files,
};

fn instance(problem: &Rc<Problem>) -> Instance {
    Instance::new(problem, problem.routing().unwrap())
}

fn finish<T>(future: impl Future<Output = T>) -> T {
    let mut future = std::pin::pin!(future);
    loop {
        if let std::task::Poll::Ready(value) =
            future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            return value;
        }
    }
}

fn sliced(bounder: Bounder, settings: &Settings, step: u64) -> impl Solver + use<> {
    relaxation::tree_solver(bounder, settings).with_step_work(step)
}

fn assert_solves(problem: &Problem, bounder: Bounder, best: f64, case: &str) -> Outcome {
    checked_run(problem, &mut sliced(bounder, &Settings::default(), 5000), best, case).1
}

/// Heuristics find the optimum of a small problem at once, which would hide a wrong bound. So most
/// of these runs have none, and must reach it through the tree.
#[test]
fn every_policy_reaches_the_optimum_with_true_bounds_all_the_way() {
    let (mut nodes, mut infeasible) = (0, 0);
    for (seed, problem) in cases::problems(700, 150) {
        let best = optimum(&problem);
        infeasible += usize::from(best.is_infinite());
        let rule = [CutRule::Standard, CutRule::Strong, CutRule::Pareto][seed as usize % 3];
        let blind =
            |linear_gap, splitting_gap| Policy { rounds_designs: false, linear_gap, splitting_gap };
        let policies = [
            (Policy::default(), 99),
            (blind(0.0, 0.0), 99),
            (blind(1e9, 1e9), 99),
            (blind(0.01, 0.01), 2),
        ];
        for (index, (policy, tracked)) in policies.into_iter().enumerate() {
            let bounder = Bounder {
                policy,
                ..Bounder::new(instance(&problem).tracking(tracked), rule, WorkMeter::new(5000))
            };
            let case =
                format!("seed {seed} of {} choices, policy {index}", problem.space.variables.len());
            nodes += assert_solves(&problem, bounder, best, &case).tree.total - 1;
        }
    }
    assert!(nodes > 1000 && infeasible > 50, "{nodes} {infeasible}");
}

#[test]
fn any_multipliers_bound_every_design_and_fix_no_optimum_away() {
    let mut fixed = 0;
    for (seed, problem) in cases::problems(500, 100) {
        let (instance, random, meter) =
            (instance(&problem), &mut Random::new(seed), WorkMeter::default());
        let mut states = instance.locks();
        for state in states.iter_mut().filter(|state| **state == State::Free) {
            *state = *[State::Open, State::Closed].get(random.below(10)).unwrap_or(state);
        }
        let designs = feasible_designs(&problem);
        let within = |states: &[State]| -> Vec<&(Vec<f64>, f64)> {
            let fits = |(&link, &y): (&usize, &f64)| {
                states[link] != if y > 0.5 { State::Closed } else { State::Open }
            };
            designs.iter().filter(|y| instance.links.iter().zip(&y.0).all(fits)).collect()
        };
        let least = |states: &[State]| cheapest(within(states));
        let best = least(&states);
        let Some(unsettled) = finish(Unsettled::new(&instance, &states, &meter)) else {
            assert!(best.is_infinite(), "seed {seed}");
            continue;
        };
        let mut multipliers = match unsettled.groups.len() {
            1 => finish(dual_ascent::ascend(&instance, &states, &unsettled, &meter)).0,
            _ => finish(Multipliers::of_distances(&instance, &states, &unsettled, &meter)),
        };
        for flow in unsettled.flows().filter(|_| seed % 2 == 0) {
            multipliers
                .of_mut(flow)
                .iter_mut()
                .for_each(|potential| *potential *= 1.0 + random.unit());
        }
        multipliers.rows.fill_with(|| 0.1 * random.unit());
        let certificate = finish(multipliers.certify(&instance, &states, &unsettled, &meter));
        for (design, cost) in within(&states) {
            let free =
                instance.links.iter().zip(design).filter(|(link, _)| states[**link] == State::Free);
            let paid: f64 =
                free.map(|(&link, y)| (certificate.reduced[link] * (2.0 * y - 1.0)).max(0.0)).sum();
            assert!(certificate.bound + paid <= cost * (1.0 + 1e-12), "seed {seed}");
        }
        if best.is_finite() {
            let before = states.clone();
            let threshold = best * (1.0 + 1e-9) + 1e-12;
            fixing::by_reduced_cost(&instance, &mut states, &unsettled, &certificate, threshold);
            assert!(
                instance.rows.propagate(&mut states) && close(least(&states), best),
                "seed {seed}"
            );
            fixed += before.iter().zip(&states).filter(|(old, new)| old != new).count();
        }
    }
    assert!(fixed > 500, "{fixed}");
}

fn solve(document: &Document, settings: &Settings, step: u64) -> Outcome {
    let bounder = Bounder::new(instance(&problem(document)), settings.rule, WorkMeter::new(step));
    let mut solver = sliced(bounder, settings, step);
    crate::solver::steps(&mut solver).for_each(drop);
    solver.outcome()
}

#[test]
fn slicing_changes_nothing_and_limits_stop_the_run() {
    let document = generate::network(Kind::NetworkDesign, 20, 80, 20.0, 3).unwrap();
    let whole = solve(&document, &Settings::default(), u64::MAX / 2);
    assert!(whole.tree.total > 1 && whole == solve(&document, &Settings::default(), 1000));
    let near = solve(&document, &Settings { gap: 0.05, ..Settings::default() }, 1000);
    assert!(near.lower_bound >= 0.95 * near.upper_bound);
    let short =
        solve(&document, &Settings { iteration_limit: Some(1), ..Settings::default() }, 1000);
    for stopped in [near, short] {
        assert_eq!(stopped.status, Status::Limit);
        assert!(
            stopped.lower_bound < whole.upper_bound && whole.upper_bound <= stopped.upper_bound
        );
    }
}

/// The optima are those that HiGHS proves on the whole model.
#[test]
fn generated_networks_agree_with_highs() {
    let cases = [
        (Kind::NetworkDesign, 10, 45, 8.0, 1, 9_499.505_169_650_096),
        (Kind::NetworkDesign, 10, 45, 14.0, 2, 11_148.666_563_736_16),
        (Kind::NetworkDesign, 10, 45, 20.0, 3, 11_995.778_847_184_543),
        (Kind::NetworkDesign, 20, 80, 8.0, 1, 30_035.806_944_114_873),
        (Kind::BREAK_BULK, 14, 35, 100.0, 1, 21_521.082_144_761_72),
    ];
    for (kind, nodes, arcs, factor, seed, best) in cases {
        let problem = problem(&generate::network(kind, nodes, arcs, factor, seed).unwrap());
        for rounds_designs in [true, false] {
            let policy = Policy { rounds_designs, ..Policy::default() };
            let bounder = Bounder::new(instance(&problem), CutRule::Pareto, WorkMeter::new(50_000));
            assert_solves(&problem, Bounder { policy, ..bounder }, best, &format!("{best}"));
        }
    }
}

#[test]
fn a_budget_that_only_a_search_shows_too_small_is_named() {
    let mut document =
        generate::network(Kind::OptimalNetwork { budget: 2.0 }, 8, 20, 0.0, 1).unwrap();
    document.arcs.iter_mut().for_each(|arc| arc.fixed_cost = Some(1.0));
    let flow = |to: &str| Flow { from: "A".into(), to: to.into(), amount: 1.0 };
    document.flows = Flows::Listed(["B", "C", "D"].map(flow).into());
    let status = solve(&document, &Settings::default(), 1000).status;
    assert!(matches!(&status, Status::Infeasible(cause) if cause.contains("budget")), "{status:?}");
}

#[test]
fn the_canad_and_steinlib_files_give_their_optima() {
    let Some(table) = benchmark_file("optima.tsv") else { return };
    let mut count = 0;
    for row in std::fs::read_to_string(table).unwrap().lines() {
        let cells: Vec<&str> = row.split('\t').collect();
        if cells[0].starts_with("canad/") || cells[0].starts_with("steinlib/") {
            let ignore = vec![crate::model::Feature::Capacities];
            let options = ReadOptions { ignore, ..ReadOptions::default() };
            let problem = problem(&read_files(&[benchmark_file(cells[0]).unwrap()], &options));
            let bounder =
                Bounder::new(instance(&problem), CutRule::Pareto, WorkMeter::new(100_000));
            assert_solves(&problem, bounder, cells[3].parse().unwrap(), cells[0]);
            count += 1;
        }
    }
    assert!(count >= 16, "{count}");
}
