use super::*;
use crate::model::mip::{Model, Row};
use crate::model::{Comparison, Variable};
use crate::solver::cuts::{Cut, CutKind, CutRule};
use crate::testing::{self, Random, linear_value, mip, mip_file};

const INF: f64 = f64::INFINITY;

fn example_3_1() -> Rc<Problem> {
    mip_file("www/examples/example-3-1")
}

fn general(problem: &Problem) -> General {
    General::new(problem.space.clone(), &problem.mip().unwrap().blocks)
}

fn total_cut(subproblem: &dyn Subproblem, design: &[f64], rule: CutRule, core: &[f64]) -> Cut {
    let separation = subproblem.separate(design, rule, core).unwrap();
    Cut::sum(&separation.cuts).with_fixed_costs(subproblem.space())
}

fn near(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-6 * (1e-3 + a.abs().min(b.abs()))
}

/// Two integers in 0..=2 that come first, and continuous variables with every kind of bound.
fn random_model(seed: u64) -> Model {
    let random = &mut Random::new(seed);
    let mut model = Model::default();
    for index in 0..3 + random.below(4) {
        let bounds = [
            (0.0, INF),
            (0.0, INF),
            (0.0, 4.0),
            (-INF, INF),
            (-INF, -1.0),
            (-2.0, 3.0),
            (1.0, 1.0),
        ];
        let (lower, upper) = if index < 2 { (0.0, 2.0) } else { bounds[random.below(7)] };
        let (name, cost) = (format!("v{index}"), random.below(7) as f64 - 2.0);
        model.variables.push(Variable { name, lower, upper, integer: index < 2, cost });
    }
    for index in 0..1 + random.below(4) {
        let own = 2 + random.below(model.variables.len() - 2);
        let weight =
            |j| (j, if j == own { 1.0 } else { [0.0, 0.0, 1.0, -1.0, 2.0][random.below(5)] });
        let terms = (0..model.variables.len()).map(weight).filter(|term| term.1 != 0.0).collect();
        let op = [Comparison::AtLeast, Comparison::AtMost, Comparison::Equal][random.below(5) % 3];
        model.rows.push(Row { name: format!("r{index}"), terms, op, rhs: random.below(5) as f64 });
    }
    model
}

#[test]
fn example_3_1_has_two_tight_cuts_and_the_core_point_takes_the_better() {
    let subproblem = general(&example_3_1());
    let core = subproblem.core_point().unwrap();
    assert_eq!((&core.values[..], core.interior), (&[1.0][..], true));
    let pareto = total_cut(&subproblem, &[0.0], CutRule::Pareto, &core.values);
    assert_eq!((pareto.constant, pareto.terms), (4.0, vec![(0, -1.0)]));
    let tight = tight_cuts(&subproblem, &[0.0], 0).unwrap();
    let tight = tight.iter().map(|cut| cut.with_fixed_costs(subproblem.space()).coefficient(0));
    assert_eq!(tight.collect::<Vec<_>>(), [-1.0, -4.0]);
    assert_eq!(subproblem.total_at(&[0.5]).unwrap(), 3.5);
    assert!(subproblem.seed_cuts().is_empty());
}

#[test]
fn the_written_dual_has_the_written_primal_s_value() {
    for seed in 0..300 {
        let (_, mip) = Mip::new(random_model(seed));
        for statement in mip.blocks.iter().map(Statement::new) {
            let mut dual = statement.dual_at(&[1.0, 2.0]);
            dual.variables.iter_mut().for_each(|u| u.cost = -u.cost);
            let primal = linear_value(&statement.primal_at(&[1.0, 2.0]), &[]);
            assert!(primal == INF || near(primal, -linear_value(&dual, &[])), "seed {seed}");
        }
    }
}

