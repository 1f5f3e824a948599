use crate::formats::testing::*;
use crate::formats::{ReadOptions, Source, read};
use crate::model::{Distance, Flows, Kind};

#[test]
fn each_family_gives_its_optimum_with_any_line_ends() {
    for (name, expected) in [
        ("pmedian.txt", 19.0), // The last length of 1-2 counts; the first would give 16.
        ("uncap.txt", 16.5),
        ("simple.txt", 16.5),
        ("canad.dow", 41.0),
        ("steiner.stp", 8.0),
        ("points.tsp", 23.0), // Rounding to nearest would give 24.
        ("matrix.tsp", 3.0),
    ] {
        let text = fixture(name);
        let marked = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));
        for text in [&text, &marked, &text.replace('\n', "\r"), &text.replace(' ', "\u{a0}")] {
            assert_eq!(optimum(&opened(&[text])), expected, "{name}");
        }
    }
}

#[test]
fn every_public_file_opens() {
    let Some(folder) = crate::testing::benchmark_file("") else { return };
    let listed = |folder: &std::path::Path| {
        let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        paths.collect::<std::collections::BTreeSet<_>>()
    };
    let source = |path: &std::path::PathBuf| Source {
        name: path.display().to_string(),
        bytes: std::fs::read(path).unwrap(),
    };
    let mut opened = 0;
    for family in listed(&folder).iter().filter(|path| path.is_dir()) {
        let files: Vec<_> = listed(family).iter().map(source).collect();
        // The parts of a road network share the name before the underscore.
        let stem = |name: &str| name.rsplit_once('_').map(|(stem, _)| stem.to_string());
        let together =
            |a: &Source, b: &Source| a.name.ends_with(".tntp") && stem(&a.name) == stem(&b.name);
        for group in files.chunk_by(together) {
            let reading = read(group, &ReadOptions::default()).unwrap_or_else(|e| panic!("{e}"));
            assert!(reading.tables.is_empty(), "{} was taken for a table", group[0].name);
            if let (Flows::Listed(flows), true) =
                (&reading.document.flows, group[0].name.contains("Sioux"))
            {
                let total: f64 = flows.iter().map(|flow| flow.amount).sum();
                assert_eq!((flows.len(), total), (528, 360_600.0));
            }
            opened += 1;
        }
    }
    assert!(opened > 50);
}

#[test]
fn an_mps_file_becomes_a_model_in_lp_format() {
    let kind = document(&[&fixture("model.mps")]).problem;
    let written = crate::formats::lp::read_lp(kind.model()).into_model().unwrap();
    let names: Vec<&str> = written.variables.iter().map(|variable| &*variable.name).collect();
    assert_eq!(names, ["001", "flow"]);
    assert_eq!((written.variables[0].integer, written.variables[0].upper), (true, 4.0));
    assert_eq!(written.rows.len(), 3);
    let error = refused(&[&fixture("model.mps").replace("NEED      1", "NED       1")]);
    assert!(error.message.contains("line 10") && error.message.contains("NED"), "{error}");
}

#[test]
fn what_is_left_out_is_named() {
    assert!(warns(&opened(&[&fixture("matrix.tsp")]), "p is 2"));
}

#[test]
fn capacities_count_unless_the_file_gives_none() {
    let with = |capacity| opened(&[&fixture("uncap.txt").replace("capacity", capacity)]);
    assert!(!with("capacity").document.has_capacities() && !with("0").document.has_capacities());
    let nodes = with("12").document.nodes;
    assert_eq!((nodes[1].capacity, nodes[3].demand), (Some(12.0), 7.0));
    assert_eq!(opened(&[&fixture("canad.dow")]).document.arcs[0].capacity, Some(50.0));
}

