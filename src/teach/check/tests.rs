use super::*;
use crate::model::mip::Mip;
use crate::model::{Comparison, Kind, generate, number};
use crate::solver::lp::Program;
use crate::solver::{self, Method, Settings};
use crate::testing::*;

type All = Vec<(Vec<f64>, f64)>;

fn exactly(cut: &Cut) -> TypedCut {
    TypedCut { bounded: Bounded::Total, cut: cut.clone(), rounding: Cut::sum([]) }
}

fn judge(document: &Document, at: &[f64], text: &str) -> Check {
    let problem = problem(document);
    let check = super::judge(document, &problem, Formulation::Disaggregated, at, text).unwrap();
    assert!(!check.reason(&problem).is_empty() && !check.scope().is_empty());
    check
}

/// The verdict where only a few of the designs are listed.
fn on_a_sample(problem: &Rc<Problem>, at: &[f64], cut: &TypedCut) -> Check {
    Checker::listing(problem, at, Formulation::Disaggregated, 3).unwrap().check(cut)
}

fn assert_verdicts(document: &Document, at: &[f64], cases: &[(&str, &str)]) {
    for (text, verdict) in cases {
        let check = judge(document, at, text);
        assert_eq!((check.verdict.id(), check.exact), (*verdict, true), "{text}");
    }
}

/// Seeded problems with a feasible design each, and all their feasible designs.
fn cases(seeds: u64) -> impl Iterator<Item = (Document, Rc<Problem>, Vec<f64>, All)> {
    (0..seeds).flat_map(|seed| [small_location(seed), small_routing(seed)]).filter_map(|document| {
        let problem = problem(&document);
        let all = feasible_designs(&problem);
        let at = all.get(all.len() / 3)?.0.clone();
        Some((document, problem, at, all))
    })
}

/// An average of all the designs with random positive weights.
fn random_core_point(all: &All, random: &mut Random) -> Vec<f64> {
    let weights: Vec<f64> = all.iter().map(|_| 0.01 + random.unit().powi(8)).collect();
    let total: f64 = weights.iter().sum();
    let mean = |j: usize| all.iter().zip(&weights).map(|(y, w)| w * y.0[j]).sum::<f64>() / total;
    (0..all[0].0.len()).map(mean).collect()
}

fn cut_of(problem: &Rc<Problem>, at: &[f64], rule: CutRule, core_point: &[f64]) -> Cut {
    let separation = family(problem).subproblem().unwrap().separate(at, rule, core_point);
    separation.unwrap().single_cut().unwrap().with_fixed_costs(&problem.space)
}

#[test]
fn the_thesis_examples_get_their_known_verdicts() {
    let document = example("example-3-2");
    let at = design(&problem(&document), &["1", "5"]);
    let cases = [
        ("7 - y2 - 5y3 - y4", "dominated"),
        ("9 - y1 - y2 - 5y3 - y4 - y5", "dominated"),
        ("17 - 5Σy", "dominated"),
        ("27 - 10y1 - 10y2 - 5y3 - 10y4 - 10y5", "pareto"),
        // The same cut, since Σy = 2.
        ("7 + 5y3", "pareto"),
        ("7.01 + 5y3", "invalid"),
        ("7 + 6y3", "invalid"),
        ("6.9 + 5.0y3", "slack"),
        ("7 - 1e12 (2 - y1 - y5)", "dominated"),
        ("y1 + y2 >= 1", "invalid"),
        ("Σy >= 1", "slack"),
    ];
    assert_verdicts(&document, &at, &cases);
    let document = example("example-3-3");
    let at = design(&problem(&document), &["1-2", "1-3", "1-4", "3-4"]);
    let cases = [
        ("100 - 30y23", "dominated"),
        ("100", "dominated"),
        ("120 - 20y14", "pareto"),
        ("130 - 30y14", "invalid"),
    ];
    assert_verdicts(&document, &at, &cases);
    let cases = [
        ("y13 + y14 + y23 >= 1", "pareto"),
        ("y14 + y34 >= 1", "pareto"),
        ("y13 + y14 + y23 + y34 >= 1", "dominated"),
        ("y14 >= 1", "invalid"),
        ("y12 + y13 + y14 >= 1", "slack"),
        ("v >= 100", "slack"),
    ];
    assert_verdicts(&document, &design(&problem(&document), &["1-2"]), &cases);
    let cases =
        [("4 - y", "pareto"), ("4 - 4y", "dominated"), ("4", "invalid"), ("3 - y", "slack")];
    assert_verdicts(&crate::formats::examples::find("example-3-1").unwrap(), &[0.0], &cases);
}

