use std::rc::Rc;

use super::*;
use crate::model::{Arc, CostTable, Kind, Node};
use crate::testing::Random;

fn unplaced(count: usize, arcs: impl IntoIterator<Item = (usize, usize, f64)>) -> Document {
    let mut document = Document::new("", Kind::PLANT_LOCATION);
    document.nodes = (0..count).map(|node| Node::new(node.to_string())).collect();
    let arc = |(from, to, cost): (usize, usize, f64)| Arc {
        cost: Some(cost),
        ..Arc::new(from.to_string(), to.to_string())
    };
    document.arcs = arcs.into_iter().map(arc).collect();
    document
}

fn placed(mut document: Document) -> Vec<Point> {
    place_missing(&mut document);
    document.nodes.iter().map(|node| node.position().unwrap()).collect()
}

/// The least and the greatest distance between two points.
fn extremes(points: &[Point]) -> (f64, f64) {
    let gaps = (0..points.len()).flat_map(|a| (0..a).map(move |b| distance(points[a], points[b])));
    gaps.fold((f64::INFINITY, 0.0), |(least, most), gap| (least.min(gap), gap.max(most)))
}

#[test]
fn a_triangle_is_drawn_to_scale() {
    let points = placed(unplaced(3, [(0, 1, 3.0), (1, 2, 4.0), (0, 2, 5.0)]));
    for (a, b, length) in [(0, 1, 3.0), (1, 2, 4.0), (0, 2, 5.0)] {
        assert!((distance(points[a], points[b]) - length).abs() < 0.2, "{points:?}");
    }
}

#[test]
fn a_table_puts_customers_beside_their_cheap_sites() {
    let mut document = unplaced(4, []);
    let ids = |ids: [&str; 2]| ids.map(String::from).to_vec();
    let costs = vec![vec![Some(2.0), Some(9.0)], vec![Some(9.0), Some(2.0)]];
    let table = CostTable { customers: ids(["0", "1"]), sites: ids(["2", "3"]), costs };
    document.distance = Distance::Table(Rc::new(table));
    let points = placed(document);
    assert!(distance(points[0], points[2]) < distance(points[0], points[3]));
    assert!(distance(points[1], points[3]) < distance(points[1], points[2]));
}

#[test]
fn any_graph_gets_room_between_its_nodes_and_the_same_layout_twice() {
    for (seed, (count, arcs)) in
        [(1, 0), (2, 1), (9, 0), (12, 8), (60, 200), (900, 16_000)].into_iter().enumerate()
    {
        let random = &mut Random::new(seed as u64);
        let arc = |_| (random.below(count), random.below(count), random.below(100) as f64);
        let document = unplaced(count, (0..arcs).map(arc));
        let points = placed(document.clone());
        let (least, most) = extremes(&points);
        assert!(least > 0.15 * most / (count as f64).sqrt(), "{count} nodes: {least}, {most}");
        assert_eq!(points, placed(document));
    }
}

#[test]
fn given_positions_stay_and_new_nodes_join_their_neighbours() {
    for given in [1, 2, 6, 9] {
        let mut document = unplaced(10, (0..9).map(|node| (node, node + 1, 10.0)));
        for (index, node) in document.nodes.iter_mut().enumerate().take(given) {
            (node.x, node.y) = (Some(1000.0 + 10.0 * index as f64), Some(0.125));
        }
        let points = placed(document);
        assert_eq!(points[given - 1], [990.0 + 10.0 * given as f64, 0.125]);
        assert!(distance(points[given - 1], points[given]) < 15.0, "{points:?}");
        assert!(extremes(&points).0 > 4.0, "{points:?}");
    }
}
