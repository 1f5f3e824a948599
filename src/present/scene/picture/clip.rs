//! Cuts shapes down to about the screen. Zoomed far in, a dashed line could be a million pixels
//! long: too slow for a canvas, and too large a dimension for TeX.

use std::f64::consts::PI;

use crate::present::scene::geometry::{Rect, direction, distance, heading, toward, trim};
use crate::present::scene::{Form, Point, Shape};

/// How far beyond the screen a shape may reach and be left as it is.
const SLACK: f64 = 1200.0;
/// Wider than any stroke.
const RIM: f64 = 30.0;

/// `None` if nothing of it shows.
pub fn to_screen(mut shape: Shape, screen: &Rect) -> Option<Shape> {
    let (near, far) = (screen.grown(RIM), screen.grown(SLACK));
    let extent = match &shape.form {
        Form::Circle { centre, radius } => Rect::around(*centre, [2.0 * radius; 2]),
        Form::Rect { corner, size, .. } | Form::Image { corner, size, .. } => {
            Rect::new(*corner, *size)
        }
        Form::Path { points, .. } => Rect::of(points.iter().copied()),
        Form::Segments(segments) => Rect::of(segments.iter().flatten().copied()),
        Form::Text(text) => Rect::around(text.at, [2.0 * text.width(), text.size]),
    };
    if !extent.meets(&near) {
        return None;
    }
    if far.holds(&extent) {
        return Some(shape);
    }
    let closed = |points: Vec<Point>| Form::Path { points: polygon(points, &near), closed: true };
    shape.form = match shape.form {
        Form::Circle { centre, radius } => closed(sector(centre, radius, &near)),
        Form::Rect { .. } => closed(extent.corners().to_vec()),
        Form::Path { points, closed: true } => closed(points),
        Form::Path { points, .. } => {
            Form::Segments(points.windows(2).filter_map(|p| near.clip([p[0], p[1]])).collect())
        }
        Form::Segments(all) => {
            Form::Segments(all.into_iter().filter_map(|ends| near.clip(ends)).collect())
        }
        whole @ (Form::Text(_) | Form::Image { .. }) => whole,
    };
    Some(shape)
}

/// As much of a disc as can be seen in a frame.
fn sector(centre: Point, radius: f64, frame: &Rect) -> Vec<Point> {
    let (gap, reach) = (distance(centre, frame.centre()), distance(frame.min, frame.centre()));
    let spread = if gap > 1.1 * reach { libm::asin(1.05 * reach / gap) } else { PI };
    let [x, y] = direction(centre, frame.centre());
    let angle = |step: i32| libm::atan2(-y, x) + spread * f64::from(step) / 90.0;
    let rim = (-90..=90).map(|step| toward(centre, heading(angle(step)), radius));
    rim.chain((spread < PI).then_some(centre)).collect()
}

pub fn polygon(points: Vec<Point>, frame: &Rect) -> Vec<Point> {
    let sides =
        [(0, 1.0, frame.min), (1, 1.0, frame.min), (0, -1.0, frame.max), (1, -1.0, frame.max)];
    sides.iter().fold(points, |kept, &(axis, sign, edge)| {
        trim(&kept, |at| sign * (edge[axis] - at[axis])).0
    })
}
