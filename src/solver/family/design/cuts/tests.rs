use super::*;
use crate::model::{Commodity, Comparison, Kind};
use crate::solver::cuts::CutKind;
use crate::solver::lp::Program;
use crate::testing::*;

const RULES: [CutRule; 3] = [CutRule::Standard, CutRule::Strong, CutRule::Pareto];

/// A seeded problem, with each allowed design and what each flow costs there.
struct Case {
    seed: u64,
    problem: Rc<Problem>,
    subproblem: Box<dyn Subproblem>,
    designs: Vec<(Vec<f64>, Vec<f64>)>,
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    (0..count).map(|seed| {
        let problem = problem(&small_routing(seed));
        let routing = problem.routing().unwrap();
        let priced = |(design, _): (Vec<f64>, f64)| {
            let lengths = routing.path_lengths(|link| routing.links[link].length(&design));
            let flows = routing.commodities.iter().zip(lengths);
            (design, flows.map(|(flow, length)| flow.amount * length).collect())
        };
        let designs = all_designs(&problem).into_iter().map(priced).collect();
        Case { seed, subproblem: subproblem(&problem).unwrap(), designs, problem }
    })
}

impl Case {
    fn feasible(&self) -> impl Iterator<Item = &(Vec<f64>, Vec<f64>)> + Clone {
        self.designs.iter().filter(|(_, costs)| costs.iter().all(|cost| cost.is_finite()))
    }

    /// The average of the feasible designs, which is a core point.
    fn centre(&self) -> Vec<f64> {
        let count = self.feasible().count().max(1) as f64;
        let mean = |choice| self.feasible().map(|(y, _)| y[choice]).sum::<f64>() / count;
        (0..self.problem.space.variables.len()).map(mean).collect()
    }

    /// A few of the designs, spread over all of them.
    fn samples(&self) -> impl Iterator<Item = &(Vec<f64>, Vec<f64>)> {
        self.designs.iter().rev().step_by(self.designs.len() / 6 + 1)
    }

    fn assert_valid(&self, cut: &Cut) {
        assert!(cut.terms.is_sorted_by(|a, b| a.0 < b.0), "seed {}", self.seed);
        for (design, costs) in self.feasible() {
            let limit =
                if cut.kind == CutKind::Optimality { costs[cut.block.unwrap()] } else { 0.0 };
            assert!(
                cut.value_at(design) <= limit + 1e-14 * cut.size_at(design),
                "seed {}: {cut:?} cuts off {design:?}",
                self.seed
            );
        }
    }
}

