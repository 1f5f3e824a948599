use super::*;
use crate::testing;

const TOWNS: &str = r#"{
  "version": 1,
  "name": "Three towns",
  "problem": {"kind": "p-median", "p": 2},
  "nodes": [
    {"id": "A", "x": 0, "y": 0.5, "demand": 3},
    {"id": "B", "x": 40, "y": 10},
    {"id": "C", "x": 15, "y": 35}
  ],
  "arcs": [
    {"from": "A", "to": "B", "cost": 45},
    {"from": "B", "to": "C"}
  ],
  "flows": [
    {"from": "A", "to": "C", "amount": 2}
  ],
  "distance": {
    "customers": ["A", "B"],
    "sites": ["B", "C"],
    "costs": [
      [1, null],
      [0, 7]
    ]
  },
  "rules": [
    {"terms": {"A": 1, "B": 1}, "op": "<=", "rhs": 1}
  ]
}
"#;

#[test]
fn a_tidy_file_is_written_back_unchanged() {
    assert_eq!(write(&read(TOWNS).unwrap()), TOWNS);
}

#[test]
fn every_document_survives_the_round_trip() {
    for seed in 0..200 {
        for mut document in [testing::small_location(seed), testing::small_routing(seed)] {
            document.name = "\"nodes\": [\n\\ 東京".into();
            document.fixed_cost_factor = 0.1 * seed as f64 / 3e9;
            assert_eq!(read(&write(&document)).unwrap(), document);
        }
    }
}

#[test]
fn errors_give_the_line_the_path_and_the_value() {
    for (good, bad, message) in [
        ("45", "\"far\"", "Line 11, at arcs[0].cost: expected a number, found \"far\"."),
        ("45", "-45", "Line 11, at arcs[0].cost: Arc 1 (\"A-B\") has a negative cost: -45."),
        ("\"to\": \"C\"}", "\"to\": \"Z\"}", "Line 12, at arcs[1].to: Arc 2 (\"B-Z\") names \"Z\""),
        ("\"from\": \"B\"", "\"from\": \"Z\"", "Line 12, at arcs[1].from: "),
        ("\"demand\": 3", "\"demand\": -3", "Line 6, at nodes[0].demand: "),
        ("\"id\": \"C\"", "\"id\": \"B\"", "Line 8, at nodes[2].id: "),
        ("demand", "demnad", "nodes[0].demnad: unknown field \"demnad\". Did you mean \"demand\"?"),
        ("\"p\"", "\"P\"", "Line 4, at problem.P: unknown field \"P\". Did you mean \"p\"?"),
        (", \"p\": 2", "", "Line 4, at problem: the field \"p\" is missing."),
        ("\"p\": 2", "\"p\": 2.5", "at problem.p: expected a whole number from 0, found 2.5."),
        ("p-median", "pmedian", "unknown value \"pmedian\". Did you mean \"p-median\"?"),
        ("p-median", "break-bulk", "the kind break-bulk has no field \"p\"."),
        ("\"sites\"", "\"site\"", "Line 19, at distance.site: unknown field \"site\". Did you"),
        ("[0, 7]", "[0, -7]", "Line 22, at distance.costs[1][1]: "),
        ("[\"B\", \"C\"]", "[\"B\", \"Z\"]", "Line 19, at distance.sites: "),
        ("amount", "amuont", "Line 15, at flows[0].amuont: unknown field"),
        ("\"amount\": 2", "\"amount\": -2", "Line 15, at flows[0].amount: "),
        ("\"B\": 1", "\"Z\": 1", "Line 26, at rules[0].terms: Rule 1 names \"Z\""),
        ("\"B\": 1", "\"A\": 1", "Line 26, at rules[0].terms: \"A\" is given twice."),
        ("<=", "<", "Line 26, at rules[0].op: unknown value \"<\"."),
        ("\"version\": 1", "\"new\": [], \"version\": 2", "version 2, from a newer Corepoint"),
        ("\"version\": 1", "\"version\": 3", "Line 2, at version: this file is version 3"),
        ("45", "4 5", "Line 11: not valid JSON at column 40"),
        ("  ]\n}", "", "the JSON ends too soon"),
        ("45", &"[".repeat(100_000), "Line 11: the nesting is too deep. The limit is 32 levels."),
    ] {
        let error = read(&TOWNS.replacen(good, bad, 1)).unwrap_err().0;
        assert!(error.contains(message), "{error}\nis not\n{message}");
    }
}

#[test]
fn numbers_serve_as_ids_and_counts_may_have_a_point() {
    let text = r#"{"version": 1.0, "problem": {"kind": "p-median", "p": 1.0}, "start": [7],
        "nodes": [{"id": 7}, {"id": "8"}], "arcs": [{"from": "7", "to": 8, "cost": 1}]}"#;
    let document = read(text).unwrap();
    assert_eq!((document.arcs[0].name(), document.start), ("7-8".into(), Some(vec!["7".into()])));
}

#[test]
fn a_backdrop_is_never_fetched() {
    let backdrop = r#""backdrop": {"image": "map.png", "x": 0, "y": 0, "width": 1, "height": 1},"#;
    let error = read(&TOWNS.replace("\"rules\"", &format!("{backdrop} \"rules\""))).unwrap_err();
    assert!(error.0.contains("backdrop.image"), "{error}");
}
