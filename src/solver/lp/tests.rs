use super::*;
use crate::model::Comparison::{AtLeast, AtMost, Equal};
use crate::testing::{Random, value};

const INF: f64 = f64::INFINITY;

fn program(columns: &[(f64, f64, f64)], rows: &[(&[f64], Comparison, f64)]) -> Program {
    let mut program = Program::new();
    for &(cost, lower, upper) in columns {
        program.add_variable(cost, lower, upper);
    }
    for &(weights, op, rhs) in rows {
        program.add_row(weights.iter().copied().enumerate(), op, rhs);
    }
    program
}

fn agree(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() < 1e-7 * (1.0 + a.abs().min(b.abs()))
}

fn random_program(random: &mut Random) -> Program {
    let mut program = Program::new();
    let count = 1 + random.below(3);
    for _ in 0..count {
        let (lower, upper) =
            [(0.0, 1.0), (0.0, INF), (-INF, INF), (-INF, 2.0), (-3.0, 4.0), (2.0, 2.0)]
                [random.below(6)];
        program.add_variable(random.below(7) as f64 - 3.0, lower, upper);
    }
    for _ in 0..random.below(6) {
        let terms: Vec<_> = (0..count).map(|j| (j, random.below(7) as f64 - 3.0)).collect();
        let op = [AtMost, AtMost, AtMost, AtLeast, Equal][random.below(5)];
        program.add_row(terms, op, random.below(9) as f64 - 2.0);
    }
    program
}

/// Fourier-Motzkin elimination, exact on small whole numbers. The last two entries of an
/// inequality `a·x + b·z ≤ c` are `b` and `c`, where `z` is at least the objective.
fn by_elimination(program: &Program) -> f64 {
    let count = program.columns.len();
    let mut system: Vec<Vec<f64>> = Vec::new();
    let mut add = |terms: &[(usize, f64)], sign: f64, rhs: f64| {
        let mut row = vec![0.0; count + 2];
        terms.iter().for_each(|&(j, weight)| row[j] = sign * weight);
        row[count + 1] = sign * rhs;
        system.extend(rhs.is_finite().then_some(row));
    };
    let costs = program.columns.iter().map(|column| column.cost).chain([-1.0]);
    add(&costs.enumerate().collect::<Vec<_>>(), 1.0, 0.0);
    for (j, column) in program.columns.iter().enumerate() {
        add(&[(j, 1.0)], 1.0, column.upper);
        add(&[(j, 1.0)], -1.0, column.lower);
    }
    for row in &program.rows {
        add(&row.terms, 1.0, if row.op == AtLeast { INF } else { row.rhs });
        add(&row.terms, -1.0, if row.op == AtMost { INF } else { row.rhs });
    }
    for j in 0..count {
        let mut next: Vec<Vec<f64>> = system.iter().filter(|row| row[j] == 0.0).cloned().collect();
        for above in system.iter().filter(|row| row[j] > 0.0) {
            for below in system.iter().filter(|row| row[j] < 0.0) {
                next.push(
                    above.iter().zip(below).map(|(a, b)| b * above[j] - a * below[j]).collect(),
                );
            }
        }
        system = next;
    }
    let least = |row: &Vec<f64>| match (row[count], row[count + 1]) {
        (0.0, rhs) if rhs < 0.0 => INF,
        (0.0, _) => -INF,
        (weight, rhs) => rhs / weight,
    };
    system.iter().map(least).fold(-INF, f64::max)
}

#[test]
fn every_status_agrees_with_elimination_at_any_scale() {
    for seed in 0..3000 {
        let random = &mut Random::new(seed);
        let plain = random_program(random);
        let expected = by_elimination(&plain);
        assert!(agree(value(plain.solve()), expected), "seed {seed}");

        let mut factor = || 10f64.powi(random.below(12) as i32 - 3);
        let (mut scaled, money) = (Program::new(), factor());
        let units: Vec<f64> = plain.columns.iter().map(|_| factor()).collect();
        for (column, unit) in plain.columns.iter().zip(&units) {
            scaled.add_variable(
                column.cost * money / unit,
                column.lower * unit,
                column.upper * unit,
            );
        }
        for row in &plain.rows {
            let size = factor();
            let terms = row.terms.iter().map(|&(j, weight)| (j, weight * size / units[j]));
            scaled.add_row(terms, row.op, row.rhs * size);
        }
        let found = value(scaled.solve()) / money;
        assert!(agree(found, expected), "seed {seed}: {found} for {expected} in {scaled:?}");
    }
}

#[test]
fn changes_to_a_solution_agree_with_elimination() {
    for seed in 0..2000 {
        let random = &mut Random::new(seed);
        let mut whole = random_program(random);
        let mut answer = whole.solve().unwrap();
        for _ in 0..4 {
            let Answer::Optimal(solution) = answer else { break };
            let (j, bound) = (random.below(whole.columns.len()), random.below(3) as f64);
            answer = if random.chance(0.5) {
                let row = Row::new([(j, 2.0), (0, -1.0)], AtLeast, bound - 1.0);
                whole.extend([row.clone()]);
                solution.with_rows([row]).unwrap()
            } else {
                let upper = bound + random.below(2) as f64;
                (whole.columns[j].lower, whole.columns[j].upper) = (bound, upper);
                solution.with_bounds([(j, bound, upper)]).unwrap()
            };
            assert!(agree(value(Ok(answer.clone())), by_elimination(&whole)), "seed {seed}");
        }
    }
}

