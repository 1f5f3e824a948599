use super::*;
use crate::model::generate;
use crate::model::{Document, Flow, Flows, Kind, Problem};
use crate::testing::{Random, all_designs, close, example, optimum, problem, small_routing};

fn run(problem: &Problem, heuristic: Heuristic) -> Result<Trace, InputError> {
    super::run(&problem.space, problem.routing().unwrap(), heuristic)
}

fn cost(problem: &Problem, heuristic: Heuristic) -> f64 {
    run(problem, heuristic).unwrap().result.unwrap().1
}

/// A complete network of unit fixed costs, as H3 needs.
fn complete(nodes: usize, budget: usize, seed: u64) -> Document {
    let kind = Kind::OptimalNetwork { budget: budget as f64 };
    let mut document = generate::network(kind, nodes, nodes * nodes, 0.0, seed).unwrap();
    document.arcs.iter_mut().for_each(|arc| arc.fixed_cost = Some(1.0));
    document
}

#[test]
fn h1_and_h2_meet_their_worst_case() {
    for z in [2.0, 3.0, 4.0, 5.0] {
        let problem = problem(&generate::section_5_2(z as usize));
        let worst = (((8.0 * z + 16.0) * z + 4.0) * z + 4.0) * z + 2.0;
        assert_eq!([Heuristic::H1, Heuristic::H2].map(|name| cost(&problem, name)), [worst; 2]);
        assert_eq!(optimum(&problem), ((8.0 * z + 8.0) * z + 12.0) * z + 2.0);
    }
    let problem = problem(&example("section-5-2"));
    assert_eq!((cost(&problem, Heuristic::H2), optimum(&problem)), (3154.0, 690.0));
}

#[test]
fn a_trace_replays_to_its_result_at_true_costs() {
    let mut results = 0;
    for seed in 0..600 {
        let problem = problem(&small_routing(seed));
        for trace in Heuristic::ALL.iter().filter_map(|&name| run(&problem, name).ok()) {
            let mut design = trace.initial;
            for step in &trace.moves {
                for (choices, value) in [(&step.opened, 1.0), (&step.closed, 0.0)] {
                    choices.iter().for_each(|&choice| {
                        assert_ne!(std::mem::replace(&mut design[choice], value), value)
                    });
                }
                assert!(close(step.cost, problem.cost(&design).unwrap()), "seed {seed}");
                assert!(
                    !step.reason.contains("NaN") && !step.reason.contains('∞'),
                    "{}",
                    step.reason
                );
            }
            let cost = problem.cost(&design).unwrap();
            let feasible = problem.space.allows(&design) && cost.is_finite();
            assert_eq!(trace.result, feasible.then_some((design, cost)), "seed {seed}");
            results += usize::from(feasible);
        }
    }
    assert!(results > 900, "{results}");
}

#[test]
fn add_drop_ends_where_no_single_change_pays() {
    for seed in 0..400 {
        let problem = problem(&small_routing(seed));
        let Some((design, cost)) = run(&problem, Heuristic::AddDrop).unwrap().result else {
            continue;
        };
        for (other, other_cost) in all_designs(&problem) {
            let changes = design.iter().zip(&other).filter(|(a, b)| a != b).count();
            assert!(changes != 1 || other_cost >= cost * (1.0 - 1e-9), "seed {seed}");
        }
    }
}

#[test]
fn the_start_is_feasible_and_is_always_found_without_constraints() {
    for seed in 0..600 {
        let problem = problem(&small_routing(seed));
        match start(&problem.space, problem.routing().unwrap()) {
            Some(design) => {
                assert!(problem.space.allows(&design) && problem.cost(&design).unwrap().is_finite())
            }
            None => {
                assert!(!problem.space.constraints.is_empty() || optimum(&problem).is_infinite())
            }
        }
    }
}

#[test]
fn h3_stays_within_its_bound_and_additions_only_help() {
    for seed in 0..40 {
        let random = &mut Random::new(seed);
        let nodes = 2 + random.below(4);
        let problem = problem(&complete(nodes, nodes - 1 + random.below(6), seed));
        let trace = run(&problem, Heuristic::H3).unwrap();
        assert_eq!(trace.worst_ratio, Some(2.0 - 2.0 / nodes as f64));
        let star = trace.result.unwrap().1;
        assert!(star <= trace.worst_ratio.unwrap() * optimum(&problem) * (1.0 + 1e-12));
        assert!(cost(&problem, Heuristic::H3Greedy) <= star);
    }
}

#[test]
fn a_heuristic_names_the_assumption_that_fails() {
    let refusal = |heuristic, change: fn(&mut Document)| {
        let mut document = complete(4, 3, 1);
        change(&mut document);
        run(&problem(&document), heuristic).unwrap_err().0
    };
    let h3 = |change| refusal(Heuristic::H3, change);
    assert!(h3(|document| drop(document.arcs.remove(0))).contains("no arc joins A and B"));
    assert!(h3(|document| document.arcs[0].directed = true).contains("A-B is one-way"));
    assert!(h3(|document| document.arcs[0].fixed_cost = Some(2.0)).contains("A-B is 2"));
    assert!(h3(|document| document.arcs[0].cost = Some(999.0)).contains("triangle inequality"));
    assert!(
        h3(|document| document.problem = Kind::OptimalNetwork { budget: 2.0 })
            .contains("N − 1 = 3")
    );
    assert!(
        h3(|document| {
            document.flows =
                Flows::Listed(vec![Flow { from: "A".into(), to: "B".into(), amount: 1.0 }]);
        })
        .contains("from A to C is 0")
    );
    assert!(
        refusal(Heuristic::H2, |document| document.problem = Kind::NetworkDesign)
            .contains("needs a budget")
    );
}

#[test]
fn fixing_arcs_keeps_the_optimum() {
    let mut counts = [0, 0];
    for seed in 0..3000 {
        let problem = problem(&small_routing(seed));
        let fixed = fix_arcs(&problem.space, problem.routing().unwrap());
        if fixed.is_empty() {
            continue;
        }
        let mut narrowed = Problem::clone(&problem);
        for arc in fixed {
            assert_eq!(arc.open, arc.worth > arc.fixed_cost);
            let variable = &mut narrowed.space.variables[arc.choice];
            (variable.lower, variable.upper) = (f64::from(arc.open), f64::from(arc.open));
            counts[usize::from(arc.open)] += 1;
        }
        assert!(close(optimum(&narrowed), optimum(&problem)), "seed {seed}");
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}
