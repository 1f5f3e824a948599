//! The command line, through the real program.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const LINE: &str = "www/examples/example-3-2.json";

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_corepoint"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(arguments.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &str, input: &str) -> Output {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn text(arguments: &str, input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn answer(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"), input)).unwrap()
}

#[test]
fn solve_reports_the_result_and_each_iteration() {
    let cut = json!({"kind": "optimality", "constant": 27,
        "coefficients": {"1": -10, "2": -10, "3": -5, "4": -10, "5": -10}});
    let iteration = json!({"open": ["1", "5"], "lower_bound": 7, "upper_bound": 7, "cuts": [cut]});
    assert_eq!(
        answer(&format!("solve {LINE} --method classic"), ""),
        json!({"status": "optimal", "objective": 7, "lower_bound": 7, "upper_bound": 7,
            "open": ["1", "5"], "iterations": 1, "history": [iteration]})
    );
    assert!(text(&format!("solve {LINE} --p 3"), "").starts_with("Optimal: 2\nOpen: "));
    let many = answer(&format!("solve {LINE} --method classic --multi-cut --iterations 1"), "");
    assert_eq!(many["history"][0]["cuts"].as_array().unwrap().len(), 5);
}

#[test]
fn infeasible_unbounded_and_stopped_are_results() {
    let infeasible = answer(&format!("solve {LINE} --p 9"), "");
    assert_eq!(
        (&infeasible["status"], &infeasible["objective"]),
        (&json!("infeasible"), &Value::Null)
    );
    assert_eq!(
        answer("solve -", "max x + y\nst\n x - y <= 1\ngen\n y\nend")["status"],
        "unbounded"
    );
    let stopped =
        answer(&format!("solve {LINE} --method classic --cuts standard --iterations 1"), "");
    assert_eq!((&stopped["status"], &stopped["upper_bound"]), (&json!("limit"), &json!(7)));
}

#[test]
fn the_time_limit_ends_a_search_that_has_no_end() {
    let model = "min z\nst\n 2 a - 2 b + z = 1\n z = 0\nbounds\n a free\n b free\ngen\n a b\nend";
    let stopped = answer("solve - --time-limit 0.05", model);
    assert!(stopped["status"] == "limit" || stopped["status"] == "infeasible", "{stopped}");
    assert_eq!(stopped["objective"], Value::Null);
}

#[test]
fn a_maximum_is_reported_as_one() {
    let model = "max 3 x + 2 y + 1\nst\n x + y <= 4.5\n x - y <= 1\ngen\n y\nend";
    for method in ["fast", "classic"] {
        let solved = answer(&format!("solve - --method {method}"), model);
        assert_eq!(
            (&solved["objective"], &solved["values"]),
            (&json!(12.5), &json!({"x": 2.5, "y": 2}))
        );
    }
    let stopped = answer("solve - --method classic --start y=0 --iterations 1", model);
    assert_eq!(stopped["lower_bound"], 4);
    assert!(stopped["upper_bound"].as_f64().is_none_or(|bound| bound >= 12.5));
}

#[test]
fn cut_includes_fixed_costs_and_reads_any_id() {
    assert_eq!(
        text(&format!("cut {LINE} --at 1,5 --cuts standard"), ""),
        "This design costs 7.\ntotal cost >= 7 - y[2] - 5 y[3] - y[4]\n"
    );
    let towns = r#"{"version": 1, "problem": {"kind": "plant-location"},
        "nodes": [{"id": "Paris, TX", "fixed_cost": 3}, {"id": "a=b", "fixed_cost": 1}],
        "arcs": [{"from": "Paris, TX", "to": "a=b", "cost": 5}]}"#;
    assert_eq!(
        answer("cut - --cuts standard --at a=b", towns),
        json!({"kind": "optimality", "constant": 5, "coefficients": {"Paris, TX": -2, "a=b": 1}})
    );
    assert_eq!(answer("cut - --at=", towns)["kind"], "feasibility");
    let unspaced = towns.replace(", TX", ",TX");
    assert_eq!(answer("cut - --cuts standard --at Paris,TX,a=b", &unspaced)["constant"], 0);
}

