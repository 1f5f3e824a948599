use std::rc::Rc;

use super::super::General;
use super::milp::Milp;
use super::separation::separate;
use crate::formats::ReadOptions;
use crate::model::mip::{Model, Row};
use crate::model::{Comparison, Document, Kind, Problem, Variable};
use crate::solver::{Method, Outcome, Settings, Status, solve_until};
use crate::testing::{
    Random, allowed_designs, at_most, benchmark_file, cheapest, mip, priced_designs, problem,
    read_files, seeds,
};

const INF: f64 = f64::INFINITY;

fn fast(problem: &Rc<Problem>, solves: usize) -> Outcome {
    let settings =
        Settings { method: Method::Fast, iteration_limit: Some(solves), ..Settings::default() };
    solve_until(problem, &settings, || false).unwrap()
}

fn milp(problem: &Problem) -> Milp {
    Milp::new(&problem.space, &problem.mip().unwrap().blocks).0
}

/// Four integers with few values, and up to four continuous variables, some behind a big M. Most
/// rows are tight or nearly so at one point. Odd seeds have decimals, which no double holds exactly.
fn random_problem(seed: u64) -> Rc<Problem> {
    let (random, mut model) = (&mut Random::new(seed), Model::default());
    let unit = [1.0, 0.1][seed as usize % 2];
    let mut point = Vec::new();
    for index in 0..4 + random.below(5) {
        let (lower, upper) = match index < 4 {
            true => [(0.0, 1.0), (0.0, 1.0), (0.0, 2.0), (-1.0, 1.0)][random.below(4)],
            false => {
                [(0.0, INF), (0.0, INF), (0.0, 7.0), (-INF, INF), (-1e9, 1e9)][random.below(5)]
            }
        };
        let cost = (random.below(19) as f64 - if upper < 10.0 { 9.0 } else { 0.0 }) * unit;
        let (name, integer) = (format!("v{index}"), index < 4);
        model.variables.push(Variable { name, lower, upper, integer, cost });
        point.push(random.below(2) as f64);
    }
    let mut add = |terms, op, rhs| model.rows.push(Row { name: String::new(), terms, op, rhs });
    for _ in 0..2 + random.below(4) {
        let weight = |j| (j, (random.below(17) as f64 - 8.0) * f64::from(random.chance(0.7)));
        let terms: Vec<_> = (0..point.len()).map(weight).filter(|term| term.1 != 0.0).collect();
        let (op, room) =
            [(Comparison::AtMost, 1.0), (Comparison::AtLeast, -1.0), (Comparison::Equal, 0.0)]
                [random.below(7) % 3];
        let rhs = terms.iter().map(|&(j, w)| w * point[j]).sum::<f64>()
            + room * (random.below(6) as f64 - 1.0);
        add(terms.into_iter().map(|(j, w)| (j, w * unit)).collect(), op, rhs * unit);
    }
    for x in 4..point.len() {
        if random.chance(0.4) {
            let big_m = (random.below(2), -[5.0, 1e4][random.below(2)]);
            add(vec![big_m, (x, 1.0)], Comparison::AtMost, 0.0);
        }
    }
    Rc::new(Problem::of_model(&Document::new("", Kind::mip("")), model, &[]).unwrap())
}

#[test]
fn small_models_agree_with_enumeration() {
    let mut verdicts = [0; 3];
    for seed in 0..seeds(300) {
        let problem = random_problem(seed);
        let blocks = General::new(problem.space.clone(), &problem.mip().unwrap().blocks);
        let optimum = cheapest(&priced_designs(&problem.space, |y| blocks.total_at(y).unwrap()));
        let outcome = fast(&problem, 1000);
        let (kind, is_right) = match outcome.status {
            Status::Optimal => {
                (0, (outcome.upper_bound - optimum).abs() <= 1e-7 * (1.0 + optimum.abs()))
            }
            Status::Infeasible(_) => (1, optimum == INF),
            _ => (2, outcome.status == Status::Unbounded && optimum == -INF),
        };
        assert!(is_right, "seed {seed}: {outcome:?} for {optimum}");
        verdicts[kind] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 3), "{verdicts:?}");
}

