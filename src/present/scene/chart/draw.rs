//! A chart's layout: legend, axes, guides and the frame that the series are drawn in.

use super::axis::Scale;
use super::{Chart, Diagram, Drawn, Guide, Series, Style, marks};
use crate::present::scene::{Anchor, Face, Point, Scene, Shape, Text, Tone};

/// The part of the picture that the data fills.
pub(super) struct Frame {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    pub fn pixel(&self, [x, y]: Point) -> Point {
        let across = self.left + self.x.share(x) * (self.right - self.left);
        [across, self.bottom - self.y.share(y) * (self.bottom - self.top)]
    }

    pub fn clamp(&self, [x, y]: Point) -> Point {
        [x.max(self.left).min(self.right), y.max(self.top).min(self.bottom)]
    }

    pub fn holds(&self, pixel: Point) -> bool {
        let near = self.clamp(pixel);
        (near[0] - pixel[0]).abs() + (near[1] - pixel[1]).abs() < 0.5
    }
}

impl Diagram for Chart {
    fn draw(&self, [width, height]: [f64; 2]) -> Drawn {
        let mut scene = Scene::new(width, height, &self.title);
        let size = (width.min(2.0 * height) / 40.0).clamp(12.0, 20.0);
        let top = self.legend(&mut scene, size);
        let frame = self.frame(&scene, top, size);
        self.axes(&mut scene, &frame, size);
        for series in &self.series {
            marks::draw(&mut scene, &frame, series);
        }
        let mut labels = Vec::new();
        for guide in &self.guides {
            guide.draw(&mut scene, &frame, size, &mut labels);
        }
        self.label_points(&mut scene, &frame, size);
        let places = self.places.iter().map(|place| frame.clamp(frame.pixel(place.0))).collect();
        Drawn { scene, places, in_columns: self.places.is_sorted_by(|a, b| a.0[0] < b.0[0]) }
    }

    fn caption(&self, place: usize) -> &str {
        self.places.get(place).map_or("", |place| &place.1)
    }
}

impl Chart {
    /// Draws it across the top, and gives the height that it takes.
    fn legend(&self, scene: &mut Scene, size: f64) -> f64 {
        let mut listed: Vec<&Series> = Vec::new();
        let (mut x, mut y) = (4.0, 0.8 * size);
        for series in self.series.iter().filter(|series| !series.name.is_empty()) {
            if series.points.is_empty() || listed.iter().any(|earlier| earlier.name == series.name)
            {
                continue;
            }
            let room = 2.9 * size + Face::Plain.width(&series.name, size);
            if !listed.is_empty() && x + room > scene.width + size {
                (x, y) = (4.0, y + 1.4 * size);
            }
            marks::sample(scene, series, [x, y], 1.5 * size);
            scene.add(Text::new(&series.name, [x + 1.95 * size, y], size));
            x += room;
            listed.push(series);
        }
        if listed.is_empty() { size } else { y + 1.5 * size }
    }

    fn frame(&self, scene: &Scene, top: f64, size: f64) -> Frame {
        let fitted = || self.series.iter().filter(|series| series.fitted);
        let guides = |upright| self.guides.iter().filter(move |guide| guide.upright == upright);
        let rows = f64::from(!self.x.unnumbered) + f64::from(!self.x.label.is_empty());
        let bottom = (scene.height - 1.45 * size * rows - 0.5 * size).max(top + 1.0);
        let heights = fitted().flat_map(|series| &series.points).map(|point| point[1]);
        let heights = heights.chain(guides(false).map(|guide| guide.at));
        let y = self.y.fit(heights, 0.07, (bottom - top) / (3.0 * size));

        let widest = |scale: &Scale| {
            scale.ticks.iter().map(|tick| Face::Plain.width(&tick.1, size)).fold(0.0, f64::max)
        };
        let left = widest(&y) + size * if self.y.label.is_empty() { 0.8 } else { 2.3 };
        let right = (scene.width - size).max(left + 1.0);
        let across = || {
            let sides = fitted().flat_map(|series| {
                let half =
                    if series.style == Style::Bars { marks::spacing(series) / 2.0 } else { 0.0 };
                series.points.iter().flat_map(move |point| [point[0] - half, point[0] + half])
            });
            sides.chain(guides(true).map(|guide| guide.at))
        };
        let fit = |room: f64| self.x.fit(across(), 8.0 / (right - left), (right - left) / room);
        let x = fit((1.3 * widest(&fit(5.0 * size)) + 1.5 * size).max(3.5 * size));
        Frame { left, right, top, bottom, x, y }
    }

