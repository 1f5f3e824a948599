//! The shapes of one series.

use super::draw::Frame;
use super::{Marker, Series, Style};
use crate::present::scene::geometry::{Rect, distance, toward};
use crate::present::scene::{Point, Scene, Shape, Tone};
use crate::present::tolerance::UNSEEN;

/// A line with less than this many pixels for each point goes without its markers.
const CROWDED: f64 = 9.0;

pub fn draw(scene: &mut Scene, frame: &Frame, series: &Series) {
    let is_finite = |point: &Point| point[0].is_finite() && point[1].is_finite();
    let pixels: Vec<Point> = series.points.iter().map(|point| frame.pixel(*point)).collect();
    match series.style {
        Style::Line | Style::Steps => {
            for stretch in pixels.split(|pixel| !is_finite(pixel)) {
                for path in clip(frame, &corners(stretch, series.style)) {
                    scene.add(stroke(Shape::polyline(path), series));
                }
            }
        }
        Style::Bars => {
            let room = spacing(series) / (frame.x.high - frame.x.low) * (frame.right - frame.left);
            let width = if room < 3.0 { room } else { (0.78 * room).min(48.0) };
            for (index, pixel) in pixels.iter().enumerate().filter(|bar| is_finite(bar.1)) {
                let [x, y] = frame.clamp(*pixel);
                let foot = series.feet.get(index).filter(|foot| foot.is_finite());
                let foot =
                    foot.map_or(frame.bottom, |&foot| frame.clamp(frame.pixel([0.0, foot]))[1]);
                if y < foot && x == pixel[0] {
                    let size = [width, foot - y];
                    scene.add(Shape::rect([x - width / 2.0, y], size, 0.0).fill(series.tone));
                }
            }
        }
        Style::Area => {
            let corners = pixels.iter().filter(|pixel| is_finite(pixel));
            let shape = Shape::polygon(corners.map(|pixel| frame.clamp(*pixel)).collect());
            scene.add(shape.fill(series.tone).opacity(0.5));
        }
        Style::Points => {}
    }
    let is_crowded = pixels.len() as f64 * CROWDED > frame.right - frame.left;
    if series.style == Style::Points || !is_crowded {
        let shown = pixels.into_iter().filter(|pixel| frame.holds(*pixel));
        scene.shapes.extend(shown.filter_map(|pixel| marker(series, pixel)));
    }
}

/// What stands for a series in the legend.
pub fn sample(scene: &mut Scene, series: &Series, [x, y]: Point, width: f64) {
    match series.style {
        Style::Line | Style::Steps => {
            scene.add(stroke(Shape::line([x, y], [x + width, y]), series))
        }
        Style::Bars | Style::Area => {
            let side = 0.6 * width;
            let corner = [x + width - side, y - side / 2.0];
            scene.add(Shape::rect(corner, [side; 2], 2.0).fill(series.tone));
        }
        Style::Points => {}
    }
    scene.shapes.extend(marker(series, [x + width / 2.0, y]));
}

/// The least distance between neighbouring bars.
pub fn spacing(series: &Series) -> f64 {
    let gaps = series.points.windows(2).map(|pair| (pair[1][0] - pair[0][0]).abs());
    gaps.filter(|gap| *gap > 0.0).reduce(f64::min).unwrap_or(1.0)
}

fn stroke(shape: Shape, series: &Series) -> Shape {
    match series.dashed {
        true => shape.dashed(series.tone, series.width),
        false => shape.stroke(series.tone, series.width),
    }
}

fn marker(series: &Series, [x, y]: Point) -> Option<Shape> {
    let radius = 1.5 + series.width;
    let solid = |corners: &[Point]| {
        let corners = corners.iter().map(|&corner| toward([x, y], corner, radius));
        Shape::polygon(corners.collect()).fill(series.tone)
    };
    Some(match series.marker? {
        Marker::Dot => Shape::circle([x, y], radius).fill(series.tone),
        Marker::Ring => Shape::circle([x, y], radius).fill(Tone::Paper).stroke(series.tone, 1.5),
        Marker::Square => solid(&[[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]]),
        Marker::Triangle => solid(&[[0.0, -1.3], [1.2, 0.9], [-1.2, 0.9]]),
        Marker::Diamond => solid(&[[0.0, -1.3], [1.3, 0.0], [0.0, 1.3], [-1.3, 0.0]]),
        Marker::Cross => Shape::cross([x, y], radius).stroke(series.tone, 1.8),
    })
}

fn corners(pixels: &[Point], style: Style) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::with_capacity(pixels.len());
    for &pixel in pixels {
        if let Some(&last) = corners.last().filter(|_| style == Style::Steps) {
            corners.push([pixel[0], last[1]]);
        }
        corners.push(pixel);
    }
    corners
}

/// The parts of a path that lie in the frame.
fn clip(frame: &Frame, path: &[Point]) -> Vec<Vec<Point>> {
    let inside =
        Rect { min: [frame.left, frame.top], max: [frame.right, frame.bottom] }.grown(0.01);
    let mut parts: Vec<Vec<Point>> = Vec::new();
    for [from, to] in path.windows(2).filter_map(|pair| inside.clip([pair[0], pair[1]])) {
        match parts.last_mut().filter(|part| distance(part[part.len() - 1], from) < UNSEEN) {
            Some(part) => part.push(to),
            None => parts.push(vec![from, to]),
        }
    }
    parts
}
