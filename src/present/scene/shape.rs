//! What a picture is made of. Lengths are CSS pixels, and y grows downward.

use std::rc::Rc;

use super::geometry::{Rect, toward};
use super::{Face, Tone};

pub type Point = [f64; 2];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    /// What it shows, for those who can't see it.
    pub title: String,
    /// From back to front.
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub fn new(width: f64, height: f64, title: impl Into<String>) -> Self {
        Self { width, height, title: title.into(), shapes: Vec::new() }
    }

    pub fn add(&mut self, shape: impl Into<Shape>) {
        self.shapes.push(shape.into());
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.shapes.iter().filter_map(|shape| match &shape.form {
            Form::Text(text) => Some(text),
            _ => None,
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub form: Form,
    pub fill: Option<Tone>,
    pub stroke: Option<Stroke>,
    pub opacity: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Circle {
        centre: Point,
        radius: f64,
    },
    Rect {
        corner: Point,
        size: [f64; 2],
        rounding: f64,
    },
    Path {
        points: Vec<Point>,
        closed: bool,
    },
    /// Many lines in one style, which paint much faster together.
    Segments(Vec<[Point; 2]>),
    Text(Text),
    Image {
        address: Rc<str>,
        corner: Point,
        size: [f64; 2],
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub tone: Tone,
    pub width: f64,
    pub dash: Dash,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

impl Stroke {
    pub fn new(tone: Tone, width: f64, dash: Dash) -> Self {
        Self { tone, width, dash }
    }

    /// The lengths of a dash and of a gap, before the round caps are added.
    pub fn pattern(&self) -> Option<[f64; 2]> {
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([3.0 + self.width, 3.0 + 1.5 * self.width]),
            Dash::Dotted => Some([0.1, 2.0 + 1.6 * self.width]),
        }
    }
}

impl Shape {
    /// A shape shows nothing until it is given a fill or a stroke.
    pub fn new(form: Form) -> Self {
        Self { form, fill: None, stroke: None, opacity: 1.0 }
    }

    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::new(Form::Circle { centre, radius })
    }

    /// `corner` is the upper left one.
    pub fn rect(corner: Point, size: [f64; 2], rounding: f64) -> Self {
        Self::new(Form::Rect { corner, size, rounding })
    }

    pub fn of_rect(area: Rect, rounding: f64) -> Self {
        Self::rect(area.min, area.size(), rounding)
    }

    /// An ×, whose ends are `arm` from its centre both across and down.
    pub fn cross(centre: Point, arm: f64) -> Self {
        let bar = |slope: f64| [-arm, arm].map(|end| toward(centre, [1.0, slope], end));
        Self::segments(vec![bar(1.0), bar(-1.0)])
    }

    pub fn line(from: Point, to: Point) -> Self {
        Self::polyline(vec![from, to])
    }

    pub fn polyline(points: Vec<Point>) -> Self {
        Self::new(Form::Path { points, closed: false })
    }

    pub fn polygon(points: Vec<Point>) -> Self {
        Self::new(Form::Path { points, closed: true })
    }

    pub fn segments(segments: Vec<[Point; 2]>) -> Self {
        Self::new(Form::Segments(segments))
    }

    pub fn fill(self, tone: Tone) -> Self {
        Self { fill: Some(tone), ..self }
    }

    pub fn stroked(self, stroke: Stroke) -> Self {
        Self { stroke: Some(stroke), ..self }
    }

    pub fn stroke(self, tone: Tone, width: f64) -> Self {
        self.stroked(Stroke::new(tone, width, Dash::Solid))
    }

    pub fn dashed(self, tone: Tone, width: f64) -> Self {
        self.stroked(Stroke::new(tone, width, Dash::Dashed))
    }

    pub fn dotted(self, tone: Tone, width: f64) -> Self {
        self.stroked(Stroke::new(tone, width, Dash::Dotted))
    }

    pub fn opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }
}

/// One line of text. `at` is half way up its capitals, at the end or middle that `anchor` names.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub content: String,
    pub at: Point,
    pub size: f64,
    pub anchor: Anchor,
    pub face: Face,
    /// A rim in the colour of the paper, so that it reads over lines.
    pub halo: bool,
    /// Turned to read upward.
    pub vertical: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Text {
    pub fn new(content: impl Into<String>, at: Point, size: f64) -> Self {
        let (anchor, face) = (Anchor::Start, Face::Plain);
        Self { content: content.into(), at, size, anchor, face, halo: false, vertical: false }
    }

    pub fn anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn halo(self) -> Self {
        Self { halo: true, ..self }
    }

    pub fn vertical(self) -> Self {
        Self { vertical: true, ..self }
    }

    pub fn fill(self, tone: Tone) -> Shape {
        Shape::new(Form::Text(self)).fill(tone)
    }

    pub fn width(&self) -> f64 {
        self.face.width(&self.content, self.size)
    }

    /// How far below `at` the letters stand.
    pub fn baseline(&self) -> f64 {
        0.35 * self.size
    }

    pub fn halo_width(&self) -> f64 {
        0.22 * self.size
    }
}

impl From<Text> for Shape {
    fn from(text: Text) -> Self {
        text.fill(Tone::Ink)
    }
}