#[test]
fn a_maximum_is_judged_from_above() {
    let model = "Maximize\n - x3 - y\nSubject To\n - x1 + x3 + 2 y = 4\n - x2 + x3 + 5 y = 4\n\
                 Bounds\n y <= 5\nGeneral\n y\nEnd";
    let document = Document::new("", Kind::mip(model));
    let cases = [("v <= y - 4", "pareto"), ("4y - 4", "dominated"), ("v <= -4", "invalid")];
    assert_verdicts(&document, &[0.0], &cases);
    let reason = judge(&document, &[0.0], "-4").reason(&problem(&document)).to_string();
    assert!(reason.contains("y = 2, it says that the value is at most −4. The true value is −2"));
}

#[test]
fn pareto_cuts_from_other_core_points_are_accepted() {
    let (random, mut different) = (&mut Random::new(1), 0);
    for (document, problem, at, all) in cases(200) {
        let mut checker = Checker::new(&problem, &at).unwrap();
        for _ in 0..3 {
            let cut = cut_of(&problem, &at, CutRule::Pareto, &random_core_point(&all, random));
            let check = checker.check(&exactly(&cut));
            assert_eq!(check.verdict, Verdict::Pareto, "{} {cut:?}", document.name);
            different += usize::from(
                check.exact && checker.own_cuts().all(|own| !checker.covers(own, &cut)),
            );
        }
    }
    assert!(different > 20, "{different}");
}

/// The most that a dual's cut can gain on `cut`, summed over the designs, without losing at any.
/// It is the whole model's dual with a row for every design, and shares nothing with the checker.
fn plain_gain(problem: &Problem, cut: &Cut, all: &All) -> f64 {
    let (space, mip) = Mip::new(Model::of(problem, Linking::Disaggregated).unwrap());
    let (mut program, mut rows) = (Program::new(), Vec::new());
    for block in &mip.blocks {
        let first = rows.len();
        for row in &block.rows {
            let lower = if row.op == Comparison::AtLeast { 0.0 } else { -1e4 };
            let upper = if row.op == Comparison::AtMost { 0.0 } else { 1e4 };
            program.add_variable(-all.iter().map(|y| row.rhs_at(&y.0)).sum::<f64>(), lower, upper);
            rows.push(row);
        }
        for (position, x) in block.variables.iter().enumerate() {
            let entries = block.rows.iter().zip(first..).flat_map(|(row, dual)| {
                row.terms.iter().filter(|term| term.0 == position).map(move |term| (dual, term.1))
            });
            program.add_row(entries, Comparison::AtMost, x.cost);
        }
    }
    let rest = |y: &[f64]| cut.value_at(y) - space.fixed_cost(y);
    for (y, _) in all {
        let terms = rows.iter().map(|row| row.rhs_at(y)).enumerate();
        program.add_row(terms, Comparison::AtLeast, rest(y));
    }
    let best = program.solve().unwrap().optimal();
    best.map_or(0.0, |best| -best.objective() - all.iter().map(|y| rest(&y.0)).sum::<f64>())
}

/// A rule's cut or a mix of two, perhaps with one coefficient or the constant moved.
fn altered(problem: &Rc<Problem>, at: &[f64], all: &All, random: &mut Random) -> Cut {
    let rule = [CutRule::Standard, CutRule::Pareto][random.below(2)];
    let first = cut_of(problem, at, rule, &random_core_point(all, random));
    let second = cut_of(problem, at, CutRule::Pareto, &random_core_point(all, random));
    let mut cut = plus(&first, random.below(2) as f64 / 2.0, &plus(&second, -1.0, &first));
    if !at.is_empty() && random.chance(0.7) {
        let (choice, change) = (random.below(at.len()), random.below(5) as f64 - 2.0);
        let constant = if random.chance(0.8) { -at[choice] } else { 1.0 };
        cut = plus(&cut, change, &Cut { constant, terms: vec![(choice, 1.0)], ..cut });
    }
    cut
}

