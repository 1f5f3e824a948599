//! Typed lines, matrices, and several tables that make one problem.

use super::*;
use crate::formats::json;
use crate::model::{Distance, Flows, Kind, Lock};

#[test]
fn typed_lines_are_arcs() {
    for text in [
        "A B 4\nB C 2.5",
        "# my roads\nA\t\tB 4\n\n  B   C\t2.5  ",
        "A B 4\nB C 2,5",
        "A-B 4\nB-C 2.5",
        "A - B: 4\nB <-> C = 2.5",
        "A B 4\nB-C: 2.5",
        "A, B, 4\nB, C, 2.5",
        "A\u{a0}B\u{a0}4\n\u{1b}[32mB\u{1b}[0m C\0 2.5",
        "Exercise 3\nA B 4\nB C 2.5",
        "from to length (km)\nA B 4\nB C 2.5",
    ] {
        assert_eq!(arcs(&document(&[text])), ["A-B 4", "B-C 2.5"], "{text}");
    }
    for (text, expected) in [
        ("A -> B 4\nB→A 5", &["A>B 4", "B>A 5"][..]),
        ("X Y 4\nY Z 1", &["X-Y 4", "Y-Z 1"]),
        ("source sink 4\nsink A 2", &["source-sink 4", "sink-A 2"]),
        ("1 2 4\n2 3 5\n1 3 7", &["1-2 4", "2-3 5", "1-3 7"]),
        ("s 1 4\ns 2 5\n1 t 7\n2 t 1", &["s-1 4", "s-2 5", "1-t 7", "2-t 1"]),
        ("\"New York\" Boston 215", &["New York-Boston 215"]),
        (
            "New York  Boston  215\nBoston    Salem   16",
            &["New York-Boston 215", "Boston-Salem 16"],
        ),
        ("A B 4\nB A 4", &["A-B 4"]),
    ] {
        assert_eq!(arcs(&document(&[text])), expected, "{text}");
    }
}

#[test]
fn a_name_that_is_spelt_two_ways_is_one_node_with_a_warning() {
    for other in ["ASH", "Ash.", "Ａｓｈ"] {
        let reading = opened(&[&format!("Ash a 4\n{other} A 5")]);
        assert_eq!(arcs(&reading.document), ["Ash-a 4", "Ash-A 5"]);
        assert!(warns(&reading, "is taken as \"Ash\""));
    }
    assert_eq!(document(&["name,x,y\nAsh,0,0\nASH,1,1"]).nodes.len(), 2);
}

fn costs(document: &Document) -> Vec<Vec<Option<f64>>> {
    let Distance::Table(table) = &document.distance else { panic!("{document:?}") };
    table.costs.clone()
}

#[test]
fn a_matrix_may_be_labelled_or_bare_and_full_or_a_triangle() {
    let full =
        [[0.0, 5.0, 7.0], [5.0, 0.0, 3.0], [7.0, 3.0, 0.0]].map(|row| row.map(Some).to_vec());
    for text in [
        ",A,B,C\nA,0,5,7\nB,5,0,3\nC,7,3,0",
        "from/to;1;2;3\n1;-;5;7\n2;5;-;3\n3;7;3;-",
        "\t1\t2\t3\n1\t0\t5\t7\n2\t5\t0\t3\n3\t7\t3\t0",
        "  A B C\nA 0 5 7\nB 5 0 3\nC 7 3 0",
        "  1 2 3\n1 0 5 7\n2 5 0 3\n3 7 3 0",
        "X Y Z\nX 0 5 7\nY 0 3\nZ 0",
        ",A,B,C\nA,,5,7\nB,,,3\nC,,,",
        ",A,B,C\nA\nB,5\nC,7,3",
        ",ASH,BIRCH,CEDAR\nAsh,0,5,7\nBirch,5,0,3\nCedar,7,3,0",
        "C,B,A,\n7,5,0,A\n3,0,5,B\n0,3,7,C",
        "A,B,C\n0,5,7\n5,0,3\n7,3,0",
        "A 0 5 7\nB 5 0 3\nC 7 3 0",
        "0 5 7\n5 0 3\n7 3 0",
        "0\n5 0\n7 3 0",
        "0,5,7\n0,3\n0",
    ] {
        println!("{text}");
        let document = document(&[text]);
        assert_eq!((document.nodes.len(), costs(&document)), (3, full.to_vec()));
    }
}

