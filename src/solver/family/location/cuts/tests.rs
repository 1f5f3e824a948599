use super::*;
use crate::model::Comparison;
use crate::solver::cuts::{CutKind, move_core_point};
use crate::solver::lp::Program;
use crate::solver::{Settings, core_point};
use crate::testing::{
    Random, all_designs, design, example, family, is_interior, problem, seeds, small_location,
};

/// A seeded problem with its subproblem, its core point, and every design with its cost.
type Case = (u64, NearestSites, CorePoint, Vec<(Vec<f64>, f64)>);

fn cases(count: u64) -> impl Iterator<Item = Case> {
    (0..seeds(count)).map(|seed| {
        let problem = problem(&small_location(seed));
        let core = core_point(&problem, &Settings::default()).unwrap();
        let designs = all_designs(&problem);
        (seed, NearestSites(problem), core, designs)
    })
}

fn some<T>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len() / 6 + 1)
}

/// Whether `high` is at least `low` at a point, up to the rounding error of their own terms.
fn is_above(high: &Cut, low: &Cut, point: &[f64]) -> bool {
    high.value_at(point) >= low.value_at(point) - 1e-14 * (high.size_at(point) + low.size_at(point))
}

fn constant(value: f64) -> Cut {
    Cut { kind: CutKind::Optimality, block: None, constant: value, terms: Vec::new() }
}

#[test]
fn cuts_are_valid_everywhere_and_tight_at_their_own_design() {
    for (seed, sites, core, designs) in cases(500) {
        let service = |design: &[f64]| constant(sites.location().service_cost(design));
        let rules = family(&sites.0).facts().rules;
        for ((design, cost), &rule) in
            some(&designs).flat_map(|y| rules.iter().map(move |r| (y, r)))
        {
            let separation = sites.separate(design, rule, &core.values).unwrap();
            let cut = separation.single_cut().unwrap();
            let mut feasible = designs.iter().filter(|other| other.1.is_finite());
            if cost.is_infinite() {
                assert!(cut.kind == CutKind::Feasibility && cut.excludes(design), "seed {seed}");
                assert!(!feasible.any(|other| cut.excludes(&other.0)), "seed {seed}");
            } else {
                assert!(is_above(&cut, &service(design), design), "seed {seed}, {rule:?}");
                assert!(
                    feasible.all(|(y, _)| is_above(&service(y), &cut, y)),
                    "seed {seed}, {rule:?}"
                );
            }
        }
    }
}

#[test]
fn type_c_is_never_below_b_nor_b_below_a() {
    let mut gains = 0;
    for (seed, sites, _, designs) in cases(1500) {
        for (design, _) in some(&designs).filter(|design| design.1.is_finite()) {
            let rules = family(&sites.0).facts().rules;
            let rules = rules.iter().filter(|&&rule| rule != CutRule::Pareto);
            let cut = |&rule| Cut::sum(&sites.separate(design, rule, &[]).unwrap().cuts);
            let cuts: Vec<Cut> = rules.map(cut).collect();
            for pair in cuts.windows(2) {
                assert!(
                    designs.iter().all(|(y, _)| is_above(&pair[1], &pair[0], y)),
                    "seed {seed}"
                );
            }
            gains += usize::from(cuts.len() == 3 && cuts[2].constant > cuts[1].constant);
        }
    }
    assert!(gains > 100, "type C grew only {gains} times");
}

/// The optimum of (3.23) for one customer.
fn highest_tight_cut(costs: &[f64], design: &[f64], core: &[f64], service_cost: f64) -> f64 {
    let mut program = Program::new();
    let reach = program.add_variable(-1.0, 0.0, f64::INFINITY);
    let mut tightness = vec![(reach, 1.0)];
    for (site, &cost) in costs.iter().enumerate().filter(|site| site.1.is_finite()) {
        let price = program.add_variable(core[site], 0.0, f64::INFINITY);
        program.add_row([(reach, 1.0), (price, -1.0)], Comparison::AtMost, cost);
        tightness.push((price, -design[site]));
    }
    program.add_row(tightness, Comparison::Equal, service_cost);
    -program.solve().unwrap().optimal().unwrap().objective()
}

#[test]
fn a_pareto_cut_reaches_the_optimum_of_the_plain_linear_program() {
    for (seed, sites, core, designs) in cases(400) {
        for (design, _) in some(&designs).filter(|design| design.1.is_finite()) {
            let found = sites.separate(design, CutRule::Pareto, &core.values).unwrap();
            let Duals::Location(neighborhoods) = &found.duals else { unreachable!() };
            for (customer, (cut, own)) in found.cuts.iter().zip(neighborhoods).enumerate() {
                let costs = sites.location().costs(customer);
                let best = highest_tight_cut(costs, design, &core.values, own.service_cost);
                let slack = 1e-7 * neighborhood::farthest(costs).unwrap().1;
                assert!((cut.value_at(&core.values) - best).abs() <= slack, "seed {seed}");
                for corner in &own.corners {
                    let cut = cut_from_reach(sites.location(), customer, corner.reach);
                    assert!(
                        (cut.value_at(&core.values) - corner.value).abs() <= slack,
                        "seed {seed}"
                    );
                }
            }
        }
    }
}

#[test]
fn core_points_are_interior_and_stay_so_when_moved() {
    for (seed, sites, core, designs) in cases(500) {
        if core.values.is_empty() || designs.iter().all(|design| design.1.is_infinite()) {
            continue;
        }
        assert!(core.interior && is_interior(&core.values, &designs), "seed {seed}");
        let random = &mut Random::new(seed);
        let (choice, target) = (random.below(core.values.len()), 1.4 * random.unit() - 0.2);
        let moved = move_core_point(sites.space(), &core.values, choice, target);
        for row in &sites.space().constraints {
            assert!(row.holds(&moved) || (row.activity(&moved) - row.rhs).abs() < 1e-12);
        }
        let given = crate::solver::named_values(sites.space(), &moved);
        let settings = Settings { core: Some(given), ..Settings::default() };
        let claimed = core_point(&sites.0, &settings).unwrap().interior;
        assert_eq!(claimed, is_interior(&moved, &designs), "seed {seed}");
    }
}

#[test]
fn a_moved_core_point_reaches_its_target_or_stops_short_of_the_bound() {
    let problem = problem(&example("example-3-2"));
    let moved = move_core_point(&problem.space, &[0.4; 5], 2, 0.8);
    assert!(moved.iter().zip([0.3, 0.3, 0.8, 0.3, 0.3]).all(|(a, b)| (a - b).abs() < 1e-12));
    assert!((move_core_point(&problem.space, &moved, 0, -3.0)[0] - 0.01).abs() < 1e-12);
}

#[test]
fn growing_to_nine_in_example_3_2_falls_below_type_b() {
    let problem = problem(&example("example-3-2"));
    let (at, elsewhere) = (design(&problem, &["1", "5"]), design(&problem, &["2", "3"]));
    let sites = NearestSites(problem);
    let mut cuts = sites.separate(&at, CutRule::B, &[]).unwrap().cuts;
    assert_eq!(Cut::sum(&cuts).value_at(&elsewhere), 3.0);
    for host in (0..5).filter(|&node| at[node] == 1.0) {
        cuts[host] = cut_from_reach(sites.location(), host, 10.0);
    }
    assert_eq!(Cut::sum(&cuts).value_at(&elsewhere), 2.0);
}