fn assert_verdict_is_true(check: &Check, problem: &Problem, all: &All) {
    let (cut, at) = (&check.cut, &check.at.design);
    let error = |cut: &Cut, y: &[f64]| 1e-8 * cut.size_at(y);
    let is_valid = |cut: &Cut| all.iter().all(|(y, cost)| cut.value_at(y) <= cost + error(cut, y));
    let slack = problem.cost(at).unwrap() - cut.value_at(at);
    match &check.verdict {
        Verdict::Invalid { witness } => {
            assert!(all.contains(&(witness.design.clone(), witness.cost)));
            assert!(cut.value_at(&witness.design) > witness.cost);
        }
        Verdict::Slack => assert!(slack > 0.0 && is_valid(cut)),
        Verdict::Unknown => assert!(!check.complete && (is_valid(cut) || !check.is_valid)),
        Verdict::Dominated { better, witness } => {
            assert!(is_valid(better) && slack <= error(cut, at));
            assert!(
                all.iter().all(|(y, _)| better.value_at(y) >= cut.value_at(y) - error(better, y))
            );
            assert!(all.iter().any(|y| y.0 == *witness));
            assert!(better.value_at(witness) > cut.value_at(witness));
        }
        Verdict::Pareto => assert!(slack <= error(cut, at) && is_valid(cut)),
    }
}