#[test]
fn every_cut_is_valid_everywhere_and_tight_at_its_design() {
    let mut counts = [0, 0];
    for case in cases(400) {
        let (seed, core) = (case.seed, case.centre());
        for ((design, costs), rule) in case.samples().flat_map(|at| RULES.map(|rule| (at, rule))) {
            let separation = case.subproblem.separate(design, rule, &core).unwrap();
            assert!(close(separation.value, costs.iter().sum()), "seed {seed}");
            let stranded = separation.value.is_infinite();
            let count = separation.cuts.len();
            assert!(if stranded { count > 0 } else { count == costs.len() });
            counts[usize::from(stranded)] += 1;
            for (block, cut) in separation.cuts.iter().enumerate() {
                case.assert_valid(cut);
                if stranded {
                    assert!(
                        cut.kind == CutKind::Feasibility && cut.excludes(design),
                        "seed {seed}"
                    );
                } else {
                    let error = (cut.value_at(design) - costs[block]).abs();
                    assert!(error <= 1e-12 * cut.size_at(design), "seed {seed}, {rule:?}");
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}

#[test]
fn the_strong_cut_is_nowhere_below_the_standard_one() {
    let mut higher = 0;
    for case in cases(400) {
        for (design, _) in case.samples() {
            let cuts = |rule| case.subproblem.separate(design, rule, &[]).unwrap().cuts;
            for (weak, strong) in cuts(CutRule::Standard).iter().zip(cuts(CutRule::Strong)) {
                for (other, _) in &case.designs {
                    let gain = strong.value_at(other) - weak.value_at(other);
                    let noise = 1e-14 * weak.size_at(other);
                    assert!(gain >= -noise, "seed {}: {weak:?} {strong:?}", case.seed);
                    higher += usize::from(gain > noise);
                }
            }
        }
    }
    assert!(higher > 1000, "{higher}");
}

/// The dual (3.29) as a plain linear program, at its highest at `point`. With a design and its
/// cost, only among the duals that are tight there: that is (3.14).
fn highest(
    routing: &Routing,
    flow: &Commodity,
    point: &[f64],
    tight: Option<(&[f64], f64)>,
) -> f64 {
    let mut program = Program::new();
    for vertex in 0..routing.vertex_count {
        let reach = if vertex == flow.origin { 0.0 } else { 1e4 };
        let potential = program.add_variable(-f64::from(vertex == flow.destination), -reach, reach);
        program.set_unit(potential, 1.0);
    }
    let mut value = vec![(flow.destination, 1.0)];
    for link in &routing.links {
        let share = |point: &[f64]| link.choice.map_or(0.0, |choice| point[choice]);
        let saving = program.add_variable(share(point), 0.0, link.choice.map_or(0.0, |_| 1e5));
        program.set_unit(saving, 1.0);
        value.extend(tight.map(|(design, _)| (saving, -share(design))));
        for (from, to) in link.directions() {
            program.add_row(
                [(to, 1.0), (from, -1.0), (saving, -1.0)],
                Comparison::AtMost,
                link.cost,
            );
        }
    }
    if let Some((_, cost)) = tight {
        program.add_row(value, Comparison::AtLeast, cost / flow.amount - 1e-10);
    }
    -flow.amount * program.solve().unwrap().optimal().unwrap().objective()
}

/// The seeds whose costs are all below 100, which a plain linear program can be trusted with.
fn mild(case: &Case) -> bool {
    case.seed % 5 < 3 && case.feasible().next().is_some()
}

#[test]
fn the_pareto_cut_reaches_the_optimum_of_its_linear_program() {
    let mut above_strong = 0;
    for case in cases(300).filter(mild) {
        let (routing, core) = (case.problem.routing().unwrap(), case.centre());
        for (design, costs) in case.feasible().step_by(case.feasible().count() / 3 + 1) {
            let cuts = |rule| case.subproblem.separate(design, rule, &core).unwrap().cuts;
            let (pareto, strong) = (cuts(CutRule::Pareto), cuts(CutRule::Strong));
            for (block, flow) in routing.commodities.iter().enumerate() {
                let best = highest(routing, flow, &core, Some((design, costs[block])));
                let reached = pareto[block].value_at(&core);
                assert!((reached - best).abs() < 1e-5, "seed {}: {reached} {best}", case.seed);
                above_strong += usize::from(reached > strong[block].value_at(&core) + 1e-5);
            }
        }
    }
    assert!(above_strong > 200, "{above_strong}");
}

#[test]
fn the_pareto_rule_never_needs_its_fallback() {
    let assert_found = |routing: &Routing, design: &[f64], core: &[f64], seed: u64| {
        let mut pareto = pareto::Pareto::new(routing, design, core);
        let lengths = routing.path_lengths(|link| routing.links[link].length(design));
        for (block, length) in lengths.into_iter().enumerate() {
            assert!(pareto.potentials(block, length).is_some(), "seed {seed}");
        }
        assert!(!pareto.has_fallen_short, "seed {seed}");
    };
    for case in cases(400) {
        for (design, _) in case.feasible().step_by(case.feasible().count() / 6 + 1) {
            assert_found(case.problem.routing().unwrap(), design, &case.centre(), case.seed);
        }
    }
    for (seed, kind) in [(1, Kind::NetworkDesign), (2, Kind::BREAK_BULK)] {
        let problem = problem(&crate::model::generate::network(kind, 20, 80, 10.0, seed).unwrap());
        let core = subproblem(&problem).unwrap().core_point().unwrap().values;
        let design = family(&problem).first_design().unwrap();
        assert_found(problem.routing().unwrap(), &design, &core, seed);
    }
}

#[test]
fn a_cut_that_is_not_the_highest_says_so() {
    let problem = problem(&example("example-3-3"));
    let (at, cuts) = (design(&problem, &["1-4"]), subproblem(&problem).unwrap());
    let falls_short = |rule, core: f64| cuts.separate(&at, rule, &[core; 5]).unwrap().falls_short;
    assert!(falls_short(CutRule::Pareto, 0.1), "too little capacity leaves (3.14) unbounded");
    assert!(!falls_short(CutRule::Pareto, 0.75) && !falls_short(CutRule::Strong, 0.1));
}

#[test]
fn cuts_at_fractional_points_are_valid_and_as_high_as_can_be() {
    let mut counts = [0, 0];
    for case in cases(400) {
        let (routing, random) = (case.problem.routing().unwrap(), &mut Random::new(case.seed));
        let scattered = case.problem.space.variables.iter().map(|_| random.unit()).collect();
        for point in [case.centre(), scattered] {
            for cut in case.subproblem.separate_fractional(&point) {
                case.assert_valid(&cut);
                counts[usize::from(cut.kind == CutKind::Feasibility)] += 1;
                if cut.kind == CutKind::Feasibility {
                    assert!(cut.excludes(&point), "seed {}", case.seed);
                } else if mild(&case) {
                    let best =
                        highest(routing, &routing.commodities[cut.block.unwrap()], &point, None);
                    assert!((cut.value_at(&point) - best).abs() < 1e-5, "seed {}", case.seed);
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn the_core_point_is_interior_when_it_says_so() {
    let mut count = 0;
    for case in cases(400) {
        let Some(core) = case.subproblem.core_point() else {
            assert!(!case.problem.space.constraints.is_empty() || case.feasible().count() == 0);
            continue;
        };
        let designs = all_designs(&case.problem);
        assert!(core.interior && is_interior(&core.values, &designs), "seed {}", case.seed);
        count += 1;
    }
    assert!(count > 100, "{count}");
}

#[test]
fn an_obstacle_is_named_only_where_no_design_works() {
    let mut causes = [0, 0];
    for case in cases(1000) {
        let feasible = case.feasible().next().is_some();
        match obstacle(&case.problem.space, case.problem.routing().unwrap()) {
            Some(cause) => {
                assert!(!feasible, "seed {}: {cause}", case.seed);
                causes[usize::from(cause.contains("budget"))] += 1;
            }
            None => assert!(feasible || !case.problem.space.constraints.is_empty()),
        }
    }
    assert!(causes.iter().all(|&count| count > 5), "{causes:?}");
}
