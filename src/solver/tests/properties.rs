//! Every way to run, on seeded awkward problems, against enumeration.

use std::rc::Rc;

use crate::model::mip::{Linking, Model};
use crate::model::{Arc, Document, Flow, Flows, Kind, Node, Structure, Variable};
use crate::solver::cuts::{CutKind, CutRule, Formulation};
use crate::solver::*;
use crate::testing::*;

/// Runs, and checks the result and everything that was claimed on the way.
fn check(problem: &Rc<Problem>, settings: &Settings, seed: u64) {
    let designs = all_designs(problem);
    let best = cheapest(&designs);
    let context = format!("seed {seed}: {settings:?}");
    let mut solver = solver(problem, settings, true).unwrap();
    for event in checked_run(problem, &mut *solver, best, &context).0 {
        let Event::Iterated(now) = event else { continue };
        assert!(at_most(now.lower_bound, best) && at_most(best, now.upper_bound), "{context}");
        assert!(close(now.cost, problem.cost(&now.design).unwrap()), "{context}");
        assert!(settings.multi_cut || now.cuts.len() == 1, "{context}");
        for cut in now.cuts.iter().map(|cut| cut.with_fixed_costs(&problem.space)) {
            let holds = |(design, cost): &(Vec<f64>, f64)| match cut.kind {
                CutKind::Feasibility => cost.is_infinite() || !cut.excludes(design),
                _ => cut.value_at(design) <= cost + 1e-8 * cut.size_at(design),
            };
            assert!(designs.iter().all(holds), "{context}");
        }
    }
}

fn both_families(count: u64) -> impl Iterator<Item = (u64, Rc<Problem>)> {
    let documents = |seed| [small_location(seed), small_routing(seed)].map(|d| (seed, problem(&d)));
    (0..seeds(count)).flat_map(documents)
}

#[test]
fn every_rule_and_method_agrees_with_enumeration() {
    for (seed, problem) in both_families(400) {
        for &rule in family(&problem).facts().rules {
            check(&problem, &with_rule(rule), seed);
        }
        check(&problem, &with_method(Method::Fast), seed);
    }
}

#[test]
fn branch_and_cut_agrees_with_enumeration_under_every_rule() {
    for (seed, problem) in both_families(500) {
        let rules = family(&problem).facts().rules;
        for rule in [CutRule::Pareto, rules[seed as usize % (rules.len() - 1)]] {
            check(&problem, &Settings { rule, ..with_method(Method::BranchAndCut) }, seed);
        }
    }
}

#[test]
fn every_master_and_option_agrees_with_enumeration() {
    for (seed, problem) in both_families(700) {
        let random = &mut Random::new(seed + 1);
        let designs = all_designs(&problem);
        let any_design = |random: &mut Random| {
            let chosen = designs.get(random.below(2 * designs.len() + 1))?;
            Some(named_values(&problem.space, &chosen.0))
        };
        let rules = family(&problem).facts().rules;
        let settings = Settings {
            rule: *rules.get(random.below(5)).unwrap_or(&CutRule::Pareto),
            multi_cut: random.chance(0.4),
            master: [MasterKind::BranchAndBound, MasterKind::Enumerate, MasterKind::Round]
                [random.below(3)],
            rounding_threshold: [0.001, 0.05][random.below(2)],
            start: any_design(random),
            core_strategy: [CoreStrategy::Fixed, CoreStrategy::Random, CoreStrategy::Halfway]
                [random.below(3)],
            pareto_every: 1 + random.below(3),
            initial_cuts: random.below(2) * random.below(5),
            restart_after: random.chance(0.3).then(|| 1 + random.below(3)),
            fix_arcs: random.chance(0.4),
            proposals: (0..3).filter_map(|at| Some((at, any_design(random)?))).collect(),
            ..Settings::default()
        };
        check(&problem, &settings, seed);
    }
}

#[test]
fn a_bound_far_below_the_first_cost_allows_for_the_cuts_rounding() {
    let problem = problem(&small_routing(4084));
    for master in [MasterKind::BranchAndBound, MasterKind::Enumerate, MasterKind::Round] {
        let start = Some(vec![("a3".into(), 1.0)]);
        check(&problem, &Settings { master, start, multi_cut: true, ..Settings::default() }, 4084);
    }
}

#[test]
fn the_aggregated_formulation_agrees_with_enumeration() {
    for (seed, problem) in both_families(150) {
        let aggregated = Settings { formulation: Formulation::Aggregated, ..Settings::default() };
        for rule in [CutRule::Standard, CutRule::Pareto] {
            for method in [Method::Classic, Method::Fast] {
                check(&problem, &Settings { rule, method, ..aggregated.clone() }, seed);
            }
        }
    }
}

