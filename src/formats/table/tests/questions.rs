//! Where two readings remain, nothing is read until the user has chosen.

use super::*;
use crate::formats::{RowText, summary};

#[test]
fn numbers_without_a_role_may_be_the_demand() {
    let towns = ["name,x,y,Pallets per year\nA,0,0,7\nB,3,4,9"];
    let reading = settled(&towns, "No heading says demand", "Pallets");
    assert_eq!(
        (sides(&reading.document), &*reading.document.units.demand),
        ("A B; A=7 B=9".into(), "pallets per year")
    );
    assert_eq!(sides(&settled(&towns, "demand", "every demand is 1").document), "A B; A=1 B=1");
    for heading in ["population density", "zip code", "opening year", "distance to port"] {
        let reading = opened(&[&towns[0].replace("Pallets per year", heading)]);
        assert!(
            warns(&reading, heading) && nodes(&reading.document)[0] == "A 0 0 1 0",
            "{heading}"
        );
    }
}

#[test]
fn two_columns_may_claim_one_role() {
    let reading = settled(&["name,x,y,pop 2010,pop 2020\nA,0,0,1,2"], "the demand?", "2020");
    assert_eq!(sides(&reading.document), "A; A=2");
    assert_eq!(
        arcs(&settled(&["from,to,km,minutes\nA,B,4,9"], "the cost?", "minutes").document),
        ["A-B 9"]
    );
    assert_refused(&["from,to,distance,toll cost\nA,B,10,0"], "the cost?");
    assert_refused(&["name,x,y,building age\nA,0,0,30"], "the fixed cost");
    assert_refused(&[",North,East\nP,1,2\nQ,2,1"], "a matrix of distances, or nodes");
    let reading = settled(&["name,x,y,handling cost\nA,0,0,3"], "the fixed cost", "Don't use");
    assert_eq!(nodes(&reading.document), ["A 0 0 1 0"]);
}

#[test]
fn an_empty_cost_is_not_taken_as_free() {
    let towns = ["name,x,y,fixed cost\nA,0,0,5\nB,3,4,"];
    assert_eq!(sides(&answered(&towns, Topic::EmptyFixedCost, "excluded")), "A; A=1 B=1");
    assert_eq!(sides(&answered(&towns, Topic::EmptyFixedCost, "zero")), "A B; A=1 B=1");
    let roads = ["from,to,cost,fixed cost\nA,B,1,5\nB,C,2,"];
    assert_eq!(arcs(&answered(&roads, Topic::EmptyFixedCost, "excluded")), ["A-B 1"]);
    assert_eq!(
        arcs(&answered(&["from,to\nA,B\nB,C"], Topic::EmptyCost, "one")),
        ["A-B 1", "B-C 1"]
    );
    let tables = [",P,Q\nA,1,4\nB,5,2", "site,fixed cost\nP,7", "name,demand\nA,2\nB,3"];
    assert_eq!(sides(&answered(&tables, Topic::EmptyFixedCost, "excluded")), "P; A=2 B=3");
}

#[test]
fn a_name_that_nothing_matches_is_asked_about() {
    let (towns, matrix) = ("name,demand\nAsh,9\nBeck,2", ",Ahs,Beck\nAhs,0,5\nBeck,5,0");
    assert_eq!(
        sides(&answered(&[towns, matrix], Topic::Names, "nearest")),
        "Ash Beck; Ash=9 Beck=2"
    );
    let tables = ["name,demand\nAsh,9\nBeck,2\nCole,4", ",Ash,Beck\nAsh,0,5\nBeck,5,0"];
    assert_eq!(
        sides(&settled(&tables, "leave out \"Cole\"", "Leave").document),
        "Ash Beck; Ash=9 Beck=2"
    );
    assert_refused(&[tables[0], "from,to,km\nAsh,Beck,5"], "No arc reaches \"Cole\"");
    assert_eq!(
        answered(&[",A,B,C\nA,0,5,7\nB,5,0,3\nK,7,3,0"], Topic::Names, "nearest").nodes.len(),
        3
    );
}

