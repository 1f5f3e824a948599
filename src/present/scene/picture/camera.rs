//! Which part of the drawing is on screen.
//!
//! Latitude and longitude go through Mercator's projection, which keeps shapes, and north up.

use std::f64::consts::PI;

use crate::model::{Distance, Document, EARTH_RADIUS_KM};
use crate::present::scene::Point;
use crate::present::scene::geometry::{Rect, minus, toward};

/// Mercator's poles are infinitely far away.
pub const LAST_LATITUDE: f64 = 89.0;
/// Pixels to the unit, where there is nothing to fit.
const BLANK_SCALE: f64 = 7.0;
/// How far one can zoom either way from the fit.
const ZOOM_RANGE: [f64; 2] = [0.05, 2000.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The point of the plane at the screen's upper left corner. The plane's y grows downward.
    origin: Point,
    /// Pixels to one unit of the plane.
    pub scale: f64,
    fitted_scale: f64,
    /// On a globe, the longitude in the middle of the map.
    pub meridian: Option<f64>,
}

impl Camera {
    /// Shows every node, and the backdrop, as large as `frame` allows.
    pub fn fit(document: &Document, frame: Rect) -> Self {
        let mut positions: Vec<Point> =
            document.nodes.iter().filter_map(|n| n.position()).collect();
        if let Some(picture) = &document.backdrop {
            positions.extend(
                Rect::new([picture.x, picture.y], [picture.width, picture.height]).corners(),
            );
        }
        let meridian = (document.distance == Distance::GreatCircle).then(|| middle(&positions));
        let mut camera = Self { origin: [0.0; 2], scale: 1.0, fitted_scale: 1.0, meridian };
        let mut extent = Rect::of(positions.iter().map(|&position| camera.screen(position)));
        if positions.is_empty() {
            extent = Rect::around(camera.screen([50.0, 40.0]), [0.0; 2]);
        }
        let room = frame.size().map(|length| length.max(40.0));
        let scale = (room[0] / extent.size()[0]).min(room[1] / extent.size()[1]);
        camera.scale = if scale.is_normal() { scale.min(1e12) } else { BLANK_SCALE };
        camera.fitted_scale = camera.scale;
        camera.origin = toward(extent.centre(), frame.centre(), -1.0 / camera.scale);
        camera
    }

    pub fn screen(&self, [x, y]: Point) -> Point {
        self.screen_unwrapped([self.meridian.map_or(x, |middle| middle + wrap(x - middle)), y])
    }

    /// Like [`Self::screen`], but a longitude may run off either side of the map.
    pub fn screen_unwrapped(&self, [x, y]: Point) -> Point {
        self.project(if self.meridian.is_some() { mercator([x, y]) } else { [x, -y] })
    }

    /// Where a point of the plane is on screen.
    pub(super) fn project(&self, point: Point) -> Point {
        minus(point, self.origin).map(|part| part * self.scale)
    }

    pub fn world(&self, point: Point) -> Point {
        let [x, south] = toward(self.origin, point, 1.0 / self.scale);
        match self.meridian {
            Some(_) => [wrap(x), libm::atan(libm::sinh(-south.to_radians())).to_degrees()],
            None => [x, -south],
        }
    }

    /// The position with the fewest digits that is no more than about `pixels` from a point.
    pub fn round_world(&self, point: Point, pixels: f64) -> Point {
        let power = libm::log10(2.0 * pixels / self.scale).floor();
        let step = libm::exp10(power.abs());
        self.world(point).map(|value| match power < 0.0 {
            true => (value * step).round() / step + 0.0,
            false => (value / step).round() * step + 0.0,
        })
    }

    pub fn pan(&mut self, by: Point) {
        self.origin = toward(self.origin, by, -1.0 / self.scale);
    }

    /// What is at `around` stays there.
    pub fn zoom(&mut self, around: Point, factor: f64) {
        let held = toward(self.origin, around, 1.0 / self.scale);
        let [least, most] = ZOOM_RANGE.map(|limit| limit * self.fitted_scale);
        self.scale = (self.scale * factor).max(least).min(most);
        self.origin = toward(held, around, -1.0 / self.scale);
    }

    /// On a globe, the kilometres that a pixel spans at a point of the screen.
    pub fn kilometres_per_pixel(&self, point: Point) -> Option<f64> {
        let parallel = libm::cos(self.world(point)[1].to_radians());
        self.meridian.map(|_| EARTH_RADIUS_KM * PI / 180.0 * parallel / self.scale)
    }
}

/// The point of the plane for a longitude and a latitude.
pub fn mercator([longitude, latitude]: Point) -> Point {
    let latitude = latitude.clamp(-LAST_LATITUDE, LAST_LATITUDE).to_radians();
    [longitude, -libm::asinh(libm::tan(latitude)).to_degrees()]
}

/// A longitude from −180 up to 180.
pub fn wrap(degrees: f64) -> f64 {
    degrees - 360.0 * ((degrees + 180.0) / 360.0).floor()
}

/// The longitude opposite the widest gap between positions, so that the map is cut in that gap.
fn middle(positions: &[Point]) -> f64 {
    let mut longitudes: Vec<f64> = positions.iter().map(|position| wrap(position[0])).collect();
    longitudes.sort_by(f64::total_cmp);
    longitudes.extend(longitudes.first().map(|first| first + 360.0));
    let widest = longitudes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    widest.map_or(0.0, |gap| wrap((gap[0] + gap[1]) / 2.0 + 180.0))
}
