//! The key to what is in the picture just now, at the bottom right.

use super::nodes::padlock;
use super::sheet::{Layer, Sheet};
use super::stage::Stage;
use super::track::Track;
use crate::present::scene::geometry::{Rect, plus};
use crate::present::scene::{Dash, Face, Point, Shape, Stroke, Text, Tone};

const SIZE: f64 = 12.0;
const LINE: f64 = 19.0;
const GAP: f64 = 10.0;

pub struct Key {
    sign: Sign,
    tone: Tone,
    pub text: String,
}

#[derive(Clone, Copy)]
pub enum Sign {
    Nothing,
    Square,
    Pinned,
    Ring,
    Dot,
    Cross,
    Padlock,
    Area(Dash),
    Line(Dash),
    Arrow,
    Band,
}

impl Key {
    pub fn new(sign: Sign, tone: Tone, text: &str) -> Self {
        Self { sign, tone, text: text.into() }
    }

    fn sign_width(&self) -> f64 {
        match self.sign {
            Sign::Nothing => 0.0,
            Sign::Line(_) | Sign::Arrow | Sign::Band => 24.0,
            _ => 16.0,
        }
    }

    fn width(&self) -> f64 {
        self.sign_width() + Face::Plain.width(&self.text, SIZE) + GAP
    }

    fn shapes(&self, left: Point, unit: f64) -> Vec<Shape> {
        let (centre, right) = (plus(left, [5.5 * unit, 0.0]), plus(left, [18.0 * unit, 0.0]));
        let square = Shape::rect(plus(centre, [-5.0 * unit; 2]), [10.0 * unit; 2], 2.0 * unit)
            .fill(self.tone);
        let stroke = |width: f64, dash| Stroke::new(self.tone, width * unit, dash);
        let line = |width, dash| Shape::line(left, right).stroked(stroke(width, dash));
        match self.sign {
            Sign::Nothing => Vec::new(),
            Sign::Square => vec![square],
            Sign::Pinned => vec![square, Shape::circle(centre, 2.0 * unit).fill(Tone::Paper)],
            Sign::Ring => vec![Shape::circle(centre, 4.4 * unit).stroke(self.tone, 1.3 * unit)],
            Sign::Dot => vec![Shape::circle(centre, 4.0 * unit).fill(self.tone)],
            Sign::Cross => vec![Shape::cross(centre, 4.0 * unit).stroke(self.tone, 2.0 * unit)],
            Sign::Padlock => padlock(centre, unit).to_vec(),
            Sign::Area(dash) => vec![Shape::circle(centre, 5.5 * unit).stroked(stroke(1.2, dash))],
            Sign::Line(dash) => vec![line(1.8, dash)],
            Sign::Arrow => {
                let head = Track::straight(left, right).arrowhead(-2.0, 9.0 * unit);
                vec![line(2.0, Dash::Solid), Shape::polygon(head).fill(self.tone)]
            }
            Sign::Band => vec![
                Shape::rect(plus(left, [0.0, -4.0 * unit]), [19.0 * unit, 8.0 * unit], 3.0 * unit)
                    .fill(self.tone),
            ],
        }
    }
}

/// Returns the height on screen above which the bottom of the picture is free.
pub fn draw(stage: &Stage, sheet: &mut Sheet) -> f64 {
    let ([width, height], unit) = (stage.view.size, stage.view.unit);
    let bars: Vec<&Rect> =
        stage.view.covered.iter().filter(|bar| bar.centre()[1] > height / 2.0).collect();
    let top = bars.iter().map(|bar| bar.min[1]).fold(height - 4.0 * unit, f64::min);
    // Between the controls if there is room, and else above them.
    let (at_right, at_left): (Vec<&Rect>, Vec<&Rect>) =
        bars.iter().partition(|bar| bar.min[0] > width / 2.0);
    let mut left = at_left.iter().map(|bar| bar.max[0]).fold(0.0, f64::max) + GAP;
    let mut right = at_right.iter().map(|bar| bar.min[0]).fold(width - 6.0 * unit, f64::min);
    let mut middle = at_right.first().map_or(height - 20.0 * unit, |bar| bar.centre()[1]);
    let keys = std::mem::take(&mut sheet.keys);
    let mut lines = wrap(&keys, (right - left) / unit);
    if lines.len() > 2 || right - left < 200.0 {
        (left, right) = (GAP, width - 6.0 * unit);
        lines = wrap(&keys, (right - left) / unit);
        middle = top - (lines.len() as f64 * LINE / 2.0 + 4.0) * unit;
    }
    let first = middle - (lines.len() as f64 - 1.0) * LINE * unit / 2.0;
    for (index, line) in lines.iter().enumerate() {
        let length = unit * line.iter().map(Key::width).sum::<f64>();
        let mut at = [right - length, first + index as f64 * LINE * unit];
        let area = Rect::new(
            plus(at, [-6.0 * unit, -LINE * unit / 2.0]),
            [length + 2.0 * unit, LINE * unit],
        );
        sheet.add(Layer::Labels, Shape::of_rect(area, 5.0 * unit).fill(Tone::Paper).opacity(0.88));
        sheet.taken.push(area);
        for key in *line {
            sheet.extend(Layer::Labels, key.shapes(at, unit));
            let text = Text::new(&key.text, plus(at, [key.sign_width() * unit, 0.0]), SIZE * unit);
            sheet.add(Layer::Labels, text.fill(Tone::Muted));
            at[0] += key.width() * unit;
        }
    }
    top.min(first - LINE * unit / 2.0)
}

fn wrap(mut keys: &[Key], room: f64) -> Vec<&[Key]> {
    let mut lines = Vec::new();
    while !keys.is_empty() {
        let mut used = 0.0;
        let fitting = keys.iter().take_while(|key| {
            used += key.width();
            used <= room
        });
        let (line, rest) = keys.split_at(fitting.count().max(1));
        lines.push(line);
        keys = rest;
    }
    lines
}
