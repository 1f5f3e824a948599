//! Positions for nodes that have none. The same document always gets the same ones.

mod graph;
mod spread;
mod stress;
#[cfg(test)]
mod tests;

use self::graph::Graph;
use crate::model::{Distance, Document, metric};

type Point = [f64; 2];

/// With more nodes than this, room between them matters more than their distances.
const TRUE_TO_SCALE: usize = 60;

/// Nodes that have a position keep it. The others are drawn about as far apart as they cost.
pub fn place_missing(document: &mut Document) {
    let given: Vec<Option<Point>> = document.nodes.iter().map(|node| node.position()).collect();
    let placed = given.iter().flatten().count();
    if placed == given.len() {
        return;
    }
    let graph = Graph::of(document);
    let (points, spacing) = if 2 * placed >= given.len() {
        spread::among(&given, &graph)
    } else {
        let mut points = stress::embed(&graph);
        if points.len() > TRUE_TO_SCALE {
            spread::even_out(&mut points);
        }
        align(&mut points, &given);
        let spacing = spread::apart(&mut points, &given);
        (points, spacing)
    };
    let on_globe = document.distance == Distance::GreatCircle;
    let limits = if on_globe { [360.0, 85.0] } else { [crate::model::limits::MAGNITUDE; 2] };
    // Round figures, yet fine enough to keep the nodes apart.
    let scale = libm::exp10((2.0 - libm::log10(spacing)).floor().clamp(0.0, 15.0));
    for (node, point) in document.nodes.iter_mut().zip(points) {
        let tidy = |axis: usize| {
            ((point[axis] * scale).round() / scale).clamp(-limits[axis], limits[axis]) + 0.0
        };
        node.x.get_or_insert(tidy(0));
        node.y.get_or_insert(tidy(1));
    }
}

/// Turns, scales and moves a layout onto the few positions that were given (Procrustes).
fn align(points: &mut [Point], given: &[Option<Point>]) {
    let (ours, theirs): (Vec<Point>, Vec<Point>) =
        points.iter().zip(given).filter_map(|(ours, theirs)| Some((*ours, (*theirs)?))).unzip();
    if ours.is_empty() {
        return;
    }
    let (from, to) = (centre(&ours), centre(&theirs));
    let (mut along, mut across, mut size) = (0.0, 0.0, 0.0);
    for (a, b) in ours.iter().zip(&theirs) {
        let (a, b) = ([a[0] - from[0], a[1] - from[1]], [b[0] - to[0], b[1] - to[1]]);
        along += a[0] * b[0] + a[1] * b[1];
        across += a[0] * b[1] - a[1] * b[0];
        size += a[0] * a[0] + a[1] * a[1];
    }
    let turn =
        if along != 0.0 || across != 0.0 { [along / size, across / size] } else { [1.0, 0.0] };
    for (point, given) in points.iter_mut().zip(given) {
        let [x, y] = [point[0] - from[0], point[1] - from[1]];
        *point =
            given.unwrap_or([to[0] + turn[0] * x - turn[1] * y, to[1] + turn[1] * x + turn[0] * y]);
    }
}

fn centre(points: &[Point]) -> Point {
    [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64)
}

fn distance(a: Point, b: Point) -> f64 {
    metric::squared_distance(a, b).sqrt()
}
