//! Where the nodes stand, and which of them are joined. Only exactly rounded arithmetic is used.

use oorandom::Rand32;
use petgraph::unionfind::UnionFind;

use crate::model::metric::squared_distance;
use crate::model::order::smallest;

type Point = [f64; 2];

fn side(count: usize) -> f64 {
    (8.0 * (count as f64).sqrt()).ceil().max(100.0)
}

/// About how far apart neighbours are.
pub fn spacing(count: usize) -> f64 {
    side(count) / (count as f64).sqrt()
}

/// Random points that keep their distance, from left to right.
pub fn scatter(random: &mut Rand32, count: usize) -> Vec<Point> {
    let side = side(count) as u32;
    let mut clearance = 0.72 * spacing(count);
    let mut points: Vec<Point> = Vec::with_capacity(count);
    let mut misses = 0;
    while points.len() < count {
        let point = [(); 2].map(|()| f64::from(random.rand_range(0..side + 1)));
        let place = points.partition_point(|other| *other < point);
        let first = points.partition_point(|other| other[0] < point[0] - clearance);
        let mut strip = points[first..].iter().take_while(|other| other[0] <= point[0] + clearance);
        if strip.all(|&other| squared_distance(point, other) >= clearance * clearance) {
            points.insert(place, point);
            misses = 0;
        } else if misses == 200 {
            (clearance, misses) = (0.95 * clearance, 0);
        } else {
            misses += 1;
        }
    }
    points
}

/// `count` pairs in order: a spanning tree, and then the shortest that pass close to no node.
pub fn connect(points: &[Point], count: usize) -> Vec<(usize, usize)> {
    let mut reach = 12 + 4 * count / points.len();
    loop {
        let mut parts = UnionFind::new(points.len());
        let (mut tree, rest): (Vec<_>, Vec<_>) =
            candidates(points, reach).into_iter().partition(|&(from, to)| parts.union(from, to));
        if tree.len() + 1 == points.len() && tree.len() + rest.len() >= count {
            tree.extend(&rest[..count - tree.len()]);
            tree.sort_unstable();
            return tree;
        }
        reach *= 2;
    }
}

/// The pairs in which one is among the other's `reach` nearest, best first.
fn candidates(points: &[Point], reach: usize) -> Vec<(usize, usize)> {
    let nearest: Vec<Vec<usize>> =
        (0..points.len()).map(|from| nearest(points, from, reach)).collect();
    let mut pairs: Vec<(usize, usize)> = (0..points.len())
        .flat_map(|from| nearest[from].iter().map(move |&to| (from.min(to), from.max(to))))
        .collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs.sort_by_cached_key(|&(from, to)| {
        let bystanders = nearest[from].iter().take(12).chain(nearest[to].iter().take(12));
        let grazing = bystanders
            .filter(|&&other| other != from && other != to)
            .map(|&other| -cosine(points[from], points[other], points[to]))
            .fold(0.0, f64::max);
        (squared_distance(points[from], points[to]) * (1.0 + 6.0 * grazing * grazing * grazing))
            .to_bits()
    });
    pairs
}

fn nearest(points: &[Point], from: usize, count: usize) -> Vec<usize> {
    let others = (0..points.len()).filter(|&to| to != from);
    let others = others.map(|to| (squared_distance(points[from], points[to]), to));
    smallest(count, others).map(|other| other.1).collect()
}

/// Of the angle at `corner`: −1 if it lies on the line from `a` to `b`.
fn cosine(a: Point, corner: Point, b: Point) -> f64 {
    let (to_a, to_b) = (squared_distance(a, corner), squared_distance(b, corner));
    (to_a + to_b - squared_distance(a, b)) / (2.0 * (to_a * to_b).sqrt())
}
