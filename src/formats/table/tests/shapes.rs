//! One problem, laid out in the many ways that reports and textbooks have.

use super::*;
use crate::model::Congestion;

#[test]
fn every_layout_of_a_plant_location_gives_the_same_optimum() {
    let (demands, sites) = ("customer,demand\nA,10\nB,2\nC,3", "depot,fixed cost\nP,7\nQ,20");
    let matrix = ",P,Q\nA,1,4\nB,5,\nC,9,1";
    let stacked = format!(
        "Cost per unit\n{matrix}\n\nWeekly demand\nA,10\nB,2\nC,3\n\nFixed cost of each depot\nP,7\nQ,20"
    );
    let beside = "customer,demand,,depot,fixed cost\nA,10,,P,7\nB,2,,Q,20\nC,3";
    for texts in [
        &[matrix, demands, sites][..],
        &[",P,Q,demand\nA,1,4,10\nB,5,,2\nC,9,1,3\nFixed cost,7,20"],
        &[",A,B,C,fixed cost\nP,1,5,9,7\nQ,4,-,1,20\ndemand,10,2,3"],
        &[
            "customer,site,cost\nA,P,1\nA,Q,4\nB,P,5\nC,P,9\nC,Q,1",
            "name,demand\nA,10\nB,2\nC,3",
            "site,fixed cost\nP,7\nQ,20",
        ],
        &[",A,B,C\nP,1,5,9\nQ,4,,1", demands, sites],
        &[&format!("{sites}\n\n{demands}\n\n{matrix}")],
        &[&stacked],
        &[&format!("{sites}\nCustomers\n{demands}\n{matrix}")],
        &[&format!("{matrix}\n\nFixed costs\nP,Q\n7,20\n\nDemand\nA,B,C\n10,2,3")],
        &[matrix, ",P,Q\nFixed cost,7,20", demands],
        &[
            "Supply/Demand,A,B,C,Fixed cost (thousands) f\nP,1,5,9,7\nQ,4,,1,20\nMonthly demand D,10,2,3",
        ],
        &["Source,1,2,3,Fixed cost\n1,1,5,9,7\n2,4,,1,20\nDemand,10,2,3"],
        &["Depot A,Depot B,demand\n1,4,10\n5,,2\n9,1,3", "depot,fixed cost\nDepot A,7\nDepot B,20"],
        &[beside, matrix],
        &[
            "Plant,North,East,Central,Annual fixed cost\nP,1,5,9,7\nQ,4,-,1,20\nUnits required,10,2,3,",
        ],
        &[
            "Plant,North,East,Central\nP,1,5,9\nQ,4,-,1",
            "market,demand\nNorth,10\nEast,2\nCentral,3",
            sites,
        ],
        &["customer,1,2,Demand (t)\nA,1,4,10\nB,5,,2\nC,9,1,3\nOpening cost,7,20"],
        &["customer,1,2\nA,1,4\nB,5,\nC,9,1", demands, "site,fixed cost\n1,7\n2,20"],
        &[
            "site,customer,km,demand,fixed cost\nP,A,1,10,7\nQ,A,4,10,20\nP,B,5,2,7\nP,C,9,3,7\nQ,C,1,3,20",
        ],
        &["from,to,cost\nA,P,1\nA,Q,4\nB,P,5\nC,P,9\nC,Q,1", demands, sites],
    ] {
        println!("{texts:?}");
        assert_eq!(optimum(&opened(texts)), 7.0 + 20.0 + 10.0 + 10.0 + 3.0);
    }
}

#[test]
fn a_pair_that_is_left_out_is_not_made_of_two_others() {
    let pairs = "customer,site,cost\nA,A,0\nB,A,1\nB,B,0\nC,B,1\nC,C,0";
    assert_eq!(optimum(&opened(&[pairs, "site,fixed cost\nA,1\nB,50\nC,60"])), 52.0);
}

