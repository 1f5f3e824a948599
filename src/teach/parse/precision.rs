//! How far a typed number may be from the one that was meant.
//!
//! People round a whole cut one way: to so many places, or to so many digits. Its finest number
//! tells which, so that in `309.6 - 75 y` the 75 is 75.0, and in `3.14159 - 0.5 y` the 0.5 is exact.

use super::lexer::Token;

/// The significant digits that the page shows, though it keeps a fifth that makes a number exact.
const SHOWN: i32 = 4;

pub struct Precision {
    /// The most places, and the most significant digits, of any decimal in the cut.
    finest: Option<(i32, i32)>,
    /// The places that the problem's own costs need.
    needed: i32,
}

fn whole_digits(value: f64) -> i32 {
    libm::log10(value).floor().clamp(-400.0, 400.0) as i32 + 1
}

/// Whether a value needs at most this many decimal places.
pub fn fits(value: f64, places: i32) -> bool {
    let scaled = value * libm::exp10(f64::from(places));
    (scaled - scaled.round()).abs() <= 1e-13 * scaled.abs()
}

impl Precision {
    pub fn new(tokens: impl Iterator<Item = Token>, needed: i32) -> Self {
        let decimals = tokens.filter_map(|token| match token {
            Token::Number(value, places @ 1..) => Some((places, places + whole_digits(value))),
            _ => None,
        });
        Self { finest: decimals.reduce(|a, b| (a.0.max(b.0), a.1.max(b.1))), needed }
    }

    /// A number may be rounded if it has fewer places than the costs, or so many more that it
    /// stands for a fraction. Where costs are whole, 7.5 means 7.5, but 0.33 may mean ⅓.
    pub fn radius(&self, value: f64, typed: i32) -> f64 {
        let places = match self.finest {
            // As in 1 − y.
            _ if typed == 0 && value <= 1.0 => return 0.0,
            None if whole_digits(value) < SHOWN => return 0.0,
            None => 0,
            Some((places, digits)) => {
                let digits = if digits == SHOWN + 1 { SHOWN } else { digits };
                places.min(digits - whole_digits(value)).max(typed)
            }
        };
        let is_fraction = typed >= self.needed + 2 && !fits(value, self.needed);
        if places < self.needed || is_fraction {
            0.5 * libm::exp10(f64::from(-places))
        } else {
            0.0
        }
    }
}