#[test]
fn free_variables_are_solved() {
    let potentials = [(1.0, -INF, INF), (-1.0, -INF, INF), (0.0, -INF, INF)];
    assert_eq!(value(program(&potentials, &[(&[-1.0, 1.0], AtMost, 5.0)]).solve()), -5.0);
    assert_eq!(value(program(&potentials, &[(&[-1.0, 1.0], AtLeast, 5.0)]).solve()), -INF);
}

#[test]
fn numbers_that_are_not_finite_are_refused() {
    assert!(program(&[(f64::NAN, 0.0, 1.0)], &[]).solve().is_err());
    assert!(program(&[(1.0, f64::NAN, 1.0)], &[]).solve().is_err());
    assert!(program(&[(1.0, 0.0, 1.0)], &[(&[INF], AtMost, 1.0)]).solve().is_err());
    let solved = program(&[(1.0, 0.0, 1.0)], &[]).solve().unwrap().optimal().unwrap();
    assert!(solved.with_rows([Row::new([(0, 1.0)], AtLeast, f64::NAN)]).is_err());
}

#[test]
fn a_variable_can_be_fixed_at_the_value_that_it_has() {
    let pair = program(&[(1.0, 0.0, 1.0), (2.0, 0.0, 1.0)], &[(&[1.0, 1.0], Equal, 1.0)]);
    let solution = pair.solve().unwrap().optimal().unwrap();
    let fixed = solution.with_bounds([(0, 1.0, 1.0), (1, 0.0, 0.0)]).unwrap().optimal().unwrap();
    assert_eq!(fixed.values(), [1.0, 0.0]);
    assert_eq!(value(fixed.with_rows([Row::new([(1, 1.0)], AtLeast, 0.5)])), INF);
}

#[test]
fn repeated_terms_are_merged_and_empty_programs_are_solved() {
    let mut repeated = program(&[(1.0, 0.0, INF)], &[]);
    repeated.add_row([(0, 1.0), (0, 3.0)], AtLeast, 8.0);
    repeated.add_row([(0, 1.0), (0, -1.0)], AtMost, 0.0);
    assert_eq!(value(repeated.solve()), 2.0);
    assert_eq!(value(Program::new().solve()), 0.0);
    assert_eq!(value(program(&[], &[(&[], AtLeast, 1.0)]).solve()), INF);
}

#[test]
fn a_huge_optimality_cut_is_not_taken_for_infeasibility() {
    let master = program(&[(1e-3, 0.0, 1.0), (1.0, 0.0, INF)], &[]);
    let solution = master.solve().unwrap().optimal().unwrap();
    let cut = Row::new([(0, 1e12), (1, 1.0)], AtLeast, 3e12);
    assert!(agree(value(solution.with_rows([cut])), 2e12));
}

#[test]
fn a_right_hand_side_of_rounding_dust_hides_no_variable() {
    for (size, dust) in [(1e6, 2.7e-15), (1e6, -1e-12), (1e8, 1e-9), (1.0, 1e-25), (1.0, 0.0)] {
        let columns = [(0.0, 0.0, size), (0.0, 0.0, size), (1.0, -2.0 * size, INF)];
        let mut master = program(&columns, &[(&[-1.0, -0.75, -1.0], AtMost, dust)]);
        master.set_unit(2, size);
        assert!(agree(value(master.solve()), -1.75 * size), "{size}, {dust}");
    }
}

#[test]
fn any_multipliers_give_a_true_bound_and_the_optimal_ones_meet_the_cost() {
    for seed in 0..1500 {
        let random = &mut Random::new(seed);
        let program = random_program(random);
        let least = by_elimination(&program);
        let guess: Vec<f64> =
            program.rows.iter().map(|_| random.below(9) as f64 / 3.0 - 1.0).collect();
        assert!(program.certify(&guess).bound <= least + 1e-12, "seed {seed}");
        assert!(program.farkas_ray(&guess).is_none() || least == INF, "seed {seed}");
        match [program.solve(), program.solve_by_microlp()][seed as usize % 2].clone().unwrap() {
            Answer::Optimal(found) => assert!(agree(found.bound(), least), "seed {seed}"),
            Answer::Infeasible(ray) => assert!(program.farkas_ray(&ray).is_some(), "seed {seed}"),
            Answer::Unbounded => assert_eq!(least, -INF, "seed {seed}"),
        }
    }
}

#[test]
fn multipliers_that_are_a_little_off_are_repaired_for_free_and_loose_variables() {
    for end in [1e12, INF] {
        let rows: [(&[f64], _, _); 2] = [(&[3.0, 1.0], AtLeast, 4.0), (&[1.0, 7.0], AtLeast, 8.0)];
        let certificate = program(&[(1.0, -end, end); 2], &rows).certify(&[0.3 + 1e-9, 0.1]);
        assert!((2.0 - 1e-12..=2.0).contains(&certificate.bound), "{certificate:?}");
    }
}

#[test]
fn a_reduced_cost_bounds_the_solutions_that_move_its_variable() {
    let pair = program(&[(1.0, 0.0, 1.0), (3.0, 0.0, 1.0)], &[(&[1.0, 1.0], AtLeast, 0.5)]);
    let solution = pair.solve().unwrap().optimal().unwrap();
    assert_eq!(solution.multipliers(), [1.0]);
    assert!((2.5 - 1e-9..=2.5).contains(&solution.certificate().unwrap().bound_with(1, 1.0)));
}