#[test]
fn heuristic_reports_its_design() {
    assert_eq!(answer("heuristic www/examples/section-5-2.json --name h1", "")["objective"], 3154);
}

#[test]
fn a_converted_problem_has_the_same_optimum() {
    for format in ["json", "lp", "mps"] {
        let converted = text(&format!("convert {LINE} --to {format}"), "");
        assert_eq!(answer("solve -", &converted)["objective"], 7, "{format}");
    }
}

#[test]
fn bad_input_and_usage_exit_with_2_and_say_why() {
    for (arguments, reason) in [
        ("solve no-such-file".into(), "no-such-file can't be read"),
        (format!("solve {LINE} --cuts strong"), "\"strong\" cuts are for"),
        (format!("solve {LINE} --time-limit -1"), "not negative"),
        (format!("price {LINE} --time-limit -1"), "not negative"),
        (format!("solve {LINE} --start 1,9"), "\"9\", but there is no such site"),
        (format!("solve {LINE} --core 1=much"), "\"much\", which is not a number"),
        (format!("solve {LINE} --answer decimal=dot"), "point, comma"),
        (format!("cut {LINE} --at 1,2,3"), "opens 3 sites, but p is 2"),
        (format!("heuristic {LINE} --name h1"), "under a budget"),
        (format!("convert {LINE}"), "--to"),
    ] {
        let output = run(&arguments, "");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(reason), "{arguments}: {message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn two_billion_nodes_are_refused_under_a_cap_of_one_gigabyte() {
    let script = r"ulimit -v 1048576 && printf '2000000000 1 1\n1 2 3\n' | $0 solve -";
    let program = env!("CARGO_BIN_EXE_corepoint");
    let output = Command::new("sh").args(["-c", script, program]).output().unwrap();
    let error = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{error}");
    assert!(error.contains("too many nodes: 2000000000. The limit is 20000."), "{error}");
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let mut child = command("convert - --to lp").spawn().unwrap();
    drop(child.stdout.take());
    let input = include_bytes!("../www/examples/example-3-2.json");
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

/// The result for a public benchmark file, or `None` (and a note) where the data is absent.
fn benchmark(file: &str, options: &str) -> Option<Value> {
    let path = format!("../shared/data/{file}");
    if !Path::new(env!("CARGO_MANIFEST_DIR")).join(&path).exists() {
        // Not `eprintln!`, which the test harness would hide.
        let _ = writeln!(std::io::stderr(), "skipped: {file} is not in ../shared/data");
        return None;
    }
    Some(answer(format!("solve {path} {options}").trim_end(), ""))
}

#[test]
fn benchmark_files_give_their_known_optima() {
    for (file, optimum) in [
        ("orlib-pmed/pmed1.txt", 5819.0),
        ("orlib-uncap/cap71.txt", 932_615.75),
        ("canad/r01.1.dow", 74_079.0),
        ("steinlib/b01.stp", 82.0),
        ("lp/exmip1.lp", 3.236_842_105_3),
        ("miplib3/flugpl.mps", 1_201_500.0),
        ("miplib3/khb05250.mps", 106_940_226.0),
        ("miplib3/egout.mps", 568.1007),
    ] {
        let Some(solved) = benchmark(file, "") else { continue };
        assert_eq!(solved["status"], "optimal", "{file}");
        let objective = solved["objective"].as_f64().unwrap();
        assert!((objective - optimum).abs() <= 1e-8 * optimum, "{file}: {objective}");
    }
}

#[test]
fn a_stopped_run_encloses_the_optimum() {
    for (file, optimum) in [("miplib3/rgn.mps", 82.199_999_24), ("miplib3/pp08a.mps", 7350.0)] {
        let Some(stopped) = benchmark(file, "--iterations 150") else { continue };
        let bound = |name: &str| stopped[name].as_f64().unwrap();
        assert!(bound("lower_bound") <= optimum + 1e-6, "{file}: {}", bound("lower_bound"));
        assert!(bound("upper_bound") >= optimum - 1e-6, "{file}: {}", bound("upper_bound"));
    }
}
