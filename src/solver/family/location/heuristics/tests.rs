use super::*;
use crate::testing::{all_designs, close, example, optimum, problem, small_location};

fn trace(problem: &Rc<Problem>, heuristic: Heuristic) -> Trace {
    run(problem, heuristic).unwrap()
}

fn cost(problem: &Rc<Problem>, heuristic: Heuristic) -> f64 {
    trace(problem, heuristic).result.map_or(f64::INFINITY, |(_, cost)| cost)
}

#[test]
fn traces_replay_to_feasible_designs_at_their_true_costs() {
    for seed in 0..600 {
        let problem = problem(&small_location(seed));
        for heuristic in [Heuristic::Greedy, Heuristic::Interchange, Heuristic::AddDrop] {
            let trace = trace(&problem, heuristic);
            let mut design = trace.initial;
            for step in &trace.moves {
                step.opened.iter().for_each(|&site| design[site] += 1.0);
                step.closed.iter().for_each(|&site| design[site] -= 1.0);
                assert_eq!(Some(step.cost), problem.cost(&design), "seed {seed}");
            }
            if let Some((result, total)) = trace.result {
                assert!(result == design && problem.space.allows(&design), "seed {seed}");
                assert_eq!(Some(total), problem.cost(&design), "seed {seed}");
                assert!(total <= cost(&problem, Heuristic::Greedy), "seed {seed}");
            }
        }
    }
}

#[test]
fn no_neighbor_beats_the_interchange_design() {
    let (mut feasible, mut found) = (0, 0);
    for seed in 0..1500 {
        let problem = problem(&small_location(seed));
        feasible += usize::from(optimum(&problem).is_finite());
        let Some((design, total)) = trace(&problem, Heuristic::Interchange).result else {
            continue;
        };
        found += 1;
        for (other, cost) in all_designs(&problem) {
            let beyond = |a: &[f64], b: &[f64]| a.iter().zip(b).filter(|(a, b)| a > b).count();
            if beyond(&design, &other) <= 1 && beyond(&other, &design) <= 1 {
                assert!(cost > total || close(cost, total), "seed {seed}");
            }
        }
    }
    assert!(found * 100 >= feasible * 98, "{found} designs for {feasible} feasible problems");
}

#[test]
fn each_greedy_move_opens_the_best_site() {
    for seed in 0..400 {
        let mut document = small_location(seed);
        document.rules.clear();
        let problem = problem(&document);
        let Trace { initial: mut design, moves, .. } = trace(&problem, Heuristic::Greedy);
        for step in moves {
            for site in (0..design.len()).filter(|&site| design[site] == 0.0) {
                let mut other = design.clone();
                other[site] = 1.0;
                let cost = problem.cost(&other).unwrap();
                assert!(cost > step.cost || close(cost, step.cost), "seed {seed}");
            }
            design[step.opened[0]] = 1.0;
        }
    }
}

#[test]
fn the_start_is_optimal_for_example_3_2_and_arc_heuristics_are_refused() {
    let problem = problem(&example("example-3-2"));
    assert_eq!(problem.cost(&start(&problem).unwrap()), Some(7.0));
    assert!(run(&problem, Heuristic::H1).unwrap_err().0.contains("interchange"));
}

#[test]
fn a_tie_between_negative_costs_is_no_improvement() {
    let mut problem = Problem::clone(&problem(&example("example-3-2")));
    problem.space.variables.iter_mut().for_each(|site| site.cost = -100.0);
    assert_eq!(cost(&Rc::new(problem), Heuristic::Interchange), 7.0 - 200.0);
}
