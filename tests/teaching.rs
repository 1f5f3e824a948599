//! The command line's `check`, `homework` and `experiments`, through the real program.

use std::process::{Command, Output};

use serde_json::{Value, json};

fn run(arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_corepoint"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(arguments).output().unwrap()
}

fn text(arguments: &[&str]) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

const LINE: &str = "www/examples/example-3-2.json";

#[test]
fn check_gives_each_verdict_with_its_evidence() {
    let check = |cut| -> Value {
        serde_json::from_str(&text(&["check", LINE, "--at", "1,5", "--cut", cut, "--json"]))
            .unwrap()
    };
    let invalid = check("7 + 20 y[2] - 20 y[1] - 20 y[3] - 20 y[4] + 20 y[5]");
    assert_eq!((&invalid["verdict"], &invalid["witness"]), (&json!("invalid"), &json!(["2", "5"])));
    assert_eq!(check("-1")["verdict"], "slack");
    let dominated = check("9 - y[1] - y[2] - 5 y[3] - y[4] - y[5]");
    let better = json!({"kind": "optimality", "constant": 27,
        "coefficients": {"1": -10, "2": -10, "3": -5, "4": -10, "5": -10}});
    assert_eq!((&dominated["verdict"], &dominated["better"]), (&json!("dominated"), &better));
    assert_eq!(check("7 + 5y3"), json!({"verdict": "pareto", "exact": true, "designs": 10}));
}

#[test]
fn bad_input_is_named_and_exits_with_2() {
    for (arguments, message) in [
        (&["check", LINE, "--at", "1,5", "--cut", "7 - y9"][..], "character 5"),
        (&["check", LINE, "--at", "1", "--cut", "7"], "p is 2"),
        (&["homework", "-3"], "numbered from 1"),
        (&["experiments", "4.1"], "3.9"),
    ] {
        let output = run(arguments);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{arguments:?}");
    }
}

#[test]
fn homework_is_printed_saved_and_marked() {
    assert!(!text(&["homework", "17"]).contains("45"));
    assert!(text(&["homework", "17", "--solutions"]).contains("v >= 75 - 12 y[A]"));
    let file: Value = serde_json::from_str(&text(&["homework", "17", "--json"])).unwrap();
    assert_eq!(file["start"], json!(["A", "C"]));
    let answers =
        ["--value", "44", "--duals", "0,9", "--cut", "45-11yB-18yD-6yE-14yF", "--next", "D,F"];
    let marks = text(&[&["homework", "17"][..], &answers].concat());
    for mark in ["1. Not yet", "2. Not marked", "3. Valid and tight, but dominated", "4. Right"] {
        assert!(marks.contains(mark), "{marks}");
    }
}

#[test]
fn experiments_print_their_tables() {
    let table = text(&["experiments", "3.8"]);
    assert!(
        table.starts_with("Table 3.8") && include_str!("fixtures/experiments.txt").contains(&table)
    );
}
