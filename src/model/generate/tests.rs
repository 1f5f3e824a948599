use super::*;
use crate::model::Structure;
use crate::testing::{example, problem};

#[test]
fn the_families_hold_the_bundled_examples() {
    assert_eq!(section_5_2(4), example("section-5-2"));
    assert_eq!(section_4_2(4), example("section-4-2"));
}

#[test]
fn networks_are_connected_and_well_spaced_at_the_size_asked_for() {
    for (nodes, arcs, expected) in
        [(2, 0, 1), (10, 99, 45), (20, 80, 80), (33, 132, 132), (400, 399, 399)]
    {
        for seed in 0..3 {
            let document = network(Kind::NetworkDesign, nodes, arcs, 10.0, seed).unwrap();
            assert_eq!((document.nodes.len(), document.arcs.len()), (nodes, expected));
            let Structure::Routing(routing) = &problem(&document).structure else { panic!() };
            assert_eq!(routing.spanning_forest(|_| 1.0).len(), nodes - 1);
            assert!(routing.links.iter().all(|link| link.cost > 0.5 * layout::spacing(nodes)));
        }
    }
}

#[test]
fn every_kind_of_network_is_a_valid_problem() {
    let budget = Kind::OptimalNetwork { budget: 500.0 };
    for kind in [Kind::PMedian { p: 3 }, Kind::PLANT_LOCATION, budget, Kind::BREAK_BULK] {
        for arcs in [0, 20] {
            let problem = problem(&network(kind.clone(), 12, arcs, 2.0, 1).unwrap());
            assert!(problem.cost(&vec![1.0; problem.space.variables.len()]).unwrap().is_finite());
        }
    }
    assert!(network(Kind::PLANT_LOCATION, 1, 0, 1.0, 1).is_err());
    assert!(network(Kind::PLANT_LOCATION, 5, 0, f64::NAN, 1).is_err());
}

#[test]
fn a_seed_keeps_its_network() {
    let document = network(Kind::BREAK_BULK, 6, 8, 3.0, 17).unwrap();
    let nodes =
        document.nodes.iter().map(|node| (node.x.unwrap(), node.y.unwrap(), node.fixed_cost));
    let arcs: Vec<String> = document.arcs.iter().map(Arc::name).collect();
    assert_eq!(
        format!("{:?} {}", nodes.collect::<Vec<_>>(), arcs.join(" ")),
        "[(12.0, 24.0, 104.0), (15.0, 94.0, 125.0), (49.0, 11.0, 115.0), (77.0, 57.0, 111.0), \
         (81.0, 12.0, 94.0), (85.0, 88.0, 116.0)] A-B A-C B-D B-F C-D C-E D-E D-F"
    );
}