    fn label_points(&self, scene: &mut Scene, frame: &Frame, size: f64) {
        let mut taken: Vec<(Point, f64)> = Vec::new();
        for (at, label) in self.labels.iter().filter(|label| frame.holds(frame.pixel(label.0))) {
            let ([x, y], half) = (frame.pixel(*at), Face::Plain.width(label, size) / 2.0);
            let at = [x.max(frame.left + half).min(scene.width - half), y - size];
            let is_clear = |(other, reach): &(Point, f64)| {
                (other[0] - at[0]).abs() > reach + half || (other[1] - at[1]).abs() > 1.1 * size
            };
            if taken.iter().all(is_clear) {
                scene.add(Text::new(label, at, size).anchor(Anchor::Middle).halo());
                taken.push((at, half));
            }
        }
    }

    fn axes(&self, scene: &mut Scene, frame: &Frame, size: f64) {
        let Frame { left, right, top, bottom, .. } = *frame;
        let quiet = |content: &str, at, anchor| Text::new(content, at, size).anchor(anchor);
        for (value, label) in &frame.y.ticks {
            let y = frame.pixel([0.0, *value])[1];
            scene.add(Shape::line([left, y], [right, y]).stroke(Tone::Faint, 1.0));
            scene.add(quiet(label, [left - 0.5 * size, y], Anchor::End).fill(Tone::Muted));
        }
        scene.add(Shape::line([left, bottom], [right, bottom]).stroke(Tone::Line, 1.0));
        for (value, label) in &frame.x.ticks {
            let x = frame.pixel([*value, 0.0])[0];
            scene.add(Shape::line([x, bottom], [x, bottom + 4.0]).stroke(Tone::Line, 1.0));
            let x = x.min(scene.width - Face::Plain.width(label, size) / 2.0);
            scene.add(quiet(label, [x, bottom + 1.1 * size], Anchor::Middle).fill(Tone::Muted));
        }
        if !self.x.label.is_empty() {
            let at = [(left + right) / 2.0, scene.height - 0.8 * size];
            scene.add(quiet(&self.x.label, at, Anchor::Middle).fill(Tone::Muted));
        }
        if !self.y.label.is_empty() {
            let at = [0.7 * size, (top + bottom) / 2.0];
            scene.add(quiet(&self.y.label, at, Anchor::Middle).vertical().fill(Tone::Muted));
        }
    }
}

impl Guide {
    /// `labels` holds the left and right ends of the upright guides' labels so far.
    fn draw(&self, scene: &mut Scene, frame: &Frame, size: f64, labels: &mut Vec<[f64; 2]>) {
        let [x, y] = frame.pixel([self.at; 2]);
        let (from, to) = match self.upright {
            true => ([x, frame.top], [x, frame.bottom]),
            false => ([frame.left, y], [frame.right, y]),
        };
        if !frame.holds(from) {
            return;
        }
        scene.add(Shape::line(from, to).dashed(self.tone, 1.0));
        let width = Face::Plain.width(&self.label, size);
        let at = if self.upright {
            let start = if x + width + 4.0 > scene.width { x - width - 4.0 } else { x + 4.0 };
            let below = labels.iter().filter(|ends| ends[0] < start + width && start < ends[1]);
            let row = below.count() as f64;
            labels.push([start, start + width]);
            [start, frame.bottom - (0.8 + 1.2 * row) * size]
        } else {
            [frame.right - width, y + if y - size < frame.top { 0.8 } else { -0.7 } * size]
        };
        if !self.label.is_empty() {
            scene.add(Text::new(&self.label, at, size).halo().fill(self.tone));
        }
    }
}