#[test]
fn every_verdict_agrees_with_enumeration_and_a_plain_lp() {
    let (random, mut seen) = (&mut Random::new(2), std::collections::BTreeMap::new());
    for (document, problem, at, all) in cases(150) {
        let names = Names::of(&document, &problem);
        let is_plain = reader(&problem, &names).places <= 1 && all.len() <= 40;
        let is_plain =
            is_plain && all.iter().all(|design| design.1 < 1000.0) && problem.closed.is_empty();
        let mut checker = Checker::new(&problem, &at).unwrap();
        for _ in 0..5 {
            let cut = altered(&problem, &at, &all, random);
            let check = checker.check(&exactly(&cut));
            assert_verdict_is_true(&check, &problem, &all);
            *seen.entry(check.verdict.id()).or_insert(0) += 1;
            match &check.verdict {
                Verdict::Pareto if is_plain => {
                    let gain = plain_gain(&problem, &cut, &all);
                    assert!(check.exact && gain < 1e-4, "{}", document.name);
                    *seen.entry("held against the plain LP").or_insert(0) += 1;
                }
                Verdict::Dominated { better, .. } => {
                    let again = checker.check(&exactly(better));
                    assert_eq!(again.verdict, Verdict::Pareto, "{}", document.name);
                }
                _ => {}
            }
        }
    }
    assert!(seen.len() == 5 && seen.values().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn what_is_called_exact_on_a_sample_is_true_of_every_design() {
    let (random, mut proved) = (&mut Random::new(3), 0);
    for (document, problem, at, all) in cases(60) {
        let cut = exactly(&altered(&problem, &at, &all, random));
        let check = on_a_sample(&problem, &at, &cut);
        assert_verdict_is_true(&check, &problem, &all);
        if check.exact && !check.complete {
            let full = Checker::new(&problem, &at).unwrap().check(&cut);
            assert_eq!(check.verdict.id(), full.verdict.id(), "{}", document.name);
            proved += 1;
        }
    }
    assert!(proved > 30, "{proved}");
}

#[test]
fn a_cut_copied_with_rounded_decimals_keeps_its_verdict() {
    let random = &mut Random::new(4);
    for seed in 0..12 {
        let kind = [Kind::PMedian { p: 3 }, Kind::NetworkDesign][seed as usize % 2].clone();
        let (nodes, arcs) = if kind.is_location() { (9, 0) } else { (5, 8) };
        let document = generate::network(kind, nodes, arcs, 1.0, seed).unwrap();
        let problem = problem(&document);
        let all = feasible_designs(&problem);
        let (at, core_point) = (&all[all.len() / 3].0, random_core_point(&all, random));
        for (rule, shift) in
            [(CutRule::Standard, 0.0), (CutRule::Pareto, 0.0), (CutRule::Pareto, 9.0)]
        {
            let mut cut = cut_of(&problem, at, rule, &core_point);
            cut.constant += shift;
            let verdict = Checker::new(&problem, at).unwrap().check(&exactly(&cut)).verdict;
            let formats: [fn(f64) -> String; 2] = [|value| format!("{value:.1}"), number::short];
            for format in formats {
                let term = |&(j, weight): &(usize, f64)| {
                    format!(" + {} y[{}]", format(weight), problem.space.variables[j].name)
                };
                let text = format(cut.constant) + &cut.terms.iter().map(term).collect::<String>();
                let copied = judge(&document, at, &text).verdict;
                assert_eq!(copied.id(), verdict.id(), "{seed}: {text}");
            }
        }
    }
}

#[test]
fn past_the_size_that_can_be_listed_it_says_what_it_checked() {
    let document = generate::network(Kind::PMedian { p: 8 }, 40, 0, 1.0, 1).unwrap();
    let problem = problem(&document);
    let at: Vec<f64> = (0..40).map(|site| f64::from(site % 5 == 0)).collect();
    let mut checker = Checker::new(&problem, &at).unwrap();
    let own = checker.own_cuts().next().unwrap().clone();
    let check = checker.check(&exactly(&own));
    assert!(!check.complete && check.exact && check.verdict == Verdict::Pareto);

    let uneven: Vec<f64> = (0..40).map(|site| [0.02, 0.38][site % 2]).collect();
    let check = checker.check(&exactly(&cut_of(&problem, &at, CutRule::Pareto, &uneven)));
    assert_eq!((&check.verdict, check.is_valid), (&Verdict::Unknown, true));
    assert!(check.scope().to_string().contains("This is no proof"));

    let flat = Cut { constant: problem.cost(&at).unwrap(), ..Cut::sum([]) };
    assert_eq!(checker.check(&exactly(&flat)).verdict.id(), "invalid");
}

#[test]
fn a_cut_on_theta_or_on_one_part_is_judged_as_such() {
    let model = "Minimize\n x3 + y\nSubject To\n - x1 + x3 + 2 y = 4\n - x2 + x3 + 5 y = 4\nGeneral\n y\nEnd";
    let cases = [
        ("θ >= 4 - 2y", "pareto"),
        (r"\eta \ge 4 - 5y", "dominated"),
        ("v1 ≥ 4 − 2y", "pareto"),
        ("theta >= 4 - y", "invalid"),
    ];
    assert_verdicts(&Document::new("", Kind::mip(model)), &[0.0], &cases);
    let document = example("example-3-2");
    let at = design(&problem(&document), &["1", "5"]);
    assert_verdicts(&document, &at, &[("v_1 >= 100 - 100y1", "invalid"), ("θ[1] >= -1", "slack")]);
}

#[test]
fn a_continuous_master_is_judged_at_every_point() {
    // θ = max(0, 6 − 2x, 4 − x), with a kink at x = 2, and no solution past x = 9.
    let model =
        "Minimize\n 0.5 x + y\nSubject To\n y + 2 x >= 6\n y + x >= 4\n x + w <= 9\nEnd".into();
    let document = Document::new("", Kind::Mip { model, master: vec!["x".into()] });
    let at_kink = [
        ("θ >= 6 - 2x", "pareto"),
        ("θ >= 5 - 3/2 x", "pareto"),
        ("θ >= 8 - 3x", "invalid"),
        ("θ >= 1", "invalid"),
        ("θ >= 0", "slack"),
    ];
    assert_verdicts(&document, &[2.0], &at_kink);
    let at_zero = [("θ >= 6 - 3x", "dominated"), ("v >= 6 - 3/2 x", "pareto")];
    assert_verdicts(&document, &[0.0], &at_zero);
    let infeasible = [("x <= 9", "pareto"), ("x <= 8", "invalid"), ("x <= 13", "slack")];
    assert_verdicts(&document, &[12.0], &infeasible);
}

#[test]
fn among_too_many_designs_to_list_the_solver_finds_the_witness_or_the_proof() {
    let problem = problem(&generate::network(Kind::PMedian { p: 8 }, 40, 0, 1.0, 2).unwrap());
    let fast = Settings { method: Method::Fast, ..Settings::default() };
    let (_, best) = solver::solve(&problem, &fast);
    let at: Vec<f64> = (0..40).map(|site| f64::from(site < 8)).collect();
    for (factor, verdict) in [(1.000_001, "invalid"), (0.999_999, "slack")] {
        let flat = Cut { constant: factor * best.upper_bound, ..Cut::sum([]) };
        let check = on_a_sample(&problem, &at, &exactly(&flat));
        assert_eq!((check.verdict.id(), check.exact), (verdict, true));
    }
}
