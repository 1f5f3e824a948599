//! When two numbers are shown as the same. The solver's own are in [`crate::solver::tolerance`].

/// Values within this share of each other read the same: no figure is printed to nine digits.
pub const UNSEEN: f64 = 1e-9;
/// A choice this near a whole number is drawn as that number. It is looser than the solver's test.
pub const LOOKS_WHOLE: f64 = 1e-6;
/// A site this share beyond a neighborhood's edge is on it: the reach was summed from its cost.
pub const ON_EDGE: f64 = 1e-12;