#[test]
fn every_triangle_of_a_matrix_reads_alike() {
    let distance = |layout: &str, weights: &str| {
        let text = format!(
            "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
             EDGE_WEIGHT_SECTION\n{weights}"
        );
        opened(&[&text]).document.distance
    };
    let full = distance("FULL_MATRIX", "9999 1 2 3 1 9999 4 5 2 4 9999 6 3 5 6 9999");
    for (layouts, weights) in [
        (["UPPER_ROW", "LOWER_COL"], "1 2 3 4 5 6"),
        (["LOWER_ROW", "UPPER_COL"], "1 2 4 3 5 6"),
        (["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 1 2 3 0 4 5 0 6 0"),
        (["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], "0 1 0 2 4 0 3 5 6 0"),
    ] {
        assert!(layouts.iter().all(|layout| distance(layout, weights) == full), "{layouts:?}");
    }
}

#[test]
fn other_weight_types_become_tables() {
    for (name, a, b, expected) in [
        ("CEIL_2D", "0 0", "1 1", 2.0),
        ("MAN_2D", "0 0", "3 4.4", 7.0),
        ("MAX_2D", "0 0", "3 4.6", 5.0),
        ("EUC_3D", "0 0 0", "2 3 6", 7.0),
        // One degree of the equator is 111.3 km, and the formula adds 1.
        ("GEO", "0.00 10.30", "0.00 11.30", 112.0),
    ] {
        let text =
            format!("DIMENSION:2\nEDGE_WEIGHT_TYPE:{name}\nNODE_COORD_SECTION\n1 {a}\n2 {b}");
        assert_eq!(optimum(&opened(&[&text])), expected, "{name}");
    }
    let att = opened(&[&fixture("points.tsp").replace("EUC_2D", "ATT")]);
    assert_eq!(att.document.distance, Distance::PseudoEuclidean);
}

#[test]
fn a_road_network_takes_its_trips_and_positions_in_any_order() {
    let files = ["road_node.tntp", "road_trips.tntp", "road_net.tntp"].map(fixture);
    let options = ReadOptions { fixed_cost_factor: Some(2.0), ..ReadOptions::default() };
    let reading = with(&[&files[0], &files[1], &files[2]], &options).unwrap();
    let time = 5.0 * (1.0 + 0.15 * (6.0f64 / 9.0).powi(4));
    assert!((optimum(&reading) - (6.0 * time + 2.0 * 5.0)).abs() < 1e-9);
    assert!(matches!(&reading.document.flows, Flows::Listed(flows) if flows.len() == 1));
    assert_eq!(reading.document.nodes[1].position(), Some([-4.5, 0.0]));
    assert!(reading.warnings.is_empty() && !reading.document.nodes[0].through);
    assert!(refused(&[&files[1]]).message.contains("_net file"));
}

#[test]
fn a_road_design_file_has_new_links_tolls_and_any_node_numbers() {
    let network = "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<NUMBER OF NEW LINKS> 1\n\
        <TOLL FACTOR> 0.5\n<DISTANCE FACTOR> 2\n<END OF METADATA>\n\
        10 700 9 1 20 0 4 0 4 1 0 ;\n700 31 9 1 30 0 0 0 0 1 0 ;\n10 31 2 0 8 1 1 0 0 1 75 ;";
    let trips = "<NUMBER OF ZONES> 3\nOrigin 10\n31 : 4;";
    let volumes = "From To Volume Cost\n10 700 4 99\n700 31 4 99";
    let reading = opened(&[volumes, network, trips]);
    assert!(warns(&reading, "left out") && reading.tables.is_empty());
    // The new link takes 8 × (1 + 4 ÷ 2), and the old way 20 + 2 + 2 and 30 + 2.
    assert_eq!(optimum(&reading), 4.0 * 24.0 + 75.0);
    let without = opened(&[&network.replace(" 75 ", " 750 "), trips]);
    assert_eq!(optimum(&without), 4.0 * 56.0);
    assert!(refused(&[&network.replace(" 1 75 ", " 1 ")]).message.contains("cost of a new link"));
    assert!(refused(&[network, &trips.replace("31", "32")]).message.contains("\"32\""));
}

#[test]
fn faults_give_the_line_and_the_value() {
    for (name, good, bad, message) in [
        ("pmedian.txt", "3 4 5", "3 9 5", "line 4: expected a node from 1 to 4, found \"9\"."),
        ("pmedian.txt", "3 4 5", "3 4 x", "line 4: expected a length, found \"x\"."),
        ("pmedian.txt", "3 4 5", "3 4 -5", "not negative, found \"-5\". It was read as an OR-Lib"),
        ("pmedian.txt", "3 4 5", "3 4 nan", "line 4: expected a length, found \"nan\"."),
        ("pmedian.txt", "3 4 5", "3 4", "line 4: expected a length after \"3 4\"."),
        ("pmedian.txt", "3 4 5\n", "", "the file ends after 4 of its 5 edges"),
        ("pmedian.txt", "4 5 1", "4 4 1", "line 6: expected nothing after the 4 edges"),
        ("pmedian.txt", "4 5 1", "2000000000 5 1", "too many nodes: 2000000000. The limit is"),
        ("uncap.txt", " 3\n", " 2000000000\n", "too many customers: 2000000000"),
        ("uncap.txt", "2 3", "9000 9000", "Too many costs: 81000000"),
        ("uncap.txt", "40 3", "40", "line 9: expected a cost, but the file ends."),
        ("simple.txt", " 40", "", "line 4: expected the row of site 2, found \"0\"."),
        ("canad.dow", "3 4 2", "3 4 99999999999999999999999", "too many commodities"),
        ("steiner.stp", "E 1 2 5\n", "", "the graph has 5 of its 6 edges"),
        ("steiner.stp", "T 3", "TP 3 7", "line 22: prizes"),
        ("points.tsp", "3 20", "2 20", "line 8: node 2 is listed twice."),
        ("points.tsp", "EUC_2D", "XRAY1", "line 4: expected EXPLICIT"),
        ("points.tsp", ": 3", ": 2000000000", "line 3: too many nodes"),
        ("road_net.tntp", "NODES> 3", "NODES> 2000000000", "line 2: too many nodes"),
    ] {
        assert_refused(&[&fixture(name).replacen(good, bad, 1)], message);
    }
}

#[test]
fn options_override_the_file() {
    let with = |name: &str, kind: Option<&str>, p, budget| {
        let options = ReadOptions { kind: kind.map(Into::into), p, budget, ..Default::default() };
        read(&sources(&[&fixture(name)]), &options).map(|reading| reading.document.problem)
    };
    assert_eq!(with("uncap.txt", None, Some(2), None), Ok(Kind::PMedian { p: 2 }));
    assert_eq!(with("canad.dow", None, None, Some(9.0)), Ok(Kind::OptimalNetwork { budget: 9.0 }));
    assert_eq!(with("points.tsp", Some("plant-location"), None, None), Ok(Kind::PLANT_LOCATION));
    assert!(with("canad.dow", Some("optimal-network"), None, None).is_err());
    assert!(with("canad.dow", None, None, Some(-1.0)).is_err());
    assert!(with("uncap.txt", Some("plant-location"), Some(2), None).is_err());
    assert!(with("uncap.txt", Some("mip"), None, None).is_err());
}
