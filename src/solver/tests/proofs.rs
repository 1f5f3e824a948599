//! No verdict or bound is false, however the model is scaled and whatever the engine says.

use std::rc::Rc;

use crate::model::{Document, Kind, Problem};
use crate::solver::lp::lies::while_lying;
use crate::solver::*;
use crate::testing::{
    mip, mip_file, optimum, problem, seeds, small_location, small_routing, with_method,
};

const METHODS: [Method; 3] = [Method::Classic, Method::BranchAndCut, Method::Fast];
const INFINITY: f64 = f64::INFINITY;

fn run(problem: &Rc<Problem>, method: Method) -> Outcome {
    let mut steps = 0..2000;
    let settings = with_method(method);
    solve_until(problem, &settings, || steps.next().is_none()).unwrap()
}

/// Whether the run ended with a verdict. `least` is the true minimum.
fn assert_true(outcome: &Outcome, least: f64, context: &str) -> bool {
    let Outcome { status, lower_bound, upper_bound, .. } = outcome;
    let context = format!("{context}: {status:?}, {lower_bound} to {upper_bound}, for {least}");
    let slack = if least.is_finite() { 1e-8 * least.abs().max(1.0) } else { 0.0 };
    assert!(*lower_bound <= least + slack && *upper_bound >= least - slack, "{context}");
    match status {
        Status::Optimal => assert!((upper_bound - least).abs() <= slack, "{context}"),
        Status::Infeasible(_) => assert_eq!(least, INFINITY, "{context}"),
        Status::Unbounded => assert_eq!(least, -INFINITY, "{context}"),
        Status::Limit | Status::Failed(_) => return false,
    }
    true
}

/// With their minima. A maximum is negated.
fn typed_models() -> Vec<(&'static str, Rc<Problem>, f64)> {
    let named = [
        ("loose-bound", -101.8),
        ("loose-bound-integer", -450.0),
        ("loose-bounds-false-optimum", -281.6),
        ("chain", INFINITY),
    ];
    let typed = [
        (
            "min\n x - y\nst\n x - y >= 0.3\nbounds\n -1e12 <= x <= 1e12\n -1e12 <= y <= 1e12\nend",
            0.3,
        ),
        ("min\n -x\nst\n x - y <= 1\nbounds\n y <= 1e10\nend", -1e10 - 1.0),
        ("min\n 100 y - x\nst\n x - 1e7 y <= 0\n x <= 0.001\nbinary\n y\nend", 0.0),
        ("min\n -y\nst\n x + 1e7 y <= 1e7\n x + z >= 0.001\n z - x <= 0\nbinary\n y\nend", 0.0),
        ("min\n x + n\nst\n x + 2 n >= 1\nbounds\n x free\ngeneral\n n\nend", -INFINITY),
    ];
    let named = named
        .map(|(name, least)| (name, mip_file(&format!("tests/fixtures/proofs/{name}")), least));
    named.into_iter().chain(typed.map(|(text, least)| (text, mip(text), least))).collect()
}

#[test]
fn loose_bounds_big_coefficients_and_chains_of_rows_are_proved() {
    for (name, problem, least) in typed_models() {
        for method in METHODS {
            let (outcome, context) = (run(&problem, method), format!("{name}, {method:?}"));
            assert!(assert_true(&outcome, least, &context), "{context}: {:?}", outcome.status);
        }
    }
}

/// Each was once given a false verdict. The optima are by rational arithmetic.
#[test]
fn what_is_left_of_a_cancellation_is_not_taken_for_rounding() {
    let models = [
        // A point that misses the second row by 10⁻⁹ costs far less.
        ("min\n -x\nst\n x + z = 10\n 1.0000000001 x + z <= 10.0000000002\nend", -2.0),
        // A direction that misses the second row by 10⁻¹³ of its terms never ends.
        (
            "min\n -7 x - 2 z\nst\n 8 x - 2 z = 51\n 8.000000000001 x - 2 z = 51.000000000008\nend",
            -69.0,
        ),
        // The cut's −y is what is left of two terms of 10¹².
        (
            "min\n 0.5 y + z\nst\n x - 1e12 y - 1e8 w >= 0\n z - x + 1000000000001 y >= 0\nbounds\n x free\n z free\nbinary\n y w\nend",
            -0.5,
        ),
    ];
    let named = ("collapsed-ray", mip_file("tests/fixtures/proofs/collapsed-ray"), -34.0);
    for (name, problem, least) in
        models.map(|it| (it.0, mip(it.0), it.1)).into_iter().chain([named])
    {
        METHODS.into_iter().for_each(|method| _ = assert_true(&run(&problem, method), least, name));
    }
}

