//! Seeded awkward problems, against the whole model as a plain linear program at every design.

use super::*;
use crate::formats::ReadOptions;
use crate::model::mip::{Linking, Model};
use crate::model::{Document, Element, Feature, Kind, Node};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::{Method, Status, core_point, solve};
use crate::testing::{
    self, Random, cheapest, linear_value, priced_designs, problem, read_files, seeds,
    small_location, small_routing, with_method,
};

/// Capacities that are zero, missing, exactly enough, or too small.
fn awkward(seed: u64) -> Document {
    let mut document = [small_location, small_routing][seed as usize % 2](seed / 2 * 5 + seed % 4);
    let plain = problem(&document);
    let flows =
        plain.routing().map(|routing| routing.commodities.iter().map(|it| it.amount).collect());
    let amounts: Vec<f64> = flows.unwrap_or_else(|| {
        plain.location().unwrap().customers.iter().map(|it| it.demand).collect()
    });
    let (total, random) = (amounts.iter().sum::<f64>(), &mut Random::new(seed));
    let mut capacity = || match random.below(10) {
        0 => Some(0.0),
        1 => None,
        2 => Some(total / 2.0),
        3 => amounts.get(random.below(amounts.len() + 1)).copied(),
        _ => Some(total * (0.15 + 0.6 * random.unit())),
    };
    document.nodes.iter_mut().for_each(|node| node.capacity = capacity());
    document.arcs.iter_mut().for_each(|arc| arc.capacity = capacity());
    document
}

pub(super) fn cases(count: u64) -> impl Iterator<Item = (u64, Rc<Problem>)> {
    let all = (0..seeds(count)).map(|seed| (seed, problem(&awkward(seed))));
    all.filter(|(_, problem)| problem.class.capacities && problem.space.variables.len() <= 6)
}

/// The total cost at any point, by the model that is exported.
fn by_model(problem: &Problem, point: &[f64]) -> f64 {
    let mut model = Model::of(problem, Linking::Disaggregated).unwrap();
    model.rows.drain(..problem.space.constraints.len());
    linear_value(&model, point)
}

pub(super) fn designs(problem: &Problem) -> Vec<(Vec<f64>, f64)> {
    priced_designs(&problem.space, |design| by_model(problem, design))
}

pub(super) fn near(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-8 * a.abs().min(b.abs()) + 1e-12
}

fn assert_valid(cut: &Cut, designs: &[(Vec<f64>, f64)], seed: u64) {
    for (design, cost) in designs.iter().filter(|design| design.1.is_finite()) {
        let limit = if cut.kind == CutKind::Optimality { *cost } else { 0.0 };
        assert!(cut.value_at(design) <= limit + 1e-9 * cut.size_at(design) + 1e-12, "seed {seed}");
    }
}

#[test]
fn cuts_are_valid_and_tight_and_every_method_finds_the_optimum() {
    let (mut tolls, mut shortages, mut gains) = (0, 0, 0);
    for (seed, problem) in cases(70) {
        let (designs, family) = (designs(&problem), testing::family(&problem));
        let subproblem = family.subproblem().unwrap();
        let core = core_point(&problem, &Settings::default()).unwrap();
        assert!(!core.interior || testing::is_interior(&core.values, &designs), "seed {seed}");
        for (design, cost) in designs.iter().rev().step_by(designs.len() / 6 + 1) {
            let [standard, pareto] = [CutRule::Standard, CutRule::Pareto].map(|rule| {
                let found = subproblem.separate(design, rule, &core.values).unwrap();
                let cut = found.single_cut().unwrap().with_fixed_costs(&problem.space);
                assert!(near(problem.space.fixed_cost(design) + found.value, *cost), "seed {seed}");
                let gap = (cut.value_at(design) - cost).abs();
                assert!(
                    gap <= 1e-8 * cut.size_at(design) + 1e-12 || cost.is_infinite(),
                    "seed {seed}"
                );
                assert!(cost.is_finite() || cut.excludes(design), "seed {seed}");
                assert!(!found.falls_short || !core.interior, "seed {seed}");
                assert_valid(&cut, &designs, seed);
                cut.value_at(&core.values)
            });
            assert!(pareto >= standard || near(pareto, standard), "seed {seed}");
            let (plan, _) = Demands::of(&problem).unwrap().solve(design).unwrap();
            tolls += plan.worth.len();
            shortages += usize::from(cost.is_infinite());
            gains += usize::from(!near(pareto, standard));
        }
        for cut in subproblem.separate_fractional(&core.values) {
            let (cut, cost) =
                (cut.with_fixed_costs(&problem.space), by_model(&problem, &core.values));
            assert!(cost.is_infinite() || near(cut.value_at(&core.values), cost), "seed {seed}");
            assert_valid(&cut, &designs, seed);
        }
        let best = cheapest(&designs);
        for method in [Method::Classic, Method::BranchAndCut, Method::Fast] {
            let (_, outcome) = solve(&problem, &with_method(method));
            let case = format!("seed {seed}, {method:?}: {:?} for {best}", outcome.status);
            assert!(near(outcome.upper_bound, best) && near(outcome.lower_bound, best), "{case}");
            assert_eq!(outcome.status == Status::Optimal, best.is_finite(), "{case}");
        }
        for &heuristic in family.facts().heuristics {
            let found = family.heuristic(heuristic).unwrap().result;
            assert!(
                found.is_none_or(|(y, cost)| near(cost, by_model(&problem, &y))),
                "seed {seed}"
            );
        }
    }
    assert!(tolls > 10 && shortages > 10 && gains > 10, "{tolls} {shortages} {gains}");
}

