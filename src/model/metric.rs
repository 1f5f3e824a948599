//! Distances that follow from positions. `libm` gives the same bits natively and in a browser.

use super::Distance;

pub const EARTH_RADIUS_KM: f64 = 6371.0088;

impl Distance {
    /// The distance between two positions, or `None` where it doesn't come from positions.
    pub fn between(&self, a: [f64; 2], b: [f64; 2]) -> Option<f64> {
        match self {
            Self::Network | Self::Table(_) => None,
            Self::Euclidean => Some(squared_distance(a, b).sqrt()),
            Self::EuclideanFloor => Some(squared_distance(a, b).sqrt().floor()),
            Self::PseudoEuclidean => Some((squared_distance(a, b) / 10.0).sqrt().ceil()),
            Self::GreatCircle => Some(great_circle(a, b)),
        }
    }

    /// No more than the distance, and far quicker to work out.
    pub fn at_least(&self, a: [f64; 2], b: [f64; 2]) -> f64 {
        // A degree of latitude is a little more than this.
        if *self == Self::GreatCircle { 111.0 * (a[1] - b[1]).abs() } else { 0.0 }
    }

    /// The cost of an arc that has none of its own: its length, in kilometres on a globe.
    pub fn arc_length(&self, a: [f64; 2], b: [f64; 2]) -> f64 {
        match self {
            Self::GreatCircle => great_circle(a, b),
            _ => squared_distance(a, b).sqrt(),
        }
    }
}

pub(super) fn squared_distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

/// The haversine formula, on `[longitude, latitude]` in degrees.
fn great_circle(a: [f64; 2], b: [f64; 2]) -> f64 {
    let haversine = |degrees: f64| {
        let sine = libm::sin(degrees.to_radians() / 2.0);
        sine * sine
    };
    let parallels = libm::cos(a[1].to_radians()) * libm::cos(b[1].to_radians());
    let chord = haversine(a[1] - b[1]) + parallels * haversine(a[0] - b[0]);
    2.0 * EARTH_RADIUS_KM * libm::asin(chord.clamp(0.0, 1.0).sqrt())
}