#[test]
fn a_matrix_whose_rows_are_sites_is_transposed() {
    let bare = ",P,Q\nA,1,4\nB,5,2";
    assert_eq!(costs(&answered(&[bare], Topic::Rows, "sites"))[0], [Some(1.0), Some(5.0)]);
}

#[test]
fn several_tables_make_one_problem_in_any_order() {
    let (arcs, flows) = (fixture("arcs.csv"), fixture("flows.csv"));
    let expected = 1500.0 * 9.75 + 12.5 * 3.0 + 300.0 * 7.5 + 1200.0 + 950.0 + 2000.0;
    for texts in [&[&*arcs, &flows][..], &[&flows, &arcs], &[&format!("{arcs}\n{flows}")]] {
        assert_eq!(optimum(&opened(texts)), expected);
    }
    let places = "id,name,x,y,state\nn1,Ash,0,0,open\nn2,Birch,3,4,";
    let joined = document(&["from,to\nn1,n2", places]);
    assert_eq!((&*joined.nodes[0].id, joined.nodes[0].state), ("n1", Lock::Open));
    assert_eq!(document(&[places, "Ash Birch 2\nAsh Birch 3"]).arcs.len(), 2);
    assert_eq!(joined.distance, Distance::Network);
    assert_refused(
        &[places, "Ash Birsh 4"],
        "file2.txt, line 1: \"Birsh\" is not one of the nodes. Did you mean \"Birch\"?",
    );

    let matrix = ",Ash,Cedar\nAsh,0,6\nCedar,0,0";
    let Flows::Listed(flows) = answered(&[&arcs, matrix], Topic::Table, "flow-matrix").flows else {
        panic!()
    };
    assert_eq!((flows.len(), &*flows[0].to, flows[0].amount), (1, "Cedar", 6.0));
}

#[test]
fn sites_and_customers_may_come_in_two_tables() {
    let reading =
        opened(&["customer,x,y,demand\nA,0,0,2\nB,6,8,1", "depot,x,y,fixed cost\nD,3,4,7"]);
    assert_eq!(optimum(&reading), 7.0 + 15.0);
}

#[test]
fn arcs_between_towns_are_measured_on_the_globe() {
    let reading = opened(&["name,lat,lon\nA,0,0\nB,0,1", "from,to\nA,B"]);
    assert!((optimum(&reading) - 111.195).abs() < 1e-3);
}

#[test]
fn tables_merge_into_the_current_problem() {
    let mut base = document(&["name,x,y\nA,0,0\nB,3,4", "A B 4"]);
    base.problem = Kind::PMedian { p: 2 };
    let options = ReadOptions { base: Some(json::write(&base)), ..ReadOptions::default() };
    let reading = with(&["name,demand\nB,7", "B A 9\nB C 1"], &options).unwrap();
    assert_eq!(nodes(&reading.document), ["A 0 0 1 0", "B 3 4 7 0", "C - 0 0"]);
    assert_eq!(arcs(&reading.document), ["A-B 9", "B-C 1"]);
    assert_eq!(reading.document.problem, base.problem);
    assert!(warns(&reading, "No demand is given for \"C\""));
}

#[test]
fn a_matrix_gives_arcs_to_a_design_problem() {
    let options = ReadOptions { kind: Some("network-design".into()), ..ReadOptions::default() };
    let reading = with(&[",A,B,C\nA,0,5,\nB,5,0,3\nC,,3,0"], &options).unwrap();
    assert_eq!(arcs(&reading.document), ["A-B 5", "B-C 3"]);
}

#[test]
fn bare_numbers_that_could_be_points_or_arcs_are_asked_about() {
    let text = "1,30,40\n2,35,90\n3,70,10";
    assert_eq!(nodes(&answered(&[text], Topic::Table, "nodes"))[1], "2 35 90 1 0");
    assert_eq!(arcs(&answered(&[text], Topic::Table, "arcs"))[1], "2-35 90");
}
