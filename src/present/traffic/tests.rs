use super::*;
use crate::model::Congestion;
use crate::present::analysis::summary::Summary;
use crate::present::analysis::sweep::Parameter;
use crate::testing::{example, problem};

fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

#[test]
fn braess_s_drivers_take_three_equal_routes_and_the_bridge_harms_them_all() {
    let document = example("braess");
    let (problem, network) = (problem(&document), Network::new(&document).unwrap());
    let routing = problem.routing().unwrap();
    let both = Comparison::new(&network, routing, &[1.0; 5]).unwrap();
    let routes = both.drivers.routes[0].iter().map(|route| [route.flow, route.time].map(rounded));
    assert_eq!(routes.collect::<Vec<_>>(), [[2.0, 92.0]; 3]);
    assert_eq!(rounded(both.price_of_anarchy()), rounded(552.0 / 498.0));
    for design in [[1.0; 5], [1.0, 1.0, 1.0, 1.0, 0.0]] {
        let paradox = Paradox::worst(&problem.space, routing, &design, u64::MAX).unwrap();
        assert_eq!((paradox.choice, paradox.harms_all), (4, true));
        assert_eq!([paradox.with, paradox.without].map(rounded), [552.0, 498.0]);
    }
}

#[test]
fn with_the_tolls_drivers_choose_the_system_s_loads() {
    let mut document = example("braess");
    let compare = |document: &Document| {
        let network = Network::new(document).unwrap();
        let both = Comparison::new(&network, problem(document).routing().unwrap(), &[1.0; 5]);
        (both.unwrap(), network)
    };
    let (before, network) = compare(&document);
    for index in 0..5 {
        let toll = curve_of(&document, &network, ArcIx(index)).toll(before.system.loads[index][0]);
        document.arcs[index].cost = Some(network.arcs[index].cost + toll);
    }
    let loads =
        |loaded: &Loaded| loaded.loads.iter().map(|both| rounded(both[0])).collect::<Vec<_>>();
    assert_eq!(loads(&compare(&document).0.drivers), loads(&before.system));
    assert_ne!(loads(&before.drivers), loads(&before.system));
}

#[test]
fn the_result_lists_each_route_and_the_demand_can_be_swept() {
    let document = example("braess");
    let summary = Summary::new(&document, &problem(&document), &[1.0; 5]).unwrap();
    assert_eq!((rounded(summary.cost), summary.tables[0].rows.len()), (552.0, 3));
    // One driver takes the bridge, for 10 + 11 + 10.
    let alone = problem(&Parameter::DemandScale.set(&document, 1.0 / 6.0));
    assert_eq!(rounded(alone.cost(&[1.0; 5]).unwrap()), 31.0);
}

#[test]
fn a_curve_is_written_without_what_goes_without_saying() {
    let written = |cost, delay, at, power| formula(cost, Some(Congestion { delay, at, power }));
    assert_eq!(written(0.0, 10.0, 1.0, 1.0), "10x");
    assert_eq!(written(50.0, 1.0, 1.0, 1.0), "50 + x");
    assert_eq!(written(6.0, 0.9, 250.0, 4.0), "6 + 0.9(x/250)⁴");
}
