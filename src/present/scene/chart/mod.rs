//! Charts: series on two axes, drawn as a [`Scene`] of any size.

mod axis;
mod draw;
mod marks;
#[cfg(test)]
mod tests;
pub mod views;

pub use axis::Axis;

use super::{Point, Scene, Tone};

/// Something that can be drawn at any size, with places that can be pointed at.
pub trait Diagram: PartialEq {
    fn draw(&self, size: [f64; 2]) -> Drawn;

    /// What is said about a place.
    fn caption(&self, place: usize) -> &str;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawn {
    pub scene: Scene,
    /// Where each place is, in pixels.
    pub places: Vec<Point>,
    /// Whether the pointer's height hardly matters, since the places stand side by side.
    pub in_columns: bool,
}

impl Drawn {
    /// The place nearest the pointer.
    pub fn place_at(&self, pointer: Point) -> Option<usize> {
        let weight = if self.in_columns { 1e-3 } else { 1.0 };
        let distance = |at: &Point| libm::hypot(at[0] - pointer[0], weight * (at[1] - pointer[1]));
        let distances = self.places.iter().map(distance).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|nearest| nearest.0)
    }
}

/// Values that are not finite are left out, and what lies beyond an axis's range is clipped.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    /// What it shows, for those who can't see it.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// From back to front.
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
    /// Words above points. One that would run into an earlier one is left out.
    pub labels: Vec<(Point, String)>,
    /// The points that can be pointed at, each with its caption.
    pub places: Vec<(Point, String)>,
}

impl Chart {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
    }

    /// Adds a series in front of the others. It can then be styled.
    pub fn add(
        &mut self,
        style: Style,
        name: &str,
        tone: Tone,
        points: impl IntoIterator<Item = Point>,
    ) -> &mut Series {
        let (name, points, feet) = (name.into(), points.into_iter().collect(), Vec::new());
        let marker = (style == Style::Points).then_some(Marker::Dot);
        self.series.push(Series {
            name,
            tone,
            style,
            points,
            marker,
            dashed: false,
            width: 2.0,
            fitted: true,
            feet,
        });
        self.series.last_mut().expect("it was just added")
    }

    /// Lets a point be pointed at. Places are numbered in the order in which they are added.
    pub fn place(&mut self, at: Point, caption: impl Into<String>) {
        self.places.push((at, caption.into()));
    }

    /// A dashed line up the chart at this `x`.
    pub fn mark_x(&mut self, x: f64, label: impl Into<String>, tone: Tone) {
        self.guides.push(Guide { upright: true, at: x, label: label.into(), tone });
    }

    /// A dashed line across the chart at this `y`.
    pub fn mark_y(&mut self, y: f64, label: impl Into<String>, tone: Tone) {
        self.guides.push(Guide { upright: false, at: y, label: label.into(), tone });
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Guide {
    upright: bool,
    at: f64,
    label: String,
    tone: Tone,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// For the legend. One with no name, an earlier one's name, or no points is not listed.
    pub name: String,
    pub tone: Tone,
    pub style: Style,
    pub points: Vec<Point>,
    /// Drawn at each point, so that colour is not the only signal.
    pub marker: Option<Marker>,
    pub dashed: bool,
    pub width: f64,
    /// Whether the axes stretch to hold it.
    pub fitted: bool,
    /// The value that each bar stands on, where that is not the foot of the chart.
    pub feet: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Line,
    /// Each value holds until the next point.
    Steps,
    /// From the foot of the chart. A later series covers an earlier one.
    Bars,
    Points,
    /// The points are the corners of a filled shape.
    Area,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Dot,
    Square,
    Triangle,
    Diamond,
    Cross,
    Ring,
}

impl Marker {
    /// To go with [`Tone::SERIES`].
    pub const SERIES: [Self; 6] =
        [Self::Dot, Self::Square, Self::Triangle, Self::Diamond, Self::Cross, Self::Ring];
}

impl Series {
    pub fn marked(&mut self, marker: Marker) -> &mut Self {
        self.marker = Some(marker);
        self
    }

    /// The line's width. Markers grow with it.
    pub fn width(&mut self, width: f64) -> &mut Self {
        self.width = width;
        self
    }

    /// Leaves the axes to the other series.
    pub fn clipped(&mut self) -> &mut Self {
        self.fitted = false;
        self
    }
}