#[test]
fn a_site_s_worth_is_what_a_little_more_capacity_saves() {
    for (seed, problem) in cases(300).filter(|case| case.1.location().is_some()) {
        let (mut location, open) =
            (problem.location().unwrap().clone(), vec![1.0; problem.space.variables.len()]);
        let (plan, _) = Plan::of_sites(&location, &open);
        let more = 1e-6 * Demands::of(&problem).unwrap().total();
        for site in (0..open.len()).filter(|_| plan.shortage.is_none()) {
            let before = location.capacities[site];
            location.capacities[site] += more;
            let saving = (plan.cost - location.service_cost(&open)) / more;
            location.capacities[site] = before;
            let worth = plan.worth.get(&Element::Node(location.sites[site])).unwrap_or(&0.0);
            let is_right = (saving - worth).abs() <= 1e-12 * plan.cost / more + 1e-6 * worth;
            assert!(is_right || before == 0.0 || more == 0.0, "seed {seed}: {saving} for {worth}");
        }
    }
}

fn two_depots(kind: Kind, capacity: f64) -> Document {
    let mut document =
        Document { distance: crate::model::Distance::Euclidean, ..Document::new("", kind) };
    let depot = |id, x| Node { demand: 0.0, capacity: Some(capacity), ..Node::at(id, x, 0.0) };
    let town = |id, x, demand| Node { demand, site: false, ..Node::at(id, x, 0.0) };
    document.nodes =
        vec![depot("P", 0.0), depot("Q", 10.0), town("A", 1.0, 0.1), town("B", 2.0, 0.2)];
    document
}

#[test]
fn capacity_that_is_exactly_enough_will_do_and_a_shortage_is_named() {
    let end = |document: &Document| solve(&problem(document), &Settings::default()).1;
    assert!(near(end(&two_depots(Kind::PMedian { p: 1 }, 0.3)).upper_bound, 0.5));
    let cause = |text: &str| Status::Infeasible(text.into());
    assert_eq!(
        end(&two_depots(Kind::PMedian { p: 1 }, 0.25)).status,
        cause(
            "The customers need 0.3, and with p = 1 the sites hold at most 0.25: 0.05 too little."
        )
    );
    let mut short = two_depots(Kind::PLANT_LOCATION, 0.1);
    assert_eq!(
        end(&short).status,
        cause(
            "Capacity is short even with every site open. The 2 customers need 0.3, and their open sites hold 0.2: 0.1 too little."
        )
    );
    short.ignore.push(Feature::Capacities);
    assert!(near(end(&short).upper_bound, 0.5));
}

#[test]
fn the_or_library_and_canad_files_give_their_optima() {
    let Some(table) = testing::benchmark_file("optima-capacitated.tsv") else { return };
    let table = std::fs::read_to_string(table).unwrap();
    let is_quick = |row: &&str| ["cap4", "cap6", "r01."].iter().any(|name| row.contains(name));
    for cells in table.lines().filter(is_quick).map(|row| row.split('\t').collect::<Vec<_>>()) {
        let document =
            read_files(&[testing::benchmark_file(cells[0]).unwrap()], &ReadOptions::default());
        let (_, outcome) = solve(&problem(&document), &with_method(Method::Fast));
        let optimum = cells[3].parse().unwrap_or(f64::INFINITY);
        assert!(
            near(outcome.upper_bound, optimum) && near(outcome.lower_bound, optimum),
            "{}",
            cells[0]
        );
    }
}