/// In a whole run a dive finds the optimum so early that a wrong cut would rarely show.
#[test]
fn no_cut_removes_a_solution() {
    let mut checked = 0;
    for seed in 0..seeds(120) {
        let problem = random_problem(seed);
        let (original, mut milp) = (milp(&problem), milp(&problem));
        let own_rows = milp.rows.len();
        for _ in 0..2 {
            let Some(root) = milp.program(&milp.ranges).solve().unwrap().optimal() else { break };
            let cuts = separate(&milp, own_rows, root.values(), root.multipliers());
            milp.rows.extend(cuts);
        }
        let mut probe = Milp { costs: vec![0.0; original.costs.len()], ..original };
        for cut in milp.rows[own_rows..].iter().rev().take(2) {
            // The cut's left side is maximised at each design.
            probe.costs.fill(0.0);
            cut.terms.iter().for_each(|&(j, weight)| probe.costs[j] = -weight);
            for design in allowed_designs(&problem.space) {
                let fixed: Vec<_> = design.iter().map(|&y| (y, y)).collect();
                if let Some(worst) = probe.program(&fixed).solve().unwrap().optimal() {
                    assert!(
                        cut.slack(worst.values()) >= -1e-7 * cut.norm(),
                        "seed {seed}: {cut:?}"
                    );
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 300, "{checked}");
}

#[test]
fn presolve_shrinks_a_big_m_and_fixes_what_nothing_holds_back() {
    let mut milp = milp(&mip(
        "Minimize\n 5 y - x + 2 z\nSubject To\n x + w - 10000000 y <= 0\n x + z <= 40\n w = 3\nBinary\n y\nEnd",
    ));
    assert!(milp.presolve().is_ok());
    // w needs y, z only costs, and then nothing stops x.
    assert_eq!(milp.ranges, [(1.0, 1.0), (40.0, 40.0), (0.0, 0.0), (3.0, 3.0)]);
    let mut milp = self::milp(&mip(
        "Minimize\n 5 y - x - w\nSubject To\n x + w - 10000000 y <= 0\n x + 2 w <= 40\nBinary\n y\nEnd",
    ));
    assert!(milp.presolve().is_ok());
    assert_eq!(milp.rows[0].weight(0), -60.0);
}

#[test]
fn decimals_that_meet_a_row_exactly_are_not_lost_to_rounding() {
    for row in ["0.1 a + 0.2 b <= 0.3", "10000000 a + 0.1 b <= 10000000.1", "0.1 a + 0.2 b = 0.3"] {
        let problem = mip(&format!("Maximize\n a + b\nSubject To\n {row}\nBinary\n a b\nEnd"));
        assert_eq!(fast(&problem, 100).upper_bound, -2.0, "{row}");
    }
}

/// Wagner and Whitin's recursion gives the optimum.
#[test]
fn cuts_close_a_lot_sizing_model_in_a_few_nodes() {
    let demands: Vec<f64> = (0..30).map(|period| f64::from(20 + period * 37 % 61)).collect();
    let (mut costs, mut rows, mut setups) = (String::new(), String::new(), String::new());
    let mut least = vec![0.0];
    for (t, demand) in demands.iter().enumerate() {
        let carried = if t == 0 { String::new() } else { format!("+ s{}", t - 1) };
        costs += &format!(" + 300 y{t} + s{t}");
        rows += &format!(" x{t} - s{t} {carried} = {demand}\n x{t} - 100000 y{t} <= 0\n");
        setups += &format!(" y{t}");
        let held = |from: usize| (from..=t).map(|u| (u - from) as f64 * demands[u]).sum::<f64>();
        least.push((0..=t).map(|from| least[from] + 300.0 + held(from)).fold(INF, f64::min));
    }
    let outcome =
        fast(&mip(&format!("Minimize\n{costs}\nSubject To\n{rows}Binary\n{setups}\nEnd")), 400);
    let Outcome { lower_bound, upper_bound, iterations, .. } = outcome;
    println!("{lower_bound} to {upper_bound} after {iterations} in {} nodes", outcome.tree.total);
    assert!(outcome.status == Status::Optimal && (upper_bound - least[30]).abs() < 1e-6);
}

#[test]
fn miplib_files_reach_their_published_optima() {
    let files = [
        ("egout", 568.1007),
        ("flugpl", 1_201_500.0),
        ("khb05250", 106_940_226.0),
        ("pp08a", 7350.0),
    ];
    for (name, optimum) in files {
        let Some(path) = benchmark_file(&format!("miplib3/{name}.mps")) else { return };
        let problem = problem(&read_files(&[path], &ReadOptions::default()));
        let outcome = fast(&problem, if name == "pp08a" { 200 } else { 5000 });
        let Outcome { lower_bound: lower, upper_bound: upper, .. } = outcome;
        assert!(at_most(lower, optimum) && at_most(optimum, upper), "{name}: {lower} to {upper}");
        assert!(outcome.status == Status::Optimal || name == "pp08a", "{name}: {lower} to {upper}");
        assert!(upper <= 1.25 * lower, "{name}: {lower} to {upper}");
    }
}
