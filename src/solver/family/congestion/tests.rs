//! Against enumeration, with an assignment that shares nothing with the solver's.

use std::rc::Rc;

use crate::formats::ReadOptions;
use crate::model::mip::{Linking, Model};
use crate::model::*;
use crate::solver::cuts::{Cut, CutKind, CutRule};
use crate::solver::{Method, Settings, Status, solve};
use crate::testing::{
    Random, benchmark_file, cheapest, design, example, family, priced_designs, problem, read_files,
    seeds, with_method,
};

/// One direction of an arc of the document.
type Way = (usize, bool);

/// Every simple path of the document that a design allows, from `at` on.
fn paths(document: &Document, open: &[String], seen: &[&str], to: &str) -> Vec<Vec<Way>> {
    let at = seen[seen.len() - 1];
    let is_open = |id: &str| open.iter().any(|own| own == id);
    let node = document.nodes.iter().find(|node| node.id == at).unwrap();
    let builds_arcs = document.problem.chooses_arcs();
    if at == to {
        return vec![Vec::new()];
    } else if seen.len() > 1 && !(node.through && (builds_arcs || is_open(at))) {
        return Vec::new();
    }
    let mut found = Vec::new();
    for (index, arc) in document.arcs.iter().enumerate() {
        let is_there = if builds_arcs { is_open(&arc.name()) } else { arc.state != Lock::Closed };
        for (from, next, is_back) in [(&arc.from, &arc.to, false), (&arc.to, &arc.from, true)] {
            if is_there && from == at && !(is_back && arc.directed) && !seen.contains(&&**next) {
                let onward = paths(document, open, &[seen, &[next]].concat(), to);
                found
                    .extend(onward.into_iter().map(|rest| [vec![(index, is_back)], rest].concat()));
            }
        }
    }
    found
}

/// The routing cost, by bisection between each flow's dearest used path and its cheapest.
fn plain_cost(document: &Document, open: &[String]) -> f64 {
    let Flows::Listed(flows) = &document.flows else { panic!() };
    let price = |arc: usize, load: f64, is_marginal: bool| {
        let Congestion { delay, at, power } =
            document.arcs[arc].congestion.unwrap_or(Congestion::NONE);
        let factor = if is_marginal { power + 1.0 } else { 1.0 };
        document.arcs[arc].cost.unwrap() + factor * delay * (load.max(0.0) / at).powf(power)
    };
    let (mut loads, mut shares) = (vec![[0.0; 2]; document.arcs.len()], Vec::new());
    let add = |loads: &mut [[f64; 2]], path: &[Way], amount: f64| {
        path.iter().for_each(|&(arc, is_back)| loads[arc][usize::from(is_back)] += amount);
    };
    for flow in flows {
        let paths = paths(document, open, &[&flow.from], &flow.to);
        let Some(first) = paths.first() else { return f64::INFINITY };
        add(&mut loads, first, flow.amount);
        let mut amounts = vec![0.0; paths.len()];
        amounts[0] = flow.amount;
        shares.push((paths, amounts));
    }
    let is_system = document.routing == RouteChoice::System;
    let length = |loads: &[[f64; 2]], path: &[Way]| -> f64 {
        path.iter().map(|&(arc, back)| price(arc, loads[arc][usize::from(back)], is_system)).sum()
    };
    for _ in 0..20_000 {
        let mut is_level = true;
        for (paths, amounts) in &mut shares {
            let by_length = |a: &usize, b: &usize| {
                length(&loads, &paths[*a]).total_cmp(&length(&loads, &paths[*b]))
            };
            let best = (0..paths.len()).min_by(by_length).unwrap();
            let worst =
                (0..paths.len()).filter(|&path| amounts[path] > 0.0).max_by(by_length).unwrap();
            let is_dearer = |loads: &[[f64; 2]], by: f64| {
                length(loads, &paths[worst]) > by * length(loads, &paths[best])
            };
            if is_dearer(&loads, 1.0 + 1e-10) {
                is_level = false;
                let (mut moved, mut step) = (0.0, amounts[worst]);
                for _ in 0..45 {
                    let mut tried = loads.clone();
                    add(&mut tried, &paths[best], step);
                    add(&mut tried, &paths[worst], -step);
                    if moved < amounts[worst] && is_dearer(&tried, 1.0) {
                        (loads, moved) = (tried, moved + step);
                    }
                    step /= 2.0;
                }
                (amounts[best], amounts[worst]) = (amounts[best] + moved, amounts[worst] - moved);
            }
        }
        if is_level {
            break;
        }
    }
    let costs =
        loads.iter().enumerate().flat_map(|(arc, both)| both.map(|x| x * price(arc, x, false)));
    costs.sum()
}

