//! Points, boxes and lines in the plane.

use super::Point;

pub fn plus(a: Point, b: Point) -> Point {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// `length` further in a direction.
pub fn toward(from: Point, direction: Point, length: f64) -> Point {
    [from[0] + length * direction[0], from[1] + length * direction[1]]
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    toward(a, minus(b, a), share)
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn distance(a: Point, b: Point) -> f64 {
    dot(minus(a, b), minus(a, b)).sqrt()
}

/// Of length 1, and to the right if the points are the same.
pub fn direction(from: Point, to: Point) -> Point {
    let length = distance(from, to);
    if length > 0.0 { minus(to, from).map(|part| part / length) } else { [1.0, 0.0] }
}

/// A quarter turn to the left, as seen on screen.
pub fn across([x, y]: Point) -> Point {
    [y, -x]
}

/// Anticlockwise from the right, as seen on screen.
pub fn heading(angle: f64) -> Point {
    let (sine, cosine) = libm::sincos(angle);
    [cosine, -sine]
}

pub fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along = minus(b, a);
    let share = dot(minus(point, a), along) / dot(along, along).max(f64::MIN_POSITIVE);
    distance(point, between(a, b, share.clamp(0.0, 1.0)))
}

/// The part of a polygon where an affine `excess` is at most 0, and the ends of the edge that
/// this makes (Sutherland and Hodgman).
pub fn trim(polygon: &[Point], excess: impl Fn(&Point) -> f64) -> (Vec<Point>, Vec<Point>) {
    let (mut kept, mut edge) = (Vec::new(), Vec::new());
    for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, there) = (excess(from), excess(to));
        kept.extend((here <= 0.0).then_some(*from));
        if (here <= 0.0) != (there <= 0.0) {
            edge.push(between(*from, *to, here / (here - there)));
            kept.extend(edge.last());
        }
    }
    (kept, edge)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn new(corner: Point, size: [f64; 2]) -> Self {
        Self { min: corner, max: plus(corner, size) }
    }

    pub fn around(centre: Point, size: [f64; 2]) -> Self {
        Self::new(toward(centre, size, -0.5), size)
    }

    /// The smallest that holds them all. Without points it holds nothing.
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let nothing = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2] };
        points.into_iter().fold(nothing, |Self { min, max }, [x, y]| Self {
            min: [min[0].min(x), min[1].min(y)],
            max: [max[0].max(x), max[1].max(y)],
        })
    }

    pub fn size(&self) -> [f64; 2] {
        minus(self.max, self.min)
    }

    pub fn centre(&self) -> Point {
        between(self.min, self.max, 0.5)
    }

    pub fn grown(&self, margin: f64) -> Self {
        Self { min: self.min.map(|v| v - margin), max: self.max.map(|v| v + margin) }
    }

    pub fn contains(&self, point: Point) -> bool {
        (0..2).all(|axis| self.min[axis] <= point[axis] && point[axis] <= self.max[axis])
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }

    pub fn corners(&self) -> [Point; 4] {
        [self.min, [self.max[0], self.min[1]], self.max, [self.min[0], self.max[1]]]
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        distance(point, [0, 1].map(|axis| point[axis].max(self.min[axis]).min(self.max[axis])))
    }

    /// The part of a segment that is inside (Liang and Barsky).
    pub fn clip(&self, [a, b]: [Point; 2]) -> Option<[Point; 2]> {
        let (mut enters, mut leaves) = (0.0f64, 1.0f64);
        for axis in 0..2 {
            let run = b[axis] - a[axis];
            let (low, high) = (self.min[axis] - a[axis], self.max[axis] - a[axis]);
            if run != 0.0 {
                enters = enters.max((low / run).min(high / run));
                leaves = leaves.min((low / run).max(high / run));
            } else if low > 0.0 || high < 0.0 {
                return None;
            }
        }
        (enters <= leaves).then(|| [between(a, b, enters), between(a, b, leaves)])
    }
}
