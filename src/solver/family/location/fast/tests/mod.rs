//! Whole runs, against enumeration, branch and cut and published optima.

mod parts;

use std::rc::Rc;

use super::solver;
use crate::formats::ReadOptions;
use crate::model::{Comparison, CostTable, Distance, Document, Kind, Lock, Node, Problem, Rule};
use crate::solver::tree::{Fate, STEP_WORK};
use crate::solver::{Event, Method, Outcome, Phase, Settings, Solver, Status};
use crate::testing::*;

/// A table of unrelated costs, whose relaxation is fractional. Seeds vary the scale of the costs,
/// and add forbidden pairs, demands, locks and rules.
fn hard_table(seed: u64, sites: usize, customers: usize) -> Rc<Problem> {
    let random = &mut Random::new(seed);
    let cost = |random: &mut Random| match seed % 5 {
        0 => random.below(4) as f64,
        1 => random.below(100) as f64,
        2 => random.unit() * 10f64.powi((seed / 5 % 12) as i32 - 3),
        3 => 1e6 + random.unit(),
        _ => 10f64.powf(random.unit() * 11.0 - 3.0),
    };
    let kind = match random.chance(0.5) {
        true => Kind::PMedian { p: 2 + random.below(4) },
        false => Kind::PLANT_LOCATION,
    };
    let mut document = Document::new("", kind);
    let (weighted, forbidden) = (random.chance(0.3), [0.0, 0.0, 0.2, 0.55][random.below(4)]);
    for index in 0..customers {
        let mut node = Node::at(format!("n{index}"), 0.0, 0.0);
        node.demand = if weighted { random.below(7) as f64 / 2.0 } else { 1.0 };
        node.fixed_cost = cost(random) + cost(random) + cost(random);
        if index < sites {
            node.state =
                [Lock::Open, Lock::Closed].get(random.below(40)).copied().unwrap_or_default();
        }
        document.nodes.push(node);
    }
    let ids: Vec<String> = document.nodes.iter().map(|node| node.id.clone()).collect();
    let mut cell = |_| (!random.chance(forbidden)).then(|| cost(random));
    let costs = (0..customers).map(|_| (0..sites).map(&mut cell).collect()).collect();
    while random.chance(0.4) {
        let (length, scale) = (2 + random.below(sites), [1.0, 0.1, 1e5][random.below(3)]);
        let weights = [1.0, 1.0, 2.0, 3.0, -1.0];
        let term = |_| (ids[random.below(sites)].clone(), scale * weights[random.below(5)]);
        let terms = (0..length).map(term).collect();
        let op = [Comparison::AtMost, Comparison::AtLeast, Comparison::Equal][random.below(3)];
        document.rules.push(Rule { terms, op, rhs: scale * random.below(5) as f64 });
    }
    let table = CostTable { sites: ids[..sites].to_vec(), customers: ids, costs };
    document.distance = Distance::Table(Rc::new(table));
    problem(&document)
}

fn run(problem: &Rc<Problem>, settings: &Settings, step_work: u64) -> Outcome {
    let mut solver = solver(problem, settings).with_step_work(step_work);
    crate::solver::steps(&mut solver).for_each(drop);
    solver.outcome()
}

/// Runs in the smallest steps there are, and checks every claim. Also says if the root had an LP.
fn check_run(problem: &Rc<Problem>, seed: u64) -> (Outcome, bool) {
    let designs = all_designs(problem);
    let optimum = cheapest(&designs);
    let mut solver = solver(problem, &Settings::default()).with_step_work(1);
    let (events, outcome) = checked_run(problem, &mut solver, optimum, &format!("seed {seed}"));
    let is_linear = |event| matches!(event, Event::Progressed(now) if now.phase == Phase::Root);
    // Each node's bound holds for the designs in it, as far as they were worth finding.
    let nodes = &outcome.tree.nodes;
    for node in nodes.iter().filter(|node| node.fate != Fate::Infeasible) {
        let path = std::iter::successors(Some(node), |node| node.parent.map(|up| &nodes[up]));
        let branches: Vec<_> = path.filter_map(|node| node.branch).collect();
        let inside = designs.iter().filter(|y| branches.iter().all(|b| y.0[b.choice] == b.value));
        let least = cheapest(inside);
        assert!(at_most(node.bound, least), "seed {seed}: {node:?} holds {least}");
    }
    (outcome, events.into_iter().any(is_linear))
}

#[test]
fn small_networks_agree_with_enumeration_at_every_step() {
    for seed in 0..seeds(1500) {
        check_run(&problem(&small_location(seed)), seed);
    }
}

#[test]
fn fractional_tables_agree_with_enumeration_at_every_step() {
    let (mut branched, mut linear, mut infeasible) = (0, 0, 0);
    for seed in 0..seeds(500) {
        let (outcome, is_linear) = check_run(&hard_table(seed, 11, 36), seed);
        branched += usize::from(outcome.tree.total > 1);
        linear += usize::from(is_linear);
        infeasible += usize::from(outcome.design.is_none());
    }
    assert!(branched > 10 && linear > 50 && infeasible > 10, "{branched} {linear} {infeasible}");
}

#[test]
fn larger_tables_agree_with_branch_and_cut() {
    let settings = with_method(Method::BranchAndCut);
    for seed in 0..seeds(10) {
        let problem = hard_table(seed, 13, 50);
        let general = crate::solver::solve(&problem, &settings).1;
        let fast = run(&problem, &settings, STEP_WORK);
        assert!(close(fast.upper_bound, general.upper_bound), "seed {seed}");
    }
}