/// Braess's network with other numbers, or any small network: with arcs that have no congestion or
/// no cost, parallel arcs, nodes that can't be passed, locks, rules and budgets.
fn small(seed: u64) -> Document {
    let random = &mut Random::new(seed);
    let mut document = example("braess");
    document.start = None;
    let ids = ["Home", "North", "South", "Work"];
    let id = |random: &mut Random| ids[random.below(4)];
    if seed.is_multiple_of(3) {
        document.arcs.iter_mut().for_each(|arc| arc.fixed_cost = Some(random.below(3) as f64));
    } else {
        document.arcs.clear();
        let flow = |_| Flow {
            from: id(random).into(),
            to: id(random).into(),
            amount: 1.0 + 3.0 * random.unit(),
        };
        document.flows = Flows::Listed((0..3).map(flow).collect());
        document.nodes.iter_mut().for_each(|node| node.through = !random.chance(0.15));
        document.nodes.iter_mut().for_each(|node| node.fixed_cost = random.below(6) as f64);
    }
    while document.arcs.len() < 6 {
        let power = [1.0, 2.0, 4.0, 1.5][random.below(4)];
        let congestion = Congestion { delay: 4.0 * random.unit(), at: 1.0 + random.unit(), power };
        let arc = match ids.get(document.arcs.len()) {
            Some(&from) => Arc::new(from, ids[(document.arcs.len() + 1) % 4]),
            None => Arc::new(id(random), id(random)),
        };
        document.arcs.push(Arc {
            id: Some(format!("a{}", document.arcs.len())),
            cost: Some((random.below(4) * random.below(9)) as f64),
            fixed_cost: Some(random.below(8) as f64),
            congestion: (random.chance(0.7) && seed % 10 != 1).then_some(congestion),
            directed: random.chance(0.3),
            state: [Lock::Open, Lock::Closed].get(random.below(16)).copied().unwrap_or_default(),
            ..arc
        });
    }
    if seed.is_multiple_of(9) {
        return document;
    }
    document.routing = [RouteChoice::System, RouteChoice::Equilibrium][random.below(3).min(1)];
    document.problem = match random.below(5) {
        0 => Kind::BREAK_BULK,
        1 | 2 => Kind::OptimalNetwork { budget: 4.0 + random.below(14) as f64 },
        _ => Kind::NetworkDesign,
    };
    let choices = problem(&document).space.variables.clone();
    if random.chance(0.3) {
        let terms =
            (0..3).map(|_| (choices[random.below(choices.len())].name.clone(), 1.0)).collect();
        let op = [Comparison::AtMost, Comparison::AtLeast, Comparison::Equal][random.below(3)];
        document.rules.push(Rule { terms, op, rhs: 2.0 });
    }
    document
}

/// Each design that the locks and constraints allow, with its total cost.
fn enumerated(document: &Document, space: &Space) -> Vec<(Vec<f64>, f64)> {
    priced_designs(space, |y| space.fixed_cost(y) + plain_cost(document, &space.open_names(y)))
}

fn near(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-6 * a.min(b) + 1e-9
}

#[test]
fn every_method_and_rule_agrees_with_enumeration() {
    let (mut infeasible, mut paradoxes) = (0, 0);
    for seed in 0..seeds(90) {
        let document = small(seed);
        let problem = problem(&document);
        let designs = enumerated(&document, &problem.space);
        let best = cheapest(&designs);
        let routed = |(design, cost): &(Vec<f64>, f64)| cost - problem.space.fixed_cost(design);
        let widest = designs.last().filter(|_| problem.space.constraints.is_empty());
        paradoxes += usize::from(
            widest.is_some_and(|all| designs.iter().any(|y| routed(y) < 0.99 * routed(all))),
        );
        infeasible += usize::from(best.is_infinite());
        let rule = [CutRule::Standard, CutRule::Strong, CutRule::Pareto][seed as usize / 3 % 3];
        for method in [Method::Fast, Method::Classic, Method::BranchAndCut] {
            let (_, outcome) = solve(&problem, &Settings { method, rule, ..Settings::default() });
            let case = format!(
                "seed {seed}, {method:?}: {:?} at {}, not {best}",
                outcome.status, outcome.upper_bound
            );
            assert!(near(outcome.upper_bound, best) && near(outcome.lower_bound, best), "{case}");
            assert_eq!(outcome.status == Status::Optimal, best.is_finite(), "{case}");
        }
    }
    assert!(infeasible > 3 && paradoxes > 3, "{infeasible} {paradoxes}");
}

#[test]
fn every_cut_is_valid_and_each_rule_is_as_high_as_the_last() {
    let mut exclusions = 0;
    for seed in 0..seeds(60) {
        let document = small(seed);
        let problem = problem(&document);
        let (space, subproblem) = (&problem.space, family(&problem).subproblem().unwrap());
        let mut designs = enumerated(&document, space);
        designs.retain(|design| design.1.is_finite());
        let mean = |j: usize| designs.iter().map(|y| y.0[j]).sum::<f64>() / designs.len() as f64;
        let core: Vec<f64> = (0..space.variables.len()).map(mean).collect();
        for (design, cost) in designs.iter().step_by(5) {
            let mut cuts = subproblem.separate_fractional(&core);
            let mut height = f64::NEG_INFINITY;
            for rule in [CutRule::Standard, CutRule::Strong, CutRule::Pareto] {
                let found = subproblem.separate(design, rule, &core).unwrap();
                let (cut, tight) = (Cut::sum(&found.cuts), found.exclusion().cloned());
                exclusions += usize::from(tight.is_some());
                let tight = tight.unwrap_or(cut.clone());
                assert!(near(tight.with_fixed_costs(space).value_at(design), *cost), "seed {seed}");
                let before = std::mem::replace(&mut height, cut.value_at(&core));
                assert!(height >= before - 1e-7 * cut.size_at(&core), "seed {seed}, {rule:?}");
                cuts.extend([cut, tight]);
            }
            for cut in cuts.iter().filter(|cut| cut.kind == CutKind::Optimality) {
                let cut =
                    if cut.block.is_some() && !problem.class.congestion { continue } else { cut };
                let holds = |(y, cost): &(Vec<f64>, f64)| {
                    cut.with_fixed_costs(space).value_at(y) <= cost * (1.0 + 1e-7) + 1e-9
                };
                assert!(designs.iter().all(holds), "seed {seed}: {cut:?}");
            }
        }
    }
    assert!(exclusions > 30, "{exclusions}");
}