#[test]
fn plant_location_has_the_optimum_of_its_arc_design() {
    for seed in 0..seeds(150) {
        let document =
            Document { problem: Kind::PLANT_LOCATION, rules: Vec::new(), ..small_location(seed) };
        let plants = problem(&document);
        let Structure::Location(location) = &plants.structure else { unreachable!() };
        let mut design = Document::new("", Kind::NetworkDesign);
        let link = |from: &str, to: &str, cost, fixed_cost, is_locked| Arc {
            cost: Some(cost),
            fixed_cost: Some(fixed_cost),
            directed: true,
            state: if is_locked { crate::model::Lock::Open } else { Default::default() },
            ..Arc::new(from, to)
        };
        let mut flows = Vec::new();
        design.nodes.push(Node::at("source", 0.0, 0.0));
        for site in &plants.space.variables {
            design.nodes.push(Node::at(&site.name, 0.0, 0.0));
            design.arcs.push(link("source", &site.name, 0.0, site.cost, site.lower > 0.0));
        }
        for customer in 0..location.customers.len() {
            let to = format!("customer {customer}");
            design.nodes.push(Node::at(&to, 0.0, 0.0));
            let sites = plants.space.variables.iter().zip(location.costs(customer));
            let usable = sites.filter(|site| site.1.is_finite());
            design.arcs.extend(usable.map(|(site, &cost)| link(&site.name, &to, cost, 0.0, true)));
            flows.push(Flow { from: "source".into(), to, amount: 1.0 });
        }
        design.flows = Flows::Listed(flows);
        for method in [Method::Classic, Method::Fast] {
            let (_, outcome) = solve(&problem(&design), &with_method(method));
            assert!(close(outcome.upper_bound, optimum(&plants)), "seed {seed}");
        }
    }
}

#[test]
fn a_network_and_its_mip_have_the_same_optimum_and_equally_high_pareto_cuts() {
    for (seed, network) in both_families(120) {
        let model = Model::of(&network, Linking::Disaggregated).unwrap();
        let mip = mip(&model.to_lp());
        let near = |a: f64, b: f64| a == b || (a - b).abs() <= 1e-7 * a.abs().min(b.abs()) + 1e-9;
        for method in [Method::Classic, Method::Fast] {
            let (_, outcome) = solve(&mip, &with_method(method));
            assert!(near(outcome.upper_bound, optimum(&network)), "seed {seed}: {outcome:?}");
            assert!(near(outcome.lower_bound, optimum(&network)), "seed {seed}: {outcome:?}");
        }
        let core = core_point(&network, &Settings::default()).unwrap().values;
        let feasible = all_designs(&network).into_iter().filter(|design| design.1.is_finite());
        // Every fifth seed mixes all scales, where a linear program can't tell the cuts apart.
        for (design, _) in feasible.step_by(7).take(3).filter(|_| seed % 5 != 4) {
            let height = |problem: &Rc<Problem>, named: &[Variable]| {
                let place = |y: &Variable| named.iter().position(|it| it.name == y.name).unwrap();
                let [design, core]: [Vec<f64>; 2] = [&design, &core]
                    .map(|point| problem.space.variables.iter().map(|y| point[place(y)]).collect());
                let subproblem = family(problem).subproblem().unwrap();
                let found = subproblem.separate(&design, CutRule::Pareto, &core).unwrap();
                found.single_cut().unwrap().value_at(&core)
            };
            assert!(
                near(height(&network, &network.space.variables), height(&mip, &model.variables)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_dantzig_wolfe_bound_is_the_value_of_the_linear_relaxation() {
    let mut faults = Vec::new();
    let cases = (0..seeds(300)).chain([409]).map(|seed| (seed, problem(&small_location(seed))));
    for (seed, problem) in cases {
        let model = Model::of(&problem, Linking::Disaggregated).unwrap();
        let relaxed = Some(linear_value(&model, &[])).filter(|value| value.is_finite());
        let largest = model.variables.iter().map(|x| x.cost).fold(0.0, f64::max);
        for rule in [CutRule::Standard, CutRule::Pareto] {
            for method in [Method::Classic, Method::Fast] {
                let formulation = Formulation::Lagrangian;
                let settings = Settings { formulation, rule, method, ..Settings::default() };
                let (_, outcome) = solve(&problem, &settings);
                let context = format!("seed {seed}, {relaxed:?}, {method:?}: {outcome:?}");
                match (&outcome.status, relaxed) {
                    (Status::Optimal, Some(value)) => {
                        assert!((value + outcome.upper_bound).abs() <= 1e-7 * largest, "{context}");
                    }
                    (Status::Infeasible(_), _) => {
                        assert!(optimum(&problem).is_infinite(), "{context}")
                    }
                    _ => faults.push(context),
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