#[test]
fn of_two_tables_that_disagree_neither_wins() {
    let tables = ["name,x,y,demand\nA,0,0,1", "name,demand\nA,2"];
    assert_eq!(sides(&answered(&tables, Topic::Conflict, "first")), "A; A=1");
    assert_eq!(sides(&answered(&tables, Topic::Conflict, "last")), "A; A=2");
    assert_eq!(sides(&document(&[tables[0], "name,demand\nA,1"])), "A; A=1");
    let roads = ["from,to,cost\nA,B,1", "from,to,cost\nA,B,2"];
    assert_eq!(arcs(&answered(&roads, Topic::Conflict, "both")), ["A-B 1", "A-B 2"]);
}

#[test]
fn a_matrix_may_be_read_in_several_ways() {
    let lopsided = [",A,B\nA,0,5\nB,9,0", "name,demand\nA,1\nB,10"];
    let cost = |rows| {
        crate::testing::optimum(&crate::testing::problem(&answered(&lopsided, Topic::Rows, rows)))
    };
    assert_eq!((cost("customers"), cost("sites")), (5.0, 9.0));
    assert_eq!(
        arcs(&answered(&[",A,B,C\nA,0,4,0\nB,4,0,2\nC,0,2,0"], Topic::Zeros, "no-road")),
        ["A-B 4", "B-C 2"]
    );
    let reading = settled(&[",P,Q,Pallets\nA,1,4,100\nB,5,2,200"], "unlike the other", "demand");
    assert_eq!(sides(&reading.document), "P Q; A=100 B=200");
    let document =
        answered(&[",P,Q\nA,1,4\nB,5,2\nAnnual charge,70,90"], Topic::LastRow, "fixed-cost");
    assert_eq!(nodes(&document)[0], "P - 0 70");
}

#[test]
fn a_list_may_be_read_in_several_ways() {
    assert_eq!(arcs(&answered(&["A B 4\nB A 6"], Topic::Direction, "one-way")), ["A>B 4", "B>A 6"]);
    assert_eq!(arcs(&answered(&["from,to,time\nA,B,1:30"], Topic::Times, "minutes")), ["A-B 90"]);
    assert_refused(
        &["from,to,cost\nP,A,1\nP,B,2\nQ,A,3\nQ,B,4"],
        "pairs of a site and a customer, or arcs",
    );
    let tables = ["name,x,y,demand\nA,0,0,2", "name,x,y\nP,3,4"];
    assert_eq!(sides(&answered(&tables, Topic::Sites, "these")), "P; A=2");
}

#[test]
fn a_capacity_that_the_kind_cannot_use_is_never_dropped_in_silence() {
    let roads = ["from,to,length,capacity\nA,B,4,10"];
    assert!(
        settled(&roads, "no use for the capacities", "network-design").document.has_capacities()
    );
    assert!(!warns(&settled(&roads, "no use for the capacities", "aside"), "no use"));
    assert!(warns(
        &with(&roads, &ReadOptions { p: Some(1), ..Default::default() }).unwrap(),
        "no use"
    ));
}

#[test]
fn money_is_not_added_to_kilometres_without_a_rate() {
    let towns = ["town,lat,lon,demand (pallets),fixed cost (£)\nA,51,0,1200,5\nB,52,0,2200,7"];
    let reading = settled(&towns, "in £ and distances in km", "as they are");
    let said = "2 sites with fixed costs, 2 customers, total demand 3,400 pallets, great-circle";
    assert!(summary(&reading.document).contains(said), "{}", summary(&reading.document));
    assert!(opened(&[&towns[0].replace(" (£)", "")]).wants_rate);
    assert!(!opened(&["from,to,cost (£),fixed cost (£)\nA,B,1,5"]).wants_rate);
}

#[test]
fn a_row_at_fault_can_be_corrected_or_left_out() {
    let towns = ["name,x,y,demand\nA,0,0,2\nB,3,4,many\nC,6,8,1"];
    let row = *refused(&towns).row.unwrap();
    assert_eq!(row.cells, ["B", "3", "4", "many"]);
    let corrected = |cells: &[&str]| {
        let corrections =
            vec![RowText { cells: cells.iter().map(|&cell| cell.into()).collect(), ..row.clone() }];
        with(&towns, &ReadOptions { corrections, ..Default::default() }).unwrap()
    };
    assert_eq!(optimum(&corrected(&["B", "3", "4", "9"])), 15.0);
    assert_eq!(sides(&corrected(&[]).document), "A C; A=2 C=1");
}