/// The least cost of the allowed designs that add `more` sites, from `first` on, to this one.
fn least_cost(problem: &Problem, design: &mut [f64], first: usize, more: usize) -> f64 {
    if more == 0 {
        let is_allowed = problem.space.allows(design);
        return if is_allowed { problem.cost(design).unwrap() } else { f64::INFINITY };
    }
    (first..design.len()).fold(f64::INFINITY, |least, site| {
        design[site] = 1.0;
        let cost = least_cost(problem, design, site + 1, more - 1);
        design[site] = 0.0;
        least.min(cost)
    })
}

#[test]
fn medians_that_need_deep_trees_agree_with_enumeration() {
    let mut nodes = 0;
    for seed in 0..seeds(100) {
        let problem = hard_table(seed, 36, 80);
        let Some(p @ ..=4) = super::table(&problem).p else { continue };
        let optimum = least_cost(&problem, &mut vec![0.0; problem.space.variables.len()], 0, p);
        let fast = run(&problem, &Settings::default(), STEP_WORK);
        assert!(close(fast.upper_bound, optimum), "seed {seed}");
        nodes += fast.tree.total;
    }
    assert!(nodes > 300, "{nodes}");
}

#[test]
fn the_size_of_the_steps_changes_nothing() {
    for seed in 0..seeds(20) {
        let problem = hard_table(seed, 30, 60);
        let sliced = |work| run(&problem, &Settings::default(), work);
        assert_eq!(sliced(1), sliced(STEP_WORK));
    }
}

#[test]
fn a_gap_or_a_count_of_rounds_stops_the_run() {
    let run = |seed, settings| run(&hard_table(seed, 30, 60), &settings, 1000);
    let seed =
        (1..).step_by(5).find(|&seed| run(seed, Settings::default()).tree.total > 1).unwrap();
    let near = run(seed, Settings { gap: 0.2, ..Settings::default() });
    assert_eq!(near.status, Status::Limit);
    assert!((0.8..1.0).contains(&(near.lower_bound / near.upper_bound)));
    let brief = run(seed, Settings { iteration_limit: Some(2), ..Settings::default() });
    assert_eq!((brief.status, brief.iterations), (Status::Limit, 2));
}

#[test]
fn rules_that_contradict_each_other_are_refuted_without_a_long_search() {
    let mut document =
        crate::model::generate::network(Kind::PMedian { p: 20 }, 300, 0, 0.0, 1).unwrap();
    for (count, op, rhs) in [(150, Comparison::AtLeast, 9.0), (200, Comparison::AtMost, 8.0)] {
        let terms = document.nodes[..count].iter().map(|node| (node.id.clone(), 1.0)).collect();
        document.rules.push(Rule { terms, op, rhs });
    }
    let outcome = run(&problem(&document), &Settings::default(), 1000);
    assert!(matches!(outcome.status, Status::Infeasible(_)) && outcome.tree.total == 1);
}

/// Every site in reach serves for nothing, so whole crowds of sites are tied.
#[test]
fn a_covering_problem_does_not_make_the_ascent_swing() {
    for (seed, radius) in [(1, 20.0), (2, 35.0), (3, 50.0)] {
        let mut document =
            crate::model::generate::network(Kind::PLANT_LOCATION, 400, 0, 0.0, seed).unwrap();
        document.nodes.iter_mut().for_each(|node| node.fixed_cost = 1.0);
        let ids: Vec<String> = document.nodes.iter().map(|node| node.id.clone()).collect();
        let points: Vec<_> = document.nodes.iter().filter_map(Node::position).collect();
        let cost = |a, b| (Distance::Euclidean.arc_length(a, b) < radius).then_some(0.0);
        let costs = points.iter().map(|&a| points.iter().map(|&b| cost(a, b)).collect()).collect();
        let table = CostTable { customers: ids.clone(), sites: ids, costs };
        document.distance = Distance::Table(Rc::new(table));
        let settings = Settings { gap: 0.15, iteration_limit: Some(400), ..Settings::default() };
        let outcome = run(&problem(&document), &settings, 1000);
        assert!(outcome.lower_bound >= 0.85 * outcome.upper_bound, "radius {radius}");
    }
}

#[test]
fn the_quick_benchmark_files_reach_their_published_optima() {
    let Some(table) = benchmark_file("optima.tsv") else { return };
    let mut solved = 0;
    for line in std::fs::read_to_string(table).unwrap().lines() {
        let [file, kind, options, optimum, _] = line.split('\t').collect::<Vec<_>>()[..] else {
            continue;
        };
        let is_slow = file.contains("GapAS") || (file.contains("rl1304") && options != "--p 50");
        if !["p-median", "plant-location"].contains(&kind) || is_slow {
            continue;
        }
        let path = benchmark_file(file).unwrap();
        if file.contains("pmed") && path.metadata().unwrap().len() > 70_000 {
            continue;
        }
        let p = options.strip_prefix("--p ").map(|p| p.parse().unwrap());
        let document = read_files(&[path], &ReadOptions { p, ..ReadOptions::default() });
        let outcome = run(&problem(&document), &Settings::default(), 1000);
        assert_eq!(outcome.status, Status::Optimal, "{file}");
        assert!((outcome.upper_bound - optimum.parse::<f64>().unwrap()).abs() < 1e-3, "{file}");
        solved += 1;
    }
    assert!(solved > 20);
}
