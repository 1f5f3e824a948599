//! Linear expressions whose numbers remember how coarsely they were typed.

use std::collections::BTreeMap;

/// A value, and how far from it the number may lie that it was rounded from.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rounded {
    pub value: f64,
    pub radius: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Constant,
    Cost,
    Choice(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Linear(pub BTreeMap<Term, Rounded>);

impl Rounded {
    pub fn exact(value: f64) -> Self {
        Self { value, radius: 0.0 }
    }

    pub fn reciprocal(self) -> Self {
        Self { value: 1.0 / self.value, radius: self.radius / self.value / self.value }
    }
}

impl Linear {
    pub fn of(term: Term, weight: Rounded) -> Self {
        Self(BTreeMap::from([(term, weight)]))
    }

    pub fn get(&self, term: Term) -> Rounded {
        self.0.get(&term).copied().unwrap_or_default()
    }

    pub fn as_constant(&self) -> Option<Rounded> {
        self.0.keys().all(|&term| term == Term::Constant).then(|| self.get(Term::Constant))
    }

    pub fn add(&mut self, other: Self, sign: f64) {
        for (term, weight) in other.0 {
            let sum = self.0.entry(term).or_default();
            sum.value += sign * weight.value;
            sum.radius += weight.radius;
        }
    }

    pub fn times(mut self, factor: Rounded) -> Self {
        for weight in self.0.values_mut() {
            weight.radius = weight.radius * factor.value.abs() + factor.radius * weight.value.abs();
            weight.value *= factor.value;
        }
        self
    }
}