#[test]
fn an_unfinished_assignment_bounds_the_finished_one() {
    for seed in 0..seeds(200) {
        let document = small(seed);
        let problem = problem(&document);
        let widest = vec![1.0; problem.space.variables.len()];
        let roads = Rc::new(Roads::new(problem.routing().unwrap()));
        let mut assignment = Assignment::new(roads, document.routing);
        let exact = plain_cost(&document, &problem.space.open_names(&widest));
        assert_eq!(assignment.set_design(&widest), exact.is_finite(), "seed {seed}");
        while exact.is_finite() && !assignment.is_over() {
            assert!(assignment.least_cost() <= exact * (1.0 + 1e-7), "seed {seed}");
            assignment.improve();
        }
        assert!(exact.is_infinite() || near(assignment.cost(), exact), "seed {seed}");
    }
}

#[test]
fn the_bridge_makes_braess_s_drivers_slower() {
    let mut document = example("braess");
    let costs = |document: &Document| {
        let problem = problem(document);
        let without = design(&problem, &["Home-North", "Home-South", "North-Work", "South-Work"]);
        [vec![1.0; 5], without].map(|design| (problem.cost(&design).unwrap() * 1e6).round() / 1e6)
    };
    assert_eq!(costs(&document), [552.0, 498.0]);
    let refusal = Model::of(&problem(&document), Linking::Disaggregated).unwrap_err();
    assert!(refusal.0.contains("--ignore congestion"));
    document.routing = RouteChoice::System;
    assert_eq!(costs(&document), [498.0, 498.0]);
    document.ignore = vec![Feature::Congestion];
    assert_eq!(costs(&document), [60.0, 300.0]);
}

#[test]
fn roads_that_nobody_would_use_do_not_multiply_the_work() {
    let mut document = example("braess");
    let idle = |index| Arc {
        id: Some(format!("idle {index}")),
        cost: Some(500.0),
        ..Arc::new("Home", "Work")
    };
    document.arcs.extend((0..11).map(idle));
    for arc in document.arcs.iter_mut().filter(|arc| arc.id.is_none()) {
        arc.cost = arc.cost.map(|cost| cost + 0.5);
    }
    document.flows =
        Flows::Listed(vec![Flow { from: "Home".into(), to: "Work".into(), amount: 3.0 }]);
    for method in [Method::Fast, Method::Classic] {
        let (_, outcome) = solve(&problem(&document), &with_method(method));
        assert!(outcome.status == Status::Optimal && outcome.iterations < 400, "{outcome:?}");
    }
}

#[test]
fn a_site_does_not_serve_through_a_node_that_can_t_be_passed() {
    let mut document = Document::new("", Kind::PMedian { p: 1 });
    document.nodes = ["A", "B", "C"].map(Node::new).into();
    let arc = |(from, to, cost)| Arc { cost: Some(cost), ..Arc::new(from, to) };
    document.arcs = [("A", "B", 1.0), ("B", "C", 1.0), ("A", "C", 9.0)].map(arc).into();
    document.nodes[1].through = false;
    let problem = problem(&document);
    assert_eq!(
        ["A", "B"].map(|site| problem.cost(&design(&problem, &[site]))),
        [Some(10.0), Some(2.0)]
    );
}

#[test]
fn sioux_falls_gives_its_known_costs() {
    let read = |network: &str, budget: Option<f64>| {
        let paths = [benchmark_file(network)?, benchmark_file("tntp/SiouxFalls_trips.tntp")?];
        Some(read_files(&paths, &ReadOptions { budget, ..Default::default() }))
    };
    let Some(mut document) = read("tntp/SiouxFalls_net.tntp", None) else { return };
    for known in [7_480_225.34, 7_194_256.05] {
        assert!((problem(&document).cost(&[1.0; 76]).unwrap() - known).abs() < 0.02);
        document.routing = RouteChoice::System;
    }
    let Some(document) = read("../dndp/SF_DNDP_10_1.txt", Some(4500.0)) else { return };
    let (_, outcome) = solve(&problem(&document), &with_method(Method::Fast));
    assert!(outcome.status == Status::Optimal && near(outcome.upper_bound, 5_678_135.37));
}
