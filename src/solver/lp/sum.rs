//! Sums of products in twice the precision of a double (Ogita, Rump and Oishi 2005), so that a check
//! is not spoilt by its own rounding.

#[derive(Clone, Copy, Debug, Default)]
pub struct Sum {
    high: f64,
    /// What rounding took from `high`.
    low: f64,
    /// The magnitudes that were rounded on their way into `low`.
    rounded: f64,
    /// The sum of the terms' magnitudes.
    pub size: f64,
}

/// Two halves whose products with other halves are exact (Dekker 1971).
fn halves(value: f64) -> (f64, f64) {
    let spread = 134_217_729.0 * value;
    let high = spread - (spread - value);
    (high, value - high)
}

impl Sum {
    pub fn of(value: f64) -> Self {
        Self { high: value, low: 0.0, rounded: 0.0, size: value.abs() }
    }

    pub fn add_product(&mut self, a: f64, b: f64) {
        let (product, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        let product_error = a2 * b2 - (((product - a1 * b1) - a2 * b1) - a1 * b2);
        let total = self.high + product;
        let added = total - self.high;
        let sum_error = (self.high - (total - added)) + (product - added);
        self.low += sum_error + product_error;
        self.rounded += self.low.abs() + sum_error.abs() + product_error.abs();
        (self.high, self.size) = (total, self.size + product.abs());
    }

    pub fn add_multiple(&mut self, other: Self, factor: f64) {
        let size = self.size + (other.size * factor).abs();
        self.add_product(other.high, factor);
        (self.low, self.size) = (self.low + other.low * factor, size);
        self.rounded += self.low.abs() + (other.rounded + other.low.abs()) * factor.abs();
    }

    pub fn value(self) -> f64 {
        self.high + self.low
    }

    /// A value that the exact sum is not below.
    pub fn rounded_down(self) -> f64 {
        match self.value() {
            value if !value.is_finite() => f64::NEG_INFINITY,
            value if self.rounded == 0.0 => value,
            value => (value - 2.0 * f64::EPSILON * self.rounded).next_down(),
        }
    }
}