#[test]
fn cuts_are_valid_and_tight_and_pareto_cuts_are_highest() {
    let lattice: Vec<[f64; 2]> = (0..9).map(|k| [f64::from(k / 3), f64::from(k % 3)]).collect();
    let mut seen = [0; 3];
    for seed in 0..500 {
        let model = random_model(seed);
        let (space, mip) = Mip::new(model.clone());
        let subproblem = General::new(space.clone(), &mip.blocks);
        let core = subproblem.core_point().unwrap();
        let costs: Vec<f64> = lattice.iter().map(|y| linear_value(&model, y)).collect();
        assert_eq!(core.interior, costs.iter().any(|cost| *cost < INF), "seed {seed}");
        for (design, &cost) in lattice.iter().zip(&costs) {
            for rule in [CutRule::Standard, CutRule::Pareto] {
                let separation = subproblem.separate(design, rule, &core.values).unwrap();
                assert!(near(separation.value + space.fixed_cost(design), cost), "seed {seed}");
                seen[usize::from(cost > -INF) + usize::from(cost == INF)] += 1;
                if cost == INF {
                    assert!(!separation.cuts.is_empty());
                    for cut in &separation.cuts {
                        assert!(cut.kind == CutKind::Feasibility && cut.value_at(design) > 1e-6);
                        let spares =
                            |(y, cost): (&[f64; 2], &f64)| *cost == INF || cut.value_at(y) < 1e-9;
                        assert!(lattice.iter().zip(&costs).all(spares), "seed {seed}");
                    }
                } else if cost > -INF {
                    let cut = Cut::sum(&separation.cuts).with_fixed_costs(&space);
                    assert!(near(cut.value_at(design), cost), "seed {seed}");
                    assert!(
                        lattice.iter().zip(&costs).all(|(y, cost)| cut.value_at(y) <= cost + 1e-9)
                    );
                    // No tight cut rises faster toward the core point than the value itself does.
                    let nearby = [0, 1].map(|j| design[j] + (core.values[j] - design[j]) / 512.0);
                    let is_steepest = near(cut.value_at(&nearby), linear_value(&model, &nearby));
                    assert!(rule == CutRule::Standard || is_steepest, "seed {seed}");
                }
            }
        }
    }
    assert!(seen.iter().all(|count| *count > 500), "{seen:?}");
}

#[test]
fn a_core_point_is_interior_only_if_the_designs_show_it() {
    let names: Vec<String> = (0..20).map(|index| format!("y{index}")).collect();
    let core = |rows: &str| {
        let text =
            format!("min x\nst\n {} = 7\n{rows}\nbin\n {}", names.join(" + "), names.join(" "));
        general(&mip(&text)).core_point().unwrap()
    };
    let plain = core("x >= y0");
    assert!(plain.interior && plain.values.iter().all(|y| 0.0 < *y && *y < 1.0));
    assert!(near(plain.values.iter().sum(), 7.0));
    // The relaxation lets y0 be a half, but no design opens it.
    let flat = core("x + 2 y0 <= 1");
    assert!(!flat.interior && flat.values[0] == 0.0);
}

#[test]
fn values_follow_the_model_s_order() {
    let found = values(&example_3_1(), &[2.0]).unwrap();
    let found: Vec<_> = found.iter().map(|(name, value)| (name.as_str(), *value)).collect();
    assert_eq!(found, [("x3", 0.0), ("y", 2.0), ("x1", 0.0), ("x2", 6.0)]);
}

#[test]
fn rounding_dust_does_not_spoil_a_ray() {
    let rows = "a - y >= -10\n 4 y + 3 a <= 7.5\n 2 y + 3 b <= 2\n b - 4 y - a >= -5.5";
    let text = format!("min 7.5 a + 6.5 b\nst\n {rows}\nbounds\n a = 1\n b <= 9\ngen\n y");
    let separation = general(&mip(&text)).separate(&[2.0], CutRule::Standard, &[]).unwrap();
    assert!(separation.cuts[0].excludes(&[2.0]) && !separation.cuts[0].excludes(&[1.0]));
}

#[test]
fn probing_keeps_each_design_s_value_and_raises_those_between() {
    let problem = mip("min 5 far + y\nst\n near + far = 2\n near - 100 y <= 0\nbin\n y");
    let probed = testing::family(&problem).tightened_subproblem().unwrap();
    let value = |subproblem: &dyn Subproblem, y: f64| {
        subproblem.separate(&[y], CutRule::Standard, &[]).unwrap().value
    };
    for (y, plain, tight) in [(0.0, 10.0, 10.0), (0.5, 0.0, 5.0), (1.0, 0.0, 0.0)] {
        assert!(near(value(&general(&problem), y), plain) && near(value(&*probed, y), tight));
    }
}

#[test]
fn the_value_function_of_example_3_1_is_drawn_around_its_optimum() {
    let function = ValueFunction::new(&example_3_1(), Slice::usual(1, None)).unwrap();
    let values: Vec<f64> = function.designs.iter().map(|design| design.1).take(4).collect();
    assert_eq!(values, [4.0, 3.0, 2.0, 3.0]);
    assert!(function.curve.iter().all(|&[y, value]| (value - y.max(4.0 - y)).abs() < 1e-9));
}
