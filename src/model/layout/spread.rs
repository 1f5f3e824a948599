//! Keeps nodes from standing on each other.

use std::collections::{BTreeMap, VecDeque};

use super::stress::sunflower;
use super::{Graph, Point, centre, distance};
use crate::model::Sort;

const ROUNDS: usize = 40;
/// The spots that are tried for a new node, and the neighbours that push on one.
const SPOTS: usize = 400;
const CROWD: usize = 24;

/// Nodes by the square that they stand in.
struct Grid {
    side: f64,
    squares: BTreeMap<[i64; 2], Vec<usize>>,
}

impl Grid {
    fn new(side: f64) -> Self {
        Self { side, squares: BTreeMap::new() }
    }

    fn square(&self, point: Point) -> [i64; 2] {
        point.map(|value| (value / self.side).floor().clamp(-1e18, 1e18) as i64)
    }

    fn add(&mut self, node: usize, point: Point) {
        self.squares.entry(self.square(point)).or_default().push(node);
    }

    fn near(&self, point: Point) -> impl Iterator<Item = usize> {
        let [x, y] = self.square(point);
        let squares =
            (x - 1..=x + 1).flat_map(move |x| self.squares.range([x, y - 1]..=[x, y + 1]));
        squares.flat_map(|square| square.1.iter().take(CROWD)).copied()
    }
}

/// The room that each point would have if they were spread evenly over their extent.
fn even_spacing(points: &[Point]) -> Option<f64> {
    let [width, height] = [0, 1].map(|axis| {
        let values = || points.iter().map(|point| point[axis]);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    });
    let (count, longest) = (points.len() as f64, width.max(height));
    let spacing = (width * height / count).sqrt().max(longest / count);
    spacing.is_normal().then_some(spacing)
}

/// Moves the points of a large layout most of the way to equal shares of a screen-shaped area,
/// in the same order. Stress alone leaves a dense graph as one knot.
pub fn even_out(points: &mut [Point]) {
    let side = 0.7 * even_spacing(points).unwrap_or(1.0) * (points.len() as f64).sqrt();
    let mut order: Vec<usize> = (0..points.len()).collect();
    share(points, &mut order, [-0.6 * side, -0.4 * side], [1.2 * side, 0.8 * side]);
}

fn share(points: &mut [Point], nodes: &mut [usize], corner: Point, size: [f64; 2]) {
    if nodes.len() < 2 {
        for &node in &*nodes {
            points[node] = [0, 1].map(|i| 0.3 * points[node][i] + corner[i] + size[i] / 2.0);
        }
        return;
    }
    let (axis, count) = (usize::from(size[1] > size[0]), nodes.len());
    nodes.sort_rising(|&it| points[it][axis]);
    let (before, after) = nodes.split_at_mut(count / 2);
    let (mut first, mut second, mut middle) = (size, size, corner);
    first[axis] *= before.len() as f64 / count as f64;
    second[axis] -= first[axis];
    middle[axis] += first[axis];
    share(points, before, corner, first);
    share(points, after, middle, second);
}

/// Pushes crowded nodes apart, other than those that were given. Returns the spacing.
pub fn apart(points: &mut [Point], given: &[Option<Point>]) -> f64 {
    let spacing = 0.62 * even_spacing(points).unwrap_or(1.0);
    let nudges = sunflower(points.len(), 1e-3 * spacing / (points.len() as f64).sqrt());
    for ((point, nudge), given) in points.iter_mut().zip(nudges).zip(given) {
        *point = given.unwrap_or([point[0] + nudge[0], point[1] + nudge[1]]);
    }
    for _ in 0..ROUNDS {
        let mut grid = Grid::new(spacing);
        points.iter().enumerate().for_each(|(node, point)| grid.add(node, *point));
        let mut crowded = false;
        for node in (0..points.len()).filter(|&node| given[node].is_none()) {
            for other in grid.near(points[node]) {
                let (here, there) = (points[node], points[other]);
                let gap = distance(here, there);
                if gap > 0.0 && gap < 0.95 * spacing {
                    let push = 0.8 * (spacing - gap) / gap;
                    points[node] = [0, 1].map(|i| here[i] + push * (here[i] - there[i]));
                    crowded = true;
                }
            }
        }
        if !crowded {
            break;
        }
    }
    spacing
}

/// Puts each new node on the free spot nearest to its neighbours. Also returns the spacing.
pub fn among(given: &[Option<Point>], graph: &Graph) -> (Vec<Point>, f64) {
    let placed: Vec<Point> = given.iter().flatten().copied().collect();
    let spacing = 0.7 * even_spacing(&placed).unwrap_or(graph.typical_length);
    let (middle, spots) = (centre(&placed), sunflower(SPOTS, 0.6 * spacing));
    let (mut points, mut grid) = (given.to_vec(), Grid::new(spacing));
    let mut queue = VecDeque::new();
    for (node, point) in given.iter().enumerate() {
        if let Some(point) = point {
            grid.add(node, *point);
            queue.extend(graph.neighbours[node].iter().map(|edge| edge.0));
        }
    }
    let mut strangers = 0..given.len();
    let mut outskirts = sunflower(8 * given.len(), spacing).into_iter();
    while let Some(node) = queue.pop_front().or_else(|| strangers.next()) {
        if points[node].is_some() {
            continue;
        }
        let known: Vec<Point> = graph.neighbours[node].iter().filter_map(|e| points[e.0]).collect();
        let home = if known.is_empty() { middle } else { centre(&known) };
        let is_free = |spot: &Point| {
            grid.near(*spot).filter_map(|other| points[other]).all(|p| distance(p, *spot) > spacing)
        };
        let around = |home: Point| move |spot: Point| [home[0] + spot[0], home[1] + spot[1]];
        let nearby = spots.iter().copied().map(around(home));
        let spot = nearby.chain(outskirts.by_ref().map(around(middle))).find(is_free);
        let spot = spot.unwrap_or(home);
        points[node] = Some(spot);
        grid.add(node, spot);
        queue.extend(graph.neighbours[node].iter().map(|edge| edge.0));
    }
    (points.into_iter().flatten().collect(), spacing)
}