#[test]
fn a_singular_basis_ends_one_attempt_and_not_the_run() {
    let outcome = run(&mip_file("tests/fixtures/proofs/singular-basis"), Method::Classic);
    assert!(outcome.status == Status::Optimal && (outcome.upper_bound - 34.0).abs() < 1e-7);
}

#[test]
fn an_engine_that_lies_can_stop_a_run_but_not_mislead_it() {
    let examples = ["example-3-1", "two-integers", "feasibility-cuts"].map(|id| {
        let problem = mip_file(&format!("www/examples/{id}"));
        let least = run(&problem, Method::Classic).upper_bound;
        (id, problem, least)
    });
    let networks = (0..seeds(10)).flat_map(|seed| [small_location(seed), small_routing(seed)]);
    let networks =
        networks.map(|it| problem(&it)).map(|it| ("a network", Rc::clone(&it), optimum(&it)));
    let (mut lies, mut verdicts, mut runs) = (0, 0, 0);
    for (name, problem, least) in typed_models().into_iter().chain(examples).chain(networks) {
        for (method, share) in
            METHODS.into_iter().flat_map(|it| [0.1, 0.4, 1.0].map(|share| (it, share)))
        {
            let (outcome, told) = while_lying(runs, share, || run(&problem, method));
            verdicts += u64::from(assert_true(&outcome, least, &format!("{name}, run {runs}")));
            (lies, runs) = (lies + told, runs + 1);
        }
    }
    assert!(lies > 1000 && verdicts > runs / 2, "{lies} lies, {verdicts} verdicts in {runs} runs");
}

#[test]
fn a_master_with_continuous_variables_is_proved() {
    let models = [
        // An equation that no whole number meets.
        ("min\n 6 y + x\nst\n 4 y = 13\n x - y >= 0\nend", 22.75),
        // The optimum lies on a feasibility cut, at a y that is no double.
        ("min\n 7 y - 2 z + x\nst\n 3 y - 4 z + 0.1 x >= 7\n x <= 1\n z <= 9\nend", 49.0 / 3.0),
    ];
    for ((model, least), method) in models.into_iter().flat_map(|it| METHODS.map(|way| (it, way))) {
        let kind = Kind::Mip { model: model.into(), master: vec!["y".into()] };
        let outcome = run(&problem(&Document::new("", kind)), method);
        assert!(assert_true(&outcome, least, model), "{model}: {:?}", outcome.status);
    }
}

#[test]
fn cuts_that_cancel_the_cost_of_a_free_integer_still_bound_the_master() {
    let (settings, mut steps) =
        (Settings { multi_cut: true, method: Method::Classic, ..Settings::default() }, 0..2000);
    let problem = mip_file("tests/fixtures/proofs/flat-direction");
    let outcome = solve_until(&problem, &settings, || steps.next().is_none()).unwrap();
    assert!(assert_true(&outcome, -6.208_583_333_333, "flat-direction"));
}

/// The optima are by rational arithmetic. Doubles don't settle them, so a run may stop unproved.
#[test]
fn an_optimum_that_hangs_on_the_last_digits_is_not_misstated() {
    for (name, least) in [("last-bit", -2804.9115), ("nearly-parallel", 91.0), ("huge-rows", 30.0)]
    {
        let problem = mip_file(&format!("tests/fixtures/proofs/{name}"));
        for outcome in METHODS.map(|method| run(&problem, method)) {
            assert_true(&outcome, least, name);
            assert_ne!(outcome.status, Status::Limit, "{name} did not end by itself");
        }
    }
}