#[test]
fn the_transportation_tableau_is_capacitated_location() {
    let document = document(&["From/To,A,B,Supply\nP,4,6,30\nQ,5,3,25\nDemand,20,35,55"]);
    assert_eq!(
        (document.problem.name(), sides(&document)),
        ("plant-location", "P Q; A=20 B=35".into())
    );
    let capacities: Vec<_> = document.nodes.iter().map(|node| node.capacity).collect();
    assert_eq!(capacities, [None, None, Some(30.0), Some(25.0)]);
}

#[test]
fn sites_are_told_from_customers_however_they_are_listed() {
    let customers = "id,x,y,demand\n1,0,0,2\n2,6,8,1";
    for (texts, expected) in [
        (&[customers, "warehouse,city,x,y,status\nW,Ash,3,4,open"][..], "W; 1=2 2=1"),
        (&[customers, "id,x,y,fixed cost\n1,3,4,7"], "1 (site); 1=2 2=1"),
        (&[customers, "id,fixed cost\n2,7"], "2; 1=2 2=1"),
        (&["name,x,y,type\nA,0,0,customer\nP,3,4,depot"], "P; A=1"),
        (&["Demand point,x,y,demand,current depot,km\nA,0,0,2,P,9\nB,1,1,3,P,8"], "A B; A=2 B=3"),
    ] {
        assert_eq!(sides(&document(texts)), expected);
    }
}

#[test]
fn a_header_may_be_written_as_a_comment() {
    for text in [
        "# from to cost\n1.000000000000000000e+00 2.000000000000000000e+00 4.500000000000000000e+00",
        "# made by hand\n#cost,from,to\n4.5,1,2",
        "~\tinit_node\tterm_node\tlength\t;\n\t1\t2\t4.5\t;",
        "1 2 {'name': 'Mill Lane', 'weight': np.float64(4.5)}",
    ] {
        assert_eq!(arcs(&document(&[text])), ["1-2 4.5"], "{text}");
    }
}

#[test]
fn the_fields_of_a_study_are_read() {
    let document = document(&[
        "town,region,x,y,Max distance (km),Capacity\nA,North,0,0,150,\nB,South,3,4,,80",
    ]);
    let fields: Vec<_> =
        document.nodes.iter().map(|it| (&*it.group, it.max_distance, it.capacity)).collect();
    assert_eq!(fields, [("North", Some(150.0), None), ("South", None, Some(80.0))]);
}

#[test]
fn a_capacity_beside_b_and_power_is_congestion() {
    let (links, trips) =
        ("from,to,capacity,length,free flow time,B,power\nA,B,900,7,10,0.15,4", "O,D,trips\nA,B,5");
    let reading = opened(&[links, trips]);
    let arc = &reading.document.arcs[0];
    assert_eq!(
        (arc.cost, arc.capacity, arc.congestion),
        (Some(10.0), None, Some(Congestion { delay: 1.5, at: 900.0, power: 4.0 }))
    );
    assert!(warns(&reading, "no hard limit"));
    assert!(warns(&opened(&["from,to,capacity,cost\nA,B,900,7", trips]), "as a hard limit"));
}

#[test]
fn zones_stand_for_their_nodes() {
    let nodes = "node_id,x_coord,y_coord,zone_id\n10,0,0,1\n20,3,4,2\n30,6,8,";
    let links = "link_id,from_node_id,to_node_id,length\n1,10,30,2\n2,30,20,3";
    assert_eq!(optimum(&opened(&[nodes, links, "o_zone_id,d_zone_id,volume\n1,2,10"])), 50.0);
}

#[test]
fn todays_depots_are_not_taken_for_the_only_sites() {
    let table = |heading: &str| format!("town,x,y,demand,{heading}\nA,0,0,1,yes\nB,3,4,1,no");
    for heading in ["Depot today", "Current warehouse", "Existing depot"] {
        let nodes = document(&[&table(heading)]).nodes;
        assert!(nodes[0].state == crate::model::Lock::Open && nodes[1].site, "{heading}");
    }
    assert!(!document(&[&table("Possible depot")]).nodes[1].site);
    assert!(refused(&[&table("Has depot")]).to_string().contains("open today"));
}
